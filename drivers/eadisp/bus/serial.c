// SPDX-License-Identifier: GPL-2.0
/*
 * Modules on a serial line. Where the port's own device cannot stand for a
 * module, it gets a platform device as a child for each. These probe in
 * parallel, so that a dead module holds up no other.
 */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/platform_device.h>
#include <linux/termios.h>

#include "serial.h"
#include "wired.h"

#define EADISP_SERIAL_NAME	"eadisp-serial"
/* 8N1 */
#define EADISP_SERIAL_BYTE_BITS	10
/* How long the port may take no byte, and how long a write waits for CTS */
#define EADISP_SERIAL_PATIENCE	(HZ / 2)
#define EADISP_SERIAL_CTS_WAIT	(HZ / 50)
/* A packet takes seconds at the lowest speeds, so a write begins no piece after this. */
#define EADISP_SERIAL_SLICE	(HZ / 3)
/* Time for a last request that gets no ACK, at the lowest speed */
#define EADISP_SERIAL_LAST	(HZ / 10)
#define EADISP_SERIAL_POLL_US	1000
/* A UART copes with a speed that is off by one part in so many. */
#define EADISP_SERIAL_TOLERANCE	50
/*
 * A FIFO sends on after CTS has dropped, and the datasheets do not say how much
 * room is left by then. So one look at CTS is good for this part of the buffer.
 */
#define EADISP_SERIAL_PIECES	4

static int eadisp_serial_queue(struct eadisp_serial *serial, const u8 *buf, size_t len)
{
	return serial->ops->write(serial, buf, len, EADISP_SERIAL_PATIENCE) == len ? 0 : -EIO;
}

/* A port that cannot show CTS, such as a pty, is left to its own flow control. */
static bool eadisp_serial_held(struct eadisp_serial *serial)
{
	int lines = serial->ops->modem(serial);

	return lines >= 0 && !(lines & TIOCM_CTS);
}

/* What the port's own flow control holds back is as good as sent. */
static int eadisp_serial_drain(struct eadisp_serial *serial)
{
	unsigned long end, deadline = jiffies + EADISP_SERIAL_PATIENCE;

	do {
		end = jiffies + EADISP_SERIAL_CTS_WAIT;
		serial->ops->drain(serial, EADISP_SERIAL_CTS_WAIT);
		if (time_before(jiffies, end) || eadisp_serial_held(serial))
			return 0;
	} while (time_before(jiffies, deadline));

	return -ETIMEDOUT;
}

static int eadisp_serial_trickle(struct eadisp_serial *serial, struct eadisp_bus *bus,
				 const u8 *buf, size_t len, size_t max)
{
	unsigned int byte_us = DIV_ROUND_UP(USEC_PER_SEC, bus->bytes_per_second);
	unsigned long deadline, end = jiffies + EADISP_SERIAL_SLICE;
	size_t done, piece;
	int ret = 0;

	for (done = 0; done < len && !ret && time_before(jiffies, end); done += piece) {
		deadline = jiffies + EADISP_SERIAL_CTS_WAIT;
		for (; eadisp_serial_held(serial); fsleep(EADISP_SERIAL_POLL_US))
			if (time_after(jiffies, deadline))
				return done;

		piece = min(len - done, max);
		ret = eadisp_serial_queue(serial, buf + done, piece);

		/*
		 * An empty queue says only that a FIFO or a USB adapter has the
		 * bytes. The extra half byte is for the module to drop RTS.
		 */
		usleep_range(piece * byte_us + byte_us / 2, (piece + 1) * byte_us);
		ret = ret ?: eadisp_serial_drain(serial);
	}

	return ret ?: done;
}

static int eadisp_serial_write(struct eadisp_bus *bus, const u8 *buf, size_t len)
{
	struct eadisp_serial *serial = container_of(bus, struct eadisp_serial_module, bus)->serial;
	unsigned int buffer = eadisp_model_limits(bus->model)->buffer;
	int ret;

	/* Pairs with eadisp_serial_receive(), which must find the bus set up. */
	smp_store_release(&serial->talker, bus);
	if (buffer)
		ret = eadisp_serial_trickle(serial, bus, buf, len,
					    DIV_ROUND_UP(buffer, EADISP_SERIAL_PIECES));
	else
		ret = eadisp_serial_queue(serial, buf, len) ?: len;

	/* A pin command that waited for the module's return would start a load by itself. */
	if (ret < 0)
		serial->ops->flush(serial);

	return ret;
}

static const struct eadisp_bus_ops eadisp_serial_bus_ops = {
	.write = eadisp_serial_write,
};

/* The port's owner frees no module while this may run. */
void eadisp_serial_receive(struct eadisp_serial *serial, const u8 *data, size_t len)
{
	/* Pairs with eadisp_serial_write(). */
	struct eadisp_bus *bus = smp_load_acquire(&serial->talker);

	if (bus)
		eadisp_bus_receive(bus, data, len);
}

void eadisp_serial_init(struct eadisp_serial *serial, const struct eadisp_serial_ops *ops)
{
	serial->ops = ops;
	eadisp_multidrop_init(&serial->multidrop);
	INIT_LIST_HEAD(&serial->modules);
}

static int eadisp_serial_start(struct eadisp_serial *serial, const struct eadisp_serial_wish *wish,
			       unsigned int baud)
{
	unsigned int got;

	got = serial->ops->configure(serial, baud, eadisp_model_limits(wish->model)->buffer);
	if (max(got, baud) - min(got, baud) > baud / EADISP_SERIAL_TOLERANCE)
		return -ERANGE;

	serial->baud = baud;
	return 0;
}

static int eadisp_serial_share(struct eadisp_serial *serial, const struct eadisp_serial_wish *wish,
			       unsigned int baud)
{
	unsigned int buffer = eadisp_model_limits(wish->model)->buffer;
	struct eadisp_serial_module *other;

	list_for_each_entry(other, &serial->modules, node) {
		const struct eadisp_bus *bus = &other->bus;

		if (!bus->multidrop || !wish->addressed || baud != serial->baud ||
		    eadisp_model_limits(bus->model)->buffer != buffer)
			return -EBUSY;
		if (bus->address == wish->address)
			return -EADDRINUSE;
	}

	return 0;
}

/*
 * Put @module on the line; the first sets it up. All must join before any is probed.
 * Return: as for EADISP_IOC_ATTACH.
 */
int eadisp_serial_join(struct eadisp_serial *serial, struct eadisp_serial_module *module,
		       const struct eadisp_serial_wish *wish)
{
	const struct eadisp_bus_limits *limits = eadisp_model_limits(wish->model);
	unsigned int baud = wish->baud ?: serial->baud ?: limits->baud;
	struct eadisp_bus *bus = &module->bus;
	int ret;

	if (baud < limits->min_baud || baud > limits->max_baud)
		return -ERANGE;
	if (wish->addressed && (!limits->max_address || wish->address > limits->max_address))
		return -EADDRNOTAVAIL;

	if (list_empty(&serial->modules))
		ret = eadisp_serial_start(serial, wish, baud);
	else
		ret = eadisp_serial_share(serial, wish, baud);
	if (ret)
		return ret;

	bus->ops = &eadisp_serial_bus_ops;
	bus->type = EADISP_BUS_SERIAL;
	bus->model = wish->model;
	bus->bytes_per_second = baud / EADISP_SERIAL_BYTE_BITS;
	if (wish->addressed) {
		bus->multidrop = &serial->multidrop;
		bus->address = wish->address;
		eadisp_multidrop_add(bus->multidrop, bus->address);
	}
	eadisp_bus_init(bus);

	module->serial = serial;
	module->result = -ENODEV;
	init_completion(&module->probed);
	list_add_tail(&module->node, &serial->modules);

	return 0;
}

/* Hand a module that has joined a line to the core, as @dev. */
int eadisp_serial_probe(struct eadisp_serial_module *module, struct device *dev)
{
	int irq = dev_fwnode(dev) ? fwnode_irq_get(dev_fwnode(dev), 0) : 0;

	if (irq == -EPROBE_DEFER)
		return irq;

	module->bus.dev = dev;
	module->bus.irq = max(irq, 0);
	dev_set_drvdata(dev, &module->bus);

	return devm_eadisp_probe(&module->bus);
}

/* A failure counts as that of the probe. */
void eadisp_serial_add_child(struct eadisp_serial_module *module, struct device *parent,
			     struct fwnode_handle *fwnode)
{
	struct platform_device_info info = {
		.name = EADISP_SERIAL_NAME,
		.id = PLATFORM_DEVID_AUTO,
		.parent = parent,
		.fwnode = fwnode,
		.data = &module,
		.size_data = sizeof(module),
	};
	struct platform_device *child;

	child = platform_device_register_full(&info);
	if (IS_ERR(child)) {
		dev_err(parent, "cannot add a module's device: %pe\n", child);
		module->result = PTR_ERR(child);
		complete_all(&module->probed);
		return;
	}

	module->child = child;
}

void eadisp_serial_remove_children(struct eadisp_serial *serial)
{
	struct eadisp_serial_module *module;

	/* Do not sit out the probe of a dead module. */
	list_for_each_entry(module, &serial->modules, node)
		if (!completion_done(&module->probed))
			eadisp_bus_hangup(&module->bus);

	list_for_each_entry(module, &serial->modules, node) {
		platform_device_unregister(module->child);
		module->child = NULL;
		complete_all(&module->probed);
	}
}

/* After the last write. A port that is being removed, or has CTS off, would hold up its close. */
void eadisp_serial_empty(struct eadisp_serial *serial)
{
	serial->ops->drain(serial, EADISP_SERIAL_LAST);
	serial->ops->flush(serial);
	if (serial->baud)
		serial->ops->configure(serial, serial->baud, false);
}

static int eadisp_serial_probe_child(struct platform_device *child)
{
	struct eadisp_serial_module **data = dev_get_platdata(&child->dev);
	int ret;

	if (!data)
		return -ENODEV;

	ret = eadisp_serial_probe(*data, &child->dev);
	WRITE_ONCE((*data)->result, ret);
	complete_all(&(*data)->probed);

	return ret;
}

const struct dev_pm_ops eadisp_serial_pm = {
	SYSTEM_SLEEP_PM_OPS(eadisp_wired_suspend, eadisp_wired_resume)
};

struct platform_driver eadisp_serial_driver = {
	.driver = {
		.name = EADISP_SERIAL_NAME,
		.pm = pm_sleep_ptr(&eadisp_serial_pm),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = eadisp_serial_probe_child,
};
