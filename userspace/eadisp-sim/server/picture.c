// SPDX-License-Identifier: GPL-2.0
/* Picture files. White is lit, so in a PBM a lit pixel is a 0. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "png.h"
#include "server.h"

#define LAST_FRAME	(-1)

static int header_number(FILE *file)
{
	int c, number = 0;

	while (isspace(c = getc(file)) || c == '#')
		if (c == '#')
			while (c != '\n' && c != EOF)
				c = getc(file);
	for (; isdigit(c) && number < 1000000; c = getc(file))
		number = number * 10 + c - '0';
	return number;
}

static uint16_t from_rgb(const uint8_t *rgb, bool colour)
{
	if (colour)
		return (rgb[0] >> 3) << 11 | (rgb[1] >> 2) << 5 | rgb[2] >> 3;
	return 299 * rgb[0] + 587 * rgb[1] + 114 * rgb[2] >= 128000 ? SIM_LIT : SIM_DARK;
}

const char *picture_read(FILE *file, int frame, struct sim *sim, uint16_t *pixels)
{
	int width = sim_get(sim, "width"), height = sim_get(sim, "height"), c;
	bool colour = sim_get(sim, "colour"), bitmap = false;
	uint8_t *data = sim_alloc(3 * width * height);
	const char *error = "it has no such frame";
	size_t row = 0;

	for (int index = 0; frame == LAST_FRAME || index <= frame; index++) {
		while (isspace(c = getc(file)))
			;
		if (c == EOF)
			break;
		error = "not a raw PBM or an 8-bit PPM";
		c = c == 'P' ? getc(file) : 0;
		if (c != '4' && c != '6')
			break;
		bitmap = c == '4';
		if (header_number(file) != width || header_number(file) != height) {
			error = "not the panel's size";
			break;
		}
		if (!bitmap && header_number(file) != 255)
			break;
		row = bitmap ? (width + 7) / 8 : 3 * width;
		if (fread(data, row, height, file) != (size_t)height) {
			error = "cut short";
			break;
		}
		error = index < frame ? "it has no such frame" : NULL;
	}
	for (int y = 0; !error && y < height; y++) {
		for (int x = 0; x < width; x++) {
			if (bitmap)
				*pixels++ = data[y * row + x / 8] << x % 8 & 0x80 ? 0 : SIM_LIT;
			else
				*pixels++ = from_rgb(data + y * row + 3 * x, colour);
		}
	}
	free(data);
	return error;
}

static void to_rgb(uint16_t pixel, uint8_t *rgb)
{
	int red = pixel >> 11, green = pixel >> 5 & 63, blue = pixel & 31;

	rgb[0] = red << 3 | red >> 2;
	rgb[1] = green << 2 | green >> 4;
	rgb[2] = blue << 3 | blue >> 2;
}

static void write_netpbm(FILE *file, bool bitmap, const uint8_t *rgb, int width, int height,
			 int scale)
{
	fprintf(file, bitmap ? "P4\n%d %d\n" : "P6\n%d %d\n255\n", width * scale, height * scale);
	for (int y = 0; y < height * scale; y++) {
		int bits = 0;

		for (int x = 0; x < width * scale; x++) {
			const uint8_t *pixel = rgb + 3 * (y / scale * width + x / scale);

			if (!bitmap) {
				fwrite_unlocked(pixel, 3, 1, file);
				continue;
			}
			bits |= !from_rgb(pixel, false) << (7 - x % 8);
			if (x % 8 == 7 || x == width * scale - 1) {
				putc(bits, file);
				bits = 0;
			}
		}
	}
}

/* Return: whether that failed. */
static bool write_rgb(FILE *file, const char *suffix, const uint16_t *pixels, int width,
		      int height, int scale)
{
	uint8_t *rgb = sim_alloc(3 * width * height);
	bool failed = false;

	for (int i = 0; i < width * height; i++)
		to_rgb(pixels[i], rgb + 3 * i);
	if (!strcasecmp(suffix, ".png"))
		failed = png_write(file, rgb, width, height, PNG_RGB, scale);
	else
		write_netpbm(file, !strcasecmp(suffix, ".pbm"), rgb, width, height, scale);
	free(rgb);
	return failed;
}

const char *picture_write(FILE *file, const char *suffix, struct sim *sim, const uint16_t *pixels,
			  int scale)
{
	int width = sim_get(sim, "width"), height = sim_get(sim, "height");

	if (!strcasecmp(suffix, ".raw") && scale != 1)
		return "a .raw cannot be scaled";
	if (!strcasecmp(suffix, ".raw"))
		fwrite(pixels, sizeof(*pixels), width * height, file);
	else if (write_rgb(file, suffix, pixels, width, height, scale))
		return strerror(errno);
	return fflush(file) || ferror(file) ? strerror(errno) : NULL;
}
