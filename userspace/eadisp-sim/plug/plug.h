/* SPDX-License-Identifier: GPL-2.0 */
/* The EA PLUG series, after its datasheet of June 2019. */
#ifndef EADISP_SIM_PLUG_H
#define EADISP_SIM_PLUG_H

#include "core/module.h"

#define PLUG(member)	offsetof(struct plug, member)

#define TIMER_SAVER	(TIMER_FAMILY + 0)
#define TIMER_SCAN	(TIMER_FAMILY + 1)
#define TIMER_RAMP	(TIMER_FAMILY + 2)

/* Each int64_t is described in the table of values that names it. */
struct plug {
	struct sim sim;

	/* plug.c */
	int64_t short_version, demo;

	/* display.c */
	int64_t brightness, saved_brightness;
	int64_t saver[2], dim[4], cover[2], invert[2], saver_stage;

	/* draw.c */
	int64_t point[2], line_mode, line_blink, line_end[2];
	int64_t image_zoom[2], image_angle, image_mode, image_blink;
	int64_t font, text_mode, text_blink;
	int64_t copy_wraps, copy_refused, copy_obeys_mode, corners_twice;
	int64_t bad_copy, dead_copy, bad_area[3], bad_display[3], bad_mode[5];
	int64_t bad_lines, bad_points, bad_hardcopy, dead_hardcopy, lie_hardcopy;

	/* io.c */
	int64_t port_scan, port_inverted, scanned;
	int64_t input_latches, port_macro, slow_scan, scan_sees_outputs;
	int64_t pwm_on, pwm_hz, pwm_high, pwm_low;
	int64_t pwm_stop_by_mask, pwm_stop_by_zero, pwm_needs_output;
	int64_t dac, dac_target;
};

static inline struct plug *to_plug(struct sim *sim)
{
	return (struct plug *)sim;
}

extern const struct command_type plug_display_commands[], plug_draw_commands[], plug_io_commands[];
extern const struct value plug_display_values[], plug_draw_values[], plug_io_values[];

void plug_activity(struct sim *sim, bool touch);
void plug_inputs_changed(struct sim *sim);
void plug_io_reset(struct sim *sim);

#endif
