// SPDX-License-Identifier: GPL-2.0
/* Operations on rectangles of bit planes */

#include <linux/string.h>
#include <asm/byteorder.h>

#include "plane.h"

/* Grow @r until it holds @other too. A rectangle without width is empty. */
void eadisp_rect_join(struct eadisp_rect *r, const struct eadisp_rect *other)
{
	unsigned int x = min(r->x, other->x), y = min(r->y, other->y);

	if (!r->w)
		*r = *other;
	else
		*r = eadisp_rect(x, y, max(eadisp_right(r), eadisp_right(other)) - x,
				 max(eadisp_bottom(r), eadisp_bottom(other)) - y);
}

void eadisp_plane_init(struct eadisp_plane *plane, struct eadisp_arena *arena, unsigned int width,
		       unsigned int height)
{
	plane->stride = DIV_ROUND_UP(width, 64) + 1;
	plane->words = eadisp_arena_take(arena, sizeof(u64) * plane->stride * height);
}

void eadisp_plane_fill(struct eadisp_plane *plane, const struct eadisp_rect *r, bool value)
{
	unsigned int i, y;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		u64 mask = eadisp_word_mask(r, i), set = value ? mask : 0;

		for (y = r->y; y < eadisp_bottom(r); y++) {
			u64 *word = eadisp_plane_row(plane, y) + i;

			*word = (*word & ~mask) | set;
		}
	}
}

void eadisp_plane_or(struct eadisp_plane *to, const struct eadisp_plane *from,
		     const struct eadisp_rect *r)
{
	unsigned int i, y;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		u64 mask = eadisp_word_mask(r, i);

		for (y = r->y; y < eadisp_bottom(r); y++)
			eadisp_plane_row(to, y)[i] |= eadisp_plane_row(from, y)[i] & mask;
	}
}

void eadisp_plane_copy(struct eadisp_plane *to, const struct eadisp_plane *from,
		       const struct eadisp_rect *r)
{
	eadisp_plane_fill(to, r, false);
	eadisp_plane_or(to, from, r);
}

/* The top bit of each of four pixels in a word */
#define TOPS	0x8000800080008000ULL

/* The first pixel is in the lowest bits. Nothing here minds the order of a pixel's bytes. */
static u64 load4(const u16 *pixels)
{
	__le64 four;

	memcpy(&four, pixels, sizeof(four));
	return le64_to_cpu(four);
}

static u64 gather_tops(u64 four)
{
	return (four & TOPS) * 0x0000200040008001ULL >> 60;
}

/* One bit for each of @four pixels, set where it is not zero */
static u64 nonzero(u64 four)
{
	return gather_tops(((four & ~TOPS) + ~TOPS) | four);
}

/* One bit for each pixel, set where @a and @b differ */
static u64 differ16(const u16 *a, const u16 *b)
{
	u64 first = load4(a) ^ load4(b), second = load4(a + 4) ^ load4(b + 4);
	u64 third = load4(a + 8) ^ load4(b + 8), fourth = load4(a + 12) ^ load4(b + 12);

	if (!(first | second | third | fourth))
		return 0;
	return nonzero(first) | nonzero(second) << 4 | nonzero(third) << 8 | nonzero(fourth) << 12;
}

/* Likewise, set where @a is the greater as a little-endian number */
static u64 greater4(const u16 *a, const u16 *b)
{
	u64 left = load4(a), right = load4(b), diff = left ^ right;

	return diff ? gather_tops((diff & left) | ~(diff | ((right | TOPS) - (left & ~TOPS)))) : 0;
}

/* Mark the pixels of row @y that are greater than their left neighbour. */
void eadisp_plane_find_rises(struct eadisp_plane *plane, unsigned int y, unsigned int width,
			     const u16 *row)
{
	u64 *words = eadisp_plane_row(plane, y);
	unsigned int x;

	memset(words, 0, plane->stride * sizeof(*words));
	if (width <= 4)
		return;

	/* The first and the last four may overlap their neighbours, and never leave the row. */
	words[0] = greater4(row + 1, row) << 1;
	for (x = 4; x + 4 <= width; x += 4)
		words[x / 64] |= greater4(row + x, row + x - 1) << x % 64;
	if (x < width) {
		u64 last = greater4(row + width - 4, row + width - 5);

		words[x / 64] |= last >> (x + 4 - width) << x % 64;
	}
}

/* Mark the @n pixels from @x, @y on where @a and @b differ, and unmark the others. */
void eadisp_plane_compare(struct eadisp_plane *plane, unsigned int x, unsigned int y,
			  unsigned int n, const u16 *a, const u16 *b)
{
	u64 *word = eadisp_plane_row(plane, y) + x / 64;
	unsigned int shift = x % 64;

	while (n) {
		unsigned int count = min(n, 64 - shift), i = count;
		u64 bits = 0;

		for (; i % 4; i--)
			bits = bits << 1 | (a[i - 1] != b[i - 1]);
		for (; i % 16; i -= 4)
			bits = bits << 4 | nonzero(load4(a + i - 4) ^ load4(b + i - 4));
		for (; i; i -= 16)
			bits = bits << 16 | differ16(a + i - 16, b + i - 16);

		*word = (*word & ~(eadisp_first_bits(count) << shift)) | bits << shift;
		word++;
		shift = 0;
		a += count;
		b += count;
		n -= count;
	}
}

bool eadisp_plane_any(const struct eadisp_plane *plane, const struct eadisp_rect *r)
{
	unsigned int i, y;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		u64 mask = eadisp_word_mask(r, i);

		for (y = r->y; y < eadisp_bottom(r); y++)
			if (eadisp_plane_row(plane, y)[i] & mask)
				return true;
	}
	return false;
}

/* Shrink @r to the box around its marked pixels. Returns false, and keeps @r, if it has none. */
bool eadisp_plane_tighten(const struct eadisp_plane *plane, struct eadisp_rect *r)
{
	unsigned int left = 0, right = 0, top = eadisp_bottom(r), bottom = 0, i;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		unsigned int first = r->y, end = eadisp_bottom(r), y;
		u64 mask = eadisp_word_mask(r, i), seen = 0;

		while (first < end && !(eadisp_plane_row(plane, first)[i] & mask))
			first++;
		if (first == end)
			continue;
		while (!(eadisp_plane_row(plane, end - 1)[i] & mask))
			end--;
		for (y = first; y < end && seen != mask; y++)
			seen |= eadisp_plane_row(plane, y)[i] & mask;

		if (!right)
			left = i * 64 + __ffs64(seen);
		right = i * 64 + fls64(seen);
		top = min(top, first);
		bottom = max(bottom, end);
	}
	if (!right)
		return false;

	*r = eadisp_rect(left, top, right - left, bottom - top);
	return true;
}

unsigned int eadisp_plane_count(const struct eadisp_plane *plane, const struct eadisp_rect *r)
{
	unsigned int count = 0, i, y;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		u64 mask = eadisp_word_mask(r, i);

		for (y = r->y; y < eadisp_bottom(r); y++) {
			u64 bits = eadisp_plane_row(plane, y)[i] & mask;

			if (bits)
				count += hweight64(bits);
		}
	}
	return count;
}

/* How many groups of eight pixels hold a mark: a measure of the image data that they need. */
unsigned int eadisp_plane_count_bytes(const struct eadisp_plane *plane,
				      const struct eadisp_rect *r)
{
	const u64 low = 0x7f7f7f7f7f7f7f7fULL;
	unsigned int count = 0, i, y;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		const u64 *word = eadisp_plane_row(plane, r->y) + i;
		u64 mask = eadisp_word_mask(r, i);

		for (y = r->h; y; y--, word += plane->stride) {
			u64 bits = *word & mask;

			if (!bits)
				continue;
			bits = (((bits & low) + low) | bits) & ~low;
			count += (bits >> 7) * 0x0101010101010101ULL >> 56;
		}
	}
	return count;
}
