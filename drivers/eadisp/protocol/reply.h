/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The reply parser. A module's send buffer is one stream of bytes, cut into
 * packets anywhere, and it holds:
 *
 *	ESC letter length data		a reply or an event
 *	ESC 'U' 'L' image		a hardcopy, whose header gives its length
 *	EADISP_TAG, 0x80 | marker	a marker, which the driver had echoed
 *	EADISP_TAG, count, data		bytes that a user had echoed
 *	anything else			what a macro sends, or stale bytes
 */
#ifndef EADISP_PROTOCOL_REPLY_H
#define EADISP_PROTOCOL_REPLY_H

#include <linux/types.h>

#include "g16-scan.h"

/* Harmless as a command byte too: a marker may land inside half a command. */
#define EADISP_TAG		0x9b
#define EADISP_TAG_MARKER	0x80
#define EADISP_TAG_LEN		2

#define EADISP_REPLY_MAX	(3 + 255)

enum eadisp_reply_type {
	EADISP_REPLY_OTHER,	/* means nothing to the driver */
	EADISP_REPLY_MARKER,	/* value */
	EADISP_REPLY_TOUCH,	/* value is 1 while down; x, y */
	EADISP_REPLY_EDGE,	/* value holds all inputs */
	EADISP_REPLY_KEYSTROKE,	/* value is the key, from 1 */
	EADISP_REPLY_KEY,	/* value is the key that is down, or 0 */
	EADISP_REPLY_PORT,	/* value holds the inputs that were asked for */
	EADISP_REPLY_ANALOG,	/* value in mV, x is the channel */
	EADISP_REPLY_VERSION,	/* text in data */
	EADISP_REPLY_PROJECT,	/* likewise */
	EADISP_REPLY_INFO,	/* x and y are the size; value is 0 if it has no touch panel */
	EADISP_REPLY_HARDCOPY,	/* one piece of it */
};

/**
 * struct eadisp_reply_form - one kind of reply
 * @letter: the byte after ESC
 * @min: the smallest length byte that the datasheet gives it
 * @max: the largest
 * @type: what it means
 */
struct eadisp_reply_form {
	u8 letter;
	u8 min;
	u8 max;
	enum eadisp_reply_type type;
};

/**
 * struct eadisp_reply - a parsed reply, valid until the parser's next byte
 * @type: says which of @value, @x and @y are set
 * @bytes: as a user of the module would have received it
 * @len: of @bytes
 * @data: the part of @bytes after the length byte
 * @data_len: of @data
 * @odd: it is not quite as the datasheet says
 * @more: further pieces of this hardcopy follow
 * @value: see enum eadisp_reply_type
 * @x: likewise
 * @y: likewise
 */
struct eadisp_reply {
	enum eadisp_reply_type type;
	const u8 *bytes;
	size_t len;
	const u8 *data;
	size_t data_len;
	bool odd;
	bool more;
	unsigned int value;
	unsigned int x;
	unsigned int y;
};

typedef void (*eadisp_reply_fn)(void *ctx, const struct eadisp_reply *reply);

struct eadisp_dialect;

/**
 * struct eadisp_parser - turns bytes into replies
 * @dialect: whose replies to expect
 * @deliver: called for each reply
 * @ctx: for @deliver
 * @hardcopy_max: a hardcopy that claims more bytes is not believed
 * @hardcopy_left: bytes of a hardcopy that are not yet delivered; at most, while @scanning
 * @scanning: it is a G16 image whose end shows only when it comes
 * @image: how far that has got
 * @scanned: bytes of @buf that @image has seen
 * @len: bytes in @buf
 * @buf: the reply so far
 */
struct eadisp_parser {
	const struct eadisp_dialect *dialect;
	eadisp_reply_fn deliver;
	void *ctx;
	size_t hardcopy_max;
	size_t hardcopy_left;
	bool scanning;
	struct eadisp_g16_scan image;
	size_t scanned;
	size_t len;
	u8 buf[EADISP_REPLY_MAX];
};

void eadisp_parser_feed(struct eadisp_parser *parser, const u8 *bytes, size_t len);
void eadisp_parser_flush(struct eadisp_parser *parser);

#endif
