// SPDX-License-Identifier: GPL-2.0
/*
 * An eDIPTFT's ports, key matrix, extension outputs and analog inputs. The core's
 * pins are OUT1 to OUT8, and the levels applied from outside are IN1 to IN8.
 */
#include <stdio.h>
#include <string.h>

#include "edip.h"

#define TIMER_SCAN	TIMER_FAMILY
#define SCAN_PERIOD	(SIM_S / 3)
#define FULL_SCALE_MV	5000
#define SHIFT_PINS	0x07	/* OUT1 to OUT3 feed the 74HC4094 */

/* The matrix takes its lines from the top. */
static int64_t top_lines(int count)
{
	return 0xff00 >> count & 0xff;
}

static uint8_t port_value(struct sim *sim)
{
	return sim->pins.inputs ^ (to_tft(sim)->port_inverted ? 0xff : 0);
}

static void scan(struct sim *sim)
{
	struct tft *tft = to_tft(sim);
	int64_t changed = (sim->pins.inputs ^ tft->scanned) & ~top_lines(tft->matrix[0]);

	tft->scanned = sim->pins.inputs;
	if (changed && tft->port_scan && !event_port(sim, changed, port_value(sim)) &&
	    !tft->port_macro)
		module_reply(sim, 'P', &(uint8_t){ port_value(sim) }, 1);
}

void tft_inputs_changed(struct sim *sim)
{
	if (!to_tft(sim)->slow_scan)
		scan(sim);
	else if (!sim->timer[TIMER_SCAN].fire)
		timer_start(sim, TIMER_SCAN, SCAN_PERIOD - sim->now % SCAN_PERIOD, scan);
}

static void read_port(struct sim *sim, const struct command *cmd)
{
	uint8_t data[] = { cmd->arg[0], port_value(sim) };

	if (data[0])
		data[1] = data[1] >> (data[0] - 1) & 1;
	module_reply(sim, 'Y', data, sizeof(data));
}

static void write_port(struct sim *sim, const struct command *cmd)
{
	int64_t before = sim->pins.latch;

	pins_write(sim, cmd->arg[0] - 1, cmd->arg[1], 0xff);
	if (to_tft(sim)->ext_chips && (before ^ sim->pins.latch) & SHIFT_PINS)
		violation(sim, "%s: OUT1 to OUT3 feed the extension", sim->cause);
}

/* A scanned output pulses without end, as one with PWM does. */
static void define_matrix(struct sim *sim, const struct command *cmd)
{
	sim->pins.pwm = cmd->arg[0] ? top_lines(cmd->arg[1]) : 0;
	pins_update(sim);
}

static void press_key(struct sim *sim, int pin __always_unused, int64_t key)
{
	struct tft *tft = to_tft(sim);
	int64_t keys = tft->matrix[0] * most(tft->matrix[1], 1);

	if (key != tft->key && (key ?: tft->key) <= keys && !event_key(sim, key) && key)
		module_reply(sim, 'M', &(uint8_t){ key }, 1);
	tft->key = key;
}

static void write_extension(struct sim *sim, const struct command *cmd)
{
	struct tft *tft = to_tft(sim);
	char name[16];

	if (cmd->arg[0] > cmd->arg[1] || sim->pins.pwm & SHIFT_PINS) {
		violation(sim, "%s: a backward range, or the matrix has OUT3", sim->cause);
		return;
	}
	if (!tft->ext_chips)
		pins_note(sim, "OUT1-to-OUT3-pulse", 0, 1);
	for (int i = cmd->arg[0]; i <= cmd->arg[1]; i++)
		tft->ext_wanted[i] = cmd->arg[2] == 2 ? !tft->ext_wanted[i] : cmd->arg[2];
	for (int i = 0; i < 8 * tft->ext_chips; i++) {
		snprintf(name, sizeof(name), "EXT%d", i + 1);
		pins_note(sim, name, tft->ext[i], tft->ext_wanted[i]);
		tft->ext[i] = tft->ext_wanted[i];
	}
}

static void measure(struct sim *sim, const struct command *cmd)
{
	int channel = cmd->arg[0], mv = analog_read(sim, channel);
	char text[16] = { channel };
	/* The scaling of ESC V E is not simulated: a user value is in volts, as after a reset. */
	int len = snprintf(text + 1, sizeof(text) - 1, "%d.%02d", mv / 1000, mv % 1000 / 10);

	if (!sim->analog.scan)
		violation(sim, "%s: the analog scan is off", sim->cause);
	if (cmd->type->name[1] == 'D')
		module_reply(sim, 'D', (uint8_t[]){ channel, mv, mv >> 8 }, 3);
	else if (cmd->type->name[1] == 'S')
		module_reply(sim, 'W', text, len + 1);
	else
		terminal_print(sim, text + 1);
}

static void calibrate_input(struct sim *sim, const struct command *cmd __always_unused)
{
	sim->flash_writes++;
}

static void tone(struct sim *sim, const struct command *cmd)
{
	module_buzz(sim, cmd->arg[0]);
}

void tft_io_started(struct sim *sim)
{
	struct tft *tft = to_tft(sim);

	sim->pins.outputs = 0xff;
	tft->scanned = sim->pins.inputs;
	memset(tft->ext_wanted, 0, sizeof(tft->ext_wanted));
}

const struct command_type tft_io_commands[] = {
	COMMAND("YW", "0-8 b", write_port),
	COMMAND("YR", "0-8", read_port, ASKS),
	COMMAND("YA", "0-1", .store = TFT(port_scan)),
	COMMAND("YI", "0-1", .store = TFT(port_inverted)),
	/* The debounce time ends at 15 in the prose, and at 7 in the table. */
	COMMAND("YM", "0-8 0-8 0-7", define_matrix, .store = TFT(matrix)),
	COMMAND("YE", "b b 0-2", write_extension),
	COMMAND("YS", "b", tone),
	COMMAND("V@", "1-2 w2000-5000", calibrate_input),
	COMMAND("VD", "1-2", measure, ASKS),
	COMMAND("VS", "1-2", measure, ASKS),
	COMMAND("VT", "1-2", measure),
	COMMAND("VB", "1-2 1-20"),
	COMMAND("V+", "1-2 1-4"),
	COMMAND("VR", "1-2"),
	COMMAND("VF", "1-2 b"),
	COMMAND("VZ", "1-2 1-8 1-8"),
	COMMAND("VY", "1-2 0-15 0-15"),
	COMMAND("VW", "1-2 0-3"),
	COMMAND("VE", "1-2 s"),
	COMMAND("VG", "1-2 x y", NULL, DRAWS),
	{}
};

static int64_t ext_word(struct sim *sim, int first)
{
	int64_t word = 0;

	for (int i = 0; i < 32; i++)
		word |= (int64_t)to_tft(sim)->ext[first + i] << i;
	return word;
}

static int64_t get_ext(struct sim *sim, int pin __always_unused)
{
	return ext_word(sim, 0);
}

static int64_t get_ext_last(struct sim *sim, int pin __always_unused)
{
	return ext_word(sim, EXT_OUTPUTS - 32);
}

const struct value tft_io_values[] = {
	VALUE("port-macro", SWITCH, "a macro in flash suppresses ESC P", TFT(port_macro)),
	VALUE("slow-scan", SWITCH, "the port is scanned three times a second", TFT(slow_scan)),
	VALUE("ain1", SETTING, "in millivolts", FIELD(analog.input[0]), 0, FULL_SCALE_MV,
	      .set = analog_set_1),
	VALUE("ain2", SETTING, "in millivolts", FIELD(analog.input[1]), 0, FULL_SCALE_MV,
	      .set = analog_set_2),
	VALUE("key", SETTING, "the matrix key that is held, or 0", TFT(key), 0, 64,
	      .set = press_key),
	VALUE("ext-chips", SETTING, "74HC4094 chips on OUT1 to OUT3", TFT(ext_chips), 0,
	      EXT_OUTPUTS / 8),
	VALUE("ext", STATE, "the first 32 of their outputs", .get = get_ext),
	VALUE("ext-last", STATE, "outputs 225 to 256", .get = get_ext_last),
	VALUE("port-scan", STATE, "set by ESC Y A", TFT(port_scan), 1),
	VALUE("port-inverted", STATE, "set by ESC Y I", TFT(port_inverted)),
	VALUE("matrix-inputs", STATE, "set by ESC Y M", TFT(matrix[0])),
	VALUE("matrix-outputs", STATE, "set by ESC Y M", TFT(matrix[1])),
	VALUE("matrix-debounce", STATE, "in 10 ms", TFT(matrix[2])),
	VALUE("analog-scan", STATE, "set by ESC V A", FIELD(analog.scan)),
	{}
};
