// SPDX-License-Identifier: GPL-2.0
/*
 * Every form of rough step grows a box from one cell, for as long as the cells
 * gain more than the price of their bytes. The best box wins. Gains are estimated
 * from the survey, and the fractions in them are rules of thumb.
 */

#include "box.h"
#include "cost.h"

#define STEP		EADISP_STEP
#define ZOOMED_MOSAIC	(EADISP_MOSAIC_STEPS | STEP(ZOOM))

/* Lines of cells that a box looks ahead, to cross a gap */
#define LOOK_AHEAD		2
#define LOOK_AHEAD_SPOTS	8
/* A side that was stuck gets another try once the others have moved. */
#define ROUNDS			3
/* Ink takes a byte for each row of a cell. */
#define INK_BYTES		EADISP_CELL

static const struct form {
	enum eadisp_box_kind kind;
	u8 shift;
	u32 needs;
} forms[] = {
	{ EADISP_BOX_FILL, 0, STEP(FILL) },
	{ EADISP_BOX_MOSAIC, 3, ZOOMED_MOSAIC },
	{ EADISP_BOX_MOSAIC, 2, ZOOMED_MOSAIC },
	{ EADISP_BOX_MOSAIC, 1, ZOOMED_MOSAIC },
	{ EADISP_BOX_INK, 0, EADISP_INK_STEPS },
	{ EADISP_BOX_INK, 1, EADISP_INK_STEPS | STEP(ZOOM) },
	{ EADISP_BOX_SPOTS, 1, ZOOMED_MOSAIC | STEP(RLE) },
};

/* What @error on a clean ground is worth, given that ink can take most of it at a price */
static int after_ink(int error, int price)
{
	return min(error, error / 4 + INK_BYTES * price);
}

static int fill_gain(const struct eadisp_cell *cell, u16 colour, int price)
{
	int left = eadisp_cell_error(cell, eadisp_rgb(colour));
	int gain = cell->error - left, exact = -cell->right;

	if (cell->ground && cell->tone == colour) {
		exact = max(exact + cell->ground, 0);
		/* Old text has to go even where new text follows, since ink cannot erase it. */
		if (!cell->unknown)
			gain = cell->smear + after_ink(max(cell->error - cell->smear, 0), price) -
			       after_ink(left, price);
	}

	/* A pixel that it makes exact need not be sent again, and one that it spoils must. */
	return gain + exact * price / (2 * EADISP_CELL_PIXELS);
}

/* What the best step is likely to gain on @cell, beyond its price */
int eadisp_box_promise(const struct eadisp_cell *cell, int price)
{
	int best, shift;

	if (cell->right == EADISP_CELL_PIXELS)
		return 0;
	best = max(fill_gain(cell, cell->tone, price) - price / 2, 0);
	if (cell->error <= 2 * price)
		return best;

	/* A mosaic takes half a byte for each dot, and a quarter more for its headers. */
	for (shift = 0; shift < EADISP_CELL_SHIFT; shift++)
		best = max(best, cell->error - cell->detail[shift] * 9 / 8 - EADISP_PALETTE_ERROR -
				 price * (EADISP_CELL_PIXELS * 5 / 8 >> 2 * shift));
	return max(best, cell->error * (cell->ground ? 7 : 4) / 8 - INK_BYTES * price);
}

/* The bits of one row of dots across @cells */
static unsigned int row_bits(const struct eadisp_box *box, unsigned int cells)
{
	return cells * (EADISP_CELL >> box->shift) * (box->kind == EADISP_BOX_INK ? 1 : 4);
}

/*
 * The more hues a mosaic has, the worse its palette fits. Returns the error that @cell
 * adds: a part of what it adds to their variance. Shades of one hue fit well.
 */
static int add_hue(struct eadisp_box *box, const struct eadisp_cell *cell)
{
	int red = cell->sum[0] - cell->sum[1], blue = cell->sum[2] - cell->sum[1];
	int count = box->tones++;

	box->hue[0] += red;
	box->hue[1] += blue;
	if (count < EADISP_STAMP_COLOURS / 2)
		return 0;

	red -= box->hue[0] / (count + 1);
	blue -= box->hue[1] / (count + 1);
	return (red * red + blue * blue - red * blue) / EADISP_CELL_PIXELS / 4;
}

/* What @box gains on a cell beyond the @cost of its dots. Spots add to its bytes instead. */
static int cell_surplus(struct eadisp_sketch *k, struct eadisp_box *box, unsigned int column,
			unsigned int row, int cost)
{
	const struct eadisp_cell *cell = eadisp_cell(k->survey, column, row);
	int gain;

	switch (box->kind) {
	case EADISP_BOX_FILL:
		return fill_gain(cell, box->colour, k->price);
	case EADISP_BOX_MOSAIC:
		gain = eadisp_mosaic_gain(cell, box->shift);
		if (gain && !cell->ground)
			gain -= min(add_hue(box, cell), gain);
		/* The largest dots are often painted over again. */
		return (box->shift == EADISP_CELL_SHIFT ? gain * 3 / 4 : gain) - cost;
	case EADISP_BOX_SPOTS:
		if (cell->spots.price != k->price)
			eadisp_survey_spots(k->survey, column, row, k->price);
		box->bytes += cell->spots.bytes;
		return cell->spots.gain - k->price * cell->spots.bytes;
	default:
		/* Some of a box of ink is trimmed off, or coded away. */
		cost = cost * 3 / 4;
		if (cell->error < cost)
			return cell->error / 4 - cost;

		/* Text in large dots is harder to read than its error says. */
		gain = eadisp_survey_ink_gain(k->survey, column, row, box->colour, box->shift);
		return (box->shift && cell->ground && !k->moving ? gain * 3 / 8 : gain) - cost;
	}
}

/* Make @box take in @cells, which lie along one of its sides. */
static void take_in(struct eadisp_sketch *k, struct eadisp_box *box,
		    const struct eadisp_rect *cells)
{
	unsigned int side = EADISP_CELL >> box->shift, rows = box->cells.h, column, row;
	int cost = k->price * row_bits(box, 1) * side / 8;

	for (row = cells->y; row < eadisp_bottom(cells); row++)
		for (column = cells->x; column < eadisp_right(cells); column++)
			box->surplus += cell_surplus(k, box, column, row, cost) / 16;
	k->survey->work += 200 + 60 * cells->w * cells->h;

	eadisp_rect_join(&box->cells, cells);
	if (box->kind == EADISP_BOX_SPOTS) {
		/* Each row of dots ends with a run of holes. */
		int bytes = (box->cells.h - rows) * side * 2;

		box->bytes += bytes;
		box->surplus -= k->price * bytes / 16;
	} else if (box->kind != EADISP_BOX_FILL) {
		box->bytes = DIV_ROUND_UP(row_bits(box, box->cells.w), 8) * box->cells.h * side;
	}
}

enum { LEFT, RIGHT, UP, DOWN, SIDES };

/* The line of cells beyond one @side of @cells. Returns false at the edge of @all. */
static bool line_beyond(const struct eadisp_rect *cells, unsigned int side,
			const struct eadisp_rect *all, struct eadisp_rect *line)
{
	*line = *cells;
	if (side == LEFT || side == RIGHT) {
		line->x = side == LEFT ? cells->x - 1 : eadisp_right(cells);
		line->w = 1;
	} else {
		line->y = side == UP ? cells->y - 1 : eadisp_bottom(cells);
		line->h = 1;
	}
	return line->x < all->w && line->y < all->h;
}

static bool fits(const struct eadisp_box *box, unsigned int room)
{
	unsigned int dots = box->cells.w * box->cells.h * (EADISP_CELL_PIXELS >> 2 * box->shift);

	return box->kind == EADISP_BOX_FILL || (box->bytes <= room && dots <= EADISP_STAMP_DOTS);
}

/* Move one @side of @box outward, if that gains something and its dots stay within @room. */
static bool extend(struct eadisp_sketch *k, struct eadisp_box *box, unsigned int side,
		   unsigned int room)
{
	unsigned int ahead = box->kind == EADISP_BOX_SPOTS ? LOOK_AHEAD_SPOTS : LOOK_AHEAD;
	struct eadisp_box larger = *box;
	struct eadisp_rect line;

	while (ahead-- && line_beyond(&larger.cells, side, &k->survey->ready, &line)) {
		take_in(k, &larger, &line);
		if (!fits(&larger, room))
			break;
		if (larger.surplus > box->surplus) {
			*box = larger;
			return true;
		}
	}
	return false;
}

static void grow(struct eadisp_sketch *k, struct eadisp_box *box, unsigned int room)
{
	unsigned int round, open, side;
	bool grown = true;

	for (round = 0; grown && round < ROUNDS; round++) {
		grown = false;
		for (open = BIT(SIDES) - 1, side = 0; open; side = (side + 1) % SIDES) {
			if (open & BIT(side) && extend(k, box, side, room))
				grown = true;
			else
				open &= ~BIT(side);
		}
	}
}

/* A palette leaves most of a short packet to the dots. */
static unsigned int most_colours(const struct eadisp_pen *pen)
{
	return min_t(unsigned int, pen->config.max_payload / 16, EADISP_STAMP_COLOURS);
}

/* Of @box, if it is a stamp that has a palette of so many @colours */
static unsigned int header_bytes(const struct eadisp_pen *pen, const struct eadisp_box *box,
				 unsigned int colours)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);

	if (box->kind == EADISP_BOX_FILL)
		return enc->fill_cost + eadisp_ink_cost(pen, box->colour);
	return enc->stamp_cost(box->kind == EADISP_BOX_INK ? 1 : colours, box->shift);
}

/* The best step that grows from @seed and takes at most @bytes. Its surplus is 0 if none pays. */
struct eadisp_box eadisp_box_choose(struct eadisp_sketch *k, const struct eadisp_pen *pen,
				    const struct eadisp_rect *seed, unsigned int bytes)
{
	u16 tone = eadisp_cell(k->survey, seed->x, seed->y)->tone;
	u16 ink = eadisp_sketch_pick_ink(k, seed->x, seed->y);
	struct eadisp_box best = {};
	const struct form *form;

	for (form = forms; form < forms + ARRAY_SIZE(forms); form++) {
		struct eadisp_box box = { .kind = form->kind, .shift = form->shift };
		bool is_ink = form->kind == EADISP_BOX_INK;
		unsigned int room, colours;

		if (form->needs & ~pen->config.steps)
			continue;
		box.colour = is_ink ? ink : tone;
		box.header = header_bytes(pen, &box, most_colours(pen));
		take_in(k, &box, seed);
		if (box.surplus <= 0 || box.header + box.bytes > bytes)
			continue;

		/* Ink is trimmed to the pixel afterwards, and few dots get few colours. */
		room = bytes - box.header;
		grow(k, &box, is_ink ? room * 3 / 2 : room);
		colours = min(2 + box.bytes / 6, most_colours(pen));
		box.surplus -= k->price * header_bytes(pen, &box, colours) / 16;
		if (box.surplus > best.surplus)
			best = box;
	}
	return best;
}

/* The tops and tails of letters gain too little for a row of cells, but not for one of pixels. */
static struct eadisp_rect with_ascenders(const struct eadisp_sketch *k,
					 const struct eadisp_box *box)
{
	struct eadisp_box taller = *box;
	struct eadisp_rect line;
	unsigned int side;

	for (side = UP; side <= DOWN && !box->shift && !k->moving; side++)
		if (line_beyond(&box->cells, side, &k->survey->ready, &line))
			eadisp_rect_join(&taller.cells, &line);
	return fits(&taller, box->bytes) ? taller.cells : box->cells;
}

/* Make the stamp for @box, of at most @bytes. Returns false if it turns out not to pay. */
bool eadisp_box_sketch(struct eadisp_sketch *k, const struct eadisp_pen *pen,
		       const struct eadisp_box *box, unsigned int bytes)
{
	int gain = -k->price * (int)box->bytes;

	if (box->kind == EADISP_BOX_INK) {
		struct eadisp_rect cells = with_ascenders(k, box);

		gain = eadisp_sketch_ink(k, &cells, box->colour, box->shift, bytes - box->header);
	} else if (box->kind == EADISP_BOX_SPOTS) {
		gain += eadisp_sketch_spots(k, &box->cells, most_colours(pen));
	} else {
		gain += eadisp_sketch_mosaic(k, &box->cells, box->shift, most_colours(pen));
	}
	return gain > k->price * (int)box->header / 2;
}
