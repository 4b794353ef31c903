/* SPDX-License-Identifier: GPL-2.0 */
/* Writing G16 images */
#ifndef EADISP_PROTOCOL_G16_ENCODE_H
#define EADISP_PROTOCOL_G16_ENCODE_H

#include "../paint/encoder.h"
#include "g16.h"

/* More than fit in a packet in any form */
#define G16_MAX_COLOURS		120
#define G16_HASH_SIZE		256
/* Indices past the end of a row, which fill its last byte */
#define G16_PADDING		8

/**
 * struct eadisp_g16 - the encoder's scratch space
 * @count: of @palette
 * @hole: the index that stands for an unchanged pixel, plus one; 0 if there is none
 * @hole_colour: the colour of that index
 * @palette: the colours seen so far, in that order
 * @slots: a hash table of indices into @palette, plus one
 * @indices: one row
 * @packed: the same at 1 or 4 bpp
 * @rows: the coded rows, until the header has been written
 * @kept_area: what the last fit has indexed without holes, as far as @kept has room
 * @kept: those indices
 * @kept_counts: @count after each of those rows
 */
struct eadisp_g16 {
	unsigned int count;
	u8 hole;
	u16 hole_colour;
	u16 palette[G16_MAX_COLOURS];
	u8 slots[G16_HASH_SIZE];
	u8 indices[EADISP_MAX_SIDE + G16_PADDING];
	u8 packed[EADISP_MAX_SIDE / 2];
	u8 rows[EADISP_PAINT_MAX];
	struct eadisp_rect kept_area;
	u8 kept[1024];
	u8 kept_counts[32];
};

struct eadisp_strip eadisp_g16_fit(struct eadisp_pen *pen, const struct eadisp_rect *r,
				   unsigned int room);
void eadisp_g16_image(struct eadisp_pen *pen, const struct eadisp_rect *r, u32 form);
unsigned int eadisp_g16_stamp_cost(unsigned int colours);
void eadisp_g16_stamp(struct eadisp_pen *pen, struct eadisp_stamp *stamp, unsigned int bytes);

#endif
