// SPDX-License-Identifier: GPL-2.0
/* A module on SPI */

#include <linux/bitrev.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include "wired.h"

/* The longest packet fits. */
#define EADISP_SPI_BUFFER	260
/* What the host sends while it reads */
#define EADISP_SPI_DUMMY	0xff

/**
 * struct eadisp_spi - one module
 * @bus: for the core
 * @limits: of its family
 * @lsb_first: its bit order. Many controllers lack that one, so none is asked for it.
 * @max_len: of one transfer
 * @tx: what goes out; a separate allocation, for DMA
 */
struct eadisp_spi {
	struct eadisp_bus bus;
	const struct eadisp_bus_limits *limits;
	bool lsb_first;
	size_t max_len;
	u8 *tx;
};

static void eadisp_spi_order(struct eadisp_spi *es, u8 *buf, size_t len)
{
	size_t i;

	for (i = 0; es->lsb_first && i < len; i++)
		buf[i] = bitrev8(buf[i]);
}

static int eadisp_spi_write(struct eadisp_bus *bus, const u8 *buf, size_t len)
{
	struct eadisp_spi *es = container_of(bus, struct eadisp_spi, bus);
	size_t done, piece;

	for (done = 0; done < len; done += piece) {
		piece = min(len - done, es->max_len);
		memcpy(es->tx, buf + done, piece);
		eadisp_spi_order(es, es->tx, piece);
		if (spi_write(to_spi_device(bus->dev), es->tx, piece))
			return -EIO;
	}

	return len;
}

/* A pause for each byte takes a message for each, as few controllers know word_delay. */
static int eadisp_spi_read(struct eadisp_bus *bus, u8 *buf, size_t len)
{
	struct eadisp_spi *es = container_of(bus, struct eadisp_spi, bus);
	size_t piece;

	for (; len; buf += piece, len -= piece) {
		struct spi_transfer xfers[] = {
			{ .delay = { es->limits->spi_pause_us, SPI_DELAY_UNIT_USECS } },
			{ .tx_buf = es->tx, .rx_buf = buf },
		};

		piece = es->limits->pause_each_byte ? 1 : min(len, es->max_len);
		xfers[1].len = piece;
		memset(es->tx, EADISP_SPI_DUMMY, piece);
		if (spi_sync_transfer(to_spi_device(bus->dev), xfers, ARRAY_SIZE(xfers)))
			return -EIO;
		eadisp_spi_order(es, buf, piece);
	}

	return 0;
}

static const struct eadisp_bus_ops eadisp_spi_ops = {
	.write = eadisp_spi_write,
	.read = eadisp_spi_read,
};

static int eadisp_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct eadisp_spi *es;
	int ret;

	es = devm_kzalloc(dev, sizeof(*es), GFP_KERNEL);
	if (!es)
		return -ENOMEM;

	es->tx = devm_kmalloc(dev, EADISP_SPI_BUFFER, GFP_KERNEL);
	if (!es->tx)
		return -ENOMEM;

	es->bus.model = eadisp_wired_model(dev, spi->modalias);
	if (!es->bus.model)
		return -ENODEV;

	es->limits = eadisp_model_limits(es->bus.model);
	es->lsb_first = es->limits->spi_lsb_first ||
			device_property_read_bool(dev, "displayvisions,lsb-first");
	es->max_len = min_t(size_t, spi_max_transfer_size(spi), EADISP_SPI_BUFFER);

	spi->mode = (spi->mode & ~SPI_LSB_FIRST) | SPI_MODE_3;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, es->limits->spi_max_hz);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "the controller cannot do mode 3 at %u Hz\n",
				     spi->max_speed_hz);

	es->bus.dev = dev;
	es->bus.ops = &eadisp_spi_ops;
	es->bus.type = EADISP_BUS_SPI;
	es->bus.bytes_per_second = DIV_ROUND_UP(spi->max_speed_hz, BITS_PER_BYTE);
	es->bus.irq = max(spi->irq, 0);
	eadisp_bus_init(&es->bus);
	spi_set_drvdata(spi, &es->bus);

	return devm_eadisp_probe(&es->bus);
}

static const struct of_device_id eadisp_spi_of_ids[] = {
	EADISP_FRAMED_MODELS(EADISP_OF_ID)
	{ }
};
MODULE_DEVICE_TABLE(of, eadisp_spi_of_ids);

static const struct spi_device_id eadisp_spi_ids[] = {
	EADISP_FRAMED_MODELS(EADISP_NAME_ID)
	EADISP_NAME_ID(EADISP_ANY_EDIPTFT)
	{ }
};
MODULE_DEVICE_TABLE(spi, eadisp_spi_ids);

static DEFINE_SIMPLE_DEV_PM_OPS(eadisp_spi_pm, eadisp_wired_suspend, eadisp_wired_resume);

static struct spi_driver eadisp_spi_driver = {
	.driver = {
		.name = "eadisp-spi",
		.of_match_table = eadisp_spi_of_ids,
		.pm = pm_sleep_ptr(&eadisp_spi_pm),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
	},
	.id_table = eadisp_spi_ids,
	.probe = eadisp_spi_probe,
};
module_spi_driver(eadisp_spi_driver);

MODULE_DESCRIPTION("DISPLAY VISIONS intelligent displays on SPI");
MODULE_LICENSE("GPL");
