// SPDX-License-Identifier: GPL-2.0
/* The dialect of the EA PLUG series */

#include "command.h"
#include "dialect.h"
#include "plug-draw.h"
#include "reply.h"

static const struct eadisp_reply_form eadisp_plug_replies[] = {
	{ 'A',  1,   1, EADISP_REPLY_OTHER },
	{ 'B',  2,   2, EADISP_REPLY_OTHER },
	{ 'D',  3,   3, EADISP_REPLY_ANALOG },
	{ 'G',  2,   2, EADISP_REPLY_OTHER },
	{ 'H',  3,   3, EADISP_REPLY_TOUCH },
	{ 'I', 21,  21, EADISP_REPLY_INFO },
	{ 'J',  0, 255, EADISP_REPLY_PROJECT },
	{ 'N',  1,   1, EADISP_REPLY_OTHER },
	{ 'P',  1,   1, EADISP_REPLY_EDGE },
	{ 'T',  0,   0, EADISP_REPLY_OTHER },
	{ 'U',  0,   0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0,  64, EADISP_REPLY_VERSION },
	{ 'W',  1,  64, EADISP_REPLY_OTHER },
	{ 'X',  2,   2, EADISP_REPLY_OTHER },
	{ 'Y',  2,   2, EADISP_REPLY_PORT },
	{ }
};

static const struct eadisp_syntax eadisp_plug_syntax[] = {
	{ 'A', EADISP_EFFECT_NONE,		"ABEFGINQRSWXY", "b" },
	{ 'A', EADISP_EFFECT_NONE,		"LPZ",		"bb" },
	{ 'A', EADISP_EFFECT_NONE,		"V",		"bbb" },
	{ 'A', EADISP_EFFECT_NONE,		"H",		"bbbb" },
	{ 'A', EADISP_EFFECT_NONE,		"D",		"bbbbb" },
	{ 'A', EADISP_EFFECT_NONE,		"JU",		"bbbbbs" },
	{ 'A', EADISP_EFFECT_NONE,		"KT",		"bbbbbbs" },
	{ 'A', EADISP_EFFECT_NONE,		"M",		"bbbbbbbs" },
	{ 'B', EADISP_EFFECT_NONE,		"SZ",		"b" },
	{ 'B', EADISP_EFFECT_NONE,		"AD",		"bb" },
	{ 'B', EADISP_EFFECT_NONE,		"LORU",		"bbbbbbbbb" },
	{ 'C', EADISP_EFFECT_NONE,		"BR",		"" },
	{ 'C', EADISP_EFFECT_NONE,		"K",		"bb" },
	{ 'C', EADISP_EFFECT_NONE,		"S",		"bbbb" },
	{ 'D', EADISP_EFFECT_NONE,		"ACEILNRS",	"" },
	{ 'D', EADISP_EFFECT_NONE,		"GOY",		"b" },
	{ 'D', EADISP_EFFECT_NONE,		"Z",		"bb" },
	{ 'D', EADISP_EFFECT_NONE,		"X",		"bw" },
	{ 'D', EADISP_EFFECT_NONE,		"V",		"ww" },
	{ 'D', EADISP_EFFECT_NONE,		"W",		"wbwb" },
	{ 'G', EADISP_EFFECT_NONE,		"BV",		"b" },
	{ 'G', EADISP_EFFECT_NONE,		"PWZ",		"bb" },
	{ 'G', EADISP_EFFECT_NONE,		"DR",		"bbbb" },
	{ 'M', EADISP_EFFECT_MACRO,		"BMNPSTV",	"b" },
	{ 'M', EADISP_EFFECT_MACRO,		"GZ",		"bb" },
	{ 'M', EADISP_EFFECT_MACRO,		"AEJ",		"bbb" },
	{ 'M', EADISP_EFFECT_MACRO,		"D",		"bbbbb" },
	{ 'N', EADISP_EFFECT_NONE,		"ANPS",		"" },
	{ 'N', EADISP_EFFECT_NONE,		"FTWY",		"b" },
	{ 'N', EADISP_EFFECT_MACRO,		"M",		"b" },
	{ 'N', EADISP_EFFECT_NONE,		"Z",		"bb" },
	{ 'N', EADISP_EFFECT_NONE,		"D",		"bbbs" },
	{ 'Q', EADISP_EFFECT_NONE,		"Z",		"b" },
	{ 'Q', EADISP_EFFECT_NONE,		"EILR",		"bbbb" },
	{ 'Q', EADISP_EFFECT_NONE,		"MP",		"bbbbb" },
	{ 'R', EADISP_EFFECT_NONE,		"ILS",		"bbbb" },
	{ 'R', EADISP_EFFECT_NONE,		"MORT",		"bbbbb" },
	{ 'S', EADISP_EFFECT_NONE,		"IJV",		"" },
	{ 'S', EADISP_EFFECT_ECHO,		"B",		"n" },
	{ 'T', EADISP_EFFECT_NONE,		"AEIJRSV",	"" },
	{ 'T', EADISP_EFFECT_NONE,		"C",		"b" },
	{ 'T', EADISP_EFFECT_NONE,		"P",		"bb" },
	{ 'U', EADISP_EFFECT_NONE,		"BVW",		"b" },
	{ 'U', EADISP_EFFECT_NONE,		"CZ",		"bb" },
	{ 'U', EADISP_EFFECT_NONE,		"I",		"bbb" },
	{ 'U', EADISP_EFFECT_NONE,		"H",		"bbbb" },
	{ 'U', EADISP_EFFECT_NONE,		"L",		"bbi" },
	{ 'V', EADISP_EFFECT_NONE,		"DRST",		"b" },
	{ 'V', EADISP_EFFECT_ANALOG_SCAN,	"A",		"b" },
	{ 'V', EADISP_EFFECT_NONE,		"BFW",		"bb" },
	{ 'V', EADISP_EFFECT_NONE,		"GZ",		"bbb" },
	{ 'V', EADISP_EFFECT_NONE,		"K",		"bbbb" },
	{ 'V', EADISP_EFFECT_ANALOG_WRITE,	"O",		"bbbb" },
	{ 'V', EADISP_EFFECT_NONE,		"@",		"bw" },
	{ 'V', EADISP_EFFECT_NONE,		"E",		"bs" },
	{ 'V', EADISP_EFFECT_NONE,		"U",		"bt" },
	{ 'X', EADISP_EFFECT_NONE,		"",		"b" },
	{ 'Y', EADISP_EFFECT_NONE,		"@NP",		"" },
	{ 'Y', EADISP_EFFECT_NONE,		"ABLRS",	"b" },
	{ 'Y', EADISP_EFFECT_BRIGHTNESS,	"H",		"b" },
	{ 'Y', EADISP_EFFECT_PORT_INVERT,	"I",		"b" },
	{ 'Y', EADISP_EFFECT_PIN_MASK,		"M",		"b" },
	{ 'Y', EADISP_EFFECT_PIN_WRITE,		"W",		"bb" },
	{ 'Y', EADISP_EFFECT_NONE,		"D",		"bbb" },
	{ 'Y', EADISP_EFFECT_PWM,		"O",		"bwbb" },
	{ 'Z', EADISP_EFFECT_NONE,		"BFJVWY",	"b" },
	{ 'Z', EADISP_EFFECT_NONE,		"Z",		"bb" },
	{ 'Z', EADISP_EFFECT_NONE,		"CLR",		"bbs" },
	{ 'Z', EADISP_EFFECT_NONE,		"T",		"s" },
	{ '+', EADISP_EFFECT_I2C,		"I",		"bb" },
	{ '+', EADISP_EFFECT_SERIAL,		"R",		"lbb" },
	{ '+', EADISP_EFFECT_SPI,		"S",		"bbb" },
	{ }
};

#define T	EADISP_TEMPLATE

const struct eadisp_dialect eadisp_plug_dialect = {
	.ops = {
		[EADISP_OP_ECHO]	 = T("\eSB%b1"),
		[EADISP_OP_VERSION]	 = T("\eSV"),
		[EADISP_OP_INFO]	 = T("\eSI"),
		[EADISP_OP_PROJECT]	 = T("\eSJ"),
		[EADISP_OP_TAKE_OVER]	 = T("\eMS\0"		/* macro processes */
					     "\eNA"		/* an open menu */
					     "\eAL\0\0\eAA\1"	/* touch keys */
					     "\eYA\0\eYI\0"	/* port macros, inverted inputs */
					     "\eVA\0"		/* analog macros */
					     "\eDZ\0\0"		/* screensaver */
					     "\eQZ\0"		/* blinking */
					     "\eTC\0\eTA"	/* terminal */
					     "\eDN\eDO\0"	/* clipboard view, orientation */
					     "\eYL\1"),
		[EADISP_OP_HAND_BACK]	 = T("\eAL\0\0\eQZ\6\eGV\1\eUV\4\eTE\f"),
		[EADISP_OP_INPUTS]	 = T("\eYA\1"),
		[EADISP_OP_LEAVE]	 = T("\eTC\1"),
		[EADISP_OP_CLEAR]	 = T("\eDL"),
		[EADISP_OP_DISPLAY_ON]	 = T("\eDE"),
		[EADISP_OP_DISPLAY_OFF]	 = T("\eDA"),
		[EADISP_OP_TERMINAL]	 = T("\eDL\eTE\f\eTC\1"),
		[EADISP_OP_CURSOR]	 = T("\eTP%b1%b2"),
		[EADISP_OP_TOUCH_ON]	 = T("\eAL\0\0\eAH\0\0%b1%b2"),
		[EADISP_OP_TOUCH_OFF]	 = T("\eAL\0\0"),
		[EADISP_OP_PORT_READ]	 = T("\eYR\0"),
		[EADISP_OP_PORT_SCAN]	 = T("\eYA%b1"),
		[EADISP_OP_PORT_WRITE]	 = T("\eYW\0%b1"),
		[EADISP_OP_PIN_WRITE]	 = T("\eYW%b1%b2"),
		[EADISP_OP_PIN_MASK]	 = T("\eYM%b1"),
		[EADISP_OP_PWM]		 = T("\eYO\0%w1%b2%b3"),
		[EADISP_OP_ANALOG_SCAN]	 = T("\eVA%b1"),
		[EADISP_OP_ANALOG_READ]	 = T("\eVD%b1"),
		[EADISP_OP_ANALOG_WRITE] = T("\eVO\x80%b1\0\0"),
		[EADISP_OP_BRIGHTNESS]	 = T("\eYH%b1"),
		/*
		 * The first stage leaves the brightness alone, so the second is right
		 * whichever it is a share of. Only touch wakes it: the link is never idle.
		 */
		[EADISP_OP_DIM_ON]	 = T("\eDZ\1\1\eDW\1\0\x64%w1%b2\eDY\1"),
		[EADISP_OP_DIM_OFF]	 = T("\eDZ\0\0"),
		[EADISP_OP_BUZZER]	 = T("\eYS%b1"),
	},
	.draw = &eadisp_plug_draw,
	.replies = eadisp_plug_replies,
	.syntax = eadisp_plug_syntax,
	.framed = true,
	.stale_version = " V1.0",
	.reply_size = 64,
	.has_controls = true,
	.cell_width = 8,
	.cell_height = 8,
	.last_glyph = 0xff,
	.scrolls = true,
};
