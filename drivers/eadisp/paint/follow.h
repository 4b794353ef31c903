/* SPDX-License-Identifier: GPL-2.0 */
/* Moving rough pixels along with the frame */
#ifndef EADISP_FOLLOW_H
#define EADISP_FOLLOW_H

#include "draft.h"
#include "motion.h"

/**
 * struct eadisp_follower - the frame before the newest
 * @pixels: a copy of &eadisp_canvas.want
 * @marks: of &eadisp_canvas.want_marks
 * @stale: and of &eadisp_canvas.stale_want
 */
struct eadisp_follower {
	u16 *pixels;
	struct eadisp_plane marks;
	struct eadisp_rect stale;
};

void eadisp_follow_init(struct eadisp_follower *f, struct eadisp_arena *arena,
			const struct eadisp_canvas *c);
void eadisp_follow_remember(struct eadisp_follower *f, const struct eadisp_canvas *c);
int eadisp_follow(struct eadisp_follower *f, struct eadisp_motion *m, struct eadisp_draft *d,
		  const struct eadisp_plane *changed);

#endif
