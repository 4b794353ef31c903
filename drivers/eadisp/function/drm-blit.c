// SPDX-License-Identifier: GPL-2.0
/*
 * From a framebuffer to the panel's own pixels. DRM's format helpers neither
 * rotate nor take RGB565 to one bit, and allocate on older kernels.
 */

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

static void eadisp_blit_put(const struct eadisp_blit_target *to, unsigned int x, unsigned int y,
			    u32 rgb)
{
	u8 r = rgb >> 16, g = rgb >> 8, b = rgb;

	if (to->greys)
		eadisp_greys_put(to->greys, to->picture, x, y, eadisp_luma(r, g, b) / 1000);
	else
		eadisp_picture_put(to->picture, x, y, (r >> 3) << 11 | (g >> 2) << 5 | b >> 3);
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
	unsigned int right = to->picture->width - 1, bottom = to->picture->height - 1;
	int fx, fy;

	for (fy = clip->y1; fy < clip->y2; fy++) {
		const u8 *row = pixels + (size_t)fy * fb->pitches[0];

		for (fx = clip->x1; fx < clip->x2; fx++) {
			u32 rgb = eadisp_blit_read(row, fx, fb->format->format);
			unsigned int x = fx - view->x1, y = fy - view->y1;

			switch (to->rotation) {
			case 90:
				eadisp_blit_put(to, y, bottom - x, rgb);
				break;
			case 180:
				eadisp_blit_put(to, right - x, bottom - y, rgb);
				break;
			case 270:
				eadisp_blit_put(to, right - y, x, rgb);
				break;
			default:
				eadisp_blit_put(to, x, y, rgb);
				break;
			}
		}
	}
}

void eadisp_blit_black(const struct eadisp_blit_target *to)
{
	unsigned int x, y;

	for (y = 0; y < to->picture->height; y++)
		for (x = 0; x < to->picture->width; x++)
			eadisp_blit_put(to, x, y, 0);
}
