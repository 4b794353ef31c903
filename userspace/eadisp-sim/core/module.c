// SPDX-License-Identifier: GPL-2.0
/* A module's life, its clock and its two buffers. */
#include <stdlib.h>
#include <string.h>

#include "module.h"

/* The datasheets give no size. This holds the largest hardcopy. */
#define SEND_BUFFER	(1024 * 1024)
#define SEND_BLOCKS_AT	256
/* A slow drain is worked off in steps, not with a wake-up for each byte. */
#define DRAIN_STEP	(5 * SIM_MS)
#define LONG_RESET	(50 * SIM_MS)

void timer_start(struct sim *sim, enum timer_id id, int64_t delay, void (*fire)(struct sim *sim))
{
	sim->timer[id] = (struct timer){ sim->now + delay, fire };
}

void timer_stop(struct sim *sim, enum timer_id id)
{
	sim->timer[id].fire = NULL;
}

static int timer_next(const struct sim *sim)
{
	int next = -1;

	for (int id = 0; id < TIMERS; id++)
		if (sim->timer[id].fire && (next < 0 || sim->timer[id].due < sim->timer[next].due))
			next = id;
	return next;
}

int64_t sim_deadline(const struct sim *sim)
{
	int next = timer_next(sim);
	int64_t due = next < 0 ? SIM_NEVER : sim->timer[next].due;

	for (int i = 0; i < SIM_LINKS; i++)
		if (link_due(&sim->links[i]) > sim->now)
			due = least(due, link_due(&sim->links[i]));
	return due;
}

void sim_advance(struct sim *sim, int64_t now)
{
	int next;

	while ((next = timer_next(sim)) >= 0 && sim->timer[next].due <= now) {
		struct timer timer = sim->timer[next];

		sim->now = timer.due;
		timer_stop(sim, next);
		timer.fire(sim);
		module_pump(sim);
		sim->changes++;
	}
	sim->now = most(sim->now, now);
}

bool module_busy(const struct sim *sim)
{
	return sim->timer[TIMER_WAIT].fire || sim->macros.depth || sim->quirks.looping;
}

void module_end_pause(struct sim *sim)
{
	timer_stop(sim, TIMER_WAIT);
	sim->drain_clock = sim->now;
}

void module_pause(struct sim *sim, int64_t time)
{
	timer_start(sim, TIMER_WAIT, least(time, SIM_NEVER - sim->now), module_end_pause);
}

static bool module_waits(const struct sim *sim)
{
	return sim->timer[TIMER_WAIT].fire || sim->timer[TIMER_LOOP].fire ||
	       sim->timer[TIMER_ECHO].fire || sim->quirks.looping ||
	       (sim->send_blocks && sim->send.len >= SEND_BLOCKS_AT);
}

static void admit_interjected(struct sim *sim)
{
	bool unfinished = module_backlog(sim) || sim->parser.state != PARSE_IDLE;

	if (!sim->interjected.len || (unfinished && !sim->interjecting))
		return;
	sim->interjecting = true;
	fifo_put(&sim->receive, fifo_data(&sim->interjected), sim->interjected.len);
	fifo_clear(&sim->interjected);
}

/* Run the macros, and as much of the receive buffer as the module has had time for. */
void module_pump(struct sim *sim)
{
	int64_t byte_time = sim->drain ? SIM_S / sim->drain : 0;
	uint8_t byte;

	for (;;) {
		admit_interjected(sim);
		if (module_waits(sim))
			break;
		if (macro_step(sim))
			continue;
		if (fifo_take(&sim->inherited, &byte, 1)) {
			sim->parser.origin = FROM_EARLIER_HOST;
			parser_feed(sim, &sim->parser, byte);
			continue;
		}
		if (!sim->receive.len)
			break;
		if (sim->drain_clock + byte_time > sim->now) {
			timer_start(sim, TIMER_DRAIN, most(byte_time, DRAIN_STEP), module_pump);
			return;
		}
		sim->drain_clock += byte_time;
		fifo_take(&sim->receive, &byte, 1);
		parser_feed(sim, &sim->parser, byte);
	}
	sim->drain_clock = sim->now;
}

size_t module_backlog(const struct sim *sim)
{
	return sim->inherited.len + sim->receive.len;
}

size_t module_room(struct sim *sim)
{
	module_pump(sim);
	return most(sim->receive_size - (int64_t)module_backlog(sim), 0);
}

static void before_commands(struct sim *sim)
{
	module_pump(sim);
	process_stop_automatic(sim);
	if (sim->family->activity)
		sim->family->activity(sim, false);
}

void sim_run(struct sim *sim, const void *commands, size_t len)
{
	before_commands(sim);
	sim->interjecting = false;
	fifo_put(&sim->receive, commands, len);
	module_pump(sim);
}

void sim_interject(struct sim *sim, const void *commands, size_t len)
{
	before_commands(sim);
	fifo_put(&sim->interjected, commands, len);
	module_pump(sim);
}

void sim_inherit(struct sim *sim, const void *commands, size_t len)
{
	sim->interjecting = false;
	fifo_put(&sim->inherited, commands, len);
	module_pump(sim);
}

void module_send(struct sim *sim, const void *bytes, size_t len)
{
	if (sim->send.len + len <= SEND_BUFFER)
		fifo_put(&sim->send, bytes, len);
}

void module_reply(struct sim *sim, char letter, const void *data, size_t len)
{
	uint8_t reply[3 + 255] = { ESC, letter };

	if (len)
		memcpy(reply + 3, data, len);
	if (!quirk_reply(sim, letter, reply + 3, &len))
		return;
	reply[2] = len;
	if (sim->protocol.lie_reply_length)
		reply[2] = fault_random(sim, 2) ? fault_random(sim, 256) : len - 1;
	module_send(sim, reply, len + 3);
}

size_t sim_take_replies(struct sim *sim, void *bytes, size_t max)
{
	size_t len = fifo_take(&sim->send, bytes, max);

	module_pump(sim);
	return len;
}

static void buzzer_off(struct sim *sim)
{
	sim->buzzer = 0;
}

void module_buzz(struct sim *sim, int tenths)
{
	sim->beeps += tenths && !sim->buzzer;
	sim->buzzer = tenths > 0;
	timer_stop(sim, TIMER_BUZZER);
	if (tenths > 1)
		timer_start(sim, TIMER_BUZZER, tenths * SIM_S / 10, buzzer_off);
}

static void light_off(struct sim *sim)
{
	sim->screen.light = false;
}

void module_light(struct sim *sim, int tenths)
{
	sim->screen.light = tenths > 0;
	timer_stop(sim, TIMER_LIGHT);
	if (tenths > 1)
		timer_start(sim, TIMER_LIGHT, tenths * SIM_S / 10, light_off);
}

bool module_listens(const struct sim *sim)
{
	return sim->power && sim->cable && !sim->reset_line && !sim->asleep &&
	       !sim->timer[TIMER_BOOT].fire;
}

static void module_booted(struct sim *sim __always_unused)
{
}

void module_boot(struct sim *sim, int64_t time)
{
	timer_start(sim, TIMER_BOOT, time, module_booted);
}

void module_reset(struct sim *sim, enum start start)
{
	memset(sim->timer, 0, sizeof(sim->timer));
	fifo_clear(&sim->receive);
	fifo_clear(&sim->inherited);
	fifo_clear(&sim->interjected);
	fifo_clear(&sim->send);
	sim->parser.state = PARSE_IDLE;
	sim->parser.origin = FROM_HOST;
	sim->bus = sim->flash;
	sim->cause = "restart";
	if (sim->family->reset)
		sim->family->reset(sim);
	values_init(sim, SIM_STATE);
	protocol_reset(sim);
	screen_reset(sim);
	events_reset(sim);
	analog_reset(sim);
	macro_reset(sim, start);
	if (sim->family->started)
		sim->family->started(sim);
	pins_update(sim);
	sim->changes++;
	if (!sim->power)
		return;
	sim->resets++;
	if (sim->boot_ms)
		module_boot(sim, sim->boot_ms * SIM_MS);
	quirks_start(sim, start);
	module_pump(sim);
}

void sim_restart(struct sim *sim)
{
	protocol_disturb(sim);
	module_reset(sim, START_POWER_ON);
}

struct sim *sim_new_sized(const char *name, int width, int height)
{
	const struct model *model = model_find(name);
	struct sim *sim;

	if (!model || least(width, height) < 1 ||
	    most(width, height) > BIT(8 * model->family->coordinate_bytes))
		return NULL;
	sim = sim_alloc(model->family->size);
	sim->model = model;
	sim->family = model->family;
	sim->link = sim->links;
	sim_set_project(sim, "init / delivery state");
	values_init(sim, SIM_SETTING);
	values_init(sim, SIM_FAULT);
	sim->receive_size = sim->family->receive_buffer;
	sim->drain = sim->family->drain;
	sim->identity.firmware = sim->family->firmware;
	sim->bus.baud = sim->family->baud;
	sim->bus.spi_lsb_first = sim->family->spi_lsb_first;
	sim->flash = sim->bus;
	sim->pins.inputs = BIT(sim->family->pins) - 1;
	memset(sim->pins.drive, 'z', sizeof(sim->pins.drive));
	screen_init(sim, width, height);
	module_reset(sim, START_WITHOUT_MACRO);
	for (int i = 0; i < SIM_LINKS; i++)
		sim->links[i].excused = false;
	sim_clear(sim);
	return sim;
}

struct sim *sim_new(const char *name)
{
	const struct model *model = model_find(name);

	return model ? sim_new_sized(name, model->width, model->height) : NULL;
}

void sim_free(struct sim *sim)
{
	if (!sim)
		return;
	log_clear(sim);
	screen_free(sim);
	macro_free(sim);
	replay_free(sim);
	fifo_free(&sim->inherited);
	fifo_free(&sim->interjected);
	fifo_free(&sim->receive);
	fifo_free(&sim->send);
	fifo_free(&sim->parser.cmd.data);
	for (int i = 0; i < SIM_LINKS; i++) {
		fifo_free(&sim->links[i].out);
		fifo_free(&sim->links[i].due);
	}
	fifo_free(&sim->quirks.echo);
	fifo_free(&sim->scratch);
	fifo_free(&sim->open_text);
	free(sim);
}

void sim_clear(struct sim *sim)
{
	values_init(sim, SIM_COUNTER);
	memset(sim->ran, 0, sizeof(sim->ran));
	memset(sim->pins.pin_changes, 0, sizeof(sim->pins.pin_changes));
	memset(sim->quirks.acts, 0, sizeof(sim->quirks.acts));
	log_clear(sim);
}

static void set_power(struct sim *sim, int pin __always_unused, int64_t on)
{
	if (sim->power == on)
		return;
	sim->power = on;
	sim_restart(sim);
}

static void follow_reset_line(struct sim *sim)
{
	sim->power = !sim->reset_line;
	module_reset(sim, START_RESET_LINE);
}

static void set_reset_line(struct sim *sim, int pin __always_unused, int64_t low)
{
	if (sim->reset_line == low)
		return;
	sim->reset_line = low;
	protocol_disturb(sim);
	if (sim->timer[TIMER_RESET].fire)
		timer_stop(sim, TIMER_RESET);
	else if (low && quirk_acts(sim, QUIRK_LONG_RESET))
		timer_start(sim, TIMER_RESET, LONG_RESET, follow_reset_line);
	else
		follow_reset_line(sim);
}

static void set_cable(struct sim *sim, int pin __always_unused, int64_t in)
{
	sim->cable = in;
	protocol_disturb(sim);
}

static int64_t get_replies(struct sim *sim, int pin __always_unused)
{
	return sim->send.len + replay_waiting(sim);
}

static int64_t get_backlog(struct sim *sim, int pin __always_unused)
{
	return module_backlog(sim);
}

static int64_t get_in_command(struct sim *sim, int pin __always_unused)
{
	return sim->parser.state != PARSE_IDLE;
}

static int64_t get_changes(struct sim *sim, int pin __always_unused)
{
	return sim->changes;
}

const struct value module_values[] = {
	VALUE("send-blocks", SWITCH, "commands wait while 256 reply bytes are unread",
	      FIELD(send_blocks)),
	VALUE("power", SETTING, "0 cuts the supply", FIELD(power), 1, .set = set_power),
	VALUE("reset-line", SETTING, "1 holds RES low", FIELD(reset_line), .set = set_reset_line),
	VALUE("cable", SETTING, "0 pulls the data cable", FIELD(cable), 1, .set = set_cable),
	VALUE("mute", SETTING, "it listens but never answers", FIELD(mute)),
	VALUE("boot-ms", SETTING, "how long it is deaf after a restart", FIELD(boot_ms), 0, 60000),
	VALUE("pace", SETTING, "bits a second on a tty; 1 follows baud, 0 is unlimited",
	      FIELD(pace), 0, 100000000),
	VALUE("receive-size", SETTING, "bytes that the receive buffer holds", FIELD(receive_size),
	      0, 1 << 20),
	VALUE("drain", SETTING, "bytes a second that leave it; 0 is unlimited", FIELD(drain),
	      0, 100000000),
	VALUE("replies", STATE, "bytes in the send buffer", .get = get_replies),
	VALUE("backlog", STATE, "bytes in the receive buffer", .get = get_backlog),
	VALUE("in-command", STATE, "it waits for the rest of a command", .get = get_in_command),
	VALUE("changes", STATE, "grows when the picture or a pin may have changed",
	      .get = get_changes),
	VALUE("buzzer", STATE, "it sounds", FIELD(buzzer)),
	VALUE("beeps", COUNTER, "times that the buzzer began to sound", FIELD(beeps)),
	VALUE("violations", COUNTER, "things that the datasheet forbids", FIELD(violations)),
	VALUE("resets", COUNTER, "restarts, whatever their cause", FIELD(resets)),
	VALUE("flash-writes", COUNTER, "commands that wrote the flash", FIELD(flash_writes)),
	VALUE("commands", COUNTER, "commands from the host; ran-YW counts one kind",
	      FIELD(commands)),
	VALUE("picture-commands", COUNTER, "those that draw", FIELD(picture_commands)),
	VALUE("picture-bytes", COUNTER, "their bytes, without framing", FIELD(picture_bytes)),
	VALUE("text-bytes", COUNTER, "bytes for the terminal", FIELD(text_bytes)),
	{}
};
