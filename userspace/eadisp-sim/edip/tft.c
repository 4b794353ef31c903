// SPDX-License-Identifier: GPL-2.0
/* An eDIPTFT as a whole: its terminal window, backlight, touch adjustment and demo. */
#include <stdio.h>
#include <string.h>

#include "edip.h"

#define FULL_BRIGHTNESS		100
#define CALIBRATION_POINTS	2

/* It leaves set whatever a careless host would trip over, but moves no pin. */
static const char *const demo_macros[] = {
	"#MN3,#MN4,#MD1,2,1,2,1,",
	"#GD0,0,200,100,#FP1,9,200,90,",
	"#RI10,50,140,170,#UT1,",
	"#DO1,#FP8,250,40,0,#FD3,4,#FT7,2,demo#AT0,0,99,99,1,2,CKey\r#AA0,#YH30,",
	"#UZ2,3,#UW1,#UX1,#UT3,#UR#FU0,0,#FG0,0,#GZ3,2,#GM4,#YI1,#YA0,#TW1,3,3,9,4,",
};

static const enum sim_macro demo_kinds[ARRAY_SIZE(demo_macros)] = {
	SIM_BOOT_MACRO, SIM_PROCESS_MACRO, SIM_PROCESS_MACRO, SIM_NORMAL_MACRO, SIM_NORMAL_MACRO
};

static void orient(struct sim *sim, const struct command *cmd __always_unused)
{
	terminal_reset(sim);
}

static void define_window(struct sim *sim, const struct command *cmd)
{
	int height = cmd->arg[0] * CELL, column = cmd->arg[1] - 1, row = cmd->arg[2] - 1;
	struct rect whole = screen_whole(sim);

	if ((column + cmd->arg[3]) * CELL > whole.x2 + 1 ||
	    (row + cmd->arg[4]) * height > whole.y2 + 1) {
		violation(sim, "%s: the window is not on the panel", sim->cause);
		return;
	}
	terminal_window(sim, CELL, height, column, row);
	sim->terminal.columns = cmd->arg[3];
	sim->terminal.rows = cmd->arg[4];
}

static void print_interface(struct sim *sim, const struct command *cmd __always_unused)
{
	char text[64];

	snprintf(text, sizeof(text), "RS232,%jd baud,ADR: $%02jX", sim->bus.baud, sim->bus.address);
	if (protocol_clocked(sim))
		strcpy(text, sim->link->interface == SIM_ON_SPI ? "SPI" : "I2C");
	terminal_print(sim, text);
}

static void backlight(struct sim *sim, const struct command *cmd)
{
	struct tft *tft = to_tft(sim);

	switch (cmd->type->name[1]) {
	case 'N':
		tft->brightness += tft->brightness < FULL_BRIGHTNESS;
		break;
	case 'P':
		tft->brightness -= tft->brightness > 0;
		break;
	case '@':
		tft->saved_brightness = tft->brightness;
		sim->flash_writes++;
		break;
	default:
		module_light(sim, cmd->arg[0]);
	}
}

/* The instructions and the two points take the place of the picture. */
static void calibrate(struct sim *sim, const struct command *cmd __always_unused)
{
	if (sim->touch.absent)
		return;
	to_tft(sim)->calibrating = CALIBRATION_POINTS;
	shape_fill(sim, &pen_clear, screen_whole(sim));
	shape_frame(sim, &pen_fill, (struct rect){ 0, 0, CELL, CELL });
	if (to_tft(sim)->calibration_blocks)
		module_pause(sim, SIM_NEVER);
}

static bool calibration_touch(struct sim *sim, enum sim_touch action, int x __always_unused,
			      int y __always_unused)
{
	struct tft *tft = to_tft(sim);

	if (!tft->calibrating)
		return false;
	if (action == SIM_TOUCH_UP && !--tft->calibrating) {
		sim->flash_writes++;
		shape_fill(sim, &pen_clear, screen_whole(sim));
		sim_resume(sim, false);
	}
	return true;
}

static const struct command_type tft_commands[] = {
	COMMAND("DO", "0-3", orient, .store = FIELD(screen.orientation)),
	COMMAND("TW", "1-2 1-255 1-255 1-255 1-255", define_window),
	COMMAND("TQ", "", print_interface),
	COMMAND("YH", "0-100", .store = TFT(brightness)),
	COMMAND("YN", "", backlight),
	COMMAND("YP", "", backlight),
	COMMAND("YL", "b", backlight),
	COMMAND("Y@", "", backlight),
	COMMAND("YZ", "0-31", .store = TFT(fade_time)),
	COMMAND("YB", "1-20"),
	COMMAND("Y+", "1-4"),
	COMMAND("ST", "b"),
	COMMAND("A@", "", calibrate),
	COMMAND("MK", "0-15"),
	COMMAND("MW", ""),
	COMMAND("MR", ""),
	{}
};

static void set_demo(struct sim *sim, int pin __always_unused, int64_t on)
{
	to_tft(sim)->demo = on;
	for (size_t i = 0; i < ARRAY_SIZE(demo_macros); i++)
		sim_store_macro(sim, demo_kinds[i], i, demo_macros[i],
				on ? strlen(demo_macros[i]) : 0);
	sim_run_boot_macro(sim);
}

static const struct value tft_values[] = {
	VALUE("calibration-blocks", SWITCH, "commands wait until the touch adjustment is over",
	      TFT(calibration_blocks)),
	VALUE("demo", SETTING, "a demo runs from flash, now and after each restart", TFT(demo),
	      .set = set_demo),
	VALUE("saved-brightness", SETTING, "after a restart", TFT(saved_brightness),
	      FULL_BRIGHTNESS, FULL_BRIGHTNESS),
	VALUE("brightness", STATE, "in per cent; it does not fade", TFT(brightness)),
	VALUE("fade-time", STATE, "set by ESC Y Z", TFT(fade_time), 5),
	VALUE("calibrating", STATE, "points that remain to be touched", TFT(calibrating)),
	{}
};

static void tft_started(struct sim *sim)
{
	sim->protocol.reply_size = 128;
	to_tft(sim)->brightness = to_tft(sim)->saved_brightness;
	tft_colours_reset(sim);
	tft_io_started(sim);
}

static void tft32_started(struct sim *sim)
{
	tft_started(sim);
	to_tft(sim)->font = 5;
}

static const struct command_type *const commands[] = {
	tft_colour_commands, tft_draw_commands, tft_image_commands, tft_io_commands,
	tft_widget_commands, tft_commands, edip_commands, identity_commands, terminal_commands,
	touch_commands, macro_commands, process_commands, event_commands, analog_commands, NULL
};

static const struct value *const values[] = {
	tft_values, tft_colour_values, tft_draw_values, tft_image_values, tft_hardcopy_values,
	tft_io_values, edip_values, identity_values, terminal_values, touch_values, process_values,
	NULL
};

#define EDIPTFT							\
	.size = sizeof(struct tft),				\
	.commands = commands,					\
	.values = values,					\
	.coordinate_bytes = 2,					\
	.colour = true,						\
	.terminal = { .draws = true, .height = 2 * CELL },	\
	.max_packet = 255,					\
	.pins = 8,						\
	EDIP_LINK(200000),					\
	.inputs_changed = tft_inputs_changed,			\
	.touch = calibration_touch

const struct family ediptft43_family = {
	EDIPTFT,
	.lacks = "AM MM",
	.firmware = 17,
	.added = (const struct addition[]){
		{ 11, "YD VM YX", "" },
		{ 12, "ZB", "" },
		{ 14, "YE IP IA IN IS ID IF IZ IY IW IX FI V+ Y+ A+", "" },
		{ 15, "GS GX GY ST UR", "" },
		{}
	},
	.touch_areas = TOUCH_AREAS,
	.started = tft_started,
};

const struct family ediptft32_family = {
	EDIPTFT,
	.lacks = "AM MM DO",
	.firmware = 12,
	.added = (const struct addition[]){ { 12, "GS GX GY ST UR", "" }, {} },
	.started = tft32_started,
};

/* The other sizes have what those two manuals agree on. */
const struct family ediptft_family = {
	EDIPTFT,
	.lacks = "AM MM DO",
	.firmware = 17,
	.added = (const struct addition[]){ { 15, "GS GX GY ST UR", "" }, {} },
	.started = tft_started,
};
