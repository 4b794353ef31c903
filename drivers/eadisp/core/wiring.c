// SPDX-License-Identifier: GPL-2.0
/* The optional wires beside the bus: supply, RES and SBUF */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/interrupt.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "eadisp.h"

/* The datasheets give neither time. A module that takes longer is asked again later. */
#define EADISP_RESET_PULSE_MS	10
#define EADISP_START_MS		300

/* Pauses that keep an SBUF line which is stuck low from hogging the link */
#define EADISP_SBUF_EMPTY_MS	10
#define EADISP_SBUF_DOWN_MS	100

/* RES is taken in its idle state: a reset would switch every output off. */
int devm_eadisp_wiring_probe(struct eadisp *ea)
{
	int ret;

	ea->reset = devm_gpiod_get_optional(ea->dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(ea->reset))
		return dev_err_probe(ea->dev, PTR_ERR(ea->reset), "cannot get the reset line\n");

	if (!device_property_present(ea->dev, "vdd-supply"))
		return 0;

	ret = devm_regulator_get_enable(ea->dev, "vdd");
	if (ret)
		return dev_err_probe(ea->dev, ret, "cannot switch the supply on\n");

	msleep(EADISP_START_MS);
	return 0;
}

/* The last resort of a probe. Return: false if there is no reset line. */
bool eadisp_wiring_reset(struct eadisp *ea)
{
	if (!ea->reset)
		return false;

	gpiod_set_value_cansleep(ea->reset, 1);
	msleep(EADISP_RESET_PULSE_MS);
	gpiod_set_value_cansleep(ea->reset, 0);
	msleep(EADISP_START_MS);

	return true;
}

/* Return: whether there were any replies, or a link error. */
static int eadisp_sbuf_fetch(struct eadisp *ea, void *arg)
{
	int ret = eadisp_link_fetch(ea);

	/* An edge does not come again for what is left. */
	if (ret > 0 || ret == -EAGAIN)
		eadisp_link_poll(ea);

	return ret == -EAGAIN ? 1 : ret;
}

static irqreturn_t eadisp_sbuf_thread(int irq, void *ea)
{
	int ret = eadisp_call(ea, eadisp_sbuf_fetch, NULL);

	if (ret <= 0)
		msleep(ret ? EADISP_SBUF_DOWN_MS : EADISP_SBUF_EMPTY_MS);

	return IRQ_HANDLED;
}

/* Once the link is up. From here on nothing polls for replies. */
int devm_eadisp_wiring_listen(struct eadisp *ea)
{
	int irq = ea->bus->irq, ret;

	if (irq <= 0)
		return 0;

	ret = devm_request_threaded_irq(ea->dev, irq, NULL, eadisp_sbuf_thread, IRQF_ONESHOT,
					dev_name(&ea->node), ea);

	return ret ? dev_err_probe(ea->dev, ret, "cannot get the SBUF interrupt\n") : 0;
}
