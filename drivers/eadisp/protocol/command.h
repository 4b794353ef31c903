/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The command splitter cuts what a user writes into whole commands. It turns
 * the ASCII form into the binary one, which is shorter on the wire and leaves
 * the module no room to read a command differently from the driver.
 */
#ifndef EADISP_PROTOCOL_COMMAND_H
#define EADISP_PROTOCOL_COMMAND_H

#include <linux/types.h>

#include "g16-scan.h"

struct eadisp_dialect;

/* The longest string in a command, without its terminator */
#define EADISP_STRING_MAX	255

/* What a command changes that the driver keeps track of, with its arguments */
enum eadisp_effect {
	EADISP_EFFECT_NONE,
	EADISP_EFFECT_ECHO,		/* count, then the bytes */
	EADISP_EFFECT_MACRO,		/* anything that is in flash */
	EADISP_EFFECT_PIN_WRITE,	/* pin, or a number for all; level, 2 inverts */
	EADISP_EFFECT_PIN_MASK,		/* the outputs, or how many there are */
	EADISP_EFFECT_PORT_INVERT,	/* on or off */
	EADISP_EFFECT_PWM,		/* 0, Hz, high share, low share */
	EADISP_EFFECT_ANALOG_SCAN,	/* on or off */
	EADISP_EFFECT_ANALOG_WRITE,	/* channel, value, time, ramp */
	EADISP_EFFECT_BRIGHTNESS,	/* level */
	EADISP_EFFECT_CONTRAST,		/* level, or '+' or '-' for a step */
	EADISP_EFFECT_EXTENSION,	/* first and last output; level, 2 inverts */
	EADISP_EFFECT_MATRIX,		/* inputs, outputs */
	EADISP_EFFECT_PAUSE,		/* in 100 ms, during which no echo comes */
	EADISP_EFFECT_LONG_REPLY,	/* which must be read before more can be sent */
	EADISP_EFFECT_FONT,		/* its number, which sets the size of a glyph */
	EADISP_EFFECT_SERIAL,		/* the settings of that bus */
	EADISP_EFFECT_SPI,
	EADISP_EFFECT_I2C,
};

/**
 * struct eadisp_syntax - commands that take the same arguments
 * @group: their first letter
 * @effect: an enum eadisp_effect
 * @letters: their second letters; empty if the first letter is the whole name.
 *	A group may have both, and then any other byte is the first argument.
 * @args: one character for each argument:
 *
 *	=== ===========================================================
 *	b   a byte
 *	w   a 16-bit word, low byte first
 *	l   a 32-bit word
 *	c   a letter
 *	s   a string
 *	n   a count, then that many bytes
 *	N   the same, and a count of 0 means 256
 *	m   a count, then that many words
 *	t   a table of 100 bytes
 *	e   a glyph of the font that was last chosen
 *	i   width and height, then rows of pixels padded to whole bytes
 *	v   the same, with columns of eight pixels in each byte
 *	g   a G16 image
 *	=== ===========================================================
 */
struct eadisp_syntax {
	char group;
	u8 effect;
	const char *letters;
	const char *args;
};

#define EADISP_COMMAND_ARGS	4

/**
 * struct eadisp_command - a whole command, or one character for the terminal
 * @name: its letters, empty for a character
 * @effect: what it changes
 * @arg: its first numbers
 * @bytes: the binary form
 * @len: of @bytes
 */
struct eadisp_command {
	char name[3];
	enum eadisp_effect effect;
	u32 arg[EADISP_COMMAND_ARGS];
	u8 *bytes;
	size_t len;
};

enum eadisp_split_state {
	EADISP_SPLIT_TEXT,
	EADISP_SPLIT_SKIP,
	EADISP_SPLIT_SKIP_STRING,
	EADISP_SPLIT_GROUP,	/* from here on, a command is in hand */
	EADISP_SPLIT_LETTER,
	EADISP_SPLIT_ARGS,
};

/**
 * struct eadisp_splitter - the command in hand
 * @dialect: whose commands to expect
 * @room: the size of @cmd.bytes, which is the longest command taken
 * @cmd: the result
 * @font: for a glyph
 * @state: where in a command the next byte falls
 * @ascii: it began with '#'
 * @after_cr: a CR ended the last command, so that a LF is part of it too
 * @err: why it will be refused once it is whole
 * @args: the argument in hand and those after it
 * @nargs: numbers stored in @cmd.arg
 * @field: values already read for the argument in hand
 * @count: values that the argument in hand has, as far as is known
 * @image: where a G16 image has got to
 * @digits: digits or bytes of @value so far
 * @value: the number so far
 *
 * Set the first two and @cmd.bytes, and zero the rest.
 */
struct eadisp_splitter {
	const struct eadisp_dialect *dialect;
	size_t room;
	struct eadisp_command cmd;
	unsigned int font;
	enum eadisp_split_state state;
	bool ascii;
	bool after_cr;
	int err;
	const char *args;
	unsigned int nargs;
	unsigned int field;
	unsigned int count;
	struct eadisp_g16_scan image;
	unsigned int digits;
	u64 value;
};

int eadisp_splitter_feed(struct eadisp_splitter *split, u8 byte);
bool eadisp_splitter_may_end(const struct eadisp_splitter *split);
bool eadisp_splitter_reset(struct eadisp_splitter *split);

#endif
