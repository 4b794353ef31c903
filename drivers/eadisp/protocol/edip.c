// SPDX-License-Identifier: GPL-2.0
/*
 * The dialect of the monochrome eDIPs, as far as the PLUG has inherited it:
 * picture and touch. Their own datasheets were not at hand.
 */

#include "dialect.h"
#include "plug-draw.h"
#include "reply.h"

static const struct eadisp_reply_form eadisp_edip_replies[] = {
	{ 'H',  3,  3, EADISP_REPLY_TOUCH },
	{ 'I', 14, 21, EADISP_REPLY_INFO },
	{ 'P',  1,  1, EADISP_REPLY_OTHER },
	{ 'U',  0,  0, EADISP_REPLY_HARDCOPY },
	{ 'V',  0, 64, EADISP_REPLY_VERSION },
	{ }
};

#define T	EADISP_TEMPLATE

const struct eadisp_dialect eadisp_edip_dialect = {
	.ops = {
		[EADISP_OP_ECHO]	= T("\eSB%b1"),
		[EADISP_OP_VERSION]	= T("\eSV"),
		[EADISP_OP_INFO]	= T("\eSI"),
		[EADISP_OP_TAKE_OVER]	= T("\eMS\0\eAL\0\0\eAA\1\eQZ\0\eTC\0\eTA\eDN"),
		[EADISP_OP_HAND_BACK]	= T("\eAL\0\0\eQZ\6\eTE\f"),
		[EADISP_OP_CLEAR]	= T("\eDL"),
		[EADISP_OP_DISPLAY_ON]	= T("\eDE"),
		[EADISP_OP_DISPLAY_OFF]	= T("\eDA"),
		[EADISP_OP_TOUCH_ON]	= T("\eAL\0\0\eAH\0\0%b1%b2"),
		[EADISP_OP_TOUCH_OFF]	= T("\eAL\0\0"),
	},
	.draw = &eadisp_edip_draw,
	.replies = eadisp_edip_replies,
	.framed = true,
	.reply_size = 64,
	.acks_deselect = true,
	.may_lack_settings = true,
};
