/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_REPLIES_H
#define EADISP_LINK_REPLIES_H

#include "../protocol/dialect.h"
#include "../protocol/reply.h"
#include "events.h"
#include "outcome.h"
#include "quirks.h"

/* A marker as a command: the echo operation and its two bytes */
#define EADISP_MARKER_MAX	(4 + EADISP_TAG_LEN)
/* The longest answer to a question of the driver's */
#define EADISP_ANSWER_MAX	3072

/**
 * struct eadisp_answer - the reply to a question
 * @type: which is expected; EADISP_REPLY_OTHER for none
 * @whole: it has come
 * @len: bytes of its text, or of a hardcopy
 * @value: as in struct eadisp_reply
 * @x: likewise
 * @y: likewise
 */
struct eadisp_answer {
	enum eadisp_reply_type type;
	bool whole;
	size_t len;
	unsigned int value;
	unsigned int x;
	unsigned int y;
};

/**
 * struct eadisp_replies - the stream of replies; belongs to the worker
 * @events: who gets those that nobody has asked for
 * @quirks: takes note of replies that are not as documented
 * @stand_in: for a module without an echo, the answer that takes a marker's place
 * @unasked: such an answer, if one has come by itself since @mark was sent
 * @parser: cuts the stream
 * @heard: when the last byte came, in jiffies
 * @sent: the number of the newest marker
 * @back: of the newest that has come back
 * @mark: of the one that goes with the commands in hand
 * @fate: of those commands
 * @claimed: the next reply follows the marker of a question, this one or an old one
 * @storing: of this one
 * @damaged: bytes may have been lost since @mark was sent
 * @answer: to this question
 * @data: its bytes
 */
struct eadisp_replies {
	struct eadisp_events *events;
	struct eadisp_quirks *quirks;
	enum eadisp_reply_type stand_in;
	enum eadisp_reply_type unasked;
	struct eadisp_parser parser;
	unsigned long heard;
	u8 sent;
	u8 back;
	u8 mark;
	enum eadisp_outcome fate;
	bool claimed;
	bool storing;
	bool damaged;
	struct eadisp_answer answer;
	u8 data[EADISP_ANSWER_MAX];
};

void eadisp_replies_reset(struct eadisp_replies *replies, const struct eadisp_dialect *dialect,
			  size_t image_max);
void eadisp_replies_tell(struct eadisp_replies *replies, unsigned long event, const void *data);
void eadisp_replies_feed(struct eadisp_replies *replies, const u8 *bytes, size_t len);
bool eadisp_replies_between(const struct eadisp_replies *replies);
void eadisp_replies_gap(struct eadisp_replies *replies);

bool eadisp_markers_exhausted(const struct eadisp_replies *replies);
void eadisp_marker_add(struct eadisp_replies *replies, struct eadisp_script *script, bool question);
void eadisp_marker_watch(struct eadisp_replies *replies, enum eadisp_reply_type type);
bool eadisp_marker_arrive(struct eadisp_replies *replies, u8 value);

#endif
