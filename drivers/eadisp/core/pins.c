// SPDX-License-Identifier: GPL-2.0
/*
 * The pins.
 *
 * They switch real loads, and one command sets the direction of all of them.
 * That mask is sent only when a pin has to change its direction. Each write
 * follows a check for a restart: after one that went unnoticed, the mask would
 * switch on the other outputs too, and a level would be lost or forgotten.
 */

#include <linux/bitops.h>
#include <linux/moduleparam.h>
#include <linux/property.h>

#include "../protocol/command.h"
#include "pins.h"

#define EADISP_PORT		GENMASK(7, 0)
/* The shift registers hang on OUT1 to OUT3. */
#define EADISP_EXTENSION_PINS	GENMASK(2, 0)

static u8 gpio_outputs;
module_param(gpio_outputs, byte, 0644);
MODULE_PARM_DESC(gpio_outputs, "Pins that are outputs already, bit 0 for IO1 (default: 0)");

static int gpio_levels = -1;
module_param(gpio_levels, int, 0644);
MODULE_PARM_DESC(gpio_levels, "The levels of those outputs (default: -1, unknown)");

int eadisp_pin_claim(struct eadisp *ea, unsigned int pin)
{
	return test_and_set_bit(pin, &ea->pins->held) ? -EBUSY : 0;
}

void eadisp_pin_release(struct eadisp *ea, unsigned int pin)
{
	clear_bit(pin, &ea->pins->held);
}

bool eadisp_pin_is_output(struct eadisp *ea, unsigned int pin)
{
	return READ_ONCE(ea->pins->outputs) & BIT(pin);
}

/* The line of the first pin that can be written */
static unsigned int eadisp_first_output(const struct eadisp_io *io)
{
	return io->pins > BITS_PER_BYTE ? BITS_PER_BYTE : 0;
}

/* Return: which of the module's outputs that line is, from 0. */
static unsigned int eadisp_output_of(const struct eadisp_io *io, unsigned int pin)
{
	return io->mirrored ? io->pins - 1 - pin : pin - eadisp_first_output(io);
}

/* Return: the lines of a mask that has the module's first output in bit 0. */
u16 eadisp_pins_of(const struct eadisp_io *io, u8 outputs)
{
	unsigned int pin;
	u16 pins = 0;

	for (pin = eadisp_first_output(io); pin < io->pins; pin++)
		if (outputs & BIT(eadisp_output_of(io, pin)))
			pins |= BIT(pin);

	return pins;
}

/* The other way round */
u8 eadisp_outputs_of(const struct eadisp_io *io, unsigned long pins)
{
	unsigned int pin;
	u8 outputs = 0;

	for_each_set_bit(pin, &pins, io->pins)
		outputs |= BIT(eadisp_output_of(io, pin));

	return outputs;
}

static bool eadisp_is_fixed(struct eadisp *ea)
{
	return ea->model->io->kind == EADISP_PINS_FIXED;
}

/* The highest @count pins */
static u16 eadisp_top_pins(unsigned int count)
{
	return 0xff00 >> min(count, 8U) & EADISP_PORT;
}

/* Refuse a change that would turn a neighbour too. */
static int eadisp_pins_allow(struct eadisp *ea, u16 outputs)
{
	const struct eadisp_io *io = ea->model->io;

	switch (io->kind) {
	case EADISP_PINS_FIXED:
		return outputs == ea->pins->outputs ? 0 : -EINVAL;
	case EADISP_PINS_TOP:
		if (outputs == eadisp_top_pins(hweight16(outputs)))
			return 0;
		dev_warn_ratelimited(ea->dev, "direction refused: the outputs must be %s and its neighbours, without a gap\n",
				     io->names[io->mirrored ? io->pins : io->pins - 1]);
		return -EINVAL;
	default:
		return 0;
	}
}

static void eadisp_add_levels(struct eadisp *ea, struct eadisp_script *script, unsigned long pins,
			      u16 levels)
{
	const struct eadisp_io *io = ea->model->io;
	unsigned int pin;

	for_each_set_bit(pin, &pins, io->pins)
		eadisp_script_add(script, EADISP_OP_PIN_WRITE,
				  eadisp_output_of(io, pin) + !io->from_zero,
				  levels >> pin & 1);
}

/*
 * The datasheet does not say whether an input remembers a level, so @pins get
 * theirs on both sides of the mask. So do outputs that are only assumed.
 */
static void eadisp_add_mask(struct eadisp *ea, struct eadisp_script *script, u16 outputs,
			    u16 pins, u16 levels)
{
	if (!ea->pins->confirmed)
		pins |= outputs & ea->pins->known;

	eadisp_add_levels(ea, script, pins, levels);
	eadisp_script_add(script, EADISP_OP_PIN_MASK, outputs, hweight16(outputs));
	eadisp_add_levels(ea, script, pins, levels);
}

static void eadisp_pins_set_outputs(struct eadisp_pins *state, u16 outputs)
{
	WRITE_ONCE(state->outputs, outputs);
	state->confirmed = true;
	state->doubtful = 0;
}

static struct eadisp_pin_write *to_eadisp_pin_write(struct eadisp_request *req)
{
	return container_of(req, struct eadisp_pin_write, req);
}

static bool eadisp_wave_pulses(const struct eadisp_wave *wave)
{
	return wave && wave->hz && wave->high && wave->low;
}

static int eadisp_pins_compose_drive(struct eadisp_request *req)
{
	struct eadisp_pin_write *w = to_eadisp_pin_write(req);
	const struct eadisp_io *io = w->ea->model->io;
	bool pulse = eadisp_wave_pulses(w->wave);
	struct eadisp_script *script = &req->script;
	struct eadisp_pins *state = w->ea->pins;
	u16 pins = w->pins, levels = (state->levels & ~pins) | (w->levels & pins);
	bool stop_pwm = !pulse && state->pwm && (pins & io->pwm_pin);

	if (pulse)
		pins &= ~(io->pwm_pin & state->outputs);

	/* Nothing says how PWM ends, so try all: a flat wave, a level, and the mask. */
	if (stop_pwm)
		eadisp_script_add(script, EADISP_OP_PWM, io->pwm_max_hz, !!(levels & io->pwm_pin),
				  !(levels & io->pwm_pin));

	w->mask = stop_pwm || (pins & ~state->outputs);
	if (w->mask)
		eadisp_add_mask(w->ea, script, state->outputs | pins, pins, levels);
	else if (state->confirmed && pins == state->outputs && hweight16(pins) > 1 &&
		 eadisp_dialect_has(script->dialect, EADISP_OP_PORT_WRITE))
		eadisp_script_add(script, EADISP_OP_PORT_WRITE,
				  eadisp_outputs_of(io, levels & pins));
	else
		eadisp_add_levels(w->ea, script, pins, levels);

	if (pulse)
		eadisp_script_add(script, EADISP_OP_PWM, w->wave->hz, w->wave->high, w->wave->low);

	return eadisp_pins_allow(w->ea, state->outputs | pins);
}

static void eadisp_pins_driven(struct eadisp_request *req)
{
	struct eadisp_pin_write *w = to_eadisp_pin_write(req);
	bool pulse = eadisp_wave_pulses(w->wave);
	struct eadisp_pins *state = w->ea->pins;
	u8 pwm_pin = w->ea->model->io->pwm_pin;

	if (req->outcome == EADISP_UNKNOWN) {
		state->known &= ~w->pins;
		state->doubtful |= w->pins & ~state->outputs;
		state->pwm |= pulse;
	}
	if (eadisp_request_error(req))
		return;

	if (w->mask)
		eadisp_pins_set_outputs(state, state->outputs | w->pins);
	if (w->pins & pwm_pin)
		state->pwm = pulse;
	if (w->wave)
		state->wave = *w->wave;
	state->levels = (state->levels & ~w->pins) | (w->levels & w->pins);
	state->known = (state->known | w->pins) & ~(pulse ? pwm_pin : 0);
}

static int eadisp_pins_switch(struct eadisp *ea, u16 pins, u16 levels,
			      const struct eadisp_wave *wave)
{
	struct eadisp_pin_write w = {
		.req.flags = EADISP_SWITCH,
		.req.compose = eadisp_pins_compose_drive, .req.done = eadisp_pins_driven,
		.ea = ea, .pins = pins, .levels = levels, .wave = wave,
	};

	return eadisp_link_call(&ea->link, &w.req);
}

/* Make @pins outputs, if they are not yet, with these @levels */
int eadisp_pins_drive(struct eadisp *ea, u16 pins, u16 levels)
{
	return eadisp_pins_switch(ea, pins, levels, NULL);
}

/* Put @wave on the PWM pin. One that is flat is just a level. */
int eadisp_pins_wave(struct eadisp *ea, const struct eadisp_wave *wave)
{
	return eadisp_pins_switch(ea, ea->model->io->pwm_pin,
				  wave->hz && wave->high && !wave->low ? U16_MAX : 0, wave);
}

static int eadisp_pins_compose_float(struct eadisp_request *req)
{
	struct eadisp_pin_write *w = to_eadisp_pin_write(req);
	struct eadisp_pins *state = w->ea->pins;

	w->mask = w->pins & (state->outputs | state->doubtful);
	if (!w->mask)
		return 0;

	eadisp_add_mask(w->ea, &req->script, state->outputs & ~w->pins, 0, state->levels);
	return eadisp_pins_allow(w->ea, state->outputs & ~w->pins);
}

static void eadisp_pins_floated(struct eadisp_request *req)
{
	struct eadisp_pin_write *w = to_eadisp_pin_write(req);
	struct eadisp_pins *state = w->ea->pins;

	if (w->mask && req->outcome == EADISP_UNKNOWN) {
		WRITE_ONCE(state->outputs, state->outputs & ~w->pins);
		state->doubtful |= w->pins;
	} else if (w->mask && !eadisp_request_error(req)) {
		eadisp_pins_set_outputs(state, state->outputs & ~w->pins);
	}
}

/* Make @pins inputs. Nothing is sent for a pin that we never made an output. */
int eadisp_pins_float(struct eadisp *ea, u16 pins)
{
	struct eadisp_pin_write w = {
		.req.flags = EADISP_SWITCH,
		.req.compose = eadisp_pins_compose_float, .req.done = eadisp_pins_floated,
		.ea = ea, .pins = pins,
	};
	struct eadisp_pins *state = ea->pins;
	u16 driven, pulsing;
	int ret;

	eadisp_lock(ea);
	driven = pins & (state->outputs | state->doubtful | state->again.pins);
	pulsing = state->pwm || (pins & state->again.pins) ? pins & ea->model->io->pwm_pin : 0;
	eadisp_unlock(ea);

	ret = pulsing ? eadisp_pins_drive(ea, pulsing, 0) : eadisp_link_status(&ea->link);

	return ret || !(driven | pulsing) ? ret : eadisp_link_call(&ea->link, &w.req);
}

/* Return: the levels on the wires, given the @port value of a reply. */
u16 eadisp_pins_decode(struct eadisp *ea, u8 port)
{
	struct eadisp_pins *state = ea->pins;
	u16 driven = state->outputs & state->known;

	/* The datasheet promises a reading only for inputs. */
	if (state->inverted)
		port = ~port;
	return (port & ~driven) | (state->levels & driven);
}

struct eadisp_pin_read {
	struct eadisp_request req;
	struct eadisp *ea;
	u16 pins;
	u16 levels;
};

static int eadisp_pins_compose_read(struct eadisp_request *req)
{
	struct eadisp_pin_read *r = container_of(req, struct eadisp_pin_read, req);
	struct eadisp_pins *state = r->ea->pins;
	bool ask = r->pins & ~(state->outputs & state->known);

	req->answer.type = ask ? EADISP_REPLY_PORT : EADISP_REPLY_OTHER;
	if (eadisp_is_fixed(r->ea) && (r->pins & state->outputs & ~state->known))
		return -ENODATA;
	if (ask)
		eadisp_script_add(&req->script, EADISP_OP_PORT_READ);

	return 0;
}

static void eadisp_pins_were_read(struct eadisp_request *req)
{
	struct eadisp_pin_read *r = container_of(req, struct eadisp_pin_read, req);

	r->levels = eadisp_pins_decode(r->ea, req->answer.value);
}

/* Return: all levels, of which those of @pins are current, or an error. */
int eadisp_pins_read(struct eadisp *ea, u16 pins)
{
	/* An output's level is ours to know, unless a restart or a user's command is ahead. */
	struct eadisp_pin_read r = {
		.req.flags = pins & READ_ONCE(ea->pins->outputs) ? EADISP_CHECK | EADISP_FENCE : 0,
		.req.compose = eadisp_pins_compose_read, .req.done = eadisp_pins_were_read,
		.ea = ea, .pins = pins,
	};

	return eadisp_link_call(&ea->link, &r.req) ?: r.levels;
}

/* Every pin is an input again, or else released or low, and stays so until it is written. */
static void eadisp_pins_restarted(struct eadisp *ea)
{
	struct eadisp_pins *state = ea->pins;
	struct eadisp_pin_write *again = &state->again;

	/* After two restarts in a row, it is still the pins of before the first. */
	if (!READ_ONCE(state->restore)) {
		again->pins = 0;
	} else if (!again->pins) {
		again->pins = state->outputs & state->known & ~state->reserved;
		again->levels = state->levels & again->pins;
		again->wave = state->pwm && eadisp_wave_pulses(&state->wave) ? &state->wave : NULL;
		again->pins |= again->wave ? ea->model->io->pwm_pin : 0;
	}

	if (eadisp_is_fixed(ea)) {
		state->levels = ea->model->io->open_drain;
		state->known = state->outputs;
	} else {
		WRITE_ONCE(state->outputs, 0);
		state->confirmed = false;
	}
	state->doubtful = 0;
	state->pwm = false;
	state->inverted = false;
}

static void eadisp_pins_restored(struct eadisp_request *req)
{
	struct eadisp_pin_write *again = to_eadisp_pin_write(req);

	/* If the link has gone down over it, it is tried again on the way up. */
	eadisp_pins_driven(req);
	if (!eadisp_link_status(&again->ea->link))
		again->pins = 0;
}

/* Return: the one pin that a user's write names, 0 for none, or U16_MAX for all. */
static u16 eadisp_pins_named(const struct eadisp_io *io, const struct eadisp_command *cmd)
{
	unsigned int index = cmd->arg[0] - !io->from_zero;

	if (!io->pins)
		return 0;
	if (cmd->arg[0] == (io->from_zero ? BITS_PER_BYTE : 0))
		return U16_MAX;

	return index < BITS_PER_BYTE ? eadisp_pins_of(io, BIT(index)) : 0;
}

static u16 eadisp_pins_user_levels(const struct eadisp_io *io, const struct eadisp_command *cmd)
{
	if (eadisp_pins_named(io, cmd) == U16_MAX)
		return eadisp_pins_of(io, cmd->arg[1]);

	return cmd->arg[1] ? U16_MAX : 0;
}

static u16 eadisp_pins_user_mask(const struct eadisp_io *io, const struct eadisp_command *cmd)
{
	return io->kind == EADISP_PINS_TOP ? eadisp_top_pins(cmd->arg[0]) : cmd->arg[0];
}

/* A matrix takes the highest inputs and outputs. */
static u16 eadisp_matrix_pins(unsigned int columns, unsigned int rows)
{
	return eadisp_top_pins(columns) | eadisp_top_pins(rows) << BITS_PER_BYTE;
}

/* Return: the pins that a user's command could move. */
static u16 eadisp_pins_touched(struct eadisp *ea, const struct eadisp_command *cmd)
{
	const struct eadisp_io *io = ea->model->io;
	struct eadisp_pins *state = ea->pins;

	switch (cmd->effect) {
	case EADISP_EFFECT_PIN_WRITE:
		if (eadisp_pins_named(io, cmd) != U16_MAX)
			return eadisp_pins_named(io, cmd);
		return state->outputs &
		       (~state->known | (state->levels ^ eadisp_pins_user_levels(io, cmd)));
	case EADISP_EFFECT_PIN_MASK:
		return state->outputs ^ eadisp_pins_user_mask(io, cmd);
	case EADISP_EFFECT_PWM:
		return io->pwm_pin;
	case EADISP_EFFECT_EXTENSION:
		return state->extension ? 0 : eadisp_pins_of(io, EADISP_EXTENSION_PINS);
	case EADISP_EFFECT_MATRIX:
		return eadisp_matrix_pins(max(cmd->arg[0], state->key_columns),
					  max(cmd->arg[1], state->key_rows));
	default:
		return 0;
	}
}

static void eadisp_pins_follow(struct eadisp *ea, const struct eadisp_command *cmd)
{
	const struct eadisp_io *io = ea->model->io;
	struct eadisp_pins *state = ea->pins;
	u16 pins = eadisp_pins_touched(ea, cmd);

	switch (cmd->effect) {
	case EADISP_EFFECT_PIN_WRITE:
		pins &= state->outputs;
		if (eadisp_pins_named(io, cmd) != U16_MAX && cmd->arg[1] >= EADISP_PIN_TOGGLE) {
			state->levels ^= pins;
			break;
		}
		state->levels = (state->levels & ~pins) | (eadisp_pins_user_levels(io, cmd) & pins);
		state->known |= state->pwm ? pins & ~io->pwm_pin : pins;
		break;
	case EADISP_EFFECT_PIN_MASK:
		state->known &= ~pins;
		eadisp_pins_set_outputs(state, eadisp_pins_user_mask(io, cmd));
		break;
	case EADISP_EFFECT_EXTENSION:
	case EADISP_EFFECT_MATRIX:
		state->known &= ~pins;
		break;
	case EADISP_EFFECT_PWM:
		state->pwm = true;
		state->wave = (struct eadisp_wave){ cmd->arg[1], cmd->arg[2], cmd->arg[3] };
		state->known &= ~pins;
		break;
	case EADISP_EFFECT_PORT_INVERT:
		state->inverted = cmd->arg[0];
		break;
	case EADISP_EFFECT_MACRO:
		state->known = 0;
		state->confirmed = eadisp_is_fixed(ea);
		break;
	default:
		break;
	}
}

static int eadisp_pins_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp *ea = container_of(nb, struct eadisp_pins, nb)->again.ea;

	if (event == EADISP_EVENT_USER_ASKS &&
	    (eadisp_pins_touched(ea, data) & READ_ONCE(ea->pins->held)))
		return notifier_from_errno(-EBUSY);
	if (event == EADISP_EVENT_USER_RAN)
		eadisp_pins_follow(ea, data);
	if (event == EADISP_EVENT_TAKEN_OVER)
		ea->pins->inverted = false;
	if (event == EADISP_EVENT_RESTARTED)
		eadisp_pins_restarted(ea);
	if (event == EADISP_EVENT_SPOILED && ea->pins->again.pins)
		eadisp_link_submit(&ea->link, &ea->pins->again.req);

	return NOTIFY_DONE;
}

/* Keys and shift registers on the pins cannot be detected. */
static int eadisp_pins_read_extras(struct eadisp *ea)
{
	struct eadisp_pins *state = ea->pins;

	state->key_columns = ea->model->io->key_columns;
	state->key_rows = ea->model->io->key_rows;
	if (!ea->model->io->pins || !eadisp_dialect_has(ea->dialect, EADISP_OP_MATRIX))
		return 0;

	device_property_read_u32(ea->dev, "keypad,num-columns", &state->key_columns);
	device_property_read_u32(ea->dev, "keypad,num-rows", &state->key_rows);
	device_property_read_u32(ea->dev, "displayvisions,extension-outputs", &state->extension);

	if (state->key_columns > BITS_PER_BYTE || state->key_rows > BITS_PER_BYTE ||
	    (state->key_rows && !state->key_columns))
		return dev_err_probe(ea->dev, -EINVAL,
				     "a key matrix has 1 to 8 columns and 0 to 8 rows\n");
	if (state->extension > EADISP_EXTENSION_MAX || state->extension % BITS_PER_BYTE)
		return dev_err_probe(ea->dev, -EINVAL,
				     "extension outputs come in eights, up to 256\n");
	if (state->extension && (eadisp_top_pins(state->key_rows) & EADISP_EXTENSION_PINS))
		return dev_err_probe(ea->dev, -EINVAL,
				     "extension outputs leave 5 rows for a key matrix\n");

	if (state->extension &&
	    !eadisp_firmware_is_since(ea->version, ea->model->io->extension_since)) {
		dev_warn(ea->dev, "extension outputs ignored: \"%s\" is too old\n", ea->version);
		state->extension = 0;
	}

	state->reserved = eadisp_matrix_pins(state->key_columns, state->key_rows);
	if (state->extension)
		state->reserved |= eadisp_pins_of(ea->model->io, EADISP_EXTENSION_PINS);
	state->held = state->reserved;

	return 0;
}

/* Nothing is sent: the properties say what the pins are doing already. */
int eadisp_pins_probe(struct eadisp *ea)
{
	struct eadisp_pins *state = ea->pins;
	const struct eadisp_io *io = ea->model->io;
	u32 outputs = READ_ONCE(gpio_outputs);
	u32 levels = READ_ONCE(gpio_levels);

	if (!device_property_read_u32(ea->dev, "displayvisions,gpio-outputs", &outputs))
		levels = U32_MAX;
	device_property_read_u32(ea->dev, "displayvisions,gpio-levels", &levels);
	if (outputs > U8_MAX || (levels > U8_MAX && levels != U32_MAX))
		return dev_err_probe(ea->dev, -EINVAL,
				     "gpio outputs and levels must be from 0 to 0xff\n");

	if (eadisp_firmware_is_since(ea->version, io->pins_since))
		state->count = (ea->bus->type == EADISP_BUS_SPI ? io->spi_pins : 0) ?: io->pins;

	if (eadisp_is_fixed(ea)) {
		outputs = (BIT(state->count) - 1) >> eadisp_first_output(io);
		state->confirmed = true;
	}

	if (io->kind == EADISP_PINS_TOP && eadisp_pins_allow(ea, outputs))
		return -EINVAL;

	if (io->pins) {
		state->outputs = outputs << eadisp_first_output(io);
		state->levels = levels << eadisp_first_output(io);
		state->known = levels == U32_MAX ? 0 : state->outputs;
	}
	state->restore = device_property_read_bool(ea->dev, "displayvisions,restore-outputs");
	state->again = (struct eadisp_pin_write){
		.req.flags = EADISP_SWITCH_BACK,
		.req.compose = eadisp_pins_compose_drive, .req.done = eadisp_pins_restored,
		.ea = ea,
	};
	eadisp_link_subscribe(&ea->link, &state->nb, eadisp_pins_event);

	return eadisp_pins_read_extras(ea);
}
