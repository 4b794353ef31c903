// SPDX-License-Identifier: GPL-2.0
/* The pins, and the record of every change in what the module drives. */
#include "module.h"

static char pin_drive(const struct sim *sim, unsigned int pin)
{
	int64_t inverted = sim->quirks.on[QUIRK_IO_INVERTED] ? sim->family->open_drain : 0;

	if (sim->pins.pwm & BIT(pin))
		return 'p';
	if (!(sim->pins.outputs & BIT(pin)))
		return 'z';
	if (!((sim->pins.latch ^ inverted) & BIT(pin)))
		return '0';
	return sim->family->open_drain & BIT(pin) ? 'z' : '1';
}

void pins_update(struct sim *sim)
{
	for (unsigned int pin = 0; pin < sim->family->pins; pin++) {
		char from = sim->pins.drive[pin], to = pin_drive(sim, pin);

		if (from == to)
			continue;
		sim->pins.drive[pin] = to;
		sim->pins.pin_changes[pin]++;
		sim->pins.changes++;
		log_printf(sim, SIM_LOG_PINS, "IO%u %c>%c by %s", pin + 1, from, to, sim->cause);
	}
}

void pins_write(struct sim *sim, int pin, int64_t value, int64_t latching)
{
	if (pin >= (int)sim->family->pins || (pin >= 0 && value > 2)) {
		violation(sim, "%s: an argument is out of range", sim->cause);
		return;
	}
	if (pin >= 0) {
		latching &= BIT(pin);
		value = value == 2 ? ~sim->pins.latch : -value;
	}
	sim->pins.latch = (sim->pins.latch & ~latching) | (value & latching);
	pins_update(sim);
}

void pins_note(struct sim *sim, const char *output, int64_t from, int64_t to)
{
	if (from == to)
		return;
	sim->pins.changes++;
	log_printf(sim, SIM_LOG_PINS, "%s %jd>%jd by %s", output, from, to,
		   sim->cause);
}

static int64_t driven(const struct sim *sim, char drive)
{
	int64_t mask = 0;

	for (unsigned int pin = 0; pin < sim->family->pins; pin++)
		if (sim->pins.drive[pin] == drive)
			mask |= BIT(pin);
	return mask;
}

/* A pin that carries PWM counts as low. */
int64_t pins_levels(const struct sim *sim)
{
	return driven(sim, '1') | (driven(sim, 'z') & sim->pins.inputs);
}

static void set_inputs(struct sim *sim, int pin __always_unused, int64_t levels)
{
	sim->pins.inputs = levels & (BIT(sim->family->pins) - 1);
	if (sim->power && sim->family->inputs_changed)
		sim->family->inputs_changed(sim);
}

static void set_input(struct sim *sim, int pin, int64_t level)
{
	set_inputs(sim, 0, (sim->pins.inputs & ~BIT(pin)) | level << pin);
}

static int64_t get_input(struct sim *sim, int pin)
{
	return sim->pins.inputs >> pin & 1;
}

static int64_t get_levels(struct sim *sim, int pin __always_unused)
{
	return pins_levels(sim);
}

static int64_t get_level(struct sim *sim, int pin)
{
	return pins_levels(sim) >> pin & 1;
}

static int64_t get_driven_low(struct sim *sim, int pin __always_unused)
{
	return driven(sim, '0');
}

static int64_t get_driven_high(struct sim *sim, int pin __always_unused)
{
	return driven(sim, '1');
}

static int64_t get_pin_changes(struct sim *sim, int pin)
{
	return sim->pins.pin_changes[pin];
}

const struct value pin_values[] = {
	VALUE("inputs", SETTING, "the levels applied from outside; 1 is open", FIELD(pins.inputs),
	      0, UINT32_MAX, .set = set_inputs),
	VALUE("in#", SETTING, "one of them", .get = get_input, .set = set_input),
	VALUE("pins", STATE, "the levels on the wires", .get = get_levels),
	VALUE("io#", STATE, "one of them", .get = get_level),
	VALUE("outputs", STATE, "the direction mask", FIELD(pins.outputs)),
	VALUE("latch", STATE, "the output latch", FIELD(pins.latch)),
	VALUE("driven-low", STATE, "the pins that it pulls low", .get = get_driven_low),
	VALUE("driven-high", STATE, "the pins that it drives high", .get = get_driven_high),
	VALUE("driven-pwm", STATE, "the pins that carry PWM", FIELD(pins.pwm)),
	VALUE("pin-changes", COUNTER, "changes of any output, PWM and DAC included",
	      FIELD(pins.changes)),
	VALUE("io#-changes", COUNTER, "changes of one pin's drive", .get = get_pin_changes),
	{}
};
