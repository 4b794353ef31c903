// SPDX-License-Identifier: GPL-2.0
/* Prints the tour's picture as a PPM: shaded waves that rise to the right. */
#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "lib/image.h"

#define WAVES 3

/* Two parabolas make a passable sine: -1 to 1, with a period of 1. */
static double swell(double phase)
{
	double t = 2 * (phase - (int)phase);

	return t < 1 ? 4 * t * (1 - t) : 4 * (t - 1) * (t - 2);
}

/* The height of a wave's crest from the top; both it and @x are fractions of the panel. */
static double crest(int wave, double x)
{
	return 0.62 + 0.16 * wave - 0.27 * x + 0.075 * swell((1.6 + 0.45 * wave) * x + 0.37 * wave);
}

static uint32_t shade(int wave, double light, unsigned int x, unsigned int y, bool mono)
{
	static const uint8_t threshold[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 }
	};
	static const uint8_t tint[WAVES][3] = {
		{ 255, 170, 40 }, { 230, 60, 120 }, { 40, 150, 255 }
	};
	uint32_t rgb = 0;

	if (mono)
		return light * light * 16 > threshold[y % 4][x % 4] + 0.5 ? 0xffffff : 0;
	for (int i = 0; i < 3; i++)
		rgb = rgb << 8 | (uint8_t)(tint[wave][i] * light);
	return rgb;
}

int main(int argc, char **argv)
{
	struct image image = {};
	uint32_t *pixel;

	if (argc != 4)
		errx(2, "usage: waves WIDTH HEIGHT mono|colour");
	image_resize(&image, atoi(argv[1]), atoi(argv[2]));

	pixel = image.pixels;
	for (unsigned int y = 0; y < image.height; y++) {
		for (unsigned int x = 0; x < image.width; x++, pixel++) {
			*pixel = 0;
			for (int wave = 0; wave < WAVES; wave++) {
				double depth = (double)y / image.height -
					       crest(wave, (double)x / image.width);

				if (depth >= 0)
					*pixel = shade(wave, 1 / (1 + 90 * depth * depth), x, y,
						       !strcmp(argv[3], "mono"));
			}
		}
	}
	image_write(&image, stdout);
	return 0;
}
