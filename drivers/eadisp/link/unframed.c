// SPDX-License-Identifier: GPL-2.0
/*
 * The transport of the KIT and the GE. A busy module holds CTS off, and what is
 * left to write waits here, so that it only ever gets whole commands.
 *
 * The GE never answers, so all that can be done is to write. The KIT can echo:
 * a marker ends each exchange, and whatever came before it is the answer. If it
 * is overdue, filler and another marker follow. That ends a command which has
 * lost a byte, and only queues up behind a pause.
 *
 * Nor can a KIT say that it has restarted. So it is given a working address,
 * which a restart forgets, and is called by that.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include "../paint/config.h"
#include "../protocol/frame.h"
#include "multidrop.h"
#include "unframed.h"

#define EADISP_ECHO_MS		300
/* A GE has neither pauses nor macros. */
#define EADISP_MUTE_STALL_MAX	(2 * HZ)
#define EADISP_ADDRESS_ALL	255
#define EADISP_ADDRESS_WORKING	0x80
#define EADISP_FILLER_PIECE	128
#define EADISP_LISTEN_MAX	1024
/* So that one lost byte is not taken for a restart */
#define EADISP_CALLS		2

/**
 * struct eadisp_unframed - one such module
 * @t: what every transport has
 * @at: the first byte in the transmit buffer that has not been written
 * @len: bytes in it
 * @more: they end inside a command
 * @written: when the last one went, in jiffies
 * @asked: when the watched marker was put there
 * @asked_len: bytes that went with it
 * @round: how often filler has been tried for this exchange
 * @filler: bytes of it that are still to go
 * @tagged: the last byte in may have been the first of a marker
 * @calling: the exchange in hand is a call by the working address
 * @misses: calls in a row that the module has not heard
 */
struct eadisp_unframed {
	struct eadisp_transport t;
	size_t at;
	size_t len;
	bool more;
	unsigned long written;
	ktime_t asked;
	size_t asked_len;
	unsigned int round;
	unsigned int filler;
	bool tagged;
	bool calling;
	unsigned int misses;
};

static struct eadisp_unframed *to_eadisp_unframed(struct eadisp_transport *t)
{
	return container_of(t, struct eadisp_unframed, t);
}

static bool eadisp_unframed_answers(struct eadisp_transport *t)
{
	return eadisp_dialect_has(t->dialect, EADISP_OP_ECHO);
}

static bool eadisp_unframed_owes(struct eadisp_transport *t)
{
	return t->replies.back != t->replies.sent;
}

static u8 eadisp_unframed_address(struct eadisp_transport *t)
{
	return t->io->bus->multidrop ? t->io->bus->address : 0;
}

static void eadisp_unframed_put(struct eadisp_unframed *u, const u8 *bytes, size_t len)
{
	if (u->at == u->len) {
		u->at = 0;
		u->len = 0;
	}
	memcpy(u->t.io->tx + u->len, bytes, len);
	u->len += len;
}

static void eadisp_unframed_put_op(struct eadisp_unframed *u, enum eadisp_op op, u8 arg)
{
	struct eadisp_script script = { .dialect = u->t.dialect };

	if (op == EADISP_OP_ECHO) {
		eadisp_marker_add(&u->t.replies, &script, false);
		u->t.io->stats.packets++;
	} else {
		eadisp_script_add(&script, op, arg);
	}
	eadisp_unframed_put(u, script.bytes, script.len);
}

/* Select by the working address, and with @any by the one that it starts with too. */
static void eadisp_unframed_put_select(struct eadisp_unframed *u, bool any)
{
	u8 address = eadisp_unframed_address(&u->t);

	/* Every KIT is selected when it starts. */
	eadisp_unframed_put_op(u, EADISP_OP_DESELECT_ALL, 0);
	eadisp_unframed_put_op(u, EADISP_OP_SELECT, address | EADISP_ADDRESS_WORKING);
	if (any)
		eadisp_unframed_put_op(u, EADISP_OP_SELECT,
				       u->t.io->bus->multidrop ? address : EADISP_ADDRESS_ALL);
}

static void eadisp_unframed_put_filler(struct eadisp_unframed *u)
{
	static const u8 nuls[EADISP_FILLER_PIECE];
	size_t len = min_t(size_t, u->filler, sizeof(nuls));

	eadisp_unframed_put(u, nuls, len);
	u->filler -= len;
	if (!u->filler) {
		eadisp_unframed_put_select(u, true);
		eadisp_unframed_put_op(u, EADISP_OP_ECHO, 0);
	}
}

/* End what is to go out with a marker, before which a reply of @type or none comes. */
static void eadisp_unframed_watch(struct eadisp_unframed *u, enum eadisp_reply_type type)
{
	eadisp_unframed_put_op(u, EADISP_OP_ECHO, 0);
	eadisp_marker_watch(&u->t.replies, type);
	u->asked = ktime_get();
	u->asked_len = u->len - u->at + EADISP_TAG_LEN;
}

/* It has come back. Once the probe is over, a late one may have been behind a user's pause. */
static void eadisp_unframed_time(struct eadisp_unframed *u)
{
	struct eadisp_transport *t = &u->t;

	eadisp_bytes_answered(t->io, u->asked, u->asked_len + t->replies.answer.len);
	if (t->replies.damaged && !u->calling && !READ_ONCE(t->io->quirks.dev))
		eadisp_learn(t, SLOW_ECHO);
}

static bool eadisp_unframed_is_asking(const struct eadisp_replies *replies)
{
	return replies->fate == EADISP_PENDING && replies->answer.type != EADISP_REPLY_OTHER;
}

static void eadisp_unframed_store(struct eadisp_transport *t, u8 byte)
{
	struct eadisp_reply reply = { .type = EADISP_REPLY_OTHER, .bytes = &byte, .len = 1 };
	struct eadisp_answer *answer = &t->replies.answer;

	if (!eadisp_unframed_is_asking(&t->replies)) {
		if (t->insist)
			eadisp_replies_tell(&t->replies, EADISP_EVENT_REPLY, &reply);
	} else if (answer->len < sizeof(t->replies.data)) {
		t->replies.data[answer->len++] = byte;
		answer->value = byte;
		t->moved = jiffies;
	}
}

/* Pixels may look like a marker, but a hardcopy tells its length. */
static bool eadisp_unframed_in_pixels(struct eadisp_transport *t)
{
	const struct eadisp_answer *answer = &t->replies.answer;

	return eadisp_unframed_is_asking(&t->replies) && answer->type == EADISP_REPLY_HARDCOPY &&
	       t->dialect->draw->hardcopy_length(t->replies.data, answer->len) > (int)answer->len;
}

/* Take what has come, and wait @until then for a marker. Return: whether anything had. */
static bool eadisp_unframed_listen(struct eadisp_unframed *u, unsigned long until)
{
	struct eadisp_transport *t = &u->t;
	bool waited = t->replies.fate == EADISP_PENDING;
	u8 *byte = t->io->rx;
	unsigned int n;
	bool marker;

	for (n = 0; n < EADISP_LISTEN_MAX; n++) {
		if (!eadisp_bytes_read(t->io, byte, 1, eadisp_unframed_owes(t) ? until : jiffies))
			break;

		t->replies.heard = jiffies;
		marker = u->tagged && (*byte & ~GENMASK(5, 0)) == EADISP_TAG_MARKER &&
			 *byte != EADISP_TAG && eadisp_marker_arrive(&t->replies, *byte);
		if (u->tagged && !marker)
			eadisp_unframed_store(t, EADISP_TAG);

		u->tagged = *byte == EADISP_TAG && eadisp_unframed_owes(t) &&
			    !eadisp_unframed_in_pixels(t);
		if (!u->tagged && !marker)
			eadisp_unframed_store(t, *byte);
	}

	if (waited && t->replies.fate == EADISP_RAN)
		eadisp_unframed_time(u);

	return n;
}

/* What is left must not wait for the module's return: a pin command would start a load. */
static enum eadisp_outcome eadisp_unframed_give_up(struct eadisp_unframed *u)
{
	struct eadisp_transport *t = &u->t;

	u->at = u->len;
	u->more = false;
	u->round = 0;
	u->filler = 0;
	u->calling = false;
	t->keeps_line = false;
	t->unfinished = eadisp_unframed_answers(t);
	eadisp_replies_reset(&t->replies, t->dialect, t->image_max);

	return EADISP_GONE;
}

/* The filler may land in an image, or on the screen. Return: false if all has been tried. */
static bool eadisp_unframed_next_round(struct eadisp_unframed *u)
{
	static const u16 filler[] = { 0, 64, 256, 1024 };
	struct eadisp_transport *t = &u->t;

	/* A failing call should not take long, nor a dead module keep the others off the line. */
	if (u->round >= (t->insist ? 3 : eadisp_multidrop_is_shared(t->io->bus) ? 2 : 4))
		return false;

	t->io->stats.timeouts += eadisp_unframed_owes(t);
	t->moved = jiffies;
	t->replies.damaged = true;
	u->filler = filler[u->round++];

	return true;
}

/* Go on with the exchange in hand. Return: EADISP_RAN once there is none. */
static enum eadisp_outcome eadisp_unframed_settle(struct eadisp_unframed *u)
{
	struct eadisp_transport *t = &u->t;
	unsigned int ms = max_t(unsigned int, EADISP_ECHO_MS, 2 * t->io->lag_ms);
	unsigned long patience = msecs_to_jiffies((t->io->deadline_ms ?: ms) +
						  eadisp_bytes_ms(t->io, 2 * EADISP_MARKER_MAX));
	int ret = u->at < u->len ? eadisp_bytes_write(t->io, t->io->tx + u->at, u->len - u->at) : 0;
	bool sent;

	if (ret < 0)
		return eadisp_unframed_give_up(u);
	if (ret) {
		u->at += ret;
		u->written = jiffies;
		t->moved = jiffies;
	}

	sent = u->at == u->len && !u->filler;
	eadisp_unframed_listen(u, sent ? u->written + patience : jiffies);

	t->keeps_line = u->more;
	if (sent && !eadisp_unframed_owes(t) && (u->round || !t->unfinished)) {
		if (u->round && t->replies.fate != EADISP_RAN && t->insist)
			eadisp_replies_tell(&t->replies, EADISP_EVENT_SPOILED, NULL);
		u->round = 0;
		t->unfinished = false;
		return EADISP_RAN;
	}

	t->keeps_line = true;
	if (sent && (!eadisp_unframed_owes(t) ||
		     (time_after_eq(jiffies, u->written + patience) &&
		      time_after_eq(jiffies, t->replies.heard + patience)))) {
		if (!eadisp_unframed_next_round(u))
			return eadisp_unframed_give_up(u);
		eadisp_unframed_put_filler(u);
	} else if (u->at == u->len && u->filler) {
		eadisp_unframed_put_filler(u);
	} else if (time_after(jiffies, t->moved + (eadisp_unframed_answers(t) ?
						   EADISP_STALL_MAX : EADISP_MUTE_STALL_MAX))) {
		return eadisp_unframed_give_up(u);
	}

	return EADISP_PENDING;
}

static enum eadisp_outcome eadisp_unframed_await(struct eadisp_transport *t)
{
	enum eadisp_outcome outcome = eadisp_unframed_settle(to_eadisp_unframed(t));
	struct eadisp_answer *answer = &t->replies.answer;

	if (outcome != EADISP_RAN || t->keeps_line || !eadisp_unframed_answers(t))
		return outcome;

	/* The datasheet does not say whether "no key" is a 0 or nothing at all. */
	answer->whole = answer->len || answer->type == EADISP_REPLY_KEY;

	return answer->len > 1 && answer->type != EADISP_REPLY_HARDCOPY ? EADISP_UNKNOWN :
									   t->replies.fate;
}

static enum eadisp_outcome eadisp_unframed_send(struct eadisp_transport *t, const u8 *cmds,
						size_t len, unsigned int flags,
						enum eadisp_reply_type type)
{
	struct eadisp_unframed *u = to_eadisp_unframed(t);
	enum eadisp_outcome outcome = eadisp_unframed_settle(u);

	if (outcome != EADISP_RAN)
		return outcome == EADISP_PENDING ? EADISP_NOT_RUN : outcome;

	if (eadisp_multidrop_is_shared(t->io->bus) && !u->more)
		eadisp_unframed_put_select(u, false);
	eadisp_unframed_put(u, cmds, len);
	u->calling = false;
	u->more = flags & EADISP_SEND_MORE;
	if (eadisp_unframed_answers(t) && !u->more)
		eadisp_unframed_watch(u, type);

	outcome = eadisp_unframed_await(t);
	if (outcome != EADISP_PENDING || u->at || u->round || flags & EADISP_SEND_FOLLOWS)
		return outcome;

	/* Not a byte has gone, so it can still be taken back. */
	u->len = 0;
	u->more = false;
	t->keeps_line = false;
	eadisp_replies_reset(&t->replies, t->dialect, t->image_max);

	return EADISP_NOT_RUN;
}

/* Keys that a user has defined send their codes unasked. */
static enum eadisp_outcome eadisp_unframed_fetch(struct eadisp_transport *t)
{
	return eadisp_unframed_listen(to_eadisp_unframed(t), jiffies) ? EADISP_RAN : EADISP_NOT_RUN;
}

/* Return: EADISP_RAN if it hears its working address, EADISP_RESTARTED if not, or others. */
static enum eadisp_outcome eadisp_unframed_call(struct eadisp_unframed *u, bool readdress)
{
	enum eadisp_outcome outcome = eadisp_unframed_settle(u);
	struct eadisp_transport *t = &u->t;

	if (outcome == EADISP_RAN && !u->calling) {
		if (readdress) {
			eadisp_unframed_put_select(u, true);
			eadisp_unframed_put_op(u, EADISP_OP_READDRESS,
					       eadisp_unframed_address(t) | EADISP_ADDRESS_WORKING);
		}
		eadisp_unframed_put_select(u, false);
		eadisp_unframed_watch(u, EADISP_REPLY_OTHER);
		t->moved = jiffies;
		u->calling = true;
		outcome = eadisp_unframed_settle(u);
	}
	if (outcome != EADISP_RAN)
		return outcome;

	u->calling = false;
	u->misses = t->replies.fate == EADISP_RAN ? 0 : u->misses + 1;
	if (u->misses < EADISP_CALLS)
		return u->misses ? EADISP_PENDING : EADISP_RAN;

	u->misses = 0;
	return EADISP_RESTARTED;
}

static enum eadisp_outcome eadisp_unframed_check(struct eadisp_transport *t)
{
	struct eadisp_unframed *u = to_eadisp_unframed(t);

	if (eadisp_unframed_answers(t))
		return eadisp_unframed_call(u, false);

	/* A GE that holds CTS off is the only kind of absence that shows. */
	if (!t->insist && u->at == u->len) {
		eadisp_unframed_put_op(u, EADISP_OP_TAKE_OVER, 0);
		t->moved = jiffies;
	}

	return eadisp_unframed_settle(u);
}

static enum eadisp_outcome eadisp_unframed_open(struct eadisp_transport *t)
{
	enum eadisp_outcome outcome;

	if (!eadisp_unframed_answers(t)) {
		t->unfinished = false;
		return EADISP_RAN;
	}

	outcome = eadisp_unframed_call(to_eadisp_unframed(t), true);
	return outcome == EADISP_RESTARTED ? EADISP_GONE : outcome;
}

/* An echo that has come shows where the module is, and without one nothing can. */
static enum eadisp_outcome eadisp_unframed_resync(struct eadisp_transport *t, bool anew)
{
	t->unfinished &= eadisp_unframed_answers(t);

	return eadisp_unframed_settle(to_eadisp_unframed(t));
}

/* Each exchange selects the module itself. */
static enum eadisp_outcome eadisp_unframed_select(struct eadisp_transport *t)
{
	return EADISP_RAN;
}

static enum eadisp_outcome eadisp_unframed_control(struct eadisp_transport *t, const u8 *request,
						   size_t len)
{
	return EADISP_NOT_RUN;
}

static void eadisp_unframed_close(struct eadisp_transport *t)
{
	struct eadisp_unframed *u = to_eadisp_unframed(t);

	if (!eadisp_unframed_answers(t) || t->keeps_line)
		return;

	eadisp_unframed_put_select(u, false);
	eadisp_unframed_put_op(u, EADISP_OP_READDRESS, eadisp_unframed_address(t));
	eadisp_unframed_settle(u);
}

static const struct eadisp_transport_ops eadisp_unframed_ops = {
	.select = eadisp_unframed_select,
	.open = eadisp_unframed_open,
	.check = eadisp_unframed_check,
	.resync = eadisp_unframed_resync,
	.send = eadisp_unframed_send,
	.await = eadisp_unframed_await,
	.fetch = eadisp_unframed_fetch,
	.control = eadisp_unframed_control,
	.close = eadisp_unframed_close,
};

struct eadisp_transport *devm_eadisp_unframed_alloc(struct eadisp_bytes *io, size_t max_payload)
{
	struct eadisp_unframed *u = devm_kzalloc(io->bus->dev, sizeof(*u), GFP_KERNEL);

	if (!u)
		return NULL;

	u->t.ops = &eadisp_unframed_ops;
	u->t.io = io;
	u->t.max_payload = max_payload;

	return &u->t;
}
