// SPDX-License-Identifier: GPL-2.0
/* Who a PLUG says it is, its bus settings, and the demo in its flash. */
#include <stdio.h>
#include <string.h>

#include "plug.h"

#define PROJECT		"init / delivery state"
#define VERSION_SIZE	32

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

static const char *version(struct sim *sim, char *text)
{
	/* The short form lacks the blank, and the letter for the size. */
	bool brief = to_plug(sim)->short_version;

	snprintf(text, VERSION_SIZE, "%s%s V1.%d T%c", brief ? "EAPLUG" : "EA ",
		 sim->model->product + (brief ? strlen("PLUGL") : 0), firmware_minor(sim),
		 sim->touch.absent ? '-' : '+');
	return text;
}

static void send_version(struct sim *sim, const struct command *cmd __always_unused)
{
	char text[255];

	if (to_plug(sim)->lie_version) {
		for (size_t i = 0; i < sizeof(text); i++)
			text[i] = fault_random(sim, 256);
		module_reply(sim, 'V', text, sizeof(text));
	} else {
		module_reply(sim, 'V', text, strlen(version(sim, text)));
	}
}

static void send_project(struct sim *sim, const struct command *cmd __always_unused)
{
	module_reply(sim, 'J', PROJECT, strlen(PROJECT));
}

static void send_info(struct sim *sim, const struct command *cmd __always_unused)
{
	const struct plug *plug = to_plug(sim);
	bool turned = plug->info_rotates && sim->screen.orientation & 1;
	int width = turned ? sim->screen.height : sim->screen.width;
	int height = turned ? sim->screen.width : sim->screen.height;
	char touch = sim->touch.absent ? '-' : '+';
	uint8_t info[21] = {
		width, width >> 8, height, height >> 8,
		0x10 | firmware_minor(sim), 'A', touch, touch,
		0x5a, 0xc3, 0x5a, 0xc3,		/* the ROM's checksum, found and expected */
		64, 0,				/* kilobytes of flash */
		0x3c, 0xa5, 0x3c, 0xa5,		/* the flash's checksum */
		0x80, 0, 0,			/* bytes of it in use */
	};

	if (plug->lie_huge_size || plug->lie_zero_size)
		memset(info, plug->lie_huge_size ? 0xff : 0, 4);
	module_reply(sim, 'I', info, sizeof(info));
}

static size_t counted_payload(const struct command *cmd)
{
	return least(cmd->arg[0], 255);
}

static void send_bytes(struct sim *sim, const struct command *cmd)
{
	module_send(sim, fifo_data(&cmd->data), cmd->data.len);
}

static void print_info(struct sim *sim, const struct command *cmd)
{
	char letter = cmd->type->name[1], text[VERSION_SIZE];

	if (letter == 'I') {
		sim->terminal.on = true;
		terminal_reset(sim);
	}
	if (letter != 'J')
		terminal_print(sim, version(sim, text));
	if (letter == 'I')
		terminal_print(sim, "\r\n");
	if (letter != 'V')
		terminal_print(sim, PROJECT);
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

static const struct command_type plug_commands[] = {
	COMMAND("SB", "1-255 *", send_bytes, ASKS, .payload = counted_payload),
	COMMAND("SV", "", send_version, ASKS),
	COMMAND("SJ", "", send_project, ASKS),
	COMMAND("SI", "", send_info, ASKS),
	COMMAND("TV", "", print_info),
	COMMAND("TJ", "", print_info),
	COMMAND("TI", "", print_info),
	COMMAND("+R", "l2400,4800,9600,19200,38400,57600,115200 b 0-1", set_bus),
	COMMAND("+S", "0-3 0-1 0-1", set_bus),
	COMMAND("+I", "b 0-1", set_bus),
	{}
};

static void set_demo(struct sim *sim, int pin __always_unused, int64_t on)
{
	to_plug(sim)->demo = on;
	sim_store_macro(sim, SIM_BOOT_MACRO, demo_boot, on ? strlen(demo_boot) : 0);
	for (size_t i = 0; i < ARRAY_SIZE(demo_macros); i++)
		sim_store_macro(sim, i + 1, demo_macros[i], on ? strlen(demo_macros[i]) : 0);
	macro_run(sim, SIM_BOOT_MACRO);
}

static const struct value plug_values[] = {
	VALUE("short-version", SWITCH, "it calls itself EAPLUG128-6", PLUG(short_version)),
	VALUE("info-rotates", SWITCH, "ESC S I tells the size in the present orientation",
	      PLUG(info_rotates)),
	VALUE("lie-huge-size", LIE, "it claims 65535 by 65535 pixels", PLUG(lie_huge_size)),
	VALUE("lie-zero-size", LIE, "it claims no pixels", PLUG(lie_zero_size)),
	VALUE("lie-version", LIE, "its version is 255 random bytes", PLUG(lie_version)),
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
	to_plug(sim)->analog_scan = false;
}

const struct family plug_family = {
	.size = sizeof(struct plug),
	.commands = (const struct command_type *const[]){
		plug_draw_commands, plug_io_commands, plug_display_commands, plug_commands,
		terminal_commands, touch_commands, widget_commands, macro_commands, NULL
	},
	.values = (const struct value *const[]){
		plug_values, plug_display_values, plug_draw_values, plug_io_values,
		terminal_values, touch_values, macro_values, NULL
	},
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
	.stop_scans = plug_stop_scans,
	.inputs_changed = plug_inputs_changed,
	.activity = plug_activity,
};
