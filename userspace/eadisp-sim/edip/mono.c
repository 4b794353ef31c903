// SPDX-License-Identifier: GPL-2.0
/*
 * The eDIP128-6 and the eDIP240-7, after their manuals of January 2018 and February 2014.
 * Most of their commands are a PLUG's: the tables here hold the others, and other ranges.
 */
#include "edip.h"
#include "plug/plug.h"

#define MONO(member)	offsetof(struct mono, member)
#define OLD_FIRMWARE	13
#define MAX_CONTRAST	40
#define EDIP240_OUTPUTS	7
#define OUTPUTS_ON_SPI	5

struct mono {
	struct plug plug;
	int64_t contrast, fade_time, touch_wakes;
};

static struct mono *to_mono(struct sim *sim)
{
	return (struct mono *)sim;
}

static void as_a_plug(struct sim *sim __always_unused, const struct command *cmd)
{
	parser_run_as(plug_io_commands, cmd->type->name, cmd);
}

static void adjust_touch(struct sim *sim, const struct command *cmd __always_unused)
{
	sim->flash_writes++;
}

static const struct command_type mono_commands[] = {
	COMMAND("ZW", "0-1"),
	COMMAND("YH", "0-100", .store = PLUG(brightness)),
	COMMAND("YS", "b", as_a_plug),
	COMMAND("@", "", adjust_touch),
	{}
};

static const struct value mono_values[] = {
	VALUE("saved-brightness", SETTING, "after a restart", PLUG(saved_brightness), 100, 100),
	VALUE("brightness", STATE, "in per cent; it does not fade", PLUG(brightness)),
	{}
};

static void set_contrast(struct sim *sim, const struct command *cmd)
{
	int64_t *contrast = &to_mono(sim)->contrast, wanted = cmd->arg[0];

	if (wanted > MAX_CONTRAST)
		wanted = *contrast + (wanted == '+' ? 1 : -1);
	*contrast = least(most(wanted, 0), MAX_CONTRAST);
}

/* The core's pins are IN1 to IN8. OUT1 is the last of them, and OUT8 the first. */
static void count_outputs(struct sim *sim, const struct command *cmd)
{
	sim->pins.outputs = 0xff00 >> cmd->arg[0] & 0xff;
	pins_update(sim);
	plug_inputs_changed(sim);
}

static void write_outputs(struct sim *sim, const struct command *cmd)
{
	int64_t latching = to_plug(sim)->input_latches ? 0xff : sim->pins.outputs;

	if (cmd->arg[0])
		pins_write(sim, 8 - cmd->arg[0], cmd->arg[1], latching);
	else
		pins_write(sim, -1, reverse_bits(cmd->arg[1]), latching);
	plug_inputs_changed(sim);
}

static void write_extension(struct sim *sim, const struct command *cmd __always_unused)
{
	pins_note(sim, "OUT1-to-OUT3-pulse", 0, 1);
}

static void power_down(struct sim *sim, const struct command *cmd)
{
	sim->asleep = ASLEEP_BLANK + cmd->arg[0];
	to_mono(sim)->touch_wakes = cmd->arg[1];
}

static bool waking_touch(struct sim *sim, enum sim_touch action __always_unused,
			 int x __always_unused, int y __always_unused)
{
	bool slept = sim->asleep;

	if (to_mono(sim)->touch_wakes)
		sim->asleep = 0;
	return slept;
}

static const struct command_type edip128_commands[] = {
	COMMAND("DK", "0-40,43,45", set_contrast),
	COMMAND("UW", "0-1", .store = PLUG(image_angle)),
	COMMAND("AF", "0-31"),
	COMMAND("AZ", "1-8 1-8"),
	COMMAND("AW", "0-3"),
	COMMAND("YZ", "0-31", .store = MONO(fade_time)),
	COMMAND("YR", "0-8", as_a_plug, ASKS),
	COMMAND("YA", "0-1", .store = PLUG(port_scan)),
	COMMAND("YI", "0-1", .store = PLUG(port_inverted)),
	COMMAND("YM", "0-8", count_outputs),
	COMMAND("YW", "0-8 b", write_outputs),
	COMMAND("YE", "b b 0-2", write_extension),
	COMMAND("PD", "0-2 0-1", power_down),
	{}
};

static int64_t get_out(struct sim *sim, int pin)
{
	return pins_levels(sim) >> (7 - pin) & 1;
}

static const struct value edip128_values[] = {
	VALUE("input-latches", SWITCH, "ESC Y W latches for an input too", PLUG(input_latches)),
	VALUE("port-macro", SWITCH, "a macro in flash suppresses ESC P", PLUG(port_macro)),
	VALUE("slow-scan", SWITCH, "the port is scanned three times a second", PLUG(slow_scan)),
	VALUE("scan-sees-outputs", SWITCH, "a changed output causes ESC P too",
	      PLUG(scan_sees_outputs)),
	VALUE("out#", STATE, "the level of an output: out1 is io8", .get = get_out),
	VALUE("port-scan", STATE, "set by ESC Y A", PLUG(port_scan), 1),
	VALUE("port-inverted", STATE, "set by ESC Y I", PLUG(port_inverted)),
	VALUE("contrast", STATE, "set by ESC D K", MONO(contrast), 20),
	VALUE("fade-time", STATE, "set by ESC Y Z", MONO(fade_time), 5),
	VALUE("asleep", STATE, "the mode of ESC P D, plus 1", FIELD(asleep)),
	{}
};

static void edip128_started(struct sim *sim)
{
	sim->protocol.reply_size = 128;
	to_plug(sim)->brightness = to_plug(sim)->saved_brightness;
	to_plug(sim)->scanned = sim->pins.inputs;
}

const struct family edip128_family = {
	.size = sizeof(struct mono),
	.commands = (const struct command_type *const[]){
		edip128_commands, mono_commands, edip_commands, plug_draw_commands,
		plug_display_commands, identity_commands, terminal_commands, touch_commands,
		widget_commands, macro_commands, process_commands, event_commands, NULL
	},
	.values = (const struct value *const[]){
		edip128_values, mono_values, edip_values, plug_draw_values, identity_values,
		terminal_values, touch_values, process_values, NULL
	},
	.lacks = "DR DZ DW DX DV DY YN YP YB YX VM MX MC MV ML MU",
	.firmware = 10,
	.coordinate_bytes = 1,
	.wide_touch = true,
	.max_packet = 255,
	.pins = 8,
	EDIP_LINK(100000),
	.started = edip128_started,
	.inputs_changed = plug_inputs_changed,
	.touch = waking_touch,
};

/* Its outputs are the configuration pins that the bus leaves free. */
static void write_output(struct sim *sim, const struct command *cmd)
{
	if (sim->link->interface == SIM_ON_SPI && cmd->arg[0] > OUTPUTS_ON_SPI)
		violation(sim, "%s: on SPI there is no such output", sim->cause);
	else
		pins_write(sim, cmd->arg[0] - 1, cmd->arg[1], sim->pins.outputs);
}

static const struct command_type edip240_commands[] = {
	COMMAND("ZF", "0-16", .store = PLUG(font)),
	COMMAND("ZY", "b"),
	COMMAND("ZB", "0-2", .store = PLUG(text_blink)),
	COMMAND("UB", "0-2", .store = PLUG(image_blink)),
	COMMAND("NF", "0-16"),
	COMMAND("NY", "b"),
	COMMAND("AF", "0-16"),
	COMMAND("AY", "b"),
	COMMAND("YW", "1-7 0-1", write_output),
	{}
};

static void set_old_firmware(struct sim *sim, int pin __always_unused, int64_t on)
{
	sim->identity.firmware = on ? OLD_FIRMWARE : sim->family->firmware;
}

static int64_t get_old_firmware(struct sim *sim, int pin __always_unused)
{
	return sim->identity.firmware == OLD_FIRMWARE;
}

static const struct value edip240_values[] = {
	VALUE("old-firmware", SWITCH, "V1.3: no DC2 P, no outputs, and ESC I has 14 bytes",
	      .get = get_old_firmware, .set = set_old_firmware),
	{}
};

static void edip240_started(struct sim *sim)
{
	to_plug(sim)->brightness = to_plug(sim)->saved_brightness;
	sim->pins.outputs = BIT(EDIP240_OUTPUTS) - 1;
	sim->pins.latch = sim->pins.outputs;
}

const struct family edip240_family = {
	.size = sizeof(struct mono),
	.commands = (const struct command_type *const[]){
		edip240_commands, mono_commands, edip_commands, plug_draw_commands,
		plug_display_commands, identity_commands, terminal_commands, touch_commands,
		widget_commands, macro_commands, process_commands, NULL
	},
	.values = (const struct value *const[]){
		edip240_values, mono_values, edip_values, plug_draw_values, identity_values,
		terminal_values, touch_values, process_values, NULL
	},
	.lacks = "DO DG DR DZ DW DX DV DY GB ZJ QR QE QP TJ TI SJ Y@ YN YP YB MP MB MX MC MV ML MU",
	.firmware = 16,
	.added = (const struct addition[]){
		{ 11, "MD MZ MS", "" },
		{ 12, "TS TR", "" },
		{ 13, "AG SI KA", "A" },
		{ 15, "", "P" },
		{ 16, "YW", "" },
		{}
	},
	.long_info_from = 14,
	.version_nul = true,
	.coordinate_bytes = 1,
	.touch_areas = TOUCH_AREAS,
	.max_packet = 64,
	.pins = EDIP240_OUTPUTS,
	.open_drain = BIT(EDIP240_OUTPUTS) - 1,
	EDIP_LINK(100000),
	.started = edip240_started,
};
