// SPDX-License-Identifier: GPL-2.0
/* Finds switches, settings, state and counters by name. */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "module.h"

struct cursor {
	size_t table;
	const struct value *value;
};

static const struct value *value_table(const struct sim *sim, size_t index)
{
	static const struct value *const core[] = {
		module_values, protocol_values, request_values, bus_values, fault_values,
		screen_values, pin_values, macro_values, quirk_values, replay_values,
	};

	return index < ARRAY_SIZE(core) ? core[index] :
	       sim->family->values[index - ARRAY_SIZE(core)];
}

static const struct value *value_next(const struct sim *sim, struct cursor *at)
{
	if (at->value)
		at->value++;
	while (!at->value || !at->value->name) {
		at->value = value_table(sim, at->table++);
		if (!at->value)
			break;
	}
	return at->value;
}

static int64_t *value_field(struct sim *sim, const struct value *value)
{
	return (int64_t *)((char *)sim + value->offset);
}

void values_init(struct sim *sim, enum sim_kind kind)
{
	for (struct cursor at = {}; value_next(sim, &at);)
		if (at.value->kind == kind && at.value->offset)
			*value_field(sim, at.value) = at.value->initial;
}

static bool name_matches(const struct sim *sim, const char *pattern, const char *name, int *pin)
{
	for (; *pattern; pattern++) {
		if (*pattern == '#' && isdigit((uint8_t)*name)) {
			char *end;
			long number = strtol(name, &end, 10);

			if (number < 1 || number > (long)sim->family->pins)
				return false;
			*pin = number - 1;
			name = end;
		} else if (*pattern != '#' &&
			   *pattern == (*name == '_' ? '-' : tolower((uint8_t)*name))) {
			name++;
		} else {
			return false;
		}
	}
	return !*name;
}

static const struct value *value_find(const struct sim *sim, const char *name, int *pin)
{
	for (struct cursor at = {}; value_next(sim, &at);)
		if (name_matches(sim, at.value->name, name, pin))
			return at.value;
	return NULL;
}

/* For a name such as "ran-YW". */
static const struct command_type *counted_command(const struct sim *sim, const char *name)
{
	const struct command_type *type;

	if (strncasecmp(name, "ran", 3) || (name[3] != '-' && name[3] != '_') || !name[4])
		return NULL;
	type = parser_find(sim, toupper((uint8_t)name[4]), toupper((uint8_t)name[5]));
	return type && !strcasecmp(type->name, name + 4) ? type : NULL;
}

int sim_lookup(struct sim *sim, const char *name, int64_t *result)
{
	const struct command_type *type = counted_command(sim, name);
	int pin = 0;
	const struct value *value = value_find(sim, name, &pin);

	if (value)
		*result = value->get ? value->get(sim, pin) : *value_field(sim, value);
	else if (type)
		*result = *parser_count(sim, type);
	else
		return -ENOENT;
	return 0;
}

int64_t sim_get(struct sim *sim, const char *name)
{
	int64_t result;

	if (sim_lookup(sim, name, &result)) {
		fprintf(stderr, "eadisp-sim: no value is named %s\n", name);
		abort();
	}
	return result;
}

int sim_set(struct sim *sim, const char *name, int64_t number)
{
	int pin = 0;
	const struct value *value = value_find(sim, name, &pin);

	if (!value)
		return counted_command(sim, name) ? -EPERM : -ENOENT;
	if (value->kind == SIM_STATE || value->kind == SIM_COUNTER)
		return -EPERM;
	if (number < value->min || number > most(value->max, 1))
		return -ERANGE;
	if (number && value->applies && !value->applies(sim))
		return -ENODEV;
	if (value->kind == SIM_QUIRK)
		quirk_set(sim, value - quirk_values, number);
	else if (value->set)
		value->set(sim, pin, number);
	else
		*value_field(sim, value) = number;

	/* A test that sets the speed or the address means the module to keep it. */
	if (value->offset >= FIELD(bus) && value->offset < FIELD(bus) + sizeof(sim->bus))
		memcpy((char *)&sim->flash + value->offset - FIELD(bus), &number, sizeof(number));
	sim->changes++;
	module_pump(sim);
	return 0;
}

const char *sim_value_name(const struct sim *sim, enum sim_kind kind, unsigned int index,
			   const char **help)
{
	for (struct cursor at = {}; value_next(sim, &at);) {
		if (at.value->kind != kind || (at.value->applies && !at.value->applies(sim)) ||
		    index--)
			continue;
		if (help)
			*help = at.value->help;
		return at.value->name;
	}
	return NULL;
}
