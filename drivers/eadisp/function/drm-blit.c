// SPDX-License-Identifier: GPL-2.0
/*
 * From a framebuffer to the panel's own pixels. DRM's format helpers neither
 * rotate nor take RGB565 to one bit, and allocate on older kernels.
 */

#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "../paint/picture.h"
#include "drm-blit.h"
#include "drm-greys.h"

#define EADISP_WHITE	0xffffff

/* Return: pixel @x of @row as 0xRRGGBB. DRM's formats are little-endian. */
static u32 eadisp_blit_read(const u8 *row, unsigned int x, u32 format)
{
	u32 v, r, g, b;

	switch (format) {
	case DRM_FORMAT_XRGB8888:
		return row[4 * x + 2] << 16 | row[4 * x + 1] << 8 | row[4 * x];
	case DRM_FORMAT_RGB565:
		v = row[2 * x + 1] << 8 | row[2 * x];
		r = v >> 11;
		g = v >> 5 & 0x3f;
		b = v & 0x1f;
		return (r << 3 | r >> 2) << 16 | (g << 2 | g >> 4) << 8 | (b << 3 | b >> 2);
	default:
		return row[x / 8] & 0x80 >> x % 8 ? EADISP_WHITE : 0;
	}
}

/* Where a pixel of the framebuffer goes on the panel, and the way to its right neighbour */
struct eadisp_blit_walk {
	unsigned int x, y;
	int dx, dy;
};

static struct eadisp_blit_walk eadisp_blit_turn(const struct eadisp_blit_target *to,
						unsigned int x, unsigned int y)
{
	unsigned int right = to->picture->width - 1, bottom = to->picture->height - 1;

	switch (to->rotation) {
	case 90:
		return (struct eadisp_blit_walk){ y, bottom - x, 0, -1 };
	case 180:
		return (struct eadisp_blit_walk){ right - x, bottom - y, -1, 0 };
	case 270:
		return (struct eadisp_blit_walk){ right - y, x, 0, 1 };
	default:
		return (struct eadisp_blit_walk){ x, y, 1, 0 };
	}
}

static void eadisp_blit_mono(const struct eadisp_blit_target *to, struct eadisp_blit_walk at,
			     const u8 *row, int x, int end, u32 format)
{
	for (; x < end; x++, at.x += at.dx, at.y += at.dy) {
		u32 rgb = eadisp_blit_read(row, x, format);

		eadisp_greys_put(to->greys, to->picture, at.x, at.y,
				 eadisp_luma(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff) / 1000);
	}
}

static __always_inline void eadisp_blit_colour(struct eadisp_picture *to,
					       struct eadisp_blit_walk at, const u8 *row, int x,
					       int end, u32 format)
{
	u16 *pixel = (u16 *)eadisp_picture_row(to, at.y) + at.x;
	int step = at.dy * (int)to->width + at.dx;

	for (; x < end; x++, pixel += step) {
		u32 rgb = eadisp_blit_read(row, x, format);

		*pixel = (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
	}
}

/**
 * eadisp_blit() - convert and rotate a part of the picture
 * @to: the panel
 * @fb: the framebuffer
 * @pixels: its first pixel
 * @view: the part of @fb that fills the screen
 * @clip: the part of @view that has changed
 */
void eadisp_blit(const struct eadisp_blit_target *to, const struct drm_framebuffer *fb,
		 const void *pixels, const struct drm_rect *view, const struct drm_rect *clip)
{
	u32 format = fb->format->format;
	int y;

	for (y = clip->y1; y < clip->y2; y++) {
		const u8 *row = pixels + (size_t)y * fb->pitches[0];
		struct eadisp_blit_walk at;

		/* The link waits meanwhile, so the usual format gets a loop of its own. */
		at = eadisp_blit_turn(to, clip->x1 - view->x1, y - view->y1);
		if (to->greys)
			eadisp_blit_mono(to, at, row, clip->x1, clip->x2, format);
		else if (format == DRM_FORMAT_XRGB8888)
			eadisp_blit_colour(to->picture, at, row, clip->x1, clip->x2,
					   DRM_FORMAT_XRGB8888);
		else
			eadisp_blit_colour(to->picture, at, row, clip->x1, clip->x2, format);
	}
}

void eadisp_blit_black(const struct eadisp_blit_target *to)
{
	struct eadisp_picture *pic = to->picture;
	unsigned int x, y;

	if (!to->greys) {
		memset(pic->data, 0, (size_t)pic->pitch * pic->height);
		return;
	}

	for (y = 0; y < pic->height; y++)
		for (x = 0; x < pic->width; x++)
			eadisp_greys_put(to->greys, pic, x, y, 0);
}
