// SPDX-License-Identifier: GPL-2.0
/* Bytes to and from the bus */

#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "eadisp.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define EADISP_BYTE_GAP_MS	40
#define EADISP_DRIBBLE_MS	20000
#define EADISP_CTS_PATIENCE	(2 * HZ)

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

/* How long @bytes take on the wire */
unsigned int eadisp_wire_ms(struct eadisp *ea, size_t bytes)
{
	unsigned int speed = ea->bus->bytes_per_second;

	return speed ? DIV_ROUND_UP(bytes * MSEC_PER_SEC, speed) : 0;
}

/* Return: when, in jiffies, even a module that dribbles has had its time for @bytes. */
unsigned long eadisp_wire_limit(struct eadisp *ea, size_t bytes)
{
	return jiffies + msecs_to_jiffies(EADISP_DRIBBLE_MS + 2 * eadisp_wire_ms(ea, bytes));
}

/* To the protocol, any failure of a bus that is still there is silence. */
static int eadisp_wire_result(int err)
{
	return err && err != -ENODEV ? -ETIMEDOUT : err;
}

/* Send the first @len bytes of the link's transmit buffer */
int eadisp_wire_write(struct eadisp *ea, size_t len)
{
	unsigned long deadline = jiffies + EADISP_CTS_PATIENCE;
	struct eadisp_bus *bus = ea->bus;
	const u8 *buf = ea->link.tx;
	int ret;

	for (; len; buf += ret, len -= ret) {
		if (READ_ONCE(bus->gone))
			return -ENODEV;
		if (time_after(jiffies, deadline))
			return -ETIMEDOUT;

		ret = bus->ops->write(bus, buf, len);
		if (ret < 0)
			return eadisp_wire_result(ret);
		if (!ret)
			continue;

		trace_eadisp_tx(ea->id, buf, ret);
		ea->link.stats.tx_bytes += ret;
		deadline = jiffies + EADISP_CTS_PATIENCE;
	}

	return 0;
}

static long eadisp_jiffies_until(unsigned long deadline)
{
	return max_t(long, deadline - jiffies, 0);
}

/* A slow sender is not a silent one: each byte that comes earns a little more time. */
static void eadisp_wire_await(struct eadisp_bus *bus, size_t len, unsigned long deadline)
{
	long timeout = eadisp_jiffies_until(deadline);
	unsigned int had;

	do {
		had = kfifo_len(&bus->rx);
		/* An idle sleep, or a polled module would count toward the load average */
		if (wait_event_idle_timeout(bus->rx_wait,
					    kfifo_len(&bus->rx) >= len || READ_ONCE(bus->gone),
					    timeout))
			return;
		timeout = msecs_to_jiffies(EADISP_BYTE_GAP_MS);
	} while (kfifo_len(&bus->rx) > had);
}

/* Read exactly @len bytes into @buf, which lies in the link's receive buffer */
int eadisp_wire_read(struct eadisp *ea, u8 *buf, size_t len, unsigned long deadline)
{
	struct eadisp_bus *bus = ea->bus;
	int ret = 0;

	if (bus->ops->read) {
		ret = eadisp_wire_result(bus->ops->read(bus, buf, len));
	} else {
		eadisp_wire_await(bus, len, deadline);
		if (kfifo_out_spinlocked(&bus->rx, buf, len, &bus->rx_lock) < len)
			ret = READ_ONCE(bus->gone) ? -ENODEV : -ETIMEDOUT;
	}

	if (!ret)
		ea->link.stats.rx_bytes += len;

	return ret;
}

/* Drop the bytes that nobody was waiting for. */
void eadisp_wire_discard(struct eadisp *ea)
{
	struct eadisp_bus *bus = ea->bus;

	spin_lock_irq(&bus->rx_lock);
	ea->link.stats.rx_bytes += kfifo_len(&bus->rx);
	kfifo_reset(&bus->rx);
	spin_unlock_irq(&bus->rx_lock);
}

/* Return: 0 at @until, in jiffies, or -ENODEV as soon as the module is gone. */
int eadisp_wire_sleep(struct eadisp *ea, unsigned long until)
{
	struct eadisp_bus *bus = ea->bus;

	wait_event_idle_timeout(bus->rx_wait, READ_ONCE(bus->gone), eadisp_jiffies_until(until));

	return READ_ONCE(bus->gone) ? -ENODEV : 0;
}
