/* SPDX-License-Identifier: GPL-2.0 */
/* The small ways in which a real module may depart from its datasheet. */
#ifndef EADISP_SIM_QUIRKS_H
#define EADISP_SIM_QUIRKS_H

#include "family.h"

enum quirk {
	QUIRK_SLOW_ANSWERS,
	QUIRK_LATE_ACK,
	QUIRK_I2C_BUSY,
	QUIRK_I2C_ONE_READ,
	QUIRK_SMALL_PACKETS,
	QUIRK_LONG_REPLY_PACKETS,
	QUIRK_ANSWERS_IN_DC1,
	QUIRK_FETCH_IN_DC2,
	QUIRK_BARE_ACK_POLL,
	QUIRK_NAK_POLL,
	QUIRK_TIMEOUT_IN_MS,
	QUIRK_SETTINGS_LONG,
	QUIRK_SETTINGS_NAK,
	QUIRK_SETTINGS_BARE_ACK,
	QUIRK_SET_NAK,
	QUIRK_SET_IGNORED,
	QUIRK_BUFFERS_LONG,
	QUIRK_BUFFERS_NAK,
	QUIRK_BUFFERS_ZERO,
	QUIRK_REPEAT_NAK,
	QUIRK_BREAK_NAK,
	QUIRK_BREAK_SILENT,
	QUIRK_INFO_LONG,
	QUIRK_INFO_TOUCH_LETTER,
	QUIRK_INFO_SHORT,
	QUIRK_INFO_SILENT,
	QUIRK_VERSION_LONG,
	QUIRK_VERSION_SILENT,
	QUIRK_HARDCOPY_SILENT,
	QUIRK_CODING_OTHER,
	QUIRK_ECHO_SILENT,
	QUIRK_SLOW_ECHO,
	QUIRK_TOUCH_WIDE,
	QUIRK_TOUCH_NARROW,
	QUIRK_TOUCH_LONG,
	QUIRK_PORT_LONG,
	QUIRK_PORT_SHORT,
	QUIRK_ANALOG_LONG,
	QUIRK_BOOT_LOOP,
	QUIRK_BOOT_HARD,
	QUIRK_BOOT_RESET,
	QUIRK_SLOW_START,
	QUIRK_LONG_RESET,
	QUIRK_SLOW_CONVERSION,
	QUIRK_IO_INVERTED,
	QUIRK_DIM_COMPOUNDS,
	QUIRKS
};

struct quirks {
	int64_t on[QUIRKS], acts[QUIRKS];
	int64_t seed, slow_ms, looping;
	bool drew;		/* since the last echo */
	struct fifo echo;	/* a slow one, until its time */
};

/* quirk-list.c: the rows of the quirks come first, in their order */
extern const struct value quirk_values[];

/* quirks.c */
/* Whether it is set. If so, this counts as one of its acts. */
bool quirk_acts(struct sim *sim, enum quirk quirk);
void quirk_set(struct sim *sim, enum quirk quirk, bool on);
void quirks_start(struct sim *sim, enum start start);
/* DC2 C FF */
void quirks_break(struct sim *sim);
/* Changes the data of a reply, which has room for 255 bytes. False if it is not sent. */
bool quirk_reply(struct sim *sim, char letter, uint8_t *data, size_t *len);
/* True if a quirk has taken the command, so that it does not run. */
bool quirk_command(struct sim *sim, const struct command *cmd);

#endif
