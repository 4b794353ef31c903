/* SPDX-License-Identifier: GPL-2.0 */
/* What the painter needs from a dialect: the cost and the bytes of each step */
#ifndef EADISP_ENCODER_H
#define EADISP_ENCODER_H

#include <linux/string.h>

#include "canvas.h"
#include "config.h"

#define EADISP_PEN_ESC		0x1b
#define EADISP_INKS		14
#define EADISP_MAX_FLAWS	6

/**
 * struct eadisp_modes - what the module is known to be set to; all zero if nothing is
 * @ready: it has had the encoder's set-up commands
 * @inks: how many of @ink are defined
 * @ink: colours that have a number in the module, last used first
 * @number: their numbers
 * @image_inks: the numbers for set and for clear bits in a 1 bpp image
 */
struct eadisp_modes {
	bool ready;
	u8 inks;
	u16 ink[EADISP_INKS];
	u8 number[EADISP_INKS];
	u8 image_inks[2];
};

/**
 * struct eadisp_pen - a payload being written
 * @config: the panel, and the steps that may be used
 * @canvas: where images take their pixels from
 * @modes: the module's, once it has run @buf
 * @taboo: a parameter has the encoder's taboo value
 * @flaws: how many pixels the last image has wrong, so as not to hold that value
 * @flaw: those pixels
 * @wary: many images have been unsafe, so avoid DC1 and DC2 even at a price
 * @hurried: there is so much to encode that only the likeliest forms are tried
 * @scratch: the encoder's own memory
 * @len: bytes in @buf
 * @buf: has room for one step more than fits in a packet
 */
struct eadisp_pen {
	struct eadisp_paint_config config;
	struct eadisp_canvas *canvas;
	struct eadisp_modes modes;
	bool taboo;
	unsigned int flaws;
	struct eadisp_rect flaw[EADISP_MAX_FLAWS];
	bool wary;
	bool hurried;
	void *scratch;
	unsigned int len;
	u8 buf[2 * EADISP_PAINT_MAX + 2];
};

/**
 * struct eadisp_strip - as much of an area as one image command can hold
 * @rows: from the top of the area; 0 if not even one fits
 * @bytes: of commands
 * @form: the steps that it is coded with
 */
struct eadisp_strip {
	unsigned int rows;
	unsigned int bytes;
	u32 form;
};

/**
 * struct eadisp_encoder - how a family draws
 * @fill_cost: bytes of a fill
 * @ink_cost: bytes that give a colour a number, which fills and 1 bpp images need
 * @invert_cost: bytes of an inversion
 * @copy_cost: bytes of a block copy
 * @image_cost: bytes of an image without its pixels
 * @x_shift: image widths are padded to 1 << @x_shift pixels
 * @y_shift: and their heights to 1 << @y_shift
 * @max_side: the widest or tallest panel that its coordinates can serve
 * @min_payload: the least that holds each step, and an image of a few pixels
 * @safe_width: images so narrow cannot spell a packet; 0 if there is no such width
 * @taboo: unframed families: the byte that no parameter may be. 0 if framed.
 * @quirks: those that it can work with
 * @scratch_size: bytes that it wants in &eadisp_pen.scratch
 * @setup: commands that set every mode that the steps depend on
 * @setup_len: their length
 * @nests: framed families: whether a payload holds what could be taken for a packet
 * @fill: append a fill
 * @invert: append an inversion
 * @copy: append a block copy
 * @fit: find the longest and then cheapest strip of at most @room bytes
 * @image: append an image of the wanted pixels, in a form that @fit found for them
 * @stamp_cost: colour families: the most bytes that a stamp takes besides its dots
 * @stamp: colour families: append a stamp, and leave the zoom as it was. A stamp that
 *	no packet can hold loses its last rows; the first must fit.
 */
struct eadisp_encoder {
	u8 fill_cost;
	u8 ink_cost;
	u8 invert_cost;
	u8 copy_cost;
	u8 image_cost;
	u8 x_shift;
	u8 y_shift;
	u16 max_side;
	u8 min_payload;
	u8 safe_width;
	u8 taboo;
	u32 quirks;
	size_t scratch_size;
	const u8 *setup;
	size_t setup_len;
	bool (*nests)(const u8 *payload, size_t len);
	void (*fill)(struct eadisp_pen *pen, const struct eadisp_rect *r, u16 colour);
	void (*invert)(struct eadisp_pen *pen, const struct eadisp_rect *r);
	void (*copy)(struct eadisp_pen *pen, const struct eadisp_move *move);
	struct eadisp_strip (*fit)(struct eadisp_pen *pen, const struct eadisp_rect *r,
				   unsigned int room);
	void (*image)(struct eadisp_pen *pen, const struct eadisp_rect *r, u32 form);
	unsigned int (*stamp_cost)(unsigned int colours, bool zoomed);
	void (*stamp)(struct eadisp_pen *pen, struct eadisp_stamp *stamp);
};

static inline const struct eadisp_encoder *eadisp_encoder(const struct eadisp_pen *pen)
{
	return pen->config.ops->encoder;
}

static inline bool eadisp_pen_may(const struct eadisp_pen *pen, enum eadisp_step step)
{
	return pen->config.steps & BIT(step);
}

/* Append bytes that name a command. */
static inline void eadisp_pen_write(struct eadisp_pen *pen, const void *bytes, size_t len)
{
	memcpy(pen->buf + pen->len, bytes, len);
	pen->len += len;
}

static inline void eadisp_pen_command(struct eadisp_pen *pen, u8 group, u8 letter)
{
	const u8 name[] = { EADISP_PEN_ESC, group, letter };

	eadisp_pen_write(pen, name, sizeof(name));
}

/* Append a parameter or a byte of pixels. */
static inline void eadisp_pen_put(struct eadisp_pen *pen, u8 byte)
{
	pen->buf[pen->len++] = byte;
	if (byte && byte == eadisp_encoder(pen)->taboo)
		pen->taboo = true;
}

static inline void eadisp_pen_put16(struct eadisp_pen *pen, u16 word)
{
	pen->buf[pen->len++] = word & 0xff;
	pen->buf[pen->len++] = word >> 8;
}

/* Append the set-up commands, unless the module has had them. */
static inline void eadisp_pen_set_up(struct eadisp_pen *pen)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);

	if (!pen->modes.ready && enc->setup_len)
		eadisp_pen_write(pen, enc->setup, enc->setup_len);
	pen->modes.ready = true;
}

/* Whether no loss of a byte could make parameters or pixels run as a harmful command */
static inline bool eadisp_pen_is_safe(const struct eadisp_pen *pen)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);

	return enc->taboo ? !pen->taboo : !enc->nests(pen->buf, pen->len);
}

#endif
