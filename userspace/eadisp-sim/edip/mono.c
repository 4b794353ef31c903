// SPDX-License-Identifier: GPL-2.0
/*
 * The monochrome eDIPs. No datasheet of theirs was at hand, so they are taken to draw
 * as a PLUG does and to have an eDIPTFT's link. Their ports are not simulated.
 */
#include <stdio.h>

#include "edip.h"
#include "plug/plug.h"

static const struct family old_edip240_family;

static int version(struct sim *sim, char *text)
{
	int minor = sim->family == &old_edip240_family ? 3 : 6;

	snprintf(text, VERSION_SIZE, "EA %s V1.%d Rev.A TP%c", sim->model->product, minor,
		 sim->touch.absent ? '-' : '+');
	return 0x10 | minor;
}

static void set_old_firmware(struct sim *sim, int pin __always_unused, int64_t on)
{
	sim->identity.short_info = on;
	sim->family = on ? &old_edip240_family : &edip240_family;
}

static const struct value edip240_values[] = {
	VALUE("old-firmware", SWITCH, "V1.3: no DC2 P, and ESC I has 14 bytes",
	      FIELD(identity.short_info), .set = set_old_firmware),
	{}
};

static void started(struct sim *sim)
{
	to_plug(sim)->brightness = to_plug(sim)->saved_brightness;
}

static const struct command_type *const commands[] = {
	plug_draw_commands, plug_display_commands, identity_commands, terminal_commands,
	touch_commands, widget_commands, macro_commands, process_commands, NULL
};

/* The eDIP128-6 starts at the second. */
static const struct value *const values[] = {
	edip240_values, plug_display_values, plug_draw_values, identity_values, terminal_values,
	touch_values, process_values, NULL
};

#define MONO_EDIP(first_table, longest, letters) {			\
	.size = sizeof(struct plug),					\
	.commands = commands,						\
	.values = values + (first_table),				\
	.lacks = "DZ DW DX DV DY MX MC ML MU",				\
	.coordinate_bytes = 1,						\
	.max_packet = longest,						\
	.requests = letters,						\
	EDIP_LINK,							\
	.started = started,						\
	.version = version,						\
}

const struct family edip128_family = MONO_EDIP(1, 255, "SRIDPA");
const struct family edip240_family = MONO_EDIP(0, 64, "SRIDPA");
static const struct family old_edip240_family = MONO_EDIP(0, 64, "SRIDA");
