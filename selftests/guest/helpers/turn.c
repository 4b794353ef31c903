// SPDX-License-Identifier: GPL-2.0
/* Turns each picture of a sequence counter-clockwise. */
#include <err.h>
#include <stdlib.h>

#include "lib/image.h"

/* The right column becomes the top row. */
static void quarter_turn(const struct image *from, struct image *to)
{
	image_resize(to, from->height, from->width);
	for (unsigned int y = 0; y < to->height; y++)
		for (unsigned int x = 0; x < to->width; x++)
			to->pixels[y * to->width + x] = from->pixels[(x + 1) * from->width - 1 - y];
}

int main(int argc, char **argv)
{
	struct image image[2] = {};
	unsigned int turns;

	if (argc != 2)
		errx(2, "usage: turn DEGREES <FILE");
	turns = atoi(argv[1]) / 90;

	while (image_read(&image[0], stdin)) {
		for (unsigned int i = 0; i < turns; i++)
			quarter_turn(&image[i % 2], &image[!(i % 2)]);
		image_write(&image[turns % 2], stdout);
	}
	return 0;
}
