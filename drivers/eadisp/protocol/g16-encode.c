// SPDX-License-Identifier: GPL-2.0
/* Choosing the cheapest G16 form for a strip, and writing it */

#include <asm/byteorder.h>

#include "ediptft-ink.h"
#include "g16-encode.h"

#define STEP		EADISP_STEP
#define HOLES		(STEP(TRANSPARENT) | STEP(TRANSPARENT1))

#define PICK_INKS_COST	5
#define INK_TRANSPARENT	0
/* The bytes of a colour for holes are alike, so that their order is moot. */
#define FIRST_KEY	0x8080

static const struct depth {
	u8 bpp;
	u8 colours;
	u32 image, rle, holes;
} depths[] = {
	{ 1, 2, STEP(IMAGE1), STEP(RLE), STEP(TRANSPARENT1) },
	{ 4, 16, STEP(IMAGE4), STEP(RLE), STEP(TRANSPARENT) },
	{ 8, G16_MAX_COLOURS, STEP(IMAGE8), STEP(RLE), STEP(TRANSPARENT) },
	{ 16, G16_MAX_COLOURS, STEP(IMAGE16), STEP(RLE16), STEP(TRANSPARENT) },
};

static void clear_palette(struct eadisp_g16 *g)
{
	g->count = 0;
	g->hole = 0;
	g->kept_area.h = 0;
	memset(g->slots, 0, sizeof(g->slots));
}

/* The slot that has @colour, or the empty one where it belongs */
static u8 *find_slot(struct eadisp_g16 *g, u16 colour)
{
	u8 i = colour * 40503U >> 8;

	while (g->slots[i] && g->palette[g->slots[i] - 1] != colour)
		i++;
	return &g->slots[i];
}

/* Whether no pixel of the run of one colour that starts at @x of @r is dirty */
static bool run_is_clean(const u64 *dirty, const u16 *pixels, const struct eadisp_rect *r,
			 unsigned int x)
{
	u16 colour = pixels[x];

	for (; x < r->w && pixels[x] == colour; x++)
		if (dirty[(r->x + x) / 64] >> (r->x + x) % 64 & 1)
			return false;
	return true;
}

/* Turn a row into indices. Returns false if the palette overflows. */
static bool index_row(struct eadisp_pen *pen, const struct eadisp_rect *r, unsigned int y,
		      bool holes)
{
	const u64 *dirty = eadisp_plane_row(&pen->canvas->dirty, y);
	const u16 *pixels = eadisp_wanted(pen->canvas, r->x, y);
	unsigned int width = r->w, last = UINT_MAX, index = 0, x;
	struct eadisp_g16 *g = pen->scratch;

	for (x = 0; x < width; g->indices[x++] = index) {
		u8 *slot;

		if (pixels[x] == last)
			continue;

		last = pixels[x];
		slot = holes && run_is_clean(dirty, pixels, r, x) ? &g->hole : find_slot(g, last);
		if (!*slot) {
			if (g->count == G16_MAX_COLOURS)
				return false;
			g->palette[g->count++] = slot == &g->hole ? g->hole_colour : last;
			*slot = g->count;
		}
		index = *slot - 1;
	}

	/* Padding goes on with the last pixel, so as not to end a run. */
	memset(g->indices + width, index, G16_PADDING);
	return true;
}

/*
 * At 4 bpp, DC1 and DC2 are common pairs of pixels. A wary pen leaves index 1
 * unused, so that they never appear. Returns where @index is then, or the count.
 */
static unsigned int spread(const struct eadisp_pen *pen, unsigned int bpp, unsigned int index)
{
	return index + (pen->wary && bpp == 4 && index);
}

/* The row's units at a depth; at 16 bpp they are still indices. */
static const u8 *pack_row(const struct eadisp_pen *pen, unsigned int width, unsigned int bpp,
			  unsigned int *count)
{
	struct eadisp_g16 *g = pen->scratch;
	const u8 *index = g->indices;
	unsigned int i, n;

	*count = bpp < 8 ? DIV_ROUND_UP(width * bpp, 8) : width;
	if (bpp >= 8)
		return index;

	for (i = 0, n = *count; i < n; i++) {
		if (bpp == 4) {
			g->packed[i] = spread(pen, 4, index[2 * i]) << 4 |
				       spread(pen, 4, index[2 * i + 1]);
		} else {
			__le64 eight;

			/* The product has the lowest bit of each byte in its top byte. */
			memcpy(&eight, index + 8 * i, sizeof(eight));
			g->packed[i] = le64_to_cpu(eight) * 0x8040201008040201ULL >> 56;
		}
	}
	return g->packed;
}

/* How many units the next control byte covers, and whether it @repeats one */
static inline unsigned int next_run(const u8 *units, unsigned int count, bool words,
				    bool *repeats)
{
	unsigned int n = 1;

	count = min(count, G16_MAX_RUN);
	*repeats = count > 1 && units[0] == units[1];
	if (*repeats) {
		while (n < count && units[n] == units[0])
			n++;
		return n;
	}

	/* Breaking off costs two control bytes, which a pair of bytes does not earn. */
	while (n < count && !(n + 1 < count && units[n] == units[n + 1] &&
			      (words || (n + 2 < count && units[n] == units[n + 2]))))
		n++;
	return n;
}

static unsigned int rle_bytes(const u8 *units, unsigned int count, bool words)
{
	unsigned int bytes = 0, i, n;
	bool repeats;

	for (i = 0; i < count; i += n) {
		n = next_run(units + i, count - i, words, &repeats);
		bytes += 1 + ((repeats ? 1 : n) << words);
	}
	return bytes;
}

/* The number that palette entry @index has in the module, or -1 */
static int known_ink(const struct eadisp_pen *pen, unsigned int index)
{
	const struct eadisp_g16 *g = pen->scratch;
	unsigned int i;

	if (index + 1 == g->hole)
		return INK_TRANSPARENT;
	for (i = 0; i < pen->modes.inks; i++)
		if (pen->modes.ink[i] == g->palette[index])
			return pen->modes.number[i];
	return -1;
}

/* Which index of a two-colour palette is the foreground: never a hole, and as last time if so */
static unsigned int foreground(const struct eadisp_pen *pen)
{
	const struct eadisp_g16 *g = pen->scratch;

	if (g->count < 2)
		return 0;
	if (g->hole)
		return g->hole == 1;
	return known_ink(pen, 0) != pen->modes.image_inks[0];
}

/* Bytes that tell the module the colours seen so far */
static unsigned int palette_bytes(const struct eadisp_pen *pen, unsigned int bpp)
{
	const struct eadisp_g16 *g = pen->scratch;
	unsigned int first;
	int fg, bg;

	if (bpp > 1)
		return bpp < 16 ? 2 * spread(pen, bpp, g->count) : 0;

	first = foreground(pen);
	fg = known_ink(pen, first);
	bg = g->count > 1 ? known_ink(pen, !first) : fg;
	if (fg == pen->modes.image_inks[0] && bg == pen->modes.image_inks[1])
		return 0;
	/* Defining one colour may take the number of the other. */
	return PICK_INKS_COST + (fg < 0 || bg < 0 ? 2 * eadisp_encoder(pen)->ink_cost : 0);
}

/**
 * struct fitting - a strip that grows row by row in all forms at once
 * @room: the most bytes that it may take
 * @rows: so far
 * @holes: unchanged pixels are transparent
 * @sums: bytes at each depth, plain and run-length coded; past @room once a form is out
 * @best: the longest strip so far, and of those the cheapest
 */
struct fitting {
	unsigned int room;
	unsigned int rows;
	bool holes;
	unsigned int sums[ARRAY_SIZE(depths)][2];
	struct eadisp_strip best;
};

/* Count the row just indexed at one depth. Returns true if another might fit. */
static bool fit_row(struct eadisp_pen *pen, struct fitting *f, const struct depth *depth,
		    unsigned int width)
{
	unsigned int *sums = f->sums[depth - depths], extra, count, rle;
	const struct eadisp_g16 *g = pen->scratch;
	u32 form = depth->image | (f->holes ? depth->holes : 0);
	bool more = false;

	if (spread(pen, depth->bpp, g->count) > depth->colours || min(sums[0], sums[1]) > f->room)
		return false;

	extra = palette_bytes(pen, depth->bpp);
	if (sums[0] <= f->room)
		sums[0] += DIV_ROUND_UP(width * depth->bpp, 8);
	if (sums[1] <= f->room) {
		const u8 *units = pack_row(pen, width, depth->bpp, &count);

		sums[1] += rle_bytes(units, count, depth->bpp == 16);
	}

	for (rle = 0; rle < 2; rle++) {
		struct eadisp_strip strip = {
			.rows = f->rows,
			.bytes = sums[rle] + extra,
			.form = form | (rle ? depth->rle : 0),
		};

		if (sums[rle] > f->room || strip.bytes > f->room)
			continue;

		/* In a hurry, expect the next row to be like those before it. */
		more |= !pen->hurried ||
			(f->room - strip.bytes) * f->rows >= sums[rle] - G16_OVERHEAD;
		if (f->holes && (!g->hole || g->count < 2))
			continue;
		if (strip.rows > f->best.rows ||
		    (strip.rows == f->best.rows && strip.bytes < f->best.bytes))
			f->best = strip;
	}
	return more;
}

/* Keep the indices of the last of so many @rows of @r, for the image that is likely to follow. */
static void keep_row(struct eadisp_g16 *g, const struct eadisp_rect *r, unsigned int rows)
{
	unsigned int pitch = r->w + G16_PADDING;

	if (rows * pitch > sizeof(g->kept) || rows > ARRAY_SIZE(g->kept_counts))
		return;
	memcpy(g->kept + (rows - 1) * pitch, g->indices, pitch);
	g->kept_counts[rows - 1] = g->count;
	g->kept_area = eadisp_rect(r->x, r->y, r->w, rows);
}

/* Improve on @f->best with the forms that have @holes, or with those that have none. */
static void fit_forms(struct eadisp_pen *pen, struct fitting *f, const struct eadisp_rect *r,
		      bool holes)
{
	u32 steps = pen->config.steps;
	bool more = true;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(depths); i++) {
		bool usable = steps & depths[i].image && (!holes || steps & depths[i].holes);

		f->sums[i][0] = usable ? G16_OVERHEAD : UINT_MAX;
		f->sums[i][1] = steps & depths[i].rle ? f->sums[i][0] : UINT_MAX;
	}

	clear_palette(pen->scratch);
	f->holes = holes;
	for (f->rows = 1; more && f->rows <= r->h; f->rows++) {
		if (!index_row(pen, r, r->y + f->rows - 1, holes))
			break;
		if (!holes)
			keep_row(pen->scratch, r, f->rows);
		for (more = false, i = 0; i < ARRAY_SIZE(depths); i++)
			more |= fit_row(pen, f, &depths[i], r->w);
	}
}

struct eadisp_strip eadisp_g16_fit(struct eadisp_pen *pen, const struct eadisp_rect *r,
				   unsigned int room)
{
	struct fitting f = { .room = room };
	struct eadisp_rect top = *r;
	unsigned int dirty, pixels;

	/* Holes cannot help unless many of the first pixels are unchanged. */
	top.h = min_t(unsigned int, DIV_ROUND_UP(4 * room, r->w), r->h);
	pixels = top.w * top.h;
	dirty = pen->config.steps & HOLES ? eadisp_plane_count(&pen->canvas->dirty, &top) : pixels;

	if (dirty < pixels * (pen->hurried ? 1 : 3) / 4)
		fit_forms(pen, &f, r, true);
	if (!f.best.rows || !pen->hurried)
		fit_forms(pen, &f, r, false);
	return f.best;
}

/* Set the colours of a 1 bpp image. Returns what its bytes must be XORed with. */
static u8 pick_inks(struct eadisp_pen *pen)
{
	const struct eadisp_g16 *g = pen->scratch;
	unsigned int first = foreground(pen);
	u8 inks[2];

	inks[0] = eadisp_ediptft_ink(pen, g->palette[first]);
	if (g->hole)
		inks[1] = INK_TRANSPARENT;
	else
		inks[1] = eadisp_ediptft_ink(pen, g->palette[g->count > 1 ? !first : first]);

	if (memcmp(pen->modes.image_inks, inks, sizeof(inks))) {
		memcpy(pen->modes.image_inks, inks, sizeof(inks));
		eadisp_pen_command(pen, 'F', 'U');
		eadisp_pen_write(pen, inks, sizeof(inks));
	}
	return !first == !(pen->config.steps & EADISP_QUIRK_IMAGE1_INVERTED) ? 0xff : 0;
}

static bool has_colour(const struct eadisp_canvas *c, const struct eadisp_rect *r, u16 colour)
{
	unsigned int x, y;

	for (y = r->y; y < eadisp_bottom(r); y++) {
		const u16 *pixels = eadisp_wanted(c, r->x, y);

		for (x = 0; x < r->w; x++)
			if (pixels[x] == colour)
				return true;
	}
	return false;
}

/* There are more such keys than a palette has colours. */
static u16 unused_key(struct eadisp_g16 *g)
{
	u16 key = FIRST_KEY;

	while (*find_slot(g, key))
		key += 0x0101;
	return key;
}

/* A colour for holes that no dirty pixel has */
static u16 hole_colour(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	struct eadisp_g16 *g = pen->scratch;
	unsigned int y;
	u16 key;

	if (!has_colour(pen->canvas, r, FIRST_KEY))
		return FIRST_KEY;

	for (y = r->y; y < eadisp_bottom(r); y++)
		index_row(pen, r, y, true);
	key = unused_key(g);
	clear_palette(g);
	return key;
}

static void put_header(struct eadisp_pen *pen, const struct eadisp_rect *r, unsigned int bpp,
		       bool rle)
{
	const struct eadisp_g16 *g = pen->scratch;
	unsigned int colours = bpp == 4 || bpp == 8 ? spread(pen, bpp, g->count) : 0, i;
	bool hole = bpp > 1 && g->hole;

	eadisp_pen_command(pen, 'U', 'L');
	eadisp_pen_put16(pen, r->x);
	eadisp_pen_put16(pen, r->y);
	eadisp_pen_write(pen, "G16", 3);
	eadisp_pen_put(pen, bpp);
	eadisp_pen_put(pen, hole);
	if (colours)
		eadisp_pen_put16(pen, colours << 8 | (hole ? spread(pen, bpp, g->hole - 1) : 0));
	else
		eadisp_pen_put16(pen, hole ? g->hole_colour : 0);
	eadisp_pen_put16(pen, G16_SAME_SIZES << 8);
	eadisp_pen_put16(pen, 0);	/* pictures number 0 to 0 */
	eadisp_pen_put16(pen, r->w);
	eadisp_pen_put16(pen, r->h);

	for (i = 0; i < colours; i++)
		eadisp_pen_put16(pen, g->palette[i - (i && colours > g->count)]);

	eadisp_pen_put16(pen, r->w);
	eadisp_pen_put16(pen, r->h);
	eadisp_pen_put16(pen, G16_OVERHEAD + 2 * colours);
	eadisp_pen_put16(pen, rle ? G16_FLAG_RLE << 8 : 0);
}

static u8 *put_units(const struct eadisp_pen *pen, u8 *out, const u8 *units, unsigned int count,
		     bool words, u8 flip)
{
	bool swapped = pen->config.steps & EADISP_QUIRK_IMAGE16_SWAPPED;
	const struct eadisp_g16 *g = pen->scratch;

	for (; count--; units++) {
		if (words) {
			u16 colour = g->palette[*units];

			out[swapped] = colour & 0xff;
			out[!swapped] = colour >> 8;
			out += 2;
		} else {
			*out++ = *units ^ flip;
		}
	}
	return out;
}

/* Code the row in &eadisp_g16.indices. Returns the end of its bytes. */
static u8 *put_row(const struct eadisp_pen *pen, u8 *out, unsigned int width, unsigned int bpp,
		   bool rle, u8 flip)
{
	unsigned int count, i, n;
	const u8 *units = pack_row(pen, width, bpp, &count);

	for (i = 0; i < count; i += n) {
		bool repeats = false;

		n = count;
		if (rle) {
			n = next_run(units + i, count - i, bpp == 16, &repeats);
			*out++ = (repeats ? G16_REPEAT : 0) | (n - 1);
		}
		out = put_units(pen, out, units + i, repeats ? 1 : n, bpp == 16, flip);
	}
	return out;
}

void eadisp_g16_image(struct eadisp_pen *pen, const struct eadisp_rect *r, u32 form)
{
	const struct depth *depth = depths;
	struct eadisp_g16 *g = pen->scratch;
	bool kept = !(form & (HOLES | STEP(IMAGE1))) && r->x == g->kept_area.x &&
		    r->y == g->kept_area.y && r->w == g->kept_area.w && r->h <= g->kept_area.h;
	unsigned int pitch = r->w + G16_PADDING, y;
	u8 flip = 0, *out = g->rows;

	while (!(form & depth->image))
		depth++;

	if (kept)
		g->count = g->kept_counts[r->h - 1];
	else
		clear_palette(g);
	if (form & HOLES)
		g->hole_colour = hole_colour(pen, r);
	if (depth->bpp == 1) {
		for (y = r->y; y < eadisp_bottom(r) && g->count < 2; y++)
			index_row(pen, r, y, form & HOLES);
		flip = pick_inks(pen);
	}

	for (y = r->y; y < eadisp_bottom(r); y++) {
		if (kept)
			memcpy(g->indices, g->kept + (y - r->y) * pitch, pitch);
		else
			index_row(pen, r, y, form & HOLES);
		out = put_row(pen, out, r->w, depth->bpp, form & depth->rle, flip);
	}

	put_header(pen, r, depth->bpp, form & depth->rle);
	eadisp_pen_write(pen, g->rows, out - g->rows);
}

static unsigned int stamp_cost(unsigned int colours, unsigned int bpp)
{
	return G16_OVERHEAD + (bpp > 1 ? 2 * (colours + 1) : PICK_INKS_COST + EDIPTFT_INK_COST);
}

unsigned int eadisp_g16_stamp_cost(unsigned int colours)
{
	return stamp_cost(colours, colours > 1 ? 4 : 1);
}

/* Make the palette of @stamp, and tell in @indices where each of its colours is. */
static void index_stamp(struct eadisp_g16 *g, const struct eadisp_stamp *stamp, u8 *indices)
{
	bool holes = memchr(stamp->dots, 0, stamp->columns * stamp->rows);
	unsigned int i;

	clear_palette(g);
	g->count = stamp->colours + holes;
	for (i = !holes; i <= stamp->colours; i++) {
		indices[i] = (i + stamp->spelling) % g->count;
		if (!i)
			continue;
		g->palette[indices[i]] = stamp->palette[i];
		*find_slot(g, stamp->palette[i]) = indices[i] + 1;
	}
	if (holes) {
		g->hole = indices[0] + 1;
		g->palette[indices[0]] = unused_key(g);
	}
}

static void index_dots(struct eadisp_g16 *g, const struct eadisp_stamp *stamp, unsigned int y,
		       const u8 *indices)
{
	const u8 *dots = stamp->dots + y * stamp->columns;
	unsigned int width = stamp->columns, x;

	for (x = 0; x < width; x++)
		g->indices[x] = indices[dots[x]];
	memset(g->indices + width, g->indices[width - 1], G16_PADDING);
}

/* Write @stamp as an image of at most @bytes, without those last rows that do not fit. */
void eadisp_g16_stamp(struct eadisp_pen *pen, struct eadisp_stamp *stamp, unsigned int bytes)
{
	struct eadisp_rect r = eadisp_rect(stamp->x, stamp->y, stamp->columns, stamp->rows);
	unsigned int bpp = stamp->colours == 1 && !(EADISP_INK_STEPS & ~pen->config.steps) ? 1 : 4;
	unsigned int room = bytes - stamp_cost(stamp->colours, bpp), coded = 0, y;
	unsigned int count = DIV_ROUND_UP(r.w * bpp, 8);
	struct eadisp_g16 *g = pen->scratch;
	u8 indices[1 + EADISP_STAMP_COLOURS];
	u8 flip = 0, *out = g->rows;
	bool rle;

	/* All 16 indices are needed. */
	pen->wary = false;
	index_stamp(g, stamp, indices);
	for (y = 0; y < r.h && eadisp_pen_may(pen, EADISP_STEP_RLE); y++) {
		const u8 *units;
		unsigned int more;

		index_dots(g, stamp, y, indices);
		units = pack_row(pen, r.w, bpp, &count);
		more = rle_bytes(units, count, false);
		if (coded + more > room)
			break;
		coded += more;
	}
	r.h = min_t(unsigned int, r.h, room / count);
	rle = y > r.h || (y == r.h && coded < count * r.h);
	if (rle)
		r.h = y;
	stamp->rows = r.h;

	if (bpp == 1)
		flip = pick_inks(pen);
	for (y = 0; y < r.h; y++) {
		index_dots(g, stamp, y, indices);
		out = put_row(pen, out, r.w, bpp, rle, flip);
	}
	put_header(pen, &r, bpp, rle);
	eadisp_pen_write(pen, g->rows, out - g->rows);
}
