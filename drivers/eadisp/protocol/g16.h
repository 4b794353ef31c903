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

#include <linux/types.h>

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

static inline unsigned int eadisp_g16_word(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline unsigned int eadisp_g16_offset(const u8 *record)
{
	return eadisp_g16_word(record + G16_OFFSET) | record[G16_OFFSET + 2] << 16;
}

#endif
