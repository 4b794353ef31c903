// SPDX-License-Identifier: GPL-2.0
/*
 * The worker and the state of the link.
 *
 * Work items run in the order they were queued, and the picture takes one item
 * for each packet. So a call or a poll waits for one packet of it at most.
 */

#include <linux/export.h>
#include <linux/jiffies.h>
#include <linux/slab.h>

#include "eadisp.h"

#define EADISP_CHECK_PERIOD	HZ
/* With a listener: short enough for a touch to arrive within 25 ms at HZ=100 */
#define EADISP_POLL_MS		8
/* An empty poll is 8 bytes; on a slow line, spend a quarter of the time on them. */
#define EADISP_POLL_SPACING	(4 * 8)
/* Packets of replies that one poll takes before others get their turn */
#define EADISP_DRAIN_MAX	32
#define EADISP_RUN_TRIES	6
/* Changing the module on a shared line takes about four times the bytes of a poll. */
#define EADISP_SHARED_SPACING	4
/* A stranger's half packet may sit in the module for the longest timeout there is. */
#define EADISP_OPEN_PAUSE_MS	2600
#define EADISP_OPEN_TRIES	3

/* Return: 0 if the module can be talked to, or the error that a call would get. */
int eadisp_link_status(struct eadisp *ea)
{
	switch (READ_ONCE(ea->link.state)) {
	case EADISP_LINK_PROBING:
	case EADISP_LINK_UP:
		return 0;
	case EADISP_LINK_GONE:
		return -ENODEV;
	default:
		return -ENOLINK;
	}
}

int eadisp_notify(struct eadisp *ea, unsigned long event, const void *data)
{
	return notifier_to_errno(raw_notifier_call_chain(&ea->link.events, event, (void *)data));
}

static void eadisp_link_set_state(struct eadisp *ea, enum eadisp_link_state state)
{
	bool was_up = ea->link.state == EADISP_LINK_UP, up = state == EADISP_LINK_UP;
	char *env[2] = { up ? "EADISP_LINK=up" : "EADISP_LINK=down" };

	WRITE_ONCE(ea->link.state, state);
	if (was_up)
		eadisp_notify(ea, EADISP_EVENT_GAP, NULL);

	if (state == EADISP_LINK_GONE || was_up == up || !device_is_registered(&ea->node))
		return;

	kobject_uevent_env(&ea->node.kobj, KOBJ_CHANGE, env);
	sysfs_notify(&ea->node.kobj, NULL, "link_state");
}

/* Take the link down; the next check brings it back to a known state. Return: the error. */
int eadisp_link_give_up(struct eadisp *ea, int err)
{
	struct eadisp_link *link = &ea->link;

	if (err == -ENODEV) {
		eadisp_link_set_state(ea, EADISP_LINK_GONE);
		return err;
	}

	if (err == -ECONNRESET)
		link->restarted = true;
	if (link->state != EADISP_LINK_UP)
		return -ENOLINK;

	if (err == -ECONNRESET)
		dev_warn_ratelimited(ea->dev, "link down: the module has restarted\n");
	else
		dev_warn_ratelimited(ea->dev, "link down: the module does not answer\n");

	eadisp_link_set_state(ea, EADISP_LINK_DOWN);
	mod_delayed_work(link->wq, &link->check_work, err == -ECONNRESET ? 0 : EADISP_CHECK_PERIOD);

	return -ENOLINK;
}

static int eadisp_link_result(struct eadisp *ea, int ret)
{
	if (ret == -ENODEV || ret == -ENOLINK || ret == -ECONNRESET)
		return eadisp_link_give_up(ea, ret);

	return ret;
}

/* Every use of a link that is up stands between these two. */
static int eadisp_link_begin(struct eadisp *ea)
{
	return eadisp_multidrop_claim(ea, true);
}

static int eadisp_link_end(struct eadisp *ea, int ret)
{
	return eadisp_link_result(ea, eadisp_multidrop_release(ea, ret));
}

/* Return: the number of reply bytes fetched, or a link error. */
int eadisp_link_fetch(struct eadisp *ea)
{
	ea->link.polled = jiffies;

	return eadisp_link_status(ea) ?:
	       eadisp_link_end(ea, eadisp_link_begin(ea) ?: ea->link.transport->fetch(ea));
}

/* Return: 0 once the send buffer is empty, 1 if it is not yet, or a link error. */
int eadisp_link_drain(struct eadisp *ea)
{
	unsigned int i;
	int ret;

	for (i = 0; i < EADISP_DRAIN_MAX; i++) {
		ret = eadisp_link_fetch(ea);
		if (ret <= 0 && ret != -EAGAIN)
			return ret;
	}

	return 1;
}

static unsigned long eadisp_poll_period(struct eadisp *ea)
{
	unsigned int ms = eadisp_wire_ms(ea, EADISP_POLL_SPACING);

	return msecs_to_jiffies(max_t(unsigned int, ms, EADISP_POLL_MS) *
				(eadisp_multidrop_is_shared(ea) ? EADISP_SHARED_SPACING : 1));
}

/* Send commands once. While the module has no room, wait up to @patience_ms. */
int eadisp_link_send(struct eadisp *ea, const u8 *cmds, size_t len, unsigned int patience_ms)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(patience_ms);
	bool refused = false;
	int ret;

	for (;;) {
		ret = eadisp_link_status(ea) ?:
		      eadisp_link_end(ea, eadisp_link_begin(ea) ?:
					  ea->link.transport->send(ea, cmds, len));
		if (ret != -EBUSY || time_after(jiffies, deadline) || READ_ONCE(ea->link.stopping))
			return ret;

		/* It may be waiting for us to empty its send buffer. */
		if (refused && eadisp_link_fetch(ea) <= 0)
			eadisp_wire_sleep(ea, jiffies + eadisp_poll_period(ea));
		refused = true;
	}
}

/* For a transport that has an ask operation */
int eadisp_link_ask(struct eadisp *ea, const u8 *cmds, size_t len, struct eadisp_answer *answer)
{
	return eadisp_link_status(ea) ?:
	       eadisp_link_end(ea, eadisp_link_begin(ea) ?:
				   ea->link.transport->ask(ea, cmds, len, answer));
}

/* Send a script that is safe to repeat, until it has surely run */
int eadisp_link_run(struct eadisp *ea, const struct eadisp_script *script)
{
	unsigned int i;
	int ret;

	if (script->err || !script->len)
		return script->err;

	for (i = 0; i < EADISP_RUN_TRIES; i++) {
		ret = eadisp_link_send(ea, script->bytes, script->len, EADISP_PATIENCE_MS);
		if (ret != -EAGAIN)
			return ret;
	}

	return -EIO;
}

int eadisp_link_do(struct eadisp *ea, enum eadisp_op op, const u32 *args)
{
	struct eadisp_script script = EADISP_SCRIPT(ea);

	eadisp_script_addv(&script, op, args);
	return eadisp_link_run(ea, &script);
}

/* Send a DC2 request that is safe to repeat */
int eadisp_link_request(struct eadisp *ea, const u8 *request, size_t len)
{
	return eadisp_link_status(ea) ?:
	       eadisp_link_end(ea, eadisp_link_begin(ea) ?:
				   eadisp_packet_request(ea, request, len));
}

/* Selecting a module that we have not met since it started tells of that start too. */
static int eadisp_link_greet(struct eadisp *ea)
{
	int ret = eadisp_multidrop_claim(ea, false);

	if (!ret || ret == -ECONNRESET)
		ret = ea->link.transport->open(ea);

	return eadisp_multidrop_release(ea, ret);
}

/* First contact, at probe */
int eadisp_link_open(struct eadisp *ea)
{
	unsigned int i;
	int ret;

	for (i = 1; ; i++) {
		ret = eadisp_link_result(ea, eadisp_link_greet(ea)) ?: eadisp_find_boundary(ea);
		if ((ret != -ENOLINK && ret != -ETIMEDOUT) || i == EADISP_OPEN_TRIES ||
		    (!ea->dialect->framed && !ea->reset))
			break;

		/* A module that takes packets has been given all the filler that could help. */
		if ((ret == -ETIMEDOUT || i == EADISP_OPEN_TRIES - 1) &&
		    !eadisp_wiring_reset(ea) && ret == -ETIMEDOUT)
			break;

		/* Bytes sent into a half packet could complete it, so pause instead. */
		if (eadisp_wire_sleep(ea, jiffies + msecs_to_jiffies(EADISP_OPEN_PAUSE_MS)))
			return -ENODEV;
	}
	ea->link.restarted = false;
	ea->link.met = !ret;

	return ret;
}

static int eadisp_link_reconnect(struct eadisp *ea)
{
	struct eadisp_link *link = &ea->link;
	int ret;

	ret = eadisp_multidrop_claim(ea, false) ?: link->transport->check(ea);
	ret = eadisp_multidrop_release(ea, ret);
	if (ret == -ECONNRESET) {
		link->restarted = true;
		ret = eadisp_link_greet(ea);
	}
	if (ret)
		return eadisp_link_result(ea, ret);

	/* Until it is known to take commands, a failure is no news. */
	WRITE_ONCE(link->state, EADISP_LINK_PROBING);
	ret = eadisp_find_boundary(ea);
	if (link->state == EADISP_LINK_GONE)
		return -ENODEV;
	eadisp_link_set_state(ea, ret ? EADISP_LINK_DOWN : EADISP_LINK_UP);
	if (ret)
		return -ENOLINK;

	if (link->restarted) {
		link->restarted = false;
		link->stats.restarts++;
		eadisp_pins_restarted(ea);
		eadisp_notify(ea, EADISP_EVENT_RESTARTED, NULL);
	}
	eadisp_screen_restore(ea);
	mod_delayed_work(link->wq, &link->poll_work, 0);

	return eadisp_link_status(ea);
}

/* Return: 0 if the module is there and has not restarted. */
int eadisp_link_check_only(struct eadisp *ea)
{
	return eadisp_link_status(ea) ?:
	       eadisp_link_end(ea, eadisp_link_begin(ea) ?: ea->link.transport->check(ea));
}

/* Catch up with a restart. Return: 0 if the driver's state is the module's. */
int eadisp_link_check(struct eadisp *ea)
{
	struct eadisp_link *link = &ea->link;
	int ret;

	/* Restoring the outputs checks too, and must not start over from within. */
	if (link->reconnecting)
		return eadisp_link_check_only(ea);

	if (link->state != EADISP_LINK_DOWN) {
		ret = eadisp_link_check_only(ea);
		if (link->state != EADISP_LINK_DOWN || !link->restarted)
			return ret;
	}

	link->reconnecting = true;
	ret = eadisp_link_reconnect(ea);
	link->reconnecting = false;

	return ret;
}

static void eadisp_check_work(struct work_struct *work)
{
	struct eadisp *ea = container_of(work, struct eadisp, link.check_work.work);
	struct eadisp_link *link = &ea->link;

	if (link->state != EADISP_LINK_UP && link->state != EADISP_LINK_DOWN)
		return;

	eadisp_link_check(ea);
	mod_delayed_work(link->wq, &link->check_work, EADISP_CHECK_PERIOD);
}

static bool eadisp_link_is_polled(struct eadisp *ea)
{
	return atomic_read(&ea->link.listeners) && ea->bus->irq <= 0;
}

/* Fetch what is waiting, and see to it that the rest follows. */
void eadisp_link_poll(struct eadisp *ea)
{
	int ret = eadisp_link_drain(ea);

	if (ret >= 0 && (eadisp_link_is_polled(ea) || (ret && ea->bus->irq > 0)))
		mod_delayed_work(ea->link.wq, &ea->link.poll_work, eadisp_poll_period(ea));
}

static void eadisp_poll_work(struct work_struct *work)
{
	struct eadisp *ea = container_of(work, struct eadisp, link.poll_work.work);

	if (ea->link.state == EADISP_LINK_UP && (eadisp_link_is_polled(ea) || ea->bus->irq > 0))
		eadisp_link_poll(ea);
}

/* Between packets of a stream. Queueing the poll would let the next packet overtake it. */
void eadisp_link_poll_if_due(struct eadisp *ea)
{
	struct eadisp_link *link = &ea->link;

	if (link->state == EADISP_LINK_UP && eadisp_link_is_polled(ea) &&
	    time_after_eq(jiffies, link->polled + eadisp_poll_period(ea)))
		eadisp_link_poll(ea);
}

/* Replies are fetched as they come only while somebody listens. */
void eadisp_listen(struct eadisp *ea, bool on)
{
	struct eadisp_link *link = &ea->link;

	if (!on)
		atomic_dec(&link->listeners);
	else if (atomic_inc_return(&link->listeners) == 1)
		queue_delayed_work(link->wq, &link->poll_work, 0);
}

struct eadisp_call {
	struct work_struct work;
	struct eadisp *ea;
	eadisp_call_fn fn;
	void *arg;
	bool offline;
	int ret;
};

static void eadisp_call_work(struct work_struct *work)
{
	struct eadisp_call *call = container_of(work, struct eadisp_call, work);

	call->ret = eadisp_link_status(call->ea);
	if (!call->ret || (call->offline && call->ret != -ENODEV))
		call->ret = call->fn(call->ea, call->arg);
}

/* No signal ends the wait: what is on the wire cannot be taken back. */
static int eadisp_call_wait(struct eadisp *ea, eadisp_call_fn fn, void *arg, bool offline)
{
	struct eadisp_call call = { .ea = ea, .fn = fn, .arg = arg, .offline = offline };

	INIT_WORK_ONSTACK(&call.work, eadisp_call_work);
	queue_work(ea->link.wq, &call.work);
	flush_work(&call.work);
	destroy_work_on_stack(&call.work);

	return call.ret;
}

/* Run @fn on the worker. Return: its result, or at once the error of a link that is down. */
int eadisp_call(struct eadisp *ea, eadisp_call_fn fn, void *arg)
{
	return eadisp_link_status(ea) ?: eadisp_call_wait(ea, fn, arg, false);
}

/* The same, also while the link is down: for state that is sent when it comes back. */
int eadisp_call_offline(struct eadisp *ea, eadisp_call_fn fn, void *arg)
{
	return eadisp_call_wait(ea, fn, arg, true);
}

static int eadisp_do_subscribe(struct eadisp *ea, void *nb)
{
	return raw_notifier_chain_register(&ea->link.events, nb);
}

/* Have @fn called on the worker for each enum eadisp_event, until the link stops. */
void eadisp_subscribe(struct eadisp *ea, struct notifier_block *nb, notifier_fn_t fn)
{
	nb->notifier_call = fn;
	eadisp_call_offline(ea, eadisp_do_subscribe, nb);
}

static int eadisp_do_start(struct eadisp *ea, void *arg)
{
	eadisp_link_set_state(ea, EADISP_LINK_UP);
	queue_delayed_work(ea->link.wq, &ea->link.check_work, EADISP_CHECK_PERIOD);

	return 0;
}

/* The module is known: from now on the link heals itself. */
void eadisp_link_start(struct eadisp *ea)
{
	eadisp_call(ea, eadisp_do_start, NULL);
}

static int eadisp_do_stop(struct eadisp *ea, void *arg)
{
	struct eadisp_link *link = &ea->link;

	if (link->met && !eadisp_link_status(ea)) {
		/* An unplug can show as silence first, and deserves no log line. */
		WRITE_ONCE(link->state, EADISP_LINK_PROBING);
		eadisp_notify(ea, EADISP_EVENT_QUIESCE, NULL);
		if (!eadisp_screen_hand_back(ea)) {
			if (!eadisp_multidrop_claim(ea, false))
				link->transport->close(ea);
			eadisp_multidrop_release(ea, -ENODEV);
		}
	}
	eadisp_link_set_state(ea, EADISP_LINK_GONE);

	return 0;
}

/* After this nothing reaches the bus or a subscriber. It may be called again. */
void eadisp_link_stop(struct eadisp *ea)
{
	WRITE_ONCE(ea->link.stopping, true);
	eadisp_call_offline(ea, eadisp_do_stop, NULL);
}

static int eadisp_do_suspend(struct eadisp *ea, void *arg)
{
	if (ea->link.state == EADISP_LINK_UP) {
		eadisp_notify(ea, EADISP_EVENT_QUIESCE, NULL);
		eadisp_screen_light(ea, false);
	}
	if (ea->link.state != EADISP_LINK_GONE)
		eadisp_link_set_state(ea, EADISP_LINK_SUSPENDED);

	return 0;
}

/* Go dark and silent for a suspend, a bus reset or a shutdown. This moves no pin. */
void eadisp_suspend(struct eadisp_bus *bus)
{
	eadisp_call_offline(bus->ea, eadisp_do_suspend, NULL);
}
EXPORT_SYMBOL_GPL(eadisp_suspend);

static int eadisp_do_resume(struct eadisp *ea, void *arg)
{
	if (ea->link.state == EADISP_LINK_SUSPENDED) {
		eadisp_link_set_state(ea, EADISP_LINK_DOWN);
		eadisp_check_work(&ea->link.check_work.work);
	}

	return 0;
}

/* Restore the module's state. If it does not answer yet, that follows when it does. */
void eadisp_resume(struct eadisp_bus *bus)
{
	eadisp_call_offline(bus->ea, eadisp_do_resume, NULL);
}
EXPORT_SYMBOL_GPL(eadisp_resume);

/* Whether or not this fails, eadisp_link_free() undoes it. */
int eadisp_link_init(struct eadisp *ea)
{
	struct eadisp_link *link = &ea->link;

	link->transport = ea->dialect->framed ? &eadisp_packet_transport : &eadisp_stream_transport;
	eadisp_packet_init(ea);
	RAW_INIT_NOTIFIER_HEAD(&link->events);
	INIT_DELAYED_WORK(&link->poll_work, eadisp_poll_work);
	INIT_DELAYED_WORK(&link->check_work, eadisp_check_work);

	link->tx = kmalloc(EADISP_FRAME_MAX, GFP_KERNEL);
	link->rx = kmalloc(EADISP_FRAME_MAX, GFP_KERNEL);
	link->wq = alloc_ordered_workqueue("eadisp%d", 0, ea->id);

	return link->tx && link->rx && link->wq ? 0 : -ENOMEM;
}

void eadisp_link_free(struct eadisp *ea)
{
	struct eadisp_link *link = &ea->link;

	if (link->wq) {
		cancel_delayed_work_sync(&link->poll_work);
		cancel_delayed_work_sync(&link->check_work);
		destroy_workqueue(link->wq);
	}
	kfree(link->tx);
	kfree(link->rx);
}
