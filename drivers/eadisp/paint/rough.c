// SPDX-License-Identifier: GPL-2.0
/*
 * Spend bytes where they take most error away.
 *
 * There is no plan. Each step starts from the cell that promises most, and must
 * take away a price in error for each of its bytes. The price falls with the
 * error, so coarse steps come first, and a new frame only changes the sums.
 */

#include "box.h"
#include "cost.h"
#include "rough.h"

#define DISTRICT	EADISP_DISTRICT

/* Below this price, nothing is left that an eye would see. */
#define MIN_PRICE	8
#define MAX_PRICE	65536
/* The price is halved if no district is worth so many bytes, or after so many vain searches. */
#define MIN_BYTES	8
#define MAX_MISSES	12
/* Instructions for each pixel of the panel, which the survey leaves to the first step */
#define STEP_WORK	10
/* Shorter ones would be mostly headers. */
#define SHORT_PACKET	100U
/* Areas in a packet of chores */
#define MAX_CHORES	16
/* Of so many such packets, all but one are for what stands still. */
#define CHORE_TURNS	6

void eadisp_rough_init(struct eadisp_rough *r, struct eadisp_arena *arena,
		       struct eadisp_canvas *canvas)
{
	eadisp_survey_init(&r->survey, arena, canvas);
	r->columns = DIV_ROUND_UP(r->survey.all.w, DISTRICT);
	r->districts = eadisp_arena_take(arena, sizeof(*r->districts) * r->columns *
						DIV_ROUND_UP(r->survey.all.h, DISTRICT));
	r->sketch = eadisp_arena_take(arena, sizeof(*r->sketch));
	eadisp_plan_init(&r->chores[0].plan, arena, 1);
	eadisp_plan_init(&r->chores[1].plan, arena, 1);
}

/* The frame has changed at the pixels of @changed. */
void eadisp_rough_new_frame(struct eadisp_rough *r, const struct eadisp_plane *changed)
{
	eadisp_survey_new_frame(&r->survey, changed);
	if (r->waiting) {
		struct eadisp_rect area = eadisp_stamp_area(&r->sketch->stamp);

		r->waiting = !eadisp_plane_any(changed, &area);
	}
}

/* Take note of what a finished packet does to the shadow. */
void eadisp_rough_new_steps(struct eadisp_rough *r, const struct eadisp_draft *d)
{
	unsigned int i;

	for (i = r->noted; i < d->steps; i++)
		eadisp_survey_new_shadow(&r->survey, &d->touched[i], false);
	r->noted = 0;
}

void eadisp_rough_begin(struct eadisp_rough *r, const struct eadisp_pass *pass)
{
	r->sketch->survey = &r->survey;
	r->sketch->price = 2 * MAX_PRICE;
	r->sketch->moving = pass->moving;
	r->survey.work = 0;
	r->pass = *pass;
	r->calm = pass->bytes - 3 * (int)pass->horizon;
	r->waiting = false;
}

/* What the district at @x, @y promises. @seed takes its best cell. */
static int appraise(struct eadisp_rough *r, unsigned int x, unsigned int y,
		    struct eadisp_rect *seed)
{
	unsigned int right = min_t(unsigned int, (x + 1) * DISTRICT, r->survey.all.w);
	unsigned int end = min_t(unsigned int, (y + 1) * DISTRICT, r->survey.all.h);
	int price = r->sketch->price, sum = 0, best = -1;
	unsigned int column, row;

	for (row = y * DISTRICT; row < end; row++) {
		for (column = x * DISTRICT; column < right; column++) {
			int gain = eadisp_box_promise(eadisp_cell(&r->survey, column, row), price);

			sum += gain;
			if (gain > best) {
				best = gain;
				*seed = eadisp_rect(column, row, 1, 1);
			}
		}
	}
	r->survey.work += 60 * DISTRICT * DISTRICT;
	return sum;
}

/* 5/8 of what each byte would have to take away, for no error to be left at the horizon */
static int fair_price(const struct eadisp_rough *r)
{
	const struct eadisp_survey *s = &r->survey;
	unsigned int error = s->error / s->ready.h * s->all.h;

	return min_t(unsigned int, error / (r->pass.horizon / 4 + 1), MAX_PRICE / 10) * 10;
}

/* Follow the shadow until &eadisp_survey.work reaches @work, and lower the price if it is due. */
static void update(struct eadisp_rough *r, bool stuck, int work)
{
	struct eadisp_rect cells = eadisp_survey_update(&r->survey, work), seed;
	int fair = fair_price(r), half = r->sketch->price / 2;
	unsigned int x, y;

	if (stuck || fair <= half || r->partial) {
		r->sketch->price = stuck ? min(fair, half) : fair;
		r->misses = 0;
		cells = r->survey.ready;
	}
	r->partial = r->survey.ready.h < r->survey.all.h;

	for (y = cells.y / DISTRICT; y * DISTRICT < eadisp_bottom(&cells); y++)
		for (x = cells.x / DISTRICT; x * DISTRICT < eadisp_right(&cells); x++)
			r->districts[y * r->columns + x] = appraise(r, x, y, &seed);
}

static unsigned int best_district(struct eadisp_rough *r)
{
	unsigned int count = r->columns * DIV_ROUND_UP(r->survey.ready.h, DISTRICT), best = 0, i;

	for (i = 1; i < count; i++)
		if (r->districts[i] > r->districts[best])
			best = i;
	r->survey.work += 8 * count;
	return best;
}

/* Returns true if the packet has steps, and no room for this one. */
static bool put_stamp(struct eadisp_rough *r, struct eadisp_draft *d)
{
	struct eadisp_stamp *stamp = &r->sketch->stamp;
	enum eadisp_outcome outcome = eadisp_draft_stamp(d, stamp);

	r->survey.work += 8000 + 25 * stamp->columns * stamp->rows;
	if (outcome == EADISP_DONE) {
		eadisp_survey_stamped(&r->survey, stamp);
		r->survey.work += eadisp_pixel_work(&d->touched[d->steps - 1]) +
				  20 * stamp->columns * stamp->rows;
	}
	r->waiting = outcome == EADISP_FULL && d->steps;
	return r->waiting;
}

/* Likewise */
static bool put_fill(struct eadisp_rough *r, struct eadisp_draft *d, const struct eadisp_box *box)
{
	struct eadisp_rect area = eadisp_sketch_fill(r->sketch, &box->cells, box->colour);
	enum eadisp_outcome outcome = eadisp_draft_add_fill(d, &area, box->colour);

	if (outcome == EADISP_DONE) {
		eadisp_survey_new_shadow(&r->survey, &area, true);
		r->survey.work += 3000 + eadisp_pixel_work(&area);
	}
	return outcome == EADISP_FULL && d->steps;
}

/* Likewise, for the best step that starts in @district and takes at most @bytes */
static bool put_step(struct eadisp_rough *r, struct eadisp_draft *d, unsigned int district,
		     unsigned int bytes)
{
	struct eadisp_rect seed;
	struct eadisp_box box;

	appraise(r, district % r->columns, district / r->columns, &seed);
	box = eadisp_box_choose(r->sketch, &d->pen, &seed, bytes);
	if (!box.surplus)
		return false;
	if (box.kind == EADISP_BOX_FILL)
		return put_fill(r, d, &box);
	return eadisp_box_sketch(r->sketch, &d->pen, &box, bytes) && put_stamp(r, d);
}

/* A frame has to wait for the packet before it, so packets are short while frames come fast. */
static int packet_size(const struct eadisp_rough *r, const struct eadisp_draft *d)
{
	unsigned int payload = d->pen.config.max_payload;

	if (!r->pass.moving || r->pass.bytes < r->calm)
		return payload;
	return min(payload, max(r->pass.horizon / 4, SHORT_PACKET));
}

/* Add steps until the packet is full, or has one and &eadisp_survey.work has reached @work. */
static void add_steps(struct eadisp_rough *r, struct eadisp_draft *d, int work)
{
	int survey_work = work - eadisp_panel_work(r->survey.canvas, STEP_WORK);
	const struct eadisp_encoder *enc = eadisp_encoder(&d->pen);
	int least = enc->fill_cost + enc->ink_cost;
	int payload = packet_size(r, d);
	bool stuck = false;

	if (r->waiting && put_stamp(r, d))
		return;

	while (r->survey.work < r->pass.work && (!d->steps || r->survey.work < work)) {
		int left = r->pass.bytes - d->pen.len - d->pen.config.packet_overhead;
		unsigned int steps = d->steps, best;
		int room = payload - d->pen.len;

		if (min(left, room) < least)
			break;

		/* A moving picture would never get further than the top. */
		update(r, stuck, r->pass.moving || r->partial ? INT_MAX : survey_work);
		if (r->sketch->price < MIN_PRICE) {
			if (!r->partial)
				break;
			stuck = false;
			continue;
		}

		best = best_district(r);
		stuck = r->districts[best] <= r->sketch->price * MIN_BYTES;
		if (stuck)
			continue;

		/* A stamp may wait for the next packet, but not if that would leave this empty. */
		if (put_step(r, d, best, min(left, steps ? payload : room)) ||
		    (r->partial && d->steps))
			break;
		if (d->steps > steps) {
			r->misses /= 2;
		} else {
			r->districts[best] = 0;
			stuck = ++r->misses > MAX_MISSES;
		}
	}
}

/**
 * eadisp_rough_draw() - add steps to a packet
 * @r: the pass, which is over once this leaves a packet without steps
 * @d: the packet
 * @work: the instructions after which it should leave
 *
 * Return: about how many that took.
 */
int eadisp_rough_draw(struct eadisp_rough *r, struct eadisp_draft *d, int work)
{
	int before = r->survey.work;

	eadisp_rough_new_steps(r, d);
	add_steps(r, d, before + work);
	r->noted = d->steps;
	r->pass.bytes -= d->pen.len + d->pen.config.packet_overhead;
	return r->survey.work - before;
}

/* Paint exactly what a moving picture would never get round to. */
void eadisp_rough_chores(struct eadisp_rough *r, struct eadisp_draft *d)
{
	bool still = ++r->turn % CHORE_TURNS;
	struct eadisp_chore *chore = &r->chores[still];
	struct eadisp_rect area;
	unsigned int i;

	for (i = 0; i < MAX_CHORES; i++) {
		eadisp_draft_fill(d, &chore->plan);
		if (!eadisp_plan_is_done(&chore->plan) ||
		    !eadisp_survey_neglected(&r->survey, &chore->hand, still, &area))
			break;
		eadisp_plan_one(&chore->plan, &area);
	}
}
