// SPDX-License-Identifier: GPL-2.0
/* The text filter */

#include <linux/kernel.h>

#include "dialect.h"
#include "text.h"

#define EADISP_TAB_STOP		8
#define EADISP_BEL		0x07
#define EADISP_DEL		0x7f
#define EADISP_PARAM_OTHER	4

/* Characters 0x80 to 0xff: code page 437, less what the modules' fonts differ in */
static const u16 eadisp_upper_half[128] = {
	[0x00] = 0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
	[0x08] = 0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
	[0x10] = 0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
	[0x18] = 0x00ff, 0x00d6, 0x00dc, 0x00a2, 0x00a3, 0x00a5, 0x0000, 0x0192,
	[0x20] = 0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00f1, 0x00d1, 0x00aa, 0x00ba,
	[0x28] = 0x00bf, 0x0000, 0x00ac, 0x00bd, 0x00bc, 0x00a1, 0x00ab, 0x00bb,
	[0x60] = 0x03b1, 0x00df, 0x0393, 0x03c0, 0x03a3, 0x03c3, 0x00b5, 0x03c4,
	[0x68] = 0x03a6, 0x0398, 0x03a9, 0x03b4, 0x221e, 0x03c6, 0x03b5, 0x2229,
	[0x70] = 0x2261, 0x00b1, 0x2265, 0x2264, 0x0000, 0x0000, 0x00f7, 0x2248,
	[0x78] = 0x00b0, 0x2219, 0x00b7, 0x221a, 0x207f, 0x00b2, 0x0000, 0x0000,
};

static u8 eadisp_text_lookup(u32 code)
{
	unsigned int i;

	switch (code) {
	case 0x00a0:		/* spaces, such as the one in a time or before a unit */
	case 0x2000 ... 0x200a:
	case 0x202f:
		return ' ';
	case 0x2010 ... 0x2015:	/* hyphens, dashes and the minus sign */
	case 0x2212:
		return '-';
	case 0x2018 ... 0x201b:	/* the quotes of error messages in a UTF-8 locale */
		return '\'';
	case 0x201c ... 0x201f:
		return '"';
	case 0x03b2:	/* beta shares its glyph with sharp s */
		code = 0x00df;
		break;
	case 0x03bc:	/* mu with the micro sign */
		code = 0x00b5;
		break;
	case 0x2126:	/* and the ohm sign with omega */
		code = 0x03a9;
		break;
	}

	for (i = 0; i < ARRAY_SIZE(eadisp_upper_half); i++)
		if (eadisp_upper_half[i] == code)
			return 0x80 + i;

	return '?';
}

/* Combining accents, joiners, marks of direction or byte order, and variation selectors */
static bool eadisp_text_takes_no_cell(u32 code)
{
	return (code >= 0x0300 && code <= 0x036f) || (code >= 0x200b && code <= 0x200f) ||
	       (code >= 0xfe00 && code <= 0xfe0f) || code == 0xfeff;
}

static void eadisp_text_put(struct eadisp_script *out, u8 byte)
{
	eadisp_script_append(out, &byte, 1);
}

static void eadisp_text_next_line(struct eadisp_text *text, const struct eadisp_script *out)
{
	if (++text->line == text->lines)
		text->line = out->dialect->scrolls ? text->lines - 1 : 0;
}

static void eadisp_text_print(struct eadisp_text *text, u8 glyph, struct eadisp_script *out)
{
	if (text->column == text->columns) {
		text->column = 0;
		eadisp_text_next_line(text, out);
	}
	text->column++;
	text->wrapped = false;

	eadisp_text_put(out, glyph <= out->dialect->last_glyph ? glyph : '?');
	if (glyph == '#' && out->dialect->framed)
		eadisp_text_put(out, glyph);
}

/*
 * The datasheets do not say whether a line wraps at its last character or at
 * the next one. One more character puts the cursor on the new line either way.
 */
static void eadisp_text_wrap(struct eadisp_text *text, struct eadisp_script *out)
{
	if (text->column < text->columns)
		return;

	eadisp_text_print(text, ' ', out);
	eadisp_text_put(out, '\r');
	text->column = 0;
	text->wrapped = true;
}

static void eadisp_text_move(struct eadisp_text *text, unsigned int column, unsigned int line,
			     struct eadisp_script *out)
{
	text->column = column;
	text->line = line;
	text->wrapped = false;
	eadisp_script_add(out, EADISP_OP_CURSOR, column + 1, line + 1);
}

static void eadisp_text_clear(struct eadisp_text *text, struct eadisp_script *out)
{
	text->column = 0;
	text->line = 0;
	text->wrapped = false;
	eadisp_text_put(out, '\f');
}

static void eadisp_text_control(struct eadisp_text *text, u8 byte, struct eadisp_script *out)
{
	unsigned int stop;

	switch (byte) {
	case '\r':
		eadisp_text_wrap(text, out);
		if (text->column)
			eadisp_text_put(out, byte);
		text->column = 0;
		break;
	case '\n':
		eadisp_text_wrap(text, out);
		if (!text->wrapped) {
			eadisp_text_put(out, byte);
			eadisp_text_next_line(text, out);
		}
		text->wrapped = false;
		break;
	case '\b':
		eadisp_text_wrap(text, out);
		if (text->column)
			eadisp_text_move(text, text->column - 1, text->line, out);
		else if (text->line)
			eadisp_text_move(text, text->columns - 1, text->line - 1, out);
		break;
	case '\t':
		eadisp_text_wrap(text, out);
		stop = min(round_down(text->column, EADISP_TAB_STOP) + EADISP_TAB_STOP,
			   text->columns - 1);
		eadisp_text_move(text, stop, text->line, out);
		break;
	case '\f':
		eadisp_text_clear(text, out);
		break;
	case EADISP_ESC:
		text->state = EADISP_TEXT_ESCAPE;
		break;
	}
}

/* Of the control sequences, only those that "clear" sends have an effect. */
static void eadisp_text_csi(struct eadisp_text *text, u8 byte, struct eadisp_script *out)
{
	bool home = !text->column && !text->line;

	if (byte < '@') {
		if (!text->param && byte >= '0' && byte <= '3')
			text->param = byte - '0';
		else
			text->param = EADISP_PARAM_OTHER;
		return;
	}

	text->state = EADISP_TEXT_PLAIN;
	if (byte == 'H' && !text->param && !home)
		eadisp_text_move(text, 0, 0, out);
	if (byte == 'J' && (text->param == 2 || (!text->param && home)))
		eadisp_text_clear(text, out);
}

static void eadisp_text_escape(struct eadisp_text *text, u8 byte, struct eadisp_script *out)
{
	switch (byte) {
	case '[':
		text->param = 0;
		text->state = EADISP_TEXT_CSI;
		break;
	case ']':
	case 'P':
	case '^':
	case '_':
		text->state = EADISP_TEXT_STRING;
		break;
	case 'c':
		eadisp_text_clear(text, out);
		fallthrough;
	default:
		text->state = byte < '0' ? EADISP_TEXT_CHARSET : EADISP_TEXT_PLAIN;
		break;
	}
}

static void eadisp_text_utf8(struct eadisp_text *text, u8 byte, struct eadisp_script *out)
{
	static const u32 least[] = { 0x80, 0x800, 0x10000 };

	if (byte >= 0xc2 && byte <= 0xf4) {
		text->missing = 1 + (byte >= 0xe0) + (byte >= 0xf0);
		text->least = least[text->missing - 1];
		text->code = byte & (0x3f >> text->missing);
		return;
	}

	if (!text->missing) {
		eadisp_text_print(text, '?', out);
		return;
	}

	text->code = text->code << 6 | (byte & 0x3f);
	if (--text->missing)
		return;

	if (text->code < text->least)
		eadisp_text_print(text, '?', out);
	else if (!eadisp_text_takes_no_cell(text->code))
		eadisp_text_print(text, eadisp_text_lookup(text->code), out);
}

/**
 * eadisp_text_feed() - take one byte from a program
 * @text: the terminal
 * @byte: the byte
 * @out: gains a few bytes at most, which must travel together
 */
void eadisp_text_feed(struct eadisp_text *text, u8 byte, struct eadisp_script *out)
{
	if (text->missing && (byte & 0xc0) != 0x80) {
		text->missing = 0;
		eadisp_text_print(text, '?', out);
	}

	if (byte < ' ') {
		/* A sequence ends with its line, so that one cut short cannot eat the rest. */
		if (byte == '\n' || (byte == EADISP_BEL && text->state == EADISP_TEXT_STRING))
			text->state = EADISP_TEXT_PLAIN;
		eadisp_text_control(text, byte, out);
		return;
	}

	switch (text->state) {
	case EADISP_TEXT_PLAIN:
		if (byte > EADISP_DEL)
			eadisp_text_utf8(text, byte, out);
		else if (byte < EADISP_DEL)
			eadisp_text_print(text, byte, out);
		break;
	case EADISP_TEXT_ESCAPE:
		eadisp_text_escape(text, byte, out);
		break;
	case EADISP_TEXT_CHARSET:
		if (byte >= '0')
			text->state = EADISP_TEXT_PLAIN;
		break;
	case EADISP_TEXT_CSI:
		eadisp_text_csi(text, byte, out);
		break;
	case EADISP_TEXT_STRING:
		break;
	}
}
