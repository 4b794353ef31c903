// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/ttyEACn: the module's whole command language. Only whole commands reach
 * the module, so the driver's own can go between any two of them.
 */

#include <linux/log2.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/tty_flip.h>

#include <eadisp/compat.h>

#include "function.h"
#include "tty-command.h"

/* Replies kept for a slow reader, on top of one hardcopy */
#define EADISP_REPLY_BACKLOG	SZ_32K
/* A command may be an image of the whole panel, or this much more. */
#define EADISP_COMMAND_EXTRA	SZ_1K
/* Every other call waits for a whole command, also one that switches a load off. */
#define EADISP_COMMAND_SECONDS	30
#define EADISP_DELIVER_RETRY_MS	20

static struct eadisp_command_tty *to_eadisp_command_tty(struct eadisp_tty *et)
{
	return container_of(et, struct eadisp_command_tty, et);
}

static void eadisp_command_refuse(struct eadisp_command_tty *ct, const char *why)
{
	const char *name = ct->splitter.cmd.name;

	eadisp_tty_warn(&ct->et, "command #%*pEhp refused: %s\n", (int)strlen(name), name, why);
}

static const char *eadisp_command_fault(int err)
{
	switch (err) {
	case -ENOENT:
		return "unknown";
	case -E2BIG:
		return "too long";
	case -ERANGE:
		return "a number is too large";
	default:
		return "a number is missing or malformed";
	}
}

void eadisp_command_drop_half(struct eadisp_command_tty *ct)
{
	const char *name = ct->splitter.cmd.name;

	if (eadisp_splitter_reset(&ct->splitter))
		eadisp_tty_warn(&ct->et, "half a command dropped: #%*pEhp\n", (int)strlen(name),
				name);
}

void eadisp_command_flush(struct eadisp_command_tty *ct)
{
	struct eadisp *ea = ct->et.ea;

	/* The screen may have been taken away since these were gathered. */
	if (ct->batch.len)
		eadisp_tty_report(&ct->et, eadisp_screen_set_owner(ea, EADISP_OWNER_TTY));
	eadisp_tty_report(&ct->et, eadisp_batch_flush(ea, &ct->batch));
}

/* Echoed bytes could pass for a touch or an answer, so they come back under a tag. */
static int eadisp_command_echo(struct eadisp_command_tty *ct, const struct eadisp_command *cmd)
{
	size_t left = cmd->arg[0];
	const u8 *data = cmd->bytes + cmd->len - left;
	int ret = 0;

	while (left && !ret) {
		struct eadisp_script script = EADISP_SCRIPT(ct->et.ea);
		size_t len = min_t(size_t, left, sizeof(script.bytes) - EADISP_MARKER_MAX);
		u8 tag[EADISP_TAG_LEN] = { EADISP_TAG, len };

		eadisp_script_add(&script, EADISP_OP_ECHO, sizeof(tag) + len);
		eadisp_script_append(&script, tag, sizeof(tag));
		eadisp_script_append(&script, data, len);
		ret = eadisp_batch_add(ct->et.ea, &ct->batch, script.bytes, script.len);
		data += len;
		left -= len;
	}

	return ret;
}

static bool eadisp_command_cuts_link(struct eadisp *ea, const struct eadisp_command *cmd)
{
	enum eadisp_bus_type bus = ea->bus->type;

	return (cmd->effect == EADISP_EFFECT_SERIAL && bus == EADISP_BUS_SERIAL) ||
	       (cmd->effect == EADISP_EFFECT_SPI && bus == EADISP_BUS_SPI) ||
	       (cmd->effect == EADISP_EFFECT_I2C && bus == EADISP_BUS_I2C);
}

/* A command that changes the driver's state travels alone, so that its fate is known. */
static int eadisp_command_run_tracked(struct eadisp_command_tty *ct,
				      const struct eadisp_command *cmd)
{
	struct eadisp *ea = ct->et.ea;
	int ret;

	eadisp_command_flush(ct);
	ret = eadisp_link_status(ea) ?: eadisp_link_check(ea);
	if (ret)
		return ret;

	if (eadisp_command_cuts_link(ea, cmd)) {
		eadisp_command_refuse(ct, "it would change the bus in use");
		return 0;
	}
	if (cmd->effect == EADISP_EFFECT_PAUSE && eadisp_multidrop_is_shared(ea)) {
		eadisp_command_refuse(ct, "it would hold up the shared line");
		return 0;
	}
	if (eadisp_notify(ea, EADISP_EVENT_USER_ASKS, cmd)) {
		eadisp_command_refuse(ct, "someone else holds that line");
		return 0;
	}

	ea->link.pause_ms = cmd->effect == EADISP_EFFECT_PAUSE ? cmd->arg[0] * 100 : 0;
	ret = eadisp_batch_add(ea, &ct->batch, cmd->bytes, cmd->len) ?:
	      eadisp_batch_flush(ea, &ct->batch);
	ea->link.pause_ms = 0;
	if (!ret)
		eadisp_notify(ea, EADISP_EVENT_USER_RAN, cmd);

	/* It may have run or not, which is as much as is known of a macro. */
	if (ret == -EAGAIN)
		eadisp_notify(ea, EADISP_EVENT_USER_RAN,
			      &(struct eadisp_command){ .effect = EADISP_EFFECT_MACRO });

	return ret;
}

static int eadisp_command_run(struct eadisp_command_tty *ct, const struct eadisp_command *cmd)
{
	switch (cmd->effect) {
	case EADISP_EFFECT_NONE:
		return eadisp_batch_add(ct->et.ea, &ct->batch, cmd->bytes, cmd->len);
	case EADISP_EFFECT_ECHO:
		return eadisp_command_echo(ct, cmd);
	default:
		return eadisp_command_run_tracked(ct, cmd);
	}
}

/* Commands and text, without any framing */
void eadisp_command_take(struct eadisp_command_tty *ct, const u8 *bytes, size_t len)
{
	int ret;

	while (len-- && !READ_ONCE(ct->et.ea->link.stopping)) {
		ret = eadisp_splitter_feed(&ct->splitter, *bytes++);
		if (ret < 0)
			eadisp_command_refuse(ct, eadisp_command_fault(ret));
		else if (ret)
			eadisp_tty_report(&ct->et, eadisp_command_run(ct, &ct->splitter.cmd));
	}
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
	struct eadisp *ea = ct->et.ea;
	unsigned int len;
	u8 *room;

	if (ct->mode == EADISP_COMMAND_CLOSED || ct->mode == EADISP_COMMAND_FRAMED ||
	    !READ_ONCE(ct->et.readable) || eadisp_link_status(ea) == -ENODEV)
		return;

	while (!kfifo_is_empty(&ct->replies) && eadisp_command_has_reader(ct)) {
		len = tty_prepare_flip_string(port, &room, kfifo_len(&ct->replies));
		if (!kfifo_out(&ct->replies, room, len))
			break;
		tty_flip_buffer_push(port);
	}

	if (!kfifo_is_empty(&ct->replies))
		queue_delayed_work(ea->link.wq, &ct->deliver,
				   msecs_to_jiffies(EADISP_DELIVER_RETRY_MS));
}

static void eadisp_command_deliver_soon(struct eadisp_command_tty *ct)
{
	mod_delayed_work(ct->et.ea->link.wq, &ct->deliver, 0);
}

static void eadisp_command_keep(struct eadisp_command_tty *ct, const struct eadisp_reply *reply)
{
	bool fits = kfifo_avail(&ct->replies) >= reply->len;

	if (!fits && !ct->overflow)
		eadisp_tty_warn(&ct->et, "replies dropped: %u bytes are unread\n",
				kfifo_len(&ct->replies));
	ct->overflow = !fits;

	if (fits)
		kfifo_in(&ct->replies, reply->bytes, reply->len);
	eadisp_command_deliver_soon(ct);
}

static int eadisp_command_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_command_tty *ct = container_of(nb, struct eadisp_command_tty, nb);
	bool ours = ct->et.ea->screen.owner == EADISP_OWNER_TTY;

	if (event == EADISP_EVENT_REPLY && ours)
		eadisp_command_keep(ct, data);
	if (event == EADISP_EVENT_GAP && !ours && ct->mode == EADISP_COMMAND_CLOSED)
		kfifo_reset(&ct->replies);

	return NOTIFY_DONE;
}

static void eadisp_command_tty_opened(struct eadisp_tty *et)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	ct->mode = EADISP_COMMAND_UNDECIDED;
	eadisp_listen(et->ea, true);
	eadisp_command_deliver_soon(ct);
}

static void eadisp_command_tty_consume(struct eadisp_tty *et, const u8 *bytes, size_t len)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	if (ct->mode == EADISP_COMMAND_UNDECIDED) {
		if (et->ea->dialect->framed && eadisp_frame_starts(bytes[0])) {
			ct->mode = EADISP_COMMAND_FRAMED;
			eadisp_server_init(ct);
		} else {
			ct->mode = EADISP_COMMAND_PLAIN;
			eadisp_command_deliver_soon(ct);
		}
	}

	if (ct->mode == EADISP_COMMAND_FRAMED)
		eadisp_server_take(ct, bytes, len);
	else
		eadisp_command_take(ct, bytes, len);
}

static void eadisp_command_tty_flush(struct eadisp_tty *et)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	eadisp_command_flush(ct);
	if (ct->mode == EADISP_COMMAND_FRAMED)
		eadisp_server_idle(ct);
}

static void eadisp_command_tty_cut(struct eadisp_tty *et)
{
	struct eadisp_command_tty *ct = to_eadisp_command_tty(et);

	if (ct->server.len)
		eadisp_tty_warn(&ct->et, "half a packet dropped\n");
	ct->server.len = 0;
	eadisp_command_drop_half(ct);
}

static void eadisp_command_tty_closed(struct eadisp_tty *et)
{
	eadisp_command_tty_cut(et);
	to_eadisp_command_tty(et)->mode = EADISP_COMMAND_CLOSED;
	eadisp_listen(et->ea, false);
}

static void eadisp_command_tty_free(struct eadisp_command_tty *ct)
{
	kvfree(ct->reply_memory);
	kvfree(ct->splitter.cmd.bytes);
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
	.consume = eadisp_command_tty_consume,
	.flush = eadisp_command_tty_flush,
	.cut = eadisp_command_tty_cut,
	.closed = eadisp_command_tty_closed,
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

	ct->batch.confirm = ea->dialect->framed;
	ct->splitter.dialect = ea->dialect;
	ct->splitter.room = min_not_zero(frame + EADISP_COMMAND_EXTRA,
					 (size_t)ea->bus->bytes_per_second *
					 EADISP_COMMAND_SECONDS);
	ct->splitter.cmd.bytes = kvmalloc(ct->splitter.room, GFP_KERNEL);
	ct->reply_memory = kvmalloc(backlog, GFP_KERNEL);
	if (!ct->splitter.cmd.bytes || !ct->reply_memory ||
	    kfifo_init(&ct->replies, ct->reply_memory, backlog)) {
		eadisp_command_tty_free(ct);
		return -ENOMEM;
	}
	INIT_DELAYED_WORK(&ct->deliver, eadisp_command_deliver);

	ret = devm_eadisp_tty_add(ea, &ct->et, &eadisp_command_tty_ops);
	if (!ret)
		eadisp_subscribe(ea, &ct->nb, eadisp_command_event);

	return ret;
}
