// SPDX-License-Identifier: GPL-2.0
/*
 * The requests, served in the order in which they came, one exchange at a time.
 * The picture has one packet in the queue at most, so nothing waits for more of it.
 */

#include <linux/jiffies.h>
#include <linux/string.h>

#include "queue.h"

/* How long a request waits for a busy module. A suspend waits for its caller. */
#define EADISP_PATIENCE		(3 * HZ / 2)
#define EADISP_REPEATS		6
/* So that replies which never end do not hold up the queue */
#define EADISP_DRAIN_MAX	32
/* After so many unknown packets in one command, leave it to the link's recovery. */
#define EADISP_LONG_FAULTS	64

#define EADISP_STEPS	(EADISP_DRAIN | EADISP_CHECK | EADISP_FENCE | EADISP_SEND | EADISP_MEND)

void eadisp_queue_add(struct eadisp_queue *queue, struct eadisp_request *req)
{
	if (req->queued) {
		req->again = queue->job.req == req && queue->job.composed;
		return;
	}

	req->since = jiffies;
	req->refusal = 0;
	WRITE_ONCE(req->queued, true);
	if (req->flags & EADISP_URGENT)
		list_add(&req->node, &queue->requests);
	else
		list_add_tail(&req->node, &queue->requests);
}

static void eadisp_queue_finish(struct eadisp_queue *queue, struct eadisp_request *req,
				enum eadisp_outcome outcome)
{
	bool again = req->again && !eadisp_is_fatal(outcome);

	if (queue->job.req == req)
		queue->job.req = NULL;
	list_del(&req->node);
	req->outcome = outcome;
	req->again = false;
	WRITE_ONCE(req->queued, false);
	if (req->done)
		req->done(req);

	/* Whoever came since counts on it to go first. */
	if (again) {
		eadisp_queue_add(queue, req);
		list_move(&req->node, &queue->requests);
	}
	wake_up_all(&queue->wait);
}

/* Give up on @req, which is queued. A question has no effect that could be in doubt. */
void eadisp_queue_drop(struct eadisp_queue *queue, struct eadisp_request *req,
		       enum eadisp_outcome why)
{
	if (eadisp_queue_has_begun(queue, req) && req->answer.type == EADISP_REPLY_OTHER)
		why = EADISP_UNKNOWN;

	req->again = false;
	eadisp_queue_finish(queue, req, why);
}

/* Those that a callback submits meanwhile are left alone. */
static void eadisp_queue_sweep(struct eadisp_queue *queue, enum eadisp_outcome why,
			       bool (*spare)(const struct eadisp_queue *queue,
					     const struct eadisp_request *req))
{
	struct eadisp_request *req, *next;
	LIST_HEAD(doomed);

	list_for_each_entry_safe(req, next, &queue->requests, node)
		if (!spare || !spare(queue, req))
			list_move_tail(&req->node, &doomed);

	while ((req = list_first_entry_or_null(&doomed, struct eadisp_request, node)))
		eadisp_queue_drop(queue, req, why);
}

void eadisp_queue_flush(struct eadisp_queue *queue, enum eadisp_outcome why, bool spare_begun)
{
	eadisp_queue_sweep(queue, why, spare_begun ? eadisp_queue_has_begun : NULL);
}

static bool eadisp_request_can_wait(const struct eadisp_queue *queue,
				    const struct eadisp_request *req)
{
	return req->flags & EADISP_PATIENT || time_before(jiffies, req->since + EADISP_PATIENCE);
}

/* The module is busy: end the requests that have waited long enough. */
void eadisp_queue_expire(struct eadisp_queue *queue)
{
	eadisp_queue_sweep(queue, EADISP_NOT_RUN, eadisp_request_can_wait);
}

/* The module has restarted. The request in hand starts over, unless that could run it twice. */
void eadisp_queue_restart(struct eadisp_queue *queue)
{
	struct eadisp_job *job = &queue->job;

	if (job->req && job->risk && job->todo & (EADISP_ONCE | EADISP_CONFIRM))
		eadisp_queue_drop(queue, job->req, EADISP_RESTARTED);
	job->req = NULL;
}

static size_t eadisp_request_len(const struct eadisp_request *req)
{
	return req->bytes ? req->len : req->script.len;
}

/* Return: whether there is anything to send. */
static bool eadisp_job_compose(struct eadisp_job *job, struct eadisp_transport *t)
{
	struct eadisp_request *req = job->req;

	job->composed = true;
	if (req->compose) {
		req->script = (struct eadisp_script){ .dialect = t->dialect };
		req->refusal = req->compose(req);
	}
	req->refusal = req->refusal ?: req->script.err;
	job->type = req->answer.type;

	return !req->refusal && eadisp_request_len(req);
}

static void eadisp_job_cut_piece(struct eadisp_queue *queue, struct eadisp_transport *t)
{
	struct eadisp_job *job = &queue->job;
	const struct eadisp_request *req = job->req;
	size_t left = eadisp_request_len(req) - job->sent;

	/* A script may move pins, so no fault may find the module inside one of its commands. */
	if (!req->bytes) {
		job->how = job->todo & EADISP_CONFIRM ? EADISP_SEND_CONFIRM : 0;
		job->len = eadisp_script_piece(&req->script, job->sent,
					       t->max_payload - (job->how ? EADISP_MARKER_MAX : 0));
		if (job->len < left)
			job->how = 0;
		memcpy(queue->piece, req->script.bytes + job->sent, job->len);
		return;
	}

	job->len = min(left, t->max_payload);
	if (job->padding)
		memset(queue->piece, 0, job->len);
	else
		memcpy(queue->piece, req->bytes + job->sent, job->len);

	while (job->todo & EADISP_ONCE && t->dialect->framed && job->len > 1 &&
	       eadisp_frame_nests(queue->piece, job->len))
		job->len--;

	job->how = (job->sent ? EADISP_SEND_FOLLOWS : 0) | (job->len < left ? EADISP_SEND_MORE : 0);
	if (!job->how)
		job->how = (job->todo & EADISP_TRACE ? EADISP_SEND_TRACE : 0) |
			   (job->todo & EADISP_CONFIRM ? EADISP_SEND_CONFIRM : 0);
}

/* Without the lock, so @job->req may be gone */
static enum eadisp_outcome eadisp_job_exchange(struct eadisp_queue *queue,
					       struct eadisp_transport *t, unsigned int step)
{
	struct eadisp_job *job = &queue->job;

	if (step == EADISP_DRAIN)
		return t->ops->fetch(t);
	if (step == EADISP_CHECK)
		return t->ops->check(t);
	if (step == EADISP_MEND) {
		t->unfinished |= !job->pending;
		return t->ops->resync(t, !job->pending);
	}

	if (job->pending)
		return t->ops->await(t);
	if (step == EADISP_FENCE)
		return t->ops->send(t, queue->piece, 0, EADISP_SEND_CONFIRM, EADISP_REPLY_OTHER);
	if (job->todo & EADISP_CONTROL)
		return t->ops->control(t, queue->piece, job->len);

	return t->ops->send(t, queue->piece, job->len, job->how, job->type);
}

static void eadisp_job_succeed(struct eadisp_queue *queue, struct eadisp_transport *t)
{
	struct eadisp_request *req = queue->job.req;

	if (queue->job.type != EADISP_REPLY_OTHER) {
		req->answer = t->replies.answer;
		if (req->buf && req->answer.len > req->size)
			req->answer.whole = false;
		else if (req->buf)
			memcpy(req->buf, t->replies.data, req->answer.len);
	}

	eadisp_queue_finish(queue, req, queue->job.padding ? EADISP_UNKNOWN : EADISP_RAN);
}

/*
 * Resending a packet of a long command would shift its data, and run the tail as
 * commands. NULs end it instead, and are nothing to the terminal if it had ended
 * already. They make a run-length coded image longer than it was, hence the mending.
 */
static enum eadisp_outcome eadisp_job_doubt(struct eadisp_queue *queue, unsigned int step)
{
	struct eadisp_job *job = &queue->job;

	if (step == EADISP_MEND)
		return EADISP_GONE;

	if (step == EADISP_SEND && job->how & (EADISP_SEND_FOLLOWS | EADISP_SEND_MORE)) {
		job->padding = true;
		job->todo |= EADISP_MEND;
		return ++job->tries < EADISP_LONG_FAULTS ? EADISP_UNKNOWN : EADISP_GONE;
	}

	if ((step == EADISP_SEND && job->todo & EADISP_ONCE) || ++job->tries >= EADISP_REPEATS)
		eadisp_queue_finish(queue, job->req, EADISP_UNKNOWN);

	return EADISP_UNKNOWN;
}

static enum eadisp_outcome eadisp_job_advance(struct eadisp_queue *queue,
					      struct eadisp_transport *t, unsigned int step,
					      enum eadisp_outcome outcome)
{
	struct eadisp_job *job = &queue->job;

	if (step == EADISP_DRAIN && !eadisp_is_fatal(outcome)) {
		if (outcome != EADISP_NOT_RUN && ++job->tries < EADISP_DRAIN_MAX)
			return EADISP_RAN;
		outcome = EADISP_RAN;
	}

	job->pending = outcome == EADISP_PENDING && step != EADISP_CHECK;
	if (outcome == EADISP_NOT_RUN && step == EADISP_SEND) {
		job->risk = job->sent || job->tries;
		if (job->todo & EADISP_CONTROL)
			eadisp_queue_finish(queue, job->req, outcome);
	}
	if (outcome == EADISP_UNKNOWN || (outcome == EADISP_NOT_RUN && step == EADISP_MEND))
		return eadisp_job_doubt(queue, step);
	if (outcome != EADISP_RAN)
		return outcome;

	t->moved = jiffies;
	if (step == EADISP_SEND)
		job->sent += job->len;
	if (step != EADISP_SEND || job->sent == eadisp_request_len(job->req)) {
		job->todo &= ~step;
		job->tries = 0;
	}
	if (!(job->todo & EADISP_STEPS))
		eadisp_job_succeed(queue, t);

	return outcome;
}

/* Take the first request one exchange further. Return: the outcome of that exchange. */
enum eadisp_outcome eadisp_queue_serve(struct eadisp_queue *queue, struct eadisp_transport *t)
{
	struct eadisp_job *job = &queue->job;
	enum eadisp_outcome outcome;
	unsigned int step;

	if (list_empty(&queue->requests))
		return EADISP_RAN;

	if (!job->req) {
		*job = (struct eadisp_job){
			.req = list_first_entry(&queue->requests, struct eadisp_request, node),
		};
		job->todo = job->req->flags | EADISP_SEND;
		t->moved = jiffies;
	}

	step = BIT(__ffs(job->todo));
	if (step == EADISP_SEND && !job->composed && !eadisp_job_compose(job, t)) {
		job->type = EADISP_REPLY_OTHER;
		job->todo &= ~step;
		if (!(job->todo & EADISP_STEPS))
			eadisp_job_succeed(queue, t);
		return EADISP_RAN;
	}

	if (step == EADISP_SEND && !job->pending) {
		eadisp_job_cut_piece(queue, t);
		job->risk = true;
	}

	mutex_unlock(queue->lock);
	outcome = eadisp_job_exchange(queue, t, step);
	mutex_lock(queue->lock);

	return job->req ? eadisp_job_advance(queue, t, step, outcome) : outcome;
}
