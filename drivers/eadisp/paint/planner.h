/* SPDX-License-Identifier: GPL-2.0 */
/* Making an exact plan within a budget */
#ifndef EADISP_PLANNER_H
#define EADISP_PLANNER_H

#include "draft.h"
#include "motion.h"

/**
 * struct eadisp_planner - the searches, and what they may spend
 * @draft: the packet, which takes block copies as soon as they are found
 * @cover: memory for planning
 * @motion: likewise
 * @request: of the last outline
 * @complete: its search went all the way down
 * @partial_copies: packets in a row that held only slices of a copy
 * @deferrals: those that held only copies because their time was up
 * @spent: about how many instructions the packet has taken
 * @earlier: and the earlier packets of its frame; for the user to reset
 */
struct eadisp_planner {
	struct eadisp_draft *draft;
	struct eadisp_cover cover;
	struct eadisp_motion motion;
	struct eadisp_cover_request request;
	bool complete;
	unsigned int partial_copies;
	unsigned int deferrals;
	int spent;
	int earlier;
};

/* What an outline may use besides painting the dirty pixels */
enum eadisp_means {
	EADISP_MEND,		/* nothing: it spoils no right pixel, and so comes to an end */
	EADISP_PREPARE,		/* fills and inversions first */
	EADISP_COPY,		/* those, and block copies */
};

void eadisp_planner_init(struct eadisp_planner *pl, struct eadisp_arena *arena,
			 const struct eadisp_paint_config *config, struct eadisp_draft *draft);
void eadisp_planner_next_packet(struct eadisp_planner *pl);
int eadisp_piece_left(const struct eadisp_planner *pl);
int eadisp_planner_rough_work(const struct eadisp_planner *pl);
bool eadisp_planner_outline(struct eadisp_planner *pl, struct eadisp_plan *plan,
			    enum eadisp_means means);
void eadisp_planner_deepen(struct eadisp_planner *pl, struct eadisp_plan *plan);
void eadisp_planner_urgent(struct eadisp_planner *pl, struct eadisp_plan *plan,
			   const struct eadisp_plane *pixels);

#endif
