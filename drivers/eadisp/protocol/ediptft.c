// SPDX-License-Identifier: GPL-2.0
/* The dialect of the eDIPTFT series, from the datasheet of the eDIPTFT43-A */

#include "../paint/painter.h"
#include "command.h"
#include "dialect.h"
#include "reply.h"

static const struct eadisp_reply_form eadisp_ediptft_replies[] = {
	{ 'A',  1,   1, EADISP_REPLY_OTHER },
	{ 'B',  2,   2, EADISP_REPLY_OTHER },
	{ 'D',  3,   3, EADISP_REPLY_ANALOG },
	{ 'F',  2,   2, EADISP_REPLY_OTHER },
	{ 'G',  2,   2, EADISP_REPLY_OTHER },
	{ 'H',  5,   5, EADISP_REPLY_TOUCH },
	{ 'I', 21,  21, EADISP_REPLY_INFO },
	{ 'J',  0, 255, EADISP_REPLY_OTHER },
	{ 'M',  1,   1, EADISP_REPLY_KEYSTROKE },
	{ 'P',  1,   1, EADISP_REPLY_EDGE },
	{ 'U',  0,   0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0,  64, EADISP_REPLY_VERSION },
	{ 'W',  1,  64, EADISP_REPLY_OTHER },
	{ 'X',  2,   2, EADISP_REPLY_OTHER },
	{ 'Y',  2,   2, EADISP_REPLY_PORT },
	{ }
};

/*
 * FM, FR and FV are guesses at rows that the datasheet's table garbles. UR is
 * left out: a run-length coded hardcopy does not say how long it is, and the
 * driver could not find its own replies behind it.
 */
static const struct eadisp_syntax eadisp_ediptft_syntax[] = {
	{ 'A', EADISP_EFFECT_NONE,		"@",		"" },
	{ 'A', EADISP_EFFECT_NONE,		"+ABFGINQRSWX",	"b" },
	{ 'A', EADISP_EFFECT_NONE,		"ELOPYZ",	"bb" },
	{ 'A', EADISP_EFFECT_NONE,		"C",		"bbbb" },
	{ 'A', EADISP_EFFECT_NONE,		"V",		"wwb" },
	{ 'A', EADISP_EFFECT_NONE,		"JU",		"wwbbs" },
	{ 'A', EADISP_EFFECT_NONE,		"H",		"wwww" },
	{ 'A', EADISP_EFFECT_NONE,		"D",		"wwwwbb" },
	{ 'A', EADISP_EFFECT_NONE,		"KT",		"wwwwbbs" },
	{ 'B', EADISP_EFFECT_NONE,		"BEFMNSW",	"b" },
	{ 'B', EADISP_EFFECT_NONE,		"ADYZ",		"bb" },
	{ 'B', EADISP_EFFECT_NONE,		"X",		"bwws" },
	{ 'B', EADISP_EFFECT_NONE,		"LORU",		"bwwwwbbb" },
	{ 'D', EADISP_EFFECT_NONE,		"ILS",		"" },
	{ 'D', EADISP_EFFECT_NONE,		"FO",		"b" },
	{ 'F', EADISP_EFFECT_NONE,		"ADGIMTUWXZ",	"bb" },
	{ 'F', EADISP_EFFECT_NONE,		"BRV",		"bbb" },
	{ 'F', EADISP_EFFECT_NONE,		"CP",		"bbbb" },
	{ 'F', EADISP_EFFECT_NONE,		"E",		"bbbbbb" },
	{ 'G', EADISP_EFFECT_NONE,		"M",		"b" },
	{ 'G', EADISP_EFFECT_NONE,		"Z",		"bb" },
	{ 'G', EADISP_EFFECT_NONE,		"XY",		"bm" },
	{ 'G', EADISP_EFFECT_NONE,		"PSW",		"ww" },
	{ 'G', EADISP_EFFECT_NONE,		"DR",		"wwww" },
	{ 'I', EADISP_EFFECT_NONE,		"FNSW",		"b" },
	{ 'I', EADISP_EFFECT_NONE,		"ADYZ",		"bb" },
	{ 'I', EADISP_EFFECT_NONE,		"P",		"bwwbbbb" },
	{ 'I', EADISP_EFFECT_NONE,		"X",		"bwws" },
	{ 'K', EADISP_EFFECT_SERIAL,		"A",		"b" },
	{ 'M', EADISP_EFFECT_NONE,		"RW",		"" },
	{ 'M', EADISP_EFFECT_NONE,		"K",		"b" },
	{ 'M', EADISP_EFFECT_MACRO,		"BCNPSTVX",	"b" },
	{ 'M', EADISP_EFFECT_MACRO,		"GZ",		"bb" },
	{ 'M', EADISP_EFFECT_MACRO,		"AEJ",		"bbb" },
	{ 'M', EADISP_EFFECT_MACRO,		"D",		"bbbbb" },
	{ 'M', EADISP_EFFECT_NONE,		"LU",		"cbb" },
	{ 'R', EADISP_EFFECT_NONE,		"E",		"bb" },
	{ 'R', EADISP_EFFECT_NONE,		"ILRS",		"wwww" },
	{ 'R', EADISP_EFFECT_NONE,		"FMO",		"wwwwb" },
	{ 'R', EADISP_EFFECT_NONE,		"C",		"wwwwww" },
	{ 'S', EADISP_EFFECT_NONE,		"IJV",		"" },
	{ 'S', EADISP_EFFECT_NONE,		"T",		"b" },
	{ 'S', EADISP_EFFECT_ECHO,		"B",		"n" },
	{ 'T', EADISP_EFFECT_NONE,		"AEIJQRSV",	"" },
	{ 'T', EADISP_EFFECT_NONE,		"C",		"b" },
	{ 'T', EADISP_EFFECT_NONE,		"P",		"bb" },
	{ 'T', EADISP_EFFECT_NONE,		"W",		"bbbbb" },
	{ 'U', EADISP_EFFECT_NONE,		"TWX",		"b" },
	{ 'U', EADISP_EFFECT_NONE,		"Z",		"bb" },
	{ 'U', EADISP_EFFECT_NONE,		"I",		"wwb" },
	{ 'U', EADISP_EFFECT_NONE,		"L",		"wwg" },
	{ 'U', EADISP_EFFECT_NONE,		"H",		"wwww" },
	{ 'V', EADISP_EFFECT_NONE,		"DRST",		"b" },
	{ 'V', EADISP_EFFECT_ANALOG_SCAN,	"A",		"b" },
	{ 'V', EADISP_EFFECT_NONE,		"+BFMW",	"bb" },
	{ 'V', EADISP_EFFECT_NONE,		"YZ",		"bbb" },
	{ 'V', EADISP_EFFECT_NONE,		"K",		"bbbb" },
	{ 'V', EADISP_EFFECT_NONE,		"E",		"bs" },
	{ 'V', EADISP_EFFECT_NONE,		"@",		"bw" },
	{ 'V', EADISP_EFFECT_NONE,		"G",		"bww" },
	{ 'W', EADISP_EFFECT_NONE,		"LNPTWX",	"b" },
	{ 'W', EADISP_EFFECT_NONE,		"CFMYZ",	"bb" },
	{ 'W', EADISP_EFFECT_NONE,		"D",		"bwwbbb" },
	{ 'W', EADISP_EFFECT_NONE,		"I",		"wwbb" },
	{ 'X', EADISP_EFFECT_NONE,		"",		"b" },
	{ 'Y', EADISP_EFFECT_NONE,		"@NP",		"" },
	{ 'Y', EADISP_EFFECT_NONE,		"+ABLRSZ",	"b" },
	{ 'Y', EADISP_EFFECT_BRIGHTNESS,	"H",		"b" },
	{ 'Y', EADISP_EFFECT_PORT_INVERT,	"I",		"b" },
	{ 'Y', EADISP_EFFECT_PIN_WRITE,		"W",		"bb" },
	{ 'Y', EADISP_EFFECT_NONE,		"X",		"bb" },
	{ 'Y', EADISP_EFFECT_NONE,		"D",		"bbb" },
	{ 'Y', EADISP_EFFECT_EXTENSION,		"E",		"bbb" },
	{ 'Y', EADISP_EFFECT_MATRIX,		"M",		"bbb" },
	{ 'Z', EADISP_EFFECT_NONE,		"FJW",		"b" },
	{ 'Z', EADISP_EFFECT_NONE,		"YZ",		"bb" },
	{ 'Z', EADISP_EFFECT_NONE,		"T",		"s" },
	{ 'Z', EADISP_EFFECT_NONE,		"CLR",		"wws" },
	{ 'Z', EADISP_EFFECT_NONE,		"B",		"wwwwbs" },
	{ }
};

#define T	EADISP_TEMPLATE

const struct eadisp_dialect eadisp_ediptft_dialect = {
	.ops = {
		[EADISP_OP_ECHO]	= T("\eSB%b1"),
		[EADISP_OP_VERSION]	= T("\eSV"),
		[EADISP_OP_INFO]	= T("\eSI"),
		[EADISP_OP_TAKE_OVER]	= T("\eMS\0"		/* macro processes, animations */
					    "\eAL\0\0\eAA\1"	/* touch keys */
					    "\eYA\0\eYI\0"	/* port macros, inverted inputs */
					    "\eTC\0\eTA"	/* terminal */
					    "\eDO\0"),		/* orientation */
		[EADISP_OP_HAND_BACK]	= T("\eAL\0\0\eYA\1\eFU\1\x08\eTE"),
		[EADISP_OP_CLEAR]	= T("\eDF\1"),
		[EADISP_OP_DISPLAY_ON]	= T("\eYL\1"),
		[EADISP_OP_DISPLAY_OFF]	= T("\eYL\0"),
		[EADISP_OP_TERMINAL]	= T("\eDF\1\eFT\x08\1\eTW\2\1\1%b1%b2\eTE\f\eTC\1"),
		[EADISP_OP_CURSOR]	= T("\eTP%b1%b2"),
		[EADISP_OP_TOUCH_ON]	= T("\eAL\0\0\eAH\0\0\0\0%w1%w2"),
		[EADISP_OP_TOUCH_OFF]	= T("\eAL\0\0"),
		[EADISP_OP_PORT_READ]	= T("\eYR\0"),
		[EADISP_OP_PORT_SCAN]	= T("\eYA%b1"),
		[EADISP_OP_PORT_WRITE]	= T("\eYW\0%b1"),
		[EADISP_OP_PIN_WRITE]	= T("\eYW%b1%b2"),
		[EADISP_OP_ANALOG_SCAN]	= T("\eVA\1"),
		[EADISP_OP_ANALOG_READ]	= T("\eVD%b1"),
		[EADISP_OP_BRIGHTNESS]	= T("\eYH%b1"),
		[EADISP_OP_BUZZER]	= T("\eYS%b1"),
		[EADISP_OP_EXTENSION]	= T("\eYE%b1%b2%b3"),
		/* Debounced for 30 ms */
		[EADISP_OP_MATRIX]	= T("\eYM%b1%b2\3"),
	},
	.draw = &eadisp_ediptft_draw,
	.replies = eadisp_ediptft_replies,
	.syntax = eadisp_ediptft_syntax,
	.framed = true,
	.acks_deselect = true,
	.cell_width = 8,
	.cell_height = 16,
	.last_glyph = 0xff,
	.scrolls = true,
};
