// SPDX-License-Identifier: GPL-2.0
/* Choose a palette by cutting the most varied group of pixels in two, again and again. */

#include "palette.h"

/**
 * struct group - pixels that get one colour
 * @pixels: the first
 * @count: how many
 * @spread: their error along the channel in which they differ most
 * @mask: that channel's bits in a pixel
 * @middle: its mean, in the same bits
 * @colour: their mean
 */
struct group {
	u16 *pixels;
	unsigned int count;
	int spread;
	u16 mask;
	u16 middle;
	u16 colour;
};

static void consider(struct group *g, unsigned int sum, unsigned int squares, u16 mask,
		     unsigned int unit)
{
	int spread = squares - sum * sum / g->count;

	if (spread > g->spread) {
		g->spread = spread;
		g->mask = mask;
		g->middle = sum * unit / 2 / g->count;
	}
}

static struct group describe(u16 *pixels, unsigned int count)
{
	struct group g = { .pixels = pixels, .count = count };
	struct eadisp_rgb sum = {}, squares = {};
	unsigned int i;

	for (i = 0; i < count; i++) {
		struct eadisp_rgb c = eadisp_rgb(pixels[i]);

		eadisp_rgb_add(&sum, c);
		eadisp_rgb_add(&squares, (struct eadisp_rgb){ c.r * c.r, c.g * c.g, c.b * c.b });
	}
	consider(&g, sum.r, squares.r, 0xf800, 1 << 11);
	consider(&g, sum.g, squares.g, 0x07e0, 1 << 6);
	consider(&g, sum.b, squares.b, 0x001f, 1);
	g.colour = eadisp_rgb_mean(sum, count);
	return g;
}

/* Neither half is empty, since the mean of unequal values lies below the largest. */
static void cut(struct group *g, struct group *upper)
{
	unsigned int low = 0, i;

	for (i = 0; i < g->count; i++) {
		if ((g->pixels[i] & g->mask) <= g->middle) {
			swap(g->pixels[i], g->pixels[low]);
			low++;
		}
	}
	*upper = describe(g->pixels + low, g->count - low);
	*g = describe(g->pixels, low);
}

/**
 * eadisp_palette_choose() - give a stamp its colours
 * @stamp: takes them, and tells how many it may have
 * @pixels: those to stand for, which are shuffled
 * @count: 1 to 1024
 * @min_gain: the error that one more colour must take away
 *
 * Return: about how many instructions that took.
 */
int eadisp_palette_choose(struct eadisp_stamp *stamp, u16 *pixels, unsigned int count, int min_gain)
{
	struct group groups[EADISP_STAMP_COLOURS];
	unsigned int colours, i;
	int work = 30 * count;

	groups[0] = describe(pixels, count);
	for (colours = 1; colours < stamp->colours; colours++) {
		struct group *widest = groups;

		for (i = 1; i < colours; i++)
			if (groups[i].spread > widest->spread)
				widest = &groups[i];
		if (widest->spread <= min_gain)
			break;
		work += 300 + 40 * widest->count;
		cut(widest, &groups[colours]);
	}

	stamp->colours = colours;
	for (i = 0; i < colours; i++)
		stamp->palette[1 + i] = groups[i].colour;
	return work;
}

/* Which of @palette is nearest to @pixel, and with what @error */
unsigned int eadisp_palette_nearest(const struct eadisp_rgb *palette, unsigned int colours,
				    u16 pixel, int *error)
{
	struct eadisp_rgb c = eadisp_rgb(pixel);
	unsigned int best = UINT_MAX, i;

	for (i = 0; i < colours; i++)
		best = min(best, eadisp_rgb_error(c, palette[i]) * 16 + i);
	*error = best / 16;
	return best % 16;
}
