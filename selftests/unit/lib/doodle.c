// SPDX-License-Identifier: GPL-2.0
/* Seeded random pictures and edits */

#include <err.h>
#include <stdlib.h>

#include "doodle.h"

static u64 state;

static u32 mix(u64 n)
{
	n = (n ^ n >> 31) * 0x9e3779b97f4a7c15ULL;
	n = (n ^ n >> 29) * 0xd1342543de82ef95ULL;
	return n >> 32;
}

void doodle_seed(unsigned int seed)
{
	state = (u64)seed << 32;
}

unsigned int doodle_below(unsigned int limit)
{
	return mix(++state) % limit;
}

/* Mostly from a few, as on a real screen */
static u16 any_colour(const struct eadisp_picture *pic)
{
	/* The last is the one that G16 images like to use for their holes. */
	static const u16 few[] = { 0x0000, 0xffff, 0x2a4d, 0xf8a3, 0x8080 };

	if (pic->bpp == 1)
		return doodle_below(2);
	return doodle_below(4) ? few[doodle_below(ARRAY_SIZE(few))] : doodle_below(0x10000);
}

struct eadisp_rect doodle_all(const struct eadisp_picture *pic)
{
	return (struct eadisp_rect){ 0, 0, pic->width, pic->height };
}

static void any_span(unsigned int size, u16 *start, u16 *length)
{
	unsigned int kind = doodle_below(4);

	*length = kind ? 1 + doodle_below(kind == 1 ? min(size, 10U) : size) : size;
	*start = doodle_below(size - *length + 1);
}

struct eadisp_rect doodle_area(const struct eadisp_picture *pic)
{
	struct eadisp_rect r;

	any_span(pic->width, &r.x, &r.w);
	any_span(pic->height, &r.y, &r.h);
	return r;
}

void doodle_fill(struct eadisp_picture *pic, struct eadisp_rect r, u16 colour)
{
	for (unsigned int y = 0; y < r.h; y++)
		for (unsigned int x = 0; x < r.w; x++)
			eadisp_picture_put(pic, r.x + x, r.y + y, colour);
}

void doodle_invert(struct eadisp_picture *pic, struct eadisp_rect r)
{
	u16 ones = BIT(pic->bpp) - 1;

	for (unsigned int y = 0; y < r.h; y++)
		for (unsigned int x = 0; x < r.w; x++)
			eadisp_picture_put(pic, r.x + x, r.y + y,
					   eadisp_picture_get(pic, r.x + x, r.y + y) ^ ones);
}

void doodle_noise(struct eadisp_picture *pic, struct eadisp_rect r, unsigned int colours)
{
	unsigned int first = doodle_below(1000);

	for (unsigned int y = 0; y < r.h; y++)
		for (unsigned int x = 0; x < r.w; x++)
			eadisp_picture_put(pic, r.x + x, r.y + y,
					   pic->bpp == 1 ? doodle_below(2) :
					   mix(first + doodle_below(colours ?: 1 << 24)));
}

void doodle_text(struct eadisp_picture *pic, struct eadisp_rect r, unsigned int size, u16 fg,
		 u16 bg)
{
	unsigned int first = doodle_below(1 << 24), width = size * 3 / 4;

	/* A letter is 4 by 6 dots in a cell of 6 by 8, and a few are blank. */
	for (unsigned int i = 0; i < (unsigned int)r.w * r.h; i++) {
		unsigned int x = i % r.w, y = i / r.w;
		unsigned int letter = mix(first + y / size * 1000 + x / width) % 32;
		unsigned int column = x % width * 6 / width, row = y % size * 8 / size;
		bool ink = letter < 26 && column < 4 && row < 6 &&
			   mix(letter + 1) >> (row * 4 + column) & 1;

		eadisp_picture_put(pic, r.x + x, r.y + y, ink ? fg : bg);
	}
}

void doodle_scroll(struct eadisp_picture *pic, struct eadisp_rect r, int dx, int dy)
{
	size_t size = (size_t)pic->pitch * pic->height;
	struct eadisp_picture old = *pic;

	old.data = malloc(size);
	if (!old.data)
		err(2, "scroll");
	memcpy(old.data, pic->data, size);

	for (unsigned int y = 0; y < r.h; y++)
		for (unsigned int x = 0; x < r.w; x++)
			if (x - dx < r.w && y - dy < r.h)
				eadisp_picture_put(pic, r.x + x, r.y + y,
						   eadisp_picture_get(&old, r.x + x - dx,
								      r.y + y - dy));
	free(old.data);
}

void doodle_spell(struct eadisp_picture *pic, struct eadisp_rect r, unsigned int spelling)
{
	static const struct {
		u8 len, bytes[8];
	} texts[DOODLE_SPELLINGS / 2] = {
		{ 3, { 0x11, 0x00, 0x11 } },
		{ 2, { 0x12, 0x00 } },
		{ 4, { 0x12, 0x01, 0x53, 0x66 } },
		{ 8, { 0x11, 0x05, 0x1b, 0x59, 0x57, 0x00, 0xff, 0xe0 } },
		{ 1, { 0x1b } },
		{ 4, { 0x59, 0x08, 0x00, 0x59 } },
	};
	const u8 *bytes = texts[spelling / 2].bytes;
	unsigned int len = texts[spelling / 2].len;

	/* Odd spellings are for vertical bytes, or for a column of colour pixels. */
	for (unsigned int i = 0; i < (unsigned int)r.w * r.h; i++) {
		unsigned int x = i % r.w, y = i / r.w;
		unsigned int n = spelling % 2 ? x + y : x;
		u16 value;

		if (pic->bpp == 16)
			value = bytes[2 * n % len] | bytes[(2 * n + 1) % len] << 8;
		else if (spelling % 2)
			value = bytes[x % len] >> y % 8 & 1;
		else
			value = bytes[(x / 8 + y) % len] >> (7 - x % 8) & 1;
		eadisp_picture_put(pic, r.x + x, r.y + y, value);
	}
}

static int any_shift(void)
{
	return (int)doodle_below(25) - 12;
}

static void dots(struct eadisp_picture *pic, struct eadisp_rect r, u16 colour)
{
	for (unsigned int n = 1 + doodle_below(1 + r.w * r.h / 16); n; n--) {
		unsigned int x = doodle_below(r.w);

		eadisp_picture_put(pic, r.x + x, r.y + doodle_below(r.h), colour);
	}
}

static void box(struct eadisp_picture *pic, struct eadisp_rect r, u16 fg, u16 bg)
{
	doodle_fill(pic, r, fg);
	if (r.w > 2 && r.h > 2)
		doodle_fill(pic, (struct eadisp_rect){ r.x + 1, r.y + 1, r.w - 2, r.h - 2 }, bg);
}

void doodle_edit(struct eadisp_picture *pic)
{
	static const u8 palettes[] = { 0, 2, 5, 16, 40 };
	struct eadisp_rect r = doodle_area(pic);
	u16 fg = any_colour(pic), bg = pic->bpp == 1 ? !fg : any_colour(pic);
	int shift = any_shift();

	switch (doodle_below(10)) {
	case 0:
		doodle_fill(pic, r, fg);
		break;
	case 1:
		doodle_invert(pic, r);
		break;
	case 2:
		doodle_noise(pic, r, palettes[doodle_below(sizeof(palettes))]);
		break;
	case 3:
		doodle_scroll(pic, r, 0, shift);
		break;
	case 4:
		doodle_scroll(pic, r, shift, 0);
		break;
	case 5:
		doodle_scroll(pic, r, shift, any_shift());
		break;
	case 6:
		dots(pic, r, fg);
		break;
	case 7:
		box(pic, r, fg, bg);
		break;
	default:
		doodle_text(pic, r, 8 + doodle_below(3) * 8, fg, bg);
	}
}
