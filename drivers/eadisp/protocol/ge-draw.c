// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing on the GE units. None of these steps depends on a mode.
 *
 * A command is a bare letter, so after a lost byte any parameter may run as one.
 * Only 'Y' reaches a pin, and it is never sent.
 */

#include "bitmap.h"
#include "ge-draw.h"

static void ge_fill(struct eadisp_pen *pen, const struct eadisp_rect *r, u16 colour)
{
	eadisp_pen_put(pen, colour ? 'S' : 'L');
	eadisp_bitmap_corners(pen, r);
}

static void ge_invert(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	eadisp_pen_put(pen, 'I');
	eadisp_bitmap_corners(pen, r);
}

static void ge_image(struct eadisp_pen *pen, const struct eadisp_rect *r, u32 form)
{
	eadisp_pen_put(pen, 'U');
	if (eadisp_encoder(pen)->y_shift)
		eadisp_bitmap_stripes(pen, r);
	else
		eadisp_bitmap_stacks(pen, r);
}

#define GE_DRAW_OPS(byte_shift) {					\
	.bpp = 1,							\
	.steps = EADISP_BITMAP_STEPS,					\
	.encoder = &(const struct eadisp_encoder){			\
		.fill_cost = 5,						\
		.invert_cost = 5,					\
		.image_cost = 5,					\
		.byte_shift = 3,					\
		.max_side = 255,					\
		.min_payload = 12,					\
		.taboo = 'Y',						\
		.fill = ge_fill,					\
		.invert = ge_invert,					\
		.fit = eadisp_bitmap_fit,				\
		.image = ge_image,					\
	},								\
}

const struct eadisp_draw_ops eadisp_ge_draw = GE_DRAW_OPS(y_shift);
const struct eadisp_draw_ops eadisp_ge_rows_draw = GE_DRAW_OPS(x_shift);
