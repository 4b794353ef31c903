// SPDX-License-Identifier: GPL-2.0
/* The names of the quirks, which modules can have each, and the choice of a set by a seed. */
#include <string.h>

#include "module.h"

#define FEWEST	2
#define MOST	6
#define Q(id)	BIT(QUIRK_##id)

static bool framed(const struct sim *sim)
{
	return sim->family->max_packet;
}

static bool answers(const struct sim *sim)
{
	return parser_find(sim, 'S', 0) && !sim->family->no_escape;
}

static bool clocked(const struct sim *sim)
{
	return framed(sim) && protocol_clocked(sim);
}

static bool on_i2c(const struct sim *sim)
{
	return framed(sim) && sim->link->interface == SIM_ON_I2C;
}

static bool has_reset_line(const struct sim *sim)
{
	return framed(sim) && sim->link->interface != SIM_ON_USB;
}

static bool tells_settings(const struct sim *sim)
{
	return request_known(sim, 'P');
}

static bool breaks(const struct sim *sim)
{
	return request_known(sim, 'C');
}

static bool narrow_touch(const struct sim *sim)
{
	return framed(sim) && touch_coordinate_bytes(sim) == 1;
}

static bool needlessly_wide_touch(const struct sim *sim)
{
	return touch_coordinate_bytes(sim) == 2 &&
	       most(sim->screen.width, sim->screen.height) <= 256;
}

static bool reads_port(const struct sim *sim)
{
	return framed(sim) && parser_find(sim, 'Y', 'R');
}

static bool measures(const struct sim *sim)
{
	return parser_find(sim, 'V', 'D');
}

static bool has_transistors(const struct sim *sim)
{
	return reads_port(sim) && sim->family->open_drain;
}

static bool codes(const struct sim *sim)
{
	return parser_find(sim, 'U', 'R');
}

static bool dims(const struct sim *sim)
{
	return parser_find(sim, 'D', 'W');
}

/* A seed takes at most one of each group: they contradict or hide each other. */
static bool has_rival(int64_t chosen, enum quirk quirk)
{
	static const int64_t groups[] = {
		Q(BARE_ACK_POLL) | Q(NAK_POLL),
		Q(SETTINGS_NAK) | Q(SETTINGS_BARE_ACK) | Q(SETTINGS_LONG),
		Q(SETTINGS_NAK) | Q(SETTINGS_BARE_ACK) | Q(TIMEOUT_IN_MS),
		Q(SET_NAK) | Q(SET_IGNORED),
		Q(BUFFERS_NAK) | Q(BUFFERS_LONG),
		Q(BUFFERS_NAK) | Q(BUFFERS_ZERO),
		Q(BREAK_NAK) | Q(BREAK_SILENT),
		Q(INFO_SILENT) | Q(INFO_SHORT) | Q(INFO_LONG),
		Q(INFO_SILENT) | Q(INFO_SHORT) | Q(INFO_TOUCH_LETTER),
		Q(VERSION_SILENT) | Q(VERSION_LONG),
		Q(VERSION_SILENT) | Q(INFO_SILENT),
		Q(HARDCOPY_SILENT) | Q(CODING_OTHER),
		Q(ECHO_SILENT) | Q(SLOW_ECHO),
		Q(PORT_LONG) | Q(PORT_SHORT),
		Q(BOOT_LOOP) | Q(BOOT_HARD),
	};

	for (size_t i = 0; i < ARRAY_SIZE(groups); i++)
		if (groups[i] & BIT(quirk) && groups[i] & chosen)
			return true;
	return false;
}

/* Not fault_random(), whose series a choice of quirks must not move. */
static uint32_t draw(int64_t seed, int64_t number, uint32_t range)
{
	uint32_t mixed = sim_hash((int64_t[]){ seed, number }, 2 * sizeof(int64_t));

	return (mixed ^ mixed >> 16) % range;
}

static void set_seed(struct sim *sim, int pin __always_unused, int64_t seed)
{
	int64_t chosen = 0, left = 0, draws = 0;

	for (enum quirk quirk = 0; quirk < QUIRKS; quirk++) {
		quirk_set(sim, quirk, false);
		if (seed && quirk_values[quirk].applies(sim))
			left |= BIT(quirk) & ~(Q(BOOT_RESET) | Q(LONG_RESET));
	}
	for (int wanted = FEWEST + draw(seed, draws++, MOST - FEWEST + 1); wanted && left;) {
		enum quirk quirk = draw(seed, draws++, QUIRKS);

		if (left & BIT(quirk) && !has_rival(chosen, quirk)) {
			quirk_set(sim, quirk, true);
			chosen |= BIT(quirk);
			wanted--;
		}
		left &= ~BIT(quirk);
	}
	sim->quirks.seed = seed;
}

int64_t sim_quirk_acts(const struct sim *sim, const char *name)
{
	for (enum quirk quirk = 0; quirk < QUIRKS; quirk++)
		if (!strcmp(name, quirk_values[quirk].name))
			return sim->quirks.acts[quirk];
	return 0;
}

#define QUIRK(id, label, test, text) \
	[QUIRK_##id] = VALUE(label, QUIRK, text, FIELD(quirks.on[QUIRK_##id]), .applies = test)

const struct value quirk_values[] = {
	QUIRK(SLOW_ANSWERS, "slow-answers", answers, "each answer comes after slow-ms"),
	QUIRK(LATE_ACK, "late-ack", clocked, "an ACK is ready after 2 ms, and junk is read before"),
	QUIRK(I2C_BUSY, "i2c-busy", on_i2c,
	      "the address is not acknowledged until the answer is ready"),
	QUIRK(I2C_ONE_READ, "i2c-one-read", on_i2c, "what is unread at STOP is lost"),
	QUIRK(SMALL_PACKETS, "small-packets", framed, "a long packet gets a NAK"),
	QUIRK(LONG_REPLY_PACKETS, "long-reply-packets", framed, "DC2 S brings up to 255 bytes"),
	QUIRK(ANSWERS_IN_DC1, "answers-in-dc1", framed, "DC2 I, P and G are answered with DC1"),
	QUIRK(FETCH_IN_DC2, "fetch-in-dc2", framed, "DC2 S is answered with DC2"),
	QUIRK(BARE_ACK_POLL, "bare-ack-poll", framed, "an empty DC2 S gets only an ACK"),
	QUIRK(NAK_POLL, "nak-poll", framed, "an empty DC2 S gets a NAK"),
	QUIRK(TIMEOUT_IN_MS, "timeout-in-ms", tells_settings, "DC2 P gives the timeout in ms"),
	QUIRK(SETTINGS_LONG, "settings-long", tells_settings, "DC2 P has two more bytes"),
	QUIRK(SETTINGS_NAK, "settings-nak", tells_settings, "DC2 P gets a NAK"),
	QUIRK(SETTINGS_BARE_ACK, "settings-bare-ack", tells_settings, "DC2 P gets only an ACK"),
	QUIRK(SET_NAK, "set-nak", framed, "DC2 D gets a NAK"),
	QUIRK(SET_IGNORED, "set-ignored", framed, "DC2 D changes nothing"),
	QUIRK(BUFFERS_LONG, "buffers-long", framed, "DC2 I has two more bytes"),
	QUIRK(BUFFERS_NAK, "buffers-nak", framed, "DC2 I gets a NAK"),
	QUIRK(BUFFERS_ZERO, "buffers-zero", framed, "DC2 I never tells of replies"),
	QUIRK(REPEAT_NAK, "repeat-nak", framed, "DC2 R gets a NAK"),
	QUIRK(BREAK_NAK, "break-nak", breaks, "DC2 C gets a NAK"),
	QUIRK(BREAK_SILENT, "break-silent", breaks, "DC2 C gets no answer"),
	QUIRK(INFO_LONG, "info-long", framed, "ESC I has three more bytes"),
	QUIRK(INFO_TOUCH_LETTER, "info-touch-letter", framed, "ESC I has C for +"),
	QUIRK(INFO_SHORT, "info-short", framed, "ESC I has 6 bytes"),
	QUIRK(INFO_SILENT, "info-silent", framed, "ESC S I sends nothing"),
	QUIRK(VERSION_LONG, "version-long", framed, "more text follows the version"),
	QUIRK(VERSION_SILENT, "version-silent", framed, "ESC S V sends nothing"),
	QUIRK(HARDCOPY_SILENT, "hardcopy-silent", answers, "a hardcopy never comes"),
	QUIRK(CODING_OTHER, "coding-other", codes, "a coded hardcopy counts its runs from 1"),
	QUIRK(ECHO_SILENT, "echo-silent", framed, "ESC S B sends nothing"),
	QUIRK(SLOW_ECHO, "slow-echo", answers, "an echo after drawing takes 500 ms"),
	QUIRK(TOUCH_WIDE, "touch-wide", narrow_touch, "ESC H has 16-bit coordinates"),
	QUIRK(TOUCH_NARROW, "touch-narrow", needlessly_wide_touch, "ESC H has 8-bit coordinates"),
	QUIRK(TOUCH_LONG, "touch-long", framed, "ESC H has one more byte"),
	QUIRK(PORT_LONG, "port-long", reads_port, "ESC Y and ESC P have one more byte"),
	QUIRK(PORT_SHORT, "port-short", reads_port, "ESC Y lacks the pin's number"),
	QUIRK(ANALOG_LONG, "analog-long", measures, "ESC D has one more byte"),
	QUIRK(BOOT_LOOP, "boot-loop", breaks, "the power-on macro loops until DC2 C FF"),
	QUIRK(BOOT_HARD, "boot-hard", breaks, "the power-on macro loops until DC2 B 02"),
	QUIRK(BOOT_RESET, "boot-reset", has_reset_line, "the power-on macro loops until RES"),
	QUIRK(SLOW_START, "slow-start", answers, "it is deaf for 1.5 s after a start"),
	QUIRK(LONG_RESET, "long-reset", has_reset_line, "RES needs 50 ms"),
	QUIRK(SLOW_CONVERSION, "slow-conversion", measures, "the first conversion takes 100 ms"),
	QUIRK(IO_INVERTED, "io-inverted", has_transistors, "IO1 to IO4 pull low for a 1"),
	QUIRK(DIM_COMPOUNDS, "dim-compounds", dims, "the second dim level is a share of the first"),
	VALUE("quirk-seed", SETTING, "chooses a set of quirks; 0 none", FIELD(quirks.seed),
	      0, INT64_MAX, .set = set_seed),
	VALUE("slow-ms", SETTING, "for slow-answers", FIELD(quirks.slow_ms), 150, 60000),
	VALUE("looping", STATE, "a quirk holds it in its power-on macro", FIELD(quirks.looping)),
	{}
};
