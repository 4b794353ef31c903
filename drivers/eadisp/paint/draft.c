// SPDX-License-Identifier: GPL-2.0
/*
 * Fill a packet from a plan.
 *
 * A job names only an area. Its pixels are taken from the newest frame when its
 * turn comes, and it stays at the head of the plan until none of them is dirty.
 *
 * Some steps cannot be sent, because a taboo byte or a valid packet would appear
 * in them. If the cause is their place, an edge moves by one pixel. A few
 * taboo bytes in an image are sent with a pixel wrong, which is then mended.
 * Otherwise the image is halved until it is spelled differently.
 */

#include "cost.h"
#include "draft.h"

/* After so many, the picture is taken to be hostile, and no more work is spent on trying. */
#define MAX_REFUSALS	4

enum step_kind { STEP_FILL, STEP_INVERT, STEP_COPY, STEP_IMAGE, STEP_STAMP };

struct step {
	enum step_kind kind;
	struct eadisp_move move;	/* only copies have an offset */
	u32 value;			/* a fill's colour or an image's form */
	struct eadisp_stamp *stamp;
};

enum { LEFT = 1, RIGHT = 2, TOP = 4, BOTTOM = 8 };

/* Every choice of edges, fewest first */
static const u8 edge_sets[] = { 1, 4, 2, 8, 3, 12, 5, 6, 9, 10, 7, 11, 13, 14, 15 };

void eadisp_draft_open(struct eadisp_draft *d)
{
	d->steps = 0;
	d->pen.len = 0;
	eadisp_pen_set_up(&d->pen);
}

static void encode(struct eadisp_pen *pen, const struct step *step)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);

	switch (step->kind) {
	case STEP_FILL:
		enc->fill(pen, &step->move.to, step->value);
		break;
	case STEP_INVERT:
		enc->invert(pen, &step->move.to);
		break;
	case STEP_COPY:
		enc->copy(pen, &step->move);
		break;
	case STEP_IMAGE:
		enc->image(pen, &step->move.to, step->value);
		break;
	case STEP_STAMP:
		enc->stamp(pen, step->stamp);
		break;
	}
}

static void record(struct eadisp_canvas *c, const struct step *step)
{
	switch (step->kind) {
	case STEP_FILL:
		eadisp_canvas_fill(c, &step->move.to, step->value);
		break;
	case STEP_INVERT:
		eadisp_canvas_invert(c, &step->move.to);
		break;
	case STEP_COPY:
		eadisp_canvas_copy(c, &step->move);
		break;
	case STEP_IMAGE:
		eadisp_canvas_image(c, &step->move.to);
		break;
	case STEP_STAMP:
		eadisp_canvas_stamp(c, step->stamp);
		break;
	}
}

/* Append @step if the packet is still safe with it. If not, its bytes stay behind the end. */
static enum eadisp_outcome add(struct eadisp_draft *d, const struct step *step)
{
	struct eadisp_pen *pen = &d->pen;
	struct eadisp_modes modes = pen->modes;
	unsigned int len = pen->len;
	enum eadisp_outcome outcome;

	if (step->kind == STEP_FILL && !eadisp_pen_may(pen, EADISP_STEP_FILL))
		return EADISP_UNSAFE;

	pen->taboo = false;
	pen->flaws = 0;
	encode(pen, step);
	if (pen->len > pen->config.max_payload) {
		outcome = len ? EADISP_FULL : EADISP_UNSAFE;
	} else if (!eadisp_pen_is_safe(pen)) {
		/* A packet inside a packet may begin in an earlier command. */
		outcome = len && !pen->taboo ? EADISP_FULL : EADISP_UNSAFE;
	} else {
		d->touched[d->steps++] = step->move.to;
		record(pen->canvas, step);
		return EADISP_DONE;
	}
	pen->len = len;
	pen->modes = modes;
	return outcome;
}

/* A module may copy pixel by pixel, which spoils an overlapping source in some directions. */
static bool may_copy(const struct eadisp_pen *pen, const struct eadisp_move *move)
{
	struct eadisp_rect from = eadisp_move_source(move);

	if (!eadisp_rects_overlap(&from, &move->to))
		return true;
	return ((move->dx <= 0 && move->dy <= 0) || eadisp_pen_may(pen, EADISP_STEP_COPY_BACK)) &&
	       ((move->dx >= 0 && move->dy >= 0) || eadisp_pen_may(pen, EADISP_STEP_COPY_FORWARD));
}

/* Of a span that moves by @shift, split off the part that must be written first. */
static void cut_span(u16 *start, u16 *length, int shift, u16 *part_start, u16 *part_length)
{
	*part_length = shift < 0 ? -shift : shift;
	*length -= *part_length;
	if (shift < 0)
		*part_start += *length;
	else
		*start += *part_length;
}

/* Take the next copy off @rest: all of it, or a slice that does not overlap its source. */
static bool next_slice(const struct eadisp_pen *pen, struct eadisp_move *rest,
		       struct eadisp_move *slice)
{
	if (!rest->to.w)
		return false;

	*slice = *rest;
	if (may_copy(pen, rest))
		rest->to.w = 0;
	else if (rest->dy)
		cut_span(&rest->to.y, &rest->to.h, rest->dy, &slice->to.y, &slice->to.h);
	else
		cut_span(&rest->to.x, &rest->to.w, rest->dx, &slice->to.x, &slice->to.w);
	return true;
}

unsigned int eadisp_draft_copy_cost(const struct eadisp_draft *d, const struct eadisp_move *move)
{
	struct eadisp_move rest = *move, slice;
	unsigned int cost = 0;

	while (next_slice(&d->pen, &rest, &slice))
		cost += eadisp_encoder(&d->pen)->copy_cost;
	return cost;
}

/* Returns false if only some slices of @move, or none, could be added. */
bool eadisp_draft_copy(struct eadisp_draft *d, const struct eadisp_move *move)
{
	struct step step = { .kind = STEP_COPY };
	struct eadisp_move rest = *move;

	while (next_slice(&d->pen, &rest, &step.move))
		if (add(d, &step) != EADISP_DONE)
			return false;
	return true;
}

/* Without room the area is left dirty, for the next plan. */
static void push(struct eadisp_plan *plan, struct eadisp_rect area)
{
	if (plan->first)
		plan->jobs[--plan->first] = (struct eadisp_job){
			.area = area, .kind = EADISP_JOB_PAINT
		};
}

/*
 * Make the first @width columns of a job's @area a job of their own. It must not
 * keep them, or a stream of frames could send it back to them for ever.
 */
static enum eadisp_outcome split_band(struct eadisp_plan *plan, struct eadisp_rect *area,
				      unsigned int width)
{
	push(plan, eadisp_rect(area->x, area->y, width, area->h));
	area->x += width;
	area->w -= width;
	return EADISP_DONE;
}

static void skip_rows(struct eadisp_rect *area, unsigned int rows)
{
	area->y += rows;
	area->h -= rows;
}

/* Move @edges of @r outward by @by pixels. Returns false if that is no area on the panel. */
static bool move_edges(const struct eadisp_canvas *c, struct eadisp_rect *r, unsigned int edges,
		       int by)
{
	int left = r->x - (edges & LEFT ? by : 0), top = r->y - (edges & TOP ? by : 0);
	int right = eadisp_right(r) + (edges & RIGHT ? by : 0);
	int bottom = eadisp_bottom(r) + (edges & BOTTOM ? by : 0);

	*r = eadisp_rect(left, top, right - left, bottom - top);
	return left >= 0 && left < right && right <= c->all.w &&
	       top >= 0 && top < bottom && bottom <= c->all.h;
}

/* Add a fill or an inversion, if need be without some of its outermost lines. */
static enum eadisp_outcome add_most(struct eadisp_draft *d, enum step_kind kind,
				    const struct eadisp_rect *r, u16 colour)
{
	struct step step = { .kind = kind, .move.to = *r, .value = colour };
	enum eadisp_outcome outcome = add(d, &step);
	unsigned int edge;

	for (edge = LEFT; outcome == EADISP_UNSAFE && edge <= BOTTOM; edge <<= 1) {
		step.move.to = *r;
		if (move_edges(d->pen.canvas, &step.move.to, edge, -1))
			outcome = add(d, &step);
	}
	return outcome;
}

enum eadisp_outcome eadisp_draft_add_fill(struct eadisp_draft *d, const struct eadisp_rect *r,
					  u16 colour)
{
	return add_most(d, STEP_FILL, r, colour);
}

enum eadisp_outcome eadisp_draft_stamp(struct eadisp_draft *d, struct eadisp_stamp *stamp)
{
	struct step step = {
		.kind = STEP_STAMP, .move.to = eadisp_stamp_area(stamp), .stamp = stamp,
	};
	enum eadisp_outcome outcome = add(d, &step);

	while (outcome == EADISP_UNSAFE && stamp->colours > 1 && ++stamp->spelling < MAX_REFUSALS)
		outcome = add(d, &step);
	return outcome;
}

/* The last resort: fill the run of one colour that starts at the first dirty pixel. */
static enum eadisp_outcome add_run(struct eadisp_draft *d, const struct eadisp_rect *area)
{
	struct eadisp_rect run = eadisp_rect(area->x, area->y, area->w, 1), below;
	struct eadisp_canvas *c = d->pen.canvas;
	struct step step = { .kind = STEP_FILL };
	enum eadisp_outcome outcome;
	unsigned int i;

	eadisp_plane_tighten(&c->dirty, &run);
	step.value = *eadisp_wanted(c, run.x, run.y);
	for (i = 1; i < run.w && *eadisp_wanted(c, run.x + i, run.y) == step.value; i++)
		;
	run.w = i;
	below = run;
	while (++below.y < eadisp_bottom(area) && *eadisp_wanted(c, run.x, below.y) == step.value &&
	       eadisp_canvas_is_solid(c, &below))
		run.h++;

	step.move.to = run;
	outcome = add(d, &step);
	if (outcome == EADISP_UNSAFE) {
		run = eadisp_rect(run.x, run.y, 1, 1);
		step.move.to = run;
		outcome = add(d, &step);
	}

	/* A pixel that cannot be a corner is painted with neighbours, which are mended later. */
	for (i = 0; outcome == EADISP_UNSAFE && i < ARRAY_SIZE(edge_sets); i++) {
		step.move.to = run;
		if (move_edges(c, &step.move.to, edge_sets[i], 1))
			outcome = add(d, &step);
	}
	return outcome;
}

/* Whether the image that add() has just refused would be unsafe whatever its pixels */
static bool misplaced(const struct eadisp_pen *pen)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);
	const u8 *command = pen->buf + pen->len;

	if (enc->taboo)
		return memchr(command + 1, enc->taboo, enc->image_cost - 1);
	return enc->nests(command, enc->image_cost);
}

static enum eadisp_outcome add_strip(struct eadisp_draft *d, const struct eadisp_rect *r, u32 form)
{
	struct eadisp_pen *pen = &d->pen;
	struct step step = { .kind = STEP_IMAGE, .move.to = *r, .value = form };
	enum eadisp_outcome outcome = add(d, &step);
	unsigned int i;

	if (outcome != EADISP_UNSAFE || (r->w * r->h > 1 && !misplaced(pen)))
		return outcome;

	for (i = 0; outcome == EADISP_UNSAFE && i < ARRAY_SIZE(edge_sets); i++) {
		struct eadisp_rect *to = &step.move.to;
		struct eadisp_strip strip;

		*to = *r;
		if (!move_edges(pen->canvas, to, edge_sets[i], 1))
			continue;
		strip = eadisp_encoder(pen)->fit(pen, to, pen->config.max_payload);
		to->h = strip.rows;
		step.value = strip.form;
		if (eadisp_bottom(to) > r->y && eadisp_plane_any(&pen->canvas->dirty, to))
			outcome = add(d, &step);
	}
	return outcome;
}

/* Make two jobs of @r, which holds all that is dirty in the first rows of a job's @area. */
static enum eadisp_outcome halve(struct eadisp_draft *d, struct eadisp_plan *plan,
				 struct eadisp_rect *area, struct eadisp_rect r)
{
	/* Vertical bytes are only spelled differently once they are cut through. */
	unsigned int narrow = eadisp_encoder(&d->pen)->y_shift ? 16 : 1;
	struct eadisp_rect first = r, second = r;

	if (r.w * r.h == 1)
		return add_run(d, &r);

	skip_rows(area, eadisp_bottom(&r) - area->y);
	if (r.w > narrow || r.h == 1) {
		first.w /= 2;
		second.x += first.w;
		second.w -= first.w;
	} else {
		first.h /= 2;
		second.y += first.h;
		second.h -= first.h;
	}
	push(plan, second);
	push(plan, first);
	return EADISP_DONE;
}

/* The last image has done the first rows of a job's @area, but for a few pixels. */
static void queue_flaws(struct eadisp_draft *d, struct eadisp_plan *plan,
			struct eadisp_rect *area)
{
	unsigned int end = eadisp_bottom(&d->touched[d->steps - 1]), i;

	skip_rows(area, min(end, eadisp_bottom(area)) - area->y);
	for (i = 0; i < d->pen.flaws; i++) {
		eadisp_canvas_forget(d->pen.canvas, &d->pen.flaw[i]);
		push(plan, d->pen.flaw[i]);
	}
}

/* Whether starting with @strip, which fills up a packet, adds no strip to those of @r */
static bool worth_starting(const struct eadisp_pen *pen, const struct eadisp_rect *r,
			   const struct eadisp_strip *strip)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);
	unsigned int rows = strip->rows >> enc->y_shift, row_bytes, before, after;
	struct eadisp_rect rest = eadisp_rect(r->x, r->y, r->w, r->h - strip->rows);

	if (!rows)
		return false;
	row_bytes = DIV_ROUND_UP(strip->bytes - enc->image_cost, rows);
	eadisp_band_width(pen, r, row_bytes, &before);
	eadisp_band_width(pen, &rest, row_bytes, &after);
	return after < before;
}

static enum eadisp_outcome add_image(struct eadisp_draft *d, struct eadisp_plan *plan,
				     struct eadisp_rect *area)
{
	struct eadisp_pen *pen = &d->pen;
	const struct eadisp_encoder *enc = eadisp_encoder(pen);
	unsigned int room = pen->config.max_payload - pen->len;
	struct eadisp_strip strip = {}, tight = {};
	struct eadisp_rect r = *area;
	enum eadisp_outcome outcome;

	pen->wary = plan->refusals >= MAX_REFUSALS;
	if (pen->wary && enc->safe_width && r.w > enc->safe_width)
		return split_band(plan, area, enc->safe_width);

	if (room > enc->image_cost)
		strip = enc->fit(pen, &r, room);

	if (strip.rows < r.h && pen->len) {
		if (!worth_starting(pen, &r, &strip))
			return EADISP_FULL;
	} else if (strip.rows < r.h) {
		unsigned int rows = strip.rows >> enc->y_shift, row_bytes, strips, width;

		if (rows)
			row_bytes = DIV_ROUND_UP(strip.bytes - enc->image_cost, rows);
		else
			row_bytes = DIV_ROUND_UP(r.w * pen->config.ops->bpp << enc->y_shift, 8);
		width = eadisp_band_width(pen, area, row_bytes, &strips);
		if (width < r.w)
			return split_band(plan, area, width);
		if (!rows)
			return halve(d, plan, area, eadisp_rect(r.x, r.y, r.w, 1));
	}

	r.h = strip.rows;
	eadisp_plane_tighten(&pen->canvas->dirty, &r);
	if (!pen->hurried && r.w * r.h < area->w * strip.rows * 31 / 32)
		tight = enc->fit(pen, &r, room);
	if (tight.rows == r.h)
		strip = tight;
	else
		r = eadisp_rect(area->x, area->y, area->w, strip.rows);

	outcome = add_strip(d, &r, strip.form);
	if (outcome == EADISP_DONE && pen->flaws)
		queue_flaws(d, plan, area);
	if (outcome != EADISP_UNSAFE)
		return outcome;

	/* A wary pen can spell 4 bpp in a way that is safe. */
	if (strip.form & BIT(EADISP_STEP_IMAGE4) && !pen->wary) {
		plan->refusals = MAX_REFUSALS;
		return EADISP_DONE;
	}
	plan->refusals++;
	return halve(d, plan, area, r);
}

static enum eadisp_outcome paint(struct eadisp_draft *d, struct eadisp_plan *plan,
				 struct eadisp_rect *area)
{
	struct eadisp_pen *pen = &d->pen;
	struct eadisp_canvas *c = pen->canvas;
	enum eadisp_outcome outcome = EADISP_UNSAFE;

	if (eadisp_pen_may(pen, EADISP_STEP_INVERT) && eadisp_canvas_is_inverse(c, area))
		outcome = add_most(d, STEP_INVERT, area, 0);
	else if (eadisp_canvas_is_solid(c, area))
		outcome = add_most(d, STEP_FILL, area, *eadisp_wanted(c, area->x, area->y));

	if (outcome != EADISP_UNSAFE)
		return outcome;
	if (pen->config.steps & EADISP_IMAGE_STEPS)
		return add_image(d, plan, area);

	outcome = add_run(d, area);
	if (outcome == EADISP_FULL && area->h > 1) {
		/* As in split_band(): what is done of this row stays done. */
		struct eadisp_rect row = eadisp_rect(area->x, area->y, area->w, 1);

		eadisp_plane_tighten(&c->dirty, &row);
		push(plan, row);
		skip_rows(area, 1);
	}
	return outcome;
}

/* Add jobs of @plan until it is done or the packet is full. */
void eadisp_draft_fill(struct eadisp_draft *d, struct eadisp_plan *plan)
{
	while (!eadisp_plan_is_done(plan)) {
		struct eadisp_job *job = &plan->jobs[plan->first];
		enum eadisp_outcome outcome;

		if (job->kind != EADISP_JOB_PAINT) {
			/* What this leaves undone is still dirty when the plan ends. */
			if (add_most(d, job->kind == EADISP_JOB_FILL ? STEP_FILL : STEP_INVERT,
				     &job->area, job->colour) == EADISP_FULL)
				return;
			plan->first++;
			continue;
		}
		if (!eadisp_plane_tighten(&d->pen.canvas->dirty, &job->area)) {
			plan->first++;
			continue;
		}

		outcome = paint(d, plan, &job->area);
		if (outcome == EADISP_FULL)
			return;
		if (outcome == EADISP_UNSAFE)
			plan->first++;
	}
}
