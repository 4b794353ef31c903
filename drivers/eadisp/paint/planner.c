// SPDX-License-Identifier: GPL-2.0
/*
 * An exact plan is a few block copies, which go out at once, and a list of areas.
 * A quick outline finds the copies and tells roughly what the rest will cost. The
 * time that is left can then go into a better list.
 */

#include "cost.h"
#include "planner.h"

/* The budget for a frame in about instructions, for each pixel of the panel */
#define MONO_WORK	160
#define COLOUR_WORK	240
/* In colour: for one packet, for a rough pass, and for a frame with such a pass */
#define PIECE_WORK	90
#define ROUGH_WORK	180
#define FRAME_WORK	440
/* Encoding takes about this much for each pixel of a colour image, and each byte of any. */
#define WORK_PER_PIXEL	90
#define WORK_PER_BYTE	400
/* Or, before there is a plan, for each run of one colour */
#define WORK_PER_RUN	240

/* Plans with and without a copy are compared on this fraction of the budget each. */
#define SHARE		16
#define MAX_COPIES	6
#define MAX_PARTIAL_COPIES	8
#define MAX_REJECTED	2
/* Copies go ahead in a packet of their own, if more time may save on a plan of so many bytes. */
#define DEFERRAL_COST	64
#define MAX_DEFERRALS	2
/* No copy of less than this fraction of a colour panel helps a plan of so many bytes. */
#define SLIVER		16
#define SLIVER_COST	12000

void eadisp_planner_init(struct eadisp_planner *pl, struct eadisp_arena *arena,
			 const struct eadisp_paint_config *config, struct eadisp_draft *draft)
{
	eadisp_cover_init(&pl->cover, arena, config);
	eadisp_motion_init(&pl->motion, arena, config);
	pl->draft = draft;
	pl->cover.pen = draft ? &draft->pen : NULL;
}

static bool is_colour(const struct eadisp_planner *pl)
{
	return pl->draft->pen.canvas->ones > 1;
}

static int budget(const struct eadisp_planner *pl)
{
	return eadisp_panel_work(pl->draft->pen.canvas, is_colour(pl) ? COLOUR_WORK : MONO_WORK);
}

/* Half a second of the link takes as long to plan on a small panel as on one of 480x272. */
static int colour_work(const struct eadisp_planner *pl, int per_pixel)
{
	return max(eadisp_panel_work(pl->draft->pen.canvas, per_pixel), 480 * 272 * per_pixel);
}

static int encoding_work(const struct eadisp_planner *pl, const struct eadisp_plan *plan)
{
	unsigned int pixels = 0, i;

	for (i = plan->first; is_colour(pl) && i < plan->end; i++)
		if (plan->jobs[i].kind == EADISP_JOB_PAINT)
			pixels += plan->jobs[i].area.w * plan->jobs[i].area.h;
	return pixels * WORK_PER_PIXEL + min(plan->cost, 1U << 20) * WORK_PER_BYTE;
}

/* What the frame's budget leaves for searching */
static int spare_work(const struct eadisp_planner *pl, const struct eadisp_plan *plan)
{
	int work = budget(pl);

	if (is_colour(pl))
		work = min(work, colour_work(pl, FRAME_WORK) - pl->earlier);
	return work - pl->spent - encoding_work(pl, plan);
}

/* What may still be spent before the packet should leave */
int eadisp_piece_left(const struct eadisp_planner *pl)
{
	if (!is_colour(pl))
		return INT_MAX;
	return eadisp_panel_work(pl->draft->pen.canvas, PIECE_WORK) - pl->spent;
}

/* What a rough pass may spend. It gets a third of its share, however dear the rest is. */
int eadisp_planner_rough_work(const struct eadisp_planner *pl)
{
	const struct eadisp_canvas *c = pl->draft->pen.canvas;
	int left = colour_work(pl, FRAME_WORK) - pl->earlier - pl->spent;
	int share = colour_work(pl, ROUGH_WORK);
	struct eadisp_rect box = c->all;

	if (eadisp_plane_tighten(&c->dirty, &box))
		left -= eadisp_plane_count(&c->want_edges, &box) * WORK_PER_RUN;
	return clamp(left, share / 3, share);
}

void eadisp_planner_next_packet(struct eadisp_planner *pl)
{
	pl->earlier = min(pl->earlier + pl->spent, INT_MAX / 4);
	pl->spent = 0;
}

static unsigned int search(struct eadisp_planner *pl, struct eadisp_cover_request *req, int work)
{
	unsigned int cost;

	req->work = work;
	cost = eadisp_cover_search(&pl->cover, req);
	pl->spent += work - pl->cover.work + pl->cover.extra;
	return cost;
}

static bool is_sliver(const struct eadisp_planner *pl, const struct eadisp_plan *plan,
		      const struct eadisp_move *move)
{
	const struct eadisp_canvas *c = pl->draft->pen.canvas;

	return is_colour(pl) && plan->cost > SLIVER_COST &&
	       move->to.w * move->to.h < c->all.w * c->all.h / SLIVER;
}

enum copied { COPIED_NOTHING, COPIED_PART, COPIED_ALL };

/* Send the next block copy that makes @plan cheaper, and plan what follows it. */
static enum copied copy_once(struct eadisp_planner *pl, struct eadisp_plan *plan)
{
	struct eadisp_cover_request req = {
		.dirty = &pl->motion.wrong, .max_jobs = plan->capacity, .prepare = true,
	};
	/* The costs are estimates, the more so if a search was cut short. */
	unsigned int limit = plan->cost - plan->cost / (pl->complete ? 32 : 16);
	struct eadisp_draft *d = pl->draft;
	unsigned int steps = d->steps, tries;
	enum copied copied = COPIED_NOTHING;
	struct eadisp_motion *m = &pl->motion;
	struct eadisp_move move;
	int work;

	if (limit <= eadisp_encoder(&d->pen)->copy_cost)
		return COPIED_NOTHING;

	/* Unless a copy is found, a dense frame needs most of the time for its images. */
	pl->spent += eadisp_canvas_find_marks(d->pen.canvas);
	work = budget(pl) / (encoding_work(pl, plan) > budget(pl) ? 10 : 5);
	work = min(work, eadisp_piece_left(pl));
	m->work = work;
	eadisp_motion_search(m, d->pen.canvas);
	for (tries = 0; !copied && tries < MAX_REJECTED && eadisp_motion_next(m, &move); tries++) {
		unsigned int price = eadisp_draft_copy_cost(d, &move);

		req.copied = move.to;
		if (price >= limit || is_sliver(pl, plan, &move))
			continue;
		if (tries && eadisp_piece_left(pl) < work - m->work)
			break;
		if (search(pl, &req, budget(pl) / SHARE) + price >= limit)
			continue;
		if (eadisp_draft_copy(d, &move))
			copied = COPIED_ALL;
		else if (d->steps > steps)
			copied = COPIED_PART;
	}
	pl->spent += work - m->work;

	if (copied == COPIED_ALL) {
		pl->complete = pl->cover.complete;
		eadisp_cover_to_plan(&pl->cover, plan);
		eadisp_cover_copied(&pl->cover);
	}
	return copied;
}

/* Returns false, and no plan, if the packet should leave with its copies. The next one goes on. */
bool eadisp_planner_outline(struct eadisp_planner *pl, struct eadisp_plan *plan,
			    enum eadisp_means means)
{
	struct eadisp_pen *pen = &pl->draft->pen;
	bool may_copy = means == EADISP_COPY && eadisp_pen_may(pen, EADISP_STEP_COPY) &&
			pl->partial_copies < MAX_PARTIAL_COPIES;
	unsigned int copies;

	pl->request = (struct eadisp_cover_request){
		.dirty = &pen->canvas->dirty,
		.max_jobs = plan->capacity,
		.prepare = means != EADISP_MEND,
	};
	eadisp_cover_reset(&pl->cover);
	search(pl, &pl->request, budget(pl) / SHARE);
	pl->complete = pl->cover.complete;
	eadisp_cover_to_plan(&pl->cover, plan);

	for (copies = 0; may_copy && copies < MAX_COPIES; copies++) {
		enum copied copied = copy_once(pl, plan);
		bool late = eadisp_piece_left(pl) < budget(pl) / 8;

		if (copied == COPIED_PART) {
			pl->partial_copies++;
			eadisp_plan_drop(plan);
			return false;
		}
		if (copied && late && plan->cost >= DEFERRAL_COST &&
		    pl->deferrals < MAX_DEFERRALS) {
			pl->deferrals++;
			eadisp_plan_drop(plan);
			return false;
		}
		may_copy = copied && !late && spare_work(pl, plan) > budget(pl) / 3;
	}
	pl->partial_copies = 0;
	pl->deferrals = 0;
	return true;
}

/* Spend the rest on a deeper search, or on a wider one if the outline went all the way down. */
void eadisp_planner_deepen(struct eadisp_planner *pl, struct eadisp_plan *plan)
{
	struct eadisp_pen *pen = &pl->draft->pen;
	int work = spare_work(pl, plan);

	pl->request.wide = pl->complete;
	pen->hurried = encoding_work(pl, plan) > budget(pl) / 3;
	if (plan->cost <= 2 * eadisp_encoder(pen)->fill_cost || work <= budget(pl) / 8)
		return;

	work = min(work, eadisp_piece_left(pl));
	if (work > budget(pl) / 64 && search(pl, &pl->request, work) < plan->cost)
		eadisp_cover_to_plan(&pl->cover, plan);
}

/* Cover just @pixels, and spoil no others. */
void eadisp_planner_urgent(struct eadisp_planner *pl, struct eadisp_plan *plan,
			   const struct eadisp_plane *pixels)
{
	struct eadisp_cover_request req = { .dirty = pixels, .max_jobs = plan->capacity };

	eadisp_cover_reset(&pl->cover);
	search(pl, &req, budget(pl) / (is_colour(pl) ? SHARE : 4));
	eadisp_cover_to_plan(&pl->cover, plan);
}
