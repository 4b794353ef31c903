// SPDX-License-Identifier: GPL-2.0
/* The text filter */

#include <linux/kernel.h>

#include "charset.h"
#include "dialect.h"
#include "text.h"

#define EADISP_TAB_STOP		8
#define EADISP_BEL		0x07
#define EADISP_DEL		0x7f
#define EADISP_PARAM_OTHER	4

static bool eadisp_text_is_mark(u32 code)
{
	return code >= 0x0300 && code <= 0x036f;
}

/* Joiners, marks of direction or byte order, and variation selectors */
static bool eadisp_text_takes_no_cell(u32 code)
{
	return (code >= 0x200b && code <= 0x200f) || (code >= 0xfe00 && code <= 0xfe0f) ||
	       code == 0xfeff;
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
	text->last = glyph;

	eadisp_text_put(out, glyph);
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

static void eadisp_text_spell(struct eadisp_text *text, u32 code, struct eadisp_script *out)
{
	u8 glyphs[EADISP_SPELLING_MAX];
	unsigned int i, len = eadisp_charset_spell(out->dialect, code, glyphs);

	for (i = 0; i < len; i++)
		eadisp_text_print(text, glyphs[i], out);
	text->last = len == 1 ? code : 0;
}

/* The letter before a combining @mark may have been sent long ago, so it is printed over. */
static void eadisp_text_combine(struct eadisp_text *text, u32 mark, struct eadisp_script *out)
{
	u32 code = eadisp_charset_combine(text->last, mark);

	if (code == text->last) {
		text->last = 0;
		return;
	}

	eadisp_text_wrap(text, out);
	if (text->column)
		eadisp_text_move(text, text->column - 1, text->line, out);
	else
		eadisp_text_move(text, text->columns - 1, (text->line ?: text->lines) - 1, out);
	eadisp_text_spell(text, code, out);

	/* No module has a letter with two marks. */
	if (code < 0x80)
		text->last = 0;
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
	else if (eadisp_text_is_mark(text->code))
		eadisp_text_combine(text, text->code, out);
	else if (!eadisp_text_takes_no_cell(text->code))
		eadisp_text_spell(text, text->code, out);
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
		text->last = 0;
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
