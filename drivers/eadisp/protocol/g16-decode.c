// SPDX-License-Identifier: GPL-2.0
/* Reading a hardcopy in G16 format. Every byte of it is untrusted. */

#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../paint/steps.h"
#include "g16-decode.h"
#include "g16.h"

/* Far more than could lie between the header and the pixels of one picture */
#define MAX_OFFSET	1024

/**
 * struct g16_file - a picture whose header has been checked
 * @bytes: the file
 * @len: how much of it is there
 * @bpp: 4, 8 or 16
 * @colours: in its palette
 * @width: in pixels
 * @height: in pixels
 * @offset: of the first row
 * @unit: bytes in a unit
 * @units: in a row
 * @rle: rows are run-length coded
 * @swapped: 16 bpp pixels are big-endian
 */
struct g16_file {
	const u8 *bytes;
	size_t len;
	unsigned int bpp;
	unsigned int colours;
	unsigned int width;
	unsigned int height;
	unsigned int offset;
	unsigned int unit;
	unsigned int units;
	bool rle;
	bool swapped;
};

/* Returns 1, 0 if more bytes are needed, or -EPROTO. */
static int read_header(struct g16_file *f)
{
	const u8 *record;
	size_t end;

	if (memcmp(f->bytes, "\033UL", min_t(size_t, f->len, G16_X)))
		return -EPROTO;
	if (f->len < G16_PALETTE)
		return 0;

	f->bpp = f->bytes[G16_BPP];
	if (memcmp(f->bytes + G16_MAGIC, "G16", 3) || (f->bpp != 4 && f->bpp != 8 && f->bpp != 16))
		return -EPROTO;

	f->colours = f->bpp == 16 ? 0 : f->bytes[G16_COLOURS] ?: 256;
	end = G16_OVERHEAD + 2 * f->colours;
	if (f->len < end)
		return 0;

	record = f->bytes + end - G16_RECORD_SIZE;
	f->width = eadisp_g16_word(record + G16_WIDTH);
	f->height = eadisp_g16_word(record + G16_HEIGHT);
	f->offset = eadisp_g16_offset(record);
	f->rle = record[G16_FLAGS] & G16_FLAG_RLE;
	f->unit = f->bpp == 16 ? 2 : 1;
	f->units = f->bpp == 4 ? DIV_ROUND_UP(f->width, 2) : f->width;
	if (!f->width || f->width > EADISP_MAX_SIDE || !f->height || f->height > EADISP_MAX_SIDE ||
	    f->offset < end || f->offset > MAX_OFFSET)
		return -EPROTO;
	return 1;
}

static bool put_index(const struct g16_file *f, unsigned int index, unsigned int x, u16 *row)
{
	if (x >= f->width)
		return true;
	if (index >= f->colours)
		return false;
	row[x] = eadisp_g16_word(f->bytes + G16_PALETTE + 2 * index);
	return true;
}

/* Store unit number @i of a row. Returns false if it names no colour. */
static bool put_unit(const struct g16_file *f, const u8 *unit, unsigned int i, u16 *row)
{
	if (f->bpp == 8)
		return put_index(f, *unit, i, row);
	if (f->bpp == 4)
		return put_index(f, *unit >> 4, 2 * i, row) &&
		       put_index(f, *unit & 15, 2 * i + 1, row);

	row[i] = unit[f->swapped] | unit[!f->swapped] << 8;
	return true;
}

/*
 * Read the row at offset @at, into @row if that is given. Returns the offset of
 * the next one, 0 if more bytes are needed, or -EPROTO.
 */
static int read_row(const struct g16_file *f, size_t at, u16 *row)
{
	unsigned int i, k, n;

	for (i = 0; i < f->units; i += n) {
		unsigned int step = f->unit;

		n = f->units;
		if (f->rle) {
			if (at >= f->len)
				return 0;
			n = f->bytes[at] % G16_MAX_RUN + 1;
			if (f->bytes[at++] & G16_REPEAT)
				step = 0;
		}
		if (n > f->units - i)
			return -EPROTO;
		if (at + (n - 1) * step + f->unit > f->len)
			return 0;

		for (k = 0; row && k < n; k++)
			if (!put_unit(f, f->bytes + at + k * step, i + k, row))
				return -EPROTO;
		at += (n - 1) * step + f->unit;
	}
	return at;
}

/* The length of a run-length coded file shows only once all of it is there. */
int eadisp_g16_length(const u8 *file, size_t len)
{
	struct g16_file f = { .bytes = file, .len = len };
	int at = read_header(&f);
	unsigned int y;

	if (at <= 0)
		return at;
	if (!f.rle)
		return f.offset + f.height * f.units * f.unit;

	at = f.offset;
	for (y = 0; y < f.height && at > 0; y++)
		at = read_row(&f, at, NULL);
	return at;
}

int eadisp_g16_decode(const u8 *file, size_t len, const struct eadisp_rect *area, u32 steps,
		      struct eadisp_picture *pic)
{
	struct g16_file f = { .bytes = file, .len = len, .swapped = steps & EADISP_QUIRK_HARDCOPY };
	unsigned int y;
	int at;

	if (read_header(&f) <= 0 || eadisp_g16_word(file + G16_X) != area->x ||
	    eadisp_g16_word(file + G16_Y) != area->y || f.width != area->w || f.height != area->h ||
	    pic->bpp != 16 || !eadisp_picture_holds(pic, area))
		return -EPROTO;

	at = f.offset;
	for (y = 0; y < f.height && at > 0; y++)
		at = read_row(&f, at, (u16 *)eadisp_picture_row(pic, area->y + y) + area->x);
	return at > 0 && (size_t)at == len ? 0 : -EPROTO;
}
