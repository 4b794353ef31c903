// SPDX-License-Identifier: GPL-2.0
/* The two tty drivers: nodes, lifetime, and the queue from write() to the worker */

#include <linux/module.h>
#include <linux/tty_driver.h>
#include <linux/tty_flip.h>
#include <linux/xarray.h>

#include <eadisp/compat.h>

#include "function.h"
#include "tty.h"

static struct tty_driver *eadisp_tty_drivers[EADISP_TTY_KINDS];
static DEFINE_XARRAY(eadisp_ttys);

static unsigned long eadisp_tty_key(enum eadisp_tty_kind kind, int id)
{
	return id * EADISP_TTY_KINDS + kind;
}

static struct eadisp_tty *to_eadisp_tty(struct tty_port *port)
{
	return container_of(port, struct eadisp_tty, port);
}

static void eadisp_tty_discard(struct eadisp_tty *et)
{
	unsigned long flags;

	spin_lock_irqsave(&et->lock, flags);
	et->cut |= !kfifo_is_empty(&et->queue);
	et->whole = false;
	et->ending = false;
	kfifo_reset(&et->queue);
	spin_unlock_irqrestore(&et->lock, flags);
}

/* Drop all that the module has not begun to get. Return: whether there was any. */
static bool eadisp_tty_abandon(struct eadisp_tty *et)
{
	bool any = et->at < et->len || et->out.len ||
		   !kfifo_is_empty_spinlocked(&et->queue, &et->lock);

	eadisp_tty_discard(et);
	et->at = et->len;
	et->out.len = 0;
	eadisp_link_cancel(&et->out.ea->link, &et->out.req);

	return any;
}

/* Take the next chunk, once all of the last is with the output. Return: false if there is none. */
static bool eadisp_tty_refill(struct eadisp_tty *et)
{
	bool cut, end;

	spin_lock_irq(&et->lock);
	cut = et->cut;
	et->cut = false;
	et->at = 0;
	et->len = kfifo_out(&et->queue, et->chunk, sizeof(et->chunk));
	end = et->ending && !et->len;
	et->ending &= !end;
	et->busy |= et->len || end;
	spin_unlock_irq(&et->lock);

	if (cut && et->ops->cut)
		et->ops->cut(et);
	if (et->len)
		eadisp_screen_give(et->out.ea, EADISP_OWNER_TTY);
	if (end)
		et->ops->end(et);

	return et->len || end;
}

/* Return: whether all that was written has reached the module. */
static bool eadisp_tty_pump(struct eadisp_tty *et)
{
	unsigned int chunks = 0;

	while (et->ops->is_ready(et, et->at < et->len)) {
		if (et->at < et->len) {
			et->ops->feed(et, et->chunk[et->at++]);
			continue;
		}

		/* Bytes that make no output must not keep the worker for ever. */
		if (chunks++ == kfifo_size(&et->queue) / EADISP_TTY_CHUNK) {
			queue_work(et->out.ea->link.wq, &et->out.work);
			break;
		}

		if (!eadisp_tty_refill(et))
			return eadisp_output_flush(&et->out);
	}

	return false;
}

static void eadisp_tty_work(struct work_struct *work)
{
	struct eadisp_tty *et = container_of(work, struct eadisp_tty, out.work);
	struct eadisp *ea = et->out.ea;
	int ret;

	eadisp_lock(ea);
	ret = eadisp_link_status(&ea->link);
	if ((ret || et->broken) && eadisp_tty_abandon(et)) {
		WRITE_ONCE(et->broken, et->ops->kind == EADISP_TTY_COMMAND);
		eadisp_output_report(&et->out, ret);
	}
	if (ret || eadisp_tty_pump(et))
		WRITE_ONCE(et->busy, false);
	eadisp_unlock(ea);

	tty_port_tty_wakeup(&et->port);
}

static eadisp_tty_ssize_t eadisp_tty_write(struct tty_struct *tty, const u8 *buf,
					   eadisp_tty_size_t count)
{
	struct eadisp_tty *et = to_eadisp_tty(tty->port);
	unsigned long flags;

	if (eadisp_link_status(&et->out.ea->link) || READ_ONCE(et->broken))
		return -EIO;

	spin_lock_irqsave(&et->lock, flags);
	count = kfifo_in(&et->queue, buf, count);
	et->whole = true;
	spin_unlock_irqrestore(&et->lock, flags);
	queue_work(et->out.ea->link.wq, &et->out.work);

	return count;
}

static unsigned int eadisp_tty_write_room(struct tty_struct *tty)
{
	return kfifo_avail(&to_eadisp_tty(tty->port)->queue);
}

static unsigned int eadisp_tty_chars_in_buffer(struct tty_struct *tty)
{
	struct eadisp_tty *et = to_eadisp_tty(tty->port);
	unsigned long flags;
	unsigned int len;

	spin_lock_irqsave(&et->lock, flags);
	len = kfifo_len(&et->queue) + et->ending + et->busy;
	spin_unlock_irqrestore(&et->lock, flags);

	return len;
}

static void eadisp_tty_flush_buffer(struct tty_struct *tty)
{
	eadisp_tty_discard(to_eadisp_tty(tty->port));
	tty_wakeup(tty);
}

static int eadisp_tty_switch(struct tty_port *port, bool open)
{
	struct eadisp_tty *et = to_eadisp_tty(port);
	struct eadisp *ea = et->out.ea;
	bool gone;

	eadisp_lock(ea);
	gone = eadisp_link_status(&ea->link) == -ENODEV;
	if (!gone) {
		/* close() has waited for the queue, unless a signal or a hang-up cut that short. */
		if (!open)
			eadisp_tty_abandon(et);
		if (!open && et->ops->cut)
			et->ops->cut(et);
		WRITE_ONCE(et->broken, false);
		WRITE_ONCE(et->busy, false);
		eadisp_screen_tty_open(ea, open);
		if (et->ops->opened)
			et->ops->opened(et, open);
	}
	eadisp_unlock(ea);

	return gone ? -ENODEV : 0;
}

static int eadisp_tty_activate(struct tty_port *port, struct tty_struct *tty)
{
	return eadisp_tty_switch(port, true);
}

static void eadisp_tty_shutdown(struct tty_port *port)
{
	eadisp_tty_switch(port, false);
}

static void eadisp_tty_destruct(struct tty_port *port)
{
	struct eadisp_tty *et = to_eadisp_tty(port);
	struct eadisp *ea = et->out.ea;

	cancel_work_sync(&et->out.work);
	et->ops->release(et);
	put_device(&ea->node);
}

static const struct tty_port_operations eadisp_tty_port_ops = {
	.activate = eadisp_tty_activate,
	.shutdown = eadisp_tty_shutdown,
	.destruct = eadisp_tty_destruct,
};

static int eadisp_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	bool text = driver == eadisp_tty_drivers[EADISP_TTY_TEXT];
	struct tty_port *port;
	int ret;

	xa_lock(&eadisp_ttys);
	port = xa_load(&eadisp_ttys,
		       eadisp_tty_key(text ? EADISP_TTY_TEXT : EADISP_TTY_COMMAND, tty->index));
	port = tty_port_get(port);
	xa_unlock(&eadisp_ttys);
	if (!port)
		return -ENODEV;

	tty->winsize = to_eadisp_tty(port)->size;
	ret = tty_port_install(port, driver, tty);
	if (ret)
		tty_port_put(port);

	return ret;
}

static void eadisp_tty_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

/* The tty core calls close() after an open() that failed, too. */
static int eadisp_tty_open(struct tty_struct *tty, struct file *file)
{
	struct eadisp_tty *et = to_eadisp_tty(tty->port);
	bool taken = et->port.count;
	int ret;

	if (!taken)
		WRITE_ONCE(et->readable, file && (file->f_mode & FMODE_READ));

	ret = tty_port_open(tty->port, tty, file);
	if (!ret && taken && et->ops->kind == EADISP_TTY_COMMAND)
		return -EBUSY;

	return ret;
}

static void eadisp_tty_close(struct tty_struct *tty, struct file *file)
{
	struct eadisp_tty *et = to_eadisp_tty(tty->port);

	/* A program that is killed may have been in the middle of a number. */
	if (et->ops->end && et->port.count == 1 && !(current->flags & PF_SIGNALED)) {
		spin_lock_irq(&et->lock);
		et->ending = et->whole;
		spin_unlock_irq(&et->lock);
		queue_work(et->out.ea->link.wq, &et->out.work);
	}

	tty_port_close(tty->port, tty, file);
}

static void eadisp_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

/* Programs written for a serial port set a speed and modem lines, which mean nothing here. */
static void eadisp_tty_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
}

static int eadisp_tty_tiocmget(struct tty_struct *tty)
{
	return TIOCM_DTR | TIOCM_DSR | TIOCM_CAR | TIOCM_RTS | TIOCM_CTS;
}

static int eadisp_tty_tiocmset(struct tty_struct *tty, unsigned int set, unsigned int clear)
{
	return 0;
}

static const struct tty_operations eadisp_tty_operations = {
	.install = eadisp_tty_install,
	.cleanup = eadisp_tty_cleanup,
	.open = eadisp_tty_open,
	.close = eadisp_tty_close,
	.hangup = eadisp_tty_hangup,
	.write = eadisp_tty_write,
	.write_room = eadisp_tty_write_room,
	.chars_in_buffer = eadisp_tty_chars_in_buffer,
	.flush_buffer = eadisp_tty_flush_buffer,
	.set_termios = eadisp_tty_set_termios,
	.tiocmget = eadisp_tty_tiocmget,
	.tiocmset = eadisp_tty_tiocmset,
};

static void eadisp_tty_put(void *port)
{
	struct eadisp_tty *et = to_eadisp_tty(port);
	struct tty_struct *tty;

	xa_erase(&eadisp_ttys, eadisp_tty_key(et->ops->kind, et->out.ea->id));

	/* An open() that is under way finds the link gone, and fails. */
	tty = tty_port_tty_get(port);
	if (tty) {
		tty_vhangup(tty);
		tty_kref_put(tty);
	}
	tty_port_put(port);
}

static void eadisp_tty_unregister(void *port)
{
	struct eadisp_tty *et = to_eadisp_tty(port);

	tty_unregister_device(eadisp_tty_drivers[et->ops->kind], et->out.ea->id);
}

/* From here on @et is freed through @ops->release, whatever the result. */
int devm_eadisp_tty_add(struct eadisp *ea, struct eadisp_tty *et, const struct eadisp_tty_ops *ops)
{
	struct device *node;
	int ret;

	get_device(&ea->node);
	eadisp_output_init(&et->out, ea, eadisp_tty_drivers[ops->kind]->name,
			   ops->kind == EADISP_TTY_TEXT);
	et->ops = ops;
	tty_port_init(&et->port);
	et->port.ops = &eadisp_tty_port_ops;
	spin_lock_init(&et->lock);
	INIT_KFIFO(et->queue);
	INIT_WORK(&et->out.work, eadisp_tty_work);

	ret = devm_add_action_or_reset(ea->dev, eadisp_tty_put, &et->port) ?:
	      xa_insert(&eadisp_ttys, eadisp_tty_key(ops->kind, ea->id), &et->port, GFP_KERNEL);
	if (ret)
		return ret;

	node = tty_register_device(eadisp_tty_drivers[ops->kind], ea->id, ea->dev);
	if (IS_ERR(node))
		return PTR_ERR(node);

	return devm_add_action_or_reset(ea->dev, eadisp_tty_unregister, &et->port);
}

static int eadisp_tty_register(enum eadisp_tty_kind kind)
{
	bool text = kind == EADISP_TTY_TEXT;
	struct tty_driver *driver;
	int ret;

	driver = tty_alloc_driver(EADISP_MAX_DEVICES, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV |
						      (text ? 0 : TTY_DRIVER_RESET_TERMIOS));
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = text ? "eadisp-text" : "eadisp-command";
	driver->name = text ? "ttyEA" : "ttyEAC";
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag = B38400 | CS8 | CREAD | CLOCAL;
	if (text) {
		driver->init_termios.c_iflag |= IUTF8;
	} else {
		driver->init_termios.c_iflag = 0;
		driver->init_termios.c_oflag = 0;
		driver->init_termios.c_lflag = 0;
	}
	tty_set_operations(driver, &eadisp_tty_operations);

	ret = tty_register_driver(driver);
	if (ret)
		tty_driver_kref_put(driver);
	else
		eadisp_tty_drivers[kind] = driver;

	return ret;
}

void eadisp_tty_exit(void)
{
	unsigned int kind;

	for (kind = 0; kind < EADISP_TTY_KINDS && eadisp_tty_drivers[kind]; kind++) {
		tty_unregister_driver(eadisp_tty_drivers[kind]);
		tty_driver_kref_put(eadisp_tty_drivers[kind]);
	}
}

int eadisp_tty_init(void)
{
	int ret = eadisp_tty_register(EADISP_TTY_TEXT) ?: eadisp_tty_register(EADISP_TTY_COMMAND);

	if (ret)
		eadisp_tty_exit();

	return ret;
}
