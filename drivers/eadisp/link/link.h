/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link to one module, from the top down:
 *
 *	link.c		the worker, the state, and whose turn it is
 *	queue.c		the requests, a step at a time
 *	recovery.c	the way up
 *	framed.c	the transport of a module with packets:
 *	  contact.c	selecting it, and its settings
 *	  fetch.c	emptying its send buffer
 *	  packets.c	single exchanges, and getting over their faults
 *	unframed.c	the transport of one without
 *	replies.c	markers, and who gets which reply
 *	multidrop.c	taking turns on a shared line
 *	bytes.c		bytes to and from the bus
 *	quirks.c	how the module differs from its datasheet
 *	record.c	the bytes of the probe
 *
 * One lock guards the queue, and whatever the callbacks of requests and the
 * handlers of events touch. It is never held while the bus is used or anybody
 * waits, so it may be taken under any other subsystem's mutex.
 */
#ifndef EADISP_LINK_LINK_H
#define EADISP_LINK_LINK_H

#include <linux/workqueue.h>

#include "queue.h"
#include "recovery.h"

/**
 * struct eadisp_link - guarded by the lock in @events, unless noted
 * @events: the subscribers
 * @state: anyone may read it
 * @wq: the worker, which others may give work that does not wait
 * @work: does one exchange, and queues itself again
 * @io: the bus; for the worker
 * @transport: likewise
 * @recovery: likewise
 * @queue: the requests
 * @due: when, in jiffies, they or the recovery go on
 * @idle_turns: in a row that have got them no further
 * @check_due: when to look for a restart
 * @poll_due: when to fetch replies, if @listeners or @more ask for it
 * @listeners: how many want replies as they come
 * @more: replies are thought to wait
 * @polled_last: so a request has the next turn
 */
struct eadisp_link {
	struct eadisp_events events;
	enum eadisp_link_state state;
	struct workqueue_struct *wq;
	struct delayed_work work;
	struct eadisp_bytes io;
	struct eadisp_transport *transport;
	struct eadisp_recovery recovery;
	struct eadisp_queue queue;
	unsigned long due;
	unsigned int idle_turns;
	unsigned long check_due;
	unsigned long poll_due;
	unsigned int listeners;
	bool more;
	bool polled_last;
};

/**
 * struct eadisp_link_config - what the link has to know of its module
 * @dialect: what it speaks
 * @version: its firmware, filled in once that is known
 * @max_payload: bytes of commands in a packet
 * @image_max: bytes of its largest image
 * @deadline_ms: for each answer, or 0 to learn it
 * @delay_us: that the module is to wait before it answers
 * @reset: its RES pin, or NULL
 */
struct eadisp_link_config {
	const struct eadisp_dialect *dialect;
	const char *version;
	size_t max_payload;
	size_t image_max;
	unsigned int deadline_ms;
	unsigned int delay_us;
	struct gpio_desc *reset;
};

/* Without the lock */
int eadisp_link_init(struct eadisp_link *link, struct eadisp_bus *bus, int id);
void eadisp_link_free(struct eadisp_link *link);
int eadisp_link_configure(struct eadisp_link *link, const struct eadisp_link_config *config);
bool eadisp_link_ping(struct eadisp_link *link);
int eadisp_link_open(struct eadisp_link *link);
void eadisp_link_announce(struct eadisp_link *link);
void eadisp_link_stop(struct eadisp_link *link);
void eadisp_link_suspend(struct eadisp_link *link);
void eadisp_link_resume(struct eadisp_link *link);
void eadisp_link_subscribe(struct eadisp_link *link, struct notifier_block *nb, notifier_fn_t fn);
int eadisp_link_call(struct eadisp_link *link, struct eadisp_request *req);

/* With it */
void eadisp_link_adapt(struct eadisp_link *link, const struct eadisp_dialect *dialect,
		       size_t max_payload, size_t image_max);
int eadisp_link_submit(struct eadisp_link *link, struct eadisp_request *req);
void eadisp_link_cancel(struct eadisp_link *link, struct eadisp_request *req);
void eadisp_link_listen(struct eadisp_link *link, bool on);
void eadisp_link_poll(struct eadisp_link *link);

/* Either way */
int eadisp_link_status(const struct eadisp_link *link);
int eadisp_request_error(const struct eadisp_request *req);

/* Bytes of commands in a packet, which may be fewer than the model takes */
static inline size_t eadisp_link_payload(const struct eadisp_link *link)
{
	return READ_ONCE(link->transport->max_payload);
}

#endif
