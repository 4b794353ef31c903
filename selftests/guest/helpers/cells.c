// SPDX-License-Identifier: GPL-2.0
/*
 * Prints, as a PPM, what a monochrome panel should show for the console in front: in each
 * cell, the brighter of ink and paper is bright. It works from the console's characters,
 * font and palette, and never looks at a framebuffer.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/image.h"

#define GLYPHS		256
#define GLYPH_ROWS	32

static uint8_t glyphs[GLYPHS][GLYPH_ROWS], palette[16][3];
static struct console_font_op font = {
	.op = KD_FONT_OP_GET, .width = 8, .height = GLYPH_ROWS, .charcount = GLYPHS,
	.data = glyphs[0],
};

static struct image image;

/* A cell has blue in its lowest bit, and the palette red. */
static unsigned int luma(unsigned int colour)
{
	const uint8_t *rgb = palette[(colour & 0xa) | (colour & 1) << 2 | (colour & 4) >> 2];

	return 299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2];
}

static void draw_cell(unsigned int column, unsigned int row, uint16_t cell)
{
	unsigned int ink = luma(cell >> 8 & 0xf), paper = luma(cell >> 12);
	uint32_t *corner = image.pixels + row * font.height * image.width + column * font.width;
	bool bright[2] = { paper > ink, ink > paper };

	if (ink == paper) {
		bright[0] = paper >= 128 * 1000;
		bright[1] = bright[0];
	}
	for (unsigned int y = 0; y < font.height; y++)
		for (unsigned int x = 0; x < font.width; x++)
			corner[y * image.width + x] =
				bright[glyphs[cell & 0xff][y] >> (7 - x) & 1] ? 0xffffff : 0;
}

int main(int argc, char **argv)
{
	int tty = open("/dev/tty0", O_RDONLY | O_NOCTTY);
	FILE *screen = fopen("/dev/vcsa", "r");
	struct { uint8_t rows, columns, x, y; } size;
	uint16_t cell;

	if (argc != 3)
		errx(2, "usage: cells WIDTH HEIGHT");
	if (tty < 0 || ioctl(tty, KDFONTOP, &font) || ioctl(tty, GIO_CMAP, palette))
		err(1, "/dev/tty0");
	if (!screen || fread(&size, sizeof(size), 1, screen) != 1)
		err(1, "/dev/vcsa");

	image_resize(&image, atoi(argv[1]), atoi(argv[2]));
	if (size.columns != image.width / font.width || size.rows != image.height / font.height)
		errx(1, "%u by %u cells do not fill the panel", size.columns, size.rows);
	for (unsigned int i = 0; i < image.width * image.height; i++)
		image.pixels[i] = 0;
	for (unsigned int i = 0; i < size.rows * size.columns; i++) {
		if (fread(&cell, sizeof(cell), 1, screen) != 1)
			errx(1, "/dev/vcsa is cut short");
		draw_cell(i % size.columns, i / size.columns, cell);
	}
	image_write(&image, stdout);
	return 0;
}
