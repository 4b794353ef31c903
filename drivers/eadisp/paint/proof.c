// SPDX-License-Identifier: GPL-2.0
/*
 * Prove each optional step on the module before the painter relies on it.
 *
 * A trial runs one step on a small patch, with a margin that it must not touch,
 * and compares a hardcopy with what the painter's shadow makes of that step.
 *
 * The first trial uses only fills, and so proves the hardcopy too. An image could
 * not, since both share a format and might share its misreading. If that trial
 * fails, an image with an inversion on it tells whether the fills were at fault.
 * If not, or if no hardcopy comes, nothing can be proved, and the datasheet is
 * believed.
 */

#include <linux/errno.h>

#include "encoder.h"
#include "proof.h"

#define STEP	EADISP_STEP

/* Rows and columns end inside a byte, whichever way the bytes lie. */
#define MONO_PATCH	eadisp_rect(0, 0, 13, 12)
#define COLOUR_PATCH	eadisp_rect(0, 0, 11, 4)

/* A hardcopy of a patch with the largest palette fits. */
#define REPLY_MAX	768
#define MAX_ATTEMPTS	8
#define MAX_TIMEOUTS	2

/* What a trial can end in, other than an error */
enum { WRONG, RIGHT, SILENT };

/**
 * struct trial - one use of one step
 * @proves: the step
 * @needs: steps that it builds on
 * @quirk: the other reading of the datasheet, to try if it fails
 */
struct trial {
	u32 proves;
	u32 needs;
	u32 quirk;
};

/* Images come first, since they leave the copies an irregular pattern to move. */
static const struct trial trials[] = {
	{ STEP(IMAGE1), 0, EADISP_QUIRK_IMAGE1_INVERTED },
	{ STEP(IMAGE4) },
	{ STEP(IMAGE8) },
	{ STEP(IMAGE16), 0, EADISP_QUIRK_IMAGE16_SWAPPED },
	{ STEP(RLE), STEP(IMAGE1) },
	{ STEP(RLE), STEP(IMAGE4) },
	{ STEP(RLE), STEP(IMAGE8) },
	{ STEP(RLE16), STEP(IMAGE16) },
	{ STEP(TRANSPARENT1), STEP(IMAGE1) },
	{ STEP(TRANSPARENT), STEP(IMAGE4) },
	{ STEP(TRANSPARENT), STEP(IMAGE8) },
	{ STEP(TRANSPARENT), STEP(IMAGE16) },
	{ STEP(ZOOM), EADISP_MOSAIC_STEPS },
	{ STEP(ZOOM), EADISP_INK_STEPS },
	{ STEP(INVERT) },
	{ STEP(COPY) },
	{ STEP(COPY_BACK), STEP(COPY) },
	{ STEP(COPY_FORWARD), STEP(COPY) },
};

/**
 * struct proof - a series of trials
 * @pen: the packet being written; its steps are those not yet disproved
 * @canvas: the patch as it should be
 * @copy: the patch as it was read back, and before that the image to draw
 * @stamp: an image to enlarge
 * @ask: the way to the module
 * @ctx: for @ask
 * @error: the first of this trial
 * @ground: the step that draws the whole patch anew
 * @colours: how many have been used
 * @known: the module shows what @canvas says
 * @answered: it has sent some hardcopy
 * @reply: a hardcopy
 */
struct proof {
	struct eadisp_pen pen;
	struct eadisp_canvas canvas;
	struct eadisp_picture copy;
	struct eadisp_stamp stamp;
	eadisp_ask_fn ask;
	void *ctx;
	int error;
	u32 ground;
	unsigned int colours;
	bool known;
	bool answered;
	u8 reply[REPLY_MAX];
};

static struct eadisp_rect patch(const struct eadisp_paint_config *config)
{
	return config->ops->bpp == 1 ? MONO_PATCH : COLOUR_PATCH;
}

/* Returns the encoder's scratch space. */
static void *lay_out(struct eadisp_canvas *canvas, struct eadisp_picture *copy,
		     struct eadisp_arena *arena, const struct eadisp_paint_config *config)
{
	struct eadisp_rect r = patch(config);
	unsigned int bpp = config->ops->bpp;

	eadisp_arena_take(arena, sizeof(struct proof));
	eadisp_canvas_init(canvas, arena, r.w, r.h, bpp);
	eadisp_picture_init(copy, r.w, r.h, bpp,
			    eadisp_arena_take(arena, eadisp_picture_size(r.w, r.h, bpp)));
	return eadisp_arena_take(arena, config->ops->encoder->scratch_size);
}

size_t eadisp_proof_size(const struct eadisp_paint_config *config)
{
	struct eadisp_arena arena = {};
	struct eadisp_canvas canvas;
	struct eadisp_picture copy;

	lay_out(&canvas, &copy, &arena, config);
	return arena.used;
}

/* Send what stands before @mark, if the command written since does not fit in with it. */
static void make_room(struct proof *p, unsigned int mark)
{
	struct eadisp_pen *pen = &p->pen;

	if (pen->len <= pen->config.max_payload)
		return;
	if (!p->error)
		p->error = min(p->ask(p->ctx, pen->buf, mark, NULL, 0), 0);
	pen->len -= mark;
	memmove(pen->buf, pen->buf + mark, pen->len);
}

/*
 * An image that the module misreads may run as commands, so no byte of a colour
 * is ESC, '#', DC1 or DC2.
 */
static u16 new_colour(struct proof *p)
{
	u8 high = 0x84 + 0x35 * p->colours, low = 0x2d + 0x4b * p->colours;

	p->colours++;
	return (high < 0x24 ? high | 0x40 : high) << 8 | (low < 0x24 ? low | 0x40 : low);
}

static void draw_fills(struct proof *p)
{
	static const struct eadisp_rect mono[] = {
		{ 0, 0, 13, 12 }, { 1, 0, 9, 5 }, { 3, 1, 2, 9 }, { 4, 3, 7, 8 }, { 6, 2, 1, 6 },
		{ 0, 7, 3, 2 }, { 8, 4, 4, 2 },
	};
	static const struct eadisp_rect colour[] = {
		{ 0, 0, 11, 4 }, { 1, 0, 6, 2 }, { 3, 1, 2, 3 }, { 6, 2, 4, 1 },
	};
	bool is_mono = p->canvas.ones == 1;
	unsigned int i;

	for (i = 0; i < (is_mono ? ARRAY_SIZE(mono) : ARRAY_SIZE(colour)); i++) {
		const struct eadisp_rect *r = is_mono ? &mono[i] : &colour[i];
		u16 value = is_mono ? i % 2 : new_colour(p);
		unsigned int mark = p->pen.len;

		eadisp_encoder(&p->pen)->fill(&p->pen, r, value);
		eadisp_canvas_fill(&p->canvas, r, value);
		make_room(p, mark);
	}
}

/* Want a picture that has runs and single pixels, and holes if @form is transparent. */
static void want_pattern(struct proof *p, const struct eadisp_rect *r, u32 form)
{
	/* As bytes in either direction, these too are never ESC, '#', DC1 or DC2. */
	static const u16 mono[] = {
		0x15ce, 0x0a79, 0x16a4, 0x09b7, 0x074c, 0x18f5,
		0x0d3a, 0x13c6, 0x066d, 0x1a98, 0x0b53, 0x14ad,
	};
	static const u8 mixed[] = { 0, 0, 0, 0, 3, 2, 1, 2, 3, 0, 1 };
	bool holes = form & (STEP(TRANSPARENT) | STEP(TRANSPARENT1));
	unsigned int x, y, i;
	u16 palette[4];

	for (i = 0; i < ARRAY_SIZE(palette); i++)
		palette[i] = new_colour(p);

	for (y = 0; y < r->h; y++) {
		for (x = 0; x < r->w; x++) {
			u16 value;

			if (p->canvas.ones == 1) {
				value = mono[y] >> x & 1;
			} else {
				i = (y ? mixed[x] : 1) & (form & STEP(IMAGE1) ? 1 : 3);
				value = holes && i % 2 == 0 ?
					*eadisp_shown(&p->canvas, r->x + x, r->y + y) : palette[i];
			}
			eadisp_picture_put(&p->copy, r->x + x, r->y + y, value);
		}
	}
	eadisp_canvas_want(&p->canvas, &p->copy, NULL);
}

static void draw_image(struct proof *p, const struct eadisp_rect *area, u32 form)
{
	struct eadisp_pen *pen = &p->pen;
	struct eadisp_rect r = *area;

	want_pattern(p, area, form);
	for (; r.y < eadisp_bottom(area); r.y += r.h) {
		struct eadisp_modes modes = pen->modes;
		unsigned int mark = pen->len;

		/* Short packets take it in strips. */
		for (r.h = eadisp_bottom(area) - r.y;; r.h--) {
			eadisp_encoder(pen)->image(pen, &r, form);
			if (pen->len - mark <= pen->config.max_payload || r.h == 1)
				break;
			pen->len = mark;
			pen->modes = modes;
		}
		eadisp_canvas_image(&p->canvas, &r);
		make_room(p, mark);
	}
}

static void draw_copy(struct proof *p, struct eadisp_rect to, int dx, int dy)
{
	struct eadisp_move move = { to, dx, dy };
	unsigned int mark = p->pen.len;

	eadisp_encoder(&p->pen)->copy(&p->pen, &move);
	eadisp_canvas_copy(&p->canvas, &move);
	make_room(p, mark);
}

/* One row of dots with a hole in it, at column @x of the patch's second row */
static void draw_stamp(struct proof *p, unsigned int x, unsigned int columns, unsigned int zoom,
		       unsigned int colours)
{
	const u8 dots[] = { 1, 0, colours, 1 };
	struct eadisp_stamp *s = &p->stamp;
	unsigned int mark = p->pen.len, i;

	s->x = x;
	s->y = 1;
	s->columns = columns;
	s->rows = 1;
	s->zoom_x = zoom;
	s->zoom_y = 2;
	s->colours = colours;
	for (i = 1; i <= colours; i++)
		s->palette[i] = new_colour(p);
	memcpy(s->dots, dots, sizeof(dots));

	eadisp_encoder(&p->pen)->stamp(&p->pen, s);
	eadisp_canvas_stamp(&p->canvas, s);
	make_room(p, mark);
}

static void draw_step(struct proof *p, const struct trial *trial)
{
	unsigned int w = p->canvas.all.w, h = p->canvas.all.h, mark = p->pen.len;
	struct eadisp_rect inner = eadisp_rect(1, 1, w - 2, h - 2);

	switch (trial->proves) {
	case 0:
		break;
	case STEP(INVERT):
		eadisp_encoder(&p->pen)->invert(&p->pen, &inner);
		eadisp_canvas_invert(&p->canvas, &inner);
		make_room(p, mark);
		break;
	case STEP(COPY):
		draw_copy(p, eadisp_rect(1, 0, 4, h - 2), w - 6, 1);
		break;
	/* Each axis by itself, on its own half of the patch */
	case STEP(COPY_BACK):
		draw_copy(p, eadisp_rect(0, 0, 3, h - 1), 0, 1);
		draw_copy(p, eadisp_rect(3, 0, w - 4, h), 1, 0);
		break;
	case STEP(COPY_FORWARD):
		draw_copy(p, eadisp_rect(0, 1, 3, h - 1), 0, -1);
		draw_copy(p, eadisp_rect(4, 0, w - 4, h), -1, 0);
		break;
	/* The widest dot shows through the hole of the next stamp. */
	case STEP(ZOOM):
		draw_stamp(p, 2, 1, 8, 1);
		draw_stamp(p, 1, 4, 2, trial->needs == EADISP_INK_STEPS ? 1 : 2);
		break;
	default:
		draw_image(p, &inner, trial->proves | trial->needs);
	}
}

/* Returns RIGHT, WRONG or an error. */
static int read_back(struct proof *p)
{
	const struct eadisp_draw_ops *ops = p->pen.config.ops;
	const struct eadisp_rect *all = &p->canvas.all;
	struct eadisp_pen *pen = &p->pen;
	unsigned int mark = pen->len, x, y;
	int len;

	pen->len += ops->hardcopy_request(pen->buf + mark, all, pen->config.steps);
	make_room(p, mark);
	len = p->error ?: p->ask(p->ctx, pen->buf, pen->len, p->reply, sizeof(p->reply));
	if (len < 0)
		return len;
	p->answered = true;
	if (ops->hardcopy_decode(p->reply, len, all, pen->config.steps, &p->copy))
		return WRONG;

	for (y = 0; y < all->h; y++)
		for (x = 0; x < all->w; x++)
			if (eadisp_picture_get(&p->copy, x, y) != *eadisp_shown(&p->canvas, x, y))
				return WRONG;
	return RIGHT;
}

static int run(struct proof *p, const struct trial *trial)
{
	unsigned int attempts, timeouts = 0;
	int ret;

	for (attempts = 0; attempts < MAX_ATTEMPTS; attempts++) {
		p->error = 0;
		p->pen.len = 0;
		eadisp_pen_set_up(&p->pen);
		if (!p->known && p->ground == STEP(FILL))
			draw_fills(p);
		else if (!p->known)
			draw_image(p, &p->canvas.all, p->ground);
		draw_step(p, trial);

		ret = read_back(p);
		p->known = ret == RIGHT;
		if (ret >= 0)
			return ret;

		p->pen.modes = (struct eadisp_modes){};
		/* Only a module that has sent a hardcopy before is waited for again. */
		if (ret == -ETIMEDOUT && (!p->answered || ++timeouts == MAX_TIMEOUTS))
			break;
		if (ret != -ETIMEDOUT && ret != -EAGAIN)
			return ret;
	}
	return SILENT;
}

static bool quirk_changes_request(struct proof *p, u32 quirk)
{
	const struct eadisp_draw_ops *ops = p->pen.config.ops;
	size_t len = ops->hardcopy_request(p->reply, &p->canvas.all, 0);

	return ops->hardcopy_request(p->reply + len, &p->canvas.all, quirk) != len ||
	       memcmp(p->reply, p->reply + len, len);
}

static int run_either_way(struct proof *p, const struct trial *trial)
{
	u32 quirk = trial->quirk & eadisp_encoder(&p->pen)->quirks;
	int ret = run(p, trial);

	if (ret < 0 || ret == RIGHT || !quirk ||
	    (ret == SILENT && !quirk_changes_request(p, quirk)))
		return ret;

	p->pen.config.steps |= quirk;
	ret = run(p, trial);
	if (ret != RIGHT)
		p->pen.config.steps &= ~quirk;
	return ret;
}

/* Find a step that draws the whole patch so that it reads back right. */
static int find_ground(struct proof *p)
{
	static const u32 grounds[] = {
		STEP(FILL), STEP(IMAGE4), STEP(IMAGE8), STEP(IMAGE1), STEP(IMAGE16),
	};
	struct trial trial = { .quirk = EADISP_QUIRK_HARDCOPY };
	u32 *steps = &p->pen.config.steps;
	unsigned int i;
	int ret = WRONG;

	for (i = 0; i < ARRAY_SIZE(grounds); i++) {
		if (!(*steps & grounds[i]))
			continue;

		p->ground = grounds[i];
		ret = run_either_way(p, &trial);
		if (ret == RIGHT && p->ground != STEP(FILL))
			*steps &= ~STEP(FILL);
		if (ret < 0 || ret == RIGHT || !p->answered)
			break;
		if (p->ground == STEP(FILL))
			trial.proves = *steps & STEP(INVERT);
	}
	return ret;
}

/* Of @steps, those that have @passed, and those that the datasheet vouches for */
static u32 believe(const struct eadisp_draw_ops *ops, u32 steps, u32 passed)
{
	return eadisp_steps_usable(steps & (passed | ~ops->guesses)) | EADISP_QUIRK_UNPROVED;
}

int eadisp_prove_steps(void *mem, const struct eadisp_paint_config *config, eadisp_ask_fn ask,
		       void *ctx)
{
	static const struct trial ground_only;
	const struct eadisp_draw_ops *ops = config->ops;
	u32 allowed = eadisp_steps_usable(ops->steps & ~config->skip_steps);
	struct eadisp_arena arena = { .base = mem };
	u32 *steps, passed = STEP(FILL);
	const struct trial *trial;
	struct proof *p = mem;
	int ret;

	if (!ops->hardcopy_request)
		return allowed;
	if (config->width < patch(config).w || config->height < patch(config).h)
		return believe(ops, allowed, 0);

	memset(p, 0, eadisp_proof_size(config));
	p->pen.scratch = lay_out(&p->canvas, &p->copy, &arena, config);
	p->pen.canvas = &p->canvas;
	p->pen.config = *config;
	p->ask = ask;
	p->ctx = ctx;
	steps = &p->pen.config.steps;
	*steps = allowed;

	ret = find_ground(p);
	if (ret != RIGHT)
		return ret < 0 ? ret : (int)believe(ops, allowed, 0);

	for (trial = trials; trial < trials + ARRAY_SIZE(trials); trial++) {
		if ((trial->proves | trial->needs) & ~*steps)
			continue;

		ret = run_either_way(p, trial);
		if (ret == SILENT) {
			/* That is the step's doing only if hardcopies still come without it. */
			ret = run(p, &ground_only);
			if (ret == RIGHT)
				ret = WRONG;
			else if (ret >= 0)
				return believe(ops, *steps, passed);
		}
		if (ret < 0)
			return ret;
		if (ret == RIGHT)
			passed |= trial->proves;
		else
			*steps &= ~trial->proves;
	}
	return eadisp_steps_usable(*steps & (passed | ~ops->steps));
}
