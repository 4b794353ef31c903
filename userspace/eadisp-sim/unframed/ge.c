// SPDX-License-Identifier: GPL-2.0
/* A GE: commands without an escape byte, and no answers. OUT0 is the core's first pin. */
#include "unframed.h"

#define ALL_PORTS	8
#define SMALLEST_BOX	3

/* A glyph has a byte for each column of 8 pixels, in the present font. */
static size_t glyph_payload(const struct command *cmd)
{
	static const size_t bytes[] = { 4, 6, 16 };

	return bytes[to_unframed(cmd->sim)->font[0] - 1];
}

static void checked_box(struct sim *sim, const struct command *cmd)
{
	struct rect r = screen_rect(cmd->arg);

	if (least(r.x2 - r.x1, r.y2 - r.y1) + 1 < SMALLEST_BOX)
		violation(sim, "%s: the box is too small", sim->cause);
	else
		draw_box(sim, cmd);
}

static void write_port(struct sim *sim, const struct command *cmd)
{
	pins_write(sim, cmd->arg[0] == ALL_PORTS ? -1 : cmd->arg[0], cmd->arg[1], 0xff);
}

static const struct command_type ge_commands[] = {
	COMMAND("TR", "1-5 0-7", .store = OWN(text_mode)),
	COMMAND("F", "1-3 1-4 1-4", .store = OWN(font)),
	COMMAND("A", "x y b", draw_string, DRAWS),
	COMMAND("Z", "x y s", draw_string, DRAWS),
	COMMAND("E", "1-16 *", .payload = glyph_payload),
	COMMAND("R", "x y x y", draw_box, DRAWS),
	COMMAND("M", "x y x y 0-7", draw_box, DRAWS),
	COMMAND("O", "x y x y 0-7", checked_box, DRAWS),
	COMMAND("L", "x y x y", draw_area, DRAWS),
	COMMAND("I", "x y x y", draw_area, DRAWS),
	COMMAND("S", "x y x y", draw_area, DRAWS),
	COMMAND("U", "x y 1-255 1-255 *", draw_vertical, DRAWS, .payload = vertical_payload),
	COMMAND("K", "0-20", .store = OWN(contrast)),
	/* Its range is checked as it runs, so that ran-Y counts every attempt. */
	COMMAND("Y", "b b", write_port),
	{}
};

static const struct command_type horizontal_commands[] = {
	COMMAND("U", "x y 1-255 1-255 *", draw_horizontal, DRAWS, .payload = horizontal_payload),
	{}
};

static const struct value ge_values[] = {
	VALUE("contrast", STATE, "set by K", OWN(contrast), 8),
	{}
};

static void ge_started(struct sim *sim)
{
	sim->pins.outputs = 0xff;
	sim->pins.latch = 0xff;
	to_unframed(sim)->font[0] = 2;
}

/* Those with vertical bytes start at the second. */
static const struct command_type *const commands[] = {
	horizontal_commands, ge_commands, unframed_commands, NULL
};

static const struct value *const values[] = { ge_values, unframed_values, NULL };

#define GE_FAMILY(first_table) {		\
	.size = sizeof(struct unframed),	\
	.commands = commands + (first_table),	\
	.values = values,			\
	.coordinate_bytes = 1,			\
	.no_escape = true,			\
	.receive_buffer = 20,			\
	.drain = UNFRAMED_DRAIN,		\
	.baud = 9600,				\
	.pins = 8,				\
	.open_drain = 0xff,			\
	.started = ge_started,			\
}

const struct family ge_family = GE_FAMILY(1);
const struct family ge_horizontal_family = GE_FAMILY(0);
