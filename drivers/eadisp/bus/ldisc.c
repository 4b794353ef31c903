// SPDX-License-Identifier: GPL-2.0
/*
 * The line discipline: any tty, given to modules by hand. See uapi/linux/eadisp.h.
 * The last close shuts the port down before it tells us, so every use of the
 * port must be safe on one that has lost its clock.
 */

#include <linux/capability.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/serial.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/uaccess.h>
#include <linux/workqueue.h>

#include <uapi/linux/eadisp.h>

#include "serdev.h"
#include "serial.h"

#include <eadisp/compat.h>

#define EADISP_ATTACH_FLAGS	(EADISP_ATTACH_THRESHOLD * 2 - 1)
#define EADISP_ATTACH_TOUCH	(EADISP_ATTACH_TOUCH_ON | EADISP_ATTACH_TOUCH_OFF)

/**
 * struct eadisp_ldisc - one port
 * @serial: for serial.c. Its modules are freed only by the close.
 * @tty: the port
 * @closing_wait: the port's own, to put back
 * @parent: of the modules' devices, with the tty's name; NULL for a pty
 * @lock: guards @serial's list, @started and @ended
 * @started: the modules have their devices, and no more may come
 * @ended: the devices are gone, or about to go
 * @removal: removes the modules' devices, once
 * @removed: completed by @removal
 */
struct eadisp_ldisc {
	struct eadisp_serial serial;
	struct tty_struct *tty;
	unsigned int closing_wait;
	struct platform_device *parent;
	struct mutex lock;	/* see above */
	bool started;
	bool ended;
	struct work_struct removal;
	struct completion removed;
};

/* A module, what was asked for it, and the same as properties */
struct eadisp_ldisc_module {
	struct eadisp_serial_module module;
	struct eadisp_attach req;
	struct fwnode_handle *fwnode;
};

/* Our own, so that unloading waits for the end of a removal */
static struct workqueue_struct *eadisp_ldisc_wq;

#define EADISP_FLAG(flag, name)		{ EADISP_ATTACH_##flag, name }
#define EADISP_NUMBER(flag, name, field) \
	{ EADISP_ATTACH_##flag, name, offsetof(struct eadisp_attach, field) }

static const struct eadisp_option {
	u32 flag;
	const char *property;
	size_t offset;		/* of its value in the request; 0 if it is a boolean */
} eadisp_options[] = {
	EADISP_NUMBER(ROTATION, "rotation", rotation),
	EADISP_NUMBER(BRIGHTNESS, "default-brightness", brightness),
	EADISP_NUMBER(GPIO_OUTPUTS, "displayvisions,gpio-outputs", gpio_outputs),
	EADISP_NUMBER(GPIO_LEVELS, "displayvisions,gpio-levels", gpio_levels),
	EADISP_NUMBER(EXTENSION_OUTPUTS, "displayvisions,extension-outputs", extension_outputs),
	EADISP_NUMBER(KEYPAD, "keypad,num-rows", keypad_rows),
	EADISP_NUMBER(KEYPAD, "keypad,num-columns", keypad_columns),
	EADISP_NUMBER(PACKET_SIZE, "displayvisions,packet-size", packet_size),
	EADISP_NUMBER(REPLY_DEADLINE, "displayvisions,reply-deadline-ms", reply_deadline_ms),
	EADISP_NUMBER(REPLY_DELAY, "displayvisions,reply-delay-us", reply_delay_us),
	EADISP_NUMBER(THRESHOLD, "displayvisions,threshold", threshold),
	EADISP_FLAG(DITHER, "displayvisions,dither"),
	EADISP_FLAG(EXACT_ONLY, "displayvisions,exact-only"),
	EADISP_FLAG(INVERT, "displayvisions,invert"),
	EADISP_FLAG(RESTORE_OUTPUTS, "displayvisions,restore-outputs"),
	EADISP_FLAG(TOUCH_INVERTED_X, "touchscreen-inverted-x"),
	EADISP_FLAG(TOUCH_INVERTED_Y, "touchscreen-inverted-y"),
	EADISP_FLAG(TOUCH_SWAPPED, "touchscreen-swapped-x-y"),
};

static struct tty_struct *eadisp_ldisc_tty(struct eadisp_serial *serial)
{
	return container_of(serial, struct eadisp_ldisc, serial)->tty;
}

static unsigned int eadisp_ldisc_configure(struct eadisp_serial *serial, unsigned int baud,
					   bool rtscts)
{
	struct tty_struct *tty = eadisp_ldisc_tty(serial);
	struct ktermios termios = tty->termios;

	/* Some adapters do XON/XOFF by themselves, and XON is the first byte of a packet. */
	termios.c_iflag = IGNBRK;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL | (rtscts ? CRTSCTS : 0);
	tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(tty, &termios);

	return tty_get_baud_rate(tty);
}

/* A port's queue holds many packets, so a full one is too rare to deserve a wake-up. */
static int eadisp_ldisc_write(struct eadisp_serial *serial, const u8 *buf, size_t len, long timeout)
{
	struct tty_struct *tty = eadisp_ldisc_tty(serial);
	unsigned long deadline = jiffies + timeout;
	int done = 0, ret;

	for (;; fsleep(USEC_PER_MSEC)) {
		ret = tty_io_error(tty) ? -EIO : tty->ops->write(tty, buf + done, len - done);
		if (ret < 0)
			return ret;

		done += ret;
		if (done == len || time_after(jiffies, deadline))
			return done;
	}
}

/* tty_wait_until_sent() would go on to poll the UART itself, without a lock against the close. */
static void eadisp_ldisc_drain(struct eadisp_serial *serial, long timeout)
{
	struct tty_struct *tty = eadisp_ldisc_tty(serial);

	wait_event_interruptible_timeout(tty->write_wait, !tty_chars_in_buffer(tty), timeout);
}

static void eadisp_ldisc_flush(struct eadisp_serial *serial)
{
	if (!tty_io_error(eadisp_ldisc_tty(serial)))
		tty_driver_flush_buffer(eadisp_ldisc_tty(serial));
}

static int eadisp_ldisc_modem(struct eadisp_serial *serial)
{
	struct tty_struct *tty = eadisp_ldisc_tty(serial);

	return tty->ops->tiocmget ? tty->ops->tiocmget(tty) : -EOPNOTSUPP;
}

static const struct eadisp_serial_ops eadisp_ldisc_serial_ops = {
	.configure = eadisp_ldisc_configure,
	.write = eadisp_ldisc_write,
	.drain = eadisp_ldisc_drain,
	.flush = eadisp_ldisc_flush,
	.modem = eadisp_ldisc_modem,
};

/* Not a managed node: the GPIO chip shares it, and its removal would free it too. */
static struct fwnode_handle *eadisp_ldisc_make_node(const struct eadisp_attach *req,
						    const char *steps)
{
	const char *touch = req->flags & EADISP_ATTACH_TOUCH_ON ? "on" : "off";
	struct property_entry *properties, *next;
	struct fwnode_handle *fwnode;
	unsigned int i;

	/* With the four below, and an empty one at the end */
	properties = kcalloc(ARRAY_SIZE(eadisp_options) + 5, sizeof(*properties), GFP_KERNEL);
	if (!properties)
		return ERR_PTR(-ENOMEM);

	next = properties;
	for (i = 0; i < ARRAY_SIZE(eadisp_options); i++) {
		const struct eadisp_option *option = &eadisp_options[i];
		const u32 *value = (const void *)req + option->offset;

		if (!(req->flags & option->flag))
			continue;

		if (option->offset)
			*next++ = PROPERTY_ENTRY_U32(option->property, *value);
		else
			*next++ = PROPERTY_ENTRY_BOOL(option->property);
	}
	if (req->keys)
		*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("linux,keymap", req->keymap, req->keys);
	if (req->flags & EADISP_ATTACH_FORCE_MODEL)
		*next++ = PROPERTY_ENTRY_STRING("displayvisions,force-model", req->model);
	if (req->flags & EADISP_ATTACH_TOUCH)
		*next++ = PROPERTY_ENTRY_STRING("displayvisions,touch", touch);
	if (steps)
		*next++ = PROPERTY_ENTRY_STRING("displayvisions,skip-steps", steps);

	fwnode = fwnode_create_software_node(properties, NULL);
	kfree(properties);

	return fwnode;
}

static void eadisp_ldisc_free(struct eadisp_ldisc_module *lm)
{
	if (!IS_ERR_OR_NULL(lm->fwnode))
		fwnode_remove_software_node(lm->fwnode);
	kfree(lm);
}

static int eadisp_ldisc_join(struct eadisp_ldisc *ld, struct eadisp_ldisc_module *lm)
{
	struct eadisp_attach *req = &lm->req;
	struct eadisp_serial_wish wish = {
		.baud = req->baud,
		.addressed = req->flags & EADISP_ATTACH_ADDRESS,
		.address = req->address,
	};
	char *steps = NULL;
	int ret;

	if (req->flags & ~EADISP_ATTACH_FLAGS || req->keys > EADISP_MAX_KEYS ||
	    (req->flags & EADISP_ATTACH_TOUCH) == EADISP_ATTACH_TOUCH ||
	    !memchr(req->model, 0, sizeof(req->model)) ||
	    memchr_inv(req->reserved, 0, sizeof(req->reserved)))
		return -EINVAL;

	wish.model = eadisp_model_find(req->model);
	if (!wish.model)
		return -ENOENT;

	if (req->skip_steps)
		steps = strndup_user(u64_to_user_ptr(req->skip_steps), EADISP_STEPS_SIZE);
	if (IS_ERR(steps))
		return PTR_ERR(steps);

	lm->fwnode = eadisp_ldisc_make_node(req, steps);
	kfree(steps);
	if (IS_ERR(lm->fwnode))
		return PTR_ERR(lm->fwnode);

	/* As the driver core marks its own, so that the device lets go before it is freed */
	lm->fwnode->secondary = ERR_PTR(-ENODEV);

	mutex_lock(&ld->lock);
	if (ld->started || ld->ended)
		ret = -EBUSY;
	else
		ret = eadisp_serial_join(&ld->serial, &lm->module, &wish);
	req->baud = ld->serial.baud;
	mutex_unlock(&ld->lock);

	return ret;
}

static int eadisp_ldisc_attach(struct eadisp_ldisc *ld, struct eadisp_attach __user *user)
{
	struct eadisp_ldisc_module *lm;
	int ret;

	lm = kzalloc_obj(*lm);
	if (!lm)
		return -ENOMEM;

	ret = copy_from_user(&lm->req, user, sizeof(lm->req)) ? -EFAULT : eadisp_ldisc_join(ld, lm);
	if (ret) {
		eadisp_ldisc_free(lm);
		return ret;
	}

	return put_user(lm->req.baud, &user->baud);
}

/* A UART's tty device is deleted before the hang-up, so ours go beside it and not below. */
static int eadisp_ldisc_start(struct eadisp_ldisc *ld)
{
	struct platform_device *parent = NULL;
	struct tty_struct *tty = ld->tty;
	struct eadisp_ldisc_module *lm;

	mutex_lock(&ld->lock);
	if (ld->started || ld->ended)
		parent = ERR_PTR(-EBUSY);
	else if (tty->dev)
		parent = platform_device_register_data(tty->dev->parent, tty->name,
						       PLATFORM_DEVID_NONE, NULL, 0);
	if (!IS_ERR(parent)) {
		ld->parent = parent;
		ld->started = true;
		list_for_each_entry(lm, &ld->serial.modules, module.node)
			eadisp_serial_add_child(&lm->module, parent ? &parent->dev : NULL,
						lm->fwnode);
	}
	mutex_unlock(&ld->lock);

	return PTR_ERR_OR_ZERO(parent);
}

static int eadisp_ldisc_wait(struct eadisp_ldisc *ld, struct eadisp_probe __user *user)
{
	struct eadisp_serial_module *module, *found = NULL;
	struct eadisp_probe probe = { };

	if (get_user(probe.address, &user->address))
		return -EFAULT;

	mutex_lock(&ld->lock);
	list_for_each_entry(module, &ld->serial.modules, node)
		if (ld->started && !ld->ended && module->bus.address == probe.address)
			found = module;
	if (found && found->child)
		strscpy(probe.device, dev_name(&found->child->dev), sizeof(probe.device));
	mutex_unlock(&ld->lock);
	if (!found)
		return -ENOENT;

	if (wait_for_completion_interruptible(&found->probed))
		return -ERESTARTSYS;

	probe.error = -READ_ONCE(found->result);
	return copy_to_user(user, &probe, sizeof(probe)) ? -EFAULT : 0;
}

/* A module's own ttys are hung up here, which must not nest in the locks of this tty. */
static void eadisp_ldisc_remove(struct work_struct *work)
{
	struct eadisp_ldisc *ld = container_of(work, struct eadisp_ldisc, removal);

	eadisp_serial_remove_children(&ld->serial);
	platform_device_unregister(ld->parent);
	complete_all(&ld->removed);
}

static void eadisp_ldisc_end(struct eadisp_ldisc *ld, bool deaf)
{
	struct eadisp_serial_module *module;

	mutex_lock(&ld->lock);
	if (deaf)
		list_for_each_entry(module, &ld->serial.modules, node)
			eadisp_bus_hangup(&module->bus);
	if (!ld->ended)
		queue_work(eadisp_ldisc_wq, &ld->removal);
	ld->ended = true;
	mutex_unlock(&ld->lock);

	wait_for_completion(&ld->removed);
}

/* Changes of the port's settings are refused along with the rest. */
static int eadisp_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct eadisp_ldisc *ld = tty->disc_data;

	if (_IOC_TYPE(cmd) == _IOC_TYPE(EADISP_IOC_ATTACH) && !capable(CAP_SYS_ADMIN))
		return -EPERM;

	switch (cmd) {
	case EADISP_IOC_ATTACH:
		return eadisp_ldisc_attach(ld, (void __user *)arg);
	case EADISP_IOC_START:
		return eadisp_ldisc_start(ld);
	case EADISP_IOC_WAIT:
		return eadisp_ldisc_wait(ld, (void __user *)arg);
	case EADISP_IOC_DETACH:
		eadisp_ldisc_end(ld, false);
		eadisp_serial_empty(&ld->serial);
		return 0;
	default:
		return -ENOIOCTLCMD;
	}
}

static __poll_t eadisp_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);

	return tty_hung_up_p(file) ? EPOLLHUP : 0;
}

/* A byte with a framing error is passed on too: the core knows what to do with junk. */
static void eadisp_ldisc_receive(struct tty_struct *tty, const u8 *data,
				 const eadisp_ldisc_flag_t *flags, eadisp_ldisc_size_t len)
{
	struct eadisp_ldisc *ld = tty->disc_data;

	eadisp_serial_receive(&ld->serial, data, len);
}

static void eadisp_ldisc_hangup(struct tty_struct *tty)
{
	eadisp_ldisc_end(tty->disc_data, true);
}

static int eadisp_ldisc_open(struct tty_struct *tty)
{
	struct eadisp_ldisc *ld;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	/* A pty's master has no settings, and a module may come to draw the console. */
	if (!tty->ops->write || tty->driver->type == TTY_DRIVER_TYPE_CONSOLE ||
	    (tty->driver->type == TTY_DRIVER_TYPE_PTY && tty->driver->subtype == PTY_TYPE_MASTER))
		return -EOPNOTSUPP;

	ld = kzalloc_obj(*ld);
	if (!ld)
		return -ENOMEM;

	ld->tty = tty;
	eadisp_serial_init(&ld->serial, &eadisp_ldisc_serial_ops);
	mutex_init(&ld->lock);
	INIT_WORK(&ld->removal, eadisp_ldisc_remove);
	init_completion(&ld->removed);

	/* Or a close without a detach would wait 30 s for a module that holds CTS off */
	ld->closing_wait = tty->port->closing_wait;
	tty->port->closing_wait = ASYNC_CLOSING_WAIT_NONE;

	tty->disc_data = ld;
	tty->receive_room = INT_MAX;
	tty_driver_flush_buffer(tty);

	return 0;
}

/* The tty core delivers nothing any more, so no module could be heard to answer. */
static void eadisp_ldisc_close(struct tty_struct *tty)
{
	struct eadisp_ldisc *ld = tty->disc_data;
	struct eadisp_ldisc_module *lm, *next;

	eadisp_ldisc_end(ld, true);
	list_for_each_entry_safe(lm, next, &ld->serial.modules, module.node)
		eadisp_ldisc_free(lm);

	tty->port->closing_wait = ld->closing_wait;
	tty->disc_data = NULL;
	kfree(ld);
}

static struct tty_ldisc_ops eadisp_ldisc_ops = {
	.owner = THIS_MODULE,
	.num = EADISP_LDISC,
	.name = "eadisp",
	.open = eadisp_ldisc_open,
	.close = eadisp_ldisc_close,
	.hangup = eadisp_ldisc_hangup,
	.ioctl = eadisp_ldisc_ioctl,
	.poll = eadisp_ldisc_poll,
	.receive_buf = eadisp_ldisc_receive,
};

static int __init eadisp_ldisc_init(void)
{
	int ret;

	eadisp_ldisc_wq = alloc_workqueue("eadisp-ldisc", WQ_UNBOUND, 0);
	if (!eadisp_ldisc_wq)
		return -ENOMEM;

	ret = platform_driver_register(&eadisp_serial_driver);
	if (ret)
		goto destroy;

	ret = IS_ENABLED(CONFIG_SERIAL_DEV_BUS) ? eadisp_serdev_register() : 0;
	if (ret)
		goto unregister;

	/* Last, as it cannot be taken back once it is in use */
	ret = tty_register_ldisc(&eadisp_ldisc_ops);
	if (!ret)
		return 0;

	if (IS_ENABLED(CONFIG_SERIAL_DEV_BUS))
		eadisp_serdev_unregister();
unregister:
	platform_driver_unregister(&eadisp_serial_driver);
destroy:
	destroy_workqueue(eadisp_ldisc_wq);
	return ret;
}
module_init(eadisp_ldisc_init);

static void __exit eadisp_ldisc_exit(void)
{
	tty_unregister_ldisc(&eadisp_ldisc_ops);
	if (IS_ENABLED(CONFIG_SERIAL_DEV_BUS))
		eadisp_serdev_unregister();
	platform_driver_unregister(&eadisp_serial_driver);
	destroy_workqueue(eadisp_ldisc_wq);
}
module_exit(eadisp_ldisc_exit);

MODULE_ALIAS_LDISC(EADISP_LDISC);
MODULE_DESCRIPTION("DISPLAY VISIONS intelligent displays on serial lines");
MODULE_LICENSE("GPL");
