// SPDX-License-Identifier: GPL-2.0
/* The reply parser. An input is the dialect, and what a module sent. */

#include "fuzz.h"
#include "protocol/reply.h"

#define HARDCOPY_MAX	700

/**
 * struct audit - the replies so far, held against the stream
 * @dialect: in use
 * @stream: all the bytes
 * @fed: how many of them the parser has had
 * @done: how many of them it has delivered
 * @hardcopy: bytes of a hardcopy that is not yet whole
 * @last: the last reply
 */
struct audit {
	const struct eadisp_dialect *dialect;
	const u8 *stream;
	size_t fed;
	size_t done;
	size_t hardcopy;
	struct eadisp_reply last;
};

static void put_reply(struct phrase *input, const struct eadisp_dialect *dialect)
{
	const struct eadisp_reply_form *form = dialect->replies;
	unsigned int count = 0, len;

	while (form && form[count].letter)
		count++;
	if (!count)
		return;

	form += doodle_below(count);
	if (form->type == EADISP_REPLY_HARDCOPY) {
		struct eadisp_rect area = { 1, 2, 1 + doodle_below(99), 1 + doodle_below(30) };

		phrase_hardcopy(input, dialect->draw, &area);
		return;
	}

	len = form->min + doodle_below(form->max - form->min + 1);
	if (!doodle_below(4))
		len = doodle_below(40);
	phrase_append(input, (u8[]){ EADISP_ESC, form->letter, len, doodle_below(3) }, 3 + !!len);
	phrase_noise(input, len - !!len);
}

static void sample(struct phrase *input)
{
	unsigned int tongue = doodle_below(tongue_count);

	phrase_put(input, tongue);
	for (unsigned int left = 1 + doodle_below(8); left; left--) {
		if (doodle_below(4))
			put_reply(input, tongues[tongue].dialect);
		else
			phrase_word(input, EADISP_TAG | doodle_below(256) << 8);
	}
}

/* Only a well-formed reply may mean something to the driver. */
static void check_form(const struct audit *audit, const struct eadisp_reply *reply)
{
	const struct eadisp_reply_form *form = audit->dialect->replies;
	const u8 *data = reply->data;
	size_t len = reply->data_len;

	CHECK(data == reply->bytes + 3 && reply->len == 3 + len);
	CHECK(reply->bytes[0] == EADISP_ESC && reply->bytes[2] == len);
	while (form->letter && form->letter != reply->bytes[1])
		form++;
	CHECK(form->type == reply->type && (reply->odd || (len >= form->min && len <= form->max)));

	if (reply->type == EADISP_REPLY_TOUCH) {
		CHECK(len >= 3 && data[0] <= 2 && reply->value == !!data[0]);
		CHECK_EQ(reply->x, len < 5 ? data[1] : data[1] + 256 * data[2]);
		CHECK_EQ(reply->y, len < 5 ? data[2] : data[3] + 256 * data[4]);
	}
	if (reply->type == EADISP_REPLY_EDGE || reply->type == EADISP_REPLY_PORT)
		CHECK(len && reply->value == data[reply->type == EADISP_REPLY_PORT && len > 1]);
	if (reply->type == EADISP_REPLY_ANALOG)
		CHECK(len >= 3 && reply->x == data[0] && reply->value == data[1] + 256U * data[2]);
}

/* The replies tile the stream: no byte is lost, changed or delivered twice. */
static void deliver(void *ctx, const struct eadisp_reply *reply)
{
	struct audit *audit = ctx;
	const u8 *at = audit->stream + audit->done;
	bool echoed = !audit->hardcopy && reply->type == EADISP_REPLY_OTHER && *at == EADISP_TAG &&
		      audit->done + 1 < audit->fed && at[1] == reply->len &&
		      audit->done + EADISP_TAG_LEN + reply->len <= audit->fed;
	size_t tag = echoed ? EADISP_TAG_LEN : 0;

	audit->done += tag + reply->len;
	CHECK(tag + reply->len && audit->done <= audit->fed);
	CHECK(!memcmp(reply->bytes, at + tag, reply->len));

	/* Pixels never pass for a touch or an answer. */
	if (audit->hardcopy)
		CHECK(reply->type == EADISP_REPLY_HARDCOPY || reply->type == EADISP_REPLY_OTHER);
	CHECK_LE(audit->hardcopy + reply->len, HARDCOPY_MAX);
	audit->hardcopy = reply->more ? audit->hardcopy + reply->len : 0;

	if (reply->type == EADISP_REPLY_MARKER)
		CHECK(at[0] == EADISP_TAG && at[1] == (EADISP_TAG_MARKER | reply->value));
	else if (reply->type != EADISP_REPLY_OTHER && reply->type != EADISP_REPLY_HARDCOPY)
		check_form(audit, reply);
	audit->last = *reply;
}

static void feed(struct eadisp_parser *parser, const u8 *bytes, size_t len)
{
	struct audit *audit = parser->ctx;

	*audit = (struct audit){ .dialect = parser->dialect, .stream = bytes };
	while (audit->fed < len) {
		eadisp_parser_feed(parser, &bytes[audit->fed++], 1);
		CHECK(parser->len < sizeof(parser->buf) && audit->done + parser->len == audit->fed);
	}
}

static void check(const u8 *bytes, size_t len)
{
	static const u8 marker[] = { EADISP_TAG, EADISP_TAG_MARKER | 5 };
	struct audit audit;
	struct eadisp_parser parser = {
		.dialect = tongues[bytes[0] % tongue_count].dialect,
		.deliver = deliver,
		.ctx = &audit,
		.hardcopy_max = HARDCOPY_MAX,
	};

	if (!parser.dialect->replies)
		return;

	feed(&parser, bytes + 1, len - 1);
	eadisp_parser_flush(&parser);
	CHECK_EQ(audit.done, len - 1);

	/* Whatever came before, a flush makes the parser as good as new. */
	feed(&parser, marker, sizeof(marker));
	CHECK(audit.last.type == EADISP_REPLY_MARKER && audit.last.value == 5);
}

const struct fuzz_target fuzz_reply = { sample, check };
