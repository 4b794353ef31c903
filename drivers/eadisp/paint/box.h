/* SPDX-License-Identifier: GPL-2.0 */
/* Choosing the form and the cells of one rough step */
#ifndef EADISP_BOX_H
#define EADISP_BOX_H

#include "encoder.h"
#include "sketch.h"

/* See sketch.c. */
enum eadisp_box_kind { EADISP_BOX_FILL, EADISP_BOX_MOSAIC, EADISP_BOX_INK, EADISP_BOX_SPOTS };

/**
 * struct eadisp_box - a step that is being considered
 * @kind: how it draws
 * @shift: a dot has 1 << @shift pixels a side
 * @colour: of a fill or ink
 * @cells: where
 * @header: the most bytes other than its dots
 * @bytes: of its dots
 * @surplus: the error that it takes away, less the price of its bytes, in 16s
 * @tones: how many cells without a ground a mosaic draws on
 * @hue: the sum of their red and of their blue, less their green
 */
struct eadisp_box {
	enum eadisp_box_kind kind;
	u8 shift;
	u16 colour;
	struct eadisp_rect cells;
	unsigned int header;
	unsigned int bytes;
	int surplus;
	unsigned int tones;
	int hue[2];
};

int eadisp_box_promise(const struct eadisp_cell *cell, int price);
struct eadisp_box eadisp_box_choose(struct eadisp_sketch *k, const struct eadisp_pen *pen,
				    const struct eadisp_rect *seed, unsigned int bytes);
bool eadisp_box_sketch(struct eadisp_sketch *k, const struct eadisp_pen *pen,
		       const struct eadisp_box *box, unsigned int bytes);

#endif
