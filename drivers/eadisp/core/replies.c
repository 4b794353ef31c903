// SPDX-License-Identifier: GPL-2.0
/*
 * Who gets which reply.
 *
 * The send buffer mixes events, answers to a user's commands, leftovers and the
 * answers that the driver wants. So the driver has a numbered marker echoed in
 * front of each query, and takes only the reply that follows it.
 */

#include <linux/bits.h>
#include <linux/jiffies.h>
#include <linux/string.h>

#include "../paint/painter.h"
#include "eadisp.h"

#define EADISP_MARKER_NUMBER	GENMASK(5, 0)
#define EADISP_MARKER_QUERY	BIT(6)

/* A reply that has not grown for this long was cut short. */
#define EADISP_REPLY_STALL_MS	100
/* A query gives up when the send buffer has stayed empty for this long. */
#define EADISP_QUERY_IDLE_MS	500
#define EADISP_QUERY_TRIES	4
/* Bytes that may be queued in front of an answer, beside two hardcopies */
#define EADISP_QUERY_BACKLOG	4096
/* Headers of a hardcopy or of an image, with room to spare */
#define EADISP_IMAGE_HEADER_MAX	1024

static void eadisp_answer_store(struct eadisp_replies *replies, const struct eadisp_reply *reply)
{
	struct eadisp_answer *answer = replies->answer;
	bool hardcopy = reply->type == EADISP_REPLY_HARDCOPY;
	size_t len = hardcopy ? reply->len : reply->data_len;

	if (reply->type != answer->type || (answer->buf && len > answer->size - answer->len)) {
		replies->result = -EBADMSG;
		replies->answer = NULL;
		return;
	}

	if (answer->buf) {
		memcpy(answer->buf + answer->len, hardcopy ? reply->bytes : reply->data, len);
		answer->len += len;
	}
	answer->value = reply->value;
	answer->x = reply->x;
	answer->y = reply->y;

	if (!reply->more) {
		replies->result = 0;
		replies->answer = NULL;
	}
}

static void eadisp_replies_marker(struct eadisp_replies *replies, unsigned int value)
{
	unsigned int number = value & EADISP_MARKER_NUMBER;

	replies->seen |= BIT_ULL(number);
	replies->claimed = value & EADISP_MARKER_QUERY;

	if (replies->answer) {
		replies->result = -EBADMSG;
		replies->answer = NULL;
	}
	if (replies->waiting && number == replies->marker) {
		if (replies->claimed)
			replies->answer = replies->waiting;
		else
			replies->result = 0;
		replies->waiting = NULL;
	}
}

static void eadisp_replies_deliver(void *ctx, const struct eadisp_reply *reply)
{
	struct eadisp *ea = ctx;
	struct eadisp_replies *replies = &ea->link.replies;

	switch (reply->type) {
	case EADISP_REPLY_MARKER:
		eadisp_replies_marker(replies, reply->value);
		return;
	case EADISP_REPLY_OTHER:
	case EADISP_REPLY_TOUCH:
	case EADISP_REPLY_EDGE:
	case EADISP_REPLY_KEYSTROKE:
		/* These come by themselves, also between a marker and its answer. */
		break;
	default:
		if (!replies->claimed)
			break;
		if (replies->answer)
			eadisp_answer_store(replies, reply);
		replies->claimed = reply->more;
		return;
	}

	eadisp_notify(ea, EADISP_EVENT_REPLY, reply);
}

static size_t eadisp_image_max(struct eadisp *ea)
{
	size_t side = max(ea->width, ea->height);

	/* A user may turn the panel, which pads the rows differently. */
	return eadisp_picture_size(ea->width, ea->height, ea->dialect->draw->bpp) + side +
	       EADISP_IMAGE_HEADER_MAX;
}

/* Start afresh: whatever was half received will never be whole. */
void eadisp_replies_init(struct eadisp *ea)
{
	struct eadisp_replies *replies = &ea->link.replies;

	replies->claimed = false;
	replies->parser = (struct eadisp_parser){
		.dialect = ea->dialect,
		.deliver = eadisp_replies_deliver,
		.ctx = ea,
		.hardcopy_max = eadisp_image_max(ea),
	};
}

/* A @len of 0 says that the send buffer was found empty. */
void eadisp_replies_feed(struct eadisp *ea, const u8 *bytes, size_t len)
{
	struct eadisp_replies *replies = &ea->link.replies;

	if (len) {
		replies->heard = jiffies;
		eadisp_parser_feed(&replies->parser, bytes, len);
	} else if (time_after(jiffies, replies->heard + msecs_to_jiffies(EADISP_REPLY_STALL_MS))) {
		/* A hardcopy that was cut short may have swallowed a marker. */
		if (replies->parser.hardcopy_left)
			eadisp_replies_gap(ea);
		eadisp_parser_flush(&replies->parser);
		replies->claimed = replies->answer;
	}
}

/* Return: whether no reply is half in, and no answer is due next. */
bool eadisp_replies_between(struct eadisp *ea)
{
	struct eadisp_replies *replies = &ea->link.replies;

	return !replies->parser.len && !replies->parser.hardcopy_left && !replies->claimed;
}

/* Bytes of the stream may be missing. */
void eadisp_replies_gap(struct eadisp *ea)
{
	ea->link.stats.reply_gaps++;
	eadisp_notify(ea, EADISP_EVENT_GAP, NULL);
}

static u8 eadisp_marker_append(struct eadisp *ea, struct eadisp_script *script, u8 flags)
{
	struct eadisp_replies *replies = &ea->link.replies;
	u8 tag[EADISP_TAG_LEN] = { EADISP_TAG };

	do {
		replies->marker = (replies->marker + 1) & EADISP_MARKER_NUMBER;
		tag[1] = EADISP_TAG_MARKER | flags | replies->marker;
	} while (tag[1] == EADISP_TAG);
	replies->seen &= ~BIT_ULL(replies->marker);

	eadisp_script_add(script, EADISP_OP_ECHO, sizeof(tag));
	eadisp_script_append(script, tag, sizeof(tag));

	return replies->marker;
}

/* Add a marker that shows later whether @script ran. Return: its number. */
u8 eadisp_marker_add(struct eadisp *ea, struct eadisp_script *script)
{
	return eadisp_marker_append(ea, script, 0);
}

static int eadisp_answer_wait(struct eadisp *ea)
{
	struct eadisp_replies *replies = &ea->link.replies;
	long budget = 2 * eadisp_image_max(ea) + EADISP_QUERY_BACKLOG;
	unsigned long idle = msecs_to_jiffies(EADISP_QUERY_IDLE_MS);
	unsigned long deadline = jiffies + idle, end = eadisp_wire_limit(ea, budget);
	int ret;

	while (replies->result == -EINPROGRESS) {
		bool last = time_after(jiffies, deadline);

		ret = eadisp_link_fetch(ea);
		if (ret < 0 && ret != -EAGAIN)
			return ret;
		if (READ_ONCE(ea->link.stopping))
			return -ENODEV;

		if (ret > 0) {
			deadline = jiffies + idle;
			budget -= ret;
			if (budget < 0 || time_after(jiffies, end))
				return -EPROTO;
		} else if (replies->result == -EINPROGRESS) {
			if (last)
				return -ETIMEDOUT;
			eadisp_wire_sleep(ea, jiffies + 1);
		}
	}

	return replies->result;
}

/**
 * eadisp_ask() - send commands once, and wait for the one reply that they cause
 * @ea: the module
 * @cmds: whole commands, which leave room for a marker in the packet
 * @len: their length
 * @answer: with the type EADISP_REPLY_MARKER, wait only until they have run
 *
 * Return: 0 or a link error; -EAGAIN also if the reply may be damaged, -EBADMSG
 * if it is the wrong one, and -EPROTO if the module never stops talking.
 */
int eadisp_ask(struct eadisp *ea, const u8 *cmds, size_t len, struct eadisp_answer *answer)
{
	struct eadisp_replies *replies = &ea->link.replies;
	unsigned long gaps = ea->link.stats.reply_gaps;
	struct eadisp_script marker = EADISP_SCRIPT(ea);
	bool query = answer->type != EADISP_REPLY_MARKER;
	u8 packet[EADISP_PAYLOAD_MAX];
	int ret;

	if (ea->link.transport->ask)
		return eadisp_link_ask(ea, cmds, len, answer);

	eadisp_marker_append(ea, &marker, query ? EADISP_MARKER_QUERY : 0);
	if (marker.len + len > ea->model->max_payload)
		return -EMSGSIZE;

	memcpy(packet + (query ? 0 : len), marker.bytes, marker.len);
	if (len)
		memcpy(packet + (query ? marker.len : 0), cmds, len);

	answer->len = 0;
	replies->waiting = answer;
	replies->result = -EINPROGRESS;
	ret = eadisp_link_send(ea, packet, marker.len + len, EADISP_PATIENCE_MS);
	if (!ret)
		ret = eadisp_answer_wait(ea);
	replies->waiting = NULL;
	replies->answer = NULL;

	if (gaps != ea->link.stats.reply_gaps && ((!ret && query) || ret == -ETIMEDOUT))
		return -EAGAIN;

	return ret;
}

/* As eadisp_ask(), for a script that is safe to repeat */
int eadisp_query(struct eadisp *ea, const struct eadisp_script *script,
		 struct eadisp_answer *answer)
{
	unsigned int i;
	int ret;

	if (script->err)
		return script->err;

	for (i = 0; i < EADISP_QUERY_TRIES; i++) {
		ret = eadisp_ask(ea, script->bytes, script->len, answer);
		if (ret != -EAGAIN && ret != -EBADMSG && (ret != -ETIMEDOUT || i))
			return ret;
	}

	return -EIO;
}

/* Return: 1 if the packet with @marker ran, 0 if it surely did not, or an error. */
int eadisp_marker_came(struct eadisp *ea, u8 marker)
{
	struct eadisp_answer answer = { .type = EADISP_REPLY_MARKER };
	unsigned long gaps = ea->link.stats.reply_gaps;
	int ret;

	/* A later marker cannot overtake it. */
	ret = eadisp_query(ea, &EADISP_SCRIPT(ea), &answer);
	if (ea->link.replies.seen & BIT_ULL(marker))
		return 1;

	return ret ?: gaps == ea->link.stats.reply_gaps ? 0 : -EAGAIN;
}

static int eadisp_break(struct eadisp *ea, u8 what)
{
	u8 request[] = { EADISP_REQ_BREAK, what };

	return ea->dialect->can_break ? eadisp_link_request(ea, request, sizeof(request)) : 0;
}

/**
 * eadisp_find_boundary() - get the module to the start of a command
 * @ea: the module
 *
 * An earlier host may have left it inside one. A marker that comes back shows
 * that it is not. If none does, only filler can end the command, and no filler
 * is harmless. CR does least: it is no pin number, and it ends a string.
 *
 * Return: 0, or -ETIMEDOUT if even a whole image's worth of filler did not help.
 */
int eadisp_find_boundary(struct eadisp *ea)
{
	struct eadisp_answer answer = { .type = EADISP_REPLY_MARKER };
	size_t chunk = ea->model->max_payload, total = 0, round;
	u8 filler[EADISP_PAYLOAD_MAX];
	int ret;

	/* A transport that needs no markers has seen to this when it made contact. */
	if (ea->link.transport->ask)
		return 0;

	eadisp_replies_init(ea);
	ret = eadisp_break(ea, EADISP_BREAK_REPLIES | EADISP_BREAK_COMMANDS) ?:
	      eadisp_query(ea, &EADISP_SCRIPT(ea), &answer);
	if (ret != -ETIMEDOUT)
		return ret;

	/* It may be in a pause, or in a macro that never ends. */
	ret = eadisp_break(ea, EADISP_BREAK_WAIT | EADISP_BREAK_MACRO | EADISP_BREAK_COMMANDS);
	if (ret)
		return ret;

	memset(filler, '\r', chunk);
	for (round = chunk; total < eadisp_image_max(ea); round = round * 8) {
		for (; total < round; total += chunk) {
			ret = eadisp_link_send(ea, filler, chunk, EADISP_PATIENCE_MS);
			if (ret && ret != -EAGAIN)
				return ret;
			if (total > eadisp_image_max(ea))
				break;
		}

		ret = eadisp_query(ea, &EADISP_SCRIPT(ea), &answer);
		if (ret != -ETIMEDOUT)
			return ret;
	}

	return -ETIMEDOUT;
}
