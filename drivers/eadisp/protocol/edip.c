// SPDX-License-Identifier: GPL-2.0
/* The dialects of the eDIP128-6 and the eDIP240-7, from their manuals */

#include "command.h"
#include "dialect.h"
#include "plug-draw.h"
#include "reply.h"

static const struct eadisp_reply_form eadisp_edip128_replies[] = {
	{ 'A',  1,   1, EADISP_REPLY_OTHER },
	{ 'B',  2,   2, EADISP_REPLY_OTHER },
	{ 'G',  2,   2, EADISP_REPLY_OTHER },
	{ 'H',  5,   5, EADISP_REPLY_TOUCH },
	{ 'I', 21,  21, EADISP_REPLY_INFO },
	{ 'J',  0, 255, EADISP_REPLY_PROJECT },
	{ 'N',  1,   1, EADISP_REPLY_OTHER },
	{ 'P',  1,   1, EADISP_REPLY_EDGE },
	{ 'T',  0,   0, EADISP_REPLY_OTHER },
	{ 'U',  0,   0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0,  64, EADISP_REPLY_VERSION },
	{ 'X',  2,   2, EADISP_REPLY_OTHER },
	{ 'Y',  2,   2, EADISP_REPLY_PORT },
	{ }
};

static const struct eadisp_reply_form eadisp_edip240_replies[] = {
	{ 'A',  1,   1, EADISP_REPLY_OTHER },
	{ 'B',  2,   2, EADISP_REPLY_OTHER },
	{ 'G',  2,   2, EADISP_REPLY_OTHER },
	{ 'H',  3,   3, EADISP_REPLY_TOUCH },
	{ 'I', 14,  21, EADISP_REPLY_INFO },
	{ 'N',  1,   1, EADISP_REPLY_OTHER },
	{ 'T',  0,   0, EADISP_REPLY_OTHER },
	{ 'U',  0,   0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0,  64, EADISP_REPLY_VERSION },
	{ 'X',  2,   2, EADISP_REPLY_OTHER },
	{ }
};

/* The eDIP240 lacks so many rows at the start. */
#define EDIP128_ONLY	16

static const struct eadisp_syntax eadisp_edip_syntax[] = {
	{ 'D', EADISP_EFFECT_NONE,	"GO",		"b" },
	{ 'D', EADISP_EFFECT_CONTRAST,	"K",		"b" },
	{ 'G', EADISP_EFFECT_NONE,	"B",		"b" },
	{ 'M', EADISP_EFFECT_MACRO,	"BP",		"b" },
	{ 'P', EADISP_EFFECT_NONE,	"D",		"bb" },
	{ 'Q', EADISP_EFFECT_NONE,	"ER",		"bbbb" },
	{ 'Q', EADISP_EFFECT_NONE,	"P",		"bbbbb" },
	{ 'S', EADISP_EFFECT_NONE,	"J",		"" },
	{ 'T', EADISP_EFFECT_NONE,	"IJ",		"" },
	{ 'Y', EADISP_EFFECT_NONE,	"@",		"" },
	{ 'Y', EADISP_EFFECT_NONE,	"ARZ",		"b" },
	{ 'Y', EADISP_EFFECT_PORT_INVERT,	"I",		"b" },
	{ 'Y', EADISP_EFFECT_PIN_MASK,	"M",		"b" },
	{ 'Y', EADISP_EFFECT_NONE,	"D",		"bbb" },
	{ 'Y', EADISP_EFFECT_EXTENSION,	"E",		"bbb" },
	{ 'Z', EADISP_EFFECT_NONE,	"J",		"b" },

	{ '@', EADISP_EFFECT_NONE,	"",		"" },
	{ 'A', EADISP_EFFECT_NONE,	"ABEFGINQRSWXY",	"b" },
	{ 'A', EADISP_EFFECT_NONE,	"LPZ",		"bb" },
	{ 'A', EADISP_EFFECT_NONE,	"V",		"bbb" },
	{ 'A', EADISP_EFFECT_NONE,	"H",		"bbbb" },
	{ 'A', EADISP_EFFECT_NONE,	"D",		"bbbbb" },
	{ 'A', EADISP_EFFECT_NONE,	"JU",		"bbbbbs" },
	{ 'A', EADISP_EFFECT_NONE,	"KT",		"bbbbbbs" },
	{ 'A', EADISP_EFFECT_NONE,	"M",		"bbbbbbbs" },
	{ 'B', EADISP_EFFECT_NONE,	"SZ",		"b" },
	{ 'B', EADISP_EFFECT_NONE,	"AD",		"bb" },
	{ 'B', EADISP_EFFECT_NONE,	"LORU",		"bbbbbbbbb" },
	{ 'C', EADISP_EFFECT_NONE,	"BR",		"" },
	{ 'C', EADISP_EFFECT_NONE,	"K",		"bb" },
	{ 'C', EADISP_EFFECT_NONE,	"S",		"bbbb" },
	{ 'D', EADISP_EFFECT_NONE,	"ACEILNS",	"" },
	{ 'G', EADISP_EFFECT_NONE,	"V",		"b" },
	{ 'G', EADISP_EFFECT_NONE,	"PWZ",		"bb" },
	{ 'G', EADISP_EFFECT_NONE,	"DR",		"bbbb" },
	{ 'K', EADISP_EFFECT_SERIAL,	"A",		"b" },
	{ 'M', EADISP_EFFECT_MACRO,	"MNST",		"b" },
	{ 'M', EADISP_EFFECT_MACRO,	"GZ",		"bb" },
	{ 'M', EADISP_EFFECT_MACRO,	"AEJ",		"bbb" },
	{ 'M', EADISP_EFFECT_MACRO,	"D",		"bbbbb" },
	{ 'N', EADISP_EFFECT_NONE,	"ANPS",		"" },
	{ 'N', EADISP_EFFECT_NONE,	"FTWY",		"b" },
	{ 'N', EADISP_EFFECT_MACRO,	"M",		"b" },
	{ 'N', EADISP_EFFECT_NONE,	"Z",		"bb" },
	{ 'N', EADISP_EFFECT_NONE,	"D",		"bbbs" },
	{ 'Q', EADISP_EFFECT_NONE,	"Z",		"b" },
	{ 'Q', EADISP_EFFECT_NONE,	"IL",		"bbbb" },
	{ 'Q', EADISP_EFFECT_NONE,	"M",		"bbbbb" },
	{ 'R', EADISP_EFFECT_NONE,	"ILS",		"bbbb" },
	{ 'R', EADISP_EFFECT_NONE,	"MORT",		"bbbbb" },
	{ 'S', EADISP_EFFECT_NONE,	"IV",		"" },
	{ 'S', EADISP_EFFECT_ECHO,	"B",		"n" },
	{ 'T', EADISP_EFFECT_NONE,	"AERSV",	"" },
	{ 'T', EADISP_EFFECT_NONE,	"C",		"b" },
	{ 'T', EADISP_EFFECT_NONE,	"P",		"bb" },
	{ 'U', EADISP_EFFECT_NONE,	"BVW",		"b" },
	{ 'U', EADISP_EFFECT_NONE,	"CZ",		"bb" },
	{ 'U', EADISP_EFFECT_NONE,	"I",		"bbb" },
	{ 'U', EADISP_EFFECT_NONE,	"H",		"bbbb" },
	{ 'U', EADISP_EFFECT_NONE,	"L",		"bbi" },
	{ 'X', EADISP_EFFECT_NONE,	"",		"b" },
	{ 'Y', EADISP_EFFECT_NONE,	"LS",		"b" },
	{ 'Y', EADISP_EFFECT_BRIGHTNESS,	"H",		"b" },
	{ 'Y', EADISP_EFFECT_PIN_WRITE,	"W",		"bb" },
	{ 'Z', EADISP_EFFECT_NONE,	"BFVWY",	"b" },
	{ 'Z', EADISP_EFFECT_NONE,	"Z",		"bb" },
	{ 'Z', EADISP_EFFECT_NONE,	"CLR",		"bbs" },
	{ 'Z', EADISP_EFFECT_NONE,	"T",		"s" },
	{ }
};

#define T	EADISP_TEMPLATE

/* Macro processes, an open menu, touch keys, blinking, the terminal, the clipboard view, light */
#define EDIP_TAKE_OVER	"\eMS\0\eNA\eAL\0\0\eAA\1\eQZ\0\eTC\0\eTA\eDN\eYL\1"

#define EDIP_OPS \
	[EADISP_OP_ECHO]	= T("\eSB%b1"), \
	[EADISP_OP_VERSION]	= T("\eSV"), \
	[EADISP_OP_INFO]	= T("\eSI"), \
	[EADISP_OP_HAND_BACK]	= T("\eAL\0\0\eQZ\6\eGV\1\eUV\4\eTE\f"), \
	[EADISP_OP_LEAVE]	= T("\eTC\1"), \
	[EADISP_OP_CLEAR]	= T("\eDL"), \
	[EADISP_OP_DISPLAY_ON]	= T("\eDE"), \
	[EADISP_OP_DISPLAY_OFF]	= T("\eDA"), \
	[EADISP_OP_TERMINAL]	= T("\eDL\eTE\f\eTC\1"), \
	[EADISP_OP_CURSOR]	= T("\eTP%b1%b2"), \
	[EADISP_OP_TOUCH_ON]	= T("\eAL\0\0\eAH\0\0%b1%b2"), \
	[EADISP_OP_TOUCH_OFF]	= T("\eAL\0\0"), \
	[EADISP_OP_PIN_WRITE]	= T("\eYW%b1%b2"), \
	[EADISP_OP_BRIGHTNESS]	= T("\eYH%b1"), \
	[EADISP_OP_BUZZER]	= T("\eYS%b1")

#define EDIP_WAYS \
	.draw = &eadisp_plug_draw, \
	.framed = true, \
	.acks_deselect = true, \
	.cell_width = 8, \
	.cell_height = 8, \
	.last_glyph = 0xff, \
	.scrolls = true

const struct eadisp_dialect eadisp_edip128_dialect = {
	.ops = {
		EDIP_OPS,
		[EADISP_OP_PROJECT]	= T("\eSJ"),
		/* Also the port macros, inverted inputs and the orientation */
		[EADISP_OP_TAKE_OVER]	= T(EDIP_TAKE_OVER "\eYA\0\eYI\0\eDO\0"),
		[EADISP_OP_INPUTS]	= T("\eYA\1"),
		[EADISP_OP_PORT_READ]	= T("\eYR\0"),
		[EADISP_OP_PORT_SCAN]	= T("\eYA%b1"),
		[EADISP_OP_PORT_WRITE]	= T("\eYW\0%b1"),
		[EADISP_OP_PIN_MASK]	= T("\eYM%b2"),
		[EADISP_OP_CONTRAST]	= T("\eDK%b1"),
	},
	EDIP_WAYS,
	.replies = eadisp_edip128_replies,
	.syntax = eadisp_edip_syntax,
	.reply_size = 128,
};

const struct eadisp_dialect eadisp_edip240_dialect = {
	.ops = {
		EDIP_OPS,
		[EADISP_OP_TAKE_OVER]	= T(EDIP_TAKE_OVER),
	},
	EDIP_WAYS,
	.replies = eadisp_edip240_replies,
	.syntax = eadisp_edip_syntax + EDIP128_ONLY,
	.reply_size = 64,
};
