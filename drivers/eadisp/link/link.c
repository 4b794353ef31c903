// SPDX-License-Identifier: GPL-2.0
/* The worker, the state of the link, and whose turn it is */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/mm.h>
#include <linux/slab.h>

#include "framed.h"
#include "link.h"
#include "multidrop.h"
#include "trace.h"
#include "unframed.h"

/* With a listener: short enough for a touch to arrive within 25 ms at HZ=100 */
#define EADISP_POLL_MS		8
/* An empty poll is 8 bytes; on a slow line, spend a quarter of the time on them. */
#define EADISP_POLL_SPACING	(4 * 8)
/* Changing the module on a shared line takes about four times the bytes of a poll. */
#define EADISP_SHARED_SPACING	4
/* A module that is not ready is asked ever more rarely. */
#define EADISP_BACKOFF_MS	2
#define EADISP_BACKOFF_MAX_MS	100
/* For the last requests before a suspend or the end, and for the way up after a resume */
#define EADISP_GRACE		(6 * HZ / 5)
/* A USB serial adapter may add a sixth of this. */
#define EADISP_SLOW_MS		100

/* Return: 0 if requests are taken, or the error that one would get. */
int eadisp_link_status(const struct eadisp_link *link)
{
	enum eadisp_link_state state = READ_ONCE(link->state);

	return eadisp_state_is_up(state) ? 0 : state >= EADISP_LINK_CLOSING ? -ENODEV : -ENOLINK;
}

/* Return: the outcome of a finished request as the functions' callers know it. */
int eadisp_request_error(const struct eadisp_request *req)
{
	switch (req->outcome) {
	case EADISP_RAN:
		return req->refusal ?:
		       req->answer.type == EADISP_REPLY_OTHER || req->answer.whole ? 0 : -ETIMEDOUT;
	case EADISP_NOT_RUN:
		return -EBUSY;
	case EADISP_UNKNOWN:
		return -EIO;
	default:
		return -ENOLINK;
	}
}

static bool eadisp_link_is_leaving(const struct eadisp_link *link)
{
	return link->state == EADISP_LINK_SUSPENDING || link->state == EADISP_LINK_CLOSING;
}

static bool eadisp_link_is_halted(const struct eadisp_link *link)
{
	return link->state == EADISP_LINK_SUSPENDED || link->state == EADISP_LINK_GONE;
}

static void eadisp_link_kick(struct eadisp_link *link)
{
	mod_delayed_work(link->wq, &link->work, 0);
}

static void eadisp_link_enter(struct eadisp_link *link, enum eadisp_link_state state)
{
	bool was_up = eadisp_state_is_up(link->state), up = eadisp_state_is_up(state);

	if (state == link->state)
		return;

	WRITE_ONCE(link->state, state);
	wake_up_all(&link->queue.wait);
	if (was_up && !up)
		eadisp_events_tell(&link->events, EADISP_EVENT_GAP, NULL);
	if (was_up != up)
		eadisp_events_tell(&link->events, EADISP_EVENT_STATE, &state);

	if (state == EADISP_LINK_RESTARTED) {
		eadisp_queue_restart(&link->queue);
		eadisp_events_tell(&link->events, EADISP_EVENT_RESTARTED, NULL);
	} else if (state == EADISP_LINK_DOWN || state == EADISP_LINK_OPENING ||
		   eadisp_link_is_halted(link)) {
		eadisp_queue_flush(&link->queue, EADISP_GONE, false);
	} else if (up && !was_up) {
		link->check_due = jiffies + EADISP_CHECK_PERIOD;
		link->poll_due = jiffies;
		link->more = link->io.bus->irq > 0;
		eadisp_events_tell(&link->events, EADISP_EVENT_SPOILED, NULL);
	}
}

/* The worker's wish, which does not count if the link was told to stop meanwhile */
static void eadisp_link_go(struct eadisp_link *link, enum eadisp_link_state state)
{
	if (eadisp_link_is_halted(link) ||
	    (eadisp_link_is_leaving(link) && eadisp_state_is_up(state)))
		return;

	if (READ_ONCE(link->io.bus->gone) || link->state == EADISP_LINK_CLOSING)
		state = EADISP_LINK_GONE;
	else if (link->state == EADISP_LINK_SUSPENDING)
		state = EADISP_LINK_SUSPENDED;
	eadisp_link_enter(link, state);
}

/* Without the lock. Return: EADISP_PENDING if a neighbour has the line. */
static enum eadisp_outcome eadisp_link_select(struct eadisp_link *link)
{
	struct eadisp_bus *bus = link->io.bus;
	enum eadisp_outcome outcome;

	if (!eadisp_multidrop_claim(bus))
		return EADISP_PENDING;
	if (!bus->multidrop || bus->multidrop->talker == bus->address)
		return EADISP_RAN;

	outcome = link->transport->ops->select(link->transport);
	bus->multidrop->talker = bus->address;

	return outcome;
}

static void eadisp_link_end_turn(struct eadisp_link *link, bool silent)
{
	struct eadisp_bus *bus = link->io.bus;

	/* A restart deselects. */
	if (silent && bus->multidrop && READ_ONCE(bus->multidrop->holder) == bus)
		bus->multidrop->talker = -1;
	if (silent || !link->transport->keeps_line)
		eadisp_multidrop_release(bus);
}

/* Return: how long to leave a module alone that has shown no progress since @start. */
static unsigned long eadisp_link_backoff(struct eadisp_link *link, unsigned long start)
{
	struct eadisp_transport *t = link->transport;

	if (time_in_range(t->moved, start, jiffies) ||
	    time_in_range(t->replies.heard, start, jiffies))
		link->idle_turns = 0;

	return msecs_to_jiffies(min_t(unsigned int, link->idle_turns++ / 2 * 2 * EADISP_BACKOFF_MS,
				      EADISP_BACKOFF_MAX_MS));
}

static void eadisp_link_recover(struct eadisp_link *link)
{
	enum eadisp_link_state old = link->state, state = old;
	bool patient = old == EADISP_LINK_DOWN && !eadisp_multidrop_is_shared(link->io.bus);
	unsigned long start = jiffies;
	enum eadisp_outcome selected;

	mutex_unlock(&link->events.lock);
	link->transport->insist = old != EADISP_LINK_DOWN && link->transport->dialect->framed;
	/* The module that comes back may be a slower one, but neighbours cannot wait for that. */
	if (patient)
		link->io.lag_ms = max_t(unsigned int, link->io.lag_ms, EADISP_LAG_START_MS);
	selected = eadisp_link_select(link);
	if (selected != EADISP_PENDING)
		state = eadisp_recover(&link->recovery, link->transport, old, selected);
	eadisp_link_end_turn(link, link->recovery.delay);
	mutex_lock(&link->events.lock);

	link->due = jiffies + (link->recovery.delay ?:
			       state == old ? eadisp_link_backoff(link, start) : 0);
	/* The generous deadline is part of the second between two tries. */
	if (patient && state == EADISP_LINK_DOWN)
		link->due -= min(jiffies - start, link->recovery.delay / 2);
	link->io.stats.restarts += old == EADISP_LINK_RESTARTED && state == EADISP_LINK_STARTING;
	eadisp_link_go(link, state);
	if (!eadisp_state_is_up(link->state))
		eadisp_queue_expire(&link->queue);
}

static unsigned long eadisp_link_poll_period(struct eadisp_link *link)
{
	unsigned int ms = eadisp_bytes_ms(&link->io, EADISP_POLL_SPACING);
	unsigned int times = eadisp_multidrop_is_shared(link->io.bus) ? EADISP_SHARED_SPACING : 1;

	return msecs_to_jiffies(max_t(unsigned int, ms, EADISP_POLL_MS) * times);
}

enum eadisp_turn {
	EADISP_TURN_CHECK,
	EADISP_TURN_POLL,
	EADISP_TURN_REQUEST,
	EADISP_TURN_CLOSE,
	EADISP_TURN_RECOVER,
};

/* Return: the next turn, which is due at @when. Of two that are due, the earlier kind wins. */
static enum eadisp_turn eadisp_link_next_turn(struct eadisp_link *link, unsigned long *when)
{
	bool requests = !list_empty(&link->queue.requests), leaving = eadisp_link_is_leaving(link);
	enum eadisp_turn turn = requests ? EADISP_TURN_REQUEST : EADISP_TURN_CLOSE;
	unsigned long now = jiffies;

	*when = time_in_range(link->due, now, now + MAX_JIFFY_OFFSET) ? link->due : now;
	if (!leaving && !eadisp_state_is_up(link->state))
		return EADISP_TURN_RECOVER;
	if (!requests)
		*when = leaving ? now : now + EADISP_CHECK_PERIOD;

	if ((link->more || (link->listeners && link->io.bus->irq <= 0 && !leaving)) &&
	    time_before_eq(link->poll_due, *when) && !(link->polled_last && *when == now)) {
		turn = EADISP_TURN_POLL;
		*when = time_after(link->poll_due, now) ? link->poll_due : now;
	}

	if (!leaving && time_before_eq(link->check_due, *when) &&
	    !(link->queue.job.req && link->transport->keeps_line)) {
		turn = EADISP_TURN_CHECK;
		*when = time_after(link->check_due, now) ? link->check_due : now;
	}

	return turn;
}

static enum eadisp_outcome eadisp_link_exchange(struct eadisp_link *link, enum eadisp_turn turn)
{
	struct eadisp_transport *t = link->transport;
	bool close = turn == EADISP_TURN_CLOSE && link->state == EADISP_LINK_CLOSING;
	enum eadisp_outcome outcome;

	if (turn == EADISP_TURN_POLL)
		link->more = false;

	mutex_unlock(&link->events.lock);
	t->insist = true;
	outcome = eadisp_link_select(link);
	if (outcome == EADISP_RAN && turn == EADISP_TURN_CHECK)
		outcome = t->ops->check(t);
	else if (outcome == EADISP_RAN && turn == EADISP_TURN_POLL)
		outcome = t->ops->fetch(t);
	else if (outcome == EADISP_RAN && close)
		t->ops->close(t);
	mutex_lock(&link->events.lock);

	if (outcome == EADISP_RAN && turn == EADISP_TURN_REQUEST)
		outcome = eadisp_queue_serve(&link->queue, t);
	if (turn == EADISP_TURN_CLOSE)
		outcome = EADISP_GONE;
	eadisp_link_end_turn(link, outcome == EADISP_GONE);

	return outcome;
}

/* A check or a request has had to wait, in a turn that began at @start. */
static void eadisp_link_stall(struct eadisp_link *link, unsigned long start)
{
	link->due = jiffies + eadisp_link_backoff(link, start);
	if (time_before(start, link->transport->moved + EADISP_STALL))
		return;

	eadisp_link_go(link, EADISP_LINK_BUSY);
	if (eadisp_link_is_leaving(link))
		eadisp_queue_flush(&link->queue, EADISP_NOT_RUN, false);
	eadisp_queue_expire(&link->queue);
}

static void eadisp_link_serve(struct eadisp_link *link, enum eadisp_turn turn)
{
	unsigned long start = jiffies;
	bool awaiting = turn == EADISP_TURN_REQUEST && link->queue.job.req &&
			link->queue.job.pending;
	enum eadisp_outcome outcome = eadisp_link_exchange(link, turn);

	link->polled_last = turn == EADISP_TURN_POLL;
	if (link->polled_last || awaiting)
		link->poll_due = start + eadisp_link_poll_period(link);

	if (eadisp_is_fatal(outcome)) {
		link->due = jiffies + (outcome == EADISP_GONE ? EADISP_CHECK_PERIOD : 0);
		eadisp_link_go(link, outcome == EADISP_GONE ? EADISP_LINK_DOWN :
							      EADISP_LINK_RESTARTED);
	} else if (turn == EADISP_TURN_POLL) {
		/* An edge on SBUF does not come again for what is left. */
		if (outcome != EADISP_NOT_RUN && link->io.bus->irq > 0)
			link->more = !eadisp_link_is_leaving(link);
		if (outcome != EADISP_NOT_RUN && link->listeners)
			link->poll_due = jiffies;
	} else if (outcome == EADISP_PENDING || outcome == EADISP_NOT_RUN) {
		/* It may be waiting for us to empty its send buffer. */
		if (outcome == EADISP_NOT_RUN)
			eadisp_link_poll(link);
		eadisp_link_stall(link, start);
		if (turn == EADISP_TURN_CHECK)
			link->check_due = link->due;
	} else if (turn == EADISP_TURN_CHECK) {
		link->check_due = jiffies + EADISP_CHECK_PERIOD;
	} else {
		link->due = jiffies;
		eadisp_link_go(link, EADISP_LINK_UP);
	}
}

static void eadisp_link_work(struct work_struct *work)
{
	struct eadisp_link *link = container_of(work, struct eadisp_link, work.work);
	enum eadisp_turn turn;
	unsigned long when;

	mutex_lock(&link->events.lock);
	if (eadisp_link_is_halted(link))
		goto out;

	turn = eadisp_link_next_turn(link, &when);
	if (time_after_eq(jiffies, when)) {
		if (turn == EADISP_TURN_RECOVER)
			eadisp_link_recover(link);
		else
			eadisp_link_serve(link, turn);
		eadisp_link_next_turn(link, &when);
	}
	queue_delayed_work(link->wq, &link->work, max_t(long, when - jiffies, 0));
out:
	mutex_unlock(&link->events.lock);
}

/* Return: 0 if @req is in the queue, where it may have been already, or an error. */
int eadisp_link_submit(struct eadisp_link *link, struct eadisp_request *req)
{
	int ret = eadisp_link_status(link);

	lockdep_assert_held(&link->events.lock);
	if (ret)
		return ret;

	trace_eadisp_request(link->io.id, req->flags);
	if (list_empty(&link->queue.requests))
		link->due = jiffies;
	eadisp_queue_add(&link->queue, req);
	eadisp_link_kick(link);

	return 0;
}

/* Take @req back, unless some of it may have reached the module. */
void eadisp_link_cancel(struct eadisp_link *link, struct eadisp_request *req)
{
	if (req->queued && !eadisp_queue_has_begun(&link->queue, req))
		eadisp_queue_drop(&link->queue, req, EADISP_NOT_RUN);
}

/**
 * eadisp_link_call() - submit a request, and wait until it is finished
 * @link: the link
 * @req: may be on the stack
 *
 * Return: 0 if it has run, -EIO if nobody can tell, or else it has not and never
 * will: -EBUSY if the module is busy, -ENOLINK if it does not answer, -ENODEV if it
 * has gone, -EINTR after a fatal signal, or the error of its compose callback. A
 * question that the module has passed over gives -ETIMEDOUT.
 */
int eadisp_link_call(struct eadisp_link *link, struct eadisp_request *req)
{
	int ret;

	mutex_lock(&link->events.lock);
	ret = eadisp_link_submit(link, req);
	mutex_unlock(&link->events.lock);
	if (ret)
		return ret;

	wait_event_killable(link->queue.wait, !READ_ONCE(req->queued));

	mutex_lock(&link->events.lock);
	if (req->queued) {
		eadisp_queue_drop(&link->queue, req, EADISP_NOT_RUN);
		ret = -EINTR;
	} else if (req->outcome == EADISP_GONE) {
		ret = eadisp_link_status(link);
	}
	mutex_unlock(&link->events.lock);

	return ret ?: eadisp_request_error(req);
}

/* Replies are fetched as they come only while somebody listens. */
void eadisp_link_listen(struct eadisp_link *link, bool on)
{
	link->listeners += on ? 1 : -1;
	link->poll_due = jiffies;
	eadisp_link_kick(link);
}

/* Replies are waiting. */
void eadisp_link_poll(struct eadisp_link *link)
{
	link->more = true;
	link->poll_due = jiffies;
	eadisp_link_kick(link);
}

/* Have @fn called for each event, until the link stops. */
void eadisp_link_subscribe(struct eadisp_link *link, struct notifier_block *nb, notifier_fn_t fn)
{
	nb->notifier_call = fn;
	mutex_lock(&link->events.lock);
	raw_notifier_chain_register(&link->events.chain, nb);
	mutex_unlock(&link->events.lock);
}

/* Let the last requests go out if they can, and then stop the worker, whatever it is doing. */
static void eadisp_link_halt(struct eadisp_link *link, enum eadisp_link_state leaving,
			     enum eadisp_link_state end)
{
	mutex_lock(&link->events.lock);
	if (eadisp_state_is_up(link->state) && !READ_ONCE(link->io.bus->gone)) {
		eadisp_queue_flush(&link->queue, EADISP_GONE, true);
		eadisp_events_tell(&link->events, EADISP_EVENT_QUIESCE, &leaving);
		eadisp_link_enter(link, leaving);
		link->more = false;
		eadisp_link_kick(link);

		mutex_unlock(&link->events.lock);
		wait_event_timeout(link->queue.wait, READ_ONCE(link->state) != leaving,
				   EADISP_GRACE);
		mutex_lock(&link->events.lock);
	}
	if (link->state != EADISP_LINK_GONE)
		eadisp_link_enter(link, end);
	mutex_unlock(&link->events.lock);

	eadisp_bytes_cut(&link->io);
	cancel_delayed_work_sync(&link->work);
	eadisp_link_end_turn(link, true);
}

/* After this nothing reaches the bus, a subscriber or a request. It may be called again. */
void eadisp_link_stop(struct eadisp_link *link)
{
	eadisp_link_halt(link, EADISP_LINK_CLOSING, EADISP_LINK_GONE);
}

void eadisp_link_suspend(struct eadisp_link *link)
{
	eadisp_link_halt(link, EADISP_LINK_SUSPENDING, EADISP_LINK_SUSPENDED);
}

/* Those who resume next may want to drive a pin, so give the module a moment. */
void eadisp_link_resume(struct eadisp_link *link)
{
	mutex_lock(&link->events.lock);
	if (link->state == EADISP_LINK_SUSPENDED) {
		WRITE_ONCE(link->io.cut, false);
		link->recovery.searching = false;
		link->due = jiffies;
		eadisp_link_enter(link, EADISP_LINK_DOWN);
		eadisp_link_kick(link);
	}
	mutex_unlock(&link->events.lock);

	wait_event_timeout(link->queue.wait, eadisp_link_status(link) != -ENOLINK, EADISP_GRACE);
}

/* At probe, with no request in the queue: the module has told what it is. */
void eadisp_link_adapt(struct eadisp_link *link, const struct eadisp_dialect *dialect,
		       size_t max_payload, size_t image_max)
{
	WRITE_ONCE(link->transport->dialect, dialect);
	WRITE_ONCE(link->transport->max_payload, max_payload);
	WRITE_ONCE(link->transport->image_max, image_max);
	WRITE_ONCE(link->transport->replies.parser.hardcopy_max, image_max);
}

static bool eadisp_link_has_decided(struct eadisp_link *link)
{
	return READ_ONCE(link->state) == EADISP_LINK_DOWN || eadisp_link_status(link) != -ENOLINK;
}

int eadisp_link_configure(struct eadisp_link *link, const struct eadisp_link_config *config)
{
	struct eadisp_bytes *io = &link->io;
	struct eadisp_transport *t;

	io->tx = devm_kmalloc(io->bus->dev, EADISP_FRAME_MAX, GFP_KERNEL);
	io->rx = devm_kmalloc(io->bus->dev, EADISP_FRAME_MAX, GFP_KERNEL);
	io->whole = devm_kmalloc(io->bus->dev, 1 + EADISP_FRAME_MAX, GFP_KERNEL);
	t = config->dialect->framed ? devm_eadisp_framed_alloc(io, config->max_payload) :
				      devm_eadisp_unframed_alloc(io, config->max_payload);
	if (!io->tx || !io->rx || !io->whole || !t)
		return -ENOMEM;

	io->lag_ms = EADISP_LAG_START_MS;
	io->fastest_ms = UINT_MAX;
	io->deadline_ms = config->deadline_ms;
	t->delay_us = config->delay_us;
	t->dialect = config->dialect;
	t->version = config->version;
	t->image_max = config->image_max;
	t->unfinished = true;
	t->replies.events = &link->events;
	t->replies.quirks = &io->quirks;
	t->replies.heard = jiffies;
	eadisp_replies_reset(&t->replies, t->dialect, t->image_max);
	link->transport = t;
	link->recovery.reset = config->reset;

	return 0;
}

/* Before the link is opened. Return: whether the module answers; it is left as it is. */
bool eadisp_link_ping(struct eadisp_link *link)
{
	bool there = eadisp_link_select(link) == EADISP_RAN &&
		     link->transport->ops->check(link->transport) == EADISP_RAN;

	eadisp_link_end_turn(link, true);
	return there;
}

/* The probe has succeeded: tell what it has learnt. */
void eadisp_link_announce(struct eadisp_link *link)
{
	unsigned int ms = READ_ONCE(link->io.fastest_ms);

	if (ms >= EADISP_SLOW_MS && ms != UINT_MAX)
		eadisp_learn(link->transport, SLOW);
	eadisp_quirks_announce(&link->io.quirks, link->io.bus->dev);
}

/* Return: 0 once the link is up, -ENOLINK for silence, -EPROTO for nonsense, or another error. */
int eadisp_link_open(struct eadisp_link *link)
{
	long ret;

	link->due = jiffies;
	eadisp_link_kick(link);

	/* A reboot waits for every probe. */
	do {
		ret = wait_event_killable_timeout(link->queue.wait, eadisp_link_has_decided(link),
						  HZ / 4);
	} while (!ret && system_state <= SYSTEM_RUNNING);
	if (ret <= 0)
		return -EINTR;

	ret = eadisp_link_status(link);
	return ret == -ENOLINK && READ_ONCE(link->recovery.answered) ? -EPROTO : ret;
}

/* Whether or not this fails, eadisp_link_free() undoes it. */
int eadisp_link_init(struct eadisp_link *link, struct eadisp_bus *bus, int id)
{
	mutex_init(&link->events.lock);
	RAW_INIT_NOTIFIER_HEAD(&link->events.chain);
	INIT_DELAYED_WORK(&link->work, eadisp_link_work);
	INIT_LIST_HEAD(&link->queue.requests);
	init_waitqueue_head(&link->queue.wait);
	link->queue.lock = &link->events.lock;
	link->io.bus = bus;
	link->io.id = id;
	eadisp_record_start(&link->io.record);
	link->wq = alloc_ordered_workqueue("eadisp%d", 0, id);

	return link->wq ? 0 : -ENOMEM;
}

void eadisp_link_free(struct eadisp_link *link)
{
	kvfree(link->io.record.text);
	if (link->wq) {
		cancel_delayed_work_sync(&link->work);
		destroy_workqueue(link->wq);
	}
}
