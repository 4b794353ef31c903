/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The text filter turns what a program prints into input for the module's
 * terminal, which knows CR, LF and FF and takes ESC and '#' for commands.
 */
#ifndef EADISP_PROTOCOL_TEXT_H
#define EADISP_PROTOCOL_TEXT_H

#include <linux/types.h>

enum eadisp_text_state {
	EADISP_TEXT_PLAIN,
	EADISP_TEXT_ESCAPE,
	EADISP_TEXT_CHARSET,
	EADISP_TEXT_CSI,
	EADISP_TEXT_STRING,
};

/**
 * struct eadisp_text - a terminal as the driver follows it
 * @columns: its width
 * @lines: its height
 * @column: of the cursor, from 0; equal to @columns once the line is full
 * @line: of the cursor, from 0
 * @wrapped: a full line has just ended, so that the next LF is already done
 * @last: the character just left of the cursor, which a mark may follow; or 0
 * @state: where in an escape sequence the next byte falls
 * @param: of a control sequence; more than 3 if it is not one that works here
 * @missing: bytes that the UTF-8 character in hand still lacks
 * @least: the smallest character that needs as many bytes as it has
 * @code: its bits so far
 *
 * Set the first two and zero the rest.
 */
struct eadisp_text {
	unsigned int columns;
	unsigned int lines;
	unsigned int column;
	unsigned int line;
	bool wrapped;
	u32 last;
	enum eadisp_text_state state;
	unsigned int param;
	unsigned int missing;
	u32 least;
	u32 code;
};

struct eadisp_script;

void eadisp_text_feed(struct eadisp_text *text, u8 byte, struct eadisp_script *out);

#endif
