// SPDX-License-Identifier: GPL-2.0
/*
 * Find block copies: scrolling in any direction, a moved object, or a second
 * use of something on the panel.
 *
 * Blocks of several sizes are taken from where the frame has changed, and looked
 * for in the shadow. That compares only marks where the colour changes along a row,
 * so it tests 64 positions at once at any depth. Each offset found is a lead.
 * The best leads are checked against the real pixels and grown to the rectangle
 * that puts the most of them right.
 */

#include "cost.h"
#include "motion.h"

#define BLOCKS		12
#define MAX_LEADS	48
#define PROBES		10
/* A block that is found more often than this is too plain to tell anything. */
#define MAX_SIGHTINGS	4

/* An offset at which the block in @move.to was seen, and how many marks it would put right */
struct eadisp_lead {
	struct eadisp_move move;
	unsigned int score;
};

struct probe {
	u8 x, y;
};

void eadisp_motion_init(struct eadisp_motion *m, struct eadisp_arena *arena,
			const struct eadisp_paint_config *config)
{
	unsigned int width = config->width, height = config->height;

	eadisp_plane_init(&m->wrong, arena, width, height);
	eadisp_plane_init(&m->after, arena, width, height);
	m->leads = eadisp_arena_take(arena, sizeof(*m->leads) * MAX_LEADS);
	m->gains = eadisp_arena_take(arena, sizeof(*m->gains) * max(width, height));
}

static bool block_is_at(struct eadisp_motion *m, const struct eadisp_rect *block, unsigned int x,
			unsigned int y)
{
	const struct eadisp_canvas *c = m->canvas;
	u64 mask = eadisp_first_bits(block->w);
	unsigned int i;

	for (i = 0; i < block->h; i++) {
		m->work -= 45;
		if ((eadisp_bits_at(eadisp_plane_row(&c->want_marks, block->y + i), block->x) ^
		     eadisp_bits_at(eadisp_plane_row(&c->shown_marks, y + i), x)) & mask)
			return false;
	}
	return true;
}

static void add_lead(struct eadisp_motion *m, const struct eadisp_rect *block, int dx, int dy)
{
	unsigned int i;

	m->work -= 8 * m->count;
	for (i = 0; i < m->count; i++)
		if (m->leads[i].move.dx == dx && m->leads[i].move.dy == dy)
			return;
	if ((dx || dy) && m->count < MAX_LEADS)
		m->leads[m->count++].move = (struct eadisp_move){ *block, dx, dy };
}

/* Pick marks from all over @block. Returns how many. */
static unsigned int pick_probes(const struct eadisp_canvas *c, const struct eadisp_rect *block,
				struct probe *probes)
{
	unsigned int count = 0, i, y;

	/* Steps of 67 visit each row of a block once, since that is a prime above its height. */
	for (i = 0; i < block->h && count < PROBES; i++) {
		u64 bits;

		y = i * 67 % block->h;
		bits = eadisp_bits_at(eadisp_plane_row(&c->want_marks, block->y + y), block->x) &
		       eadisp_first_bits(block->w);
		if (!bits)
			continue;
		probes[count].x = count % 2 ? fls64(bits) - 1 : __ffs64(bits);
		probes[count++].y = y;
	}
	return count;
}

/* Whether @block has moved as one before it did */
static bool is_explained(struct eadisp_motion *m, const struct eadisp_rect *block)
{
	const struct eadisp_rect *all = &m->canvas->all;
	unsigned int i;

	for (i = 0; i < m->count; i++) {
		unsigned int x = block->x + m->leads[i].move.dx, y = block->y + m->leads[i].move.dy;

		if (x <= all->w - block->w && y <= all->h - block->h && block_is_at(m, block, x, y))
			return true;
	}
	return false;
}

/* Look for @block in the shadow, in the nearest rows first. */
static void find_block(struct eadisp_motion *m, const struct eadisp_rect *block, int allowance)
{
	const struct eadisp_canvas *c = m->canvas;
	unsigned int places = c->all.w - block->w + 1, rows = c->all.h - block->h + 1;
	unsigned int sightings = 0, count, i, x, n;
	int floor = m->work - allowance;
	struct probe probes[PROBES];

	/* A colour panel is too large to be searched for every block. */
	if (c->ones > 1 && 1 && is_explained(m, block))
		return;

	count = pick_probes(c, block, probes);
	for (i = 0; count && i < 2 * rows && sightings < 2 * MAX_SIGHTINGS; i++) {
		int dy = i % 2 ? (i + 1) / 2 : -(int)(i / 2);
		unsigned int y = block->y + dy;

		m->work -= 20;
		for (x = 0; y < rows && x < places; x += 64) {
			u64 hits = eadisp_first_bits(places - x);

			/* After enough sightings, only a straight scroll is still of interest. */
			if (sightings >= MAX_SIGHTINGS && dy)
				hits = block->x / 64U == x / 64 ? BIT_ULL(block->x % 64) : 0;
			for (n = 0; n < count && hits; n++)
				hits &= eadisp_bits_at(eadisp_plane_row(&c->shown_marks,
									y + probes[n].y),
						       x + probes[n].x);
			m->work -= 20 + 28 * n;

			for (; hits && m->work > floor; hits &= hits - 1) {
				if (!block_is_at(m, block, x + __ffs64(hits), y))
					continue;
				add_lead(m, block, x + __ffs64(hits) - block->x, dy);
				if (++sightings >= 2 * MAX_SIGHTINGS)
					break;
			}
			if (m->work <= floor)
				return;
		}
	}
}

/* At most @size of the @length pixels from @start on, with @centre in their middle if possible */
static void centre_on(u16 *start, u16 *length, unsigned int centre, unsigned int size)
{
	if (size >= *length)
		return;
	*start = clamp_t(int, (int)(centre - size / 2), *start, *start + *length - size);
	*length = size;
}

/* Look for blocks around marks that are evenly spread over all that changed. */
static void find_leads(struct eadisp_motion *m)
{
	const struct eadisp_canvas *c = m->canvas;
	unsigned int total, seen = 0, taken = 0, i, y;
	unsigned int largest = clamp(c->all.h / 2U, 8U, 64U);
	struct eadisp_rect done[BLOCKS];
	int allowance = m->work / (2 * BLOCKS);

	for (y = m->box.y; y < eadisp_bottom(&m->box); y++)
		for (i = m->box.x / 64; i < eadisp_end_word(&m->box); i++)
			eadisp_plane_row(&m->after, y)[i] = eadisp_plane_row(&c->dirty, y)[i] &
							    eadisp_plane_row(&c->want_marks, y)[i];
	total = eadisp_plane_count(&m->after, &m->box);
	m->work -= 10 * eadisp_plane_work(&m->box);

	for (y = m->box.y; y < eadisp_bottom(&m->box); y++) {
		for (i = m->box.x / 64; i < eadisp_end_word(&m->box); i++) {
			u64 bits = eadisp_plane_row(&m->after, y)[i];
			unsigned int count = bits ? hweight64(bits) : 0;

			if (seen + count <= total * (2 * taken + 1) / (2 * BLOCKS)) {
				seen += count;
				continue;
			}
			for (; bits && taken < BLOCKS; bits &= bits - 1) {
				unsigned int size = max(largest >> taken % 3, 8U), n = 0;
				struct eadisp_rect block = m->box;

				if (seen++ < total * (2 * taken + 1) / (2 * BLOCKS))
					continue;

				centre_on(&block.x, &block.w, i * 64 + __ffs64(bits), size);
				centre_on(&block.y, &block.h, y, taken % 2 ? size : size / 2 + 2);
				eadisp_plane_tighten(&c->dirty, &block);
				m->work -= 1500;
				while (n < taken && memcmp(&done[n], &block, sizeof(block)))
					n++;
				done[taken] = block;
				if (n == taken++)
					find_block(m, &block, allowance);
			}
		}
	}
}

/* The part of @r whose source lies on the panel; it must have one. */
static struct eadisp_rect reach(const struct eadisp_canvas *c, const struct eadisp_rect *r,
				const struct eadisp_move *move)
{
	int x = max_t(int, r->x, -move->dx), y = max_t(int, r->y, -move->dy);

	return eadisp_rect(x, y, min_t(int, eadisp_right(r), c->all.w - move->dx) - x,
			   min_t(int, eadisp_bottom(r), c->all.h - move->dy) - y);
}

static unsigned int score(struct eadisp_motion *m, const struct eadisp_move *move)
{
	const struct eadisp_canvas *c = m->canvas;
	struct eadisp_rect r = reach(c, &m->box, move);
	unsigned int step = 1 + m->box.h / 24, total = 0, x, y;

	for (y = r.y; y < eadisp_bottom(&r); y += step) {
		const u64 *source = eadisp_plane_row(&c->shown_marks, y + move->dy);

		for (x = r.x; x < eadisp_right(&r); x += 64) {
			u64 mask = eadisp_first_bits(eadisp_right(&r) - x);
			u64 want = eadisp_bits_at(eadisp_plane_row(&c->want_marks, y), x);
			u64 now = eadisp_bits_at(eadisp_plane_row(&c->shown_marks, y), x) ^ want;
			int gain;

			m->work -= 50;
			if (!(now & mask))
				continue;
			m->work -= 60;
			gain = hweight64(now & mask) -
			       2 * hweight64((eadisp_bits_at(source, x + move->dx) ^ want) & mask);
			total += max(gain, 0);
		}
	}
	return total;
}

/* Find the leads, within about half of @m->work. The canvas's marks must be up to date. */
void eadisp_motion_search(struct eadisp_motion *m, struct eadisp_canvas *c)
{
	int floor = m->work / 2;
	unsigned int i;

	m->canvas = c;
	m->count = 0;
	m->box = c->all;
	m->work -= eadisp_plane_work(&c->all);
	if (!eadisp_plane_tighten(&c->dirty, &m->box))
		return;

	find_leads(m);

	/* Straight scrolls first, in case the budget does not last. */
	for (i = 0; i < 2 * m->count; i++) {
		struct eadisp_lead *lead = &m->leads[i % m->count];
		bool straight = !lead->move.dx || !lead->move.dy;

		if (i < m->count ? straight : !straight)
			lead->score = m->work > floor || i < 4 ? score(m, &lead->move) : 0;
	}
}

/* Find the run of @gains with the largest sum, and return that. */
static int best_run(const int *gains, unsigned int from, unsigned int count, u16 *start,
		    u16 *length)
{
	unsigned int first = from, i;
	int best = 0, sum = 0;

	for (i = from; i < from + count; i++) {
		if (sum <= 0) {
			sum = 0;
			first = i;
		}
		sum += gains[i];
		if (sum > best) {
			best = sum;
			*start = first;
			*length = i + 1 - first;
		}
	}
	return best;
}

/* Keep the columns of @r and give it the best rows of @limits, or the other way round. */
static int best_lines(struct eadisp_motion *m, const struct eadisp_rect *limits,
		      struct eadisp_rect *r, bool rows)
{
	struct eadisp_rect scan = rows ? eadisp_rect(r->x, limits->y, r->w, limits->h) :
					 eadisp_rect(limits->x, r->y, limits->w, r->h);
	unsigned int from = rows ? scan.y : scan.x, count = rows ? scan.h : scan.w, i, y;
	const struct eadisp_plane *dirty = &m->canvas->dirty;
	int *gains = m->gains;

	m->work -= 4 * eadisp_plane_work(&scan) + 16 * count;
	memset(gains + from, 0, count * sizeof(*gains));
	for (i = scan.x / 64; i < eadisp_end_word(&scan); i++) {
		u64 mask = eadisp_word_mask(&scan, i);

		for (y = scan.y; y < eadisp_bottom(&scan); y++) {
			u64 before = eadisp_plane_row(dirty, y)[i];
			u64 bits = (before ^ eadisp_plane_row(&m->after, y)[i]) & mask;

			if (!bits)
				continue;
			if (rows) {
				gains[y] += hweight64(bits & before) - hweight64(bits & ~before);
				continue;
			}
			m->work -= 14 * hweight64(bits);
			for (; bits; bits &= bits - 1)
				gains[i * 64 + __ffs64(bits)] += before & bits & -bits ? 1 : -1;
		}
	}
	return rows ? best_run(gains, from, count, &r->y, &r->h) :
		      best_run(gains, from, count, &r->x, &r->w);
}

static bool grow(struct eadisp_motion *m, struct eadisp_move *move)
{
	struct eadisp_canvas *c = m->canvas;
	struct eadisp_move widest = *move;

	widest.to = reach(c, &m->box, move);
	m->work -= eadisp_pixel_work(&widest.to) + 4 * eadisp_plane_work(&c->all);
	eadisp_canvas_try_copy(c, &widest, &m->after);

	if (!best_lines(m, &widest.to, &move->to, true))
		return false;
	best_lines(m, &widest.to, &move->to, false);
	best_lines(m, &widest.to, &move->to, true);
	if (m->work > 0)
		best_lines(m, &widest.to, &move->to, false);

	eadisp_plane_copy(&m->wrong, &c->dirty, &c->all);
	eadisp_plane_copy(&m->wrong, &m->after, &move->to);
	return true;
}

/* Give the most promising move not yet given. @m->wrong tells what it would leave to do. */
bool eadisp_motion_next(struct eadisp_motion *m, struct eadisp_move *move)
{
	while (m->count && m->work > 0) {
		struct eadisp_lead *best = m->leads;
		unsigned int i;

		for (i = 1; i < m->count; i++)
			if (m->leads[i].score > best->score)
				best = &m->leads[i];
		if (!best->score)
			break;

		best->score = 0;
		*move = best->move;
		if (grow(m, move))
			return true;
	}
	return false;
}
