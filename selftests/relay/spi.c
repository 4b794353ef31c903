// SPDX-License-Identifier: GPL-2.0
/* The SPI controller. It does not wait out the delays it is asked for: it reports them. */
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sched/task_stack.h>

#include "relay.h"

#define MAX_HZ	50000000

static bool lsb_first = true;
module_param(lsb_first, bool, 0644);
MODULE_PARM_DESC(lsb_first, "The SPI controller can send the lowest bit first");

static bool asked_pauses_only;
module_param(asked_pauses_only, bool, 0644);
MODULE_PARM_DESC(asked_pauses_only, "Time between SPI messages does not count as a pause");

static u64 delay_ns(struct spi_delay *delay, struct spi_transfer *xfer)
{
	return max(spi_delay_to_ns(delay, xfer), 0);
}

static bool dma_safe(const void *buffer)
{
	return !buffer || (virt_addr_valid(buffer) && !object_is_on_stack(buffer));
}

static int run_transfer(struct relay *relay, struct spi_device *spi, struct spi_transfer *xfer,
			bool first)
{
	struct relay_header header = {
		.kind = RELAY_SPI,
		.len = xfer->len,
		.hz = xfer->speed_hz,
		.mode = spi->mode & SPI_MODE_X_MASK,
		.lsb_first = !!(spi->mode & SPI_LSB_FIRST),
		.idle_ns = relay->spi_pause_ns,
		.asked_ns = relay->spi_pause_ns,
		.word_gap_ns = delay_ns(&xfer->word_delay, xfer),
	};

	if (xfer->len > relay_max_transfer)
		return -EMSGSIZE;
	if (WARN_ONCE(!dma_safe(xfer->tx_buf) || !dma_safe(xfer->rx_buf),
		      "an SPI buffer is not safe for DMA\n"))
		return -EFAULT;
	xfer->effective_speed_hz = xfer->speed_hz;
	if (xfer->len) {
		/* SPI cannot tell whether anyone listens. */
		relay_transfer(relay, &header, first && !asked_pauses_only, xfer->tx_buf,
			       xfer->rx_buf);
		relay->spi_pause_ns = 0;
	}
	relay->spi_pause_ns += delay_ns(&xfer->delay, xfer);
	if (xfer->cs_change)
		relay->spi_pause_ns += delay_ns(&xfer->cs_change_delay, xfer);
	return 0;
}

static int run_message(struct spi_controller *host, struct spi_message *msg)
{
	struct relay *relay = spi_controller_get_devdata(host);
	struct spi_transfer *xfer;
	int err = 0;

	relay->spi_pause_ns += delay_ns(&msg->spi->cs_setup, NULL);
	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		err = run_transfer(relay, msg->spi, xfer, !msg->actual_length);
		if (err)
			break;
		msg->actual_length += xfer->len;
	}
	relay->spi_pause_ns += delay_ns(&msg->spi->cs_hold, NULL) +
			       delay_ns(&msg->spi->cs_inactive, NULL);
	msg->status = err;
	spi_finalize_current_message(host);
	return 0;
}

static size_t max_transfer_size(struct spi_device *spi)
{
	return relay_max_transfer;
}

static const struct property_entry lsb_properties[] = {
	PROPERTY_ENTRY_BOOL("displayvisions,lsb-first"),
	{ }
};

static const struct software_node lsb_node = { .properties = lsb_properties };

static int add_device(struct relay *relay, struct spi_controller *host, const char *text)
{
	struct spi_board_info info = {};
	char option[8] = "";
	int words = sscanf(text, "%31s %u %7s", info.modalias, &info.max_speed_hz, option);

	/* The kernel's sscanf() takes a lone newline for an empty word. */
	if (!*info.modalias)
		return 0;
	if (!strcmp(option, "sbuf")) {
		info.irq = irq_create_mapping(relay->gpio.irq.domain, relay->sbuf_line);
		irq_set_irq_type(info.irq, IRQ_TYPE_LEVEL_LOW);
	} else if (!strcmp(option, "lsb")) {
		info.swnode = &lsb_node;
	} else if (words != 2) {
		return -EINVAL;
	}
	return spi_new_device(host, &info) ? 0 : -ENODEV;
}

int relay_add_spi(struct relay *relay, const char *device)
{
	/* The wrapper for a host has no name that all kernels share. */
	struct spi_controller *host = __devm_spi_alloc_controller(relay->dev, 0, false);

	if (!host)
		return -ENOMEM;
	spi_controller_set_devdata(host, relay);
	device_set_node(&host->dev, relay_bus_node(relay, "spi"));
	host->bus_num = -1;
	host->num_chipselect = 2;
	host->mode_bits = SPI_MODE_X_MASK | (lsb_first ? SPI_LSB_FIRST : 0);
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = MAX_HZ;
	host->max_transfer_size = max_transfer_size;
	host->transfer_one_message = run_message;
	return devm_spi_register_controller(relay->dev, host) ?: add_device(relay, host, device);
}
