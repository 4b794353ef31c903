/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_BYTES_H
#define EADISP_LINK_BYTES_H

#include <linux/ktime.h>

#include <eadisp/bus.h>

#include "quirks.h"
#include "record.h"

/* Until it is known, a module is expected to take this long to answer. */
#define EADISP_LAG_START_MS	200

/* Each is a file in debugfs, and serves nothing else. */
struct eadisp_stats {
	unsigned long tx_bytes;
	unsigned long rx_bytes;
	unsigned long packets;
	unsigned long polls;
	unsigned long naks;
	unsigned long timeouts;
	unsigned long repeats;
	unsigned long reply_gaps;
	unsigned long restarts;
};

/**
 * struct eadisp_bytes - the worker's end of a bus
 * @bus: valid until the link has stopped
 * @id: of the module, for the tracepoints
 * @cut: everything fails at once, so that the worker returns
 * @tx: DMA-safe, for one frame
 * @rx: likewise
 * @whole: likewise, for an ACK and a frame that are read at once
 * @lag_ms: the longest that it has lately taken to answer
 * @fastest_ms: the shortest that it ever has
 * @deadline_ms: how long its owner says to wait for an answer, or 0
 * @quirks: how it differs from its datasheet
 * @record: of the probe
 * @stats: anyone may read them
 */
struct eadisp_bytes {
	struct eadisp_bus *bus;
	int id;
	bool cut;
	u8 *tx;
	u8 *rx;
	u8 *whole;
	unsigned int lag_ms;
	unsigned int fastest_ms;
	unsigned int deadline_ms;
	struct eadisp_quirks quirks;
	struct eadisp_record record;
	struct eadisp_stats stats;
};

/* The host has to clock each byte in. */
static inline bool eadisp_bytes_are_clocked(const struct eadisp_bytes *io)
{
	return io->bus->ops->read;
}

void eadisp_bytes_cut(struct eadisp_bytes *io);
unsigned int eadisp_bytes_ms(const struct eadisp_bytes *io, size_t len);
int eadisp_bytes_write(struct eadisp_bytes *io, const u8 *buf, size_t len);
bool eadisp_bytes_read(struct eadisp_bytes *io, u8 *buf, size_t len, unsigned long deadline);
bool eadisp_bytes_hunt(struct eadisp_bytes *io, u8 a, u8 b, size_t more, unsigned long deadline);
bool eadisp_bytes_follow(struct eadisp_bytes *io, unsigned long deadline);
void eadisp_bytes_answered(struct eadisp_bytes *io, ktime_t asked, size_t len);
void eadisp_bytes_overdue(struct eadisp_bytes *io, unsigned int tries);
void eadisp_bytes_discard(struct eadisp_bytes *io);
void eadisp_bytes_sleep(struct eadisp_bytes *io, unsigned long until);

#endif
