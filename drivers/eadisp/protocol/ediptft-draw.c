// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing on the eDIPTFT.
 *
 * The painter redefines colours 19 to 32 and sets the bitmap colours (ESC F U,
 * 1 and 8 after a reset). It sets the zoom, angle, mirroring and transparency of
 * images to the values after a reset.
 */

#include "ediptft-draw.h"
#include "ediptft-ink.h"
#include "frame.h"
#include "g16-decode.h"
#include "g16-encode.h"

#define ESC			EADISP_PEN_ESC
#define TRANSPARENCY_AS_IN_FILE	2
#define ZOOM_COST		5

static const u8 ediptft_setup[] = {
	ESC, 'U', 'Z', 1, 1,
	ESC, 'U', 'W', 0,
	ESC, 'U', 'X', 0,
	ESC, 'U', 'T', TRANSPARENCY_AS_IN_FILE,
};

static void area_command(struct eadisp_pen *pen, u8 letter, const struct eadisp_rect *r)
{
	eadisp_pen_command(pen, 'R', letter);
	eadisp_pen_put16(pen, r->x);
	eadisp_pen_put16(pen, r->y);
	eadisp_pen_put16(pen, eadisp_right(r) - 1);
	eadisp_pen_put16(pen, eadisp_bottom(r) - 1);
}

static void ediptft_fill(struct eadisp_pen *pen, const struct eadisp_rect *r, u16 colour)
{
	u8 number = eadisp_ediptft_ink(pen, colour);

	area_command(pen, 'F', r);
	eadisp_pen_put(pen, number);
}

static void ediptft_invert(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	area_command(pen, 'I', r);
}

static void ediptft_copy(struct eadisp_pen *pen, const struct eadisp_move *move)
{
	struct eadisp_rect from = eadisp_move_source(move);

	area_command(pen, 'C', &from);
	eadisp_pen_put16(pen, move->to.x);
	eadisp_pen_put16(pen, move->to.y);
}

static void set_zoom(struct eadisp_pen *pen, u8 x, u8 y)
{
	eadisp_pen_command(pen, 'U', 'Z');
	eadisp_pen_put(pen, x);
	eadisp_pen_put(pen, y);
}

static unsigned int ediptft_stamp_cost(unsigned int colours, bool zoomed)
{
	return eadisp_g16_stamp_cost(colours) + (zoomed ? 2 * ZOOM_COST : 0);
}

/* A packet runs whole or not at all, so whatever becomes of it, no zoom is left behind. */
static void ediptft_stamp(struct eadisp_pen *pen, struct eadisp_stamp *stamp)
{
	bool zoomed = stamp->zoom_x > 1 || stamp->zoom_y > 1;

	if (zoomed)
		set_zoom(pen, stamp->zoom_x, stamp->zoom_y);
	eadisp_g16_stamp(pen, stamp, pen->config.max_payload - (zoomed ? 2 * ZOOM_COST : 0));
	if (zoomed)
		set_zoom(pen, 1, 1);
}

static size_t ediptft_hardcopy_request(u8 *buf, const struct eadisp_rect *area, u32 steps)
{
	const u16 corners[] = { area->x, area->y, eadisp_right(area) - 1, eadisp_bottom(area) - 1 };
	size_t len = 0, i;

	buf[len++] = ESC;
	buf[len++] = 'U';
	buf[len++] = 'H';
	for (i = 0; i < ARRAY_SIZE(corners); i++) {
		buf[len++] = corners[i] & 0xff;
		buf[len++] = corners[i] >> 8;
	}
	return len;
}

static const struct eadisp_encoder ediptft_encoder = {
	.fill_cost = 12,
	.ink_cost = EDIPTFT_INK_COST,
	.invert_cost = 11,
	.copy_cost = 15,
	.image_cost = G16_OVERHEAD,
	.max_side = EADISP_MAX_SIDE,
	.min_payload = 64,
	.quirks = EADISP_QUIRK_HARDCOPY | EADISP_QUIRK_IMAGE16_SWAPPED |
		  EADISP_QUIRK_IMAGE1_INVERTED,
	.scratch_size = sizeof(struct eadisp_g16),
	.setup = ediptft_setup,
	.setup_len = sizeof(ediptft_setup),
	.nests = eadisp_frame_nests,
	.fill = ediptft_fill,
	.invert = ediptft_invert,
	.copy = ediptft_copy,
	.fit = eadisp_g16_fit,
	.image = eadisp_g16_image,
	.stamp_cost = ediptft_stamp_cost,
	.stamp = ediptft_stamp,
};

const struct eadisp_draw_ops eadisp_ediptft_draw = {
	.bpp = 16,
	.steps = EADISP_ALL_STEPS,
	/* Of G16, only the depths with a palette leave no order of bits or bytes open. */
	.guesses = EADISP_STEP(INVERT) | EADISP_STEP(COPY_BACK) | EADISP_STEP(COPY_FORWARD) |
		   EADISP_STEP(IMAGE1) | EADISP_STEP(TRANSPARENT1) |
		   EADISP_STEP(IMAGE16) | EADISP_STEP(RLE16),
	.encoder = &ediptft_encoder,
	.hardcopy_request = ediptft_hardcopy_request,
	.hardcopy_length = eadisp_g16_length,
	.hardcopy_decode = eadisp_g16_decode,
};
