// SPDX-License-Identifier: GPL-2.0
/*
 * The exchanges of the small protocol.
 *
 * Nothing is numbered, so an answer that comes late would pass for the answer
 * to the next packet. After any fault the link therefore "settles": it asks for
 * the protocol settings and skips all that comes before them. The same reply
 * shows a restart, because the timeout in it is no longer ours.
 */

#include <linux/bitmap.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include "eadisp.h"
#include "trace.h"

/* The module's packet timeout allows this much on top of the time on the wire. */
#define EADISP_HOST_STALL_MS	40
/* An answer may take this much longer than that timeout. */
#define EADISP_ANSWER_SLACK_MS	50
/* With one exchange in twenty failing, this many in a row fail once in 64 million. */
#define EADISP_TRIES		6
#define EADISP_ASKS_PER_TRY	32

#define EADISP_SETTINGS_LEN	3
#define EADISP_BUFFERS_LEN	2

static unsigned long eadisp_packet_deadline(struct eadisp *ea, size_t bytes)
{
	return jiffies + msecs_to_jiffies(eadisp_wire_ms(ea, bytes) +
					  ea->link.packets.timeout * 10 + EADISP_ANSWER_SLACK_MS);
}

static bool eadisp_is_clocked(struct eadisp *ea)
{
	return ea->bus->ops->read;
}

/* Stay silent until the module has dropped whatever part of a packet it holds. */
static int eadisp_packet_wait_out(struct eadisp *ea)
{
	return eadisp_wire_sleep(ea, ea->link.packets.forgotten);
}

static int eadisp_packet_write(struct eadisp *ea, u8 start, const u8 *payload, size_t len)
{
	struct eadisp_link *link = &ea->link;
	size_t size = eadisp_frame_build(link->tx, start, payload, len);
	int ret = eadisp_wire_write(ea, size);

	link->stats.packets++;
	link->packets.forgotten = jiffies + 1 +
		msecs_to_jiffies(eadisp_wire_ms(ea, size) + (link->packets.timeout + 1) * 10);

	return ret;
}

/* Read until one of two bytes comes. A clocked bus has no stray bytes to skip. */
static int eadisp_packet_hunt(struct eadisp *ea, u8 a, u8 b, unsigned long deadline)
{
	u8 *rx = ea->link.rx;
	int ret;

	do {
		ret = eadisp_wire_read(ea, rx, 1, deadline);
		if (ret)
			return ret;
		if (rx[0] == a || rx[0] == b)
			return rx[0];
		trace_eadisp_rx(ea->id, rx, 1);
	} while (!eadisp_is_clocked(ea) && time_before(jiffies, deadline));

	return -ETIMEDOUT;
}

/* Return: 0 for ACK, -EBUSY for NAK, -ETIMEDOUT or -ENODEV. */
static int eadisp_packet_transmit(struct eadisp *ea, u8 start, const u8 *payload, size_t len)
{
	struct eadisp_link *link = &ea->link;
	int ret;

	eadisp_wire_discard(ea);
	ret = eadisp_packet_write(ea, start, payload, len);
	if (!ret)
		ret = eadisp_packet_hunt(ea, EADISP_ACK, EADISP_NAK,
					 eadisp_packet_deadline(ea, len + EADISP_FRAME_OVERHEAD));
	if (ret > 0)
		trace_eadisp_rx(ea->id, link->rx, 1);
	if (ret == EADISP_ACK)
		return 0;

	if (ret == EADISP_NAK) {
		link->stats.naks++;
		/* A damaged length brings the NAK early, and the rest may start a packet. */
		if (memchr(link->tx + 1, EADISP_DC1, len + 2) ||
		    memchr(link->tx + 1, EADISP_DC2, len + 2))
			return eadisp_packet_wait_out(ea) ?: -EBUSY;
		return -EBUSY;
	}

	if (ret == -ETIMEDOUT)
		link->stats.timeouts++;
	return eadisp_packet_wait_out(ea) ?: ret;
}

/* Read the rest of a packet whose first byte is in. Return: its payload's length. */
static int eadisp_packet_finish(struct eadisp *ea, size_t max, unsigned long deadline)
{
	u8 *rx = ea->link.rx;
	int ret;

	ret = eadisp_wire_read(ea, rx + 1, 1, deadline);
	if (ret)
		return ret;
	if (rx[1] > max)
		return -EBADMSG;

	ret = eadisp_wire_read(ea, rx + EADISP_FRAME_HEADER, rx[1] + 1, deadline);
	if (ret)
		return ret;

	trace_eadisp_rx(ea->id, rx, rx[1] + EADISP_FRAME_OVERHEAD);
	return eadisp_frame_valid(rx, EADISP_FRAME_MAX) ? rx[1] : -EBADMSG;
}

/* An eDIPTFT takes packets of 255 bytes, but sends no more than 128. */
static u8 eadisp_packet_reply_max(struct eadisp *ea)
{
	return min_t(size_t, ea->model->max_payload, 128);
}

/* One request and the packet that answers it. Return: its payload's length. */
static int eadisp_packet_ask(struct eadisp *ea, u8 request)
{
	size_t max = eadisp_packet_reply_max(ea);
	unsigned long deadline;
	int ret;

	ret = eadisp_packet_transmit(ea, EADISP_DC2, &request, 1);
	if (ret)
		return ret;

	deadline = eadisp_packet_deadline(ea, max + EADISP_FRAME_OVERHEAD);
	ret = eadisp_packet_hunt(ea, EADISP_DC1, EADISP_DC2, deadline);
	if (ret > 0)
		ret = eadisp_packet_finish(ea, max, deadline);
	if (ret >= 0)
		return ret;

	/* The rest of a damaged reply may still be on its way. */
	return eadisp_packet_wait_out(ea) ?: ret;
}

/* Return: how many ACKs came before the settings, their own included. */
static int eadisp_packet_find_settings(struct eadisp *ea, unsigned long deadline)
{
	bool old = ea->link.packets.no_settings;
	bool only_acks = true;
	int ret, acks = 0;

	do {
		ret = eadisp_wire_read(ea, ea->link.rx, 1, deadline);
		if (ret)
			return ret;

		if (ea->link.rx[0] == EADISP_DC2) {
			ret = eadisp_packet_finish(ea, EADISP_SETTINGS_LEN, deadline);
			if (ret == (old ? EADISP_BUFFERS_LEN : EADISP_SETTINGS_LEN))
				return only_acks ? acks : 1;
		} else {
			trace_eadisp_rx(ea->id, ea->link.rx, 1);
		}

		if (ea->link.rx[0] == EADISP_ACK)
			acks++;
		else
			only_acks = false;
	} while (eadisp_is_clocked(ea) ? only_acks && acks == 1 : time_before(jiffies, deadline));

	return -ETIMEDOUT;
}

static int eadisp_packet_ask_settings(struct eadisp *ea, unsigned int attempt)
{
	u8 request = ea->link.packets.no_settings ? EADISP_REQ_BUFFERS : EADISP_REQ_SETTINGS;
	/* The host may be what is slow, so each attempt waits longer than the last. */
	unsigned long deadline = eadisp_packet_deadline(ea, EADISP_FRAME_OVERHEAD * 4) +
				 msecs_to_jiffies(attempt * EADISP_ANSWER_SLACK_MS);

	return eadisp_packet_write(ea, EADISP_DC2, &request, 1) ?:
	       eadisp_packet_find_settings(ea, deadline);
}

/* Return: 1 if the missing ACK has come after all, else 0 or a link error. */
static int eadisp_packet_settle(struct eadisp *ea, unsigned int tries)
{
	struct eadisp_link *link = &ea->link;
	unsigned long deadline;
	unsigned int i;
	int acks;

	for (i = 0; i < tries; i++) {
		acks = eadisp_packet_ask_settings(ea, i);
		if (acks >= 0)
			break;

		link->stats.timeouts++;
		if (eadisp_packet_wait_out(ea))
			return -ENODEV;
	}
	if (i == tries)
		return -ENOLINK;

	if (!link->packets.no_settings &&
	    link->rx[EADISP_FRAME_HEADER + 2] != link->packets.timeout)
		return -ECONNRESET;
	if (!i)
		return acks == 2;

	/* That may have been a late answer to an earlier try, with the others' right behind it. */
	do {
		deadline = jiffies + msecs_to_jiffies(link->packets.timeout * 10);
		acks = eadisp_packet_find_settings(ea, deadline);
	} while (acks >= 0 && --i);

	return acks == -ENODEV ? acks : 0;
}

static int eadisp_packet_check(struct eadisp *ea)
{
	int ret;

	eadisp_wire_discard(ea);
	ret = eadisp_packet_settle(ea, ea->link.state == EADISP_LINK_DOWN ? 1 : EADISP_TRIES);

	return min(ret, 0);
}

/* Send a DC2 request that is safe to repeat and has no answer but its ACK */
int eadisp_packet_request(struct eadisp *ea, const u8 *request, size_t len)
{
	unsigned int i;
	int ret;

	/* It may empty the send buffer. */
	ea->link.packets.waiting = 0;
	for (i = 0; i < EADISP_TRIES; i++) {
		ret = eadisp_packet_transmit(ea, EADISP_DC2, request, len);
		if (ret == -ETIMEDOUT)
			ret = eadisp_packet_check(ea) ?: -EBUSY;
		if (ret != -EBUSY)
			return ret;
	}

	return -ENOLINK;
}

static int eadisp_packet_send(struct eadisp *ea, const u8 *cmds, size_t len)
{
	struct eadisp_packets *packets = &ea->link.packets;
	int ret;

	/*
	 * Asking for room is cheaper than having a whole packet refused again. But
	 * a module may never report room for a full one, so try now and then.
	 */
	if (packets->refusals && ++packets->refusals % EADISP_ASKS_PER_TRY) {
		ret = eadisp_packet_ask(ea, EADISP_REQ_BUFFERS);
		if (ret != EADISP_BUFFERS_LEN)
			return eadisp_packet_check(ea) ?: -EBUSY;
		if (ea->link.rx[EADISP_FRAME_HEADER + 1] < len)
			return -EBUSY;
	}

	ret = eadisp_packet_transmit(ea, EADISP_DC1, cmds, len);
	packets->refusals = ret == -EBUSY;
	if (ret != -ETIMEDOUT)
		return ret;

	ret = eadisp_packet_settle(ea, EADISP_TRIES);
	return ret < 0 ? ret : ret ? 0 : -EAGAIN;
}

/*
 * A fetch has failed, and may have taken bytes out of the send buffer. Ask for
 * the last packet again. If it is the one that we already have, the fetch did
 * not run, or else it gave the very same bytes; only an empty one is beyond doubt.
 */
static int eadisp_packet_refetch(struct eadisp *ea, bool surely_ran)
{
	struct eadisp_packets *packets = &ea->link.packets;
	const u8 *rx = ea->link.rx;
	unsigned int i;
	int len;

	for (i = 0; i < EADISP_TRIES; i++) {
		ea->link.stats.repeats++;
		len = eadisp_packet_ask(ea, EADISP_REQ_REPEAT);
		if (len >= 0 || len == -ENODEV)
			break;
	}
	if (len < 0)
		return len == -ENODEV ? len : -ENOLINK;

	/* The settings again: no fetch has run since they were read. */
	if (rx[0] != EADISP_DC1)
		return 0;

	if (len && !surely_ran && (size_t)len == packets->last_len &&
	    !memcmp(rx + EADISP_FRAME_HEADER, packets->last, len))
		return -EAGAIN;

	return len;
}

/* Return: the number of reply bytes, of which only the first @due are surely new. */
static int eadisp_packet_take(struct eadisp *ea, size_t due)
{
	struct eadisp_link *link = &ea->link;
	struct eadisp_packets *packets = &link->packets;
	unsigned long timeouts = link->stats.timeouts;
	const u8 *payload = link->rx + EADISP_FRAME_HEADER;
	bool failed, old_tail = false;
	int len, err = 0;

	len = eadisp_packet_ask(ea, EADISP_REQ_FETCH);
	if (len == -EBUSY || len == -ENODEV)
		return len == -EBUSY ? -EAGAIN : len;

	failed = len < 0 || link->rx[0] != EADISP_DC1;
	if (failed)
		len = eadisp_packet_refetch(ea, link->stats.timeouts == timeouts);
	if (len == -ENODEV || len == -ENOLINK)
		return len;

	if (len >= 0 && link->rx[0] == EADISP_DC1) {
		due = min_t(size_t, due, len);
		old_tail = len <= packets->last_len &&
			   !memcmp(payload + due, packets->last + due, len - due);
		packets->last_len = len;
		memcpy(packets->last, payload, len);
	}

	if (failed)
		err = eadisp_packet_check(ea);
	if (err)
		return err;

	if (len == -EAGAIN)
		eadisp_replies_gap(ea);
	if (len < 0 || (failed && !len))
		return -EAGAIN;

	eadisp_replies_feed(ea, packets->last, due);
	if (len > due && !(old_tail && eadisp_replies_between(ea)))
		eadisp_replies_feed(ea, packets->last + due, len - due);

	return len;
}

static bool eadisp_packet_has_stale_bytes(struct eadisp *ea)
{
	const char *version = ea->dialect->stale_version;

	return version && (!ea->version[0] || strstr(ea->version, version));
}

/*
 * Some firmware may deliver the packet before once more, alone or behind newer
 * bytes, and an old touch looks like any other. So ask it first how many wait.
 */
static int eadisp_packet_fetch(struct eadisp *ea)
{
	struct eadisp_packets *packets = &ea->link.packets;
	size_t due = packets->waiting;
	int ret;

	ea->link.stats.polls++;
	if (!eadisp_packet_has_stale_bytes(ea))
		return eadisp_packet_take(ea, U8_MAX);

	if (!due) {
		ret = eadisp_packet_ask(ea, EADISP_REQ_BUFFERS);
		if (ret != EADISP_BUFFERS_LEN || ea->link.rx[0] != EADISP_DC2)
			return eadisp_packet_check(ea) ?: -EAGAIN;
		due = ea->link.rx[EADISP_FRAME_HEADER];
		if (!due) {
			eadisp_replies_feed(ea, NULL, 0);
			return 0;
		}
	}

	ret = eadisp_packet_take(ea, due);
	packets->waiting = ret > 0 && ret < due && due < U8_MAX ? due - ret : 0;

	return ret;
}

static int eadisp_packet_deselect(struct eadisp *ea, u8 address)
{
	u8 request[] = { EADISP_REQ_ADDRESS, 'D', address };
	int ret;

	if (__test_and_clear_bit(address, ea->bus->multidrop->acks)) {
		ret = eadisp_packet_transmit(ea, EADISP_DC2, request, sizeof(request));
		if (!ret)
			__clear_bit(address, ea->bus->multidrop->selected);
		if (!ret || ret == -ENODEV)
			return ret;
	}

	/* Nothing confirms it, and two listeners would share their pin commands: say it twice. */
	return eadisp_packet_write(ea, EADISP_DC2, request, sizeof(request)) ?:
	       eadisp_packet_write(ea, EADISP_DC2, request, sizeof(request));
}

static int eadisp_packet_try_select(struct eadisp *ea, const unsigned long *others)
{
	u8 request[] = { EADISP_REQ_ADDRESS, 'S', ea->bus->address };
	unsigned int address;
	int ret;

	for_each_set_bit(address, others, U8_MAX + 1) {
		ret = eadisp_packet_deselect(ea, address);
		if (ret)
			return ret;
	}

	ret = eadisp_packet_transmit(ea, EADISP_DC2, request, sizeof(request));
	if (ret || ea->dialect->may_lack_settings)
		return ret;

	/* This skips an ACK that a deselect has had after all. */
	ret = eadisp_packet_settle(ea, 1);
	return min(ret, 0);
}

static int eadisp_packet_select(struct eadisp *ea, bool insist)
{
	unsigned int i, tries = insist ? EADISP_TRIES : 1;
	struct eadisp_multidrop *line = ea->bus->multidrop;
	u8 address = ea->bus->address;
	int ret;

	/* Any fault may have been a deselect's, so each try has them all. */
	__clear_bit(address, line->selected);
	for (i = 0; i < tries; i++) {
		ret = eadisp_packet_try_select(ea, line->selected);
		if (!ret || ret == -ECONNRESET || ret == -ENODEV)
			break;
	}

	/* The next talker need not wait for the ACK of a module that gives none. */
	__assign_bit(address, line->acks, i < tries && ea->dialect->acks_deselect);
	if (i < tries)
		bitmap_zero(line->selected, U8_MAX + 1);
	__set_bit(address, line->selected);

	return i < tries ? ret : -ENOLINK;
}

void eadisp_packet_init(struct eadisp *ea)
{
	unsigned int wire_ms = eadisp_wire_ms(ea, ea->model->max_payload + EADISP_FRAME_OVERHEAD);
	u8 timeout = min(DIV_ROUND_UP(wire_ms + wire_ms / 4 + EADISP_HOST_STALL_MS, 10), 255U);

	ea->link.packets.timeout = timeout + (timeout == EADISP_DEFAULT_TIMEOUT);
}

static int eadisp_packet_open(struct eadisp *ea)
{
	struct eadisp_packets *packets = &ea->link.packets;
	u8 set[] = { EADISP_REQ_SET, eadisp_packet_reply_max(ea), packets->timeout };
	unsigned int i;
	int ret;

	packets->refusals = 0;
	packets->waiting = 0;
	packets->last_len = 0;

	for (i = 0; i < EADISP_TRIES; i++) {
		ret = eadisp_packet_transmit(ea, EADISP_DC2, set, sizeof(set));
		if (ret == -EBUSY)
			continue;
		if (ret)
			return ret == -ETIMEDOUT ? -ENOLINK : ret;

		ret = eadisp_packet_check(ea);
		if (ret == -ENOLINK && ea->dialect->may_lack_settings &&
		    ea->link.state == EADISP_LINK_PROBING && !packets->no_settings)
			packets->no_settings = true;
		else if (ret != -ECONNRESET)
			return ret;
	}

	return -ENOLINK;
}

static void eadisp_packet_close(struct eadisp *ea)
{
	u8 set[] = { EADISP_REQ_SET, eadisp_packet_reply_max(ea), EADISP_DEFAULT_TIMEOUT };

	eadisp_packet_transmit(ea, EADISP_DC2, set, sizeof(set));
}

const struct eadisp_transport eadisp_packet_transport = {
	.select = eadisp_packet_select,
	.open = eadisp_packet_open,
	.check = eadisp_packet_check,
	.send = eadisp_packet_send,
	.fetch = eadisp_packet_fetch,
	.close = eadisp_packet_close,
};
