// SPDX-License-Identifier: GPL-2.0
/*
 * The scan of the two analog inputs. A comparison starts its macro when it comes to
 * hold, and so does each that holds at the first conversion.
 */
#include <stdlib.h>
#include <string.h>

#include "module.h"

#define SLOW_CONVERSION	(100 * SIM_MS)
#define LIMIT_STEP	20	/* millivolts */

enum {
	CHANGES, FALLS, RISES, BELOW_LOWER, ABOVE_LOWER, BELOW_UPPER, ABOVE_UPPER, OUTSIDE, INSIDE,
	BELOW_OTHER
};

static bool converts(const struct sim *sim)
{
	return sim->power && sim->analog.scan && !sim->timer[TIMER_CONVERSION].fire;
}

int analog_read(const struct sim *sim, int channel)
{
	return converts(sim) ? sim->analog.input[channel - 1] : 0;
}

static unsigned int comparisons(const struct channel *c, int now, int other)
{
	bool outside = now < c->lower || now > c->upper;

	return (now < c->lower) << BELOW_LOWER | (now > c->lower) << ABOVE_LOWER |
	       (now < c->upper) << BELOW_UPPER | (now > c->upper) << ABOVE_UPPER |
	       BIT(outside ? OUTSIDE : INSIDE) | (now < other) << BELOW_OTHER;
}

static void convert(struct sim *sim)
{
	for (int i = 0; i < 2 && converts(sim); i++) {
		struct channel *c = &sim->analog.channel[i];
		int now = sim->analog.input[i];
		unsigned int holds = comparisons(c, now, sim->analog.input[!i]);
		unsigned int events = holds & ~c->holds;

		c->holds = holds;
		if (abs(now - c->last) > c->hysteresis) {
			events |= BIT(CHANGES) | BIT(now < c->last ? FALLS : RISES);
			c->last = now;
		}
		for (int event = 0; event < ANALOG_EVENTS; event++)
			if (events & BIT(event))
				macro_trigger(sim, SIM_ANALOG_MACRO,
					      sim->macros.for_voltage[i * ANALOG_EVENTS + event]);
	}
}

void analog_set_1(struct sim *sim, int pin __always_unused, int64_t millivolts)
{
	sim->analog.input[0] = millivolts;
	convert(sim);
}

void analog_set_2(struct sim *sim, int pin __always_unused, int64_t millivolts)
{
	sim->analog.input[1] = millivolts;
	convert(sim);
}

void analog_reset(struct sim *sim)
{
	memset(sim->analog.channel, 0, sizeof(sim->analog.channel));
}

static void switch_scan(struct sim *sim, const struct command *cmd)
{
	struct analog *analog = &sim->analog;
	bool begins = cmd->arg[0] && !analog->scan;

	analog->scan = cmd->arg[0];
	if (!begins)
		return;
	analog->channel[0].holds = 0;
	analog->channel[1].holds = 0;
	if (quirk_acts(sim, QUIRK_SLOW_CONVERSION))
		timer_start(sim, TIMER_CONVERSION, SLOW_CONVERSION, convert);
	convert(sim);
}

static void set_limits(struct sim *sim, const struct command *cmd)
{
	struct channel *c = &sim->analog.channel[cmd->arg[0] - 1];

	c->lower = cmd->arg[1] * LIMIT_STEP;
	c->upper = cmd->arg[2] * LIMIT_STEP;
	c->hysteresis = cmd->arg[3];
	convert(sim);
}

const struct command_type analog_commands[] = {
	COMMAND("VA", "0-1", switch_scan),
	COMMAND("VK", "1-2 b b b", set_limits),
	{}
};
