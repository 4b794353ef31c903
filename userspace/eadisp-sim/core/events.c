// SPDX-License-Identifier: GPL-2.0
/* Which macro of the flash a touch, an input, a key or a voltage starts. */
#include "module.h"

void events_reset(struct sim *sim)
{
	struct macros *m = &sim->macros;

	for (int i = 0; i < 16; i++)
		m->for_edge[i % 8][i / 8] = i + 1;
	for (size_t i = 0; i < sizeof(m->for_key); i++)
		m->for_key[i] = i;
	for (size_t i = 0; i < sizeof(m->for_voltage); i++)
		m->for_voltage[i] = i;
}

bool event_touch(struct sim *sim, enum sim_macro kind, uint8_t code)
{
	if (!macro_trigger(sim, kind, code))
		return false;
	process_stop_automatic(sim);
	return true;
}

bool event_port(struct sim *sim, uint8_t changed, uint8_t value)
{
	bool found = false;

	for (int pin = 0; pin < 8; pin++)
		if (changed & BIT(pin))
			found |= macro_trigger(sim, SIM_BIT_MACRO,
					       sim->macros.for_edge[pin][value >> pin & 1]);
	return macro_trigger(sim, SIM_PORT_MACRO, value) || found;
}

bool event_key(struct sim *sim, int key)
{
	return macro_trigger(sim, SIM_MATRIX_MACRO, sim->macros.for_key[key]);
}

static void assign_edge(struct sim *sim, const struct command *cmd)
{
	sim->macros.for_edge[cmd->arg[0] - 1][cmd->arg[1]] = cmd->arg[2];
}

static void assign_key(struct sim *sim, const struct command *cmd)
{
	sim->macros.for_key[cmd->arg[0]] = cmd->arg[1];
}

static void assign_voltage(struct sim *sim, const struct command *cmd)
{
	sim->macros.for_voltage[cmd->arg[0]] = cmd->arg[1];
}

const struct command_type event_commands[] = {
	COMMAND("YD", "1-8 0-1 b", assign_edge),
	COMMAND("YX", "0-65 b", assign_key),
	COMMAND("VM", "0-19 b", assign_voltage),
	{}
};
