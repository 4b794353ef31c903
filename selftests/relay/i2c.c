// SPDX-License-Identifier: GPL-2.0
/* The I2C adapter. */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "relay.h"

static unsigned int i2c_hz = I2C_MAX_STANDARD_MODE_FREQ;
module_param(i2c_hz, uint, 0444);
MODULE_PARM_DESC(i2c_hz, "The I2C clock, unless the device tree gives one");

static int run_messages(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct relay *relay = i2c_get_adapdata(adapter);

	for (int i = 0; i < count; i++) {
		bool read = msgs[i].flags & I2C_M_RD;
		struct relay_header header = {
			.kind = read ? RELAY_I2C_READ : RELAY_I2C_WRITE,
			.len = msgs[i].len,
			.hz = relay->i2c_hz,
			.address = msgs[i].addr,
			.repeated_start = i > 0,
		};
		int err = relay_transfer(relay, &header, !i, read ? NULL : msgs[i].buf,
					 read ? msgs[i].buf : NULL);

		if (err)
			return err;
	}
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = run_messages,
	.functionality = functionality,
};

static void remove_controller(void *controller)
{
	platform_device_unregister(controller);
}

/* As on a real board, both the adapter and its parent have the property "clock-frequency". */
int relay_add_i2c(struct relay *relay)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("clock-frequency", i2c_hz),
		{}
	};
	struct platform_device *controller;
	struct platform_device_info info = {
		.name = "eadisp-i2c-controller",
		.id = PLATFORM_DEVID_AUTO,
		.parent = relay->dev,
		.fwnode = relay_bus_node(relay, "i2c"),
	};
	int err;

	if (!info.fwnode)
		info.properties = properties;
	controller = platform_device_register_full(&info);
	if (IS_ERR(controller))
		return PTR_ERR(controller);
	err = devm_add_action_or_reset(relay->dev, remove_controller, controller);
	if (err)
		return err;
	if (device_property_read_u32(&controller->dev, "clock-frequency", &relay->i2c_hz))
		relay->i2c_hz = i2c_hz;

	relay->i2c_quirks.max_read_len = relay_max_transfer;
	relay->i2c_quirks.max_write_len = relay_max_transfer;
	relay->i2c.owner = THIS_MODULE;
	relay->i2c.algo = &algorithm;
	relay->i2c.quirks = &relay->i2c_quirks;
	relay->i2c.dev.parent = &controller->dev;
	device_set_node(&relay->i2c.dev, dev_fwnode(&controller->dev));
	strscpy(relay->i2c.name, relay->misc.name, sizeof(relay->i2c.name));
	i2c_set_adapdata(&relay->i2c, relay);
	return devm_i2c_add_adapter(relay->dev, &relay->i2c);
}
