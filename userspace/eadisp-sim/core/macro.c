// SPDX-License-Identifier: GPL-2.0
/*
 * The macros in the flash. A macro runs byte by byte in place of the receive
 * buffer, so the host's commands wait behind it and behind its pauses.
 */
#include <string.h>

#include "module.h"

#define LOOP_TURN	(20 * SIM_MS)
#define MAX_TRIGGERED	64

/* As ESC M and ESC M L name the kinds. */
static const char letters[] = "NTMPBXCV";

void sim_store_macro(struct sim *sim, enum sim_macro kind, uint8_t number, const void *commands,
		     size_t len)
{
	struct macro *macro = &sim->macros.stored[kind][number];

	macro->kind = kind;
	fifo_clear(&macro->commands);
	fifo_put(&macro->commands, commands, len);
}

static void loop_turned(struct sim *sim)
{
	sim->drain_clock = sim->now;
}

/* There are no conditions, so a call of a macro that is running is an endless loop. */
static void enter(struct sim *sim, const struct macro *macro, bool counted)
{
	struct macros *m = &sim->macros;
	int depth = 0;

	if (!macro->commands.len || macro->disabled)
		return;
	while (depth < m->depth && m->level[depth].macro != macro)
		depth++;
	if (depth == ARRAY_SIZE(m->level)) {
		violation(sim, "macros are nested more than %d deep", MACRO_LEVELS);
		return;
	}
	if (depth < m->depth)
		timer_start(sim, TIMER_LOOP, LOOP_TURN, loop_turned);
	m->level[depth] = (struct level){ macro, 0 };
	m->depth = depth + 1;
	m->runs += counted;
	m->runs_of[macro->kind] += counted;
}

bool macro_trigger(struct sim *sim, enum sim_macro kind, uint8_t number)
{
	struct macros *m = &sim->macros;

	if (!m->stored[kind][number].commands.len)
		return false;
	if (m->triggered.len < 2 * MAX_TRIGGERED)
		fifo_put(&m->triggered, (uint8_t[]){ kind, number }, 2);
	return true;
}

bool macro_step(struct sim *sim)
{
	struct macros *m = &sim->macros;
	struct level *level;
	uint8_t next[2];

	if (!m->depth) {
		if (sim->parser.state != PARSE_IDLE || !fifo_take(&m->triggered, next, 2))
			return false;
		enter(sim, &m->stored[next[0]][next[1]], true);
		return true;
	}
	level = &m->level[m->depth - 1];
	if (level->at < level->macro->commands.len) {
		parser_feed(sim, &m->parser, fifo_data(&level->macro->commands)[level->at++]);
	} else {
		m->parser.state = PARSE_IDLE;
		m->depth--;
	}
	return true;
}

void macro_abort(struct sim *sim)
{
	struct macros *m = &sim->macros;

	if (m->depth)
		module_end_pause(sim);
	timer_stop(sim, TIMER_LOOP);
	fifo_clear(&m->triggered);
	m->parser.state = PARSE_IDLE;
	m->depth = 0;
}

void macro_reset(struct sim *sim, enum start start)
{
	struct macros *m = &sim->macros;

	macro_abort(sim);
	process_stop_all(sim);
	m->parser.origin = FROM_MACRO;
	for (int i = 0; i < SIM_MACRO_KINDS * 256; i++)
		m->stored[i / 256][i % 256].disabled = false;
	if (!sim->power || start == START_WITHOUT_MACRO)
		return;
	if (start != START_RESET_LINE || !macro_trigger(sim, SIM_RESET_MACRO, 0))
		macro_trigger(sim, SIM_BOOT_MACRO, 0);
}

void macro_free(struct sim *sim)
{
	for (int i = 0; i < SIM_MACRO_KINDS * 256; i++)
		fifo_free(&sim->macros.stored[i / 256][i % 256].commands);
	fifo_free(&sim->macros.parser.cmd.data);
	fifo_free(&sim->macros.triggered);
}

void sim_run_boot_macro(struct sim *sim)
{
	enter(sim, &sim->macros.stored[SIM_BOOT_MACRO][0], false);
	module_pump(sim);
}

void sim_resume(struct sim *sim, bool macros)
{
	module_end_pause(sim);
	if (macros) {
		macro_abort(sim);
		sim->quirks.looping = false;
	}
	module_pump(sim);
}

static void call(struct sim *sim, const struct command *cmd)
{
	enum sim_macro kind = strchr(letters, cmd->type->name[1]) - letters;

	enter(sim, &sim->macros.stored[kind][cmd->arg[0]], true);
}

static void disable_or_enable(struct sim *sim, const struct command *cmd)
{
	for (int kind = 0; letters[kind]; kind++) {
		if (cmd->arg[0] != letters[kind] && cmd->arg[0] != 'A')
			continue;
		for (int number = cmd->arg[1]; number <= cmd->arg[2]; number++)
			sim->macros.stored[kind][number].disabled = cmd->type->name[1] == 'L';
	}
}

static void wait(struct sim *sim, const struct command *cmd)
{
	if (cmd->arg[0])
		module_pause(sim, sim->endless_pauses ? SIM_NEVER : cmd->arg[0] * SIM_S / 10);
}

const struct command_type macro_commands[] = {
	COMMAND("MN", "b", call),
	COMMAND("MT", "b", call),
	COMMAND("MM", "b", call),
	COMMAND("MP", "b", call),
	COMMAND("MB", "b", call),
	COMMAND("MX", "b", call),
	COMMAND("MC", "b", call),
	COMMAND("MV", "b", call),
	COMMAND("ML", "b b b", disable_or_enable),
	COMMAND("MU", "b b b", disable_or_enable),
	COMMAND("X", "b", wait),
	{}
};

static int64_t get_busy(struct sim *sim, int pin __always_unused)
{
	return module_busy(sim);
}

#define RUNS(label, kind) \
	VALUE("macros-run-" label, COUNTER, "of that kind", FIELD(macros.runs_of[kind]))

const struct value macro_values[] = {
	VALUE("endless-pauses", SETTING, "ESC X lasts until something ends it",
	      FIELD(endless_pauses)),
	VALUE("busy", STATE, "it is in a pause or a macro", .get = get_busy),
	VALUE("macros-run", COUNTER, "macros of the flash that have begun", FIELD(macros.runs)),
	RUNS("normal", SIM_NORMAL_MACRO),
	RUNS("touch", SIM_TOUCH_MACRO),
	RUNS("menu", SIM_MENU_MACRO),
	RUNS("port", SIM_PORT_MACRO),
	RUNS("bit", SIM_BIT_MACRO),
	RUNS("matrix", SIM_MATRIX_MACRO),
	RUNS("process", SIM_PROCESS_MACRO),
	RUNS("analog", SIM_ANALOG_MACRO),
	RUNS("boot", SIM_BOOT_MACRO),
	RUNS("reset", SIM_RESET_MACRO),
	{}
};
