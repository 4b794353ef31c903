/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_BYTES_H
#define EADISP_LINK_BYTES_H

#include <eadisp/bus.h>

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
 * @stats: anyone may read them
 */
struct eadisp_bytes {
	struct eadisp_bus *bus;
	int id;
	bool cut;
	u8 *tx;
	u8 *rx;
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
void eadisp_bytes_discard(struct eadisp_bytes *io);
void eadisp_bytes_sleep(struct eadisp_bytes *io, unsigned long until);

#endif
