/* SPDX-License-Identifier: GPL-2.0 */
/* The search for cheap rectangles that cover the dirty pixels */
#ifndef EADISP_COVER_H
#define EADISP_COVER_H

#include "encoder.h"

/* Room in front of a plan, for the pieces into which its first job is cut */
#define EADISP_PLAN_SPARE	64

enum eadisp_job_kind {
	EADISP_JOB_PAINT,	/* make the area right, by whatever means fits it by then */
	EADISP_JOB_FILL,	/* prepare it for the jobs that follow */
	EADISP_JOB_INVERT,
};

struct eadisp_job {
	struct eadisp_rect area;
	u16 colour;
	u8 kind;
	u8 rank;
};

/**
 * struct eadisp_plan - jobs in the order in which they must be done
 * @jobs: the list
 * @capacity: of @jobs, without the spare room
 * @first: the next to do
 * @end: one past the last
 * @cost: the bytes that they are expected to take
 * @refusals: how many of its images were unsafe to send
 */
struct eadisp_plan {
	struct eadisp_job *jobs;
	unsigned int capacity;
	unsigned int first;
	unsigned int end;
	unsigned int cost;
	unsigned int refusals;
};

/**
 * struct eadisp_cover - the memory of the search
 * @pen: the panel and its link
 * @nodes: the search tree, parents before their children
 * @capacity: of @nodes
 * @count: nodes in use
 * @complete: the last search ended before its budget or its memory did
 * @work: what is left of its budget, in about instructions
 * @extra: work on the first grounds. That is not held against the budget, so that
 *	a search gets as deep as the next one, which finds them ready.
 * @copied: as in the request
 * @scope: the area for which @grounds are valid
 * @grounds: the panel as it is, the same inverted, and fills
 * @known_grounds: a bit for each of @grounds that has been worked out
 * @low: where each row or column of a node first has a wrong pixel
 * @high: and one past its last
 * @tails: the box around all rows or columns from each one on
 */
struct eadisp_cover {
	struct eadisp_pen *pen;
	struct eadisp_node *nodes;
	unsigned int capacity;
	unsigned int count;
	bool complete;
	int work;
	int extra;
	struct eadisp_rect copied;
	struct eadisp_rect scope;
	struct eadisp_ground *grounds;
	unsigned long known_grounds;
	u16 *low;
	u16 *high;
	struct eadisp_rect *tails;
};

/**
 * struct eadisp_cover_request - one search
 * @dirty: the pixels to cover
 * @copied: an area that is yet to be copied to, so that the shadow does not tell what it shows
 * @work: the budget, in about instructions
 * @max_jobs: the most that the plan can take
 * @prepare: areas may be filled or inverted first, at the price of pixels that were right
 * @wide: try the best cut in both directions, not only the better of the two
 */
struct eadisp_cover_request {
	const struct eadisp_plane *dirty;
	struct eadisp_rect copied;
	int work;
	unsigned int max_jobs;
	bool prepare;
	bool wide;
};

static inline bool eadisp_plan_is_done(const struct eadisp_plan *plan)
{
	return plan->first == plan->end;
}

static inline void eadisp_plan_drop(struct eadisp_plan *plan)
{
	plan->first = plan->end;
}

void eadisp_plan_init(struct eadisp_plan *plan, struct eadisp_arena *arena, unsigned int capacity);
void eadisp_plan_one(struct eadisp_plan *plan, const struct eadisp_rect *area);
void eadisp_cover_init(struct eadisp_cover *cover, struct eadisp_arena *arena,
		       const struct eadisp_paint_config *config);
void eadisp_cover_reset(struct eadisp_cover *cover);
void eadisp_cover_copied(struct eadisp_cover *cover);
unsigned int eadisp_cover_search(struct eadisp_cover *cover,
				 const struct eadisp_cover_request *req);
void eadisp_cover_to_plan(struct eadisp_cover *cover, struct eadisp_plan *plan);

#endif
