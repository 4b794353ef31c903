// SPDX-License-Identifier: GPL-2.0
/* Bytes to and from the bus. A bus that fails or has gone is just silent, and at once. */

#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "bytes.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define EADISP_BYTE_GAP_MS	40

/* Call this before anything can call eadisp_bus_receive(). */
void eadisp_bus_init(struct eadisp_bus *bus)
{
	init_waitqueue_head(&bus->rx_wait);
	spin_lock_init(&bus->rx_lock);
	INIT_KFIFO(bus->rx);
}
EXPORT_SYMBOL_GPL(eadisp_bus_init);

/* From any context. The queue holds several replies, so what overflows it is junk. */
void eadisp_bus_receive(struct eadisp_bus *bus, const u8 *data, size_t len)
{
	kfifo_in_spinlocked(&bus->rx, data, len, &bus->rx_lock);
	wake_up(&bus->rx_wait);
}
EXPORT_SYMBOL_GPL(eadisp_bus_receive);

/* From any context: the module is gone, so fail now what would time out later. */
void eadisp_bus_hangup(struct eadisp_bus *bus)
{
	WRITE_ONCE(bus->gone, true);
	wake_up(&bus->rx_wait);
}
EXPORT_SYMBOL_GPL(eadisp_bus_hangup);

void eadisp_bytes_cut(struct eadisp_bytes *io)
{
	WRITE_ONCE(io->cut, true);
	wake_up(&io->bus->rx_wait);
}

static bool eadisp_bytes_ended(const struct eadisp_bytes *io)
{
	return READ_ONCE(io->cut) || READ_ONCE(io->bus->gone);
}

/* How long @len bytes take on the wire */
unsigned int eadisp_bytes_ms(const struct eadisp_bytes *io, size_t len)
{
	unsigned int speed = io->bus->bytes_per_second;

	return speed ? DIV_ROUND_UP(len * MSEC_PER_SEC, speed) : 0;
}

/* Return: how many bytes of @buf, which lies in @io->tx, are on their way, or an error. */
int eadisp_bytes_write(struct eadisp_bytes *io, const u8 *buf, size_t len)
{
	int ret = eadisp_bytes_ended(io) ? -ENODEV : io->bus->ops->write(io->bus, buf, len);

	if (ret == -ENODEV && !eadisp_bytes_ended(io))
		eadisp_bus_hangup(io->bus);
	if (ret > 0) {
		trace_eadisp_tx(io->id, buf, ret);
		io->stats.tx_bytes += ret;
	}

	return ret;
}

static long eadisp_jiffies_until(unsigned long deadline)
{
	return max_t(long, deadline - jiffies, 0);
}

/* A slow sender is not a silent one: each byte that comes earns a little more time. */
static void eadisp_bytes_await(struct eadisp_bytes *io, size_t len, unsigned long deadline)
{
	long timeout = eadisp_jiffies_until(deadline);
	struct eadisp_bus *bus = io->bus;
	unsigned int had;

	do {
		had = kfifo_len(&bus->rx);
		/* An idle sleep, or a polled module would count toward the load average */
		if (wait_event_idle_timeout(bus->rx_wait,
					    kfifo_len(&bus->rx) >= len || eadisp_bytes_ended(io),
					    timeout))
			return;
		timeout = msecs_to_jiffies(EADISP_BYTE_GAP_MS);
	} while (kfifo_len(&bus->rx) > had);
}

/* Return: whether @len bytes have come into @buf, which lies in @io->rx. */
bool eadisp_bytes_read(struct eadisp_bytes *io, u8 *buf, size_t len, unsigned long deadline)
{
	struct eadisp_bus *bus = io->bus;
	bool whole;

	if (eadisp_bytes_ended(io))
		return false;

	if (eadisp_bytes_are_clocked(io)) {
		whole = !bus->ops->read(bus, buf, len);
	} else {
		eadisp_bytes_await(io, len, deadline);
		whole = kfifo_out_spinlocked(&bus->rx, buf, len, &bus->rx_lock) == len;
	}

	if (whole)
		io->stats.rx_bytes += len;

	return whole;
}

/* Drop the bytes that nobody was waiting for. */
void eadisp_bytes_discard(struct eadisp_bytes *io)
{
	struct eadisp_bus *bus = io->bus;

	spin_lock_irq(&bus->rx_lock);
	io->stats.rx_bytes += kfifo_len(&bus->rx);
	kfifo_reset(&bus->rx);
	spin_unlock_irq(&bus->rx_lock);
}

void eadisp_bytes_sleep(struct eadisp_bytes *io, unsigned long until)
{
	wait_event_idle_timeout(io->bus->rx_wait, eadisp_bytes_ended(io),
				eadisp_jiffies_until(until));
}
