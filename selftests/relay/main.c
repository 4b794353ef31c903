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
module_param_named(max_transfer, relay_max_transfer, uint, 0444);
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

static int relay_probe(struct platform_device *pdev)
{
	struct relay *relay = devm_kzalloc(&pdev->dev, sizeof(*relay), GFP_KERNEL);
	u32 number = max(pdev->id, 0);
	int err;

	if (!relay)
		return -ENOMEM;
	relay->dev = &pdev->dev;
	platform_set_drvdata(pdev, relay);
	init_waitqueue_head(&relay->wait);
	mutex_init(&relay->bus_lock);
	mutex_init(&relay->message_lock);
	raw_spin_lock_init(&relay->line_lock);
	device_property_read_u32(relay->dev, "eadisp,number", &number);

	err = relay_add_lines(relay);
	if (!err)
		err = relay_add_channel(relay, number);
	if (!err)
		err = relay_add_spi(relay);
	if (!err)
		err = relay_add_i2c(relay);
	return err;
}

static const struct of_device_id relay_of_match[] = {
	{ .compatible = "eadisp,relay" },
	{}
};

static const struct attribute_group *relay_groups[] = { &relay_spi_group, NULL };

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
}
module_exit(relay_exit);

static int __init relay_init(void)
{
	int err;

	if (relays > MAX_RELAYS || !relay_max_transfer || relay_max_transfer > RELAY_MAX_TRANSFER)
		return -EINVAL;
	err = platform_driver_register(&relay_driver);
	for (int i = 0; !err && i < relays; i++) {
		made[i] = platform_device_register_simple("eadisp-relay", i, NULL, 0);
		err = PTR_ERR_OR_ZERO(made[i]);
		if (err)
			relay_exit();
	}
	return err;
}
module_init(relay_init);

MODULE_DESCRIPTION("Test relay from SPI and I2C to a simulated display module");
MODULE_LICENSE("GPL");
