// SPDX-License-Identifier: GPL-2.0
/*
 * No block of a frame is ever found in a rough shadow. So what has moved is looked
 * for in the frame before, and is copied if that brings the shadow nearer.
 */

#include "cost.h"
#include "follow.h"
#include "rgb.h"

/* In about instructions for each pixel of the panel */
#define SEARCH_WORK	24
#define MAX_TRIES	2
/* A copy is judged by the pixels of a slanted grid, and must take this much error from them. */
#define GRID_X		7
#define GRID_Y		3
#define MIN_GAIN	1000

void eadisp_follow_init(struct eadisp_follower *f, struct eadisp_arena *arena,
			const struct eadisp_canvas *c)
{
	f->pixels = eadisp_arena_take(arena, sizeof(u16) * c->all.w * c->all.h);
	eadisp_plane_init(&f->marks, arena, c->all.w, c->all.h);
}

/* The canvas is about to take a new frame. */
void eadisp_follow_remember(struct eadisp_follower *f, const struct eadisp_canvas *c)
{
	memcpy(f->pixels, c->want, sizeof(u16) * c->all.w * c->all.h);
	eadisp_plane_copy(&f->marks, &c->want_marks, &c->all);
	f->stale = c->stale_want;
}

static int copy_gain(const struct eadisp_canvas *c, const struct eadisp_move *move)
{
	const struct eadisp_rect *r = &move->to;
	unsigned int x, y;
	int gain = 0;

	for (y = r->y; y < eadisp_bottom(r); y += GRID_Y) {
		const u16 *want = eadisp_wanted(c, r->x, y), *now = eadisp_shown(c, r->x, y);
		const u16 *then = eadisp_shown(c, r->x + move->dx, y + move->dy);

		for (x = y % GRID_X; x < r->w; x += GRID_X)
			if (now[x] != then[x])
				gain += eadisp_ink_gain(want[x], now[x], eadisp_rgb(then[x]));
	}
	return gain;
}

/* Add copies for the frame that has @changed. Returns about how many instructions that took. */
int eadisp_follow(struct eadisp_follower *f, struct eadisp_motion *m, struct eadisp_draft *d,
		  const struct eadisp_plane *changed)
{
	struct eadisp_canvas *c = d->pen.canvas, film = *c;
	struct eadisp_move move;
	unsigned int tries;
	int work;

	if (!eadisp_pen_may(&d->pen, EADISP_STEP_COPY))
		return 0;

	film.shown = f->pixels;
	film.shown_marks = f->marks;
	film.stale_shown = f->stale;
	film.dirty = *changed;
	m->work = eadisp_panel_work(c, SEARCH_WORK);
	work = m->work + eadisp_canvas_find_marks(&film);
	c->stale_want = film.stale_want;

	eadisp_motion_search(m, &film);
	for (tries = 0; tries < MAX_TRIES && eadisp_motion_next(m, &move); tries++) {
		m->work -= eadisp_pixel_work(&move.to);
		/* Slices that fill a packet would leave the shadow half moved. */
		if (d->pen.len + eadisp_draft_copy_cost(d, &move) <= d->pen.config.max_payload &&
		    copy_gain(c, &move) > MIN_GAIN)
			eadisp_draft_copy(d, &move);
	}
	return work - m->work;
}
