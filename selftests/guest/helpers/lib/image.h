/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures in memory and as PBM or PPM. Every error ends the program. */
#ifndef IMAGE_H
#define IMAGE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

struct image {
	unsigned int width, height;
	uint32_t *pixels;	/* 0xRRGGBB */
};

void image_resize(struct image *image, unsigned int width, unsigned int height);

/* Reads the next picture of a sequence; false at its end. */
bool image_read(struct image *image, FILE *file);
void image_write(const struct image *image, FILE *file);

/* Stores it as XRGB8888, RGB565 or R1, chosen by @bpp, with rows @pitch bytes apart. */
void image_pack(const struct image *image, void *buffer, unsigned int bpp, size_t pitch);

#endif
