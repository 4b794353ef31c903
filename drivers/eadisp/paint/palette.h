/* SPDX-License-Identifier: GPL-2.0 */
/* A few colours that stand for many */
#ifndef EADISP_PALETTE_H
#define EADISP_PALETTE_H

#include "rgb.h"
#include "stamp.h"

int eadisp_palette_choose(struct eadisp_stamp *stamp, u16 *pixels, unsigned int count,
			  int min_gain);
unsigned int eadisp_palette_nearest(const struct eadisp_rgb *palette, unsigned int colours,
				    u16 pixel, int *error);

#endif
