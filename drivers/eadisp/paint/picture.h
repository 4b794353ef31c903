/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in a panel's own pixel format, and rectangles on them. */
#ifndef EADISP_PICTURE_H
#define EADISP_PICTURE_H

#include <linux/kernel.h>
#include <linux/types.h>

/* Pixels of the widest or tallest picture */
#define EADISP_MAX_SIDE	1024

struct eadisp_rect {
	u16 x, y, w, h;
};

/**
 * struct eadisp_picture - pixels, top row first
 * @width: in pixels
 * @height: in pixels
 * @bpp: 1 (leftmost pixel in the highest bit, a set bit is a set pixel) or
 *	16 (RGB565 in the CPU's byte order)
 * @pitch: bytes from one row to the next
 * @data: the rows, aligned to a pixel
 */
struct eadisp_picture {
	unsigned int width;
	unsigned int height;
	unsigned int bpp;
	unsigned int pitch;
	void *data;
};

static inline size_t eadisp_picture_size(unsigned int width, unsigned int height,
					 unsigned int bpp)
{
	return (size_t)DIV_ROUND_UP(width * bpp, 8) * height;
}

/* @data holds eadisp_picture_size() bytes. */
static inline void eadisp_picture_init(struct eadisp_picture *pic, unsigned int width,
				       unsigned int height, unsigned int bpp, void *data)
{
	pic->width = width;
	pic->height = height;
	pic->bpp = bpp;
	pic->pitch = DIV_ROUND_UP(width * bpp, 8);
	pic->data = data;
}

static inline bool eadisp_picture_holds(const struct eadisp_picture *pic,
					const struct eadisp_rect *r)
{
	return (unsigned int)r->x + r->w <= pic->width && (unsigned int)r->y + r->h <= pic->height;
}

static inline void *eadisp_picture_row(const struct eadisp_picture *pic, unsigned int y)
{
	return (u8 *)pic->data + (size_t)y * pic->pitch;
}

static inline u16 eadisp_picture_get(const struct eadisp_picture *pic, unsigned int x,
				     unsigned int y)
{
	const void *row = eadisp_picture_row(pic, y);

	if (pic->bpp == 16)
		return ((const u16 *)row)[x];
	return ((const u8 *)row)[x / 8] >> (7 - x % 8) & 1;
}

static inline void eadisp_picture_put(struct eadisp_picture *pic, unsigned int x, unsigned int y,
				      u16 value)
{
	void *row = eadisp_picture_row(pic, y);

	if (pic->bpp == 16)
		((u16 *)row)[x] = value;
	else if (value)
		((u8 *)row)[x / 8] |= 0x80 >> x % 8;
	else
		((u8 *)row)[x / 8] &= ~(0x80 >> x % 8);
}

#endif
