// SPDX-License-Identifier: GPL-2.0
/* Bytes to and from the bus. A bus that fails or has gone is just silent, and at once. */

#include <linux/delay.h>
#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/sched.h>

#include "bytes.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

#define EADISP_BYTE_GAP_MS	40
/* A clocked bus that has nothing yet is asked ever more rarely. */
#define EADISP_ASK_MIN_US	50
#define EADISP_ASK_MAX_US	12800
#define EADISP_LAG_STEP_MS	25
#define EADISP_LAG_MAX_MS	600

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
		eadisp_record_add(&io->record, '>', buf, ret);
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

static void eadisp_bytes_count(struct eadisp_bytes *io, const u8 *buf, size_t len)
{
	eadisp_record_add(&io->record, '<', buf, len);
	io->stats.rx_bytes += len;
}

/* Return: how many of @len bytes have come into @buf. */
static size_t eadisp_bytes_get(struct eadisp_bytes *io, u8 *buf, size_t len, unsigned long deadline)
{
	struct eadisp_bus *bus = io->bus;

	if (eadisp_bytes_ended(io))
		return 0;
	if (!eadisp_bytes_are_clocked(io))
		eadisp_bytes_await(io, len, deadline);
	else if (!bus->whole_reads)
		return bus->ops->read(bus, buf, len) ? 0 : len;

	return kfifo_out_spinlocked(&bus->rx, buf, len, &bus->rx_lock);
}

/* Return: whether @len bytes have come into @buf, which lies in @io->rx. */
bool eadisp_bytes_read(struct eadisp_bytes *io, u8 *buf, size_t len, unsigned long deadline)
{
	size_t got = eadisp_bytes_get(io, buf, len, deadline);

	eadisp_bytes_count(io, buf, got);
	return got == len;
}

/* On a clocked bus. Return: false once it is too late to ask again. */
static bool eadisp_bytes_rest(struct eadisp_bytes *io, unsigned int *us, unsigned long deadline)
{
	if (time_after_eq(jiffies, deadline) || eadisp_bytes_ended(io))
		return false;

	*us = clamp_t(unsigned int, 2 * *us, EADISP_ASK_MIN_US, EADISP_ASK_MAX_US);
	usleep_range_state(*us, *us + *us / 4, TASK_IDLE);

	return true;
}

/* Return: whether @a or @b has come into @io->rx, which up to so many @more bytes follow. */
bool eadisp_bytes_hunt(struct eadisp_bytes *io, u8 a, u8 b, size_t more, unsigned long deadline)
{
	struct eadisp_bus *bus = io->bus;
	unsigned int us = 0;
	bool got;

	do {
		if (bus->whole_reads && !eadisp_bytes_ended(io)) {
			kfifo_reset(&bus->rx);
			if (!bus->ops->read(bus, io->whole, 1 + more))
				kfifo_in(&bus->rx, io->whole, 1 + more);
		}

		got = eadisp_bytes_get(io, io->rx, 1, deadline);
		if (got && (io->rx[0] == a || io->rx[0] == b)) {
			eadisp_bytes_count(io, io->rx, 1);
			return true;
		}

		/* What a clocked bus gives until then was never sent. */
		if (got && !eadisp_bytes_are_clocked(io)) {
			eadisp_bytes_count(io, io->rx, 1);
			trace_eadisp_rx(io->id, io->rx, 1);
		}
	} while (eadisp_bytes_are_clocked(io) ? eadisp_bytes_rest(io, &us, deadline) :
						got && time_before(jiffies, deadline));

	return false;
}

/* Return: whether another byte has come into @io->rx. An idle clocked bus gives 0 or 0xff. */
bool eadisp_bytes_follow(struct eadisp_bytes *io, unsigned long deadline)
{
	unsigned int us = 0;

	if (!eadisp_bytes_are_clocked(io))
		return eadisp_bytes_read(io, io->rx, 1, deadline);

	while (!eadisp_bytes_get(io, io->rx, 1, deadline) || !io->rx[0] || io->rx[0] == U8_MAX)
		if (io->bus->whole_reads || !eadisp_bytes_rest(io, &us, deadline))
			return false;

	eadisp_bytes_count(io, io->rx, 1);
	return true;
}

/* An exchange of @len bytes, which began when it was @asked, has had its answer. */
void eadisp_bytes_answered(struct eadisp_bytes *io, ktime_t asked, size_t len)
{
	s64 lag = ktime_ms_delta(ktime_get(), asked) - eadisp_bytes_ms(io, len);
	unsigned int ms = clamp_t(s64, lag, 0, EADISP_LAG_MAX_MS);

	io->fastest_ms = min(io->fastest_ms, ms);
	io->lag_ms = max(ms, io->lag_ms * 3 / 4);
}

/* Answers have not come in time for so many @tries, beside one that may have been lost. */
void eadisp_bytes_overdue(struct eadisp_bytes *io, unsigned int tries)
{
	io->lag_ms = max(io->lag_ms, tries * EADISP_LAG_STEP_MS);
}

/* Drop the bytes that nobody was waiting for. */
void eadisp_bytes_discard(struct eadisp_bytes *io)
{
	struct eadisp_bus *bus = io->bus;
	unsigned int left = eadisp_bytes_are_clocked(io) ? 0 : kfifo_len(&bus->rx);
	u8 byte;

	while (left-- && kfifo_out_spinlocked(&bus->rx, &byte, 1, &bus->rx_lock))
		eadisp_bytes_count(io, &byte, 1);
}

void eadisp_bytes_sleep(struct eadisp_bytes *io, unsigned long until)
{
	wait_event_idle_timeout(io->bus->rx_wait, eadisp_bytes_ended(io),
				eadisp_jiffies_until(until));
}
