/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded random pictures and edits, the same on every machine */
#ifndef DOODLE_H
#define DOODLE_H

#include "paint/picture.h"

void doodle_seed(unsigned int seed);
/* A number below @limit */
unsigned int doodle_below(unsigned int limit);

struct eadisp_rect doodle_all(const struct eadisp_picture *pic);
struct eadisp_rect doodle_area(const struct eadisp_picture *pic);

void doodle_fill(struct eadisp_picture *pic, struct eadisp_rect r, u16 colour);
void doodle_invert(struct eadisp_picture *pic, struct eadisp_rect r);
/* Each pixel is one of @colours random colours, or any colour for 0. */
void doodle_noise(struct eadisp_picture *pic, struct eadisp_rect r, unsigned int colours);
/* Lines of made-up letters, @size pixels high */
void doodle_text(struct eadisp_picture *pic, struct eadisp_rect r, unsigned int size, u16 fg,
		 u16 bg);
/* Move what is in @r by @dx, @dy within it. What is uncovered stays. */
void doodle_scroll(struct eadisp_picture *pic, struct eadisp_rect r, int dx, int dy);

#define DOODLE_SPELLINGS	12
/* Pixels whose image bytes spell packets, or bytes that an unframed module must not get */
void doodle_spell(struct eadisp_picture *pic, struct eadisp_rect r, unsigned int spelling);

/* One edit of any kind but a spelling, anywhere */
void doodle_edit(struct eadisp_picture *pic);

#endif
