/* SPDX-License-Identifier: GPL-2.0 */
/* The search for wanted pixels that the panel already shows somewhere else */
#ifndef EADISP_MOTION_H
#define EADISP_MOTION_H

#include "encoder.h"

/**
 * struct eadisp_motion - the memory of the search
 * @canvas: of the last search
 * @work: what is left of the budget, in about instructions
 * @box: around the dirty pixels
 * @leads: offsets that are worth a look
 * @count: of @leads
 * @wrong: the pixels that would be dirty after the move last found
 * @after: scratch space
 * @gains: pixels put right less pixels spoiled, in each row or column
 */
struct eadisp_motion {
	struct eadisp_canvas *canvas;
	int work;
	struct eadisp_rect box;
	struct eadisp_lead *leads;
	unsigned int count;
	struct eadisp_plane wrong;
	struct eadisp_plane after;
	int *gains;
};

void eadisp_motion_init(struct eadisp_motion *m, struct eadisp_arena *arena,
			const struct eadisp_paint_config *config);
void eadisp_motion_search(struct eadisp_motion *m, struct eadisp_canvas *c);
bool eadisp_motion_next(struct eadisp_motion *m, struct eadisp_move *move);

#endif
