/* SPDX-License-Identifier: GPL-2.0 */
/* Colours as points in space. Errors are squared distances, with 6 bits for each axis. */
#ifndef EADISP_RGB_H
#define EADISP_RGB_H

#include <linux/types.h>

/* What a pixel is charged when nobody knows what it shows: as if it were half the range off */
#define EADISP_UNKNOWN_ERROR	(3 * 32 * 32)

/* One colour, or the sum of several */
struct eadisp_rgb {
	int r, g, b;
};

static inline struct eadisp_rgb eadisp_rgb(u16 pixel)
{
	return (struct eadisp_rgb){ pixel >> 10 & 62, pixel >> 5 & 63, pixel << 1 & 62 };
}

/* The pixel that is nearest to the mean of @count colours */
static inline u16 eadisp_rgb_mean(struct eadisp_rgb sum, unsigned int count)
{
	return (sum.r + count) / (2 * count) << 11 | (sum.g + count / 2) / count << 5 |
	       (sum.b + count) / (2 * count);
}

/* A pixel with room between its channels, so that up to 32 can be added in one word */
static inline u32 eadisp_spread(u16 pixel)
{
	return pixel * 0x10001U & 0x07e0f81f;
}

/* The pixel that is nearest to the mean of 1 << @shift such words */
static inline u16 eadisp_spread_mean(u32 sum, unsigned int shift)
{
	sum = (sum + eadisp_spread(0x0821) * (1U << shift >> 1)) >> shift & 0x07e0f81f;
	return sum | sum >> 16;
}

static inline u16 eadisp_square_mean(const u16 *pixels, unsigned int pitch)
{
	const u16 *below = pixels + pitch;

	return eadisp_spread_mean(eadisp_spread(pixels[0]) + eadisp_spread(pixels[1]) +
				  eadisp_spread(below[0]) + eadisp_spread(below[1]), 2);
}

static inline void eadisp_rgb_add(struct eadisp_rgb *sum, struct eadisp_rgb c)
{
	sum->r += c.r;
	sum->g += c.g;
	sum->b += c.b;
}

static inline int eadisp_rgb_square(struct eadisp_rgb c)
{
	return c.r * c.r + c.g * c.g + c.b * c.b;
}

static inline int eadisp_rgb_error(struct eadisp_rgb a, struct eadisp_rgb b)
{
	return eadisp_rgb_square((struct eadisp_rgb){ a.r - b.r, a.g - b.g, a.b - b.b });
}

static inline int eadisp_pixel_error(u16 a, u16 b)
{
	return eadisp_rgb_error(eadisp_rgb(a), eadisp_rgb(b));
}

/* How much less wrong a pixel gets if it is painted in @ink */
static inline int eadisp_ink_gain(u16 want, u16 shown, struct eadisp_rgb ink)
{
	return eadisp_pixel_error(want, shown) - eadisp_rgb_error(eadisp_rgb(want), ink);
}

#endif
