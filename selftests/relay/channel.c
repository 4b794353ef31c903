// SPDX-License-Identifier: GPL-2.0
/* The character device on which the simulator answers transfers. */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/uaccess.h>

#include "relay.h"

/* Generous, as a guest may be starved of CPU. It only guards against a stopped simulator. */
#define ANSWER_TIMEOUT	(10 * HZ)

static struct relay *file_relay(struct file *file)
{
	return container_of(file->private_data, struct relay, misc);
}

static bool transfer_over(struct relay *relay)
{
	return READ_ONCE(relay->state) == RELAY_ANSWERED || !READ_ONCE(relay->connected);
}

int relay_transfer(struct relay *relay, const struct relay_header *header, bool timed,
		   const void *tx, void *rx)
{
	struct relay_message *message = &relay->message;
	ktime_t start = ktime_get();
	bool heard;

	mutex_lock(&relay->bus_lock);
	mutex_lock(&relay->message_lock);
	message->header = *header;
	message->header.id = ++relay->last_id;
	if (timed)
		message->header.idle_ns += max_t(s64, ktime_sub(start, relay->last_clock), 0);
	if (tx)
		memcpy(message->data, tx, header->len);
	else
		memset(message->data, 0, header->len);
	WRITE_ONCE(relay->state, RELAY_POSTED);
	mutex_unlock(&relay->message_lock);

	wake_up_all(&relay->wait);
	if (!wait_event_timeout(relay->wait, transfer_over(relay), ANSWER_TIMEOUT))
		dev_err_ratelimited(relay->dev, "the simulator does not answer\n");

	mutex_lock(&relay->message_lock);
	heard = relay->state == RELAY_ANSWERED && message->header.acknowledged;
	if (rx && heard)
		memcpy(rx, message->data, header->len);
	else if (rx)
		memset(rx, 0xff, header->len);
	WRITE_ONCE(relay->state, RELAY_IDLE);
	mutex_unlock(&relay->message_lock);

	/* Taken last, so that the simulator's slowness does not pass for the driver's pause. */
	relay->last_clock = ktime_get();
	mutex_unlock(&relay->bus_lock);
	return heard ? 0 : -ENXIO;
}

/* It never blocks: the simulator polls. */
static ssize_t channel_read(struct file *file, char __user *buffer, size_t size, loff_t *pos)
{
	struct relay *relay = file_relay(file);
	struct relay_header reset = {};
	ssize_t len;
	int kind;

	if (size < sizeof(struct relay_message))
		return -EINVAL;
	kind = relay_take_reset(relay);
	if (kind >= 0) {
		reset.kind = kind;
		return copy_to_user(buffer, &reset, sizeof(reset)) ? -EFAULT : sizeof(reset);
	}

	mutex_lock(&relay->message_lock);
	len = sizeof(relay->message.header) + relay->message.header.len;
	if (relay->state != RELAY_POSTED)
		len = -EAGAIN;
	else if (copy_to_user(buffer, &relay->message, len))
		len = -EFAULT;
	else
		WRITE_ONCE(relay->state, RELAY_FETCHED);
	mutex_unlock(&relay->message_lock);
	return len;
}

static ssize_t channel_write(struct file *file, const char __user *buffer, size_t size, loff_t *pos)
{
	struct relay *relay = file_relay(file);
	struct relay_message *message = &relay->message;
	struct relay_header header;
	u8 news[RELAY_MAX_NEWS];
	ssize_t result = size;
	size_t heard = 0;

	if (size < sizeof(header))
		return -EINVAL;
	if (copy_from_user(&header, buffer, sizeof(header)))
		return -EFAULT;
	if (header.len > RELAY_MAX_TRANSFER || size != sizeof(header) + header.len)
		return -EINVAL;
	if (header.kind == RELAY_NEWS)
		heard = header.len;
	if (heard > sizeof(news))
		return -EINVAL;
	if (copy_from_user(news, buffer + sizeof(header), heard))
		return -EFAULT;

	mutex_lock(&relay->message_lock);
	/* The line settles before the transfer ends, as it would on a wire. */
	relay_set_sbuf(relay, header.sbuf);
	relay->cts = header.cts;
	relay_uart_hears(relay, header.cts, news, heard);
	if (header.kind != RELAY_NEWS && relay->state == RELAY_FETCHED &&
	    header.id == message->header.id) {
		if (copy_from_user(message->data, buffer + sizeof(header), header.len))
			result = -EFAULT;
		message->header.acknowledged = result > 0 && header.acknowledged;
		WRITE_ONCE(relay->state, RELAY_ANSWERED);
	}
	mutex_unlock(&relay->message_lock);
	wake_up_all(&relay->wait);
	return result;
}

static __poll_t channel_poll(struct file *file, poll_table *table)
{
	struct relay *relay = file_relay(file);

	poll_wait(file, &relay->wait, table);
	if (READ_ONCE(relay->state) == RELAY_POSTED || READ_ONCE(relay->reset_edges))
		return EPOLLIN | EPOLLOUT;
	return EPOLLOUT;
}

static int channel_connect(struct relay *relay, bool connected)
{
	int err = 0;

	mutex_lock(&relay->message_lock);
	if (relay->connected == connected) {
		err = -EBUSY;
	} else {
		WRITE_ONCE(relay->connected, connected);
		relay_set_sbuf(relay, true);
		relay_forget_resets(relay);
	}
	mutex_unlock(&relay->message_lock);
	wake_up_all(&relay->wait);
	return err;
}

static int channel_open(struct inode *inode, struct file *file)
{
	stream_open(inode, file);
	return channel_connect(file_relay(file), true);
}

static int channel_release(struct inode *inode, struct file *file)
{
	return channel_connect(file_relay(file), false);
}

static const struct file_operations channel_fops = {
	.owner = THIS_MODULE,
	.open = channel_open,
	.release = channel_release,
	.read = channel_read,
	.write = channel_write,
	.poll = channel_poll,
};

static void remove_channel(void *misc)
{
	misc_deregister(misc);
}

int relay_add_channel(struct relay *relay)
{
	int err;

	relay->misc = (struct miscdevice){
		.minor = MISC_DYNAMIC_MINOR,
		.name = devm_kasprintf(relay->dev, GFP_KERNEL, "eadisp-relay%u", relay->number),
		.fops = &channel_fops,
		.parent = relay->dev,
	};
	if (!relay->misc.name)
		return -ENOMEM;
	err = misc_register(&relay->misc);
	return err ?: devm_add_action_or_reset(relay->dev, remove_channel, &relay->misc);
}
