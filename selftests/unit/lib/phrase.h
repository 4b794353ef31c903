/* SPDX-License-Identifier: GPL-2.0 */
/* Made-up bytes for a parser. Chance follows doodle_seed(). */
#ifndef PHRASE_H
#define PHRASE_H

#include <stddef.h>
#include <stdint.h>

#define PHRASE_MAX	4096

/* What does not fit is left out. */
struct phrase {
	uint8_t bytes[PHRASE_MAX];
	size_t len;
};

/* doodle_below(), for a file that cannot see the driver's headers */
unsigned int phrase_pick(unsigned int limit);

void phrase_append(struct phrase *phrase, const void *bytes, size_t len);
void phrase_put(struct phrase *phrase, uint8_t byte);
void phrase_word(struct phrase *phrase, unsigned int word);
void phrase_noise(struct phrase *phrase, size_t len);
/* A G16 image in any form, from its signature on */
void phrase_g16(struct phrase *phrase, unsigned int width, unsigned int height);

struct eadisp_draw_ops;
struct eadisp_rect;

/* What a module of that family sends for @area */
void phrase_hardcopy(struct phrase *phrase, const struct eadisp_draw_ops *draw,
		     const struct eadisp_rect *area);

#endif
