/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link to one module, from the top down:
 *
 *	link.c		the worker, the state, the poll and the check for a restart
 *	batch.c		a user's commands, each at most once
 *	replies.c	markers and queries, and who gets which reply
 *	packet.c	the exchanges of the small protocol, and their recovery
 *	stream.c	the same for modules without framing
 *	multidrop.c	taking turns on a shared line
 *	wire.c		bytes to and from the bus
 *
 * Errors mean the same throughout:
 *
 *	-EAGAIN		the commands may or may not have run
 *	-EBUSY		they have not: the module has no room for them
 *	-ETIMEDOUT	the module is there, but a reply did not come
 *	-ECONNRESET	the module has restarted (-ENOLINK above link.c)
 *	-ENOLINK	the module does not answer
 *	-ENODEV		it is gone, or the driver is
 */
#ifndef EADISP_CORE_LINK_H
#define EADISP_CORE_LINK_H

#include <linux/atomic.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "../protocol/dialect.h"
#include "../protocol/frame.h"
#include "../protocol/reply.h"

struct eadisp;
struct eadisp_answer;

enum eadisp_link_state {
	EADISP_LINK_PROBING,
	EADISP_LINK_UP,
	EADISP_LINK_DOWN,
	EADISP_LINK_SUSPENDED,
	EADISP_LINK_GONE,
};

/**
 * struct eadisp_transport - how commands and replies cross the bus
 * @select: make it the only module that listens on its line; optional
 * @open: make first contact, and leave a sign that a restart will wipe
 * @check: look for that sign, trying hard only while the link is up
 * @send: whole commands; with framing, at most a model's max_payload
 * @fetch: feed waiting reply bytes to the parser, and return their number
 * @ask: as eadisp_ask(), if replies need no markers
 * @close: leave the module as the next host expects it
 */
struct eadisp_transport {
	int (*select)(struct eadisp *ea, bool insist);
	int (*open)(struct eadisp *ea);
	int (*check)(struct eadisp *ea);
	int (*send)(struct eadisp *ea, const u8 *cmds, size_t len);
	int (*fetch)(struct eadisp *ea);
	int (*ask)(struct eadisp *ea, const u8 *cmds, size_t len, struct eadisp_answer *answer);
	void (*close)(struct eadisp *ea);
};

/**
 * struct eadisp_packets - state of the small protocol
 * @timeout: the module's packet timeout as the driver set it, in 10 ms
 * @forgotten: when, in jiffies, the module will have dropped any half packet
 * @no_settings: its firmware cannot tell its settings, so a restart goes unnoticed
 * @refusals: tries to send since a data packet got a NAK, or 0
 * @waiting: reply bytes that the module has told of, and not yet delivered
 * @last_len: of @last
 * @last: the payload that the module last delivered, and would repeat
 */
struct eadisp_packets {
	u8 timeout;
	unsigned long forgotten;
	bool no_settings;
	unsigned int refusals;
	u8 waiting;
	size_t last_len;
	u8 last[EADISP_PAYLOAD_MAX];
};

/**
 * struct eadisp_answer - what a query expects, and what it got
 * @type: the reply to wait for
 * @buf: takes the text of a version, or a whole hardcopy
 * @size: of @buf
 * @len: bytes stored there
 * @value: as in struct eadisp_reply
 * @x: likewise
 * @y: likewise
 */
struct eadisp_answer {
	enum eadisp_reply_type type;
	u8 *buf;
	size_t size;
	size_t len;
	unsigned int value;
	unsigned int x;
	unsigned int y;
};

/**
 * struct eadisp_replies - state of the reply stream
 * @parser: cuts it into replies
 * @heard: when the last byte came, in jiffies
 * @marker: the number of the last marker sent
 * @seen: one bit for each marker number that has come back
 * @claimed: the next reply follows the marker of a query, this one or an old one
 * @answer: where that reply goes, or NULL
 * @waiting: the query in hand, until its marker has come
 * @result: of that query; -EINPROGRESS until it is known
 */
struct eadisp_replies {
	struct eadisp_parser parser;
	unsigned long heard;
	u8 marker;
	u64 seen;
	bool claimed;
	struct eadisp_answer *answer;
	struct eadisp_answer *waiting;
	int result;
};

/* Counters, each a file in debugfs */
struct eadisp_stats {
	unsigned long tx_bytes;
	unsigned long rx_bytes;
	unsigned long packets;
	unsigned long polls;
	unsigned long naks;
	unsigned long timeouts;
	unsigned long repeats;
	unsigned long reply_gaps;
	unsigned long restarts;
	unsigned long frames;
	unsigned long picture_bytes;
	unsigned long picture_packets;
};

/**
 * struct eadisp_link - belongs to the worker, unless noted
 * @wq: the worker
 * @transport: framed or not
 * @state: anyone may read it
 * @stopping: set by teardown, to cut long waits short
 * @met: the first contact has succeeded, so there are settings to undo
 * @restarted: a restart is known, and the functions have not been told yet
 * @reconnecting: the link is being brought back
 * @events: the functions' handlers for enum eadisp_event
 * @listeners: how many want replies as they come; anyone may change it
 * @pause_ms: without framing, how long the commands being sent will keep it busy
 * @polled: when replies were last fetched, in jiffies
 * @poll_work: runs while there are listeners
 * @check_work: runs once a second
 * @tx: DMA-safe, for one frame
 * @rx: likewise
 * @packets: for packet.c
 * @replies: for replies.c
 * @stats: anyone may read them
 */
struct eadisp_link {
	struct workqueue_struct *wq;
	const struct eadisp_transport *transport;
	enum eadisp_link_state state;
	bool stopping;
	bool met;
	bool restarted;
	bool reconnecting;
	struct raw_notifier_head events;
	atomic_t listeners;
	unsigned int pause_ms;
	unsigned long polled;
	struct delayed_work poll_work;
	struct delayed_work check_work;
	u8 *tx;
	u8 *rx;
	struct eadisp_packets packets;
	struct eadisp_replies replies;
	struct eadisp_stats stats;
};

/* A marker as a command: the echo operation and its two bytes */
#define EADISP_MARKER_MAX	(4 + EADISP_TAG_LEN)

/**
 * struct eadisp_batch - a user's commands, gathered into one packet
 * @confirm: spend a marker on learning the fate of a packet whose ACK is lost
 * @marker: its number
 * @len: bytes in @bytes
 * @bytes: the payload
 */
struct eadisp_batch {
	bool confirm;
	u8 marker;
	size_t len;
	u8 bytes[EADISP_PAYLOAD_MAX];
};

typedef int (*eadisp_call_fn)(struct eadisp *ea, void *arg);

/* link.c, from anywhere but the worker */
int eadisp_link_init(struct eadisp *ea);
void eadisp_link_free(struct eadisp *ea);
void eadisp_link_start(struct eadisp *ea);
void eadisp_link_stop(struct eadisp *ea);
int eadisp_call(struct eadisp *ea, eadisp_call_fn fn, void *arg);
int eadisp_call_offline(struct eadisp *ea, eadisp_call_fn fn, void *arg);
void eadisp_subscribe(struct eadisp *ea, struct notifier_block *nb, notifier_fn_t fn);

/* link.c, from anywhere */
int eadisp_link_status(struct eadisp *ea);
void eadisp_listen(struct eadisp *ea, bool on);

/* link.c, on the worker */
int eadisp_notify(struct eadisp *ea, unsigned long event, const void *data);
int eadisp_link_open(struct eadisp *ea);
int eadisp_link_give_up(struct eadisp *ea, int err);
int eadisp_link_check_only(struct eadisp *ea);
int eadisp_link_check(struct eadisp *ea);
int eadisp_link_fetch(struct eadisp *ea);
int eadisp_link_drain(struct eadisp *ea);
void eadisp_link_poll(struct eadisp *ea);
void eadisp_link_poll_if_due(struct eadisp *ea);
int eadisp_link_send(struct eadisp *ea, const u8 *cmds, size_t len, unsigned int patience_ms);
int eadisp_link_ask(struct eadisp *ea, const u8 *cmds, size_t len, struct eadisp_answer *answer);
int eadisp_link_run(struct eadisp *ea, const struct eadisp_script *script);
int eadisp_link_do(struct eadisp *ea, enum eadisp_op op, const u32 *args);
int eadisp_link_request(struct eadisp *ea, const u8 *request, size_t len);

/* How long the driver's own commands wait for room in the module's buffer */
#define EADISP_PATIENCE_MS	3000

/* batch.c, on the worker */
int eadisp_batch_add(struct eadisp *ea, struct eadisp_batch *batch, const u8 *cmd, size_t len);
int eadisp_batch_flush(struct eadisp *ea, struct eadisp_batch *batch);

/* replies.c, on the worker */
void eadisp_replies_init(struct eadisp *ea);
void eadisp_replies_feed(struct eadisp *ea, const u8 *bytes, size_t len);
bool eadisp_replies_between(struct eadisp *ea);
void eadisp_replies_gap(struct eadisp *ea);
u8 eadisp_marker_add(struct eadisp *ea, struct eadisp_script *script);
int eadisp_marker_came(struct eadisp *ea, u8 marker);
int eadisp_find_boundary(struct eadisp *ea);
int eadisp_ask(struct eadisp *ea, const u8 *cmds, size_t len, struct eadisp_answer *answer);
int eadisp_query(struct eadisp *ea, const struct eadisp_script *script,
		 struct eadisp_answer *answer);

/* packet.c, on the worker */
extern const struct eadisp_transport eadisp_packet_transport;
void eadisp_packet_init(struct eadisp *ea);
int eadisp_packet_request(struct eadisp *ea, const u8 *request, size_t len);

/* stream.c, on the worker */
extern const struct eadisp_transport eadisp_stream_transport;

/* line.c */
int eadisp_multidrop_admit(struct eadisp *ea);
bool eadisp_multidrop_is_shared(struct eadisp *ea);
int eadisp_multidrop_claim(struct eadisp *ea, bool insist);
int eadisp_multidrop_release(struct eadisp *ea, int result);

/* wire.c, on the worker */
unsigned int eadisp_wire_ms(struct eadisp *ea, size_t bytes);
unsigned long eadisp_wire_limit(struct eadisp *ea, size_t bytes);
int eadisp_wire_write(struct eadisp *ea, size_t len);
int eadisp_wire_read(struct eadisp *ea, u8 *buf, size_t len, unsigned long deadline);
void eadisp_wire_discard(struct eadisp *ea);
int eadisp_wire_sleep(struct eadisp *ea, unsigned long until);

#endif
