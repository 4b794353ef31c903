// SPDX-License-Identifier: GPL-2.0
/*
 * The four kinds of rough step:
 *
 *  - A fill, whose edges are moved to the very pixel.
 *  - Ink: one colour on those dots that it brings nearer to the frame. Text and lines
 *    are legible at a bit for each pixel, and the ground between them stays exact.
 *  - A mosaic: dots of up to 15 colours, for photographs and gradients.
 *  - Spots: a mosaic that is mostly holes, for highlights that lie far apart.
 */

#include <linux/string.h>

#include "palette.h"
#include "sketch.h"

#define CELL		EADISP_CELL
/* Pixels by which each line at the edge of a fill is judged */
#define EDGE_SAMPLES	24
/* What it is worth there that a pixel is exact */
#define EXACT_BONUS	16
/* An ink that has moved by this error has its dots chosen again. */
#define OTHER_INK	100

/* What a fill gains on @count pixels, from @x, @y on, across or @down */
static int line_gain(struct eadisp_sketch *k, unsigned int x, unsigned int y, unsigned int count,
		     bool down, u16 colour)
{
	const struct eadisp_canvas *c = k->survey->canvas;
	unsigned int step = 1 + count / EDGE_SAMPLES, i;
	struct eadisp_rgb rgb = eadisp_rgb(colour);
	int gain = 0;

	for (i = step / 2; i < count; i += step) {
		unsigned int px = down ? x : x + i, py = down ? y + i : y;
		u16 want = *eadisp_wanted(c, px, py), shown = *eadisp_shown(c, px, py);

		k->survey->work += 55;
		if (eadisp_plane_row(&c->unknown, py)[px / 64] >> px % 64 & 1)
			gain += EADISP_UNKNOWN_ERROR - eadisp_pixel_error(want, colour);
		else if (shown != colour)
			gain += eadisp_ink_gain(want, shown, rgb) +
				EXACT_BONUS * ((want == colour) - (want == shown));
	}
	return gain;
}

/*
 * How many lines, from line @from on in steps of @way, a fill of @r should take in.
 * They are columns if they run @down. It is between 1 and @most.
 */
static unsigned int reach(struct eadisp_sketch *k, const struct eadisp_rect *r, unsigned int from,
			  int way, unsigned int most, bool down, u16 colour)
{
	unsigned int best = 0, n;
	int sum = 0, top = 0;

	for (n = 1; n <= min(most, 2U * CELL - 1); n++, from += way) {
		sum += down ? line_gain(k, from, r->y, r->h, true, colour) :
			      line_gain(k, r->x, from, r->w, false, colour);
		if (sum > top) {
			top = sum;
			best = n;
		}
	}
	return best;
}

/* Move both ends of a span of @r by up to a cell, within a panel of @size. */
static void fit_span(struct eadisp_sketch *k, struct eadisp_rect *r, u16 *start, u16 *length,
		     unsigned int size, bool down, u16 colour)
{
	unsigned int inset = min(*length / 2, CELL - 1);
	unsigned int low = *start + inset, high = *start + *length - inset;

	low -= reach(k, r, low - 1, -1, low, down, colour);
	high += reach(k, r, high, 1, size - high, down, colour);
	if (low < high) {
		*start = low;
		*length = high - low;
	}
}

/* The area near @cells that is best filled with @colour */
struct eadisp_rect eadisp_sketch_fill(struct eadisp_sketch *k, const struct eadisp_rect *cells,
				      u16 colour)
{
	const struct eadisp_rect *all = &k->survey->canvas->all;
	struct eadisp_rect r = eadisp_cells_area(cells);

	fit_span(k, &r, &r.x, &r.w, all->w, true, colour);
	fit_span(k, &r, &r.y, &r.h, all->h, false, colour);
	return r;
}

/* The mean of some pixels, or the colour that most of them have */
struct blend {
	struct eadisp_rgb sum;
	unsigned int count;
	unsigned int votes;
	u16 leader;
};

static void blend_in(struct blend *b, u16 pixel)
{
	eadisp_rgb_add(&b->sum, eadisp_rgb(pixel));
	b->count++;
	if (!b->votes)
		b->leader = pixel;
	b->votes += pixel == b->leader ? 1 : -1;
}

static u16 blended(const struct blend *b)
{
	return b->votes > b->count / 8 ? b->leader : eadisp_rgb_mean(b->sum, b->count);
}

/* The colour of what is most wrong in a cell */
u16 eadisp_sketch_pick_ink(struct eadisp_sketch *k, unsigned int column, unsigned int row)
{
	const struct eadisp_canvas *c = k->survey->canvas;
	const u16 *shown = eadisp_shown(c, column * CELL, row * CELL);
	const u16 *want = eadisp_wanted(c, column * CELL, row * CELL);
	struct eadisp_rgb ink = {};
	struct blend blend = {};
	unsigned int i, at;
	int worst = -1;

	k->survey->work += 5000;
	for (i = 0; i < EADISP_CELL_PIXELS; i++) {
		at = i / CELL * c->all.w + i % CELL;
		k->gains[i] = eadisp_pixel_error(want[at], shown[at]);
		if (k->gains[i] > worst) {
			worst = k->gains[i];
			ink = eadisp_rgb(want[at]);
		}
	}
	for (i = 0; i < EADISP_CELL_PIXELS; i++) {
		at = i / CELL * c->all.w + i % CELL;
		if (k->gains[i] >= eadisp_rgb_error(eadisp_rgb(want[at]), ink))
			blend_in(&blend, want[at]);
	}
	return blended(&blend);
}

/* Find what @ink gains on each dot of the stamp. Returns the colour that suits those best. */
static u16 weigh_dots(struct eadisp_sketch *k, u16 ink)
{
	const struct eadisp_canvas *c = k->survey->canvas;
	const struct eadisp_stamp *s = &k->stamp;
	unsigned int zoom = s->zoom_x, last = (zoom - 1) * (c->all.w + 1), x, y;
	struct eadisp_rgb rgb = eadisp_rgb(ink);
	struct blend blend = {};
	int *gain = k->gains;

	for (y = 0; y < s->rows; y++) {
		const u16 *shown = eadisp_shown(c, s->x, s->y + y * zoom);
		const u16 *want = eadisp_wanted(c, s->x, s->y + y * zoom);

		for (x = 0; x < s->columns; x++, gain++, want += zoom, shown += zoom) {
			u16 wanted = *want, seen = *shown;

			*gain = 0;
			if (wanted == seen && want[last] == shown[last])
				continue;
			if (last) {
				wanted = eadisp_square_mean(want, c->all.w);
				if (seen != shown[last])
					seen = eadisp_square_mean(shown, c->all.w);
			}
			k->survey->work += 60 + 40 * zoom;
			*gain = max(eadisp_ink_gain(wanted, seen, rgb), 0) * zoom * zoom;
			if (*gain)
				blend_in(&blend, wanted);
		}
	}
	k->survey->work += 40 * s->columns * s->rows;
	return blend.count ? blended(&blend) : ink;
}

/*
 * Of the rows of @dots, or its columns, keep the run of at most @most that gains
 * most beyond its price. Returns that surplus.
 */
static int trim(struct eadisp_sketch *k, struct eadisp_rect *dots, bool rows, unsigned int most)
{
	unsigned int count = rows ? dots->h : dots->w, length = rows ? dots->w : dots->h;
	unsigned int along = rows ? 1 : k->stamp.columns, across = rows ? k->stamp.columns : 1;
	const int *first = k->gains + dots->y * k->stamp.columns + dots->x;
	unsigned int start = 0, best_start = 0, best_end = 1, i, n;
	/* A letter without its top is another letter, so rows come cheap. */
	int price = k->price * length / 8 / (rows && !k->moving ? 3 : 1);
	int best = 0, sum = 0;

	for (i = 0; i < count; i++) {
		int gain = -price;

		for (n = 0; n < length; n++)
			gain += first[i * across + n * along];
		k->lines[i] = gain;

		sum += gain;
		while (start <= i && (i - start >= most || k->lines[start] <= 0 || sum <= 0))
			sum -= k->lines[start++];
		if (sum > best) {
			best = sum;
			best_start = start;
			best_end = i + 1;
		}
	}

	if (rows) {
		dots->y += best_start;
		dots->h = best_end - best_start;
	} else {
		dots->x += best_start;
		dots->w = best_end - best_start;
	}
	return best;
}

static void place(struct eadisp_stamp *s, const struct eadisp_rect *cells, unsigned int shift)
{
	struct eadisp_rect r = eadisp_cells_area(cells);

	s->x = r.x;
	s->y = r.y;
	s->columns = r.w >> shift;
	s->rows = r.h >> shift;
	s->zoom_x = 1 << shift;
	s->zoom_y = 1 << shift;
	s->spelling = 0;
}

/**
 * eadisp_sketch_ink() - make a stamp of one colour
 * @k: takes the stamp
 * @cells: its limits
 * @ink: about that colour
 * @shift: 0 or 1, for dots of one or two pixels a side
 * @room: the most bytes that its dots may take
 *
 * Return: the error that it takes away, less the price of its dots.
 */
int eadisp_sketch_ink(struct eadisp_sketch *k, const struct eadisp_rect *cells, u16 ink,
		      unsigned int shift, unsigned int room)
{
	struct eadisp_stamp *s = &k->stamp;
	struct eadisp_rect dots;
	unsigned int x, y;
	int surplus;

	place(s, cells, shift);
	s->colours = 1;
	s->palette[1] = weigh_dots(k, ink);
	if (eadisp_pixel_error(s->palette[1], ink) > OTHER_INK)
		s->palette[1] = weigh_dots(k, s->palette[1]);

	dots = eadisp_rect(0, 0, s->columns, s->rows);
	trim(k, &dots, true, room);
	surplus = trim(k, &dots, false, room / dots.h * 8);

	for (y = 0; y < dots.h; y++)
		for (x = 0; x < dots.w; x++)
			s->dots[y * dots.w + x] =
				k->gains[(dots.y + y) * s->columns + dots.x + x] > 0;
	s->x += dots.x << shift;
	s->y += dots.y << shift;
	s->columns = dots.w;
	s->rows = dots.h;
	return surplus;
}

/*
 * The error that a mosaic is expected to take from @cell. Large dots must not blur
 * text into its ground, from where ink could no longer bring it back.
 */
int eadisp_mosaic_gain(const struct eadisp_cell *cell, unsigned int shift)
{
	int left = cell->detail[shift];

	left += (cell->detail[EADISP_CELL_SHIFT] - left) / 8 + EADISP_PALETTE_ERROR;
	if (cell->ground) {
		int bare = eadisp_cell_error(cell, eadisp_rgb(cell->tone));
		int share = shift == 3 ? 8 : shift == 2 ? 6 : 1;

		left += max(bare - cell->detail[shift], 0) * share / 8;
	}
	return max(cell->error - left, 0);
}

/* The mean of a dot's pixels, of which there are at most 16 */
static u16 dot_tone(const u16 *pixels, unsigned int pitch, unsigned int shift)
{
	unsigned int side = 1 << shift, x, y;
	u32 sum = 0;

	for (y = 0; y < side; y++, pixels += pitch)
		for (x = 0; x < side; x++)
			sum += eadisp_spread(pixels[x]);
	return eadisp_spread_mean(sum, 2 * shift);
}

/* Note the tones of a cell's dots, the first of which is @dot. Returns how many need paint. */
static unsigned int read_cell(struct eadisp_sketch *k, unsigned int column, unsigned int row,
			      unsigned int shift, unsigned int dot, u16 *needed)
{
	const struct eadisp_cell *cell = eadisp_cell(k->survey, column, row);
	const struct eadisp_canvas *c = k->survey->canvas;
	unsigned int side = CELL >> shift, count = 0, x, y;

	if (!eadisp_mosaic_gain(cell, shift))
		return 0;

	for (y = 0; y < side; y++, dot += k->stamp.columns) {
		for (x = 0; x < side; x++) {
			struct eadisp_rect r = eadisp_rect(column * CELL + (x << shift),
							   row * CELL + (y << shift),
							   1 << shift, 1 << shift);

			if (cell->right >= r.w * r.h && !eadisp_plane_any(&c->dirty, &r))
				continue;
			k->tones[dot + x] = side == 1 ? cell->tone :
				dot_tone(eadisp_wanted(c, r.x, r.y), c->all.w, shift);
			k->stamp.dots[dot + x] = 1;
			needed[count++] = k->tones[dot + x];
		}
	}
	k->survey->work += side == 1 ? 100 : 500 + 80 * side * side;
	return count;
}

/* Give a cell's dots their colours, or none if that is no gain. Returns the gain. */
static int colour_cell(struct eadisp_sketch *k, const struct eadisp_cell *cell, unsigned int shift,
		       unsigned int dot, const struct eadisp_rgb *palette)
{
	unsigned int side = CELL >> shift, x, y;
	int left = cell->detail[shift], error;
	struct eadisp_stamp *s = &k->stamp;

	if (!eadisp_mosaic_gain(cell, shift))
		return 0;

	for (y = 0; y < side; y++) {
		for (x = dot + y * s->columns; x < dot + y * s->columns + side; x++) {
			if (!s->dots[x])
				continue;
			s->dots[x] += eadisp_palette_nearest(palette, s->colours, k->tones[x],
							     &error);
			left += error << 2 * shift;
			k->survey->work += 50 + 24 * s->colours;
		}
	}
	if (left < cell->error)
		return cell->error - left;

	for (y = 0; y < side; y++)
		memset(s->dots + dot + y * s->columns, 0, side);
	return 0;
}

/* Give the stamp at most so many @colours for the first @count of &eadisp_sketch.shuffled. */
static void choose_colours(struct eadisp_sketch *k, unsigned int count, unsigned int colours,
			   struct eadisp_rgb *palette)
{
	struct eadisp_stamp *s = &k->stamp;
	unsigned int i;

	/* A colour takes two bytes, and a cut along one channel gains along the others too. */
	s->colours = colours;
	k->survey->work += eadisp_palette_choose(s, k->shuffled, count,
						 k->price / (s->zoom_x * s->zoom_y));
	for (i = 0; i < s->colours; i++)
		palette[i] = eadisp_rgb(s->palette[1 + i]);
}

/* Make a stamp of @cells with dots of 1 << @shift pixels a side. Returns the error taken away. */
int eadisp_sketch_mosaic(struct eadisp_sketch *k, const struct eadisp_rect *cells,
			 unsigned int shift, unsigned int colours)
{
	unsigned int side = CELL >> shift, count = 0, x, y;
	struct eadisp_rgb palette[EADISP_STAMP_COLOURS];
	struct eadisp_stamp *s = &k->stamp;
	int gain = 0;

	place(s, cells, shift);
	memset(s->dots, 0, s->columns * s->rows);
	for (y = 0; y < cells->h; y++)
		for (x = 0; x < cells->w; x++)
			count += read_cell(k, cells->x + x, cells->y + y, shift,
					   (y * s->columns + x) * side, k->shuffled + count);
	if (!count)
		return 0;

	choose_colours(k, count, colours, palette);
	for (y = 0; y < cells->h; y++)
		for (x = 0; x < cells->w; x++)
			gain += colour_cell(k, eadisp_cell(k->survey, cells->x + x, cells->y + y),
					    shift, (y * s->columns + x) * side, palette);
	return gain;
}

/* Make a stamp of the spots of @cells, which must be known. Returns the error taken away. */
int eadisp_sketch_spots(struct eadisp_sketch *k, const struct eadisp_rect *cells,
			unsigned int colours)
{
	const struct eadisp_canvas *c = k->survey->canvas;
	struct eadisp_rgb palette[EADISP_STAMP_COLOURS];
	struct eadisp_stamp *s = &k->stamp;
	unsigned int count = 0, i;
	int gain = 0, error;

	place(s, cells, 1);
	memset(s->dots, 0, s->columns * s->rows);
	for (i = 0; i < cells->w * cells->h; i++) {
		unsigned int column = i % cells->w, row = i / cells->w;
		const struct eadisp_cell *cell =
			eadisp_cell(k->survey, cells->x + column, cells->y + row);
		u64 dots;

		for (dots = cell->spots.dots; dots; dots &= dots - 1) {
			unsigned int x = 4 * column + __ffs64(dots) % 4;
			unsigned int y = 4 * row + __ffs64(dots) / 4;

			k->places[count] = y * s->columns + x;
			k->tones[count++] =
				eadisp_square_mean(eadisp_wanted(c, s->x + 2 * x, s->y + 2 * y),
						   c->all.w);
		}
		gain += cell->spots.gain;
	}
	memcpy(k->shuffled, k->tones, count * sizeof(*k->tones));

	choose_colours(k, count, colours, palette);
	for (i = 0; i < count; i++)
		s->dots[k->places[i]] = 1 + eadisp_palette_nearest(palette, s->colours,
								   k->tones[i], &error);
	k->survey->work += count * (100 + 24 * s->colours);
	return gain;
}
