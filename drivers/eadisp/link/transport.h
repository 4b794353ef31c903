/* SPDX-License-Identifier: GPL-2.0 */
/* How commands and replies cross the bus, with framing or without */
#ifndef EADISP_LINK_TRANSPORT_H
#define EADISP_LINK_TRANSPORT_H

#include <linux/bits.h>

#include "bytes.h"
#include "replies.h"

/* A module that makes no progress for this long is busy, or inside a command. */
#define EADISP_STALL		(HZ / 2)
/* It cannot be told from a dead one after the longest pause that a command can ask for. */
#define EADISP_STALL_MAX	(27 * HZ)

/* How to send a piece of a request */
#define EADISP_SEND_FOLLOWS	BIT(0)	/* it goes on with the command of the piece before */
#define EADISP_SEND_MORE	BIT(1)	/* it ends inside a command */
#define EADISP_SEND_TRACE	BIT(2)	/* after a fault, find out whether it ran */
#define EADISP_SEND_CONFIRM	BIT(3)	/* to have been taken is not yet to have run */

struct eadisp_transport;

/**
 * struct eadisp_transport_ops - each takes one exchange, with its retries
 * @select: make it the only module that listens on its line
 * @open: make first contact, and leave a sign that a restart will wipe
 * @check: look for that sign
 * @resync: get to the start of a command, @anew or going on; EADISP_NOT_RUN if the
 *	module runs none, and EADISP_UNKNOWN if its replies make no sense
 * @send: up to a packet of commands, with EADISP_SEND_* flags, which cause one reply
 *	of @type or none; EADISP_NOT_RUN if the module has no room
 * @await: look for the fate of a send that is pending
 * @fetch: pass on waiting replies; EADISP_NOT_RUN if there are none
 * @control: a request to the protocol itself, which is safe to repeat
 * @close: leave the module as the next host expects it
 *
 * Any may return EADISP_RESTARTED or EADISP_GONE. After EADISP_PENDING from
 * @send comes @await, and from any other the same call again.
 */
struct eadisp_transport_ops {
	enum eadisp_outcome (*select)(struct eadisp_transport *t);
	enum eadisp_outcome (*open)(struct eadisp_transport *t);
	enum eadisp_outcome (*check)(struct eadisp_transport *t);
	enum eadisp_outcome (*resync)(struct eadisp_transport *t, bool anew);
	enum eadisp_outcome (*send)(struct eadisp_transport *t, const u8 *cmds, size_t len,
				    unsigned int flags, enum eadisp_reply_type type);
	enum eadisp_outcome (*await)(struct eadisp_transport *t);
	enum eadisp_outcome (*fetch)(struct eadisp_transport *t);
	enum eadisp_outcome (*control)(struct eadisp_transport *t, const u8 *request, size_t len);
	void (*close)(struct eadisp_transport *t);
};

/**
 * struct eadisp_transport - what both kinds have; it belongs to the worker
 * @ops: its kind
 * @io: the bus
 * @dialect: what the module speaks
 * @version: its firmware; empty until known
 * @max_payload: bytes of commands in a packet; without framing, in a chunk
 * @image_max: bytes of its largest image
 * @delay_us: that the module is to wait before it answers
 * @met: the link has been up, so the module's ways are known
 * @fresh: the module is new to us, or has just started
 * @insist: the link is up, so silence is tried again
 * @unfinished: the module may be inside a command
 * @keeps_line: no neighbour may talk yet
 * @moved: when the commands in hand last made progress, in jiffies
 * @replies: the way back
 */
struct eadisp_transport {
	const struct eadisp_transport_ops *ops;
	struct eadisp_bytes *io;
	const struct eadisp_dialect *dialect;
	const char *version;
	size_t max_payload;
	size_t image_max;
	unsigned int delay_us;
	bool met;
	bool fresh;
	bool insist;
	bool unfinished;
	bool keeps_line;
	unsigned long moved;
	struct eadisp_replies replies;
};

#define eadisp_knows(t, quirk)	eadisp_has_quirk(&(t)->io->quirks, EADISP_QUIRK_##quirk)
#define eadisp_learn(t, quirk)	eadisp_quirk_learn(&(t)->io->quirks, EADISP_QUIRK_##quirk)

#endif
