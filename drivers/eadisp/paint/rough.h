/* SPDX-License-Identifier: GPL-2.0 */
/* The rough pass over a colour panel */
#ifndef EADISP_ROUGH_H
#define EADISP_ROUGH_H

#include "draft.h"
#include "sketch.h"

/**
 * struct eadisp_pass - what a rough pass may spend
 * @bytes: on the wire
 * @work: in about instructions
 * @horizon: the wire bytes after which the picture should look its best
 * @moving: another frame is expected by then
 */
struct eadisp_pass {
	int bytes;
	int work;
	unsigned int horizon;
	bool moving;
};

/* A round of the panel that paints exactly what a moving picture neglects */
struct eadisp_chore {
	struct eadisp_plan plan;
	unsigned int hand;
};

/**
 * struct eadisp_rough - the state of the pass
 * @survey: the panel
 * @sketch: the step being made
 * @districts: how much each square of cells promises to gain
 * @columns: of @districts
 * @chores: for the cells that are never drawn on, and for those that stand still
 * @turn: counts the packets of chores
 * @pass: its bytes are those that are left
 * @calm: with fewer left, a moving picture is taken to have stopped
 * @misses: searches that have lately found no step at this price
 * @noted: steps of the packet that @survey knows of
 * @partial: @districts are known only for the top of the panel
 * @waiting: the stamp in @sketch did not fit in the last packet
 */
struct eadisp_rough {
	struct eadisp_survey survey;
	struct eadisp_sketch *sketch;
	int *districts;
	unsigned int columns;
	struct eadisp_chore chores[2];
	unsigned int turn;
	struct eadisp_pass pass;
	int calm;
	unsigned int misses;
	unsigned int noted;
	bool partial;
	bool waiting;
};

void eadisp_rough_init(struct eadisp_rough *r, struct eadisp_arena *arena,
		       struct eadisp_canvas *canvas);
void eadisp_rough_new_frame(struct eadisp_rough *r, const struct eadisp_plane *changed);
void eadisp_rough_new_steps(struct eadisp_rough *r, const struct eadisp_draft *d);
void eadisp_rough_begin(struct eadisp_rough *r, const struct eadisp_pass *pass);
int eadisp_rough_draw(struct eadisp_rough *r, struct eadisp_draft *d, int work);
void eadisp_rough_chores(struct eadisp_rough *r, struct eadisp_draft *d);

#endif
