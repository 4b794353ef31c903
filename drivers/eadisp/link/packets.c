// SPDX-License-Identifier: GPL-2.0
/*
 * The exchanges of the small protocol.
 *
 * Nothing is numbered, so an answer that comes late would pass for the answer
 * to the next packet. After any fault the link therefore "settles": it asks for
 * the protocol settings and skips all that comes before them. The same reply
 * shows a restart, because it is no longer what it was after we had set ours.
 */

#include <linux/jiffies.h>
#include <linux/string.h>

#include "packets.h"
#include "trace.h"

/* The module's packet timeout allows this much on top of the time on the wire. */
#define EADISP_HOST_STALL_MS	40
/* An answer that the host has to wait for may take this much longer than that timeout. */
#define EADISP_ANSWER_SLACK_MS	50
/* A packet that may not come at all follows its ACK this closely. */
#define EADISP_BARE_MS		10
#define EADISP_ASKS_PER_TRY	32

static unsigned long eadisp_deadline(struct eadisp_packets *p, size_t len)
{
	struct eadisp_bytes *io = p->t.io;
	unsigned int ms = p->timeout * 10 + 2 * io->lag_ms +
			  (eadisp_bytes_are_clocked(io) ? 0 : EADISP_ANSWER_SLACK_MS);

	return jiffies + msecs_to_jiffies(eadisp_bytes_ms(io, len) + (io->deadline_ms ?: ms) +
					  p->t.delay_us / USEC_PER_MSEC);
}

/* Stay silent until the module has dropped whatever part of a packet it holds. */
static void eadisp_wait_out(struct eadisp_packets *p)
{
	eadisp_bytes_sleep(p->t.io, p->forgotten);
}

bool eadisp_packet_write(struct eadisp_packets *p, u8 start, const u8 *payload, size_t len)
{
	struct eadisp_bytes *io = p->t.io;
	size_t size = eadisp_frame_build(io->tx, start, payload, len);
	bool written = eadisp_bytes_write(io, io->tx, size) > 0;
	unsigned int timeout = eadisp_knows(&p->t, NO_SET) ? EADISP_DEFAULT_TIMEOUT : p->timeout;

	io->stats.packets++;
	p->forgotten = jiffies + 1 +
		       msecs_to_jiffies(eadisp_bytes_ms(io, size) + (timeout + 1) * 10);

	return written;
}

/* Return: the most bytes that can follow the ACK of a packet. */
static size_t eadisp_answer_size(u8 start, const u8 *payload)
{
	switch (start == EADISP_DC2 ? payload[0] : 0) {
	case EADISP_REQ_FETCH:
	case EADISP_REQ_REPEAT:
		return EADISP_FRAME_MAX;
	case EADISP_REQ_BUFFERS:
	case EADISP_REQ_EXCLUSIVE:
	case EADISP_REQ_SETTINGS:
		return EADISP_INFO_MAX + EADISP_FRAME_OVERHEAD;
	default:
		return 0;
	}
}

/* Return: EADISP_RAN for ACK, EADISP_NOT_RUN for NAK, or EADISP_UNKNOWN. */
enum eadisp_outcome eadisp_packet_transmit(struct eadisp_packets *p, u8 start, const u8 *payload,
					   size_t len)
{
	struct eadisp_bytes *io = p->t.io;
	size_t size = len + EADISP_FRAME_OVERHEAD;
	ktime_t asked = ktime_get();

	eadisp_bytes_discard(io);
	if (!eadisp_packet_write(p, start, payload, len) ||
	    !eadisp_bytes_hunt(io, EADISP_ACK, EADISP_NAK, eadisp_answer_size(start, payload),
			       eadisp_deadline(p, eadisp_bytes_are_clocked(io) ? 0 : size))) {
		io->stats.timeouts++;
		eadisp_wait_out(p);
		return EADISP_UNKNOWN;
	}

	trace_eadisp_rx(io->id, io->rx, 1);
	eadisp_bytes_answered(io, ktime_add_us(asked, p->t.delay_us), size + 1);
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

	if (!eadisp_bytes_read(io, rx + 1, 1, deadline) || rx[1] > max)
		return false;

	/* A length beyond the one that was set is most likely damaged, and worth no wait. */
	if (rx[1] > p->reply_size && !eadisp_knows(&p->t, LONG_PACKETS))
		deadline = jiffies + msecs_to_jiffies(EADISP_HOST_STALL_MS);
	if (!eadisp_bytes_read(io, rx + EADISP_FRAME_HEADER, rx[1] + 1, deadline))
		return false;

	trace_eadisp_rx(io->id, rx, rx[1] + EADISP_FRAME_OVERHEAD);
	return eadisp_frame_valid(rx, EADISP_FRAME_MAX);
}

/* After an ACK, which @may_be_bare */
enum eadisp_received eadisp_packet_receive(struct eadisp_packets *p, bool may_be_bare)
{
	unsigned long deadline = eadisp_deadline(p, p->reply_size + EADISP_FRAME_OVERHEAD);
	struct eadisp_bytes *io = p->t.io;
	unsigned long bare = jiffies + msecs_to_jiffies(EADISP_BARE_MS + eadisp_bytes_ms(io, 2));
	bool heard = eadisp_bytes_follow(io, may_be_bare ? bare : deadline);

	if (heard && (eadisp_frame_starts(io->rx[0]) ||
		      (!eadisp_bytes_are_clocked(io) &&
		       eadisp_bytes_hunt(io, EADISP_DC1, EADISP_DC2, 0, deadline))) &&
	    eadisp_finish(p, EADISP_PAYLOAD_MAX, deadline))
		return EADISP_RECEIVED_PACKET;

	/* The rest of a damaged reply may still be on its way. */
	if (heard && time_before(jiffies, deadline))
		eadisp_bytes_sleep(io, jiffies + msecs_to_jiffies(EADISP_BARE_MS));
	if (heard && !eadisp_knows(&p->t, NO_SET))
		eadisp_wait_out(p);

	return heard ? EADISP_RECEIVED_JUNK : EADISP_RECEIVED_NOTHING;
}

static void eadisp_keep_info(struct eadisp_packets *p)
{
	memcpy(p->info, p->t.io->rx, p->t.io->rx[1] + EADISP_FRAME_OVERHEAD);
}

/* Return: whether an answer of at @least so many bytes is in @p->info. */
bool eadisp_packet_ask(struct eadisp_packets *p, u8 request, size_t least)
{
	const u8 *rx = p->t.io->rx;

	if (eadisp_packet_transmit(p, EADISP_DC2, &request, 1) != EADISP_RAN ||
	    eadisp_packet_receive(p, false) != EADISP_RECEIVED_PACKET ||
	    rx[1] < least || rx[1] > EADISP_INFO_MAX)
		return false;

	if (!p->t.met && rx[0] == EADISP_DC1)
		eadisp_learn(&p->t, ANSWERS_IN_DC1);
	if (rx[0] != eadisp_packets_info_start(p))
		return false;

	if (rx[1] > least && !p->t.met)
		eadisp_learn(&p->t, LONG_ANSWERS);
	eadisp_keep_info(p);

	return true;
}

enum eadisp_outcome eadisp_packets_set(struct eadisp_packets *p, u8 timeout)
{
	u8 set[] = { EADISP_REQ_SET, p->reply_size, timeout };

	return eadisp_packet_transmit(p, EADISP_DC2, set, sizeof(set));
}

/* Return: how many ACKs came before the settler's answer, its own included, or -1 if none did. */
static int eadisp_find_settler(struct eadisp_packets *p, unsigned long deadline)
{
	struct eadisp_bytes *io = p->t.io;
	bool only_acks = true;
	int acks = 0;

	while (eadisp_bytes_read(io, io->rx, 1, deadline)) {
		if (io->rx[0] != eadisp_packets_info_start(p)) {
			trace_eadisp_rx(io->id, io->rx, 1);
		} else if (eadisp_finish(p, p->settler_len, deadline) &&
			   io->rx[1] == p->settler_len) {
			eadisp_keep_info(p);
			return only_acks ? acks : 1;
		}

		if (io->rx[0] == EADISP_ACK)
			acks++;
		else
			only_acks = false;
		if (time_after_eq(jiffies, deadline))
			break;
	}

	return -1;
}

/* Return: as eadisp_find_settler(). The host may be what is slow, so each @try waits longer. */
static int eadisp_try_to_settle(struct eadisp_packets *p, unsigned int try)
{
	unsigned long deadline = eadisp_deadline(p, EADISP_FRAME_OVERHEAD * 4) +
				 msecs_to_jiffies(try * EADISP_ANSWER_SLACK_MS);
	struct eadisp_bytes *io = p->t.io;
	ktime_t asked = ktime_get();
	int acks = -1;

	/* Without any such request, only time can end what is late. */
	if (!p->settler) {
		acks = eadisp_packets_set(p, p->timeout) == EADISP_UNKNOWN ? -1 : 1;
		eadisp_bytes_sleep(io, deadline);
		return acks;
	}

	/* On a clocked bus, nothing comes unless it is fetched. */
	if (eadisp_bytes_are_clocked(io))
		return eadisp_packet_ask(p, p->settler, p->settler_len) ? 1 : -1;

	if (eadisp_packet_write(p, EADISP_DC2, &p->settler, 1))
		acks = eadisp_find_settler(p, deadline);
	if (acks < 0) {
		io->stats.timeouts++;
		eadisp_wait_out(p);
	} else if (acks == 1 && !try) {
		eadisp_bytes_answered(io, ktime_add_us(asked, p->t.delay_us),
				      EADISP_FRAME_OVERHEAD * 4);
	}

	return acks;
}

static bool eadisp_sign_is_gone(struct eadisp_packets *p)
{
	return p->has_sign && memcmp(p->info + EADISP_FRAME_HEADER, p->sign, sizeof(p->sign));
}

/* Return: EADISP_RAN if a missing ACK has come after all, EADISP_UNKNOWN if not, or worse. */
enum eadisp_outcome eadisp_packets_settle(struct eadisp_packets *p, unsigned int tries)
{
	struct eadisp_bytes *io = p->t.io;
	unsigned int i, late;
	int acks = -1;

	for (i = 0; i < tries; i++) {
		acks = eadisp_try_to_settle(p, i);
		/* That may have been a late reply which only looks like the settings. */
		if (acks >= 0 && eadisp_sign_is_gone(p) && eadisp_packets_look_alike(p))
			acks = eadisp_try_to_settle(p, ++i);
		if (acks >= 0)
			break;
		if (tries > 1 && eadisp_bytes_are_clocked(io))
			eadisp_bytes_overdue(io, i);
	}
	if (acks < 0)
		return EADISP_GONE;

	if (eadisp_sign_is_gone(p))
		return EADISP_RESTARTED;
	if (!i && acks == 2)
		return EADISP_RAN;
	if (eadisp_bytes_are_clocked(io) || !p->settler)
		return EADISP_UNKNOWN;

	/* That may have been a late answer to an earlier try, with the others' right behind it. */
	for (late = i; late; late--)
		if (eadisp_find_settler(p, jiffies + msecs_to_jiffies(p->timeout * 10 +
								      2 * io->lag_ms)) < 0)
			break;
	if (i)
		eadisp_bytes_overdue(io, i - 1);

	return EADISP_UNKNOWN;
}

/* After a fault. Return: @otherwise if the module is there and has not restarted. */
enum eadisp_outcome eadisp_packets_recheck(struct eadisp_packets *p, enum eadisp_outcome otherwise)
{
	enum eadisp_outcome outcome;

	eadisp_bytes_discard(p->t.io);
	outcome = eadisp_packets_settle(p, p->t.insist ? EADISP_TRIES : 1);

	return eadisp_is_fatal(outcome) ? outcome : otherwise;
}

enum eadisp_outcome eadisp_packets_check(struct eadisp_transport *t)
{
	struct eadisp_packets *p = to_eadisp_packets(t);

	/* A restart that nothing shows must at least not take the timeout for long. */
	if (eadisp_knows(t, NO_SETTINGS) && eadisp_packets_set(p, p->timeout) != EADISP_UNKNOWN)
		return EADISP_RAN;

	return eadisp_packets_recheck(p, EADISP_RAN);
}

/* Return: EADISP_RAN with the bytes @waiting and the @room, EADISP_UNKNOWN, or worse. */
enum eadisp_outcome eadisp_packets_buffers(struct eadisp_packets *p, u8 *waiting, u8 *room)
{
	enum eadisp_outcome outcome;

	if (eadisp_packet_ask(p, EADISP_REQ_BUFFERS, EADISP_BUFFERS_LEN)) {
		*waiting = p->info[EADISP_FRAME_HEADER];
		*room = p->info[EADISP_FRAME_HEADER + 1];
		p->buffer_doubts = -1;
		return EADISP_RAN;
	}

	outcome = eadisp_packets_recheck(p, EADISP_UNKNOWN);
	if (outcome == EADISP_UNKNOWN && p->buffer_doubts >= 0 &&
	    ++p->buffer_doubts >= EADISP_DOUBTS)
		eadisp_learn(&p->t, NO_BUFFERS);

	return outcome;
}

enum eadisp_outcome eadisp_packets_control(struct eadisp_transport *t, const u8 *request,
					   size_t len)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	unsigned int i, tries = t->met ? EADISP_TRIES : EADISP_DOUBTS;
	enum eadisp_outcome outcome = EADISP_NOT_RUN;

	for (i = 0; i < tries && outcome == EADISP_NOT_RUN; i++) {
		outcome = eadisp_packet_transmit(p, EADISP_DC2, request, len);
		if (outcome == EADISP_RAN && eadisp_answer_size(EADISP_DC2, request) &&
		    eadisp_packet_receive(p, false) == EADISP_RECEIVED_PACKET &&
		    t->io->rx[1] <= EADISP_INFO_MAX)
			eadisp_keep_info(p);
		if (outcome == EADISP_UNKNOWN)
			outcome = eadisp_packets_recheck(p, EADISP_NOT_RUN);
	}

	return outcome;
}

/* Return: EADISP_RAN once the module has taken @cmds, which is not to have run them. */
enum eadisp_outcome eadisp_packets_send(struct eadisp_transport *t, const u8 *cmds, size_t len)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	enum eadisp_outcome outcome;
	u8 waiting, room;

	/*
	 * Asking for room is cheaper than having a whole packet refused again. But
	 * a module may never report room for a full one, so try now and then.
	 */
	if (p->refusals && !eadisp_knows(t, NO_BUFFERS) && ++p->refusals % EADISP_ASKS_PER_TRY) {
		outcome = eadisp_packets_buffers(p, &waiting, &room);
		if (outcome != EADISP_RAN || room < len)
			return eadisp_is_fatal(outcome) ? outcome : EADISP_NOT_RUN;
	}

	outcome = eadisp_packet_transmit(p, EADISP_DC1, cmds, len);
	p->refusals = outcome == EADISP_NOT_RUN;

	return outcome == EADISP_UNKNOWN ? eadisp_packets_settle(p, EADISP_TRIES) : outcome;
}

void eadisp_packets_init(struct eadisp_packets *p)
{
	unsigned int ms = eadisp_bytes_ms(p->t.io, p->t.max_payload + EADISP_FRAME_OVERHEAD);

	p->timeout = min(DIV_ROUND_UP(ms + ms / 4 + EADISP_HOST_STALL_MS, 10), 255U);
	p->timeout += p->timeout == EADISP_DEFAULT_TIMEOUT;
	/* An eDIPTFT takes packets of 255 bytes, but sends no more than 128. */
	p->reply_size = min_t(size_t, p->t.max_payload, 128);
	p->settler = EADISP_REQ_SETTINGS;
	p->settler_len = EADISP_SETTINGS_LEN;
}
