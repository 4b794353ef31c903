// SPDX-License-Identifier: GPL-2.0
/* The wanted frame and the shadow of the panel */

#include <linux/string.h>

#include "canvas.h"

/* The arena's memory is zero: a frame of zeros, which the panel shows. */
void eadisp_canvas_init(struct eadisp_canvas *c, struct eadisp_arena *arena, unsigned int width,
			unsigned int height, unsigned int bpp)
{
	c->all = eadisp_rect(0, 0, width, height);
	c->ones = (1U << bpp) - 1;
	c->want = eadisp_arena_take(arena, sizeof(u16) * width * height);
	c->shown = eadisp_arena_take(arena, sizeof(u16) * width * height);
	c->line = eadisp_arena_take(arena, sizeof(u16) * round_up(width, 8));
	eadisp_plane_init(&c->unknown, arena, width, height);
	eadisp_plane_init(&c->dirty, arena, width, height);
	eadisp_plane_init(&c->want_edges, arena, width, height);
	c->want_marks = c->want_edges;
	if (bpp > 1)
		eadisp_plane_init(&c->want_marks, arena, width, height);
	eadisp_plane_init(&c->shown_marks, arena, width, height);
}

static const u16 *unpack_row(struct eadisp_canvas *c, const struct eadisp_picture *frame,
			     unsigned int y)
{
	static const u16 nibbles[16][4] = {
		{ 0, 0, 0, 0 }, { 0, 0, 0, 1 }, { 0, 0, 1, 0 }, { 0, 0, 1, 1 },
		{ 0, 1, 0, 0 }, { 0, 1, 0, 1 }, { 0, 1, 1, 0 }, { 0, 1, 1, 1 },
		{ 1, 0, 0, 0 }, { 1, 0, 0, 1 }, { 1, 0, 1, 0 }, { 1, 0, 1, 1 },
		{ 1, 1, 0, 0 }, { 1, 1, 0, 1 }, { 1, 1, 1, 0 }, { 1, 1, 1, 1 },
	};
	const u8 *bytes = eadisp_picture_row(frame, y);
	u16 *pixel, *end = c->line + c->all.w;

	if (frame->bpp == 16)
		return eadisp_picture_row(frame, y);

	for (pixel = c->line; pixel < end; pixel += 8, bytes++) {
		memcpy(pixel, nibbles[*bytes >> 4], sizeof(nibbles[0]));
		memcpy(pixel + 4, nibbles[*bytes & 15], sizeof(nibbles[0]));
	}
	return c->line;
}

static void find_dirty(struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	unsigned int y;

	for (y = r->y; y < eadisp_bottom(r); y++)
		eadisp_plane_compare(&c->dirty, r->x, y, r->w, eadisp_wanted(c, r->x, y),
				     eadisp_shown(c, r->x, y));
	eadisp_plane_or(&c->dirty, &c->unknown, r);
}

/*
 * Take a new frame. If @changed is given, mark there how it differs from the last.
 * Returns about how many instructions that took.
 */
int eadisp_canvas_want(struct eadisp_canvas *c, const struct eadisp_picture *frame,
		       struct eadisp_plane *changed)
{
	unsigned int width = c->all.w, rows = 0, y;

	if (changed)
		eadisp_plane_fill(changed, &c->all, false);

	for (y = 0; y < c->all.h; y++) {
		struct eadisp_rect line = eadisp_rect(0, y, width, 1);
		const u16 *row = unpack_row(c, frame, y);

		if (!memcmp(eadisp_wanted(c, 0, y), row, width * sizeof(u16)))
			continue;
		if (changed)
			eadisp_plane_compare(changed, 0, y, width, eadisp_wanted(c, 0, y), row);
		memcpy(eadisp_wanted(c, 0, y), row, width * sizeof(u16));
		eadisp_plane_compare(&c->want_edges, 1, y, width - 1, row + 1, row);
		if (c->ones > 1)
			eadisp_rect_join(&c->stale_want, &line);
		find_dirty(c, &line);
		rows++;
	}
	return rows * width * 15;
}

void eadisp_canvas_forget(struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	eadisp_plane_fill(&c->unknown, r, true);
	eadisp_plane_fill(&c->dirty, r, true);
}

/* In a photograph all pixels are edges, so in colour only the rising ones are marked. */
static void mark_row(struct eadisp_canvas *c, struct eadisp_plane *marks, unsigned int y,
		     const u16 *row)
{
	if (c->ones == 1)
		eadisp_plane_compare(marks, 1, y, c->all.w - 1, row + 1, row);
	else
		eadisp_plane_find_rises(marks, y, c->all.w, row);
}

/* Returns about how many instructions that took. */
unsigned int eadisp_canvas_find_marks(struct eadisp_canvas *c)
{
	unsigned int rows = c->stale_want.h + c->stale_shown.h, y;

	for (y = c->stale_want.y; y < eadisp_bottom(&c->stale_want); y++)
		mark_row(c, &c->want_marks, y, eadisp_wanted(c, 0, y));
	for (y = c->stale_shown.y; y < eadisp_bottom(&c->stale_shown); y++)
		mark_row(c, &c->shown_marks, y, eadisp_shown(c, 0, y));

	c->stale_want = eadisp_rect(0, 0, 0, 0);
	c->stale_shown = c->stale_want;
	return rows * c->all.w * 8;
}

bool eadisp_canvas_is_solid(const struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	struct eadisp_rect rest = eadisp_rect(r->x + 1, r->y, r->w - 1, r->h);
	unsigned int y;

	if (rest.w && eadisp_plane_any(&c->want_edges, &rest))
		return false;

	for (y = r->y; y < eadisp_bottom(r); y++)
		if (*eadisp_wanted(c, r->x, y) != *eadisp_wanted(c, r->x, r->y))
			return false;
	return true;
}

bool eadisp_canvas_is_inverse(const struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	unsigned int x, y;

	for (y = r->y; y < eadisp_bottom(r); y++) {
		const u16 *want = eadisp_wanted(c, r->x, y), *shown = eadisp_shown(c, r->x, y);

		for (x = 0; x < r->w; x++)
			if ((want[x] ^ shown[x]) != c->ones)
				return false;
	}
	return !eadisp_plane_any(&c->unknown, r);
}

static void invert_pixels(u16 *to, const u16 *from, unsigned int n, u16 ones)
{
	u64 four, flip = ones * 0x0001000100010001ULL;

	for (; n >= 4; n -= 4, to += 4, from += 4) {
		memcpy(&four, from, sizeof(four));
		four ^= flip;
		memcpy(to, &four, sizeof(four));
	}
	while (n--)
		*to++ = *from++ ^ ones;
}

void eadisp_canvas_try_fill(struct eadisp_canvas *c, const struct eadisp_rect *r, u16 colour,
			    struct eadisp_plane *wrong)
{
	unsigned int y;

	memset16(c->line, colour, r->w);
	for (y = r->y; y < eadisp_bottom(r); y++)
		eadisp_plane_compare(wrong, r->x, y, r->w, eadisp_wanted(c, r->x, y), c->line);
}

void eadisp_canvas_try_invert(struct eadisp_canvas *c, const struct eadisp_rect *r,
			      struct eadisp_plane *wrong)
{
	unsigned int y;

	for (y = r->y; y < eadisp_bottom(r); y++) {
		invert_pixels(c->line, eadisp_shown(c, r->x, y), r->w, c->ones);
		eadisp_plane_compare(wrong, r->x, y, r->w, eadisp_wanted(c, r->x, y), c->line);
	}
	eadisp_plane_or(wrong, &c->unknown, r);
}

void eadisp_canvas_try_copy(struct eadisp_canvas *c, const struct eadisp_move *move,
			    struct eadisp_plane *wrong)
{
	struct eadisp_rect from = eadisp_move_source(move);
	const struct eadisp_rect *r = &move->to;
	unsigned int y;

	/* Unknown pixels are never copied, so nothing has to follow them around. */
	if (eadisp_plane_any(&c->unknown, &from)) {
		eadisp_plane_fill(wrong, r, true);
		return;
	}
	for (y = r->y; y < eadisp_bottom(r); y++)
		eadisp_plane_compare(wrong, r->x, y, r->w, eadisp_wanted(c, r->x, y),
				     eadisp_shown(c, from.x, y + move->dy));
}

static void overwritten(struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	eadisp_plane_fill(&c->unknown, r, false);
	eadisp_rect_join(&c->stale_shown, r);
}

void eadisp_canvas_fill(struct eadisp_canvas *c, const struct eadisp_rect *r, u16 colour)
{
	unsigned int y;

	eadisp_canvas_try_fill(c, r, colour, &c->dirty);
	for (y = r->y; y < eadisp_bottom(r); y++)
		memcpy(eadisp_shown(c, r->x, y), c->line, r->w * sizeof(u16));
	overwritten(c, r);
}

void eadisp_canvas_invert(struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	unsigned int y;

	for (y = r->y; y < eadisp_bottom(r); y++)
		invert_pixels(eadisp_shown(c, r->x, y), eadisp_shown(c, r->x, y), r->w, c->ones);
	eadisp_rect_join(&c->stale_shown, r);
	find_dirty(c, r);
}

/* The source must be known. */
void eadisp_canvas_copy(struct eadisp_canvas *c, const struct eadisp_move *move)
{
	const struct eadisp_rect *r = &move->to;
	unsigned int i;

	for (i = 0; i < r->h; i++) {
		unsigned int y = r->y + (move->dy > 0 ? i : r->h - 1 - i);

		memmove(eadisp_shown(c, r->x, y), eadisp_shown(c, r->x + move->dx, y + move->dy),
			r->w * sizeof(u16));
	}
	overwritten(c, r);
	find_dirty(c, r);
}

void eadisp_canvas_image(struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	unsigned int y;

	for (y = r->y; y < eadisp_bottom(r); y++)
		memcpy(eadisp_shown(c, r->x, y), eadisp_wanted(c, r->x, y), r->w * sizeof(u16));
	eadisp_plane_fill(&c->dirty, r, false);
	overwritten(c, r);
}

/* Paint the dots of row @y from @first up to @end, none of which is a hole. */
static void stamp_run(struct eadisp_canvas *c, const struct eadisp_stamp *s, unsigned int y,
		      unsigned int first, unsigned int end, bool unknown)
{
	struct eadisp_rect r = eadisp_rect(s->x + first * s->zoom_x, s->y + y * s->zoom_y,
					   (end - first) * s->zoom_x, s->zoom_y);
	const u8 *dots = s->dots + y * s->columns;
	u16 *top = eadisp_shown(c, r.x, r.y), *to = top;
	unsigned int i;

	for (; first < end; first++)
		for (i = 0; i < s->zoom_x; i++)
			*to++ = s->palette[dots[first]];
	for (i = 1; i < r.h; i++)
		memcpy(eadisp_shown(c, r.x, r.y + i), top, r.w * sizeof(u16));
	if (unknown)
		eadisp_plane_fill(&c->unknown, &r, false);
}

/* Under its holes, unknown pixels stay so. */
void eadisp_canvas_stamp(struct eadisp_canvas *c, const struct eadisp_stamp *s)
{
	struct eadisp_rect r = eadisp_stamp_area(s);
	bool unknown = eadisp_plane_any(&c->unknown, &r);
	unsigned int columns = s->columns, x, y;

	for (y = 0; y < s->rows; y++) {
		const u8 *dots = s->dots + y * columns;

		for (x = 0; x < columns; x++) {
			unsigned int first = x;

			if (!dots[x])
				continue;
			while (x < columns && dots[x])
				x++;
			stamp_run(c, s, y, first, x, unknown);
		}
	}
	eadisp_rect_join(&c->stale_shown, &r);
	find_dirty(c, &r);
}
