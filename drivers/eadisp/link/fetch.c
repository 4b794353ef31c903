// SPDX-License-Identifier: GPL-2.0
/* Fetching the send buffer in the small protocol, so that no reply is lost or comes twice */

#include <linux/string.h>

#include "fetch.h"

/* For a fetch that was not preceded by a count */
#define EADISP_DUE_UNKNOWN	(U8_MAX + 1)

/* Return: whether the packet that has come holds replies, and is no answer to a request. */
static bool eadisp_fetch_is_data(struct eadisp_fetcher *f)
{
	struct eadisp_packets *p = &f->p;
	const u8 *rx = p->t.io->rx;

	if (f->fetched && !eadisp_packets_look_alike(p))
		return rx[0] != eadisp_packets_info_start(p);

	return rx[1] != p->info[1] || memcmp(rx, p->info, rx[1] + EADISP_FRAME_OVERHEAD);
}

/*
 * A fetch has failed, and may have taken bytes out of the send buffer. Ask for
 * the last packet again. If it is the one that we already have, the fetch did
 * not run, or else it gave the very same bytes; only an empty one is beyond doubt.
 */
static enum eadisp_outcome eadisp_refetch(struct eadisp_fetcher *f, bool surely_ran)
{
	struct eadisp_packets *p = &f->p;
	u8 request = EADISP_REQ_REPEAT;
	const u8 *rx = p->t.io->rx;
	unsigned int i, refused = 0;
	enum eadisp_outcome outcome;

	for (i = 0; i < EADISP_TRIES && !eadisp_knows(&p->t, NO_REPEAT); i++) {
		p->t.io->stats.repeats++;
		outcome = eadisp_packet_transmit(p, EADISP_DC2, &request, 1);
		refused += outcome == EADISP_NOT_RUN;
		if (outcome != EADISP_RAN)
			continue;

		switch (eadisp_packet_receive(p, false)) {
		case EADISP_RECEIVED_NOTHING:
			refused++;
			continue;
		case EADISP_RECEIVED_JUNK:
			continue;
		default:
			break;
		}

		/* The settings again, if no fetch has run since they were read */
		if (!eadisp_fetch_is_data(f) || !rx[1])
			return EADISP_NOT_RUN;

		return surely_ran || rx[1] != f->last_len ||
		       memcmp(rx + EADISP_FRAME_HEADER, f->last, rx[1]) ? EADISP_RAN :
									 EADISP_UNKNOWN;
	}

	/* A module that refuses everything has yet to show whether it lacks just this. */
	if (refused == EADISP_TRIES && eadisp_packets_recheck(p, EADISP_RAN) == EADISP_RAN)
		eadisp_learn(&p->t, NO_REPEAT);

	return refused == i ? EADISP_UNKNOWN : EADISP_GONE;
}

/* No packet has followed a NAK or an ACK. That may be how it says that it has nothing. */
static enum eadisp_outcome eadisp_fetch_nothing(struct eadisp_fetcher *f, enum eadisp_quirk quirk)
{
	struct eadisp_transport *t = &f->p.t;

	if (f->empty_doubts >= 0 && ++f->empty_doubts >= EADISP_DOUBTS) {
		eadisp_quirk_learn(&t->io->quirks, quirk);
		f->empty_doubts = -1;
	}
	if (!eadisp_has_quirk(&t->io->quirks, quirk))
		return EADISP_PENDING;

	eadisp_replies_feed(&t->replies, NULL, 0);
	return EADISP_NOT_RUN;
}

/* Keep the packet that has come. Return: whether all but @due bytes of it had come before. */
static bool eadisp_fetch_keep(struct eadisp_fetcher *f, size_t due)
{
	const u8 *rx = f->p.t.io->rx, *payload = rx + EADISP_FRAME_HEADER;
	size_t len = rx[1];
	bool old_tail = due < len && len <= f->last_len &&
			!memcmp(payload + due, f->last + due, len - due);

	if (rx[0] == EADISP_DC2 && !f->fetched)
		eadisp_learn(&f->p.t, REPLIES_IN_DC2);
	if (len > f->p.reply_size && !eadisp_knows(&f->p.t, NO_SET) &&
	    len > f->p.t.dialect->reply_size)
		eadisp_learn(&f->p.t, LONG_PACKETS);

	f->fetched = true;
	f->empty_doubts = len ? min(f->empty_doubts, 0) : -1;
	f->waiting = len && len < due && due < U8_MAX ? due - len : 0;
	f->last_len = len;
	memcpy(f->last, payload, len);

	return old_tail;
}

/* Fetch a packet of replies, of which only the first @due bytes are surely new. */
static enum eadisp_outcome eadisp_take(struct eadisp_fetcher *f, size_t due)
{
	struct eadisp_packets *p = &f->p;
	bool blind = due == EADISP_DUE_UNKNOWN, bare = blind && eadisp_knows(&p->t, BARE_POLL);
	enum eadisp_received received = EADISP_RECEIVED_JUNK;
	struct eadisp_replies *replies = &p->t.replies;
	u8 request = EADISP_REQ_FETCH;
	enum eadisp_outcome outcome;
	bool failed, old_tail = false;

	outcome = eadisp_packet_transmit(p, EADISP_DC2, &request, 1);
	if (outcome == EADISP_NOT_RUN)
		return blind ? eadisp_fetch_nothing(f, EADISP_QUIRK_NAK_POLL) : EADISP_PENDING;
	if (outcome == EADISP_RAN)
		received = eadisp_packet_receive(p, bare);
	if (received == EADISP_RECEIVED_NOTHING && (bare || (blind && f->empty_doubts >= 0)))
		return eadisp_fetch_nothing(f, EADISP_QUIRK_BARE_POLL);

	failed = received != EADISP_RECEIVED_PACKET || !eadisp_fetch_is_data(f);
	if (failed)
		outcome = eadisp_refetch(f, outcome == EADISP_RAN);
	if (outcome == EADISP_RAN)
		old_tail = eadisp_fetch_keep(f, due);

	if (failed && outcome != EADISP_GONE)
		outcome = eadisp_packets_recheck(p, outcome);
	if (outcome == EADISP_UNKNOWN) {
		p->t.io->stats.reply_gaps++;
		eadisp_replies_gap(replies);
	}
	if (outcome != EADISP_RAN)
		return eadisp_is_fatal(outcome) ? outcome : EADISP_PENDING;

	due = min(due, f->last_len);
	eadisp_replies_feed(replies, f->last, due);
	if (f->last_len > due && !(old_tail && eadisp_replies_between(replies)))
		eadisp_replies_feed(replies, f->last + due, f->last_len - due);

	return f->last_len ? EADISP_RAN : EADISP_NOT_RUN;
}

/*
 * Some firmware may deliver the packet before once more, alone or behind newer
 * bytes, and an old touch looks like any other. With some, an empty fetch is slow.
 */
static bool eadisp_fetch_counts_first(struct eadisp_transport *t)
{
	const char *stale = t->dialect->stale_version;

	return !eadisp_knows(t, NO_BUFFERS) &&
	       (eadisp_knows(t, BARE_POLL) || eadisp_knows(t, ONE_READ) ||
		(stale && (!t->version[0] || strstr(t->version, stale))));
}

/* Return: EADISP_RAN if replies have come, EADISP_NOT_RUN if none wait, or others. */
enum eadisp_outcome eadisp_fetch(struct eadisp_fetcher *f)
{
	struct eadisp_transport *t = &f->p.t;
	enum eadisp_outcome outcome;
	u8 due = f->waiting, room;

	t->io->stats.polls++;
	f->waiting = 0;
	if (!eadisp_fetch_counts_first(t))
		return eadisp_take(f, EADISP_DUE_UNKNOWN);

	outcome = due ? EADISP_RAN : eadisp_packets_buffers(&f->p, &due, &room);
	if (outcome != EADISP_RAN)
		return eadisp_is_fatal(outcome) ? outcome : EADISP_PENDING;

	f->counted |= due > 0;
	if (due)
		return eadisp_take(f, due);
	if (f->counted || t->replies.fate != EADISP_PENDING) {
		eadisp_replies_feed(&t->replies, NULL, 0);
		return EADISP_NOT_RUN;
	}

	/* It has yet to show that it can count. Once, a marker may just have come in between. */
	outcome = eadisp_take(f, EADISP_DUE_UNKNOWN);
	if (t->replies.fate != EADISP_PENDING && f->uncounted++)
		eadisp_learn(t, NO_BUFFERS);

	return outcome;
}
