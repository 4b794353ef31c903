// SPDX-License-Identifier: GPL-2.0
/*
 * Who gets which reply, and what has run.
 *
 * The send buffer mixes events, answers to a user's commands, leftovers and the
 * answers that the driver wants. So the driver has numbered markers echoed. One
 * behind some commands shows that they have run, and one in front of a question
 * shows which reply is its answer. No marker can overtake another: if a later
 * one comes first, the earlier one is lost.
 *
 * A module that has no echo is asked for its version or its size instead, and the
 * answer to a question is the first reply of its kind.
 */

#include <linux/bits.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include "replies.h"

#define EADISP_MARKER_NUMBER	GENMASK(5, 0)
#define EADISP_MARKER_QUESTION	BIT(6)
/* Too many on their way, and an old number could pass for a new one */
#define EADISP_MARKERS_WATCHED	32
#define EADISP_MARKERS_OUT_MAX	48
/* A reply that has not grown for this long was cut short. */
#define EADISP_REPLY_STALL_MS	100

void eadisp_replies_tell(struct eadisp_replies *replies, unsigned long event, const void *data)
{
	mutex_lock(&replies->events->lock);
	eadisp_events_tell(replies->events, event, data);
	mutex_unlock(&replies->events->lock);
}

/* Return: how many markers after the last one back @number was sent. */
static unsigned int eadisp_marker_age(const struct eadisp_replies *replies, u8 number)
{
	return (number - replies->back) & EADISP_MARKER_NUMBER;
}

/* Return: whether some have to come back before another can be watched. */
bool eadisp_markers_exhausted(const struct eadisp_replies *replies)
{
	return eadisp_marker_age(replies, replies->sent) >= EADISP_MARKERS_WATCHED;
}

/* Append a new marker, or the newest once more if the numbers have run out. */
void eadisp_marker_add(struct eadisp_replies *replies, struct eadisp_script *script, bool question)
{
	u8 tag[EADISP_TAG_LEN] = { EADISP_TAG };

	if (replies->stand_in) {
		if (!question)
			eadisp_script_add(script, replies->stand_in == EADISP_REPLY_INFO ?
						  EADISP_OP_INFO : EADISP_OP_VERSION);
		return;
	}

	if (eadisp_marker_age(replies, replies->sent) < EADISP_MARKERS_OUT_MAX)
		replies->sent = (replies->sent + 1) & EADISP_MARKER_NUMBER;
	if (replies->sent == (EADISP_TAG & EADISP_MARKER_NUMBER))
		replies->sent++;

	tag[1] = EADISP_TAG_MARKER | (question ? EADISP_MARKER_QUESTION : 0) | replies->sent;
	eadisp_script_add(script, EADISP_OP_ECHO, sizeof(tag));
	eadisp_script_append(script, tag, sizeof(tag));
}

/* From now on @replies->fate is that of the newest marker, and of an answer of @type. */
void eadisp_marker_watch(struct eadisp_replies *replies, enum eadisp_reply_type type)
{
	replies->mark = replies->sent;
	replies->fate = EADISP_PENDING;
	replies->answer = (struct eadisp_answer){ .type = type };
	replies->unasked = EADISP_REPLY_OTHER;
	replies->storing = false;
	replies->damaged = false;
}

static void eadisp_replies_decide(struct eadisp_replies *replies, enum eadisp_outcome fate)
{
	replies->fate = replies->damaged ? EADISP_UNKNOWN : fate;
	replies->storing = false;
}

/* Return: whether @value, the byte after the tag, is a marker that was on its way. */
bool eadisp_marker_arrive(struct eadisp_replies *replies, u8 value)
{
	unsigned int age = eadisp_marker_age(replies, value);
	unsigned int mark = eadisp_marker_age(replies, replies->mark);

	replies->claimed = value & EADISP_MARKER_QUESTION;
	if (!age || age > eadisp_marker_age(replies, replies->sent))
		return false;

	replies->back = value & EADISP_MARKER_NUMBER;
	if (replies->fate != EADISP_PENDING || age < mark)
		return true;

	if (age > mark)
		eadisp_replies_decide(replies, mark ? EADISP_NOT_RUN : EADISP_RAN);
	else if (replies->claimed)
		replies->storing = true;
	else
		replies->fate = EADISP_RAN;

	return true;
}

static void eadisp_replies_store(struct eadisp_replies *replies, const struct eadisp_reply *reply)
{
	struct eadisp_answer *answer = &replies->answer;
	bool hardcopy = reply->type == EADISP_REPLY_HARDCOPY;
	size_t len = hardcopy ? reply->len : reply->data_len;

	if (reply->type != answer->type || len > sizeof(replies->data) - answer->len) {
		eadisp_replies_decide(replies, EADISP_UNKNOWN);
		return;
	}

	memcpy(replies->data + answer->len, hardcopy ? reply->bytes : reply->data, len);
	answer->len += len;
	answer->value = reply->value;
	answer->x = reply->x;
	answer->y = reply->y;
	answer->whole = !reply->more;
	if (answer->whole)
		eadisp_replies_decide(replies, EADISP_RAN);
}

/* Return: whether a module without an echo has given what the driver waits for. */
static bool eadisp_replies_take_unmarked(struct eadisp_replies *replies,
					 const struct eadisp_reply *reply)
{
	if (!replies->stand_in || replies->fate != EADISP_PENDING)
		return false;

	if (reply->type == replies->answer.type) {
		replies->storing = true;
		eadisp_replies_store(replies, reply);
	} else if (reply->type == replies->stand_in) {
		eadisp_replies_decide(replies, EADISP_RAN);
	} else {
		return false;
	}

	return true;
}

static void eadisp_replies_note(struct eadisp_replies *replies, const struct eadisp_reply *reply)
{
	switch (reply->odd ? reply->type : EADISP_REPLY_OTHER) {
	case EADISP_REPLY_TOUCH:
		return eadisp_quirk_learn(replies->quirks, EADISP_QUIRK_ODD_TOUCH);
	case EADISP_REPLY_EDGE:
	case EADISP_REPLY_PORT:
		return eadisp_quirk_learn(replies->quirks, EADISP_QUIRK_ODD_PORT);
	case EADISP_REPLY_ANALOG:
		return eadisp_quirk_learn(replies->quirks, EADISP_QUIRK_ODD_ANALOG);
	case EADISP_REPLY_VERSION:
		return eadisp_quirk_learn(replies->quirks, EADISP_QUIRK_ODD_VERSION);
	case EADISP_REPLY_INFO:
		return eadisp_quirk_learn(replies->quirks, EADISP_QUIRK_ODD_INFO);
	default:
		return;
	}
}

static void eadisp_replies_deliver(void *ctx, const struct eadisp_reply *reply)
{
	struct eadisp_replies *replies = ctx;

	eadisp_replies_note(replies, reply);
	switch (reply->type) {
	case EADISP_REPLY_MARKER:
		eadisp_marker_arrive(replies, reply->value);
		return;
	case EADISP_REPLY_OTHER:
	case EADISP_REPLY_TOUCH:
	case EADISP_REPLY_EDGE:
	case EADISP_REPLY_KEYSTROKE:
		/* These come by themselves, also between a marker and its answer. */
		break;
	default:
		if (eadisp_replies_take_unmarked(replies, reply))
			return;
		if (reply->type == EADISP_REPLY_VERSION || reply->type == EADISP_REPLY_INFO)
			replies->unasked = replies->unasked ?: reply->type;
		if (!replies->claimed)
			break;
		if (replies->storing)
			eadisp_replies_store(replies, reply);
		replies->claimed = reply->more;
		return;
	}

	eadisp_replies_tell(replies, EADISP_EVENT_REPLY, reply);
}

/* Start afresh: whatever was half received, or on its way, will never be whole. */
void eadisp_replies_reset(struct eadisp_replies *replies, const struct eadisp_dialect *dialect,
			  size_t image_max)
{
	replies->back = replies->sent;
	replies->claimed = false;
	eadisp_replies_decide(replies, EADISP_UNKNOWN);
	replies->parser = (struct eadisp_parser){
		.dialect = dialect,
		.deliver = eadisp_replies_deliver,
		.ctx = replies,
		.hardcopy_max = image_max,
	};
}

/* Bytes of the stream may be missing. */
void eadisp_replies_gap(struct eadisp_replies *replies)
{
	replies->damaged = true;
	eadisp_replies_tell(replies, EADISP_EVENT_GAP, NULL);
}

/* A @len of 0 says that the send buffer was found empty. */
void eadisp_replies_feed(struct eadisp_replies *replies, const u8 *bytes, size_t len)
{
	if (len) {
		replies->heard = jiffies;
		eadisp_parser_feed(&replies->parser, bytes, len);
	} else if (time_after(jiffies, replies->heard + msecs_to_jiffies(EADISP_REPLY_STALL_MS))) {
		/* A hardcopy that was cut short may have swallowed a marker. */
		if (replies->parser.hardcopy_left)
			eadisp_replies_gap(replies);
		eadisp_parser_flush(&replies->parser);
		replies->claimed = replies->storing;
	}
}

/* Return: whether no reply is half in, and no answer is due next. */
bool eadisp_replies_between(const struct eadisp_replies *replies)
{
	return !replies->parser.len && !replies->parser.hardcopy_left && !replies->claimed;
}
