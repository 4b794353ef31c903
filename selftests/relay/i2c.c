// SPDX-License-Identifier: GPL-2.0
/* The I2C adapter. */
#include <linux/module.h>
#include <linux/property.h>

#include "relay.h"

static unsigned int i2c_hz = I2C_MAX_STANDARD_MODE_FREQ;
module_param(i2c_hz, uint, 0644);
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

struct relay_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
};

/* As on a real board, the adapter's parent has the property "clock-frequency". */
int relay_add_i2c(struct relay *relay)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("clock-frequency", i2c_hz),
		{}
	};
	struct relay_i2c *i2c = devm_kzalloc(relay->dev, sizeof(*i2c), GFP_KERNEL);
	struct device *controller;

	if (!i2c)
		return -ENOMEM;
	controller = relay_add_controller(relay, "eadisp-i2c-controller", "i2c", properties);
	if (IS_ERR(controller))
		return PTR_ERR(controller);
	if (device_property_read_u32(controller, "clock-frequency", &relay->i2c_hz))
		relay->i2c_hz = i2c_hz;

	i2c->quirks.max_read_len = relay_max_transfer;
	i2c->quirks.max_write_len = relay_max_transfer;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &algorithm;
	i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.dev.parent = controller;
	/* A managed software node would be released once for each device that has it. */
	if (controller->of_node)
		device_set_node(&i2c->adapter.dev, dev_fwnode(controller));
	strscpy(i2c->adapter.name, relay->misc.name, sizeof(i2c->adapter.name));
	i2c_set_adapdata(&i2c->adapter, relay);
	return devm_i2c_add_adapter(relay->dev, &i2c->adapter);
}
