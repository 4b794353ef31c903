/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_QUEUE_H
#define EADISP_LINK_QUEUE_H

#include <linux/wait.h>

#include "../protocol/frame.h"
#include "request.h"
#include "transport.h"

/**
 * struct eadisp_job - how far the first request has got
 * @req: NULL if none is in hand, or its owner has taken it back
 * @todo: its flags, without the steps that are done
 * @type: of its answer
 * @composed: its commands are known
 * @pending: the transport has yet to tell the fate of what it has sent
 * @tries: of this step
 * @sent: bytes that the module has taken
 * @risk: some may have reached it
 * @padding: a long command has lost a packet, and NULs go in place of the rest
 * @how: to send @piece
 * @len: of @piece
 */
struct eadisp_job {
	struct eadisp_request *req;
	unsigned int todo;
	enum eadisp_reply_type type;
	bool composed;
	bool pending;
	unsigned int tries;
	size_t sent;
	bool risk;
	bool padding;
	unsigned int how;
	size_t len;
};

/**
 * struct eadisp_queue - the requests of one link, oldest first
 * @lock: guards it; never held during an exchange
 * @requests: the list
 * @wait: woken when one is finished
 * @job: the one in hand
 * @piece: a copy of its next packet, as its owner may leave at any time
 */
struct eadisp_queue {
	struct mutex *lock;	/* see above */
	struct list_head requests;
	wait_queue_head_t wait;
	struct eadisp_job job;
	u8 piece[EADISP_PAYLOAD_MAX];
};

void eadisp_queue_add(struct eadisp_queue *queue, struct eadisp_request *req);
void eadisp_queue_drop(struct eadisp_queue *queue, struct eadisp_request *req,
		       enum eadisp_outcome why);
void eadisp_queue_flush(struct eadisp_queue *queue, enum eadisp_outcome why, bool spare_begun);
void eadisp_queue_expire(struct eadisp_queue *queue);
void eadisp_queue_restart(struct eadisp_queue *queue);
enum eadisp_outcome eadisp_queue_serve(struct eadisp_queue *queue, struct eadisp_transport *t);

static inline bool eadisp_queue_has_begun(const struct eadisp_queue *queue,
					  const struct eadisp_request *req)
{
	return queue->job.req == req && queue->job.risk;
}

#endif
