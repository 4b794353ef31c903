// SPDX-License-Identifier: GPL-2.0
/* A KIT129. Its answers are bare bytes. */
#include "unframed.h"

#define ALL_ADDRESSES	255
#define LIGHT_TOGGLES	2

static void terminal_font(struct sim *sim, const struct command *cmd)
{
	static const int size[][2] = { { 4, 6 }, { 5, 6 }, { 6, 8 }, { 8, 8 }, { 8, 16 } };
	/* The EEPROM holds no further fonts. */
	int font = least(cmd->arg[0], ARRAY_SIZE(size)) - 1;

	terminal_window(sim, size[font][0], size[font][1], 0, 0);
}

static void place_cursor(struct sim *sim __always_unused, const struct command *cmd)
{
	parser_run_as(terminal_commands, "TP", cmd);
}

/* There is one flashing area: the cursor, or the one that was defined. */
static void flash(struct sim *sim, const struct command *cmd)
{
	struct unframed *own = to_unframed(sim);
	char letter = cmd->type->name[1];

	if (letter == 'Z' && cmd->arg[0])
		return;
	own->flashing = letter == 'D';
	sim->terminal.cursor = letter == 'C' && cmd->arg[0];
	if (own->flashing)
		own->flashing_area = screen_rect(cmd->arg);
}

static void show_flashing(const struct sim *sim, uint16_t *pixels, int phase)
{
	const struct unframed *own = (const struct unframed *)sim;
	struct rect r = own->flashing_area;

	for (int y = r.y1; phase && own->flashing && y <= r.y2; y++)
		for (int x = r.x1; x <= r.x2; x++)
			if (screen_index(sim, x, y) >= 0)
				pixels[screen_index(sim, x, y)] ^= SIM_LIT;
}

static void display(struct sim *sim, const struct command *cmd)
{
	sim->screen.on = cmd->type->name[1] != 'A';
	if (cmd->type->name[1] == 'R')
		shape_fill(sim, &pen_clear, screen_whole(sim));
}

static void define_bar(struct sim *sim, const struct command *cmd)
{
	const int64_t *arg = cmd->arg;

	sim->touch.bar[arg[0] - 1] = (struct bar){ cmd->type->name[1], screen_rect(arg + 1), arg[5],
						   arg[6], arg[5] };
}

static void draw_bar(struct sim *sim __always_unused, const struct command *cmd)
{
	parser_run_as(widget_commands, "BA", cmd);
}

static void hardcopy(struct sim *sim, const struct command *cmd)
{
	const struct unframed *own = to_unframed(sim);
	struct rect r = screen_rect(cmd->arg), whole = screen_whole(sim);
	uint8_t width = most(least(r.x2, whole.x2) - r.x1 + 1, 0);
	uint8_t height = most(least(r.y2, whole.y2) - r.y1 + 1, 0);

	/* The datasheet has both spellings, so the wrong one is no violation. It leaves text. */
	if (cmd->type->name[1] ? own->only_h : own->only_uh) {
		for (unsigned int i = 0; i < cmd->args; i++)
			terminal_put(sim, cmd->arg[i]);
		sim->changes++;
		return;
	}
	if (own->dead_hardcopy)
		return;
	module_send(sim, (uint8_t[]){ width, height }, 2);
	for (int i = 0; i < (height + 7) / 8 * width; i++) {
		int x = i % width, top = i / width * 8;
		uint8_t byte = 0;

		for (int y = top; y < least(top + 8, height); y++)
			if (!screen_get(sim, 0, r.x1 + x, r.y1 + y) == (own->bad_hardcopy && !x))
				byte |= 1 << y % 8;
		module_send(sim, &byte, 1);
	}
}

static void address(struct sim *sim, const struct command *cmd)
{
	if (cmd->arg[0] == ALL_ADDRESSES || cmd->arg[0] == sim->bus.address)
		sim->link->selected = cmd->type->name[1] == 'S';
}

static size_t echo_payload(const struct command *cmd)
{
	return cmd->arg[0] ?: 256;
}

static void echo(struct sim *sim __always_unused, const struct command *cmd)
{
	parser_run_as(identity_commands, "SB", cmd);
}

static void buzz(struct sim *sim, const struct command *cmd)
{
	module_buzz(sim, cmd->arg[0]);
}

static void backlight(struct sim *sim, const struct command *cmd)
{
	module_light(sim, cmd->arg[0] == LIGHT_TOGGLES ? !sim->screen.light : cmd->arg[0]);
}

static void count_outputs(struct sim *sim, const struct command *cmd)
{
	sim->pins.outputs = 0xff00 >> cmd->arg[0] & 0xff;
	pins_update(sim);
}

static void write_port(struct sim *sim, const struct command *cmd)
{
	pins_write(sim, cmd->arg[0] - 1, cmd->arg[1],
		   to_unframed(sim)->input_latches ? 0xff : sim->pins.outputs);
}

static uint8_t port_value(struct sim *sim)
{
	return pins_levels(sim) ^ (to_unframed(sim)->port_inverted ? 0xff : 0);
}

static void run_port_macro(struct sim *sim)
{
	struct unframed *own = to_unframed(sim);

	own->scanned = sim->pins.inputs;
	if (own->port_scan && sim->power && macro_trigger(sim, SIM_PORT_MACRO, port_value(sim)))
		process_stop_automatic(sim);
}

static void inputs_changed(struct sim *sim)
{
	if ((sim->pins.inputs ^ to_unframed(sim)->scanned) & ~sim->pins.outputs)
		run_port_macro(sim);
}

static void switch_scan(struct sim *sim, const struct command *cmd __always_unused)
{
	run_port_macro(sim);
}

static void started(struct sim *sim)
{
	keys_started(sim);
	pins_update(sim);
	run_port_macro(sim);
}

static void read_port(struct sim *sim, const struct command *cmd)
{
	uint8_t value = port_value(sim);

	if (cmd->arg[0])
		value = value >> (cmd->arg[0] - 1) & 1;
	module_send(sim, &value, 1);
}

static const struct command_type kit_commands[] = {
	COMMAND("O", "1-255 1-255", place_cursor),
	COMMAND("FT", "1-16", terminal_font),
	COMMAND("F", "1-16 1-8 1-8", .store = OWN(font)),
	COMMAND("L", "1-5 0-7", .store = OWN(text_mode)),
	COMMAND("ZL", "x y s", draw_string, DRAWS),
	COMMAND("ZZ", "x y s", draw_string, DRAWS),
	COMMAND("ZR", "x y s", draw_string, DRAWS),
	COMMAND("ZO", "x y s", draw_string, DRAWS),
	COMMAND("ZM", "x y s", draw_string, DRAWS),
	COMMAND("ZU", "x y s", draw_string, DRAWS),
	COMMAND("RR", "x y x y", draw_box, DRAWS),
	COMMAND("RN", "x y x y", draw_box, DRAWS),
	COMMAND("RL", "x y x y", draw_area, DRAWS),
	COMMAND("RI", "x y x y", draw_area, DRAWS),
	COMMAND("RS", "x y x y", draw_area, DRAWS),
	COMMAND("RM", "x y x y 0-7", draw_box, DRAWS),
	COMMAND("RO", "x y x y 0-7", draw_box, DRAWS),
	COMMAND("RJ", "x y x y 0-7", draw_box, DRAWS),
	COMMAND("UE", "x y b", NULL, DRAWS),	/* the EEPROM holds no images */
	COMMAND("UL", "x y 1-255 1-255 *", draw_vertical, DRAWS, .payload = vertical_payload),
	COMMAND("UH", "x y x y", hardcopy, ASKS),
	COMMAND("H", "x y x y", hardcopy, ASKS),
	COMMAND("BR", "1-16 x y x y 0-254 0-254 0-7", define_bar),
	COMMAND("BL", "1-16 x y x y 0-254 0-254 0-7", define_bar),
	COMMAND("BO", "1-16 x y x y 0-254 0-254 0-7", define_bar),
	COMMAND("BU", "1-16 x y x y 0-254 0-254 0-7", define_bar),
	COMMAND("B", "1-16 b", draw_bar, DRAWS),
	COMMAND("QD", "x y x y", flash),
	COMMAND("QZ", "0-15", flash, .store = FIELD(screen.blink_time)),
	COMMAND("QC", "0-1", flash),
	COMMAND("KS", "b", address, SELECTS),
	COMMAND("KD", "b", address, SELECTS),
	COMMAND("KA", "0-254", .store = FIELD(bus.address)),
	COMMAND("J", "b", buzz),
	COMMAND("S", "b *", echo, ASKS, .payload = echo_payload),
	COMMAND("DR", "", display),
	COMMAND("DA", "", display),
	COMMAND("DE", "", display),
	COMMAND("YM", "0-8", count_outputs),
	/* Its range is checked as it runs, so that ran-YW counts every attempt. */
	COMMAND("YW", "b b", write_port),
	COMMAND("YR", "0-8", read_port, ASKS),
	COMMAND("YA", "0-1", switch_scan, .store = OWN(port_scan)),
	COMMAND("YI", "0-1", .store = OWN(port_inverted)),
	COMMAND("YL", "b", backlight),
	{}
};

static const struct value kit_values[] = {
	VALUE("hardcopy-only-uh", SWITCH, "ESC H does not exist", OWN(only_uh)),
	VALUE("hardcopy-only-h", SWITCH, "ESC U H does not exist", OWN(only_h)),
	VALUE("input-latches", SWITCH, "ESC Y W latches for an input too", OWN(input_latches)),
	VALUE("deselected-skims", SWITCH, "while deselected it sees ESC K even inside an image",
	      FIELD(protocol.deselected_skims)),
	VALUE("bad-hardcopy", DEFECT, "a hardcopy's first column is inverted", OWN(bad_hardcopy)),
	VALUE("dead-hardcopy", DEFECT, "a hardcopy never comes", OWN(dead_hardcopy)),
	VALUE("flashing", STATE, "an area does so, set by ESC Q D", OWN(flashing)),
	VALUE("port-scan", STATE, "set by ESC Y A", OWN(port_scan), 1),
	VALUE("port-inverted", STATE, "set by ESC Y I", OWN(port_inverted)),
	{}
};

const struct family kit_family = {
	.size = sizeof(struct unframed),
	.commands = (const struct command_type *const[]){
		kit_commands, unframed_commands, key_commands, macro_commands, process_commands,
		NULL
	},
	.values = (const struct value *const[]){
		kit_values, key_values, unframed_values, unframed_defects, terminal_values, NULL
	},
	.lacks = "MM MB MX MC MV ML MU MG ME MD MZ MS",
	.coordinate_bytes = 1,
	.reflective = true,
	.terminal = { .draws = true, .wraps = true, .width = 6 },
	.receive_buffer = 16,
	.drain = UNFRAMED_DRAIN,
	.baud = 9600,
	.pins = 8,
	.started = started,
	.inputs_changed = inputs_changed,
	.touch = keys_touched,
	.overlay = show_flashing,
};
