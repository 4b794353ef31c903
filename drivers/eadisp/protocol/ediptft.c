// SPDX-License-Identifier: GPL-2.0
/* The dialect of the eDIPTFT series, from the manuals of the eDIPTFT43-A and 32-A */

#include "command.h"
#include "dialect.h"
#include "ediptft-draw.h"
#include "reply.h"

static const struct eadisp_reply_form eadisp_ediptft_replies[] = {
	{ 'A',  1,   1, EADISP_REPLY_OTHER },
	{ 'B',  2,   2, EADISP_REPLY_OTHER },
	{ 'D',  3,   3, EADISP_REPLY_ANALOG },
	{ 'F',  2,   2, EADISP_REPLY_OTHER },
	{ 'G',  2,   2, EADISP_REPLY_OTHER },
	{ 'H',  5,   5, EADISP_REPLY_TOUCH },
	{ 'I', 21,  21, EADISP_REPLY_INFO },
	{ 'J',  0, 255, EADISP_REPLY_PROJECT },
	{ 'M',  1,   1, EADISP_REPLY_KEYSTROKE },
	{ 'P',  1,   1, EADISP_REPLY_EDGE },
	{ 'U',  0,   0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0,  64, EADISP_REPLY_VERSION },
	{ 'W',  1,  64, EADISP_REPLY_OTHER },
	{ 'X',  2,   2, EADISP_REPLY_OTHER },
	{ 'Y',  2,   2, EADISP_REPLY_PORT },
	{ }
};

/* Only the eDIPTFT43-A has the first row. */
static const struct eadisp_syntax eadisp_ediptft_syntax[] = {
	{ 'D', EADISP_EFFECT_NONE,		"O",		"b" },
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
	{ 'D', EADISP_EFFECT_NONE,		"F",		"b" },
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
	{ 'U', EADISP_EFFECT_NONE,		"R",		"" },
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

/* Every macro, processes and animations, touch keys, scans, inverted inputs, the terminal */
#define EDIPTFT_TAKE_OVER \
	"\eMLA\0\xff\eMS\0\eAL\0\0\eAA\1\eYA\0\eVA\0\eYI\0\eTC\0\eTA"

/* The matrix is debounced for 30 ms. */
#define EDIPTFT_OPS \
	[EADISP_OP_ECHO]	= T("\eSB%b1"), \
	[EADISP_OP_VERSION]	= T("\eSV"), \
	[EADISP_OP_INFO]	= T("\eSI"), \
	[EADISP_OP_PROJECT]	= T("\eSJ"), \
	[EADISP_OP_HAND_BACK]	= T("\eAL\0\0\eFU\1\x08\eTE"), \
	[EADISP_OP_INPUTS]	= T("\eMUA\0\xff\eYA\1"), \
	[EADISP_OP_LEAVE]	= T("\eMUA\0\xff\eTC\1"), \
	[EADISP_OP_CLEAR]	= T("\eDF\1"), \
	[EADISP_OP_CODE_HARDCOPY] = T("\eUR"), \
	[EADISP_OP_DISPLAY_ON]	= T("\eYL\1"), \
	[EADISP_OP_DISPLAY_OFF]	= T("\eYL\0"), \
	[EADISP_OP_TERMINAL]	= T("\eDF\1\eFT\x08\1\eTW\2\1\1%b1%b2\eTE\f\eTC\1"), \
	[EADISP_OP_CURSOR]	= T("\eTP%b1%b2"), \
	[EADISP_OP_TOUCH_ON]	= T("\eAL\0\0\eAH\0\0\0\0%w1%w2"), \
	[EADISP_OP_TOUCH_OFF]	= T("\eAL\0\0"), \
	[EADISP_OP_PORT_READ]	= T("\eYR\0"), \
	[EADISP_OP_PORT_SCAN]	= T("\eYA%b1"), \
	[EADISP_OP_PORT_WRITE]	= T("\eYW\0%b1"), \
	[EADISP_OP_PIN_WRITE]	= T("\eYW%b1%b2"), \
	[EADISP_OP_ANALOG_SCAN]	= T("\eVA%b1"), \
	[EADISP_OP_ANALOG_READ]	= T("\eVD%b1"), \
	[EADISP_OP_BRIGHTNESS]	= T("\eYH%b1"), \
	[EADISP_OP_BUZZER]	= T("\eYS%b1"), \
	[EADISP_OP_EXTENSION]	= T("\eYE%b1%b2%b3"), \
	[EADISP_OP_MATRIX]	= T("\eYM%b1%b2\3")

#define EDIPTFT_WAYS \
	.draw = &eadisp_ediptft_draw, \
	.replies = eadisp_ediptft_replies, \
	.framed = true, \
	.reply_size = 128, \
	.acks_deselect = true, \
	.cell_width = 8, \
	.cell_height = 16, \
	.last_glyph = 0xff, \
	.has_euro = true, \
	.scrolls = true

const struct eadisp_dialect eadisp_ediptft43_dialect = {
	.ops = {
		EDIPTFT_OPS,
		/* Only its manual has a command for the orientation. */
		[EADISP_OP_TAKE_OVER] = T(EDIPTFT_TAKE_OVER "\eDO\0"),
	},
	EDIPTFT_WAYS,
	.syntax = eadisp_ediptft_syntax,
};

const struct eadisp_dialect eadisp_ediptft_dialect = {
	.ops = {
		EDIPTFT_OPS,
		[EADISP_OP_TAKE_OVER] = T(EDIPTFT_TAKE_OVER),
	},
	EDIPTFT_WAYS,
	.syntax = eadisp_ediptft_syntax + 1,
};
