// SPDX-License-Identifier: GPL-2.0
/* /dev/ttyEACn: the module's whole command language, and its replies */

#include <linux/log2.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/tty_flip.h>

#include <eadisp/compat.h>

#include "function.h"
#include "tty-server.h"
#include "tty.h"

/* Replies kept for a slow reader, on top of one hardcopy */
#define EADISP_REPLY_BACKLOG	SZ_32K
/* A command may be an image of the whole panel, or this much more. */
#define EADISP_COMMAND_EXTRA	SZ_1K
/* Every other call waits for a whole command, also one that switches a load off. */
#define EADISP_COMMAND_SECONDS	30
#define EADISP_DELIVER_RETRY_MS	20

enum eadisp_command_mode {
	EADISP_COMMAND_CLOSED,
	EADISP_COMMAND_UNDECIDED,	/* nothing has been written yet */
	EADISP_COMMAND_PLAIN,
	EADISP_COMMAND_FRAMED,
};

/**
 * struct eadisp_command_tty - all but @et is guarded by the link's lock
 * @et: the tty
 * @nb: for the link's events
 * @mode: what its user speaks
 * @runner: for commands
 * @server: for EADISP_COMMAND_FRAMED
 * @replies: that the user has not taken yet; they outlast a close
 * @reply_memory: behind @replies
 * @overflow: replies are being dropped
 * @deliver: moves @replies to the tty when there is room and a reader
 */
struct eadisp_command_tty {
	struct eadisp_tty et;
	struct notifier_block nb;
	enum eadisp_command_mode mode;
	struct eadisp_runner runner;
	struct eadisp_server server;
	struct kfifo replies;
	void *reply_memory;
	bool overflow;
	struct delayed_work deliver;
};

static struct eadisp_command_tty *to_eadisp_command_tty(struct eadisp_tty *et)
{
	return container_of(et, struct eadisp_command_tty, et);
}

/*
 * A program that will speak the small protocol must see no bare replies. So
 * until it has written, they go only to someone who is waiting to read.
 */
static bool eadisp_command_has_reader(struct eadisp_command_tty *ct)
{
	struct tty_struct *tty;
	bool waiting;

	if (ct->mode == EADISP_COMMAND_PLAIN)
		return true;

	tty = tty_port_tty_get(&ct->et.port);
	waiting = tty && wq_has_sleeper(&tty->read_wait);
	tty_kref_put(tty);

	/* It may be waiting for the ACK of a packet that is still in the queue. */
	return waiting && kfifo_is_empty_spinlocked(&ct->et.queue, &ct->et.lock);
}

static void eadisp_command_deliver(struct work_struct *work)
{
	struct eadisp_command_tty *ct = container_of(work, struct eadisp_command_tty, deliver.work);
	struct tty_port *port = &ct->et.port;
	struct eadisp *ea = ct->et.out.ea;
	unsigned int len;
	u8 *room;

	eadisp_lock(ea);
	if (ct->mode == EADISP_COMMAND_CLOSED || ct->mode == EADISP_COMMAND_FRAMED ||
	    !READ_ONCE(ct->et.readable) || eadisp_link_status(&ea->link) == -ENODEV)
		goto out;

	while (!kfifo_is_empty(&ct->replies) && eadisp_command_has_reader(ct)) {
		len = tty_prepare_flip_string(port, &room, kfifo_len(&ct->replies));
		if (!kfifo_out(&ct->replies, room, len))
			break;
		tty_flip_buffer_push(port);
	}

	if (!kfifo_is_empty(&ct->replies))
		queue_delayed_work(ea->link.wq, &ct->deliver,
				   msecs_to_jiffies(EADISP_DELIVER_RETRY_MS));
out:
	eadisp_unlock(ea);
}

static void eadisp_command_deliver_soon(struct eadisp_command_tty *ct)
{
	mod_delayed_work(ct->et.out.ea->link.wq, &ct->deliver, 0);
}

static void eadisp_command_keep(struct eadisp_command_tty *ct, const struct eadisp_reply *reply)
{
	bool fits = kfifo_avail(&ct->replies) >= reply->len;

	if (!fits && !ct->overflow)
		eadisp_output_warn(&ct->et.out, "replies dropped: %u bytes are unread\n",
				   kfifo_len(&ct->replies));
	ct->overflow = !fits;

	if (fits)
		kfifo_in(&ct->replies, reply->bytes, reply->len);
	eadisp_command_deliver_soon(ct);
}

static int eadisp_command_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_command_tty *ct = container_of(nb, struct eadisp_command_tty, nb);
	bool ours = !eadisp_screen_is_ours(ct->et.out.ea);

	if (event == EADISP_EVENT_REPLY && ours)
		eadisp_command_keep(ct, data);
	if (event == EADISP_EVENT_GAP && !ours && ct->mode == EADISP_COMMAND_CLOSED)
		kfifo_reset(&ct->replies);

	return NOTIFY_DONE;
}

static void eadisp_command_tty_opened(struct eadisp_tty *et, bool open)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	ct->mode = open ? EADISP_COMMAND_UNDECIDED : EADISP_COMMAND_CLOSED;
	eadisp_link_listen(&et->out.ea->link, open);
	eadisp_command_deliver_soon(ct);
}

static bool eadisp_command_tty_is_ready(struct eadisp_tty *et, bool more)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	if (ct->mode != EADISP_COMMAND_FRAMED)
		return eadisp_runner_is_ready(&ct->runner);
	if (!eadisp_server_is_ready(&ct->server))
		return false;

	if (!more)
		eadisp_server_idle(&ct->server);
	return true;
}

static void eadisp_command_tty_feed(struct eadisp_tty *et, u8 byte)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	if (ct->mode == EADISP_COMMAND_UNDECIDED) {
		if (et->out.ea->dialect->framed && eadisp_frame_starts(byte)) {
			ct->mode = EADISP_COMMAND_FRAMED;
			ct->runner.begun = true;
			eadisp_server_start(&ct->server);
		} else {
			ct->mode = EADISP_COMMAND_PLAIN;
			eadisp_command_deliver_soon(ct);
		}
	}

	if (ct->mode == EADISP_COMMAND_FRAMED)
		eadisp_server_feed(&ct->server, byte);
	else
		eadisp_runner_feed(&ct->runner, byte);
}

static void eadisp_command_tty_end(struct eadisp_tty *et)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	if (ct->mode == EADISP_COMMAND_PLAIN)
		eadisp_runner_end(&ct->runner);
}

static void eadisp_command_tty_cut(struct eadisp_tty *et)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	eadisp_server_cut(&ct->server);
	eadisp_runner_cut(&ct->runner);
}

static void eadisp_command_tty_free(struct eadisp_command_tty *ct)
{
	kvfree(ct->reply_memory);
	kvfree(ct->runner.splitter.cmd.bytes);
	kfree(ct);
}

static void eadisp_command_tty_release(struct eadisp_tty *et)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	cancel_delayed_work_sync(&ct->deliver);
	eadisp_command_tty_free(ct);
}

static const struct eadisp_tty_ops eadisp_command_tty_ops = {
	.kind = EADISP_TTY_COMMAND,
	.opened = eadisp_command_tty_opened,
	.is_ready = eadisp_command_tty_is_ready,
	.feed = eadisp_command_tty_feed,
	.end = eadisp_command_tty_end,
	.cut = eadisp_command_tty_cut,
	.release = eadisp_command_tty_release,
};

int eadisp_command_tty_probe(struct eadisp *ea)
{
	size_t frame = eadisp_picture_size(ea->width, ea->height, ea->dialect->draw->bpp);
	size_t backlog = roundup_pow_of_two(frame + EADISP_REPLY_BACKLOG);
	struct eadisp_command_tty *ct;
	int ret;

	if (!ea->dialect->syntax)
		return 0;

	ct = kzalloc_obj(*ct);
	if (!ct)
		return -ENOMEM;

	ct->server.port = &ct->et.port;
	ct->server.runner = &ct->runner;
	ct->server.replies = &ct->replies;
	ct->runner.out = &ct->et.out;
	ct->runner.splitter.dialect = ea->dialect;
	ct->runner.splitter.room = min_not_zero(frame + EADISP_COMMAND_EXTRA,
						(size_t)ea->bus->bytes_per_second *
						EADISP_COMMAND_SECONDS);
	ct->runner.splitter.cmd.bytes = kvmalloc(ct->runner.splitter.room, GFP_KERNEL);
	ct->reply_memory = kvmalloc(backlog, GFP_KERNEL);
	if (!ct->runner.splitter.cmd.bytes || !ct->reply_memory ||
	    kfifo_init(&ct->replies, ct->reply_memory, backlog)) {
		eadisp_command_tty_free(ct);
		return -ENOMEM;
	}
	INIT_DELAYED_WORK(&ct->deliver, eadisp_command_deliver);

	ret = devm_eadisp_tty_add(ea, &ct->et, &eadisp_command_tty_ops);
	if (!ret)
		eadisp_link_subscribe(&ea->link, &ct->nb, eadisp_command_event);

	return ret;
}
