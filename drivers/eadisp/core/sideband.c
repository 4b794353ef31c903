// SPDX-License-Identifier: GPL-2.0
/* The optional wires beside the bus: supply, RES and SBUF */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/regulator/consumer.h>

#include "eadisp.h"
#include "sideband.h"

/* Time for the link to fetch. It also keeps an SBUF line that is stuck low from hogging it. */
#define EADISP_SBUF_REST_MS	8

/* Return: the reset line, idle since a reset switches every output off; NULL; or an error. */
struct gpio_desc *devm_eadisp_sideband_probe(struct eadisp *ea)
{
	struct gpio_desc *reset = devm_gpiod_get_optional(ea->dev, "reset", GPIOD_OUT_LOW);
	int ret;

	if (IS_ERR(reset))
		return ERR_PTR(dev_err_probe(ea->dev, PTR_ERR(reset),
					     "cannot get the reset line\n"));

	ret = devm_regulator_get_enable_optional(ea->dev, "vdd");
	if (ret && ret != -ENODEV)
		return ERR_PTR(dev_err_probe(ea->dev, ret, "cannot switch the supply on\n"));
	if (!ret && IS_ENABLED(CONFIG_REGULATOR))
		msleep(EADISP_START_MS);

	return reset;
}

static irqreturn_t eadisp_sbuf_thread(int irq, void *data)
{
	struct eadisp *ea = data;

	eadisp_lock(ea);
	eadisp_link_poll(&ea->link);
	eadisp_unlock(ea);
	msleep(EADISP_SBUF_REST_MS);

	return IRQ_HANDLED;
}

int devm_eadisp_sideband_listen(struct eadisp *ea)
{
	int irq = ea->bus->irq, ret;

	if (irq <= 0)
		return 0;

	ret = devm_request_threaded_irq(ea->dev, irq, NULL, eadisp_sbuf_thread, IRQF_ONESHOT,
					dev_name(&ea->node), ea);
	if (ret)
		return dev_err_probe(ea->dev, ret, "cannot get the SBUF interrupt\n");

	/* An edge may have come before. */
	eadisp_sbuf_thread(irq, ea);
	return 0;
}
