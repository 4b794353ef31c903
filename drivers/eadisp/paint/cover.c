// SPDX-License-Identifier: GPL-2.0
/*
 * Cover the dirty pixels with cheap rectangles.
 *
 * A node is the tight box around some wrong pixels. It can be painted whole,
 * be cut in two, or be filled or inverted first, which leaves other pixels
 * wrong. Each way leads to further nodes. The tree grows where it is dearest
 * until the budget is spent, so stopping early costs a few bytes and never leaves
 * a pixel out. One pass from the leaves back then picks the cheapest way at each
 * node, which is also how pieces that are not worth their headers stay merged.
 */

#include "cost.h"
#include "cover.h"

enum { GROUND_SHOWN, GROUND_INVERSE, GROUND_FILLS, MAX_GROUNDS = 10 };

/* What an area looks like before it is painted, and which pixels are then @wrong */
struct eadisp_ground {
	struct eadisp_plane wrong;
	u16 colour;
};

/* Shares are in 256ths. */
#define PROMISING_SHARE	224

/**
 * struct eadisp_node - an area and the ways to paint it
 * @area: empty if its parent's fill or inversion left nothing wrong
 * @cost: of the best way known
 * @children: the first of them; 0 until it is expanded. Two halves of a cut,
 *	or one prepared area, make a way.
 * @chosen: the first child of the best way; 0 to paint it whole
 * @next: links the nodes that wait to be turned into jobs
 * @ways: how many children there are
 * @ground: what it is painted on
 * @colours: an upper bound of the colours in it
 * @tried: the ground that a larger area around it has tried
 * @share: of the wrong pixels that were left then
 */
struct eadisp_node {
	struct eadisp_rect area;
	u32 cost;
	u16 children;
	u16 chosen;
	u16 next;
	u8 ways;
	u8 ground;
	u8 colours;
	u8 tried;
	u8 share;
};

#define MAX_CHILDREN	7

struct cut {
	struct eadisp_rect halves[2];
	unsigned int merit;
};

void eadisp_plan_init(struct eadisp_plan *plan, struct eadisp_arena *arena, unsigned int capacity)
{
	plan->capacity = capacity;
	plan->jobs = eadisp_arena_take(arena, sizeof(*plan->jobs) * (EADISP_PLAN_SPARE + capacity));
}

/* Plan nothing but to paint @area. */
void eadisp_plan_one(struct eadisp_plan *plan, const struct eadisp_rect *area)
{
	plan->first = EADISP_PLAN_SPARE;
	plan->end = plan->first + 1;
	plan->refusals = 0;
	plan->jobs[plan->first] = (struct eadisp_job){ .area = *area, .kind = EADISP_JOB_PAINT };
}

void eadisp_cover_init(struct eadisp_cover *cover, struct eadisp_arena *arena,
		       const struct eadisp_paint_config *config)
{
	unsigned int width = config->width, height = config->height;
	unsigned int side = max(width, height), i;
	unsigned int grounds = config->ops->bpp == 1 ? GROUND_FILLS + 2 : MAX_GROUNDS;

	cover->capacity = clamp(width * height / 16, 1024U, 32768U);
	cover->nodes = eadisp_arena_take(arena, sizeof(*cover->nodes) * cover->capacity);
	cover->grounds = eadisp_arena_take(arena, sizeof(*cover->grounds) * grounds);
	for (i = GROUND_INVERSE; i < grounds; i++) {
		struct eadisp_plane plane;

		eadisp_plane_init(&plane, arena, width, height);
		if (cover->grounds)
			cover->grounds[i].wrong = plane;
	}
	cover->low = eadisp_arena_take(arena, sizeof(u16) * side);
	cover->high = eadisp_arena_take(arena, sizeof(u16) * side);
	cover->tails = eadisp_arena_take(arena, sizeof(*cover->tails) * side);
}

/* The frame or the shadow has changed. */
void eadisp_cover_reset(struct eadisp_cover *cover)
{
	cover->known_grounds = 0;
	cover->scope = eadisp_rect(0, 0, 0, 0);
}

/* Only the shadow has changed. */
void eadisp_cover_copied(struct eadisp_cover *cover)
{
	cover->known_grounds &= ~BIT(GROUND_INVERSE);
}

static unsigned int inverse_ground(struct eadisp_cover *cover)
{
	if (!(cover->known_grounds & BIT(GROUND_INVERSE))) {
		cover->known_grounds |= BIT(GROUND_INVERSE);
		cover->extra += eadisp_pixel_work(&cover->scope) * 3 / 2;
		eadisp_canvas_try_invert(cover->pen->canvas, &cover->scope,
					 &cover->grounds[GROUND_INVERSE].wrong);
	}
	return GROUND_INVERSE;
}

/* Returns GROUND_SHOWN if there is no room or no time for another colour. */
static unsigned int fill_ground(struct eadisp_cover *cover, u16 colour)
{
	unsigned int i;

	for (i = GROUND_FILLS; i < MAX_GROUNDS; i++) {
		struct eadisp_ground *ground = &cover->grounds[i];

		if (!(cover->known_grounds & BIT(i))) {
			int work = eadisp_pixel_work(&cover->scope);

			if (i < GROUND_FILLS + 2)
				cover->extra += work;
			else if (cover->work > work)
				cover->work -= work;
			else
				break;
			cover->known_grounds |= BIT(i);
			ground->colour = colour;
			eadisp_canvas_try_fill(cover->pen->canvas, &cover->scope, colour,
					       &ground->wrong);
		}
		if (ground->colour == colour)
			return i;
	}
	return GROUND_SHOWN;
}

static bool may_invert(const struct eadisp_cover *cover, const struct eadisp_node *node)
{
	return node->ground == GROUND_SHOWN && eadisp_pen_may(cover->pen, EADISP_STEP_INVERT) &&
	       !eadisp_rects_overlap(&node->area, &cover->copied);
}

static void add_node(struct eadisp_cover *cover, const struct eadisp_node *parent,
		     const struct eadisp_rect *area, unsigned int ground)
{
	struct eadisp_node *node = &cover->nodes[cover->count++];

	*node = (struct eadisp_node){
		.area = *area,
		.ground = ground,
		.colours = parent->colours,
		.tried = parent->tried,
		.share = parent->share,
	};
	if (!area->w)
		return;

	if (cover->known_grounds & BIT(GROUND_INVERSE) && may_invert(cover, node) &&
	    !eadisp_plane_any(&cover->grounds[GROUND_INVERSE].wrong, area))
		node->cost = eadisp_encoder(cover->pen)->invert_cost;
	else
		node->cost = eadisp_area_cost(cover->pen, &cover->grounds[ground].wrong, area,
					      &node->colours, &cover->work);
}

/* Add the way of turning @node into @ground first, if that looks like a gain. */
static void try_ground(struct eadisp_cover *cover, struct eadisp_node *node, unsigned int ground,
		       unsigned int wrong_now)
{
	const struct eadisp_plane *wrong = &cover->grounds[ground].wrong;
	struct eadisp_rect rest = node->area;
	unsigned int share;
	bool frame;

	if (ground == GROUND_SHOWN || ground == node->ground)
		return;

	cover->work -= 3 * eadisp_plane_work(&rest);
	if (!eadisp_plane_tighten(wrong, &rest))
		rest.w = 0;
	share = rest.w ? eadisp_plane_count_bytes(wrong, &rest) * 256 / wrong_now : 0;
	frame = rest.w + 2 <= node->area.w && rest.h + 2 <= node->area.h;

	/* What was tried on a larger area must promise more here to be tried again. */
	if (!frame && share > (ground == node->tried ? node->share * 3 / 4 : PROMISING_SHARE))
		return;

	if (share <= PROMISING_SHARE) {
		node->tried = ground;
		node->share = share;
	}
	add_node(cover, node, &rest, ground);
}

#define SAMPLES		25

/* Where sample @i of @r lies in the canvas's pictures */
static unsigned int sample(const struct eadisp_canvas *c, const struct eadisp_rect *r,
			   unsigned int i)
{
	return (r->y + r->h * i / SAMPLES) * c->all.w + r->x + r->w * (i * 7 % SAMPLES) / SAMPLES;
}

/* In colour an inversion is rare, and dear to try on much of the panel. */
static bool is_cheap_to_invert(const struct eadisp_cover *cover)
{
	const struct eadisp_canvas *c = cover->pen->canvas;

	return c->ones == 1 || cover->scope.w * cover->scope.h < c->all.w * c->all.h / 4;
}

static bool looks_inverse(const struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	unsigned int inverse = 0, i;

	for (i = 0; i < SAMPLES; i++)
		inverse += (c->want[sample(c, r, i)] ^ c->shown[sample(c, r, i)]) == c->ones;
	return inverse > SAMPLES / 3;
}

/* The colour of most of the samples, if there is such a majority */
static u16 common_colour(const struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	unsigned int votes = 0, i;
	u16 leader = 0;

	for (i = 0; i < SAMPLES; i++) {
		u16 colour = c->want[sample(c, r, i)];

		if (!votes)
			leader = colour;
		votes += colour == leader ? 1 : -1;
	}
	return votes > 2 ? leader : *eadisp_wanted(c, r->x, r->y);
}

/* Whether a way has been found that takes one step and no image */
static bool is_solved(const struct eadisp_cover *cover, const struct eadisp_node *node)
{
	return cover->count > node->children && !cover->nodes[cover->count - 1].area.w;
}

static void try_grounds(struct eadisp_cover *cover, struct eadisp_node *node)
{
	const struct eadisp_canvas *c = cover->pen->canvas;
	const struct eadisp_rect *r = &node->area;
	u16 corner = *eadisp_wanted(c, r->x, r->y), other = !corner;
	unsigned int wrong = eadisp_plane_count_bytes(&cover->grounds[node->ground].wrong, r);

	cover->work -= 2 * eadisp_plane_work(r);
	if (may_invert(cover, node) && (is_cheap_to_invert(cover) || looks_inverse(c, r)))
		try_ground(cover, node, inverse_ground(cover), wrong);

	if (node->cost <= 2 * eadisp_encoder(cover->pen)->fill_cost || is_solved(cover, node) ||
	    !eadisp_pen_may(cover->pen, EADISP_STEP_FILL))
		return;

	if (c->ones > 1) {
		other = common_colour(c, r);
		cover->work -= 1000;
	}
	if (other != corner)
		try_ground(cover, node, fill_ground(cover, other), wrong);
	/* A corner's colour is worth a plane if it may be a background or a border. */
	if (c->ones == 1 || corner == *eadisp_wanted(c, eadisp_right(r) - 1, r->y) ||
	    corner == *eadisp_wanted(c, r->x, eadisp_bottom(r) - 1))
		try_ground(cover, node, fill_ground(cover, corner), wrong);
}

static void profile_rows(struct eadisp_cover *cover, const struct eadisp_plane *wrong,
			 const struct eadisp_rect *r)
{
	unsigned int stride = wrong->stride, rows = r->h, i, y;
	u16 *low = cover->low, *high = cover->high;

	memset(high, 0, r->h * sizeof(*high));
	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		const u64 *word = eadisp_plane_row(wrong, r->y) + i;
		u64 mask = eadisp_word_mask(r, i);

		for (y = 0; y < rows; y++, word += stride) {
			u64 bits = *word & mask;

			if (!bits)
				continue;
			if (!high[y])
				low[y] = i * 64 + __ffs64(bits);
			high[y] = i * 64 + fls64(bits);
		}
	}
}

/* Walking from row @y in steps of @dy, note where each column is first wrong, plus @bias. */
static void first_in_columns(const struct eadisp_plane *wrong, const struct eadisp_rect *r,
			     unsigned int y, int dy, u16 *found, unsigned int bias)
{
	int stride = dy * (int)wrong->stride;
	unsigned int i, n;

	for (i = r->x / 64; i < eadisp_end_word(r); i++) {
		const u64 *words = eadisp_plane_row(wrong, y) + i;
		unsigned int row = y + bias, left = i * 64 - r->x;
		u64 open = eadisp_word_mask(r, i);
		long at = 0;

		for (n = r->h; n && open; n--, row += dy, at += stride) {
			u64 bits = words[at] & open;

			for (open &= ~bits; bits; bits &= bits - 1)
				found[left + (unsigned int)__ffs64(bits)] = row;
		}
	}
}

static void profile_columns(struct eadisp_cover *cover, const struct eadisp_plane *wrong,
			    const struct eadisp_rect *r)
{
	memset(cover->high, 0, r->w * sizeof(*cover->high));
	first_in_columns(wrong, r, r->y, 1, cover->low, 0);
	first_in_columns(wrong, r, eadisp_bottom(r) - 1, -1, cover->high, 1);
}

static unsigned int padded(unsigned int pixels, unsigned int shift)
{
	return (pixels + (1U << shift) - 1) >> shift;
}

/*
 * Find the best cut between two of the @n profiled lines, the first of which is
 * at @start. In the halves, y and h run across the lines, and x and w along them.
 */
static void best_cut(struct eadisp_cover *cover, unsigned int start, unsigned int n,
		     unsigned int along, unsigned int across, struct cut *cut)
{
	const struct eadisp_encoder *enc = eadisp_encoder(cover->pen);
	/* A header in the unit of the sizes: bytes, or pixels of a typical colour image */
	unsigned int header = enc->image_cost * (cover->pen->canvas->ones > 1 ? 4 : 1);
	unsigned int low = UINT_MAX, high = 0, whole, last = 0, i;
	const u16 *lows = cover->low, *highs = cover->high;
	struct eadisp_rect *tails = cover->tails;

	for (i = n; i--;) {
		if (!highs[i])
			continue;
		low = min_t(unsigned int, low, lows[i]);
		high = max_t(unsigned int, high, highs[i]);
		tails[i].x = low;
		tails[i].w = high - low;
	}
	whole = padded(high - low, along) * padded(n, across);

	cut->merit = 0;
	low = lows[0];
	high = highs[0];
	for (i = 1; i < n; i++) {
		unsigned int size, merit;

		if (!highs[i])
			continue;

		/*
		 * Cuts through a gap or near the middle uncover more than they
		 * gain at once, and keep the tree shallow.
		 */
		size = padded(high - low, along) * padded(last + 1, across) +
		       padded(tails[i].w, along) * padded(n - i, across);
		merit = size > whole ? 1 : 2 + 2 * (whole - size);
		if (i > last + 1)
			merit += merit + header;
		if (128 * merit > cut->merit)
			merit *= 64 + 128 * min(last + 1, n - i) / n;
		if (merit > cut->merit) {
			cut->merit = merit;
			cut->halves[0] = eadisp_rect(low, start, high - low, last + 1);
			cut->halves[1] = eadisp_rect(tails[i].x, start + i, tails[i].w, n - i);
		}
		low = min_t(unsigned int, low, lows[i]);
		high = max_t(unsigned int, high, highs[i]);
		last = i;
	}
}

static void add_halves(struct eadisp_cover *cover, const struct eadisp_node *node,
		       const struct cut *cut)
{
	if (!cut->merit)
		return;
	add_node(cover, node, &cut->halves[0], node->ground);
	add_node(cover, node, &cut->halves[1], node->ground);
}

static void try_cuts(struct eadisp_cover *cover, const struct eadisp_node *node, bool wide)
{
	const struct eadisp_plane *wrong = &cover->grounds[node->ground].wrong;
	const struct eadisp_encoder *enc = eadisp_encoder(cover->pen);
	const struct eadisp_rect *r = &node->area;
	struct cut level, upright;
	unsigned int i;

	cover->work -= 400 + 3 * eadisp_plane_work(r) + 90 * r->w + 75 * r->h;
	profile_rows(cover, wrong, r);
	best_cut(cover, r->y, r->h, enc->x_shift, enc->y_shift, &level);
	profile_columns(cover, wrong, r);
	best_cut(cover, r->x, r->w, enc->y_shift, enc->x_shift, &upright);
	for (i = 0; i < 2 && upright.merit; i++) {
		swap(upright.halves[i].x, upright.halves[i].y);
		swap(upright.halves[i].w, upright.halves[i].h);
	}

	if (wide || level.merit >= upright.merit)
		add_halves(cover, node, &level);
	if (wide || level.merit < upright.merit)
		add_halves(cover, node, &upright);
}

static void expand(struct eadisp_cover *cover, struct eadisp_node *node,
		   const struct eadisp_cover_request *req)
{
	node->children = cover->count;
	if (req->prepare)
		try_grounds(cover, node);
	if (node->cost > 2 * eadisp_encoder(cover->pen)->fill_cost && !is_solved(cover, node))
		try_cuts(cover, node, req->wide);
	node->ways = cover->count - node->children;
}

/* Expand the dearest nodes first. Returns false if the budget or the memory ran out. */
static bool grow(struct eadisp_cover *cover, const struct eadisp_cover_request *req)
{
	unsigned int limit = min(cover->capacity, req->max_jobs) - MAX_CHILDREN, i;
	unsigned int floor = eadisp_encoder(cover->pen)->fill_cost, bar = cover->nodes[0].cost;

	while (bar > floor) {
		bar = max(bar * 2 / 3, floor);
		for (i = 0; i < cover->count; i++) {
			struct eadisp_node *node = &cover->nodes[i];

			if (node->children || node->cost <= bar)
				continue;
			if (cover->work <= 0 || cover->count > limit)
				return false;
			expand(cover, node, req);
		}
		cover->work -= 10 * cover->count;
	}
	return true;
}

static void choose(struct eadisp_cover *cover, struct eadisp_node *node)
{
	const struct eadisp_encoder *enc = eadisp_encoder(cover->pen);
	const struct eadisp_paint_config *config = &cover->pen->config;
	unsigned int i, whole = node->cost;

	for (i = node->children; i < node->children + node->ways; i++) {
		unsigned int way = i, cost = cover->nodes[i].cost, ground = cover->nodes[i].ground;

		if (ground == node->ground)
			cost += cover->nodes[++i].cost;
		else if (ground == GROUND_INVERSE)
			cost += enc->invert_cost;
		else
			cost += enc->fill_cost +
				eadisp_ink_cost(cover->pen, cover->grounds[ground].colour);

		/*
		 * Small pieces have not been charged for their packets. They
		 * must be cheaper than the whole even if they pack badly.
		 */
		if (node == cover->nodes && cost > config->max_payload) {
			unsigned int packets = cost / config->max_payload * config->packet_overhead;

			cost += packets;
			if (cost + packets >= whole)
				continue;
		}
		if (cost < node->cost) {
			node->cost = cost;
			node->chosen = way;
		}
	}
}

/* No cut or fill gains much on a colour panel that is nearly all photograph. */
static bool is_hopeless(const struct eadisp_cover *cover)
{
	const struct eadisp_canvas *c = cover->pen->canvas;
	unsigned int pixels = c->all.w * c->all.h;

	return c->ones > 1 && cover->nodes[0].cost > max(pixels * 7 / 4, 1U << 16);
}

/* Returns the cost of the best cover found. Its budget's remains are in @cover->work. */
unsigned int eadisp_cover_search(struct eadisp_cover *cover,
				 const struct eadisp_cover_request *req)
{
	const struct eadisp_node above = { .colours = EADISP_MANY_COLOURS };
	struct eadisp_rect box = cover->pen->canvas->all, scope = cover->scope;
	unsigned int i;

	cover->work = req->work - eadisp_plane_work(&box);
	cover->extra = 0;
	cover->copied = req->copied;
	cover->grounds[GROUND_SHOWN].wrong = *req->dirty;
	if (eadisp_plane_tighten(req->dirty, &box))
		eadisp_rect_join(&scope, &box);
	else
		box.w = 0;
	if (memcmp(&scope, &cover->scope, sizeof(scope))) {
		cover->known_grounds = 0;
		cover->scope = scope;
	}

	cover->count = 0;
	add_node(cover, &above, &box, GROUND_SHOWN);
	cover->complete = !is_hopeless(cover) && grow(cover, req);

	cover->work -= 100 * cover->count;
	for (i = cover->count; i--;)
		choose(cover, &cover->nodes[i]);
	return cover->nodes[0].cost;
}

/* Write down the last search's result, from the top left on. */
void eadisp_cover_to_plan(struct eadisp_cover *cover, struct eadisp_plan *plan)
{
	struct eadisp_node *nodes = cover->nodes, *node = nodes;

	plan->first = EADISP_PLAN_SPARE;
	plan->end = EADISP_PLAN_SPARE;
	plan->cost = node->cost;
	plan->refusals = 0;
	if (!node->area.w)
		return;

	do {
		struct eadisp_job job = { .area = node->area, .kind = EADISP_JOB_PAINT };
		struct eadisp_node *child = &nodes[node->chosen];
		unsigned int next = node->next;

		if (node->chosen && child->ground == node->ground) {
			child[0].next = node->chosen + 1;
			child[1].next = next;
			node = child;
			continue;
		}
		if (node->chosen && child->area.w) {
			job.kind = child->ground == GROUND_INVERSE ? EADISP_JOB_INVERT :
								     EADISP_JOB_FILL;
			job.colour = cover->grounds[child->ground].colour;
			child->next = next;
			next = node->chosen;
		}
		plan->jobs[plan->end++] = job;
		node = &nodes[next];
	} while (node != nodes);
}
