/* SPDX-License-Identifier: GPL-2.0 */
/* Turning jobs into packets of whole commands that are safe to lose a byte of */
#ifndef EADISP_DRAFT_H
#define EADISP_DRAFT_H

#include "cover.h"

/* No step is shorter than five bytes. */
#define EADISP_MAX_TOUCHED	(EADISP_PAINT_MAX / 5)

/* A payload, and the areas that its steps draw on */
struct eadisp_draft {
	struct eadisp_pen pen;
	unsigned int steps;
	struct eadisp_rect touched[EADISP_MAX_TOUCHED];
};

enum eadisp_outcome {
	EADISP_DONE,		/* progress was made */
	EADISP_FULL,		/* try again in an empty packet */
	EADISP_UNSAFE,		/* it cannot be sent */
};

void eadisp_draft_open(struct eadisp_draft *d);
unsigned int eadisp_draft_copy_cost(const struct eadisp_draft *d, const struct eadisp_move *move);
bool eadisp_draft_copy(struct eadisp_draft *d, const struct eadisp_move *move);
enum eadisp_outcome eadisp_draft_add_fill(struct eadisp_draft *d, const struct eadisp_rect *r,
					  u16 colour);
enum eadisp_outcome eadisp_draft_stamp(struct eadisp_draft *d, struct eadisp_stamp *stamp);
void eadisp_draft_fill(struct eadisp_draft *d, struct eadisp_plan *plan);

#endif
