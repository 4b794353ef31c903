// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing on the KIT129. None of these steps depends on a mode.
 *
 * With ESC kept out of all parameters, a lost byte can only make a command of an
 * ESC that was sent as one. The letter after it is then R, U, L, S or I, none
 * of which reaches a pin. That is why ESC P x y is not used: x could be 'Y'.
 */

#include "bitmap.h"
#include "kit-draw.h"

static void kit_image(struct eadisp_pen *pen, const struct eadisp_rect *r, u32 form)
{
	eadisp_pen_command(pen, 'U', 'L');
	eadisp_bitmap_stripes(pen, r);
}

/* The datasheet's table says ESC U H, and its text ESC H. */
static size_t kit_hardcopy_request(u8 *buf, const struct eadisp_rect *area, u32 steps)
{
	size_t len = eadisp_bitmap_request(buf, area, steps);

	if (steps & EADISP_QUIRK_HARDCOPY)
		memmove(buf + 1, buf + 2, --len - 1);
	return len;
}

static int kit_hardcopy_length(const u8 *reply, size_t len)
{
	return eadisp_bitmap_length(reply, len, true);
}

static int kit_hardcopy_decode(const u8 *reply, size_t len, const struct eadisp_rect *area,
			       u32 steps, struct eadisp_picture *pic)
{
	return eadisp_bitmap_decode(reply, len, true, area, pic);
}

static const struct eadisp_encoder kit_encoder = {
	.fill_cost = 7,
	.invert_cost = 7,
	.image_cost = 7,
	.y_shift = 3,
	.max_side = 255,
	.min_payload = 12,
	.taboo = EADISP_PEN_ESC,
	.quirks = EADISP_QUIRK_HARDCOPY,
	.fill = eadisp_bitmap_fill,
	.invert = eadisp_bitmap_invert,
	.fit = eadisp_bitmap_fit,
	.image = kit_image,
};

const struct eadisp_draw_ops eadisp_kit_draw = {
	.bpp = 1,
	.steps = EADISP_BITMAP_STEPS,
	.encoder = &kit_encoder,
	.hardcopy_request = kit_hardcopy_request,
	.hardcopy_length = kit_hardcopy_length,
	.hardcopy_decode = kit_hardcopy_decode,
};
