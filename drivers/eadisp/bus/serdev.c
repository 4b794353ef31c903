// SPDX-License-Identifier: GPL-2.0
/* A UART that the firmware gives to one module, or to an RS-485 line of them */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/serdev.h>

#include "serdev.h"
#include "serial.h"
#include "wired.h"

#include <eadisp/compat.h>

/**
 * struct eadisp_serdev - one port
 * @serial: for serial.c
 * @serdev: the port
 * @module: unused on an RS-485 line. Its bus is the driver data in either case.
 */
struct eadisp_serdev {
	struct eadisp_serial serial;
	struct serdev_device *serdev;
	struct eadisp_serial_module module;
};

static const struct of_device_id eadisp_serdev_ids[] = {
	EADISP_FRAMED_MODELS(EADISP_OF_ID)
	EADISP_UNFRAMED_MODELS(EADISP_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, eadisp_serdev_ids);

static const struct of_device_id eadisp_rs485_ids[] = {
	{ .compatible = "displayvisions,rs485-line" },
	{ }
};
MODULE_DEVICE_TABLE(of, eadisp_rs485_ids);

static struct serdev_device *eadisp_serdev(struct eadisp_serial *serial)
{
	return container_of(serial, struct eadisp_serdev, serial)->serdev;
}

static unsigned int eadisp_serdev_configure(struct eadisp_serial *serial, unsigned int baud,
					    bool rtscts)
{
	serdev_device_set_flow_control(eadisp_serdev(serial), rtscts);
	return serdev_device_set_baudrate(eadisp_serdev(serial), baud);
}

static int eadisp_serdev_write(struct eadisp_serial *serial, const u8 *buf, size_t len,
			       long timeout)
{
	return serdev_device_write(eadisp_serdev(serial), buf, len, timeout);
}

static void eadisp_serdev_drain(struct eadisp_serial *serial, long timeout)
{
	serdev_device_wait_until_sent(eadisp_serdev(serial), timeout);
}

static void eadisp_serdev_flush(struct eadisp_serial *serial)
{
	serdev_device_write_flush(eadisp_serdev(serial));
}

static int eadisp_serdev_modem(struct eadisp_serial *serial)
{
	return serdev_device_get_tiocm(eadisp_serdev(serial));
}

static const struct eadisp_serial_ops eadisp_serdev_ops = {
	.configure = eadisp_serdev_configure,
	.write = eadisp_serdev_write,
	.drain = eadisp_serdev_drain,
	.flush = eadisp_serdev_flush,
	.modem = eadisp_serdev_modem,
};

static eadisp_serdev_size_t eadisp_serdev_receive(struct serdev_device *serdev, const u8 *data,
						  size_t len)
{
	struct eadisp_bus *bus = serdev_device_get_drvdata(serdev);
	struct eadisp_serdev *port = container_of(bus, struct eadisp_serdev, module.bus);

	eadisp_serial_receive(&port->serial, data, len);
	return len;
}

static const struct serdev_device_ops eadisp_serdev_client_ops = {
	.receive_buf = eadisp_serdev_receive,
	.write_wakeup = serdev_device_write_wakeup,
};

static void eadisp_serdev_empty(void *serial)
{
	eadisp_serial_empty(serial);
}

static struct eadisp_serdev *eadisp_serdev_open(struct serdev_device *serdev)
{
	struct eadisp_serdev *port;
	int ret;

	port = devm_kzalloc(&serdev->dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return ERR_PTR(-ENOMEM);

	port->serdev = serdev;
	eadisp_serial_init(&port->serial, &eadisp_serdev_ops);
	serdev_device_set_drvdata(serdev, &port->module.bus);
	serdev_device_set_client_ops(serdev, &eadisp_serdev_client_ops);

	ret = devm_serdev_device_open(&serdev->dev, serdev) ?:
	      devm_add_action_or_reset(&serdev->dev, eadisp_serdev_empty, &port->serial);
	return ret ? ERR_PTR(ret) : port;
}

static int eadisp_serdev_join(struct eadisp_serdev *port, struct eadisp_serial_module *module,
			      struct eadisp_serial_wish *wish)
{
	struct device *dev = &port->serdev->dev;
	int ret;

	device_property_read_u32(dev, "current-speed", &wish->baud);
	ret = eadisp_serial_join(&port->serial, module, wish);
	if (ret == -ERANGE)
		dev_err(dev, "current-speed does not suit the module\n");
	else if (ret)
		dev_err(dev, "the module cannot have address %u: %pe\n", wish->address,
			ERR_PTR(ret));

	return ret;
}

static int eadisp_serdev_probe(struct serdev_device *serdev)
{
	struct eadisp_serial_wish wish = { .model = eadisp_wired_model(&serdev->dev, "") };
	struct eadisp_serdev *port;

	if (!wish.model)
		return -ENODEV;

	port = eadisp_serdev_open(serdev);
	if (IS_ERR(port))
		return PTR_ERR(port);

	return eadisp_serdev_join(port, &port->module, &wish) ?:
	       eadisp_serial_probe(&port->module, &serdev->dev);
}

static const struct eadisp_model *eadisp_rs485_model(struct fwnode_handle *node)
{
	const struct of_device_id *id;

	for (id = eadisp_serdev_ids; id->data; id++)
		if (fwnode_property_match_string(node, "compatible", id->compatible) >= 0)
			return eadisp_model_find(id->data);

	return NULL;
}

/* A fault in one node is logged, and leaves the other modules alone. */
static void eadisp_rs485_join(struct eadisp_serdev *port, struct eadisp_serial_module *module,
			      struct fwnode_handle *node)
{
	struct eadisp_serial_wish wish = { .model = eadisp_rs485_model(node), .addressed = true };

	if (wish.model && !fwnode_property_read_u32(node, "reg", &wish.address))
		eadisp_serdev_join(port, module, &wish);
	else
		dev_err(&port->serdev->dev, "%pfwP needs a model and a reg\n", node);
}

static void eadisp_rs485_remove(void *serial)
{
	eadisp_serial_remove_children(serial);
}

static int eadisp_rs485_probe(struct serdev_device *serdev)
{
	unsigned int i = 0, count = device_get_child_node_count(&serdev->dev);
	struct eadisp_serial_module *modules;
	struct eadisp_serdev *port;
	struct fwnode_handle *node;

	/* Before the port is opened, so that they are freed after it has stopped receiving */
	modules = devm_kcalloc(&serdev->dev, count, sizeof(*modules), GFP_KERNEL);
	if (!modules)
		return -ENOMEM;

	port = eadisp_serdev_open(serdev);
	if (IS_ERR(port))
		return PTR_ERR(port);

	device_for_each_child_node(&serdev->dev, node)
		if (i < count)
			eadisp_rs485_join(port, &modules[i++], node);

	i = 0;
	device_for_each_child_node(&serdev->dev, node) {
		if (i < count && modules[i].serial)
			eadisp_serial_add_child(&modules[i], &serdev->dev, node);
		i++;
	}

	return devm_add_action_or_reset(&serdev->dev, eadisp_rs485_remove, &port->serial);
}

static struct serdev_device_driver eadisp_serdev_driver = {
	.driver = {
		.name = "eadisp-serial",
		.of_match_table = eadisp_serdev_ids,
		.pm = pm_sleep_ptr(&eadisp_serial_pm),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.probe = eadisp_serdev_probe,
};

static struct serdev_device_driver eadisp_rs485_driver = {
	.driver = {
		.name = "eadisp-rs485",
		.of_match_table = eadisp_rs485_ids,
	},
	.probe = eadisp_rs485_probe,
};

int eadisp_serdev_register(void)
{
	int ret;

	ret = serdev_device_driver_register(&eadisp_serdev_driver);
	if (ret)
		return ret;

	ret = serdev_device_driver_register(&eadisp_rs485_driver);
	if (ret)
		serdev_device_driver_unregister(&eadisp_serdev_driver);

	return ret;
}

void eadisp_serdev_unregister(void)
{
	serdev_device_driver_unregister(&eadisp_rs485_driver);
	serdev_device_driver_unregister(&eadisp_serdev_driver);
}
