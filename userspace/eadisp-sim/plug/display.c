// SPDX-License-Identifier: GPL-2.0
/* What concerns a PLUG's whole display: on and off, brightness, screensaver. */
#include "plug.h"

#define MAX_BRIGHTNESS	150

enum { SAVER_OFF, SAVER_DIMS, SAVER_COVERS, SAVER_INVERTS };

static void saver_next(struct sim *sim);

static void saver_enter(struct sim *sim, int stage)
{
	struct plug *plug = to_plug(sim);
	int64_t mode = plug->saver[0], seconds = 0;

	plug->saver_stage = stage;
	sim->screen.saver_covers = mode == SAVER_COVERS && stage;
	sim->screen.saver_inverts = mode == SAVER_INVERTS && stage & 1;
	if (mode == SAVER_DIMS && stage < 2)
		seconds = plug->dim[2 * stage];
	else if (mode == SAVER_COVERS && !stage)
		seconds = plug->cover[1];
	else if (mode == SAVER_INVERTS)
		seconds = plug->invert[!!stage];
	timer_stop(sim, TIMER_SAVER);
	if (seconds)
		timer_start(sim, TIMER_SAVER, seconds * SIM_S, saver_next);
}

static void saver_next(struct sim *sim)
{
	saver_enter(sim, to_plug(sim)->saver_stage + 1);
}

static void saver_restart(struct sim *sim, const struct command *cmd __always_unused)
{
	saver_enter(sim, 0);
}

static void saver_trigger(struct sim *sim, const struct command *cmd)
{
	saver_enter(sim, !cmd->arg[0] && to_plug(sim)->saver[0] != SAVER_OFF);
}

void plug_activity(struct sim *sim, bool touch)
{
	static const int retrigger[] = {
		[SIM_ON_USB] = BIT(1), [SIM_ON_SERIAL] = BIT(2),
		[SIM_ON_SPI] = BIT(3), [SIM_ON_I2C] = BIT(4),
	};
	struct plug *plug = to_plug(sim);

	if (!(plug->saver[1] & (touch ? BIT(0) : retrigger[sim->link->interface])))
		return;
	sim->changes += plug->saver_stage > 0;
	saver_enter(sim, 0);
}

static void orient(struct sim *sim, const struct command *cmd)
{
	bool turned = (sim->screen.orientation ^ cmd->arg[0]) & 1;

	sim->screen.orientation = cmd->arg[0];
	if (turned)
		terminal_reset(sim);
}

static void on_or_off(struct sim *sim, const struct command *cmd)
{
	sim->screen.on = cmd->type->name[1] == 'E';
}

static void clipboard_or_normal(struct sim *sim, const struct command *cmd)
{
	sim->screen.show_clipboard = cmd->type->name[1] == 'C';
}

static void save_brightness(struct sim *sim, const struct command *cmd __always_unused)
{
	to_plug(sim)->saved_brightness = to_plug(sim)->brightness;
	sim->flash_writes++;
}

static void step_brightness(struct sim *sim, const struct command *cmd)
{
	int64_t wanted = to_plug(sim)->brightness + (cmd->type->name[1] == 'N' ? 1 : -1);

	to_plug(sim)->brightness = least(most(wanted, 0), MAX_BRIGHTNESS);
}

static void switch_light(struct sim *sim, const struct command *cmd)
{
	module_light(sim, cmd->arg[0]);
}

const struct command_type plug_display_commands[] = {
	COMMAND("DO", "0-3", orient),
	/* What this resets is not stated, so a host can rely on nothing. */
	COMMAND("DR", ""),
	/* Only the chapter on blinking names this one. */
	COMMAND("DG", "0"),
	COMMAND("DA", "", on_or_off),
	COMMAND("DE", "", on_or_off),
	COMMAND("DC", "", clipboard_or_normal),
	COMMAND("DN", "", clipboard_or_normal),
	COMMAND("DZ", "0-3 0-31", saver_restart, .store = PLUG(saver)),
	COMMAND("DW", "w 0-150 w 0-150", saver_restart, .store = PLUG(dim)),
	COMMAND("DX", "b w", saver_restart, .store = PLUG(cover)),
	COMMAND("DV", "w w", saver_restart, .store = PLUG(invert)),
	COMMAND("DY", "0-1", saver_trigger),
	COMMAND("Y@", "", save_brightness),
	COMMAND("YH", "0-150", .store = PLUG(brightness)),
	COMMAND("YN", "", step_brightness),
	COMMAND("YP", "", step_brightness),
	COMMAND("YL", "b", switch_light),
	COMMAND("YB", "1-32"),
	{}
};

static int64_t get_brightness(struct sim *sim, int pin __always_unused)
{
	return to_plug(sim)->brightness;
}

static int64_t get_luminance(struct sim *sim, int pin __always_unused)
{
	const struct plug *plug = to_plug(sim);
	int64_t full = plug->brightness;

	if (plug->saver[0] != SAVER_DIMS || !plug->saver_stage)
		return full;
	if (plug->saver_stage == 2 && quirk_acts(sim, QUIRK_DIM_COMPOUNDS))
		full = full * plug->dim[1] / 100;
	return full * plug->dim[2 * plug->saver_stage - 1] / 100;
}

const struct value plug_display_values[] = {
	VALUE("saved-brightness", SETTING, "after a restart", PLUG(saved_brightness), 100,
	      MAX_BRIGHTNESS),
	VALUE("brightness", STATE, "in per cent", .get = get_brightness),
	VALUE("luminance", STATE, "the same, as the screensaver dims it", .get = get_luminance),
	VALUE("saver-mode", STATE, "set by ESC D Z", PLUG(saver[0])),
	VALUE("saver-mask", STATE, "what wakes it", PLUG(saver[1])),
	VALUE("saver-stage", STATE, "0 while awake", PLUG(saver_stage)),
	VALUE("dim-time1", STATE, "set by ESC D W, in seconds", PLUG(dim[0])),
	VALUE("dim-level1", STATE, "in per cent of the brightness", PLUG(dim[1])),
	VALUE("dim-time2", STATE, "seconds more until the second level", PLUG(dim[2])),
	VALUE("dim-level2", STATE, "in per cent of the brightness", PLUG(dim[3])),
	VALUE("cover-time", STATE, "set by ESC D X, in seconds", PLUG(cover[1])),
	VALUE("invert-time1", STATE, "set by ESC D V, in seconds", PLUG(invert[0])),
	VALUE("invert-time2", STATE, "seconds between inversions", PLUG(invert[1])),
	{}
};
