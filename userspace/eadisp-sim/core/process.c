// SPDX-License-Identifier: GPL-2.0
/*
 * The processes, which call macros by the clock. Process 0 is the automatic
 * macro, which ends as soon as the host sends a command.
 */
#include "module.h"

enum { ONCE = 1, CYCLIC, PING_PONG };

/* Only some families keep a kind of macro for their processes. */
static enum sim_macro process_kind(const struct sim *sim)
{
	return parser_find(sim, 'M', 'C') ? SIM_PROCESS_MACRO : SIM_NORMAL_MACRO;
}

static void process_tick(struct sim *sim);

static void process_schedule(struct sim *sim, int id)
{
	struct process *process = &sim->macros.process[id];

	timer_stop(sim, TIMER_PROCESS + id);
	if (process->interval && (!id || sim->macros.running))
		timer_start(sim, TIMER_PROCESS + id, process->interval, process_tick);
}

static void process_step(struct process *process)
{
	int next = process->next + process->step;

	if (next >= least(process->first, process->last) &&
	    next <= most(process->first, process->last)) {
		process->next = next;
	} else if (process->type == ONCE) {
		process->interval = 0;
	} else if (process->type == CYCLIC) {
		process->next = process->first;
	} else if (process->first != process->last) {
		process->step = -process->step;
		process->next += process->step;
	}
}

/* The process whose timer has just fired is the live one without a timer. */
static void process_tick(struct sim *sim)
{
	for (int id = 0; id <= MACRO_PROCESSES; id++) {
		struct process *process = &sim->macros.process[id];
		int number = process->next;
		/* It cannot cut into a command of the host, a pause or another macro. */
		bool runs = sim->parser.state == PARSE_IDLE && !module_busy(sim);

		if (sim->timer[TIMER_PROCESS + id].fire || !process->interval ||
		    (id && !sim->macros.running))
			continue;
		if (runs)
			process_step(process);
		process_schedule(sim, id);
		if (runs)
			macro_trigger(sim, id ? process_kind(sim) : SIM_NORMAL_MACRO, number);
	}
}

static void process_start(struct sim *sim, int id, int type, int first, int last, int tenths)
{
	sim->macros.process[id] = (struct process){
		.type = type,
		.first = first,
		.last = last,
		.next = first,
		.step = first <= last ? 1 : -1,
		.interval = tenths * SIM_S / 10,
	};
	process_schedule(sim, id);
}

void process_stop_automatic(struct sim *sim)
{
	process_start(sim, 0, ONCE, 0, 0, 0);
}

void process_stop_all(struct sim *sim)
{
	for (int id = 0; id <= MACRO_PROCESSES; id++)
		process_start(sim, id, ONCE, 0, 0, 0);
}

static void call_later(struct sim *sim, const struct command *cmd)
{
	process_start(sim, 0, ONCE, cmd->arg[0], cmd->arg[0], most(cmd->arg[1], 1));
}

static void call_series(struct sim *sim, const struct command *cmd)
{
	char letter = cmd->type->name[1];

	process_start(sim, 0, letter == 'E' ? ONCE : letter == 'A' ? CYCLIC : PING_PONG,
		      cmd->arg[0], cmd->arg[1], most(cmd->arg[2], 1));
}

static void define_process(struct sim *sim, const struct command *cmd)
{
	process_start(sim, cmd->arg[0], cmd->arg[1], cmd->arg[2], cmd->arg[3], cmd->arg[4]);
}

static void set_interval(struct sim *sim, const struct command *cmd)
{
	sim->macros.process[cmd->arg[0]].interval = cmd->arg[1] * SIM_S / 10;
	process_schedule(sim, cmd->arg[0]);
}

static void stop_or_restart(struct sim *sim, const struct command *cmd __always_unused)
{
	for (int id = 1; id <= MACRO_PROCESSES; id++)
		process_schedule(sim, id);
}

const struct command_type process_commands[] = {
	COMMAND("MG", "b b", call_later),
	COMMAND("ME", "b b b", call_series),
	COMMAND("MA", "b b b", call_series),
	COMMAND("MJ", "b b b", call_series),
	COMMAND("MD", "1-4 1-3 b b b", define_process),
	COMMAND("MZ", "1-4 b", set_interval),
	COMMAND("MS", "0-1", stop_or_restart, .store = FIELD(macros.running)),
	{}
};

const struct value process_values[] = {
	VALUE("processes-on", STATE, "macro processes may run", FIELD(macros.running), 1),
	{}
};
