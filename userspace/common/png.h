/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_PNG_H
#define EADISP_PNG_H

#include <stdint.h>
#include <stdio.h>

/* The value is the number of bytes in a pixel. */
enum png_format { PNG_GREY = 1, PNG_RGB = 3 };

/*
 * Write @pixels, row by row without padding, as a PNG. Each becomes a square
 * of @scale by @scale. Returns 0, or -1 with errno set.
 */
int png_write(FILE *file, const uint8_t *pixels, unsigned int width, unsigned int height,
	      enum png_format format, unsigned int scale);

#endif
