// SPDX-License-Identifier: GPL-2.0
/* Areas, patterns, lines and the stand-in for fonts. */
#include <stdlib.h>

#include "module.h"

void shape_fill(struct sim *sim, const struct pen *pen, struct rect rect)
{
	struct rect whole = screen_whole(sim);

	for (int y = rect.y1; y <= least(rect.y2, whole.y2); y++)
		for (int x = rect.x1; x <= least(rect.x2, whole.x2); x++)
			screen_plot(sim, pen, x, y, true);
}

/* The datasheet shows its patterns only as pictures. These are stripes of growing pitch. */
void shape_pattern(struct sim *sim, const struct pen *pen, struct rect rect, int pattern)
{
	struct rect whole = screen_whole(sim);

	for (int y = rect.y1; y <= least(rect.y2, whole.y2); y++)
		for (int x = rect.x1; x <= least(rect.x2, whole.x2); x++)
			screen_plot(sim, pen, x, y,
				    ((x + y) % (pattern + 2) == 0) != sim->screen.other_patterns);
}

void shape_begin(struct sim *sim)
{
	sim->screen.stroke++;
}

static void point(struct sim *sim, const struct pen *pen, int left, int top)
{
	struct screen *s = &sim->screen;

	if (s->centred_points) {
		left -= pen->width / 2;
		top -= pen->height / 2;
	}
	for (int y = top; y < top + pen->height; y++) {
		for (int x = left; x < left + pen->width; x++) {
			int index = screen_index(sim, x, y);

			if (index < 0 || s->stamp[index] == s->stroke)
				continue;
			s->stamp[index] = s->stroke;
			screen_plot(sim, pen, x, y, true);
		}
	}
}

/* @distance * @step / @steps, rounded to the nearest or, as the other slant, down. */
static int part(const struct sim *sim, int distance, int step, int steps)
{
	int done = ((int64_t)abs(distance) * step + (sim->screen.other_slant ? 0 : steps / 2)) /
		   most(steps, 1);

	return distance < 0 ? -done : done;
}

void shape_line(struct sim *sim, const struct pen *pen, int x1, int y1, int x2, int y2)
{
	int steps = most(abs(x2 - x1), abs(y2 - y1));

	for (int step = 0; step <= steps; step++)
		point(sim, pen, x1 + part(sim, x2 - x1, step, steps),
		      y1 + part(sim, y2 - y1, step, steps));
}

void shape_frame(struct sim *sim, const struct pen *pen, struct rect r)
{
	shape_begin(sim);
	shape_line(sim, pen, r.x1, r.y1, r.x2, r.y1);
	shape_line(sim, pen, r.x1, r.y2, r.x2, r.y2);
	shape_line(sim, pen, r.x1, r.y1, r.x1, r.y2);
	shape_line(sim, pen, r.x2, r.y1, r.x2, r.y2);
}

/* A box, with the bits of the code in two rows inside it. */
bool shape_glyph(uint8_t code, int x, int y)
{
	if (code == ' ' || x > 5 || y > 6)
		return false;
	if (!x || x == 5 || !y || y == 6)
		return true;
	return !(y & 1) && code >> (y == 2 ? 8 - x : 4 - x) & 1;
}

void shape_string(struct sim *sim, const struct pen *pen, int left, int top,
		  const struct fifo *text, bool flip)
{
	for (int y = 0; y < CELL; y++)
		for (int x = 0; x < (int)text->len * CELL; x++)
			screen_plot(sim, pen, left + x, top + y,
				    shape_glyph(fifo_data(text)[x / CELL], x % CELL, y) != flip);
}
