// SPDX-License-Identifier: GPL-2.0
/* What the quirks do to a start, to replies and to commands. The link asks for its own. */
#include <string.h>

#include "module.h"

#define SLOW_START	(1500 * SIM_MS)
#define SLOW_ECHO	(500 * SIM_MS)
#define SHORT_INFO	6	/* the touch panel's two letters follow */

bool quirk_acts(struct sim *sim, enum quirk quirk)
{
	sim->quirks.acts[quirk] += sim->quirks.on[quirk];
	return sim->quirks.on[quirk];
}

void quirk_set(struct sim *sim, enum quirk quirk, bool on)
{
	if (sim->quirks.on[quirk] == on)
		return;
	sim->quirks.on[quirk] = on;
	if (quirk == QUIRK_BOOT_LOOP || quirk == QUIRK_BOOT_HARD || quirk == QUIRK_BOOT_RESET)
		sim->quirks.looping = quirk_acts(sim, quirk);
	if (quirk == QUIRK_SLOW_START && quirk_acts(sim, quirk))
		module_boot(sim, SLOW_START);
	sim->cause = "a quirk";
	pins_update(sim);
}

void quirks_start(struct sim *sim, enum start start)
{
	struct quirks *q = &sim->quirks;

	q->drew = false;
	if (start != START_RESET_LINE)
		q->looping = quirk_acts(sim, QUIRK_BOOT_RESET);
	if (start == START_POWER_ON)
		q->looping |= quirk_acts(sim, QUIRK_BOOT_LOOP) | quirk_acts(sim, QUIRK_BOOT_HARD);
	if (quirk_acts(sim, QUIRK_SLOW_START))
		module_boot(sim, most(SLOW_START, sim->boot_ms * SIM_MS));
}

void quirks_break(struct sim *sim)
{
	if (!sim->quirks.on[QUIRK_BOOT_HARD] && !sim->quirks.on[QUIRK_BOOT_RESET])
		sim->quirks.looping = false;
}

static void change_touch(struct sim *sim, uint8_t *data, size_t *len)
{
	if (*len == 3 && quirk_acts(sim, QUIRK_TOUCH_WIDE)) {
		memcpy(data + 2, (uint8_t[]){ 0, data[2], 0 }, 3);
		*len = 5;
	} else if (*len == 5 && quirk_acts(sim, QUIRK_TOUCH_NARROW)) {
		data[2] = data[3];
		*len = 3;
	}
}

static void change_info(struct sim *sim, uint8_t *data, size_t *len)
{
	if (data[SHORT_INFO] == '+' && quirk_acts(sim, QUIRK_INFO_TOUCH_LETTER))
		memset(data + SHORT_INFO, 'C', 2);
	if (quirk_acts(sim, QUIRK_INFO_SHORT))
		*len = SHORT_INFO;
}

#define TAIL(letter, id, bytes)	{ letter, QUIRK_##id, bytes, sizeof(bytes) - 1 }

static const struct tail {
	char letter;
	enum quirk quirk;
	const char *bytes;
	size_t len;
} tails[] = {
	TAIL('I', INFO_LONG, "\x01\x00\x5a"),
	TAIL('V', VERSION_LONG, " build 2021-03-04 12:30 (c) all rights reserved, Gilching\r\n\0"),
	TAIL('H', TOUCH_LONG, "\x40"),
	TAIL('Y', PORT_LONG, "\x5a"),
	TAIL('P', PORT_LONG, "\x5a"),
	TAIL('D', ANALOG_LONG, "\x5a"),
};

bool quirk_reply(struct sim *sim, char letter, uint8_t *data, size_t *len)
{
	if ((letter == 'I' && quirk_acts(sim, QUIRK_INFO_SILENT)) ||
	    (letter == 'V' && quirk_acts(sim, QUIRK_VERSION_SILENT)))
		return false;
	if (letter == 'H')
		change_touch(sim, data, len);
	if (letter == 'I')
		change_info(sim, data, len);
	if (letter == 'Y' && quirk_acts(sim, QUIRK_PORT_SHORT))
		memmove(data, data + 1, --*len);
	for (const struct tail *t = tails; t < tails + ARRAY_SIZE(tails); t++) {
		if (t->letter == letter && *len + t->len <= 255 && quirk_acts(sim, t->quirk)) {
			memcpy(data + *len, t->bytes, t->len);
			*len += t->len;
		}
	}
	return true;
}

static void send_slow_echo(struct sim *sim)
{
	module_send(sim, fifo_data(&sim->quirks.echo), sim->quirks.echo.len);
	sim->drain_clock = sim->now;
}

static bool take_echo(struct sim *sim, const struct command *cmd)
{
	struct quirks *q = &sim->quirks;
	bool drew = q->drew;

	q->drew = false;
	if (quirk_acts(sim, QUIRK_ECHO_SILENT))
		return true;
	if (!drew || !quirk_acts(sim, QUIRK_SLOW_ECHO))
		return false;
	fifo_clear(&q->echo);
	fifo_put(&q->echo, fifo_data(&cmd->data), cmd->data.len);
	timer_start(sim, TIMER_ECHO, SLOW_ECHO, send_slow_echo);
	return true;
}

/* The single letters are a KIT's. */
bool quirk_command(struct sim *sim, const struct command *cmd)
{
	const char *name = cmd->type->name;

	sim->quirks.drew |= !!(cmd->type->flags & DRAWS);
	if (!(cmd->type->flags & ASKS))
		return false;
	if (!strcmp(name, "UH") || !strcmp(name, "H"))
		return quirk_acts(sim, QUIRK_HARDCOPY_SILENT);
	return (!strcmp(name, "SB") || !strcmp(name, "S")) && take_echo(sim, cmd);
}
