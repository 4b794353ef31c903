// SPDX-License-Identifier: GPL-2.0
/* Costs of areas: exact for monochrome images, an estimate for coded colour */

#include "cost.h"

/* A strip of this many rows wastes too little of its packet to look for a better shape. */
#define ENOUGH_ROWS	6U

/**
 * eadisp_band_width() - shape the strips of an image that needs several packets
 * @pen: the panel and its link
 * @r: the image
 * @row_bytes: data in one row of it, or in eight if its bytes are vertical
 * @strips: takes the number of image commands
 *
 * Return: the width of the upright bands that need the fewest strips.
 */
unsigned int eadisp_band_width(const struct eadisp_pen *pen, const struct eadisp_rect *r,
			       unsigned int row_bytes, unsigned int *strips)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);
	unsigned int room = pen->config.max_payload - enc->image_cost;
	unsigned int columns = DIV_ROUND_UP(r->w, 1U << enc->x_shift);
	unsigned int rows = DIV_ROUND_UP(r->h, 1U << enc->y_shift);
	unsigned int best = 1, fit = 0, bands, width = columns;

	*strips = columns * rows;
	for (bands = DIV_ROUND_UP(row_bytes, room); width > 1 && fit < min(rows, ENOUGH_ROWS);
	     bands += 1 + bands / 4) {
		unsigned int count;

		width = DIV_ROUND_UP(columns, bands);
		fit = room / DIV_ROUND_UP(row_bytes * width, columns);
		if (!fit)
			continue;
		count = DIV_ROUND_UP(columns, width) * DIV_ROUND_UP(rows, fit);
		if (count < *strips) {
			*strips = count;
			best = width;
		}
	}
	if (columns == 1)
		*strips = DIV_ROUND_UP(row_bytes * rows, room);

	return min_t(unsigned int, best << enc->x_shift, r->w);
}

/* What it takes to name @colour to the module */
unsigned int eadisp_ink_cost(const struct eadisp_pen *pen, u16 colour)
{
	unsigned int i;

	for (i = 0; i < pen->modes.inks; i++)
		if (pen->modes.ink[i] == colour)
			return 0;
	return eadisp_encoder(pen)->ink_cost;
}

/* A hash table that is never more than half full. Free slots hold the first colour. */
struct palette {
	unsigned int count;
	u16 first;
	u16 slots[64];
};

/* Returns false once there are many. */
static inline bool note_colour(struct palette *seen, u16 colour)
{
	unsigned int i = (u16)(colour * 40503U) >> 10;

	if (colour == seen->first)
		return true;
	for (; seen->slots[i] != seen->first; i = (i + 1) % ARRAY_SIZE(seen->slots))
		if (seen->slots[i] == colour)
			return true;
	seen->slots[i] = colour;
	return ++seen->count < EADISP_MANY_COLOURS;
}

/* Only the first column and the edges can bring a new colour. */
static unsigned int count_colours(const struct eadisp_canvas *c, const struct eadisp_rect *r,
				  int *work)
{
	struct palette seen = { .count = 1, .first = *eadisp_wanted(c, r->x, r->y) };
	unsigned int i, y;

	memset16(seen.slots, seen.first, ARRAY_SIZE(seen.slots));
	for (y = r->y; y < eadisp_bottom(r); y++) {
		const u16 *row = eadisp_wanted(c, 0, y);

		if (!note_colour(&seen, row[r->x]))
			return seen.count;
		for (i = r->x / 64; i < eadisp_end_word(r); i++) {
			u64 bits = eadisp_plane_row(&c->want_edges, y)[i] & eadisp_word_mask(r, i);

			for (*work -= 40; bits; bits &= bits - 1) {
				*work -= 22;
				if (!note_colour(&seen, row[i * 64 + __ffs64(bits)]))
					return seen.count;
			}
		}
	}
	return seen.count;
}

/* Runs of one colour in @r, if its clean pixels may be transparent */
static unsigned int count_dirty_runs(const struct eadisp_canvas *c,
				     const struct eadisp_plane *dirty, const struct eadisp_rect *r)
{
	unsigned int runs = r->h, i, y;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		u64 mask = eadisp_word_mask(r, i);

		for (y = r->y; y < eadisp_bottom(r); y++) {
			u64 bits = eadisp_plane_row(dirty, y)[i] & mask;

			if (bits)
				runs += hweight64((bits & eadisp_plane_row(&c->want_edges, y)[i]) |
						  (bits ^ bits << 1));
		}
	}
	return runs;
}

/* Bytes of palette and pixels in the best form, or UINT_MAX if no form can be used */
static unsigned int colour_bytes(const struct eadisp_pen *pen, const struct eadisp_plane *dirty,
				 const struct eadisp_rect *r, unsigned int colours, int *work)
{
	const struct eadisp_plane *edges = &pen->canvas->want_edges;
	bool rle = eadisp_pen_may(pen, EADISP_STEP_RLE);
	unsigned int best = UINT_MAX, runs;

	*work -= 2 * eadisp_plane_work(r);
	if (colours <= 2 && eadisp_pen_may(pen, EADISP_STEP_IMAGE1)) {
		best = DIV_ROUND_UP(r->w, 8) * r->h;
		if (rle)
			best = min(best, 2 * r->h + 2 * eadisp_plane_count_bytes(edges, r));
		/* Its two colours are likely to have a number if one of them has. */
		return best + 2 * eadisp_ink_cost(pen, *eadisp_wanted(pen->canvas, r->x, r->y));
	}

	runs = r->h + eadisp_plane_count(edges, r);
	if (eadisp_pen_may(pen, EADISP_STEP_TRANSPARENT)) {
		*work -= 3 * eadisp_plane_work(r);
		runs = min(runs, count_dirty_runs(pen->canvas, dirty, r));
	}

	if (eadisp_pen_may(pen, EADISP_STEP_IMAGE16))
		best = 2 * r->w * r->h;
	else if (pen->config.steps & (BIT(EADISP_STEP_IMAGE4) | BIT(EADISP_STEP_IMAGE8)))
		best = 4 * r->w * r->h;
	else
		return best;

	if (rle || eadisp_pen_may(pen, EADISP_STEP_RLE16))
		best = min(best, runs * 5 / 2);
	if (colours < EADISP_MANY_COLOURS && eadisp_pen_may(pen, EADISP_STEP_IMAGE4))
		best = min(best, 2 * colours + min(DIV_ROUND_UP(r->w, 2U) * r->h,
						   rle ? runs * 2 : UINT_MAX));
	return best;
}

/**
 * eadisp_area_cost() - the price of painting all of an area in one way
 * @pen: the panel and its link
 * @dirty: the pixels that must change
 * @r: the area
 * @colours: an upper bound of the colours in @r, which is made tighter
 * @work: what is left of the search's budget
 *
 * Return: bytes of commands, and of the packets that they need beyond the first.
 */
unsigned int eadisp_area_cost(const struct eadisp_pen *pen, const struct eadisp_plane *dirty,
			      const struct eadisp_rect *r, u8 *colours, int *work)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);
	unsigned int rows = DIV_ROUND_UP(r->h, 1U << enc->y_shift);
	unsigned int bytes = UINT_MAX, strips = 1;
	const struct eadisp_canvas *c = pen->canvas;

	*work -= 250 + eadisp_plane_work(r) / 2;
	if (eadisp_pen_may(pen, EADISP_STEP_FILL) && eadisp_canvas_is_solid(c, r))
		return enc->fill_cost + eadisp_ink_cost(pen, *eadisp_wanted(c, r->x, r->y));

	if (c->ones > 1) {
		if (*colours > 2)
			*colours = count_colours(c, r, work);
		bytes = colour_bytes(pen, dirty, r, *colours, work);
	} else if (eadisp_pen_may(pen, EADISP_STEP_IMAGE1)) {
		bytes = DIV_ROUND_UP(r->w, 1U << enc->x_shift) * rows;
	}

	if (bytes == UINT_MAX) {
		*work -= 3 * eadisp_plane_work(r);
		return enc->fill_cost * count_dirty_runs(c, dirty, r);
	}

	if (bytes + enc->image_cost > pen->config.max_payload)
		eadisp_band_width(pen, r, DIV_ROUND_UP(bytes, rows), &strips);
	return bytes + strips * enc->image_cost + (strips - 1) * pen->config.packet_overhead;
}
