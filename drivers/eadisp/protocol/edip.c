// SPDX-License-Identifier: GPL-2.0
/* The dialects of the monochrome eDIPs */

#include "dialect.h"
#include "plug-draw.h"
#include "reply.h"

static const struct eadisp_reply_form eadisp_edip128_replies[] = {
	{ 'H',  5,   5, EADISP_REPLY_TOUCH },
	{ 'I', 21,  21, EADISP_REPLY_INFO },
	{ 'J',  0, 255, EADISP_REPLY_PROJECT },
	{ 'P',  1,   1, EADISP_REPLY_OTHER },
	{ 'U',  0,   0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0,  64, EADISP_REPLY_VERSION },
	{ }
};

static const struct eadisp_reply_form eadisp_edip240_replies[] = {
	{ 'H',  3,   3, EADISP_REPLY_TOUCH },
	{ 'I', 14,  21, EADISP_REPLY_INFO },
	{ 'U',  0,   0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0,  64, EADISP_REPLY_VERSION },
	{ }
};

#define T	EADISP_TEMPLATE

/* Macro processes, touch keys, blinking, the terminal and the clipboard view */
#define EDIP_TAKE_OVER	"\eMS\0\eAL\0\0\eAA\1\eQZ\0\eTC\0\eTA\eDN"

#define EDIP_OPS \
	[EADISP_OP_ECHO]	= T("\eSB%b1"), \
	[EADISP_OP_VERSION]	= T("\eSV"), \
	[EADISP_OP_INFO]	= T("\eSI"), \
	[EADISP_OP_HAND_BACK]	= T("\eAL\0\0\eQZ\6\eTE\f"), \
	[EADISP_OP_LEAVE]	= T("\eTC\1"), \
	[EADISP_OP_CLEAR]	= T("\eDL"), \
	[EADISP_OP_DISPLAY_ON]	= T("\eDE"), \
	[EADISP_OP_DISPLAY_OFF]	= T("\eDA"), \
	[EADISP_OP_TOUCH_ON]	= T("\eAL\0\0\eAH\0\0%b1%b2"), \
	[EADISP_OP_TOUCH_OFF]	= T("\eAL\0\0")

const struct eadisp_dialect eadisp_edip128_dialect = {
	.ops = {
		EDIP_OPS,
		[EADISP_OP_PROJECT]	= T("\eSJ"),
		/* Also the port macros and the orientation */
		[EADISP_OP_TAKE_OVER]	= T(EDIP_TAKE_OVER "\eYA\0\eDO\0"),
	},
	.draw = &eadisp_edip_draw,
	.replies = eadisp_edip128_replies,
	.framed = true,
	.reply_size = 64,
	.acks_deselect = true,
};

const struct eadisp_dialect eadisp_edip240_dialect = {
	.ops = {
		EDIP_OPS,
		[EADISP_OP_TAKE_OVER]	= T(EDIP_TAKE_OVER),
	},
	.draw = &eadisp_edip_draw,
	.replies = eadisp_edip240_replies,
	.framed = true,
	.reply_size = 64,
	.acks_deselect = true,
};
