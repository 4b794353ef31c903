/* SPDX-License-Identifier: GPL-2.0 */
/* The frame that is wanted, the shadow of the panel, and what each step does to the shadow */
#ifndef EADISP_CANVAS_H
#define EADISP_CANVAS_H

#include "plane.h"
#include "stamp.h"

/**
 * struct eadisp_canvas - two pictures and how they differ
 * @all: the whole panel
 * @ones: the pixel value with every bit set. Monochrome pixels are 0 and 1 in
 *	a word each, so that one planner serves both depths.
 * @want: the frame
 * @shown: what the panel shows, where that is known
 * @line: a row of scratch space
 * @unknown: pixels of which @shown says nothing
 * @dirty: pixels that are unknown or not as wanted
 * @want_edges: pixels of @want that differ from their left neighbour
 * @want_marks: the pattern by which blocks of @want are recognised. In
 *	monochrome this is @want_edges.
 * @shown_marks: the same for @shown
 * @stale_want: where @want_marks waits for eadisp_canvas_find_marks()
 * @stale_shown: and where @shown_marks does
 */
struct eadisp_canvas {
	struct eadisp_rect all;
	u16 ones;
	u16 *want;
	u16 *shown;
	u16 *line;
	struct eadisp_plane unknown;
	struct eadisp_plane dirty;
	struct eadisp_plane want_edges;
	struct eadisp_plane want_marks;
	struct eadisp_plane shown_marks;
	struct eadisp_rect stale_want;
	struct eadisp_rect stale_shown;
};

/* A block copy: @to receives the pixels that lie @dx to its right and @dy below it. */
struct eadisp_move {
	struct eadisp_rect to;
	int dx, dy;
};

static inline struct eadisp_rect eadisp_move_source(const struct eadisp_move *move)
{
	return eadisp_rect(move->to.x + move->dx, move->to.y + move->dy, move->to.w, move->to.h);
}

static inline u16 *eadisp_wanted(const struct eadisp_canvas *c, unsigned int x, unsigned int y)
{
	return c->want + y * c->all.w + x;
}

static inline u16 *eadisp_shown(const struct eadisp_canvas *c, unsigned int x, unsigned int y)
{
	return c->shown + y * c->all.w + x;
}

void eadisp_canvas_init(struct eadisp_canvas *c, struct eadisp_arena *arena, unsigned int width,
			unsigned int height, unsigned int bpp);
int eadisp_canvas_want(struct eadisp_canvas *c, const struct eadisp_picture *frame,
		       struct eadisp_plane *changed);
void eadisp_canvas_forget(struct eadisp_canvas *c, const struct eadisp_rect *r);
unsigned int eadisp_canvas_find_marks(struct eadisp_canvas *c);

/* Whether one fill, or one inversion, makes all of @r right */
bool eadisp_canvas_is_solid(const struct eadisp_canvas *c, const struct eadisp_rect *r);
bool eadisp_canvas_is_inverse(const struct eadisp_canvas *c, const struct eadisp_rect *r);

/* Mark in @wrong the pixels that a step would leave dirty. */
void eadisp_canvas_try_fill(struct eadisp_canvas *c, const struct eadisp_rect *r, u16 colour,
			    struct eadisp_plane *wrong);
void eadisp_canvas_try_invert(struct eadisp_canvas *c, const struct eadisp_rect *r,
			      struct eadisp_plane *wrong);
void eadisp_canvas_try_copy(struct eadisp_canvas *c, const struct eadisp_move *move,
			    struct eadisp_plane *wrong);

/* Record a step in the shadow. */
void eadisp_canvas_fill(struct eadisp_canvas *c, const struct eadisp_rect *r, u16 colour);
void eadisp_canvas_invert(struct eadisp_canvas *c, const struct eadisp_rect *r);
void eadisp_canvas_copy(struct eadisp_canvas *c, const struct eadisp_move *move);
void eadisp_canvas_image(struct eadisp_canvas *c, const struct eadisp_rect *r);
void eadisp_canvas_stamp(struct eadisp_canvas *c, const struct eadisp_stamp *s);

#endif
