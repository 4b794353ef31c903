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

#include "packets.h"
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

static unsigned long eadisp_deadline(struct eadisp_packets *p, size_t len)
{
	return jiffies + msecs_to_jiffies(eadisp_bytes_ms(p->t.io, len) + p->timeout * 10 +
					  EADISP_ANSWER_SLACK_MS);
}

/* Stay silent until the module has dropped whatever part of a packet it holds. */
static void eadisp_wait_out(struct eadisp_packets *p)
{
	eadisp_bytes_sleep(p->t.io, p->forgotten);
}

static bool eadisp_write(struct eadisp_packets *p, u8 start, const u8 *payload, size_t len)
{
	struct eadisp_bytes *io = p->t.io;
	size_t size = eadisp_frame_build(io->tx, start, payload, len);
	bool written = eadisp_bytes_write(io, io->tx, size) > 0;

	io->stats.packets++;
	p->forgotten = jiffies + 1 +
		       msecs_to_jiffies(eadisp_bytes_ms(io, size) + (p->timeout + 1) * 10);

	return written;
}

/* Return: the first of two bytes to come, or 0. A clocked bus has no stray bytes to skip. */
static u8 eadisp_hunt(struct eadisp_packets *p, u8 a, u8 b, unsigned long deadline)
{
	struct eadisp_bytes *io = p->t.io;

	while (eadisp_bytes_read(io, io->rx, 1, deadline)) {
		if (io->rx[0] == a || io->rx[0] == b)
			return io->rx[0];

		trace_eadisp_rx(io->id, io->rx, 1);
		if (eadisp_bytes_are_clocked(io) || time_after_eq(jiffies, deadline))
			break;
	}

	return 0;
}

/* Return: EADISP_RAN for ACK, EADISP_NOT_RUN for NAK, or EADISP_UNKNOWN. */
static enum eadisp_outcome eadisp_transmit(struct eadisp_packets *p, u8 start, const u8 *payload,
					   size_t len)
{
	struct eadisp_bytes *io = p->t.io;

	eadisp_bytes_discard(io);
	if (!eadisp_write(p, start, payload, len) ||
	    !eadisp_hunt(p, EADISP_ACK, EADISP_NAK,
			 eadisp_deadline(p, len + EADISP_FRAME_OVERHEAD))) {
		io->stats.timeouts++;
		eadisp_wait_out(p);
		return EADISP_UNKNOWN;
	}

	trace_eadisp_rx(io->id, io->rx, 1);
	if (io->rx[0] == EADISP_ACK)
		return EADISP_RAN;

	/* A damaged length brings the NAK early, and the rest may start a packet. */
	if (memchr(io->tx + 1, EADISP_DC1, len + 2) || memchr(io->tx + 1, EADISP_DC2, len + 2))
		eadisp_wait_out(p);
	io->stats.naks++;

	return EADISP_NOT_RUN;
}

/* Read the rest of a packet whose first byte is in. Return: whether it is intact. */
static bool eadisp_finish(struct eadisp_packets *p, size_t max, unsigned long deadline)
{
	struct eadisp_bytes *io = p->t.io;
	u8 *rx = io->rx;

	if (!eadisp_bytes_read(io, rx + 1, 1, deadline) || rx[1] > max ||
	    !eadisp_bytes_read(io, rx + EADISP_FRAME_HEADER, rx[1] + 1, deadline))
		return false;

	trace_eadisp_rx(io->id, rx, rx[1] + EADISP_FRAME_OVERHEAD);
	return eadisp_frame_valid(rx, EADISP_FRAME_MAX);
}

/* An eDIPTFT takes packets of 255 bytes, but sends no more than 128. */
static u8 eadisp_reply_max(struct eadisp_packets *p)
{
	return min_t(size_t, p->t.max_payload, 128);
}

/* After an ACK. Return: whether an intact packet has come. */
static bool eadisp_receive(struct eadisp_packets *p)
{
	size_t max = eadisp_reply_max(p);
	unsigned long deadline = eadisp_deadline(p, max + EADISP_FRAME_OVERHEAD);

	if (eadisp_hunt(p, EADISP_DC1, EADISP_DC2, deadline) && eadisp_finish(p, max, deadline))
		return true;

	/* The rest of a damaged reply may still be on its way. */
	eadisp_wait_out(p);
	return false;
}

static bool eadisp_ask(struct eadisp_packets *p, u8 request)
{
	return eadisp_transmit(p, EADISP_DC2, &request, 1) == EADISP_RAN && eadisp_receive(p);
}

/* Return: how many reply bytes wait and how many bytes of room there are, or NULL. */
static const u8 *eadisp_ask_buffers(struct eadisp_packets *p)
{
	const u8 *rx = p->t.io->rx;

	return eadisp_ask(p, EADISP_REQ_BUFFERS) && rx[0] == EADISP_DC2 &&
	       rx[1] == EADISP_BUFFERS_LEN ? rx + EADISP_FRAME_HEADER : NULL;
}

/* Return: how many ACKs came before the settings, their own included, or -1 if they did not. */
static int eadisp_find_settings(struct eadisp_packets *p, unsigned long deadline)
{
	struct eadisp_bytes *io = p->t.io;
	bool only_acks = true;
	int acks = 0;

	while (eadisp_bytes_read(io, io->rx, 1, deadline)) {
		if (io->rx[0] != EADISP_DC2)
			trace_eadisp_rx(io->id, io->rx, 1);
		else if (eadisp_finish(p, EADISP_SETTINGS_LEN, deadline) &&
			 io->rx[1] == (p->no_settings ? EADISP_BUFFERS_LEN : EADISP_SETTINGS_LEN))
			return only_acks ? acks : 1;

		if (io->rx[0] == EADISP_ACK)
			acks++;
		else
			only_acks = false;
		if (eadisp_bytes_are_clocked(io) ? !only_acks || acks > 1 :
						   time_after_eq(jiffies, deadline))
			break;
	}

	return -1;
}

/* Return: EADISP_RAN if a missing ACK has come after all, EADISP_UNKNOWN if not, or worse. */
static enum eadisp_outcome eadisp_settle(struct eadisp_packets *p, unsigned int tries)
{
	u8 request = p->no_settings ? EADISP_REQ_BUFFERS : EADISP_REQ_SETTINGS;
	unsigned long deadline;
	unsigned int i;
	int acks = -1;

	for (i = 0; i < tries; i++) {
		/* The host may be what is slow, so each try waits longer than the last. */
		deadline = eadisp_deadline(p, EADISP_FRAME_OVERHEAD * 4) +
			   msecs_to_jiffies(i * EADISP_ANSWER_SLACK_MS);
		if (eadisp_write(p, EADISP_DC2, &request, 1))
			acks = eadisp_find_settings(p, deadline);
		if (acks >= 0)
			break;

		p->t.io->stats.timeouts++;
		eadisp_wait_out(p);
	}
	if (acks < 0)
		return EADISP_GONE;

	if (!p->no_settings && p->t.io->rx[EADISP_FRAME_HEADER + 2] != p->timeout)
		return EADISP_RESTARTED;
	if (!i && acks == 2)
		return EADISP_RAN;

	/* That may have been a late answer to an earlier try, with the others' right behind it. */
	while (i-- && eadisp_find_settings(p, jiffies + msecs_to_jiffies(p->timeout * 10)) >= 0)
		;

	return EADISP_UNKNOWN;
}

/* After a fault. Return: @otherwise if the module is there and has not restarted. */
static enum eadisp_outcome eadisp_recheck(struct eadisp_packets *p, enum eadisp_outcome otherwise)
{
	enum eadisp_outcome outcome;

	eadisp_bytes_discard(p->t.io);
	outcome = eadisp_settle(p, p->t.insist ? EADISP_TRIES : 1);

	return eadisp_is_fatal(outcome) ? outcome : otherwise;
}

enum eadisp_outcome eadisp_packets_check(struct eadisp_transport *t)
{
	return eadisp_recheck(to_eadisp_packets(t), EADISP_RAN);
}

enum eadisp_outcome eadisp_packets_control(struct eadisp_transport *t, const u8 *request,
					   size_t len)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	enum eadisp_outcome outcome = EADISP_NOT_RUN;
	unsigned int i;

	/* It may empty the send buffer. */
	p->waiting = 0;
	for (i = 0; i < EADISP_TRIES && outcome == EADISP_NOT_RUN; i++) {
		outcome = eadisp_transmit(p, EADISP_DC2, request, len);
		if (outcome == EADISP_UNKNOWN)
			outcome = eadisp_recheck(p, EADISP_NOT_RUN);
	}

	return outcome;
}

/* Return: EADISP_RAN once the module has taken @cmds, which is not to have run them. */
enum eadisp_outcome eadisp_packets_send(struct eadisp_transport *t, const u8 *cmds, size_t len)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	enum eadisp_outcome outcome;
	const u8 *buffers;

	/*
	 * Asking for room is cheaper than having a whole packet refused again. But
	 * a module may never report room for a full one, so try now and then.
	 */
	if (p->refusals && ++p->refusals % EADISP_ASKS_PER_TRY) {
		buffers = eadisp_ask_buffers(p);
		if (!buffers)
			return eadisp_recheck(p, EADISP_NOT_RUN);
		if (buffers[1] < len)
			return EADISP_NOT_RUN;
	}

	outcome = eadisp_transmit(p, EADISP_DC1, cmds, len);
	p->refusals = outcome == EADISP_NOT_RUN;

	return outcome == EADISP_UNKNOWN ? eadisp_settle(p, EADISP_TRIES) : outcome;
}

/*
 * A fetch has failed, and may have taken bytes out of the send buffer. Ask for
 * the last packet again. If it is the one that we already have, the fetch did
 * not run, or else it gave the very same bytes; only an empty one is beyond doubt.
 */
static enum eadisp_outcome eadisp_refetch(struct eadisp_packets *p, bool surely_ran)
{
	const u8 *rx = p->t.io->rx;
	unsigned int i;

	for (i = 0; i < EADISP_TRIES; i++) {
		p->t.io->stats.repeats++;
		if (!eadisp_ask(p, EADISP_REQ_REPEAT))
			continue;

		/* The settings again, if no fetch has run since they were read */
		if (rx[0] != EADISP_DC1 || !rx[1])
			return EADISP_NOT_RUN;

		return surely_ran || rx[1] != p->last_len ||
		       memcmp(rx + EADISP_FRAME_HEADER, p->last, rx[1]) ? EADISP_RAN :
									 EADISP_UNKNOWN;
	}

	return EADISP_GONE;
}

/* Fetch a packet of replies, of which only the first @due bytes are surely new. */
static enum eadisp_outcome eadisp_take(struct eadisp_packets *p, size_t due)
{
	const u8 *rx = p->t.io->rx, *payload = rx + EADISP_FRAME_HEADER;
	struct eadisp_replies *replies = &p->t.replies;
	u8 request = EADISP_REQ_FETCH;
	enum eadisp_outcome outcome;
	bool failed, old_tail = false;

	outcome = eadisp_transmit(p, EADISP_DC2, &request, 1);
	if (outcome == EADISP_NOT_RUN)
		return EADISP_PENDING;

	failed = outcome != EADISP_RAN || !eadisp_receive(p) || rx[0] != EADISP_DC1;
	if (failed)
		outcome = eadisp_refetch(p, outcome == EADISP_RAN);

	if (outcome == EADISP_RAN) {
		p->waiting = rx[1] && rx[1] < due && due < U8_MAX ? due - rx[1] : 0;
		due = min_t(size_t, due, rx[1]);
		old_tail = rx[1] <= p->last_len &&
			   !memcmp(payload + due, p->last + due, rx[1] - due);
		p->last_len = rx[1];
		memcpy(p->last, payload, rx[1]);
	}

	if (failed && outcome != EADISP_GONE)
		outcome = eadisp_recheck(p, outcome);
	if (outcome == EADISP_UNKNOWN) {
		p->t.io->stats.reply_gaps++;
		eadisp_replies_gap(replies);
	}
	if (outcome != EADISP_RAN)
		return eadisp_is_fatal(outcome) ? outcome : EADISP_PENDING;

	eadisp_replies_feed(replies, p->last, due);
	if (p->last_len > due && !(old_tail && eadisp_replies_between(replies)))
		eadisp_replies_feed(replies, p->last + due, p->last_len - due);

	return p->last_len ? EADISP_RAN : EADISP_NOT_RUN;
}

/*
 * Some firmware may deliver the packet before once more, alone or behind newer
 * bytes, and an old touch looks like any other. So ask it first how many wait.
 */
enum eadisp_outcome eadisp_packets_fetch(struct eadisp_transport *t)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	const char *stale = t->dialect->stale_version;
	size_t due = p->waiting;
	const u8 *buffers;

	t->io->stats.polls++;
	p->waiting = 0;
	if (!stale || (t->version[0] && !strstr(t->version, stale)))
		return eadisp_take(p, U8_MAX);
	if (due)
		return eadisp_take(p, due);

	buffers = eadisp_ask_buffers(p);
	if (!buffers)
		return eadisp_recheck(p, EADISP_PENDING);
	if (buffers[0])
		return eadisp_take(p, buffers[0]);

	eadisp_replies_feed(&t->replies, NULL, 0);
	return EADISP_NOT_RUN;
}

static void eadisp_deselect(struct eadisp_packets *p, struct eadisp_multidrop *line, u8 address)
{
	u8 request[] = { EADISP_REQ_ADDRESS, 'D', address };

	if (__test_and_clear_bit(address, line->acks) &&
	    eadisp_transmit(p, EADISP_DC2, request, sizeof(request)) == EADISP_RAN) {
		__clear_bit(address, line->selected);
		return;
	}

	/* Nothing confirms it, and two listeners would share their pin commands: say it twice. */
	eadisp_write(p, EADISP_DC2, request, sizeof(request));
	eadisp_write(p, EADISP_DC2, request, sizeof(request));
}

enum eadisp_outcome eadisp_packets_select(struct eadisp_transport *t)
{
	struct eadisp_multidrop *line = t->io->bus->multidrop;
	struct eadisp_packets *p = to_eadisp_packets(t);
	u8 address = t->io->bus->address;
	u8 request[] = { EADISP_REQ_ADDRESS, 'S', address };
	enum eadisp_outcome outcome = EADISP_GONE;
	unsigned int i, other;

	/* Any fault may have been a deselect's, so each try has them all. */
	__clear_bit(address, line->selected);
	for (i = 0; i < (t->insist ? EADISP_TRIES : 1) && outcome == EADISP_GONE; i++) {
		for_each_set_bit(other, line->selected, U8_MAX + 1)
			eadisp_deselect(p, line, other);

		/* Settling skips an ACK that a deselect has had after all. */
		if (eadisp_transmit(p, EADISP_DC2, request, sizeof(request)) == EADISP_RAN)
			outcome = t->dialect->may_lack_settings ? EADISP_RAN : eadisp_settle(p, 1);
	}

	/* The next talker need not wait for the ACK of a module that gives none. */
	__assign_bit(address, line->acks, outcome != EADISP_GONE && t->dialect->acks_deselect);
	if (outcome != EADISP_GONE)
		bitmap_zero(line->selected, U8_MAX + 1);
	__set_bit(address, line->selected);

	return eadisp_is_fatal(outcome) ? outcome : EADISP_RAN;
}

enum eadisp_outcome eadisp_packets_open(struct eadisp_transport *t)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	u8 set[] = { EADISP_REQ_SET, eadisp_reply_max(p), p->timeout };
	enum eadisp_outcome outcome;
	unsigned int i;

	t->unfinished = true;
	p->refusals = 0;
	p->waiting = 0;
	p->last_len = 0;

	for (i = 0; i < EADISP_TRIES; i++) {
		outcome = eadisp_transmit(p, EADISP_DC2, set, sizeof(set));
		if (outcome == EADISP_UNKNOWN)
			break;
		if (outcome == EADISP_RAN)
			outcome = eadisp_recheck(p, EADISP_RAN);

		if (outcome == EADISP_GONE && t->dialect->may_lack_settings && !t->version[0] &&
		    !p->no_settings)
			p->no_settings = true;
		else if (outcome == EADISP_RAN || outcome == EADISP_GONE)
			return outcome;
	}

	return EADISP_GONE;
}

void eadisp_packets_close(struct eadisp_transport *t)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	u8 set[] = { EADISP_REQ_SET, eadisp_reply_max(p), EADISP_DEFAULT_TIMEOUT };

	eadisp_transmit(p, EADISP_DC2, set, sizeof(set));
}

void eadisp_packets_init(struct eadisp_packets *p)
{
	unsigned int ms = eadisp_bytes_ms(p->t.io, p->t.max_payload + EADISP_FRAME_OVERHEAD);

	p->timeout = min(DIV_ROUND_UP(ms + ms / 4 + EADISP_HOST_STALL_MS, 10), 255U);
	p->timeout += p->timeout == EADISP_DEFAULT_TIMEOUT;
}
