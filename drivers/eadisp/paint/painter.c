// SPDX-License-Identifier: GPL-2.0
/*
 * When to plan, and which plan the next packet serves.
 *
 * A frame that arrives while a plan is being sent is treated in one of four ways:
 *
 *  - The plan is nearly done: the frame waits, and the panel shows whole frames.
 *  - It changes little: that gets a plan of its own, and every second packet.
 *  - It changes much: the plan is abandoned for a new one.
 *  - It changes much, but the last plan was abandoned too: this one goes on, with
 *    the new pixels. So every second plan ends, and no part of the screen starves.
 *
 * On a colour panel, a plan that would take more than half a second is put off: a
 * rough pass comes first, and is then refined. So it is with frames that keep coming
 * faster than the link. That takes the place of the fourth way, and what would
 * starve gets a packet of chores now and then.
 *
 * The shadow runs one packet ahead of the panel. If that packet is lost, all it
 * drew on becomes unknown, so the shadow never vouches for an unacknowledged step.
 */

#include "cost.h"
#include "follow.h"
#include "order.h"
#include "painter.h"
#include "planner.h"
#include "proof.h"
#include "rough.h"

/* Packets that a new frame waits for a plan to end */
#define PATIENCE	2
/* A change is small if it is at most this fraction of the panel. */
#define SMALL_CHANGE	16
#define URGENT_JOBS	128
/* Plans that are abandoned for exact ones, before the link counts as too slow for the frames */
#define MAX_LATE	2
/* Packets between two of chores */
#define CHORE_SHARE	2
/* A plan of fewer packets is over before its order could be seen. */
#define ORDER_PACKETS	4
/* No plan is cheaper than a byte for so many dirty pixels, unless it is very simple. */
#define PIXELS_PER_BYTE	8

enum stage { STAGE_EXACT, STAGE_ROUGH, STAGE_REFINE };

/**
 * struct eadisp_painter - the state of one panel
 * @canvas: the frame being painted, and the shadow
 * @draft: the packet being written or in flight
 * @scratch: the encoder's
 * @planner: makes the exact plans
 * @rough: the rough pass; all zero on a monochrome panel
 * @follower: likewise
 * @frame: the newest frame
 * @changed: how the frame last taken differs from the one before
 * @fresh: small changes that wait for @urgent
 * @plan: covers all that was dirty when it was made
 * @urgent: covers small changes since then
 * @stage: whether @plan has been put off, or follows a rough pass
 * @half_second: wire bytes in that time; 0 if there is to be no rough pass
 * @sent: wire bytes since the last large change
 * @unfair: bytes sent while @behind, since the last chores
 * @late: exact plans that overtake() has abandoned since the link was last idle
 * @waited: packets for which @frame has been left waiting
 * @has_frame: @frame is newer than @canvas
 * @has_fresh: @fresh has a mark
 * @in_flight: the fate of @draft is not known yet
 * @urgent_turn: the last packet was not for @urgent
 * @must_finish: the plan before @plan was abandoned
 * @behind: overtake() has abandoned a plan, and none has ended since
 * @mending: nothing has changed since the last plan but by its own steps
 */
struct eadisp_painter {
	struct eadisp_canvas canvas;
	struct eadisp_draft *draft;
	void *scratch;
	struct eadisp_planner planner;
	struct eadisp_rough rough;
	struct eadisp_follower follower;
	struct eadisp_picture frame;
	struct eadisp_plane changed;
	struct eadisp_plane fresh;
	struct eadisp_plan plan;
	struct eadisp_plan urgent;
	enum stage stage;
	unsigned int half_second;
	unsigned int sent;
	unsigned int unfair;
	unsigned int late;
	unsigned int waited;
	bool has_frame;
	bool has_fresh;
	bool in_flight;
	bool urgent_turn;
	bool must_finish;
	bool behind;
	bool mending;
};

static bool can_be_rough(const struct eadisp_paint_config *config)
{
	return config->ops->encoder->stamp && min(config->width, config->height) >= EADISP_CELL;
}

/* With an arena that has no memory, this only measures. */
static void lay_out(struct eadisp_painter *p, struct eadisp_arena *arena,
		    const struct eadisp_paint_config *config)
{
	unsigned int width = config->width, height = config->height, bpp = config->ops->bpp;

	p->draft = eadisp_arena_take(arena, sizeof(*p->draft));
	p->scratch = eadisp_arena_take(arena, config->ops->encoder->scratch_size);
	eadisp_canvas_init(&p->canvas, arena, width, height, bpp);
	eadisp_planner_init(&p->planner, arena, config, p->draft);
	eadisp_picture_init(&p->frame, width, height, bpp,
			    eadisp_arena_take(arena, eadisp_picture_size(width, height, bpp)));
	eadisp_plane_init(&p->changed, arena, width, height);
	eadisp_plane_init(&p->fresh, arena, width, height);
	eadisp_plan_init(&p->plan, arena, p->planner.cover.capacity);
	eadisp_plan_init(&p->urgent, arena, URGENT_JOBS);
	if (can_be_rough(config)) {
		eadisp_rough_init(&p->rough, arena, &p->canvas);
		eadisp_follow_init(&p->follower, arena, &p->canvas);
	}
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
	eadisp_painter_forget(p);
	return p;
}

void eadisp_painter_set_speed(struct eadisp_painter *p, unsigned int bytes_per_second)
{
	if (can_be_rough(&p->draft->pen.config))
		p->half_second = min(bytes_per_second / 2, 1U << 24);
	if (!p->half_second && p->stage == STAGE_ROUGH)
		p->stage = STAGE_REFINE;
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

static bool is_busy(const struct eadisp_painter *p)
{
	return p->stage == STAGE_ROUGH || !eadisp_plan_is_done(&p->plan);
}

static void take_frame(struct eadisp_painter *p, bool mark_changes)
{
	bool surveyed = p->rough.survey.cells;
	int work;

	work = eadisp_canvas_want(&p->canvas, &p->frame,
				  mark_changes || surveyed ? &p->changed : NULL);
	p->planner.earlier = 0;
	if (surveyed) {
		eadisp_rough_new_frame(&p->rough, &p->changed);
		p->planner.spent += work;
	}
	p->has_frame = false;
	p->waited = 0;
}

static bool is_small(const struct eadisp_painter *p, const struct eadisp_plane *change)
{
	const struct eadisp_rect *all = &p->canvas.all;

	return eadisp_plane_count(change, all) <= all->w * all->h / SMALL_CHANGE;
}

static void add_fresh(struct eadisp_painter *p)
{
	eadisp_plane_or(&p->fresh, &p->changed, &p->canvas.all);
	p->has_fresh |= eadisp_plane_any(&p->changed, &p->canvas.all);
}

static void make_urgent_plan(struct eadisp_painter *p)
{
	eadisp_planner_urgent(&p->planner, &p->urgent, &p->fresh);
	eadisp_plane_fill(&p->fresh, &p->canvas.all, false);
	p->has_fresh = false;
}

/* Put off a plan that would @cost so much. The next frame is expected after @pace bytes. */
static void begin_rough(struct eadisp_painter *p, unsigned int cost, unsigned int pace)
{
	struct eadisp_pass pass = {
		/* What takes long to become exact is looked at for long. */
		.bytes = max(min(p->half_second, cost / 4), cost / 16),
		.work = eadisp_planner_rough_work(&p->planner),
		.horizon = pace,
		.moving = pace < p->half_second,
	};

	eadisp_rough_begin(&p->rough, &pass);
	drop_plans(p);
	p->stage = STAGE_ROUGH;
}

/* Make a plan, or put it off as above if there is a @limit and it costs more. */
static void make_plan(struct eadisp_painter *p, enum eadisp_means means, unsigned int limit,
		      unsigned int pace)
{
	if (!eadisp_planner_outline(&p->planner, &p->plan, means))
		return;

	p->mending = true;
	if (limit && p->plan.cost > limit) {
		begin_rough(p, p->plan.cost, pace);
		return;
	}

	eadisp_planner_deepen(&p->planner, &p->plan);
	if (p->half_second && p->plan.cost > ORDER_PACKETS * p->draft->pen.config.max_payload)
		eadisp_plan_order(&p->plan, &p->canvas);
}

/* An outline costs more than the plan that comes of it. */
static unsigned int exact_limit(const struct eadisp_painter *p)
{
	return p->half_second + p->half_second / 4;
}

/* Whether small changes can still be painted exactly, beside a longer job */
static bool keeps_up(struct eadisp_painter *p)
{
	add_fresh(p);
	if (!p->has_fresh)
		return true;
	if (!is_small(p, &p->fresh))
		return false;
	if (eadisp_plan_is_done(&p->urgent))
		make_urgent_plan(p);
	return p->urgent.cost <= p->half_second / 2;
}

/* A frame has come in the middle of a plan, and there is no rough pass. */
static void interrupt(struct eadisp_painter *p)
{
	take_frame(p, true);
	p->mending = false;
	if (is_small(p, &p->changed)) {
		add_fresh(p);
	} else if (!p->must_finish) {
		drop_plans(p);
		p->must_finish = true;
	}
}

/* Likewise, where there is one. Returns true if the packet should leave as it is. */
static bool overtake(struct eadisp_painter *p)
{
	unsigned int payload = p->draft->pen.config.max_payload, sent = p->sent, pace;

	eadisp_follow_remember(&p->follower, &p->canvas);
	take_frame(p, true);
	p->mending = false;
	if (keeps_up(p))
		return false;

	drop_plans(p);
	p->behind = true;
	p->sent = 0;
	if (p->stage == STAGE_EXACT && p->late < MAX_LATE) {
		p->late++;
		return false;
	}

	/* The next frame is likely to come as soon as this one did. */
	pace = min(max(sent, payload), p->half_second);
	p->stage = STAGE_EXACT;
	p->planner.spent += eadisp_follow(&p->follower, &p->planner.motion, p->draft, &p->changed);
	if (pace < p->half_second / 2 &&
	    eadisp_plane_count(&p->canvas.dirty, &p->canvas.all) > pace * PIXELS_PER_BYTE)
		begin_rough(p, 4 * p->half_second, pace);
	else
		make_plan(p, EADISP_PREPARE, min(exact_limit(p), 2 * pace), pace);

	/* Nothing moves until a packet has ended. But copies must not take the whole link. */
	return p->draft->steps && sent > payload / 4;
}

/* To clear an area first would blank what the rough pass has drawn there. */
static void refine(struct eadisp_painter *p)
{
	p->stage = STAGE_REFINE;
	make_plan(p, EADISP_MEND, 0, 0);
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
	if (p->unfair >= CHORE_SHARE * d->pen.config.max_payload) {
		p->unfair = 0;
		eadisp_rough_chores(&p->rough, d);
		if (d->steps)
			return;
	}
	if (p->stage == STAGE_ROUGH) {
		p->planner.spent += eadisp_rough_draw(&p->rough, d, eadisp_piece_left(&p->planner));
		if (d->steps)
			return;
		refine(p);
	}

	eadisp_draft_fill(d, &p->plan);
	p->plan.cost -= min(p->plan.cost, d->pen.len);
	if (eadisp_plan_is_done(&p->plan)) {
		drop_plans(p);
		p->must_finish = false;
		p->behind = false;
	}
}

/* If the panel shows the frame last taken, be done with that and return true. */
static bool settle(struct eadisp_painter *p)
{
	if (eadisp_plane_any(&p->canvas.dirty, &p->canvas.all))
		return false;
	drop_plans(p);
	p->stage = STAGE_EXACT;
	return true;
}

/* No plan is left. Returns false if the panel shows the newest frame. */
static bool start(struct eadisp_painter *p)
{
	if (p->has_frame) {
		take_frame(p, false);
		p->sent = 0;
		p->mending = false;
	}
	if (settle(p))
		return false;

	if (p->stage != STAGE_REFINE && !p->mending) {
		make_plan(p, EADISP_COPY, exact_limit(p), p->half_second);
		go_on(p);
	}
	/* That plan may have been nothing but fills which cannot be spelled. */
	if (!p->draft->steps) {
		make_plan(p, EADISP_MEND, 0, 0);
		go_on(p);
	}
	return true;
}

/* Whether a new frame is to be taken before the last one has been finished */
static bool is_interrupted(struct eadisp_painter *p)
{
	if (!p->has_frame)
		return false;
	if (p->stage != STAGE_EXACT)
		return !settle(p);
	return is_busy(p) && (p->plan.cost > PATIENCE * p->draft->pen.config.max_payload ||
			      p->waited++ >= PATIENCE);
}

size_t eadisp_painter_next(struct eadisp_painter *p, u8 *buf)
{
	struct eadisp_draft *d = p->draft;
	struct eadisp_modes modes;
	bool hurry = false;

	if (p->in_flight)
		eadisp_painter_lost(p);

	modes = d->pen.modes;
	eadisp_draft_open(d);
	eadisp_planner_next_packet(&p->planner);
	if (is_interrupted(p)) {
		if (p->half_second)
			hurry = overtake(p);
		else
			interrupt(p);
	}
	if (is_busy(p) && !hurry)
		go_on(p);
	if (!d->steps && !is_busy(p) && !start(p)) {
		d->pen.modes = modes;
		p->behind = false;
		p->late = 0;
		return 0;
	}

	eadisp_rough_new_steps(&p->rough, d);
	p->unfair = p->behind ? p->unfair + d->pen.len : 0;
	p->sent += d->pen.len + d->pen.config.packet_overhead;
	memcpy(buf, d->pen.buf, d->pen.len);
	p->in_flight = d->pen.len;
	return d->pen.len;
}

void eadisp_painter_acked(struct eadisp_painter *p)
{
	p->in_flight = false;
}

static void forget_area(struct eadisp_painter *p, const struct eadisp_rect *area)
{
	eadisp_canvas_forget(&p->canvas, area);
	eadisp_survey_new_shadow(&p->rough.survey, area, false);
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
		forget_area(p, &p->draft->touched[i]);
	p->in_flight = false;
	start_over(p);
}

void eadisp_painter_forget(struct eadisp_painter *p)
{
	forget_area(p, &p->canvas.all);
	start_over(p);
	p->stage = STAGE_EXACT;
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
	forget_area(p, &r);
}
