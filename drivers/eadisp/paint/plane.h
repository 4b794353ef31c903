/* SPDX-License-Identifier: GPL-2.0 */
/* Planes hold one fact about each pixel, so that a search can look at 64 pixels at once. */
#ifndef EADISP_PLANE_H
#define EADISP_PLANE_H

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "picture.h"

/* Pixel x is bit x % 64 of word x / 64. Each row ends with a spare word of zeros. */
struct eadisp_plane {
	u64 *words;
	unsigned int stride;
};

/* Hands out parts of one block. Without a @base it only adds up their sizes. */
struct eadisp_arena {
	u8 *base;
	size_t used;
};

static inline void *eadisp_arena_take(struct eadisp_arena *arena, size_t size)
{
	void *part = arena->base ? arena->base + arena->used : NULL;

	arena->used += round_up(size, sizeof(u64));
	return part;
}

static inline struct eadisp_rect eadisp_rect(unsigned int x, unsigned int y, unsigned int w,
					     unsigned int h)
{
	return (struct eadisp_rect){ x, y, w, h };
}

/* The first column and row past a rectangle */
static inline unsigned int eadisp_right(const struct eadisp_rect *r)
{
	return r->x + r->w;
}

static inline unsigned int eadisp_bottom(const struct eadisp_rect *r)
{
	return r->y + r->h;
}

static inline bool eadisp_rects_overlap(const struct eadisp_rect *a, const struct eadisp_rect *b)
{
	return a->x < eadisp_right(b) && b->x < eadisp_right(a) &&
	       a->y < eadisp_bottom(b) && b->y < eadisp_bottom(a);
}

static inline u64 *eadisp_plane_row(const struct eadisp_plane *plane, unsigned int y)
{
	return plane->words + y * plane->stride;
}

/* The 64 pixels from @x on */
static inline u64 eadisp_bits_at(const u64 *row, unsigned int x)
{
	return row[x / 64] >> x % 64 | row[x / 64 + 1] << 1 << (63 - x % 64);
}

/* A mask of the first @n pixels, at least one, of a word */
static inline u64 eadisp_first_bits(unsigned int n)
{
	return n < 64 ? (1ULL << n) - 1 : ~0ULL;
}

/* The columns of @r within word @i */
static inline u64 eadisp_word_mask(const struct eadisp_rect *r, unsigned int i)
{
	u64 mask = eadisp_first_bits(eadisp_right(r) - i * 64);

	return i == r->x / 64U ? mask >> r->x % 64 << r->x % 64 : mask;
}

/* The first word of a row that lies past @r */
static inline unsigned int eadisp_end_word(const struct eadisp_rect *r)
{
	return DIV_ROUND_UP(eadisp_right(r), 64);
}

void eadisp_rect_join(struct eadisp_rect *r, const struct eadisp_rect *other);

void eadisp_plane_init(struct eadisp_plane *plane, struct eadisp_arena *arena, unsigned int width,
		       unsigned int height);
void eadisp_plane_fill(struct eadisp_plane *plane, const struct eadisp_rect *r, bool value);
void eadisp_plane_copy(struct eadisp_plane *to, const struct eadisp_plane *from,
		       const struct eadisp_rect *r);
void eadisp_plane_or(struct eadisp_plane *to, const struct eadisp_plane *from,
		     const struct eadisp_rect *r);
void eadisp_plane_compare(struct eadisp_plane *plane, unsigned int x, unsigned int y,
			  unsigned int n, const u16 *a, const u16 *b);
void eadisp_plane_find_rises(struct eadisp_plane *plane, unsigned int y, unsigned int width,
			     const u16 *row);
bool eadisp_plane_any(const struct eadisp_plane *plane, const struct eadisp_rect *r);
bool eadisp_plane_tighten(const struct eadisp_plane *plane, struct eadisp_rect *r);
unsigned int eadisp_plane_count(const struct eadisp_plane *plane, const struct eadisp_rect *r);
unsigned int eadisp_plane_count_bytes(const struct eadisp_plane *plane,
				      const struct eadisp_rect *r);

#endif
