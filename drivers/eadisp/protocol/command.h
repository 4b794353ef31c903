/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The command splitter cuts what a user writes into whole commands. It turns
 * the ASCII form into the binary one, which is shorter on the wire and leaves
 * the module no room to read a command differently from the driver.
 */
#ifndef EADISP_PROTOCOL_COMMAND_H
#define EADISP_PROTOCOL_COMMAND_H

#include <linux/types.h>

/* The longest string in a command, without its terminator */
#define EADISP_STRING_MAX	255

/* What a command changes that the driver keeps track of, with its arguments */
enum eadisp_effect {
	EADISP_EFFECT_NONE,
	EADISP_EFFECT_ECHO,		/* count, then the bytes */
	EADISP_EFFECT_MACRO,		/* anything that is in flash */
	EADISP_EFFECT_PIN_WRITE,	/* pin from 1 or 0 for all; level, 2 inverts */
	EADISP_EFFECT_PIN_MASK,		/* outputs */
	EADISP_EFFECT_PORT_INVERT,	/* on or off */
	EADISP_EFFECT_PWM,		/* 0, Hz, high share, low share */
	EADISP_EFFECT_ANALOG_SCAN,	/* on or off */
	EADISP_EFFECT_ANALOG_WRITE,	/* channel, value, time, ramp */
	EADISP_EFFECT_BRIGHTNESS,	/* level */
	EADISP_EFFECT_SERIAL,		/* the settings of that bus */
	EADISP_EFFECT_SPI,
	EADISP_EFFECT_I2C,
};

/**
 * struct eadisp_syntax - commands that take the same arguments
 * @group: their first letter
 * @effect: an enum eadisp_effect
 * @letters: their second letters; empty if the first letter is the whole name
 * @args: one character for each argument:
 *
 *	=== ===========================================================
 *	b   a byte
 *	w   a 16-bit word, low byte first
 *	l   a 32-bit word
 *	s   a string
 *	n   a count, then that many bytes
 *	t   a table of 100 bytes
 *	i   width and height, then rows of pixels padded to whole bytes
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
	EADISP_SPLIT_GROUP,
	EADISP_SPLIT_LETTER,
	EADISP_SPLIT_ARGS,
};

/**
 * struct eadisp_splitter - the command in hand
 * @syntax: the dialect's table
 * @room: the size of @cmd.bytes, which is the longest command taken
 * @cmd: the result
 * @state: where in a command the next byte falls
 * @ascii: it began with '#'
 * @after_cr: a CR ended the last command, so that a LF is part of it too
 * @err: why it will be refused once it is whole
 * @args: the argument in hand and those after it
 * @nargs: numbers stored in @cmd.arg
 * @field: values already read for the argument in hand
 * @count: values that the argument in hand has, as far as is known
 * @digits: digits or bytes of @value so far
 * @value: the number so far
 *
 * Set the first two and @cmd.bytes, and zero the rest.
 */
struct eadisp_splitter {
	const struct eadisp_syntax *syntax;
	size_t room;
	struct eadisp_command cmd;
	enum eadisp_split_state state;
	bool ascii;
	bool after_cr;
	int err;
	const char *args;
	unsigned int nargs;
	unsigned int field;
	unsigned int count;
	unsigned int digits;
	u64 value;
};

int eadisp_splitter_feed(struct eadisp_splitter *split, u8 byte);
bool eadisp_splitter_reset(struct eadisp_splitter *split);

#endif
