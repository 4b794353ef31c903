/* SPDX-License-Identifier: GPL-2.0 */
/* The G16 image format. Offsets count from the letter G; words are little-endian. */
#ifndef EADISP_SIM_G16_H
#define EADISP_SIM_G16_H

#define G16_BEFORE	7	/* ESC U L x y, from where a picture's offset counts */

enum {
	G16_DEPTH = 3,
	G16_TRANSPARENT,
	G16_KEY,		/* the transparent index, or a word with that colour */
	G16_COLOURS,
	G16_RESERVED,
	G16_SIZES,
	G16_FIRST,
	G16_LAST,
	G16_WIDTH,
	G16_HEIGHT = G16_WIDTH + 2,
	G16_PALETTE = G16_HEIGHT + 2,
};

#define G16_ALL_EQUAL	3
#define G16_ENTRY	8	/* width, height, a 24-bit offset and flags */
#define G16_CODED	0x80	/* in those flags */
#define G16_REPEAT	0x80	/* in a control byte */
#define G16_RUN		128

#endif
