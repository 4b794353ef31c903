/* SPDX-License-Identifier: GPL-2.0 */
/* How wrong each cell of a colour panel looks, and how much detail it should have */
#ifndef EADISP_SURVEY_H
#define EADISP_SURVEY_H

#include "canvas.h"
#include "rgb.h"

/* The side of a cell, which is the largest dot that a module draws */
#define EADISP_CELL		8
#define EADISP_CELL_SHIFT	3
#define EADISP_CELL_PIXELS	(EADISP_CELL * EADISP_CELL)
/* The side of a district, in cells */
#define EADISP_DISTRICT		4

/**
 * struct eadisp_spots - the squares of four pixels in a cell that are each worth a dot
 * @price: for which this holds; 0 if it is out of date
 * @gain: the error that they take away
 * @dots: a bit for each, row by row
 * @bytes: what they add to an image of holes
 */
struct eadisp_spots {
	int price;
	int gain;
	u16 dots;
	u8 bytes;
};

/**
 * struct eadisp_cell - a square of pixels
 * @error: of the shadow against the frame
 * @smear: the part of it that lies on pixels that should be @tone
 * @detail: the error that dots of 1 << index pixels a side must leave
 * @changed: the last of &eadisp_survey.frames that differed here
 * @sum: of the frame's red, green and blue
 * @tone: the one colour that stands for it: its ground if it has one, else its mean
 * @ground: about how many pixels lie in flat patches of @tone. Text has a ground,
 *	and a photograph has none.
 * @right: how many pixels are not dirty
 * @unknown: some are unknown
 * @old_frame: @detail to @ground are out of date
 * @old_shadow: @error, @right and @unknown are
 * @served: the rough pass has drawn here since eadisp_survey_neglected() last came by
 * @has_ink: @ink_gain is known
 * @ink: for this colour
 * @ink_gain: the error that it can take away, with dots of one and two pixels a side
 * @spots: see there
 */
struct eadisp_cell {
	int error;
	int smear;
	int detail[EADISP_CELL_SHIFT + 1];
	unsigned int changed;
	u16 sum[3];
	u16 tone;
	u8 ground;
	u8 right;
	bool unknown;
	bool old_frame;
	bool old_shadow;
	bool served;
	bool has_ink;
	u16 ink;
	int ink_gain[2];
	struct eadisp_spots spots;
};

/**
 * struct eadisp_survey - the cells of a panel
 * @canvas: what they describe
 * @all: their columns and rows. A margin that is less than a cell has none.
 * @cells: row by row
 * @stale: around those that are out of date
 * @ready: the rows that the last update has got to, which are whole districts
 * @error: the sum of theirs, divided by the pixels of one
 * @frames: how many there have been
 * @work: about how many instructions have been spent; for the user to reset
 */
struct eadisp_survey {
	struct eadisp_canvas *canvas;
	struct eadisp_rect all;
	struct eadisp_cell *cells;
	struct eadisp_rect stale;
	struct eadisp_rect ready;
	unsigned int error;
	unsigned int frames;
	int work;
};

static inline struct eadisp_cell *eadisp_cell(const struct eadisp_survey *s, unsigned int column,
					      unsigned int row)
{
	return s->cells + row * s->all.w + column;
}

static inline struct eadisp_rect eadisp_cells_area(const struct eadisp_rect *cells)
{
	return eadisp_rect(cells->x * EADISP_CELL, cells->y * EADISP_CELL, cells->w * EADISP_CELL,
			   cells->h * EADISP_CELL);
}

/* The error of @cell if it were all of one @colour */
static inline int eadisp_cell_error(const struct eadisp_cell *cell, struct eadisp_rgb colour)
{
	struct eadisp_rgb off = {
		cell->sum[0] - colour.r * EADISP_CELL_PIXELS,
		cell->sum[1] - colour.g * EADISP_CELL_PIXELS,
		cell->sum[2] - colour.b * EADISP_CELL_PIXELS,
	};

	return cell->detail[EADISP_CELL_SHIFT] + (eadisp_rgb_square(off) >> 2 * EADISP_CELL_SHIFT);
}

void eadisp_survey_init(struct eadisp_survey *s, struct eadisp_arena *arena,
			struct eadisp_canvas *canvas);
struct eadisp_rect eadisp_survey_cells(const struct eadisp_survey *s,
				       const struct eadisp_rect *area);
void eadisp_survey_new_frame(struct eadisp_survey *s, const struct eadisp_plane *changed);
void eadisp_survey_new_shadow(struct eadisp_survey *s, const struct eadisp_rect *area, bool rough);
void eadisp_survey_stamped(struct eadisp_survey *s, const struct eadisp_stamp *stamp);
struct eadisp_rect eadisp_survey_update(struct eadisp_survey *s, int work);
int eadisp_survey_ink_gain(struct eadisp_survey *s, unsigned int column, unsigned int row, u16 ink,
			   unsigned int shift);
void eadisp_survey_spots(struct eadisp_survey *s, unsigned int column, unsigned int row, int price);
bool eadisp_survey_neglected(struct eadisp_survey *s, unsigned int *hand, bool still,
			     struct eadisp_rect *area);

#endif
