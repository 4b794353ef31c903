// SPDX-License-Identifier: GPL-2.0
/* The dialect of the GE units, from the datasheet of the GE120-5NV24. They never answer. */

#include "command.h"
#include "dialect.h"
#include "ge-draw.h"

static const struct eadisp_syntax eadisp_ge_syntax[] = {
	{ 'A', EADISP_EFFECT_NONE,	"",	"bbb" },
	{ 'D', EADISP_EFFECT_NONE,	"ILS",	"" },
	{ 'E', EADISP_EFFECT_NONE,	"",	"be" },
	{ 'F', EADISP_EFFECT_FONT,	"",	"bbb" },
	{ 'G', EADISP_EFFECT_NONE,	"",	"bbbb" },
	{ 'I', EADISP_EFFECT_NONE,	"",	"bbbb" },
	{ 'K', EADISP_EFFECT_CONTRAST,	"",	"b" },
	{ 'L', EADISP_EFFECT_NONE,	"",	"bbbb" },
	{ 'M', EADISP_EFFECT_NONE,	"",	"bbbbb" },
	{ 'O', EADISP_EFFECT_NONE,	"",	"bbbbb" },
	{ 'P', EADISP_EFFECT_NONE,	"",	"bb" },
	{ 'R', EADISP_EFFECT_NONE,	"",	"bbbb" },
	{ 'S', EADISP_EFFECT_NONE,	"",	"bbbb" },
	{ 'T', EADISP_EFFECT_NONE,	"R",	"bb" },
	{ 'U', EADISP_EFFECT_NONE,	"",	"bbv" },
	{ 'V', EADISP_EFFECT_NONE,	"",	"b" },
	{ 'W', EADISP_EFFECT_NONE,	"",	"bb" },
	{ 'Y', EADISP_EFFECT_PIN_WRITE,	"",	"bb" },
	{ 'Z', EADISP_EFFECT_NONE,	"",	"bbs" },
	{ }
};

#define T	EADISP_TEMPLATE

/* Pins are written one by one: after a lost 'Y', a byte of levels would run as a command. */
const struct eadisp_dialect eadisp_ge_dialect = {
	.ops = {
		[EADISP_OP_TAKE_OVER]	= T("V\1"),
		[EADISP_OP_HAND_BACK]	= T("V\1"),
		[EADISP_OP_CLEAR]	= T("DL"),
		[EADISP_OP_PIN_WRITE]	= T("Y%b1%b2"),
		[EADISP_OP_CONTRAST]	= T("K%b1"),
	},
	.draw = &eadisp_ge_draw,
	.syntax = eadisp_ge_syntax,
	.bare = true,
};

/* The larger units store images in rows. Only their picture is known. */
const struct eadisp_dialect eadisp_ge_rows_dialect = {
	.ops = {
		[EADISP_OP_TAKE_OVER]	= T("V\1"),
		[EADISP_OP_HAND_BACK]	= T("V\1"),
		[EADISP_OP_CLEAR]	= T("DL"),
	},
	.draw = &eadisp_ge_rows_draw,
	.bare = true,
};
