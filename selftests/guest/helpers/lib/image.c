// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdlib.h>

#include "image.h"

#define MAX_SIDE 4096

void image_resize(struct image *image, unsigned int width, unsigned int height)
{
	if (!width || !height || width > MAX_SIDE || height > MAX_SIDE)
		errx(1, "no picture is %ux%u", width, height);
	image->width = width;
	image->height = height;
	image->pixels = reallocarray(image->pixels, width * height, sizeof(*image->pixels));
	if (!image->pixels)
		err(1, "picture");
}

bool image_read(struct image *image, FILE *file)
{
	unsigned int kind, width, height, max = 255;
	uint8_t row[3 * MAX_SIDE];
	uint32_t *pixel;
	int fields;

	fields = fscanf(file, " P%u %u %u", &kind, &width, &height);
	if (fields == EOF)
		return false;
	if (fields != 3 || (kind != 4 && kind != 6) ||
	    (kind == 6 && fscanf(file, "%u", &max) != 1) || max != 255)
		errx(1, "not a binary PBM or 8-bit PPM");
	fgetc(file);
	image_resize(image, width, height);

	pixel = image->pixels;
	for (unsigned int y = 0; y < height; y++) {
		if (fread(row, kind == 4 ? (width + 7) / 8 : 3 * width, 1, file) != 1)
			errx(1, "the picture is cut short");
		for (unsigned int x = 0; x < width; x++) {
			if (kind == 4)
				*pixel++ = row[x / 8] & (0x80 >> x % 8) ? 0 : 0xffffff;
			else
				*pixel++ = row[3 * x] << 16 | row[3 * x + 1] << 8 | row[3 * x + 2];
		}
	}
	return true;
}

void image_write(const struct image *image, FILE *file)
{
	fprintf(file, "P6\n%u %u\n255\n", image->width, image->height);
	for (unsigned int i = 0; i < image->width * image->height; i++)
		for (int shift = 16; shift >= 0; shift -= 8)
			putc_unlocked(image->pixels[i] >> shift, file);
	if (fflush(file))
		err(1, "picture");
}

static void pack_pixel(void *row, unsigned int x, uint32_t rgb, unsigned int bpp)
{
	uint8_t *bits = row;

	if (bpp == 32) {
		/* The unused byte must not matter. */
		((uint32_t *)row)[x] = rgb | 0xa5000000;
	} else if (bpp == 16) {
		((uint16_t *)row)[x] = (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x7e0) | (rgb >> 3 & 0x1f);
	} else {
		bits[x / 8] &= ~(0x80 >> x % 8);
		bits[x / 8] |= (rgb >> 8 & 0x80) >> x % 8;
	}
}

void image_pack(const struct image *image, void *buffer, unsigned int bpp, size_t pitch)
{
	const uint32_t *pixel = image->pixels;

	for (unsigned int y = 0; y < image->height; y++)
		for (unsigned int x = 0; x < image->width; x++)
			pack_pixel((uint8_t *)buffer + y * pitch, x, *pixel++, bpp);
}
