// SPDX-License-Identifier: GPL-2.0
/*
 * From a framebuffer to the panel's own pixels. DRM's format helpers neither
 * rotate nor take RGB565 to one bit, and allocate on older kernels.
 */

#include <linux/string.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_rect.h>

#include "../core/screen.h"
#include "drm-blit.h"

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

static u16 eadisp_blit_convert(const struct eadisp *ea, unsigned int bpp, u32 rgb)
{
	u32 r = rgb >> 16, g = rgb >> 8 & 0xff, b = rgb & 0xff;

	if (bpp == 16)
		return (r >> 3) << 11 | (g >> 2) << 5 | b >> 3;

	/* BT.601 luma of 128 or more is bright. */
	return (299 * r + 587 * g + 114 * b >= 128 * 1000) ^ ea->screen->invert;
}

/**
 * eadisp_blit() - convert and rotate a part of the picture
 * @ea: the module
 * @to: the whole panel
 * @fb: the framebuffer
 * @pixels: its first pixel
 * @view: the part of @fb that fills the screen
 * @clip: the part of @view that has changed
 */
void eadisp_blit(const struct eadisp *ea, struct eadisp_picture *to,
		 const struct drm_framebuffer *fb, const void *pixels, const struct drm_rect *view,
		 const struct drm_rect *clip)
{
	unsigned int right = to->width - 1, bottom = to->height - 1;
	int fx, fy;

	for (fy = clip->y1; fy < clip->y2; fy++) {
		const u8 *row = pixels + (size_t)fy * fb->pitches[0];

		for (fx = clip->x1; fx < clip->x2; fx++) {
			u32 rgb = eadisp_blit_read(row, fx, fb->format->format);
			u16 value = eadisp_blit_convert(ea, to->bpp, rgb);
			unsigned int x = fx - view->x1, y = fy - view->y1;

			switch (ea->rotation) {
			case 90:
				eadisp_picture_put(to, y, bottom - x, value);
				break;
			case 180:
				eadisp_picture_put(to, right - x, bottom - y, value);
				break;
			case 270:
				eadisp_picture_put(to, right - y, x, value);
				break;
			default:
				eadisp_picture_put(to, x, y, value);
				break;
			}
		}
	}
}

void eadisp_blit_black(const struct eadisp *ea, struct eadisp_picture *to)
{
	memset(to->data, eadisp_blit_convert(ea, to->bpp, 0) ? 0xff : 0, to->pitch * to->height);
}
