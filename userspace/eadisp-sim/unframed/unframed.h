/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The modules without a protocol: the EA KIT129, after its datasheet of June 2005, and
 * the EA GE series, after the GE120's. They draw alike, under different letters.
 */
#ifndef EADISP_SIM_UNFRAMED_H
#define EADISP_SIM_UNFRAMED_H

#include "core/module.h"

#define OWN(member)	offsetof(struct unframed, member)

#define KIT_FIELDS	15

/* Not stated. Slower than the fastest line, so a host that ignores RTS loses bytes. */
#define UNFRAMED_DRAIN	3000

/* Each int64_t is described in the table of values that names it. */
struct unframed {
	struct sim sim;

	/* draw.c */
	int64_t mode, line_end[2], text_mode[2], font[3], rts_margin;
	int64_t bad_area[3], bad_display[3], bad_lines, bad_points;

	/* kit.c */
	struct rect flashing_area;
	int64_t flashing, port_scan, port_inverted, scanned, input_latches;
	int64_t only_uh, only_h, bad_hardcopy, dead_hardcopy;

	/* keys.c */
	uint8_t code[KIT_FIELDS];
	int64_t key, key_query, silent_without_key;
	bool key_inverted;

	/* ge.c */
	int64_t contrast;
};

static inline struct unframed *to_unframed(struct sim *sim)
{
	return (struct unframed *)sim;
}

/* draw.c: the last letter of a command's name says which of its kind it is */
extern const struct command_type unframed_commands[];
extern const struct value unframed_values[], unframed_defects[];
void draw_area(struct sim *sim, const struct command *cmd);
void draw_box(struct sim *sim, const struct command *cmd);
void draw_string(struct sim *sim, const struct command *cmd);
size_t vertical_payload(const struct command *cmd);
void draw_vertical(struct sim *sim, const struct command *cmd);
size_t horizontal_payload(const struct command *cmd);
void draw_horizontal(struct sim *sim, const struct command *cmd);

/* keys.c */
extern const struct command_type key_commands[];
extern const struct value key_values[];
void keys_started(struct sim *sim);
bool keys_touched(struct sim *sim, enum sim_touch action, int x, int y);

#endif
