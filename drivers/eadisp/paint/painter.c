// SPDX-License-Identifier: GPL-2.0
/*
 * When to plan, and which plan the next packet serves.
 *
 * A plan is a few block copies, which go out at once, and a list of areas. A
 * frame that arrives while one is being sent is treated in one of four ways:
 *
 *  - The plan is nearly done: the frame waits, and the panel shows whole frames.
 *  - It changes little: that gets a plan of its own, and every second packet.
 *  - It changes much: the plan is abandoned for a new one.
 *  - It changes much, but the last plan was abandoned too: this one goes on, with
 *    the new pixels. So every second plan ends, and no part of the screen starves.
 *
 * The shadow runs one packet ahead of the panel. If that packet is lost, all it
 * drew on becomes unknown, so the shadow never vouches for an unacknowledged step.
 */

#include "cost.h"
#include "draft.h"
#include "motion.h"
#include "painter.h"
#include "proof.h"

/* The budget for a frame in about instructions, for each pixel of the panel */
#define MONO_WORK	160
#define COLOUR_WORK	240
/* Encoding takes about this much for each pixel of a colour image, and each byte of any. */
#define WORK_PER_PIXEL	90
#define WORK_PER_BYTE	400
#define MIN_PIXELS	(128U * 64)

/* Plans with and without a copy are compared on this fraction of the budget each. */
#define SHARE		16
#define MAX_COPIES	6
#define MAX_PARTIAL_COPIES	8
#define MAX_REJECTED	2
/* Packets that a new frame waits for a plan to end */
#define PATIENCE	2
/* A change is small if it is at most this fraction of the panel. */
#define SMALL_CHANGE	16
#define URGENT_JOBS	128

/**
 * struct eadisp_painter - the state of one panel
 * @canvas: the frame being painted, and the shadow
 * @draft: the packet being written or in flight
 * @scratch: the encoder's
 * @cover: memory for planning
 * @motion: likewise
 * @frame: the newest frame
 * @changed: how the frame last taken differs from the one before
 * @fresh: small changes that wait for @urgent
 * @plan: covers all that was dirty when it was made
 * @urgent: covers small changes since then
 * @waited: packets for which @frame has been left waiting
 * @partial_copies: packets in a row that held only slices of a copy
 * @has_frame: @frame is newer than @canvas
 * @has_fresh: @fresh has a mark
 * @in_flight: the fate of @draft is not known yet
 * @urgent_turn: the last packet was not for @urgent
 * @must_finish: the plan before @plan was abandoned
 * @mending: nothing has changed since the last plan but by its own steps
 */
struct eadisp_painter {
	struct eadisp_canvas canvas;
	struct eadisp_draft *draft;
	void *scratch;
	struct eadisp_cover cover;
	struct eadisp_motion motion;
	struct eadisp_picture frame;
	struct eadisp_plane changed;
	struct eadisp_plane fresh;
	struct eadisp_plan plan;
	struct eadisp_plan urgent;
	unsigned int waited;
	unsigned int partial_copies;
	bool has_frame;
	bool has_fresh;
	bool in_flight;
	bool urgent_turn;
	bool must_finish;
	bool mending;
};

/* With an arena that has no memory, this only measures. */
static void lay_out(struct eadisp_painter *p, struct eadisp_arena *arena,
		    const struct eadisp_paint_config *config)
{
	unsigned int width = config->width, height = config->height, bpp = config->ops->bpp;

	eadisp_canvas_init(&p->canvas, arena, width, height, bpp);
	eadisp_cover_init(&p->cover, arena, config);
	eadisp_motion_init(&p->motion, arena, config);
	eadisp_picture_init(&p->frame, width, height, bpp,
			    eadisp_arena_take(arena, eadisp_picture_size(width, height, bpp)));
	eadisp_plane_init(&p->changed, arena, width, height);
	eadisp_plane_init(&p->fresh, arena, width, height);
	eadisp_plan_init(&p->plan, arena, p->cover.capacity);
	eadisp_plan_init(&p->urgent, arena, URGENT_JOBS);
	p->draft = eadisp_arena_take(arena, sizeof(*p->draft));
	p->scratch = eadisp_arena_take(arena, config->ops->encoder->scratch_size);
}

size_t eadisp_painter_size(const struct eadisp_paint_config *config)
{
	const struct eadisp_encoder *enc = config->ops->encoder;
	struct eadisp_painter dummy;
	struct eadisp_arena arena = {};

	if (!config->width || config->width > enc->max_side ||
	    !config->height || config->height > enc->max_side ||
	    config->max_payload < enc->min_payload || config->max_payload > EADISP_PAINT_MAX)
		return 0;

	eadisp_arena_take(&arena, sizeof(dummy));
	lay_out(&dummy, &arena, config);
	return max(arena.used, eadisp_proof_size(config));
}

struct eadisp_painter *eadisp_painter_init(void *mem, const struct eadisp_paint_config *config)
{
	struct eadisp_arena arena = { .base = mem };
	struct eadisp_painter *p = eadisp_arena_take(&arena, sizeof(*p));
	struct eadisp_pen *pen;

	memset(mem, 0, eadisp_painter_size(config));
	lay_out(p, &arena, config);
	pen = &p->draft->pen;
	pen->config = *config;
	pen->config.steps &= (config->ops->steps & ~config->skip_steps) | ~EADISP_ALL_STEPS;
	pen->config.steps = eadisp_steps_usable(pen->config.steps);
	pen->canvas = &p->canvas;
	pen->scratch = p->scratch;
	p->cover.pen = pen;
	p->motion.pen = pen;
	eadisp_painter_forget(p);
	return p;
}

void eadisp_painter_set_frame(struct eadisp_painter *p, const struct eadisp_picture *frame)
{
	unsigned int y;

	for (y = 0; y < p->frame.height; y++)
		memcpy(eadisp_picture_row(&p->frame, y), eadisp_picture_row(frame, y),
		       p->frame.pitch);
	p->has_frame = true;
}

static void drop_plans(struct eadisp_painter *p)
{
	eadisp_plan_drop(&p->plan);
	eadisp_plan_drop(&p->urgent);
	if (p->has_fresh)
		eadisp_plane_fill(&p->fresh, &p->canvas.all, false);
	p->has_fresh = false;
}

static void take_frame(struct eadisp_painter *p, struct eadisp_plane *changed)
{
	eadisp_canvas_want(&p->canvas, &p->frame, changed);
	p->has_frame = false;
	p->waited = 0;
	p->mending = false;
}

/* A frame has come in the middle of a plan. */
static void interrupt(struct eadisp_painter *p)
{
	const struct eadisp_rect *all = &p->canvas.all;
	unsigned int changes;

	if (p->plan.cost <= PATIENCE * p->draft->pen.config.max_payload && p->waited++ < PATIENCE)
		return;

	take_frame(p, &p->changed);
	changes = eadisp_plane_count(&p->changed, all);
	if (changes <= all->w * all->h / SMALL_CHANGE) {
		eadisp_plane_or(&p->fresh, &p->changed, all);
		p->has_fresh |= changes > 0;
	} else if (!p->must_finish) {
		drop_plans(p);
		p->must_finish = true;
	}
}

static int budget(const struct eadisp_painter *p)
{
	unsigned int pixels = max_t(unsigned int, p->canvas.all.w * p->canvas.all.h, MIN_PIXELS);

	return pixels * (p->canvas.ones > 1 ? COLOUR_WORK : MONO_WORK);
}

static int encoding_work(const struct eadisp_painter *p)
{
	const struct eadisp_plan *plan = &p->plan;
	unsigned int pixels = 0, i;

	for (i = plan->first; p->canvas.ones > 1 && i < plan->end; i++)
		if (plan->jobs[i].kind == EADISP_JOB_PAINT)
			pixels += plan->jobs[i].area.w * plan->jobs[i].area.h;
	return pixels * WORK_PER_PIXEL + min(plan->cost, 1U << 20) * WORK_PER_BYTE;
}

/* Search with @share of the @work that is left. */
static unsigned int search(struct eadisp_painter *p, struct eadisp_cover_request *req, int share,
			   int *work)
{
	unsigned int cost;

	req->work = share;
	cost = eadisp_cover_search(&p->cover, req);
	*work -= share - p->cover.work + p->cover.extra;
	return cost;
}

enum copied { COPIED_NOTHING, COPIED_PART, COPIED_ALL };

/* Send the next block copy that makes the plan cheaper, and plan what follows it. */
static enum copied copy_once(struct eadisp_painter *p, bool *complete, int *work)
{
	struct eadisp_cover_request req = {
		.dirty = &p->motion.wrong, .max_jobs = p->plan.capacity, .prepare = true,
	};
	/* The costs are estimates, the more so if a search was cut short. */
	unsigned int limit = p->plan.cost - p->plan.cost / (*complete ? 32 : 16);
	unsigned int steps = p->draft->steps, tries;
	enum copied copied = COPIED_NOTHING;
	struct eadisp_motion *m = &p->motion;
	struct eadisp_move move;

	if (limit <= eadisp_encoder(&p->draft->pen)->copy_cost)
		return COPIED_NOTHING;

	/* Unless a copy is found, a dense frame needs most of the time for its images. */
	m->work = budget(p) / (encoding_work(p) > budget(p) ? 10 : 5);
	*work -= m->work + eadisp_canvas_find_marks(&p->canvas);
	eadisp_motion_search(m);
	for (tries = 0; !copied && tries < MAX_REJECTED && eadisp_motion_next(m, &move); tries++) {
		unsigned int price = eadisp_draft_copy_cost(p->draft, &move);

		req.copied = move.to;
		if (price >= limit || search(p, &req, budget(p) / SHARE, work) + price >= limit)
			continue;
		if (eadisp_draft_copy(p->draft, &move))
			copied = COPIED_ALL;
		else if (p->draft->steps > steps)
			copied = COPIED_PART;
	}
	*work += m->work;

	if (copied == COPIED_ALL) {
		*complete = p->cover.complete;
		eadisp_cover_to_plan(&p->cover, &p->plan);
		eadisp_cover_copied(&p->cover);
	}
	return copied;
}

static void make_plan(struct eadisp_painter *p)
{
	/* Mending spoils no pixel that is right, so it comes to an end. */
	struct eadisp_cover_request req = {
		.dirty = &p->canvas.dirty, .max_jobs = p->plan.capacity, .prepare = !p->mending,
	};
	struct eadisp_pen *pen = &p->draft->pen;
	bool may_copy = req.prepare && eadisp_pen_may(pen, EADISP_STEP_COPY) &&
			p->partial_copies < MAX_PARTIAL_COPIES;
	int work = budget(p);
	unsigned int copies;
	bool complete;

	eadisp_cover_reset(&p->cover);
	search(p, &req, budget(p) / SHARE, &work);
	complete = p->cover.complete;
	eadisp_cover_to_plan(&p->cover, &p->plan);

	for (copies = 0; may_copy && copies < MAX_COPIES; copies++) {
		enum copied copied = copy_once(p, &complete, &work);

		/* The next plan will find the rest of that copy. */
		if (copied == COPIED_PART) {
			p->partial_copies++;
			eadisp_plan_drop(&p->plan);
			return;
		}
		may_copy = copied && work - encoding_work(p) > budget(p) / 3;
	}

	/* Spend the rest on a deeper search, or on a wider one if that went all the way down. */
	req.wide = complete;
	work -= encoding_work(p);
	pen->hurried = encoding_work(p) > budget(p) / 3;
	if (p->plan.cost > 2 * eadisp_encoder(pen)->fill_cost && work > budget(p) / 8 &&
	    search(p, &req, work, &work) < p->plan.cost)
		eadisp_cover_to_plan(&p->cover, &p->plan);
	p->partial_copies = 0;
	p->mending = true;
}

static void make_urgent_plan(struct eadisp_painter *p)
{
	struct eadisp_cover_request req = {
		.dirty = &p->fresh, .max_jobs = p->urgent.capacity, .work = budget(p) / 4,
	};

	eadisp_cover_reset(&p->cover);
	eadisp_cover_search(&p->cover, &req);
	eadisp_cover_to_plan(&p->cover, &p->urgent);
	eadisp_plane_fill(&p->fresh, &p->canvas.all, false);
	p->has_fresh = false;
}

static void go_on(struct eadisp_painter *p)
{
	struct eadisp_draft *d = p->draft;

	if (p->has_fresh && eadisp_plan_is_done(&p->urgent))
		make_urgent_plan(p);
	if (p->urgent_turn && !eadisp_plan_is_done(&p->urgent)) {
		eadisp_draft_fill(d, &p->urgent);
		p->urgent_turn = false;
		if (d->steps)
			return;
	}

	p->urgent_turn = true;
	eadisp_draft_fill(d, &p->plan);
	p->plan.cost -= min(p->plan.cost, d->pen.len);
	if (eadisp_plan_is_done(&p->plan)) {
		drop_plans(p);
		p->must_finish = false;
	}
}

size_t eadisp_painter_next(struct eadisp_painter *p, u8 *buf)
{
	struct eadisp_draft *d = p->draft;
	struct eadisp_modes modes;

	if (p->in_flight)
		eadisp_painter_lost(p);

	modes = d->pen.modes;
	eadisp_draft_open(d);
	if (p->has_frame && !eadisp_plan_is_done(&p->plan))
		interrupt(p);
	if (!eadisp_plan_is_done(&p->plan))
		go_on(p);

	if (!d->steps && eadisp_plan_is_done(&p->plan)) {
		if (p->has_frame)
			take_frame(p, NULL);
		if (!eadisp_plane_any(&p->canvas.dirty, &p->canvas.all)) {
			d->pen.modes = modes;
			return 0;
		}
		make_plan(p);
		go_on(p);
	}

	memcpy(buf, d->pen.buf, d->pen.len);
	p->in_flight = d->pen.len;
	return d->pen.len;
}

void eadisp_painter_acked(struct eadisp_painter *p)
{
	p->in_flight = false;
}

static void start_over(struct eadisp_painter *p)
{
	drop_plans(p);
	p->draft->pen.modes = (struct eadisp_modes){};
	p->mending = false;
}

void eadisp_painter_lost(struct eadisp_painter *p)
{
	unsigned int i;

	for (i = 0; p->in_flight && i < p->draft->steps; i++)
		eadisp_canvas_forget(&p->canvas, &p->draft->touched[i]);
	p->in_flight = false;
	start_over(p);
}

void eadisp_painter_forget(struct eadisp_painter *p)
{
	eadisp_canvas_forget(&p->canvas, &p->canvas.all);
	start_over(p);
}

void eadisp_painter_refresh(struct eadisp_painter *p, const struct eadisp_rect *area)
{
	const struct eadisp_rect *all = &p->canvas.all;
	struct eadisp_rect r = *area;

	if (!r.w || !r.h || !eadisp_rects_overlap(&r, all))
		return;

	r.w = min_t(unsigned int, r.w, all->w - r.x);
	r.h = min_t(unsigned int, r.h, all->h - r.y);
	/* This counts as mending: to clear first what is most likely right would flicker. */
	eadisp_canvas_forget(&p->canvas, &r);
}
