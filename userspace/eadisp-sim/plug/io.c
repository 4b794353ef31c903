// SPDX-License-Identifier: GPL-2.0
/* A PLUG's port, PWM, analog channels and buzzer. */
#include <stdio.h>

#include "plug.h"

#define PWM_PIN		BIT(4)		/* IO5 */
#define SCAN_PERIOD	(SIM_S / 3)
#define FULL_SCALE_MV	3100
#define DAC_CHANNEL	128
#define RAMP_VALUES	100

static uint8_t port_value(struct sim *sim)
{
	return pins_levels(sim) ^ (to_plug(sim)->port_inverted ? 0xff : 0);
}

static void scan(struct sim *sim)
{
	struct plug *plug = to_plug(sim);
	int64_t changed = pins_levels(sim) ^ plug->scanned;

	plug->scanned ^= changed;
	if (!plug->scan_sees_outputs)
		changed &= ~sim->pins.outputs;
	if (changed && plug->port_scan && !event_port(sim, changed, port_value(sim)) &&
	    !plug->port_macro)
		module_reply(sim, 'P', &(uint8_t){ port_value(sim) }, 1);
}

void plug_inputs_changed(struct sim *sim)
{
	if (!to_plug(sim)->slow_scan)
		scan(sim);
	else if (!sim->timer[TIMER_SCAN].fire)
		timer_start(sim, TIMER_SCAN, SCAN_PERIOD - sim->now % SCAN_PERIOD, scan);
}

static void drive(struct sim *sim)
{
	struct plug *plug = to_plug(sim);

	sim->pins.pwm = plug->pwm_on ? PWM_PIN : 0;
	if (plug->pwm_needs_output)
		sim->pins.pwm &= sim->pins.outputs;
	pins_update(sim);
	plug_inputs_changed(sim);
}

static void read_port(struct sim *sim, const struct command *cmd)
{
	uint8_t pin = cmd->arg[0], value = port_value(sim);

	module_reply(sim, 'Y', (uint8_t[]){ pin, pin ? value >> (pin - 1) & 1 : value }, 2);
}

static void set_mask(struct sim *sim, const struct command *cmd)
{
	sim->pins.outputs = cmd->arg[0];
	if (to_plug(sim)->pwm_stop_by_mask)
		to_plug(sim)->pwm_on = false;
	drive(sim);
}

static void write_port(struct sim *sim, const struct command *cmd)
{
	struct plug *plug = to_plug(sim);
	int64_t pin = cmd->arg[0], levels = cmd->arg[1], mask = sim->pins.outputs;

	if (pin) {
		if (levels > 2) {
			violation(sim, "%s: an argument is out of range", sim->cause);
			return;
		}
		mask = BIT(pin - 1);
		levels = levels == 2 ? ~sim->pins.latch : -levels;
	}
	if (mask & PWM_PIN && !plug->pwm_stop_by_mask && !plug->pwm_stop_by_zero)
		plug->pwm_on = false;
	if (!plug->input_latches)
		mask &= sim->pins.outputs;
	else if (!pin)
		mask = 0xff;
	sim->pins.latch = (sim->pins.latch & ~mask) | (levels & mask);
	drive(sim);
}

static int64_t duty_permille(int64_t high, int64_t low)
{
	return 1000 * high / most(high + low, 1);
}

static void set_pwm(struct sim *sim, const struct command *cmd)
{
	struct plug *plug = to_plug(sim);
	int64_t hz = cmd->arg[1], high = cmd->arg[2], low = cmd->arg[3];

	/* How PWM stops is not stated, so a host may try these zeros. */
	if (plug->pwm_stop_by_zero && (!hz || !high)) {
		plug->pwm_on = false;
	} else if (hz && (high || low)) {
		if (plug->pwm_on) {
			pins_note(sim, "PWM-Hz", plug->pwm_hz, hz);
			pins_note(sim, "PWM-permille", duty_permille(plug->pwm_high, plug->pwm_low),
				  duty_permille(high, low));
		}
		plug->pwm_on = true;
		plug->pwm_hz = hz;
		plug->pwm_high = high;
		plug->pwm_low = low;
	}
	drive(sim);
}

static void buzz(struct sim *sim, const struct command *cmd)
{
	module_buzz(sim, cmd->arg[0]);
}

static int millivolts(struct sim *sim, int channel)
{
	const struct plug *plug = to_plug(sim);

	if (channel == DAC_CHANNEL)
		return plug->dac * FULL_SCALE_MV / 255;
	return analog_read(sim, channel);
}

static void send_analog(struct sim *sim, const struct command *cmd)
{
	int mv = millivolts(sim, cmd->arg[0]);

	if (!sim->analog.scan)
		violation(sim, "%s: the analog scan is off", sim->cause);
	module_reply(sim, 'D', (uint8_t[]){ cmd->arg[0], mv, mv >> 8 }, 3);
}

/* The scaling of ESC V E is not simulated: a user value is in millivolts. */
static void user_value(struct sim *sim, const struct command *cmd)
{
	char text[16] = { cmd->arg[0] };
	int len = snprintf(text + 1, sizeof(text) - 1, "%d", millivolts(sim, cmd->arg[0]));

	if (cmd->type->name[1] == 'S')
		module_reply(sim, 'W', text, len + 1);
	else
		terminal_print(sim, text + 1);
}

static void calibrate(struct sim *sim, const struct command *cmd __always_unused)
{
	sim->flash_writes++;
}

static void ramp_done(struct sim *sim)
{
	to_plug(sim)->dac = to_plug(sim)->dac_target;
}

static void set_dac(struct sim *sim, const struct command *cmd)
{
	pins_note(sim, "DAC", to_plug(sim)->dac_target, cmd->arg[1]);
	to_plug(sim)->dac_target = cmd->arg[1];
	timer_stop(sim, TIMER_RAMP);
	if (cmd->arg[2])
		timer_start(sim, TIMER_RAMP, cmd->arg[2] * SIM_S / 10, ramp_done);
	else
		ramp_done(sim);
}

static size_t ramp_payload(const struct command *cmd __always_unused)
{
	return RAMP_VALUES;
}

void plug_io_reset(struct sim *sim)
{
	pins_note(sim, "DAC", to_plug(sim)->dac_target, 0);
	to_plug(sim)->scanned = sim->pins.inputs;
}

const struct command_type plug_io_commands[] = {
	COMMAND("YR", "0-8", read_port, ASKS),
	COMMAND("YA", "0-1", .store = PLUG(port_scan)),
	COMMAND("YI", "0-1", .store = PLUG(port_inverted)),
	COMMAND("YM", "b", set_mask),
	COMMAND("YW", "0-8 b", write_port),
	COMMAND("YO", "0 w0,2-24000 b b", set_pwm),
	COMMAND("YS", "b", buzz),
	COMMAND("V@", "1-2 w1000-3100", calibrate),
	COMMAND("VD", "1-2", send_analog, ASKS),
	COMMAND("VB", "1-2,128 1-20"),
	COMMAND("VR", "1-2"),
	COMMAND("VF", "1-2,128 0-15"),
	COMMAND("VZ", "1-2,128 1-4 1-4"),
	COMMAND("VW", "1-2,128 0-1"),
	COMMAND("VE", "1-2,128 s"),
	COMMAND("VS", "1-2,128", user_value, ASKS),
	COMMAND("VT", "1-2,128", user_value),
	COMMAND("VG", "1-2,128 x y", NULL, DRAWS),
	COMMAND("VO", "128 b b 0-4", set_dac),
	COMMAND("VU", "128 *0-100", .payload = ramp_payload),
	{}
};

const struct value plug_io_values[] = {
	VALUE("input-latches", SWITCH, "ESC Y W latches for a pin that is an input",
	      PLUG(input_latches)),
	VALUE("port-macro", SWITCH, "a macro in flash suppresses ESC P", PLUG(port_macro)),
	VALUE("slow-scan", SWITCH, "the port is scanned three times a second", PLUG(slow_scan)),
	VALUE("scan-sees-outputs", SWITCH, "a changed output causes ESC P too",
	      PLUG(scan_sees_outputs)),
	VALUE("pwm-stop-by-mask", SWITCH, "ESC Y M stops PWM, and a write to IO5 does not",
	      PLUG(pwm_stop_by_mask)),
	VALUE("pwm-stop-by-zero", SWITCH, "0 Hz or no high phase stops PWM, and a write does not",
	      PLUG(pwm_stop_by_zero)),
	VALUE("pwm-needs-output", SWITCH, "PWM shows only while IO5 is an output",
	      PLUG(pwm_needs_output)),
	VALUE("ain1", SETTING, "in millivolts", FIELD(analog.input[0]), 0, FULL_SCALE_MV,
	      .set = analog_set_1),
	VALUE("ain2", SETTING, "in millivolts", FIELD(analog.input[1]), 0, FULL_SCALE_MV,
	      .set = analog_set_2),
	VALUE("port-scan", STATE, "set by ESC Y A", PLUG(port_scan), 1),
	VALUE("port-inverted", STATE, "set by ESC Y I", PLUG(port_inverted)),
	VALUE("pwm", STATE, "the generator runs; see also driven-pwm", PLUG(pwm_on)),
	VALUE("pwm-hz", STATE, "set by ESC Y O", PLUG(pwm_hz)),
	VALUE("pwm-high", STATE, "parts of the period", PLUG(pwm_high)),
	VALUE("pwm-low", STATE, "parts of the period", PLUG(pwm_low)),
	VALUE("analog-scan", STATE, "set by ESC V A", FIELD(analog.scan)),
	VALUE("dac", STATE, "0 to 255; it jumps at the end of a ramp", PLUG(dac)),
	VALUE("dac-target", STATE, "where the ramp ends", PLUG(dac_target)),
	{}
};
