/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A dialect is all that one family says differently: the bytes of each
 * operation, the shape of its replies and the arguments of its commands. The
 * drawing half is in struct eadisp_draw_ops.
 */
#ifndef EADISP_PROTOCOL_DIALECT_H
#define EADISP_PROTOCOL_DIALECT_H

#include <linux/types.h>

#define EADISP_ESC	0x1b

/* Everything but drawing that the driver asks of a module, with its arguments */
enum eadisp_op {
	EADISP_OP_ECHO,		/* count; that many bytes follow, and come back */
	EADISP_OP_VERSION,
	EADISP_OP_INFO,
	EADISP_OP_PROJECT,
	EADISP_OP_TAKE_OVER,	/* silence all that could draw or start a macro */
	EADISP_OP_HAND_BACK,	/* the usual modes, but nothing that starts a macro */
	EADISP_OP_INPUTS,	/* after that: have the inputs report, and start macros */
	EADISP_OP_LEAVE,	/* or: the rest of what the next host expects */
	EADISP_OP_CLEAR,
	EADISP_OP_CODE_HARDCOPY, /* the next one is run-length coded */
	EADISP_OP_DISPLAY_ON,
	EADISP_OP_DISPLAY_OFF,
	EADISP_OP_TERMINAL,	/* columns, lines: an empty screen with a cursor */
	EADISP_OP_CURSOR,	/* column, line; both from 1 */
	EADISP_OP_TOUCH_ON,	/* last column, last row */
	EADISP_OP_TOUCH_OFF,
	EADISP_OP_PORT_READ,
	EADISP_OP_PORT_SCAN,	/* on or off */
	EADISP_OP_PORT_WRITE,	/* levels of all outputs */
	EADISP_OP_PIN_WRITE,	/* pin as the module numbers it, level */
	EADISP_OP_PIN_MASK,	/* which pins are outputs, how many */
	EADISP_OP_PWM,		/* Hz, high share, low share */
	EADISP_OP_ANALOG_SCAN,	/* on or off */
	EADISP_OP_ANALOG_READ,	/* channel from 1 */
	EADISP_OP_ANALOG_WRITE,	/* value */
	EADISP_OP_BRIGHTNESS,	/* level */
	EADISP_OP_DIM_ON,	/* seconds, percent */
	EADISP_OP_DIM_OFF,
	EADISP_OP_BUZZER,	/* off, on, or from 2 on for so many tenths of a second */
	EADISP_OP_CONTRAST,	/* level */
	EADISP_OP_EXTENSION,	/* first and last output from 0, level */
	EADISP_OP_MATRIX,	/* inputs, outputs */
	EADISP_OP_KEY_READ,
	EADISP_OP_KEY_CODE,	/* key from 1, code */
	EADISP_OP_KEYS_ON,	/* for EADISP_OP_KEY_READ */
	EADISP_OP_KEYS_OFF,
	EADISP_OP_KEYS_RESET,	/* to their usual codes */
	EADISP_OP_SELECT,	/* address */
	EADISP_OP_DESELECT_ALL,
	EADISP_OP_READDRESS,	/* address */
	EADISP_OP_COUNT
};

/**
 * struct eadisp_template - the bytes of an operation
 * @bytes: sent as they stand, except that "%b" and a digit from 1 to 3 stand
 *	for that argument as a byte, and "%w" likewise for a little-endian word
 * @len: 0 if the family lacks the operation
 */
struct eadisp_template {
	const char *bytes;
	size_t len;
};

#define EADISP_TEMPLATE(s)	{ .bytes = (s), .len = sizeof(s) - 1 }
#define EADISP_OP_ARGS		3

struct eadisp_draw_ops;
struct eadisp_reply_form;
struct eadisp_syntax;

/**
 * struct eadisp_dialect - one family of modules
 * @ops: indexed by enum eadisp_op
 * @draw: the drawing half
 * @replies: the replies that it has, up to a row of zeros
 * @syntax: the commands that it has, up to a row of zeros; NULL without a datasheet
 * @framed: it speaks the small protocol, and knows the ASCII form of commands
 * @bare: its commands begin with their letter, not with ESC
 * @stale_version: part of the version of firmware that repeats old replies, or NULL
 * @reply_size: the most in a reply packet, until the host sets it
 * @has_controls: it has EADISP_REQ_BREAK, _DELAY, _EXCLUSIVE and _RESET
 * @acks_deselect: it acknowledges being deselected
 * @cell_width: of the terminal's font, in pixels
 * @cell_height: likewise
 * @last_glyph: of that font
 * @has_euro: its glyph 0x80 is the euro sign
 * @scrolls: after its last line the terminal scrolls, rather than go back to the first
 */
struct eadisp_dialect {
	struct eadisp_template ops[EADISP_OP_COUNT];
	const struct eadisp_draw_ops *draw;
	const struct eadisp_reply_form *replies;
	const struct eadisp_syntax *syntax;
	bool framed;
	bool bare;
	const char *stale_version;
	u8 reply_size;
	bool has_controls;
	bool acks_deselect;
	u8 cell_width;
	u8 cell_height;
	u8 last_glyph;
	bool has_euro;
	bool scrolls;
};

extern const struct eadisp_dialect eadisp_plug_dialect;
extern const struct eadisp_dialect eadisp_edip128_dialect;
extern const struct eadisp_dialect eadisp_edip240_dialect;
extern const struct eadisp_dialect eadisp_ediptft43_dialect;
extern const struct eadisp_dialect eadisp_ediptft_dialect;
extern const struct eadisp_dialect eadisp_kit_dialect;
extern const struct eadisp_dialect eadisp_ge_dialect;
extern const struct eadisp_dialect eadisp_ge_rows_dialect;

/* The longest script switches eight pins to output, and takes 91 bytes. */
#define EADISP_SCRIPT_MAX	96

/**
 * struct eadisp_script - a few operations that travel in one packet
 * @dialect: in which they are written
 * @len: bytes used
 * @err: the first failure, so that only the sender has to check
 * @bytes: whole commands
 * @starts: a bit for each byte that begins one
 */
struct eadisp_script {
	const struct eadisp_dialect *dialect;
	size_t len;
	int err;
	u8 bytes[EADISP_SCRIPT_MAX];
	u8 starts[EADISP_SCRIPT_MAX / 8];
};

static inline bool eadisp_dialect_has(const struct eadisp_dialect *dialect, enum eadisp_op op)
{
	return dialect->ops[op].len;
}

void eadisp_script_append(struct eadisp_script *script, const u8 *bytes, size_t len);
void eadisp_script_addv(struct eadisp_script *script, enum eadisp_op op, const u32 *args);
size_t eadisp_script_piece(const struct eadisp_script *script, size_t at, size_t room);

#define eadisp_script_add(script, op, ...) \
	eadisp_script_addv(script, op, (const u32[EADISP_OP_ARGS]) { __VA_ARGS__ })

#endif
