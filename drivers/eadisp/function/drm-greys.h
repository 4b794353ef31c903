/* SPDX-License-Identifier: GPL-2.0 */
/* Greys on a monochrome panel */
#ifndef EADISP_FUNCTION_DRM_GREYS_H
#define EADISP_FUNCTION_DRM_GREYS_H

#include <linux/types.h>

struct eadisp;
struct eadisp_greys;
struct eadisp_picture;

/* The default threshold: this luma and above is bright. */
#define EADISP_LUMA_BRIGHT	128

/* BT.601, in thousandths of the scale that the channels have */
static inline u32 eadisp_luma(u8 r, u8 g, u8 b)
{
	return 299 * r + 587 * g + 114 * b;
}

int devm_eadisp_greys_probe(struct eadisp *ea);

/* Between eadisp_screen_begin() and eadisp_screen_commit() */
void eadisp_greys_put(struct eadisp_greys *greys, struct eadisp_picture *to, unsigned int x,
		      unsigned int y, u8 luma);
void eadisp_greys_set_console(struct eadisp_greys *greys, bool console);

#endif
