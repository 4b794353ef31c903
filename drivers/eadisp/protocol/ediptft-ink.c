// SPDX-License-Identifier: GPL-2.0
/* The numbered colours of an eDIPTFT, which fills and 1 bpp images are drawn in */

#include "ediptft-ink.h"

/* 1 to 16 stay as the factory made them, and 17 and 18 are DC1 and DC2. */
#define FIRST_INK		19

/* The module's number for @colour. If it has none, it gets the one unused for longest. */
u8 eadisp_ediptft_ink(struct eadisp_pen *pen, u16 colour)
{
	struct eadisp_modes *modes = &pen->modes;
	unsigned int i = 0;
	u8 number;

	while (i < modes->inks && modes->ink[i] != colour)
		i++;

	if (i < modes->inks) {
		number = modes->number[i];
	} else {
		number = i < EADISP_INKS ? FIRST_INK + modes->inks++ : modes->number[--i];
		eadisp_pen_command(pen, 'F', 'P');
		eadisp_pen_put(pen, number);
		eadisp_pen_put(pen, colour >> 8 & 0xf8);
		eadisp_pen_put(pen, colour >> 3 & 0xfc);
		eadisp_pen_put(pen, colour << 3 & 0xf8);
		/* Whether ESC F U keeps numbers or colours is not stated. */
		if (memchr(modes->image_inks, number, sizeof(modes->image_inks)))
			memset(modes->image_inks, 0, sizeof(modes->image_inks));
	}

	memmove(modes->ink + 1, modes->ink, i * sizeof(*modes->ink));
	memmove(modes->number + 1, modes->number, i);
	modes->ink[0] = colour;
	modes->number[0] = number;
	return number;
}
