// SPDX-License-Identifier: GPL-2.0
/*
 * Normal macros, and the processes that call them. Process 0 is the automatic
 * macro, which ends as soon as the host sends a command.
 */
#include "module.h"

#define MAX_DEPTH	7

enum { ONCE = 1, CYCLIC, PING_PONG };

void sim_store_macro(struct sim *sim, unsigned int number, const void *commands, size_t len)
{
	fifo_clear(&sim->macros.stored[number]);
	fifo_put(&sim->macros.stored[number], commands, len);
}

void macro_run(struct sim *sim, unsigned int number)
{
	const struct fifo *macro = &sim->macros.stored[number];

	if (sim->macros.depth == MAX_DEPTH) {
		violation(sim, "macros are nested more than %d deep", MAX_DEPTH);
		return;
	}
	sim->macros.depth++;
	parser_run(sim, fifo_data(macro), macro->len);
	sim->macros.depth--;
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
		/* It cannot cut into a command of the host. */
		bool runs = sim->parser.state == PARSE_IDLE;

		if (sim->timer[TIMER_PROCESS + id].fire || !process->interval ||
		    (id && !sim->macros.running))
			continue;
		if (runs)
			process_step(process);
		process_schedule(sim, id);
		if (runs)
			macro_run(sim, number);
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

void macro_stop_automatic(struct sim *sim)
{
	process_start(sim, 0, ONCE, 0, 0, 0);
}

void macro_stop_all(struct sim *sim)
{
	for (int id = 0; id <= MACRO_PROCESSES; id++)
		process_start(sim, id, ONCE, 0, 0, 0);
}

static void call(struct sim *sim, const struct command *cmd)
{
	macro_run(sim, cmd->arg[0]);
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

static void wait_over(struct sim *sim)
{
	sim->drain_clock = sim->now;
	module_pump(sim);
}

static void wait(struct sim *sim, const struct command *cmd)
{
	if (cmd->arg[0])
		timer_start(sim, TIMER_WAIT, cmd->arg[0] * SIM_S / 10, wait_over);
}

/* Only normal macros can be stored, so a call of any other kind finds none. */
const struct command_type macro_commands[] = {
	COMMAND("MN", "b", call),
	COMMAND("MT", "b"),
	COMMAND("MM", "b"),
	COMMAND("MP", "b"),
	COMMAND("MB", "b"),
	COMMAND("MV", "0-19"),
	COMMAND("MG", "b b", call_later),
	COMMAND("ME", "b b b", call_series),
	COMMAND("MA", "b b b", call_series),
	COMMAND("MJ", "b b b", call_series),
	COMMAND("MD", "1-4 1-3 b b b", define_process),
	COMMAND("MZ", "1-4 b", set_interval),
	COMMAND("MS", "0-1", stop_or_restart, .store = FIELD(macros.running)),
	COMMAND("X", "b", wait),
	{}
};

const struct value macro_values[] = {
	VALUE("processes-on", STATE, "macro processes may run", FIELD(macros.running), 1),
	{}
};
