// SPDX-License-Identifier: GPL-2.0
/*
 * The pins.
 *
 * They switch real loads, and one command sets the direction of all of them.
 * That mask is sent only when a pin has to change its direction, and only after
 * a check: sent to a module that has restarted unnoticed, it would switch on
 * the other outputs too.
 */

#include <linux/bitops.h>
#include <linux/moduleparam.h>
#include <linux/property.h>

#include "../protocol/command.h"
#include "eadisp.h"

#define EADISP_PIN_TOGGLE	2

static u8 gpio_outputs;
module_param(gpio_outputs, byte, 0644);
MODULE_PARM_DESC(gpio_outputs, "Pins that are outputs already, bit 0 for IO1 (default: 0)");

static int gpio_levels = -1;
module_param(gpio_levels, int, 0644);
MODULE_PARM_DESC(gpio_levels, "The levels of those outputs (default: -1, unknown)");

int eadisp_pin_claim(struct eadisp *ea, unsigned int pin)
{
	return test_and_set_bit(pin, &ea->pins.held) ? -EBUSY : 0;
}

void eadisp_pin_release(struct eadisp *ea, unsigned int pin)
{
	clear_bit(pin, &ea->pins.held);
}

bool eadisp_pin_is_output(struct eadisp *ea, unsigned int pin)
{
	return READ_ONCE(ea->pins.outputs) & BIT(pin);
}

static void eadisp_add_levels(struct eadisp_script *script, unsigned long pins, u8 levels)
{
	unsigned int pin;

	for_each_set_bit(pin, &pins, BITS_PER_BYTE)
		eadisp_script_add(script, EADISP_OP_PIN_WRITE, pin + 1, levels >> pin & 1);
}

/*
 * The datasheet does not say whether an input remembers a level, so @pins get
 * theirs on both sides of the mask. So do outputs that are only assumed.
 */
static void eadisp_add_mask(struct eadisp *ea, struct eadisp_script *script, u8 outputs, u8 pins,
			    u8 levels)
{
	if (!ea->pins.confirmed)
		pins |= outputs & ea->pins.known;

	eadisp_add_levels(script, pins, levels);
	eadisp_script_add(script, EADISP_OP_PIN_MASK, outputs);
	eadisp_add_levels(script, pins, levels);
}

static void eadisp_pins_set_outputs(struct eadisp_pins *state, u8 outputs)
{
	WRITE_ONCE(state->outputs, outputs);
	state->confirmed = true;
	state->doubtful = 0;
}

/* Make @pins outputs, if they are not yet, with these @levels */
int eadisp_pins_drive(struct eadisp *ea, u8 pins, u8 levels)
{
	struct eadisp_script script = EADISP_SCRIPT(ea);
	struct eadisp_pins *state = &ea->pins;
	const struct eadisp_io *io = ea->model->io;
	bool stop_pwm = state->pwm && (pins & io->pwm_pin);
	bool mask;
	int ret;

	if (stop_pwm || (pins & ~state->outputs)) {
		ret = eadisp_link_status(ea) ?: eadisp_link_check(ea);
		if (ret)
			return ret;
	}

	levels = (state->levels & ~pins) | (levels & pins);

	/* Nothing says how PWM ends, so try all: a flat wave, a level, and the mask. */
	if (stop_pwm)
		eadisp_script_add(&script, EADISP_OP_PWM, io->pwm_max_hz, !!(levels & io->pwm_pin),
				  !(levels & io->pwm_pin));

	mask = stop_pwm || (pins & ~state->outputs);
	if (mask)
		eadisp_add_mask(ea, &script, state->outputs | pins, pins, levels);
	else if (state->confirmed && pins == state->outputs && hweight8(pins) > 1)
		eadisp_script_add(&script, EADISP_OP_PORT_WRITE, levels & pins);
	else
		eadisp_add_levels(&script, pins, levels);

	ret = eadisp_link_run(ea, &script);
	if (ret) {
		state->known &= ~pins;
		state->doubtful |= pins & ~state->outputs;
		return ret;
	}

	if (mask)
		eadisp_pins_set_outputs(state, state->outputs | pins);
	if (stop_pwm)
		state->pwm = false;
	state->levels = levels;
	state->known |= pins;

	return 0;
}

/* Make @pins inputs. Nothing is sent for a pin that we never made an output. */
int eadisp_pins_float(struct eadisp *ea, u8 pins)
{
	struct eadisp_script script = EADISP_SCRIPT(ea);
	struct eadisp_pins *state = &ea->pins;
	const struct eadisp_io *io = ea->model->io;
	bool stop_pwm = state->pwm && (pins & io->pwm_pin);
	int ret;

	if (!stop_pwm && !(pins & (state->outputs | state->doubtful)))
		return 0;

	ret = stop_pwm ? eadisp_pins_drive(ea, io->pwm_pin, 0) : eadisp_link_check(ea);
	if (ret || !(pins & (state->outputs | state->doubtful)))
		return ret;

	eadisp_add_mask(ea, &script, state->outputs & ~pins, 0, state->levels);
	ret = eadisp_link_run(ea, &script);
	if (!ret) {
		eadisp_pins_set_outputs(state, state->outputs & ~pins);
	} else {
		WRITE_ONCE(state->outputs, state->outputs & ~pins);
		state->doubtful |= pins;
	}

	return ret;
}

/* Pulse the PWM pin, high for @high and low for @low shares of the period */
int eadisp_pins_pulse(struct eadisp *ea, unsigned int hz, u8 high, u8 low)
{
	struct eadisp_pins *state = &ea->pins;
	u8 pin = ea->model->io->pwm_pin;
	int ret;

	if (!(state->outputs & pin)) {
		ret = eadisp_pins_drive(ea, pin, 0);
		if (ret)
			return ret;
	}

	state->pwm = true;
	state->known &= ~pin;
	return eadisp_do(ea, EADISP_OP_PWM, hz, high, low);
}

/* Return: the levels on the wires, given the @port value of a reply. */
u8 eadisp_pins_decode(struct eadisp *ea, u8 port)
{
	struct eadisp_pins *state = &ea->pins;
	u8 driven = state->outputs & state->known;

	/* The datasheet promises a reading only for inputs. */
	if (state->inverted)
		port = ~port;
	return (port & ~driven) | (state->levels & driven);
}

/* Return: all levels, of which those of @pins are current, or an error. */
int eadisp_pins_read(struct eadisp *ea, u8 pins)
{
	struct eadisp_answer answer = { .type = EADISP_REPLY_PORT };
	struct eadisp_script script = EADISP_SCRIPT(ea);
	struct eadisp_pins *state = &ea->pins;
	int ret = 0;

	if (pins & state->outputs)
		ret = eadisp_link_check(ea);

	if (!ret && (pins & ~(state->outputs & state->known))) {
		eadisp_script_add(&script, EADISP_OP_PORT_READ);
		ret = eadisp_query(ea, &script, &answer);
	}

	return ret ?: eadisp_pins_decode(ea, answer.value);
}

/* EADISP_OP_TAKE_OVER has run. */
void eadisp_pins_taken_over(struct eadisp *ea)
{
	ea->pins.inverted = false;
}

/* Every pin is an input again, and stays one until it is written. */
void eadisp_pins_restarted(struct eadisp *ea)
{
	struct eadisp_pins *state = &ea->pins;
	u8 driven = state->outputs & state->known;

	WRITE_ONCE(state->outputs, 0);
	state->confirmed = false;
	state->doubtful = 0;
	state->was_pwm = state->pwm;
	state->pwm = false;
	state->inverted = false;

	if (READ_ONCE(state->restore) && driven)
		eadisp_pins_drive(ea, driven, state->levels);
}

/* Return: the pins that a user's command could move. */
static u8 eadisp_pins_touched(struct eadisp *ea, const struct eadisp_command *cmd)
{
	struct eadisp_pins *state = &ea->pins;

	switch (cmd->effect) {
	case EADISP_EFFECT_PIN_WRITE:
		if (cmd->arg[0])
			return cmd->arg[0] <= BITS_PER_BYTE ? BIT(cmd->arg[0] - 1) : 0;
		return state->outputs & (~state->known | (state->levels ^ cmd->arg[1]));
	case EADISP_EFFECT_PIN_MASK:
		return state->outputs ^ cmd->arg[0];
	case EADISP_EFFECT_PWM:
		return ea->model->io->pwm_pin;
	default:
		return 0;
	}
}

static void eadisp_pins_follow(struct eadisp *ea, const struct eadisp_command *cmd)
{
	struct eadisp_pins *state = &ea->pins;
	u8 pins = eadisp_pins_touched(ea, cmd);

	switch (cmd->effect) {
	case EADISP_EFFECT_PIN_WRITE:
		pins &= state->outputs;
		if (cmd->arg[0] && cmd->arg[1] >= EADISP_PIN_TOGGLE) {
			state->levels ^= pins;
			break;
		}
		state->levels &= ~pins;
		state->levels |= pins & (cmd->arg[0] ? -cmd->arg[1] : cmd->arg[1]);
		if (state->pwm)
			pins &= ~ea->model->io->pwm_pin;
		state->known |= pins;
		break;
	case EADISP_EFFECT_PIN_MASK:
		state->known &= ~pins;
		eadisp_pins_set_outputs(state, cmd->arg[0]);
		break;
	case EADISP_EFFECT_PWM:
		state->pwm = true;
		state->known &= ~pins;
		break;
	case EADISP_EFFECT_PORT_INVERT:
		state->inverted = cmd->arg[0];
		break;
	case EADISP_EFFECT_MACRO:
		state->known = 0;
		state->confirmed = false;
		break;
	default:
		break;
	}
}

static int eadisp_pins_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp *ea = container_of(nb, struct eadisp, pins.nb);

	if (event == EADISP_EVENT_USER_ASKS &&
	    (eadisp_pins_touched(ea, data) & READ_ONCE(ea->pins.held)))
		return notifier_from_errno(-EBUSY);
	if (event == EADISP_EVENT_USER_RAN)
		eadisp_pins_follow(ea, data);

	return NOTIFY_DONE;
}

/* Nothing is sent: the properties say what the pins are doing already. */
int eadisp_pins_probe(struct eadisp *ea)
{
	struct eadisp_pins *state = &ea->pins;
	u32 outputs = READ_ONCE(gpio_outputs);
	u32 levels = READ_ONCE(gpio_levels);

	if (!device_property_read_u32(ea->dev, "displayvisions,gpio-outputs", &outputs))
		levels = U32_MAX;
	device_property_read_u32(ea->dev, "displayvisions,gpio-levels", &levels);
	if (outputs > U8_MAX || (levels > U8_MAX && levels != U32_MAX))
		return dev_err_probe(ea->dev, -EINVAL,
				     "gpio outputs and levels must be from 0 to 0xff\n");

	state->outputs = outputs;
	state->levels = levels;
	state->known = levels == U32_MAX ? 0 : outputs;
	state->restore = device_property_read_bool(ea->dev, "displayvisions,restore-outputs");
	eadisp_subscribe(ea, &state->nb, eadisp_pins_event);

	return 0;
}
