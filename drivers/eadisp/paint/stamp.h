/* SPDX-License-Identifier: GPL-2.0 */
/* An image of few colours that only resembles the frame */
#ifndef EADISP_STAMP_H
#define EADISP_STAMP_H

#include "picture.h"

#define EADISP_STAMP_COLOURS	15
#define EADISP_STAMP_DOTS	8192

/**
 * struct eadisp_stamp - dots, each of which is a block of pixels on the panel
 * @x: of its first pixel
 * @y: likewise
 * @columns: of dots
 * @rows: likewise
 * @zoom_x: the width of a dot, 1 to 8
 * @zoom_y: and its height
 * @colours: how many there are. A stamp of one colour takes a bit for each dot.
 * @spelling: another number gives other bytes for the same picture
 * @palette: the colours, from index 1 on
 * @dots: indices, row by row. 0 leaves the panel as it is.
 */
struct eadisp_stamp {
	u16 x, y;
	u16 columns, rows;
	u8 zoom_x, zoom_y;
	u8 colours;
	u8 spelling;
	u16 palette[1 + EADISP_STAMP_COLOURS];
	u8 dots[EADISP_STAMP_DOTS];
};

static inline struct eadisp_rect eadisp_stamp_area(const struct eadisp_stamp *s)
{
	return (struct eadisp_rect){ s->x, s->y, s->columns * s->zoom_x, s->rows * s->zoom_y };
}

#endif
