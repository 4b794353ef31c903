// SPDX-License-Identifier: GPL-2.0
/* A module on I2C. It needs a STOP and a pause before a read, never a repeated start. */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include "wired.h"

#include <eadisp/compat.h>

/* With its acknowledge bit */
#define EADISP_I2C_BYTE_BITS	9
/* START, the address and STOP */
#define EADISP_I2C_FRAME_BITS	(EADISP_I2C_BYTE_BITS + 2)

/**
 * struct eadisp_i2c - one module
 * @bus: for the core
 * @pause_us: before a read
 * @max_write: bytes in one transaction
 * @max_read: the same for a read
 * @pause_each_byte: so that each is a transaction
 */
struct eadisp_i2c {
	struct eadisp_bus bus;
	u16 pause_us;
	u16 max_write;
	u16 max_read;
	bool pause_each_byte;
};

static int eadisp_i2c_write(struct eadisp_bus *bus, const u8 *buf, size_t len)
{
	struct eadisp_i2c *ei = container_of(bus, struct eadisp_i2c, bus);
	int done, piece;

	for (done = 0; done < len; done += piece) {
		piece = min_t(size_t, len - done, ei->max_write);
		if (i2c_master_send_dmasafe(to_i2c_client(bus->dev), buf + done, piece) != piece)
			return -EIO;
	}

	return len;
}

static int eadisp_i2c_read(struct eadisp_bus *bus, u8 *buf, size_t len)
{
	struct eadisp_i2c *ei = container_of(bus, struct eadisp_i2c, bus);
	int piece;

	for (; len; buf += piece, len -= piece) {
		piece = ei->pause_each_byte && !bus->whole_reads ? 1 : ei->max_read;
		piece = min_t(size_t, len, piece);
		fsleep(ei->pause_us);
		if (i2c_master_recv_dmasafe(to_i2c_client(bus->dev), buf, piece) != piece)
			return -EIO;
	}

	return 0;
}

static const struct eadisp_bus_ops eadisp_i2c_ops = {
	.write = eadisp_i2c_write,
	.read = eadisp_i2c_read,
};

/* An adapter does not tell its clock, so read what it was told. Behind a mux, ask its parent. */
static u32 eadisp_i2c_clock(struct i2c_adapter *adapter)
{
	struct device *controller;
	u32 hz;

	do {
		if (!device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && hz)
			return hz;
		controller = adapter->dev.parent;
		adapter = i2c_parent_is_i2c_adapter(adapter);
	} while (adapter);

	if (!controller)
		return I2C_MAX_STANDARD_MODE_FREQ;
	if (!device_property_read_u32(controller, "clock-frequency", &hz) && hz)
		return hz;

	return i2c_acpi_find_bus_speed(controller) ?: I2C_MAX_STANDARD_MODE_FREQ;
}

static int eadisp_i2c_probe(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	u32 hz = eadisp_i2c_clock(client->adapter);
	const struct eadisp_bus_limits *limits;
	struct device *dev = &client->dev;
	struct eadisp_i2c *ei;
	unsigned int bits;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter does only SMBus\n");

	ei = devm_kzalloc(dev, sizeof(*ei), GFP_KERNEL);
	if (!ei)
		return -ENOMEM;

	ei->bus.model = eadisp_wired_model(dev, client->name);
	if (!ei->bus.model)
		return -ENODEV;

	limits = eadisp_model_limits(ei->bus.model);
	if (hz > limits->i2c_max_hz)
		return dev_err_probe(dev, -EINVAL,
				     "the bus runs at %u Hz, but the module takes %u Hz at most: lower the adapter's clock-frequency\n",
				     hz, limits->i2c_max_hz);

	ei->pause_us = limits->i2c_pause_us;
	ei->max_write = quirks && quirks->max_write_len ? quirks->max_write_len : U16_MAX;
	ei->max_read = quirks && quirks->max_read_len ? quirks->max_read_len : U16_MAX;
	bits = EADISP_I2C_BYTE_BITS + EADISP_I2C_FRAME_BITS / min(ei->max_write, ei->max_read);
	ei->pause_each_byte = limits->pause_each_byte;

	ei->bus.dev = dev;
	ei->bus.ops = &eadisp_i2c_ops;
	ei->bus.type = EADISP_BUS_I2C;
	ei->bus.bytes_per_second = DIV_ROUND_UP(hz, bits);
	ei->bus.irq = max(client->irq, 0);
	eadisp_bus_init(&ei->bus);
	i2c_set_clientdata(client, &ei->bus);

	return devm_eadisp_probe(&ei->bus);
}

static const struct of_device_id eadisp_i2c_of_ids[] = {
	EADISP_FRAMED_MODELS(EADISP_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, eadisp_i2c_of_ids);

static const struct i2c_device_id eadisp_i2c_ids[] = {
	EADISP_FRAMED_MODELS(EADISP_NAME_ID)
	EADISP_NAME_ID(EADISP_ANY_EDIPTFT)
	{ }
};
MODULE_DEVICE_TABLE(i2c, eadisp_i2c_ids);

static DEFINE_SIMPLE_DEV_PM_OPS(eadisp_i2c_pm, eadisp_wired_suspend, eadisp_wired_resume);

static struct i2c_driver eadisp_i2c_driver = {
	.driver = {
		.name = "eadisp-i2c",
		.of_match_table = eadisp_i2c_of_ids,
		.pm = pm_sleep_ptr(&eadisp_i2c_pm),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.id_table = eadisp_i2c_ids,
	.EADISP_I2C_PROBE = eadisp_i2c_probe,
};
module_i2c_driver(eadisp_i2c_driver);

MODULE_DESCRIPTION("DISPLAY VISIONS intelligent displays on I2C");
MODULE_LICENSE("GPL");
