/* SPDX-License-Identifier: GPL-2.0 */
/* What the drivers for SPI, I2C and serial lines have in common */
#ifndef EADISP_WIRED_H
#define EADISP_WIRED_H

#include <linux/device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <eadisp/bus.h>
#include <eadisp/models.h>

#define EADISP_OF_ID(model)	{ .compatible = "displayvisions," model, .data = model },
#define EADISP_NAME_ID(model)	{ .name = model },

/* The model that the firmware gives, or else the one called @name. NULL has been logged. */
static inline const struct eadisp_model *eadisp_wired_model(struct device *dev, const char *name)
{
	const struct eadisp_model *model;

	name = device_get_match_data(dev) ?: name;
	model = eadisp_model_find(name);
	if (!model)
		dev_err(dev, "there is no model \"%s\"\n", name);

	return model;
}

/* For a device whose driver data is its struct eadisp_bus */
static inline int eadisp_wired_suspend(struct device *dev)
{
	eadisp_suspend(dev_get_drvdata(dev));
	return 0;
}

static inline int eadisp_wired_resume(struct device *dev)
{
	eadisp_resume(dev_get_drvdata(dev));
	return 0;
}

#endif
