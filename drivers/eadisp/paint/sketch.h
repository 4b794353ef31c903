/* SPDX-License-Identifier: GPL-2.0 */
/* Working out one rough step, pixel by pixel, once its cells have been chosen */
#ifndef EADISP_SKETCH_H
#define EADISP_SKETCH_H

#include "stamp.h"
#include "survey.h"

/* The most dots that are not holes in a stamp of several colours */
#define EADISP_MOSAIC_DOTS	512
/* The least error that a palette is expected to leave in a cell */
#define EADISP_PALETTE_ERROR	200

/**
 * struct eadisp_sketch - a rough step, and the memory to make it
 * @survey: the panel
 * @price: the error that one byte on the wire must take away
 * @moving: the picture will be gone before anyone can read it
 * @stamp: the result, unless it is a fill
 * @gains: of each dot
 * @lines: of each row or column
 * @tones: the colour that each dot should have
 * @places: which dots those are, in a stamp of spots
 * @shuffled: the tones again, for the palette's use
 */
struct eadisp_sketch {
	struct eadisp_survey *survey;
	int price;
	bool moving;
	struct eadisp_stamp stamp;
	int gains[EADISP_STAMP_DOTS];
	int lines[EADISP_MAX_SIDE];
	u16 tones[EADISP_MOSAIC_DOTS];
	u16 places[EADISP_MOSAIC_DOTS];
	u16 shuffled[EADISP_MOSAIC_DOTS];
};

int eadisp_mosaic_gain(const struct eadisp_cell *cell, unsigned int shift);
struct eadisp_rect eadisp_sketch_fill(struct eadisp_sketch *k, const struct eadisp_rect *cells,
				      u16 colour);
u16 eadisp_sketch_pick_ink(struct eadisp_sketch *k, unsigned int column, unsigned int row);
int eadisp_sketch_ink(struct eadisp_sketch *k, const struct eadisp_rect *cells, u16 ink,
		      unsigned int shift, unsigned int room);
int eadisp_sketch_mosaic(struct eadisp_sketch *k, const struct eadisp_rect *cells,
			 unsigned int shift, unsigned int colours);
int eadisp_sketch_spots(struct eadisp_sketch *k, const struct eadisp_rect *cells,
			unsigned int colours);

#endif
