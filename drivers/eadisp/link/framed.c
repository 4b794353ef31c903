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

#include "contact.h"
#include "fetch.h"
#include "framed.h"

/* Nudges pile up behind a pause, and must leave room in the module. */
#define EADISP_NUDGE_PERIOD	(4 * HZ)
#define EADISP_RENUMBER_TRIES	4
/* Bytes that may be queued in front of a marker, beside two hardcopies */
#define EADISP_BACKLOG		4096
#define EADISP_DRIBBLE_MS	20000
/* Once all pauses and macros are stopped, a module that takes no more is stuck. */
#define EADISP_STUCK		(2 * HZ)
/* One that cannot stop them, but can be restarted, is given this long. */
#define EADISP_STUCK_UNBROKEN	(8 * HZ)

/* The rounds of the search for the start of a command, by what precedes their marker */
enum {
	EADISP_ROUND_FIRST,
	EADISP_ROUND_BREAK,
	EADISP_ROUND_BREAK_ALL,
	EADISP_ROUND_FILLER,	/* and all later ones */
};

/**
 * struct eadisp_framed - one such module
 * @in: its packets
 * @nudge_at: when, in jiffies, the watched marker is overdue
 * @round: of the search for the start of a command
 * @began: when that began, in jiffies
 * @unmarked: rounds in which it has answered a question, but echoed no marker
 * @filled: bytes of filler that the search has sent
 * @limit: when, in jiffies, even a module that dribbles has had its time for a round
 */
struct eadisp_framed {
	struct eadisp_fetcher in;
	unsigned long nudge_at;
	unsigned int round;
	unsigned long began;
	unsigned int unmarked;
	size_t filled;
	unsigned long limit;
};

static struct eadisp_framed *to_eadisp_framed(struct eadisp_transport *t)
{
	return container_of(t, struct eadisp_framed, in.p.t);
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

	if (!wait && (!(flags & EADISP_SEND_TRACE) || eadisp_knows(t, NO_ECHO) ||
		      len + EADISP_MARKER_MAX > t->max_payload)) {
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
	if (outcome != EADISP_RAN && (outcome != EADISP_UNKNOWN || eadisp_knows(t, NO_ECHO)))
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
	enum eadisp_outcome outcome = eadisp_fetch(&f->in);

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

static enum eadisp_outcome eadisp_framed_open(struct eadisp_transport *t)
{
	to_eadisp_framed(t)->in.waiting = 0;
	to_eadisp_framed(t)->in.last_len = 0;

	return eadisp_contact_open(t);
}

static bool eadisp_framed_can_break(struct eadisp_transport *t)
{
	return t->dialect->has_controls && !eadisp_knows(t, NO_BREAK);
}

static enum eadisp_outcome eadisp_framed_control(struct eadisp_transport *t, const u8 *request,
						 size_t len)
{
	bool is_break = request[0] == EADISP_REQ_BREAK;
	enum eadisp_outcome outcome;

	if (is_break && !eadisp_framed_can_break(t))
		return EADISP_NOT_RUN;

	/* It may empty the send buffer. */
	to_eadisp_framed(t)->in.waiting = 0;
	outcome = eadisp_packets_control(t, request, len);
	if (is_break && outcome == EADISP_NOT_RUN && !t->met)
		eadisp_learn(t, NO_BREAK);

	return outcome;
}

/* Return: EADISP_PENDING, so that the search goes on, unless the module has failed. */
static enum eadisp_outcome eadisp_framed_break(struct eadisp_transport *t, u8 what)
{
	u8 request[] = { EADISP_REQ_BREAK, what };
	enum eadisp_outcome outcome = eadisp_framed_control(t, request, sizeof(request));

	return eadisp_is_fatal(outcome) ? outcome : EADISP_PENDING;
}

static enum eadisp_outcome eadisp_framed_next_round(struct eadisp_framed *f)
{
	struct eadisp_transport *t = &f->in.p.t;
	struct eadisp_replies *replies = &t->replies;

	replies->fate = EADISP_UNKNOWN;

	/* The first of these markers may have gone into the end of a command. */
	if (replies->unasked && !t->met && f->round >= EADISP_ROUND_BREAK) {
		if (f->unmarked++) {
			eadisp_learn(t, NO_ECHO);
			replies->stand_in = replies->unasked;
		}
		return EADISP_PENDING;
	}
	if (f->filled >= t->image_max)
		return time_after_eq(replies->heard, f->began) ? EADISP_UNKNOWN : EADISP_NOT_RUN;

	/* It may be in a pause or a macro. To stop all stops the scans, which we may need. */
	f->round++;
	if (f->round == EADISP_ROUND_BREAK)
		return eadisp_framed_break(t, EADISP_BREAK_WAIT | EADISP_BREAK_MACRO |
					      EADISP_BREAK_COMMANDS);
	if (f->round == EADISP_ROUND_BREAK_ALL && t->fresh && eadisp_framed_can_break(t))
		return eadisp_framed_break(t, EADISP_BREAK_ALL);

	f->round = max_t(unsigned int, f->round, EADISP_ROUND_FILLER);
	return EADISP_PENDING;
}

/* The marker of a round is out. It is overdue once the module has been quiet for long. */
static enum eadisp_outcome eadisp_framed_listen(struct eadisp_framed *f)
{
	struct eadisp_transport *t = &f->in.p.t;
	bool overdue = time_after(jiffies, f->nudge_at);
	enum eadisp_outcome outcome = eadisp_fetch(&f->in);

	if (eadisp_is_fatal(outcome))
		return outcome;
	if (t->replies.fate != EADISP_PENDING)
		return EADISP_PENDING;

	if (outcome == EADISP_RAN)
		f->nudge_at = jiffies + EADISP_STALL;
	if (outcome != EADISP_NOT_RUN || !overdue)
		return time_after(jiffies, f->limit) ? EADISP_UNKNOWN : EADISP_PENDING;

	return eadisp_framed_next_round(f);
}

/* A module that is new to us may have no echo, and yet answer questions. */
static enum eadisp_outcome eadisp_framed_send_round(struct eadisp_framed *f)
{
	struct eadisp_transport *t = &f->in.p.t;
	struct eadisp_script script = { .dialect = t->dialect };
	enum eadisp_outcome outcome;

	eadisp_marker_add(&t->replies, &script, false);
	if (f->round && !t->met && !eadisp_knows(t, NO_ECHO)) {
		eadisp_script_add(&script, EADISP_OP_VERSION);
		eadisp_script_add(&script, EADISP_OP_INFO);
	}

	outcome = eadisp_packets_send(t, script.bytes, script.len);
	if (outcome == EADISP_RAN)
		eadisp_marker_watch(&t->replies, EADISP_REPLY_OTHER);
	else
		t->replies.back = t->replies.sent;

	f->nudge_at = jiffies + EADISP_STALL;
	f->limit = jiffies + msecs_to_jiffies(EADISP_DRIBBLE_MS +
			eadisp_bytes_ms(t->io, 4 * t->image_max + EADISP_BACKLOG));

	return outcome;
}

/*
 * A marker that comes back shows that the module is not inside a command. If none
 * does, only filler can end the command, eight times more in each round. No filler
 * is harmless. CR does least: it is no pin number, and it ends a string.
 */
static enum eadisp_outcome eadisp_framed_resync(struct eadisp_transport *t, bool anew)
{
	struct eadisp_framed *f = to_eadisp_framed(t);
	bool filling = f->round >= EADISP_ROUND_FILLER;
	unsigned long patience = EADISP_STALL_MAX;
	u8 filler[EADISP_PAYLOAD_MAX];
	enum eadisp_outcome outcome;

	if (anew) {
		f->round = EADISP_ROUND_FIRST;
		f->began = jiffies;
		f->unmarked = 0;
		f->filled = 0;
		t->moved = jiffies;
		t->replies.heard = jiffies - 1;
		eadisp_replies_reset(&t->replies, t->dialect, t->image_max);
		outcome = eadisp_framed_break(t, EADISP_BREAK_REPLIES |
						 (t->unfinished ? EADISP_BREAK_COMMANDS : 0));
		return outcome == EADISP_PENDING && !t->unfinished ? EADISP_RAN : outcome;
	}
	if (t->replies.fate == EADISP_PENDING)
		return eadisp_framed_listen(f);
	if (t->replies.fate == EADISP_RAN) {
		if (f->round == EADISP_ROUND_BREAK_ALL)
			eadisp_learn(t, LOOP);
		t->unfinished = false;
		return EADISP_RAN;
	}

	if (filling && f->filled < min(t->image_max,
				       t->max_payload << 3 * (f->round - EADISP_ROUND_FILLER))) {
		/* How long a packet it takes may not be known yet. */
		size_t len = eadisp_knows(t, NO_SETTINGS) ? EADISP_PAYLOAD_MIN : t->max_payload;

		memset(filler, '\r', len);
		outcome = eadisp_packets_send(t, filler, len);
		if (outcome == EADISP_RAN)
			f->filled += len;
	} else {
		outcome = eadisp_framed_send_round(f);
	}

	/* It may be waiting for us to empty its send buffer. */
	if (outcome == EADISP_RAN)
		t->moved = jiffies;
	else if (outcome == EADISP_NOT_RUN)
		outcome = eadisp_fetch(&f->in);
	if (eadisp_is_fatal(outcome))
		return outcome;

	if (filling && t->fresh && t->dialect->has_controls)
		patience = eadisp_framed_can_break(t) ? EADISP_STUCK : EADISP_STUCK_UNBROKEN;

	return time_after(jiffies, t->moved + patience) ? EADISP_NOT_RUN : EADISP_PENDING;
}

static const struct eadisp_transport_ops eadisp_framed_ops = {
	.select = eadisp_contact_select,
	.open = eadisp_framed_open,
	.check = eadisp_packets_check,
	.resync = eadisp_framed_resync,
	.send = eadisp_framed_send,
	.await = eadisp_framed_await,
	.fetch = eadisp_framed_fetch,
	.control = eadisp_framed_control,
	.close = eadisp_contact_close,
};

struct eadisp_transport *devm_eadisp_framed_alloc(struct eadisp_bytes *io, size_t max_payload)
{
	struct eadisp_framed *f = devm_kzalloc(io->bus->dev, sizeof(*f), GFP_KERNEL);

	if (!f)
		return NULL;

	f->in.p.t.ops = &eadisp_framed_ops;
	f->in.p.t.io = io;
	f->in.p.t.max_payload = max_payload;
	eadisp_packets_init(&f->in.p);

	return &f->in.p.t;
}
