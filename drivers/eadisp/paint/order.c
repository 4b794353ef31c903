// SPDX-License-Identifier: GPL-2.0
/* The jobs that take most error away for their bytes go first. */

#include <linux/sort.h>

#include "order.h"
#include "rgb.h"

/* A job with so many runs of one colour takes a second or two, and is cut in half. */
#define LONG_JOB	8000
/* A header costs about as much as so many runs. */
#define HEADER_RUNS	16
/* About how many of a job's dirty pixels are looked at */
#define SAMPLES		24

/* Of the dirty pixels in @r, the mean error */
static unsigned int mean_error(const struct eadisp_canvas *c, const struct eadisp_rect *r)
{
	unsigned int step = 1 + r->h * (eadisp_end_word(r) - r->x / 64) / SAMPLES;
	unsigned int error = 0, count = 0, i, x, y;

	for (y = r->y; y < eadisp_bottom(r); y += step) {
		for (i = r->x / 64; i < eadisp_end_word(r); i++) {
			u64 bits = eadisp_plane_row(&c->dirty, y)[i] & eadisp_word_mask(r, i);

			if (!bits)
				continue;

			/* Not always the leftmost, which is apt to be an edge */
			x = i * 64 + __ffs64(bits & ~0ULL << y * 11 % 64 ?: bits);
			error += eadisp_pixel_error(*eadisp_wanted(c, x, y),
						    *eadisp_shown(c, x, y));
			count++;
		}
	}
	return count ? error / count : 0;
}

static void halve(struct eadisp_rect *r, struct eadisp_rect *rest)
{
	*rest = *r;
	if (r->w > r->h) {
		r->w /= 2;
		rest->x += r->w;
		rest->w -= r->w;
	} else {
		r->h /= 2;
		rest->y += r->h;
		rest->h -= r->h;
	}
}

static void rank(struct eadisp_plan *plan, struct eadisp_job *job, const struct eadisp_canvas *c)
{
	unsigned int runs = eadisp_plane_count(&c->want_edges, &job->area);
	u32 merit;

	/* Painting may always be put off, so the other half can go to the end. */
	for (; runs >= LONG_JOB && plan->end < EADISP_PLAN_SPARE + plan->capacity; runs /= 2) {
		plan->jobs[plan->end] = *job;
		halve(&job->area, &plan->jobs[plan->end++].area);
	}

	merit = eadisp_plane_count(&c->dirty, &job->area) * 16 / (runs + HEADER_RUNS);
	job->rank = fls64((u64)merit * mean_error(c, &job->area));
}

static int by_rank(const void *a, const void *b)
{
	const struct eadisp_job *x = a, *y = b;

	return y->rank - x->rank ?: x->area.y - y->area.y ?: x->area.x - y->area.x;
}

/* No job passes a fill or an inversion, which prepares the ground for some that follow. */
void eadisp_plan_order(struct eadisp_plan *plan, const struct eadisp_canvas *c)
{
	unsigned int first, i;

	/* Nobody knows how wrong those pixels are. */
	if (eadisp_plane_any(&c->unknown, &c->all))
		return;

	for (first = plan->first; first < plan->end; first = i + 1) {
		for (i = first; i < plan->end && plan->jobs[i].kind == EADISP_JOB_PAINT; i++)
			rank(plan, &plan->jobs[i], c);
		sort(plan->jobs + first, i - first, sizeof(*plan->jobs), by_rank, NULL);
	}
}
