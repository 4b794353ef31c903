// SPDX-License-Identifier: GPL-2.0
/* Sums over cells of 8 by 8 pixels, so that the rough pass seldom has to look at pixels */

#include <linux/string.h>

#include "survey.h"

#define CELL		EADISP_CELL
#define CELL_PIXELS	EADISP_CELL_PIXELS

/* Flat squares of four pixels that make a ground */
#define MIN_GROUND	2
/* The most cells that are declared neglected at once */
#define MAX_NEGLECTED	16
/* A cell that so many frames have left alone stands still. */
#define STILL_FRAMES	6

void eadisp_survey_init(struct eadisp_survey *s, struct eadisp_arena *arena,
			struct eadisp_canvas *canvas)
{
	s->canvas = canvas;
	s->all = eadisp_rect(0, 0, canvas->all.w / CELL, canvas->all.h / CELL);
	s->cells = eadisp_arena_take(arena, sizeof(*s->cells) * s->all.w * s->all.h);
}

/* The cells that @area touches */
struct eadisp_rect eadisp_survey_cells(const struct eadisp_survey *s,
				       const struct eadisp_rect *area)
{
	unsigned int right = min_t(unsigned int, DIV_ROUND_UP(eadisp_right(area), CELL), s->all.w);
	unsigned int end = min_t(unsigned int, DIV_ROUND_UP(eadisp_bottom(area), CELL), s->all.h);
	unsigned int x = area->x / CELL, y = area->y / CELL;

	return x < right && y < end ? eadisp_rect(x, y, right - x, end - y) :
				      eadisp_rect(0, 0, 0, 0);
}

/* A cell's part of @plane, a byte for each row */
static u64 cell_bits(const struct eadisp_plane *plane, unsigned int column, unsigned int row)
{
	const u64 *word = eadisp_plane_row(plane, row * CELL) + column / 8;
	unsigned int shift = column % 8 * CELL, y;
	u64 bits = 0;

	for (y = 0; y < CELL; y++, word += plane->stride)
		bits |= (*word >> shift & 0xff) << y * CELL;
	return bits;
}

/* The frame has changed at the pixels of @changed. */
void eadisp_survey_new_frame(struct eadisp_survey *s, const struct eadisp_plane *changed)
{
	unsigned int column, row, y;
	u64 bits = 0;

	s->frames++;
	for (row = 0; row < s->all.h; row++) {
		for (column = 0; column < s->all.w; column++, bits >>= CELL) {
			struct eadisp_cell *cell = eadisp_cell(s, column, row);

			for (y = 0; column % 8 == 0 && y < CELL; y++)
				bits = (y ? bits : 0) |
				       eadisp_plane_row(changed, row * CELL + y)[column / 8];
			if (!(bits & 0xff))
				continue;
			cell->old_frame = true;
			cell->old_shadow = true;
			cell->changed = s->frames;
		}
	}
	s->stale = s->all;
}

/* The shadow has changed within @area, by a step that was @rough or not. */
void eadisp_survey_new_shadow(struct eadisp_survey *s, const struct eadisp_rect *area, bool rough)
{
	struct eadisp_rect cells = eadisp_survey_cells(s, area);
	unsigned int i, row;

	for (row = cells.y; row < eadisp_bottom(&cells); row++) {
		struct eadisp_cell *cell = eadisp_cell(s, cells.x, row);

		for (i = 0; i < cells.w; i++, cell++) {
			cell->old_shadow = true;
			cell->served |= rough;
		}
	}
	if (cells.w)
		eadisp_rect_join(&s->stale, &cells);
}

/* The rough pass has drawn @stamp, none of whose dots lies across two cells. */
void eadisp_survey_stamped(struct eadisp_survey *s, const struct eadisp_stamp *stamp)
{
	struct eadisp_rect area = eadisp_stamp_area(stamp), cells = eadisp_survey_cells(s, &area);
	unsigned int columns = stamp->columns, x, y;
	const u8 *dots = stamp->dots;

	for (y = 0; y < stamp->rows; y++, dots += columns) {
		struct eadisp_cell *row = eadisp_cell(s, 0, (area.y + y * stamp->zoom_y) / CELL);

		for (x = 0; x < columns; x++) {
			if (dots[x]) {
				row[(area.x + x * stamp->zoom_x) / CELL].old_shadow = true;
				row[(area.x + x * stamp->zoom_x) / CELL].served = true;
			}
		}
	}
	eadisp_rect_join(&s->stale, &cells);
}

static bool is_flat(const u16 *pixels, unsigned int pitch)
{
	u64 four = *pixels * 0x0001000100010001ULL, row[2];
	unsigned int y;

	for (y = 0; y < CELL; y++, pixels += pitch) {
		memcpy(row, pixels, sizeof(row));
		if (row[0] != four || row[1] != four)
			return false;
	}
	return true;
}

static void study_flat(struct eadisp_cell *cell, u16 colour)
{
	struct eadisp_rgb rgb = eadisp_rgb(colour);

	memset(cell->detail, 0, sizeof(cell->detail));
	cell->sum[0] = rgb.r * CELL_PIXELS;
	cell->sum[1] = rgb.g * CELL_PIXELS;
	cell->sum[2] = rgb.b * CELL_PIXELS;
	cell->tone = colour;
	cell->ground = CELL_PIXELS;
}

/* The colour of most of @count flat squares becomes the ground, if there are enough of it. */
static void find_ground(struct eadisp_cell *cell, const u16 *flats, unsigned int count)
{
	unsigned int votes = 0, i;
	u16 leader = 0;

	for (i = 0; i < count; i++) {
		if (!votes)
			leader = flats[i];
		votes += flats[i] == leader ? 1 : -1;
	}
	for (votes = 0, i = 0; i < count; i++)
		votes += flats[i] == leader;

	cell->ground = votes < MIN_GROUND ? 0 : 4 * votes;
	if (cell->ground)
		cell->tone = leader;
}

/*
 * A dot at the mean of n pixels leaves the sum of their squares, less the square
 * of their sum over n. Of a square of four pixels, two on a diagonal are read.
 */
static void study(struct eadisp_survey *s, struct eadisp_cell *cell, const u16 *pixels)
{
	unsigned int pitch = s->canvas->all.w, count = 0, quarter, i;
	int ones = 0, twos = 0, fours = 0;
	struct eadisp_rgb all = {};
	u16 flats[CELL_PIXELS / 4];

	s->work += 100;
	if (is_flat(pixels, pitch)) {
		study_flat(cell, *pixels);
		return;
	}

	for (quarter = 0; quarter < 4; quarter++) {
		struct eadisp_rgb four = {};

		for (i = 0; i < 4; i++) {
			const u16 *at = pixels + (quarter / 2 * 4 + i / 2 * 2) * pitch +
					quarter % 2 * 4 + i % 2 * 2;
			struct eadisp_rgb other = eadisp_rgb(at[pitch + 1]);
			struct eadisp_rgb two = eadisp_rgb(at[0]);

			if (at[0] == at[pitch + 1] && at[0] == at[1] && at[0] == at[pitch])
				flats[count++] = at[0];
			ones += eadisp_rgb_error(two, other);
			eadisp_rgb_add(&two, other);
			twos += eadisp_rgb_square(two);
			eadisp_rgb_add(&four, two);
		}
		fours += eadisp_rgb_square(four);
		eadisp_rgb_add(&all, four);
	}

	cell->detail[1] = ones * 7 / 8;
	cell->detail[2] = ones + twos - fours / 4;
	cell->detail[3] = ones + twos - eadisp_rgb_square(all) / 16;
	cell->sum[0] = 2 * all.r;
	cell->sum[1] = 2 * all.g;
	cell->sum[2] = 2 * all.b;
	cell->tone = eadisp_rgb_mean(all, CELL_PIXELS / 2);
	find_ground(cell, flats, count);
	s->work += 1100;
}

/* The same pixels as study() reads, so that the errors can be compared */
#define SAMPLED		0xaa55aa55aa55aa55ULL
/* The first pixel of each square of four, and of half of them */
#define SQUARES		0x0055005500550055ULL
#define HALF_SQUARES	0x0044001100440011ULL

static void measure(struct eadisp_survey *s, struct eadisp_cell *cell, unsigned int column,
		    unsigned int row, bool doubts)
{
	const struct eadisp_canvas *c = s->canvas;
	const u16 *shown = eadisp_shown(c, column * CELL, row * CELL);
	const u16 *want = eadisp_wanted(c, column * CELL, row * CELL);
	u64 dirty = cell_bits(&c->dirty, column, row);
	unsigned int pitch = c->all.w;
	int error = 0;

	s->work += 150;
	cell->right = CELL_PIXELS - (dirty ? hweight64(dirty) : 0);
	cell->unknown = doubts && cell_bits(&c->unknown, column, row);
	cell->smear = 0;
	if (cell->unknown) {
		error = cell->detail[EADISP_CELL_SHIFT] + CELL_PIXELS * EADISP_UNKNOWN_ERROR;
	} else if (dirty && is_flat(shown, pitch)) {
		error = eadisp_cell_error(cell, eadisp_rgb(*shown));
		cell->smear = cell->ground * eadisp_pixel_error(cell->tone, *shown);
		s->work += 200;
	} else {
		s->work += 16 * (CELL_PIXELS - cell->right);
		for (dirty &= SAMPLED; dirty; dirty &= dirty - 1) {
			unsigned int i = __ffs64(dirty), at = i / CELL * pitch + i % CELL;
			int off = 2 * eadisp_pixel_error(want[at], shown[at]);

			error += off;
			if (want[at] == cell->tone)
				cell->smear += off;
		}
	}
	s->error += error / CELL_PIXELS - cell->error / CELL_PIXELS;
	cell->error = error;
}

/*
 * Bring the cells up to date from the top, but stop after some rows once
 * &eadisp_survey.work has reached @work. Returns a box around those that changed.
 */
struct eadisp_rect eadisp_survey_update(struct eadisp_survey *s, int work)
{
	struct eadisp_rect stale = s->stale, box = {};
	unsigned int column, row;

	s->ready = s->all;
	s->stale = eadisp_rect(0, 0, 0, 0);
	for (row = stale.y; row < eadisp_bottom(&stale); row++) {
		struct eadisp_rect line = eadisp_rect(stale.x, row, stale.w, 1);
		struct eadisp_rect area = eadisp_cells_area(&line);
		bool doubts = eadisp_plane_any(&s->canvas->unknown, &area);

		if (s->work >= work && row > stale.y && row % EADISP_DISTRICT == 0) {
			s->stale = eadisp_rect(stale.x, row, stale.w, eadisp_bottom(&stale) - row);
			s->ready.h = row;
			break;
		}

		s->work += 100 + 16 * stale.w;
		line.w = 0;
		for (column = stale.x; column < eadisp_right(&stale); column++) {
			struct eadisp_cell *cell = eadisp_cell(s, column, row);

			if (!cell->old_shadow)
				continue;
			if (cell->old_frame)
				study(s, cell, eadisp_wanted(s->canvas, column * CELL, row * CELL));
			measure(s, cell, column, row, doubts);
			cell->old_frame = false;
			cell->old_shadow = false;
			cell->has_ink = false;
			cell->spots.price = 0;
			if (!line.w)
				line.x = column;
			line.w = column + 1 - line.x;
		}
		if (line.w)
			eadisp_rect_join(&box, &line);
	}
	return box;
}

/* The error that dots of @ink, 1 << @shift pixels a side, can take from a cell */
int eadisp_survey_ink_gain(struct eadisp_survey *s, unsigned int column, unsigned int row, u16 ink,
			   unsigned int shift)
{
	struct eadisp_cell *cell = eadisp_cell(s, column, row);
	const struct eadisp_canvas *c = s->canvas;
	struct eadisp_rgb colour = eadisp_rgb(ink);
	unsigned int pitch = c->all.w;
	int small = 0, large = 0;
	const u16 *want, *shown;
	u64 squares;

	if (!cell->error || cell->unknown)
		return 0;
	if (cell->has_ink && cell->ink == ink)
		return cell->ink_gain[shift];

	want = eadisp_wanted(c, column * CELL, row * CELL);
	shown = eadisp_shown(c, column * CELL, row * CELL);
	squares = cell_bits(&c->dirty, column, row) & SAMPLED;
	/* Of a photograph, every second square tells enough. */
	squares = (squares | squares >> (CELL + 1)) & (cell->ground ? SQUARES : HALF_SQUARES);
	for (s->work += 120; squares; squares &= squares - 1, s->work += 100) {
		unsigned int i = __ffs64(squares), at = i / CELL * pitch + i % CELL;
		int first = eadisp_ink_gain(want[at], shown[at], colour);
		int second = eadisp_ink_gain(want[at + pitch + 1], shown[at + pitch + 1], colour);

		small += max(first, 0) + max(second, 0);
		large += max(first + second, 0);
	}
	cell->has_ink = true;
	cell->ink = ink;
	cell->ink_gain[0] = (cell->ground ? 2 : 4) * small;
	cell->ink_gain[1] = (cell->ground ? 2 : 4) * large;
	return cell->ink_gain[shift];
}

/* Bring &eadisp_cell.spots up to date for this @price. */
void eadisp_survey_spots(struct eadisp_survey *s, unsigned int column, unsigned int row, int price)
{
	struct eadisp_cell *cell = eadisp_cell(s, column, row);
	unsigned int pitch = s->canvas->all.w, x, y;
	struct eadisp_spots *spots = &cell->spots;

	*spots = (struct eadisp_spots){ .price = price };
	if (cell->error < 6 * price || cell->unknown)
		return;

	s->work += 1300;
	for (y = 0; y < CELL; y += 2) {
		const u16 *shown = eadisp_shown(s->canvas, column * CELL, row * CELL + y);
		const u16 *want = eadisp_wanted(s->canvas, column * CELL, row * CELL + y);
		unsigned int dots = 0, count = 0;
		int sum = 0, bytes;

		for (x = 0; x < CELL; x += 2) {
			u16 tone;
			int gain;

			/* A dot would blur what finer steps have drawn. */
			if (shown[x] != shown[x + pitch + 1] || shown[x] != shown[x + 1])
				continue;
			tone = eadisp_square_mean(want + x, pitch);
			gain = 4 * eadisp_pixel_error(tone, shown[x]);
			if (gain <= price / 2)
				continue;
			dots |= BIT(x / 2);
			sum += gain;
			count++;
		}

		/* To break a run of holes takes three bytes, and the dots fill up the next. */
		bytes = 4 + count / 2;
		if (sum > price * bytes) {
			spots->dots |= dots << 2 * y;
			spots->bytes += bytes;
			spots->gain += sum;
		}
	}
}

static bool is_neglected(const struct eadisp_survey *s, struct eadisp_cell *cell, bool still)
{
	bool served = cell->served;

	if (still)
		return s->frames - cell->changed >= STILL_FRAMES;
	cell->served = false;
	return !served;
}

/**
 * eadisp_survey_neglected() - go on round the panel to the next dirty pixels that need care
 * @s: the panel
 * @hand: the cell to begin at, which is moved on
 * @still: those that have stopped changing. Otherwise, those that no rough step has
 *	drawn on since the last round.
 * @area: takes them
 *
 * Return: false if there are none.
 */
bool eadisp_survey_neglected(struct eadisp_survey *s, unsigned int *hand, bool still,
			     struct eadisp_rect *area)
{
	const struct eadisp_rect *all = &s->canvas->all;
	unsigned int count = s->all.w * s->all.h, found = 0, i;

	for (i = 0; i < count && found < MAX_NEGLECTED; i++) {
		unsigned int column = *hand % s->all.w, row = *hand / s->all.w;
		struct eadisp_rect r = eadisp_rect(column * CELL, row * CELL, CELL, CELL);
		bool neglected;

		if (found && !column)
			break;
		neglected = is_neglected(s, &s->cells[*hand], still);
		*hand = (*hand + 1) % count;

		/* The margins go with the last cells, and no rough step serves them. */
		if (column + 1 == s->all.w)
			r.w = all->w - r.x;
		if (row + 1 == s->all.h)
			r.h = all->h - r.y;
		neglected |= !still && r.w * r.h > CELL_PIXELS;

		if (neglected && (found || eadisp_plane_any(&s->canvas->dirty, &r))) {
			if (!found++)
				*area = r;
			eadisp_rect_join(area, &r);
		} else if (found) {
			break;
		}
	}
	return found;
}
