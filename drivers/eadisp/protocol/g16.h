/* SPDX-License-Identifier: GPL-2.0 */
/*
 * G16, the image format of the eDIPTFT. A file is the whole command ESC U L, and
 * its words are little-endian:
 *
 *	header | palette, at 4 and 8 bpp | width, height, offset, flags | rows
 *
 * Rows are padded to a byte, with the leftmost pixel in the highest bits. In a
 * run-length coded row, a control byte c is followed by one unit that is repeated
 * (c & 127) + 1 times if its bit 7 is set, or else by so many units. A unit is a
 * byte, or a pixel at 16 bpp.
 */
#ifndef EADISP_PROTOCOL_G16_H
#define EADISP_PROTOCOL_G16_H

#include "../paint/encoder.h"

/* Offsets in the header */
#define G16_X			3
#define G16_Y			5
#define G16_MAGIC		7
#define G16_BPP			10
#define G16_TRANSPARENT		11
#define G16_COLOURS		13
#define G16_RESERVED		14
#define G16_SIZES		15
#define G16_FIRST		16
#define G16_LAST		17
#define G16_MAX_WIDTH		18
#define G16_MAX_HEIGHT		20
#define G16_PALETTE		22

/* Offsets in the record that follows the palette */
#define G16_WIDTH		0
#define G16_HEIGHT		2
#define G16_OFFSET		4
#define G16_FLAGS		7
#define G16_RECORD_SIZE		8

#define G16_OVERHEAD		(G16_PALETTE + G16_RECORD_SIZE)
#define G16_SAME_SIZES		3
#define G16_FLAG_RLE		0x80
#define G16_REPEAT		0x80
#define G16_MAX_RUN		128U

/* More than fit in a packet in any form */
#define G16_MAX_COLOURS		120
#define G16_HASH_SIZE		256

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
 */
struct eadisp_g16 {
	unsigned int count;
	u8 hole;
	u16 hole_colour;
	u16 palette[G16_MAX_COLOURS];
	u8 slots[G16_HASH_SIZE];
	u8 indices[EADISP_MAX_SIDE + 8];
	u8 packed[EADISP_MAX_SIDE / 2];
	u8 rows[EADISP_PAYLOAD_MAX];
};

static inline unsigned int eadisp_g16_word(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline unsigned int eadisp_g16_offset(const u8 *record)
{
	return eadisp_g16_word(record + G16_OFFSET) | record[G16_OFFSET + 2] << 16;
}

u8 eadisp_ediptft_ink(struct eadisp_pen *pen, u16 colour);

struct eadisp_strip eadisp_g16_fit(struct eadisp_pen *pen, const struct eadisp_rect *r,
				   unsigned int room);
void eadisp_g16_image(struct eadisp_pen *pen, const struct eadisp_rect *r, u32 form);

int eadisp_g16_length(const u8 *file, size_t len);
int eadisp_g16_decode(const u8 *file, size_t len, const struct eadisp_rect *area, u32 steps,
		      struct eadisp_picture *pic);

#endif
