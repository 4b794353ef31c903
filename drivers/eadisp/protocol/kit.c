// SPDX-License-Identifier: GPL-2.0
/* The dialect of the KIT129. Its replies are bare bytes, so it has no table of them. */

#include "command.h"
#include "dialect.h"
#include "kit-draw.h"

static const struct eadisp_syntax eadisp_kit_syntax[] = {
	{ 'B', EADISP_EFFECT_NONE,		"LORU",	"bbbbbbbb" },
	{ 'B', EADISP_EFFECT_NONE,		"",	"bb" },
	{ 'D', EADISP_EFFECT_NONE,		"AEILRS", "" },
	{ 'F', EADISP_EFFECT_NONE,		"T",	"b" },
	{ 'F', EADISP_EFFECT_NONE,		"",	"bbb" },
	{ 'G', EADISP_EFFECT_NONE,		"",	"bbbb" },
	{ 'H', EADISP_EFFECT_LONG_REPLY,	"",	"bbbb" },
	{ 'J', EADISP_EFFECT_NONE,		"",	"b" },
	{ 'K', EADISP_EFFECT_SERIAL,		"ADS",	"b" },
	{ 'L', EADISP_EFFECT_NONE,		"",	"bb" },
	{ 'M', EADISP_EFFECT_MACRO,		"NPT",	"b" },
	{ 'M', EADISP_EFFECT_MACRO,		"AJ",	"bbb" },
	{ 'O', EADISP_EFFECT_NONE,		"",	"bb" },
	{ 'P', EADISP_EFFECT_NONE,		"",	"bb" },
	{ 'Q', EADISP_EFFECT_NONE,		"CZ",	"b" },
	{ 'Q', EADISP_EFFECT_NONE,		"D",	"bbbb" },
	{ 'R', EADISP_EFFECT_NONE,		"ILNRS", "bbbb" },
	{ 'R', EADISP_EFFECT_NONE,		"JMO",	"bbbbb" },
	{ 'S', EADISP_EFFECT_LONG_REPLY,	"",	"N" },
	{ 'T', EADISP_EFFECT_NONE,		"PRW",	"" },
	{ 'T', EADISP_EFFECT_NONE,		"AIMS",	"b" },
	{ 'T', EADISP_EFFECT_NONE,		"HV",	"bbbbs" },
	{ 'U', EADISP_EFFECT_NONE,		"E",	"bbb" },
	{ 'U', EADISP_EFFECT_LONG_REPLY,	"H",	"bbbb" },
	{ 'U', EADISP_EFFECT_NONE,		"L",	"bbv" },
	{ 'V', EADISP_EFFECT_NONE,		"",	"b" },
	{ 'W', EADISP_EFFECT_NONE,		"",	"bb" },
	{ 'X', EADISP_EFFECT_PAUSE,		"",	"b" },
	{ 'Y', EADISP_EFFECT_NONE,		"ALR",	"b" },
	{ 'Y', EADISP_EFFECT_PORT_INVERT,	"I",	"b" },
	{ 'Y', EADISP_EFFECT_PIN_MASK,		"M",	"b" },
	{ 'Y', EADISP_EFFECT_PIN_WRITE,		"W",	"bb" },
	{ 'Z', EADISP_EFFECT_NONE,		"LMORUZ", "bbs" },
	{ }
};

#define T	EADISP_TEMPLATE

const struct eadisp_dialect eadisp_kit_dialect = {
	.ops = {
		[EADISP_OP_ECHO]	 = T("\eS%b1"),
		[EADISP_OP_TAKE_OVER]	 = T("\eQC\0\eQZ\0"	/* cursor, flashing area */
					     "\eTA\0"		/* the keys, and their macros */
					     "\eTI\0\eTS\0"	/* no key inverts or beeps */
					     "\eYA\0\eYI\0"	/* port macros, inverted inputs */
					     "\eV\1"),
		[EADISP_OP_HAND_BACK]	 = T("\eTA\0"),
		/* Not ESC Y A 1, which would run a port macro at once */
		[EADISP_OP_INPUTS]	 = T("\eTA\1"),
		[EADISP_OP_LEAVE]	 = T("\eTA\1\eQC\1"),
		[EADISP_OP_CLEAR]	 = T("\eDL"),
		[EADISP_OP_DISPLAY_ON]	 = T("\eDE"),
		[EADISP_OP_DISPLAY_OFF]	 = T("\eDA"),
		[EADISP_OP_TERMINAL]	 = T("\eFT\3\eL\4\1\eDL\f\eQC\1"),
		[EADISP_OP_CURSOR]	 = T("\eO%b1%b2"),
		[EADISP_OP_PORT_READ]	 = T("\eYR\0"),
		[EADISP_OP_PIN_WRITE]	 = T("\eYW%b1%b2"),
		[EADISP_OP_PIN_MASK]	 = T("\eYM%b2"),
		[EADISP_OP_BRIGHTNESS]	 = T("\eYL%b1"),
		[EADISP_OP_BUZZER]	 = T("\eJ%b1"),
		[EADISP_OP_KEY_READ]	 = T("\eTW"),
		[EADISP_OP_KEY_CODE]	 = T("\eTH%b1%b1%b2\0\0"),
		[EADISP_OP_KEYS_ON]	 = T("\eTA\2"),
		[EADISP_OP_KEYS_OFF]	 = T("\eTA\0"),
		[EADISP_OP_KEYS_RESET]	 = T("\eTP"),
		[EADISP_OP_SELECT]	 = T("\eKS%b1"),
		[EADISP_OP_DESELECT_ALL] = T("\eKD\xff"),
		[EADISP_OP_READDRESS]	 = T("\eKA%b1"),
	},
	.draw = &eadisp_kit_draw,
	.syntax = eadisp_kit_syntax,
	.cell_width = 6,
	.cell_height = 8,
	.last_glyph = 0x9a,
};
