// SPDX-License-Identifier: GPL-2.0
/* Puts the PPM frames of stdin side by side, and writes them to stdout as a PNG. */

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "../../userspace/common/png.h"
#include "../guest/helpers/lib/image.h"

#define MAX_FRAMES	8
#define GAP		8
#define GAP_GREY	0x60

int main(void)
{
	static struct image frames[MAX_FRAMES];
	unsigned int count = 0, width = 0, left = 0;
	uint8_t *pixels;

	while (count < MAX_FRAMES && image_read(&frames[count], stdin)) {
		if (frames[count].height != frames->height)
			errx(1, "a frame has another height");
		width += frames[count++].width + GAP;
	}
	if (!count)
		errx(1, "there is no frame");
	width -= GAP;

	pixels = malloc(3 * width * frames->height);
	if (!pixels)
		err(1, "pixels");
	memset(pixels, GAP_GREY, 3 * width * frames->height);
	for (const struct image *f = frames; f < frames + count; left += f->width + GAP, f++)
		for (unsigned int i = 0; i < 3 * f->width * f->height; i++)
			pixels[3 * (i / 3 / f->width * width + left) + i % (3 * f->width)] =
				f->pixels[i / 3] >> (16 - i % 3 * 8);

	if (png_write(stdout, pixels, width, frames->height, PNG_RGB, 1) || fflush(stdout))
		err(1, "stdout");
	return 0;
}
