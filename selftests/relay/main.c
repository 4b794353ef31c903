// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "relay.h"

#define MAX_RELAYS	8

static unsigned int relays;
module_param(relays, uint, 0444);
MODULE_PARM_DESC(relays, "Number of relays to make without a device tree");

unsigned int relay_max_transfer = RELAY_MAX_TRANSFER;
module_param_named(max_transfer, relay_max_transfer, uint, 0644);
MODULE_PARM_DESC(max_transfer, "Most bytes in one SPI or I2C transfer");

static struct platform_device *made[MAX_RELAYS];

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

struct fwnode_handle *relay_bus_node(struct relay *relay, const char *name)
{
	struct fwnode_handle *node = device_get_named_child_node(relay->dev, name);

	return devm_add_action_or_reset(relay->dev, put_node, node) ? NULL : node;
}

static void remove_controller(void *controller)
{
	platform_device_unregister(controller);
}

struct device *relay_add_controller(struct relay *relay, const char *name, const char *node,
				    const struct property_entry *properties)
{
	struct platform_device *controller;
	struct platform_device_info info = {
		.name = name,
		.id = relay->number,
		.parent = relay->dev,
		.fwnode = relay_bus_node(relay, node),
	};
	int err;

	if (!info.fwnode)
		info.properties = properties;
	controller = platform_device_register_full(&info);
	if (IS_ERR(controller))
		return ERR_CAST(controller);
	err = devm_add_action_or_reset(relay->dev, remove_controller, controller);
	return err ? ERR_PTR(err) : &controller->dev;
}

static int add_bus(struct relay *relay, const char *text)
{
	if (!relay_max_transfer || relay_max_transfer > RELAY_MAX_TRANSFER)
		return -ERANGE;
	if (str_has_prefix(text, "spi"))
		return relay_add_spi(relay, text + strlen("spi"));
	if (sysfs_streq(text, "i2c"))
		return relay_add_i2c(relay);
	if (sysfs_streq(text, "uart"))
		return relay_add_uart(relay);
	return sysfs_streq(text, "none") ? 0 : -EINVAL;
}

/* A bus comes and goes with its devices, so that even those of a device tree can be plugged. */
static ssize_t bus_store(struct device *dev, struct device_attribute *attr, const char *text,
			 size_t len)
{
	struct relay *relay = dev_get_drvdata(dev);
	int err = -ENOMEM;

	mutex_lock(&relay->wiring_lock);
	if (relay->wiring)
		devres_release_group(dev, relay->wiring);
	relay->wiring = devres_open_group(dev, NULL, GFP_KERNEL);
	if (relay->wiring) {
		err = add_bus(relay, text);
		devres_close_group(dev, relay->wiring);
	}
	mutex_unlock(&relay->wiring_lock);
	return err ?: len;
}
static DEVICE_ATTR_WO(bus);

static struct attribute *relay_attrs[] = { &dev_attr_bus.attr, NULL };
ATTRIBUTE_GROUPS(relay);

static int relay_probe(struct platform_device *pdev)
{
	struct relay *relay = devm_kzalloc(&pdev->dev, sizeof(*relay), GFP_KERNEL);

	if (!relay)
		return -ENOMEM;
	relay->dev = &pdev->dev;
	platform_set_drvdata(pdev, relay);
	init_waitqueue_head(&relay->wait);
	mutex_init(&relay->bus_lock);
	mutex_init(&relay->message_lock);
	raw_spin_lock_init(&relay->line_lock);
	mutex_init(&relay->wiring_lock);
	relay->number = max(pdev->id, 0);
	device_property_read_u32(relay->dev, "eadisp,number", &relay->number);

	return relay_add_lines(relay) ?: relay_add_channel(relay);
}

static const struct of_device_id relay_of_match[] = {
	{ .compatible = "eadisp,relay" },
	{}
};

static struct platform_driver relay_driver = {
	.probe = relay_probe,
	.driver = {
		.name = "eadisp-relay",
		.of_match_table = relay_of_match,
		.dev_groups = relay_groups,
		/* Only unloading removes a relay, and an open channel prevents that. */
		.suppress_bind_attrs = true,
	},
};

static void relay_exit(void)
{
	for (int i = 0; i < MAX_RELAYS; i++)
		platform_device_unregister(made[i]);
	platform_driver_unregister(&relay_driver);
	relay_uart_unregister();
}
module_exit(relay_exit);

static int __init relay_init(void)
{
	int err;

	if (relays > MAX_RELAYS)
		return -EINVAL;
	err = relay_uart_register();
	if (err)
		return err;
	err = platform_driver_register(&relay_driver);
	if (err)
		relay_uart_unregister();
	for (int i = 0; !err && i < relays; i++) {
		made[i] = platform_device_register_simple("eadisp-relay", i, NULL, 0);
		err = PTR_ERR_OR_ZERO(made[i]);
		if (err)
			relay_exit();
	}
	return err;
}
module_init(relay_init);

MODULE_DESCRIPTION("Test relay from SPI, I2C and a UART to a simulated display module");
MODULE_LICENSE("GPL");
