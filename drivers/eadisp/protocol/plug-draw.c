// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing on the PLUG and on the monochrome eDIPs, whose commands it inherited.
 *
 * The painter overwrites the clipboard. It sets the zoom, angle, link mode and
 * blink attribute of images to the values after a reset.
 */

#include <linux/errno.h>

#include "bitmap.h"
#include "frame.h"
#include "plug-draw.h"

#define ESC		EADISP_PEN_ESC
#define MODE_REPLACE	4
/* The two lowest bits of each byte stay clear, and DC1 and DC2 each need one. */
#define SAFE_WIDTH	6
/* A hardcopy starts as the command that would draw it: ESC U L x y. */
#define REPLY_HEADER	5

static const u8 setup[] = {
	ESC, 'U', 'Z', 1, 1,
	ESC, 'U', 'W', 0,
	ESC, 'U', 'V', MODE_REPLACE,
	ESC, 'U', 'B', 0,
};

static void plug_copy(struct eadisp_pen *pen, const struct eadisp_move *move)
{
	struct eadisp_rect from = eadisp_move_source(move);

	eadisp_pen_command(pen, 'C', 'S');
	eadisp_bitmap_corners(pen, &from);
	eadisp_pen_command(pen, 'C', 'K');
	eadisp_pen_put(pen, move->to.x);
	eadisp_pen_put(pen, move->to.y);
}

static void plug_image(struct eadisp_pen *pen, const struct eadisp_rect *r, u32 form)
{
	eadisp_pen_command(pen, 'U', 'L');
	eadisp_bitmap_rows(pen, r);
}

static int plug_hardcopy_length(const u8 *reply, size_t len)
{
	int ret;

	if (memcmp(reply, "\033UL", min_t(size_t, len, 3)))
		return -EPROTO;
	if (len < REPLY_HEADER)
		return 0;

	ret = eadisp_bitmap_length(reply + REPLY_HEADER, len - REPLY_HEADER, false);
	return ret > 0 ? REPLY_HEADER + ret : ret;
}

static int plug_hardcopy_decode(const u8 *reply, size_t len, const struct eadisp_rect *area,
				u32 steps, struct eadisp_picture *pic)
{
	if (plug_hardcopy_length(reply, len) <= 0 || reply[3] != area->x || reply[4] != area->y)
		return -EPROTO;
	return eadisp_bitmap_decode(reply + REPLY_HEADER, len - REPLY_HEADER, false, area, pic);
}

const struct eadisp_draw_ops eadisp_plug_draw = {
	.bpp = 1,
	.steps = EADISP_BITMAP_STEPS | EADISP_COPY_STEPS,
	.hardcopy_request = eadisp_bitmap_request,
	.hardcopy_length = plug_hardcopy_length,
	.hardcopy_decode = plug_hardcopy_decode,
	.encoder = &(const struct eadisp_encoder){
		.fill_cost = 7,
		.invert_cost = 7,
		.copy_cost = 12,
		.image_cost = 7,
		.x_shift = 3,
		.max_side = 255,
		.min_payload = 32,
		.safe_width = SAFE_WIDTH,
		.setup = setup,
		.setup_len = sizeof(setup),
		.nests = eadisp_frame_nests,
		.fill = eadisp_bitmap_fill,
		.invert = eadisp_bitmap_invert,
		.copy = plug_copy,
		.fit = eadisp_bitmap_fit,
		.image = plug_image,
	},
};
