/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Images of the monochrome families: x, y, width, height, then the pixels.
 *
 *	rows (BLH)	  stripes	    stacks
 *	[  0  ][  1  ]	  [0][1][2][3]	    [  0  ][  3  ]
 *	[  2  ][  3  ]	  [ ][ ][ ][ ]	    [  1  ][  4  ]
 *	[  4  ][  5  ]	  [4][5][6][7]	    [  2  ][  5  ]
 *
 * A horizontal byte has its highest bit on the left, a vertical one at the bottom.
 */
#ifndef EADISP_PROTOCOL_BITMAP_H
#define EADISP_PROTOCOL_BITMAP_H

#include "../paint/encoder.h"

#define EADISP_BITMAP_STEPS \
	(BIT(EADISP_STEP_FILL) | BIT(EADISP_STEP_INVERT) | BIT(EADISP_STEP_IMAGE1))

void eadisp_bitmap_corners(struct eadisp_pen *pen, const struct eadisp_rect *r);
struct eadisp_strip eadisp_bitmap_fit(struct eadisp_pen *pen, const struct eadisp_rect *r,
				      unsigned int room);
void eadisp_bitmap_rows(struct eadisp_pen *pen, const struct eadisp_rect *r);
void eadisp_bitmap_stripes(struct eadisp_pen *pen, const struct eadisp_rect *r);
void eadisp_bitmap_stacks(struct eadisp_pen *pen, const struct eadisp_rect *r);

/* The commands that PLUG, eDIP and KIT spell alike */
void eadisp_bitmap_fill(struct eadisp_pen *pen, const struct eadisp_rect *r, u16 colour);
void eadisp_bitmap_invert(struct eadisp_pen *pen, const struct eadisp_rect *r);
size_t eadisp_bitmap_request(u8 *buf, const struct eadisp_rect *area, u32 steps);

/* @image starts at the width, and its bytes are vertical if it has @stripes. */
int eadisp_bitmap_length(const u8 *image, size_t len, bool stripes);
int eadisp_bitmap_decode(const u8 *image, size_t len, bool stripes,
			 const struct eadisp_rect *area, struct eadisp_picture *pic);

#endif
