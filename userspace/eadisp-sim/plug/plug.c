// SPDX-License-Identifier: GPL-2.0
/* Who a PLUG says it is, its bus settings, and the demo in its flash. */
#include <stdio.h>
#include <string.h>

#include "plug.h"

/* It leaves set whatever a careless host would trip over, but moves no pin. */
static const char demo_boot[] = "#MN3,#MN4,#MN5,#MD1,2,1,2,1,";
static const char *const demo_macros[] = {
	"#GD0,0,63,100,#UV2,",
	"#RI10,50,40,70,#UV3,",
	"#DO1,demo#RM0,0,40,40,3,#QI8,8,30,30,",
	"#AT0,0,31,31,1,2,CKey\r#AK0,40,63,90,3,4,CSwitch\r#AA0,",
	"#UZ2,3,#UW1,#UV3,#UB1,#GZ3,2,#GV3,#GB2,#ZB1,#YI1,#YA0,#YH30,#CB#DC#DV1,1,#DZ3,1,",
};

static int firmware_minor(const struct sim *sim)
{
	return !sim->protocol.stale_replies && !sim->protocol.repeated_replies;
}

static int version(struct sim *sim, char *text)
{
	/* The short form lacks the blank, and the letter for the size. */
	bool brief = to_plug(sim)->short_version;

	snprintf(text, VERSION_SIZE, "%s%s V1.%d T%c", brief ? "EAPLUG" : "EA ",
		 sim->model->product + (brief ? strlen("PLUGL") : 0), firmware_minor(sim),
		 sim->touch.absent ? '-' : '+');
	return 0x10 | firmware_minor(sim);
}

static void store_bus(struct sim *sim, const struct command *cmd, struct bus_settings *bus)
{
	switch (cmd->type->name[1]) {
	case 'R':
		bus->baud = cmd->arg[0];
		bus->address = cmd->arg[1];
		break;
	case 'S':
		bus->spi_mode = cmd->arg[0];
		bus->spi_lsb_first = cmd->arg[1];
		break;
	default:
		bus->i2c_address = cmd->arg[0] >> 1;
	}
	sim->flash_writes += bus == &sim->flash;
}

static void set_bus(struct sim *sim, const struct command *cmd)
{
	if (cmd->type->name[1] == 'I' && cmd->arg[0] & 1) {
		violation(sim, "%s: not an I2C write address", sim->cause);
		return;
	}
	store_bus(sim, cmd, &sim->bus);
	if (cmd->arg[cmd->args - 1])
		store_bus(sim, cmd, &sim->flash);
}

static void call_analog_macro(struct sim *sim __always_unused, const struct command *cmd)
{
	parser_run_as(macro_commands, "MV", cmd);
}

static const struct command_type plug_commands[] = {
	COMMAND("+R", "l2400,4800,9600,19200,38400,57600,115200 b 0-1", set_bus),
	COMMAND("+S", "0-3 0-1 0-1", set_bus),
	COMMAND("+I", "b 0-1", set_bus),
	COMMAND("MV", "0-19", call_analog_macro),
	{}
};

static void set_demo(struct sim *sim, int pin __always_unused, int64_t on)
{
	to_plug(sim)->demo = on;
	sim_store_macro(sim, SIM_BOOT_MACRO, 0, demo_boot, on ? strlen(demo_boot) : 0);
	for (size_t i = 0; i < ARRAY_SIZE(demo_macros); i++)
		sim_store_macro(sim, SIM_NORMAL_MACRO, i + 1, demo_macros[i],
				on ? strlen(demo_macros[i]) : 0);
	sim_run_boot_macro(sim);
}

static const struct value plug_values[] = {
	VALUE("short-version", SWITCH, "it calls itself EAPLUG128-6", PLUG(short_version)),
	VALUE("demo", SETTING, "a demo runs from flash, now and after each restart", PLUG(demo),
	      .set = set_demo),
	{}
};

static void plug_reset(struct sim *sim)
{
	to_plug(sim)->brightness = to_plug(sim)->saved_brightness;
	plug_io_reset(sim);
}

static void plug_stop_scans(struct sim *sim)
{
	to_plug(sim)->port_scan = false;
	sim->analog.scan = false;
}

const struct family plug_family = {
	.size = sizeof(struct plug),
	.commands = (const struct command_type *const[]){
		plug_draw_commands, plug_io_commands, plug_display_commands, plug_commands,
		identity_commands, terminal_commands, touch_commands, widget_commands,
		macro_commands, process_commands, event_commands, analog_commands, NULL
	},
	.values = (const struct value *const[]){
		plug_values, plug_display_values, plug_draw_values, plug_io_values,
		identity_values, terminal_values, touch_values, process_values, NULL
	},
	.lacks = "MX MC ML MU YX VM",
	.coordinate_bytes = 1,
	.ascii = true,
	.max_packet = 128,
	.requests = "SRIDPATGCB",
	.receive_buffer = 255,	/* not stated; the most that DC2 I can tell */
	.baud = 115200,
	.pins = 8,
	.open_drain = 0x0f,
	.spi = { .max_hz = 1000000, .read_pause = 50 * SIM_US },
	.i2c = { .max_hz = 400000, .read_pause = 50 * SIM_US },
	.reset = plug_reset,
	.version = version,
	.stop_scans = plug_stop_scans,
	.inputs_changed = plug_inputs_changed,
	.activity = plug_activity,
};
