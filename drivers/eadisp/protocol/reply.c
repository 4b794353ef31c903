// SPDX-License-Identifier: GPL-2.0
/* The reply parser */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../paint/config.h"
#include "dialect.h"
#include "g16.h"
#include "reply.h"

#define EADISP_REPLY_HEADER	3
#define EADISP_TOUCH_LAST_TYPE	2	/* 0 is up, 1 down and 2 a drag */
/* Bytes that a reply may have beyond the datasheet's, and still be believed */
#define EADISP_REPLY_EXTRA	16

static unsigned int eadisp_word(const u8 *at)
{
	return at[0] | at[1] << 8;
}

/* Return: whether a reply of @form makes sense with @len bytes. */
static bool eadisp_reply_fits(const struct eadisp_reply_form *form, size_t len)
{
	switch (form->type) {
	case EADISP_REPLY_OTHER:
		return len >= form->min && len <= form->max;
	case EADISP_REPLY_VERSION:
		return true;
	case EADISP_REPLY_TOUCH:
	case EADISP_REPLY_ANALOG:
		return len >= 3 && len <= form->max + EADISP_REPLY_EXTRA;
	case EADISP_REPLY_INFO:
		return len >= 4 && len <= form->max + EADISP_REPLY_EXTRA;
	default:
		return len >= !!form->min && len <= form->max + EADISP_REPLY_EXTRA;
	}
}

/* Each direction of the touch panel has a '+' or a '-'. Another letter is another panel. */
static void eadisp_reply_decode_info(struct eadisp_reply *reply)
{
	const u8 *data = reply->data;

	reply->x = eadisp_word(data);
	reply->y = eadisp_word(data + 2);
	reply->value = reply->data_len < 8 || (data[6] != '-' && data[7] != '-');
	reply->odd |= reply->value && (reply->data_len < 8 || data[6] != '+' || data[7] != '+');
}

static void eadisp_reply_decode(struct eadisp_reply *reply)
{
	const u8 *data = reply->data;
	bool wide = reply->data_len >= 5;

	switch (reply->type) {
	case EADISP_REPLY_TOUCH:
		if (data[0] > EADISP_TOUCH_LAST_TYPE)
			reply->type = EADISP_REPLY_OTHER;
		reply->value = data[0] != 0;
		reply->x = wide ? eadisp_word(data + 1) : data[1];
		reply->y = wide ? eadisp_word(data + 3) : data[2];
		break;
	case EADISP_REPLY_EDGE:
	case EADISP_REPLY_KEYSTROKE:
		reply->value = data[0];
		break;
	case EADISP_REPLY_PORT:
		reply->value = data[reply->data_len > 1];
		break;
	case EADISP_REPLY_ANALOG:
		reply->x = data[0];
		reply->value = eadisp_word(data + 1);
		break;
	case EADISP_REPLY_INFO:
		eadisp_reply_decode_info(reply);
		break;
	default:
		break;
	}
}

/* Deliver the first @len bytes as @reply, and keep the rest */
static void eadisp_parser_emit(struct eadisp_parser *parser, struct eadisp_reply *reply,
			       size_t len)
{
	if (!reply->bytes) {
		reply->bytes = parser->buf;
		reply->len = len;
	}
	parser->deliver(parser->ctx, reply);

	parser->len -= len;
	memmove(parser->buf, parser->buf + len, parser->len);
}

/*
 * These three return the length of the reply that starts the buffer, 0 if more
 * bytes are needed, or -EPROTO if no reply starts there.
 */
static int eadisp_parse_tag(struct eadisp_parser *parser, struct eadisp_reply *reply)
{
	unsigned int count = parser->buf[1];

	if (count == EADISP_TAG)
		return -EPROTO;

	if (count & EADISP_TAG_MARKER) {
		reply->type = EADISP_REPLY_MARKER;
		reply->value = count & ~EADISP_TAG_MARKER;
		return EADISP_TAG_LEN;
	}

	if (parser->len < EADISP_TAG_LEN + count)
		return 0;

	reply->bytes = parser->buf + EADISP_TAG_LEN;
	reply->len = count;
	return EADISP_TAG_LEN + count;
}

static int eadisp_parse_hardcopy(struct eadisp_parser *parser, struct eadisp_reply *reply)
{
	size_t len;
	int total;

	if (!parser->hardcopy_left) {
		total = parser->dialect->draw->hardcopy_length(parser->buf, parser->len);
		if (!total && parser->len < sizeof(parser->buf))
			return 0;
		if (total < 0 || (size_t)total > parser->hardcopy_max)
			return -EPROTO;

		/* Only a large palette or run-length coding hides the length for so long. */
		parser->hardcopy_left = total ?: parser->hardcopy_max;
		parser->scanning = !total;
		parser->image = (struct eadisp_g16_scan){ };
		parser->scanned = G16_MAGIC;
	}

	while (parser->scanning && parser->scanned < min(parser->len, parser->hardcopy_left)) {
		parser->scanning = eadisp_g16_scan(&parser->image,
						   parser->buf[parser->scanned++]) > 0;
		if (!parser->scanning)
			parser->hardcopy_left = parser->scanned;
	}

	len = min_t(size_t, parser->hardcopy_left, sizeof(parser->buf));
	if (parser->len < len)
		return 0;

	parser->hardcopy_left -= len;
	parser->scanned = 0;
	reply->type = EADISP_REPLY_HARDCOPY;
	reply->more = parser->hardcopy_left;
	return len;
}

static int eadisp_parse_escape(struct eadisp_parser *parser, struct eadisp_reply *reply)
{
	const struct eadisp_reply_form *form = parser->dialect->replies;
	size_t len;

	while (form->letter && form->letter != parser->buf[1])
		form++;
	if (!form->letter)
		return -EPROTO;
	if (form->type == EADISP_REPLY_HARDCOPY)
		return eadisp_parse_hardcopy(parser, reply);

	if (parser->len < EADISP_REPLY_HEADER)
		return 0;
	len = parser->buf[2];
	if (!eadisp_reply_fits(form, len))
		return -EPROTO;
	if (parser->len < EADISP_REPLY_HEADER + len)
		return 0;

	reply->type = form->type;
	reply->data = parser->buf + EADISP_REPLY_HEADER;
	reply->data_len = len;
	reply->odd = len < form->min || len > form->max;
	eadisp_reply_decode(reply);
	return EADISP_REPLY_HEADER + len;
}

/* With @last, no more bytes will come, so a reply that is not whole is none. */
static void eadisp_parser_run(struct eadisp_parser *parser, bool last)
{
	while (parser->len) {
		struct eadisp_reply reply = { .type = EADISP_REPLY_OTHER };
		u8 first = parser->buf[0];
		int len;

		if (parser->hardcopy_left)
			len = eadisp_parse_hardcopy(parser, &reply);
		else if (first != EADISP_ESC && first != EADISP_TAG)
			len = -EPROTO;
		else if (parser->len < 2)
			len = 0;
		else if (first == EADISP_TAG)
			len = eadisp_parse_tag(parser, &reply);
		else
			len = eadisp_parse_escape(parser, &reply);

		if (!len && !last)
			return;

		/* Pixels are never searched for replies: they could spell a touch. */
		if (!len && parser->hardcopy_left) {
			parser->hardcopy_left = 0;
			len = parser->len;
		}

		eadisp_parser_emit(parser, &reply, len > 0 ? len : 1);
	}
}

void eadisp_parser_feed(struct eadisp_parser *parser, const u8 *bytes, size_t len)
{
	while (len--) {
		parser->buf[parser->len++] = *bytes++;
		eadisp_parser_run(parser, false);
	}
}

/* Give up on the reply in hand, and deliver any whole ones that it had swallowed. */
void eadisp_parser_flush(struct eadisp_parser *parser)
{
	eadisp_parser_run(parser, true);
	parser->hardcopy_left = 0;
}
