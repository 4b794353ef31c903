/* SPDX-License-Identifier: GPL-2.0 */
/* What an area costs in wire bytes, without encoding it */
#ifndef EADISP_COST_H
#define EADISP_COST_H

#include "encoder.h"

/* More colours than the largest palette that pays for itself */
#define EADISP_MANY_COLOURS	17

/* So many instructions @per_pixel of the panel, which is taken to have 128x64 at least */
static inline int eadisp_panel_work(const struct eadisp_canvas *c, unsigned int per_pixel)
{
	return max(c->all.w * c->all.h, 128 * 64) * per_pixel;
}

/* Roughly the instructions of one pass over the bit planes of @r, and over its pixels */
static inline int eadisp_plane_work(const struct eadisp_rect *r)
{
	return (eadisp_end_word(r) - r->x / 64) * (r->h * 14 + 40);
}

static inline int eadisp_pixel_work(const struct eadisp_rect *r)
{
	return r->h * (r->w * 7 + 80);
}

unsigned int eadisp_ink_cost(const struct eadisp_pen *pen, u16 colour);
unsigned int eadisp_area_cost(const struct eadisp_pen *pen, const struct eadisp_plane *dirty,
			      const struct eadisp_rect *r, u8 *colours, int *work);
unsigned int eadisp_band_width(const struct eadisp_pen *pen, const struct eadisp_rect *r,
			       unsigned int row_bytes, unsigned int *strips);

#endif
