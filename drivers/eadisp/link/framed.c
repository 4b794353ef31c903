// SPDX-License-Identifier: GPL-2.0
/*
 * The transport of the PLUG and the eDIPs.
 *
 * An ACK says only that a packet is in the module's buffer, perhaps behind a
 * pause or a macro. That it has run shows when its marker comes back. If that is
 * overdue, another marker "nudges": once that one is back, the first is lost.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include "framed.h"
#include "packets.h"

/* Nudges pile up behind a pause, and must leave room in the module. */
#define EADISP_NUDGE_PERIOD	(4 * HZ)
#define EADISP_RENUMBER_TRIES	4
/* Bytes that may be queued in front of a marker, beside two hardcopies */
#define EADISP_BACKLOG		4096
#define EADISP_DRIBBLE_MS	20000

/**
 * struct eadisp_framed - one such module
 * @p: its packets
 * @nudge_at: when, in jiffies, the watched marker is overdue
 * @round: of the search for the start of a command
 * @filled: bytes of filler that the search has sent
 * @limit: when, in jiffies, even a module that dribbles has had its time for a round
 */
struct eadisp_framed {
	struct eadisp_packets p;
	unsigned long nudge_at;
	unsigned int round;
	size_t filled;
	unsigned long limit;
};

static struct eadisp_framed *to_eadisp_framed(struct eadisp_transport *t)
{
	return container_of(t, struct eadisp_framed, p.t);
}

/* A marker goes in front of a question, and else last. Return: the packet's length. */
static size_t eadisp_framed_mark(struct eadisp_transport *t, u8 *packet, const u8 *cmds, size_t len,
				 bool question)
{
	struct eadisp_script marker = { .dialect = t->dialect };
	unsigned int tries = EADISP_RENUMBER_TRIES;

	do {
		marker.len = 0;
		eadisp_marker_add(&t->replies, &marker, question);
		memcpy(packet + (question ? 0 : len), marker.bytes, marker.len);
		if (len)
			memcpy(packet + (question ? marker.len : 0), cmds, len);
	} while (--tries && eadisp_frame_nests(packet, marker.len + len));

	return marker.len + len;
}

static enum eadisp_outcome eadisp_framed_send_marked(struct eadisp_transport *t, const u8 *cmds,
						     size_t len, bool question)
{
	u8 packet[EADISP_PAYLOAD_MAX], sent = t->replies.sent;
	enum eadisp_outcome outcome;

	len = eadisp_framed_mark(t, packet, cmds, len, question);
	outcome = eadisp_packets_send(t, packet, len);
	if (outcome == EADISP_NOT_RUN)
		t->replies.sent = sent;

	return outcome;
}

static enum eadisp_outcome eadisp_framed_send(struct eadisp_transport *t, const u8 *cmds,
					      size_t len, unsigned int flags,
					      enum eadisp_reply_type type)
{
	bool question = type != EADISP_REPLY_OTHER, wait = question || flags & EADISP_SEND_CONFIRM;
	enum eadisp_outcome outcome = EADISP_RAN;

	if (!wait && (!(flags & EADISP_SEND_TRACE) || len + EADISP_MARKER_MAX > t->max_payload)) {
		/* A module that has restarted would take the rest for commands. */
		if (flags & EADISP_SEND_FOLLOWS)
			outcome = eadisp_packets_check(t);
		if (outcome == EADISP_RAN)
			outcome = eadisp_packets_send(t, cmds, len);
		if (outcome != EADISP_NOT_RUN)
			t->unfinished = flags & EADISP_SEND_MORE ||
					(flags & EADISP_SEND_FOLLOWS && outcome != EADISP_RAN);
		return outcome;
	}

	/* It would only lie in the module, behind the marker that is still there. */
	if ((wait && t->replies.fate == EADISP_PENDING) || eadisp_markers_exhausted(&t->replies))
		return EADISP_NOT_RUN;

	outcome = eadisp_framed_send_marked(t, cmds, len, question);
	if (outcome != EADISP_RAN && outcome != EADISP_UNKNOWN)
		return outcome;

	t->moved = jiffies;
	eadisp_marker_watch(&t->replies, type);
	to_eadisp_framed(t)->nudge_at = jiffies + (outcome == EADISP_RAN ? EADISP_STALL : 0);

	return wait || outcome == EADISP_UNKNOWN ? EADISP_PENDING : EADISP_RAN;
}

static enum eadisp_outcome eadisp_framed_fetch(struct eadisp_transport *t)
{
	struct eadisp_framed *f = to_eadisp_framed(t);
	bool overdue = time_after_eq(jiffies, f->nudge_at) || t->replies.damaged;
	enum eadisp_outcome outcome = eadisp_packets_fetch(t);

	if (outcome == EADISP_RAN && t->replies.storing)
		t->moved = jiffies;
	if (outcome != EADISP_NOT_RUN || !overdue || t->unfinished ||
	    (t->replies.fate != EADISP_PENDING && !eadisp_markers_exhausted(&t->replies)))
		return outcome;

	outcome = eadisp_framed_send_marked(t, NULL, 0, false);
	if (outcome == EADISP_RAN)
		f->nudge_at = jiffies + EADISP_NUDGE_PERIOD;

	return eadisp_is_fatal(outcome) ? outcome : EADISP_NOT_RUN;
}

static enum eadisp_outcome eadisp_framed_await(struct eadisp_transport *t)
{
	enum eadisp_outcome outcome = EADISP_RAN;

	if (t->replies.fate == EADISP_PENDING)
		outcome = eadisp_framed_fetch(t);

	return eadisp_is_fatal(outcome) ? outcome : t->replies.fate;
}

static enum eadisp_outcome eadisp_framed_break(struct eadisp_transport *t, u8 what)
{
	u8 request[] = { EADISP_REQ_BREAK, what };

	return t->dialect->can_break ? eadisp_packets_control(t, request, sizeof(request)) :
				       EADISP_RAN;
}

/* The marker of a round is out. It is overdue once the module has been quiet for long. */
static enum eadisp_outcome eadisp_framed_listen(struct eadisp_framed *f)
{
	struct eadisp_transport *t = &f->p.t;
	bool overdue = time_after(jiffies, f->nudge_at);
	enum eadisp_outcome outcome = eadisp_packets_fetch(t);

	if (eadisp_is_fatal(outcome))
		return outcome;
	if (t->replies.fate != EADISP_PENDING)
		return EADISP_PENDING;

	if (outcome == EADISP_RAN)
		f->nudge_at = jiffies + EADISP_STALL;
	if (outcome != EADISP_NOT_RUN || !overdue)
		return time_after(jiffies, f->limit) ? EADISP_UNKNOWN : EADISP_PENDING;
	if (f->filled >= t->image_max)
		return EADISP_UNKNOWN;

	/* It may be in a pause, or in a macro that never ends. */
	t->replies.fate = EADISP_UNKNOWN;
	if (!f->round++)
		outcome = eadisp_framed_break(t, EADISP_BREAK_WAIT | EADISP_BREAK_MACRO |
						 EADISP_BREAK_COMMANDS);

	return eadisp_is_fatal(outcome) ? outcome : EADISP_PENDING;
}

/*
 * A marker that comes back shows that the module is not inside a command. If none
 * does, only filler can end the command, eight times more in each round. No filler
 * is harmless. CR does least: it is no pin number, and it ends a string.
 */
static enum eadisp_outcome eadisp_framed_resync(struct eadisp_transport *t, bool anew)
{
	struct eadisp_framed *f = to_eadisp_framed(t);
	u8 filler[EADISP_PAYLOAD_MAX];
	enum eadisp_outcome outcome;

	if (anew) {
		f->round = 0;
		f->filled = 0;
		t->moved = jiffies;
		eadisp_replies_reset(&t->replies, t->dialect, t->image_max);
		outcome = eadisp_framed_break(t, EADISP_BREAK_REPLIES |
						 (t->unfinished ? EADISP_BREAK_COMMANDS : 0));
		return eadisp_is_fatal(outcome) ? outcome :
		       t->unfinished ? EADISP_PENDING : EADISP_RAN;
	}
	if (t->replies.fate == EADISP_PENDING)
		return eadisp_framed_listen(f);
	if (t->replies.fate == EADISP_RAN) {
		t->unfinished = false;
		return EADISP_RAN;
	}

	if (f->round && f->filled < min(t->image_max, t->max_payload << 3 * (f->round - 1))) {
		memset(filler, '\r', t->max_payload);
		outcome = eadisp_packets_send(t, filler, t->max_payload);
		if (outcome == EADISP_RAN)
			f->filled += t->max_payload;
	} else {
		outcome = eadisp_framed_send_marked(t, NULL, 0, false);
		if (outcome == EADISP_RAN)
			eadisp_marker_watch(&t->replies, EADISP_REPLY_OTHER);
		f->nudge_at = jiffies + EADISP_STALL;
		f->limit = jiffies + msecs_to_jiffies(EADISP_DRIBBLE_MS +
				eadisp_bytes_ms(t->io, 4 * t->image_max + EADISP_BACKLOG));
	}

	/* It may be waiting for us to empty its send buffer. */
	if (outcome == EADISP_RAN)
		t->moved = jiffies;
	else if (outcome == EADISP_NOT_RUN)
		outcome = eadisp_packets_fetch(t);

	return eadisp_is_fatal(outcome) ? outcome :
	       time_after(jiffies, t->moved + EADISP_STALL_MAX) ? EADISP_UNKNOWN : EADISP_PENDING;
}

static const struct eadisp_transport_ops eadisp_framed_ops = {
	.select = eadisp_packets_select,
	.open = eadisp_packets_open,
	.check = eadisp_packets_check,
	.resync = eadisp_framed_resync,
	.send = eadisp_framed_send,
	.await = eadisp_framed_await,
	.fetch = eadisp_framed_fetch,
	.control = eadisp_packets_control,
	.close = eadisp_packets_close,
};

struct eadisp_transport *devm_eadisp_framed_alloc(struct eadisp_bytes *io, size_t max_payload)
{
	struct eadisp_framed *f = devm_kzalloc(io->bus->dev, sizeof(*f), GFP_KERNEL);

	if (!f)
		return NULL;

	f->p.t.ops = &eadisp_framed_ops;
	f->p.t.io = io;
	f->p.t.max_payload = max_payload;
	eadisp_packets_init(&f->p);

	return &f->p.t;
}
