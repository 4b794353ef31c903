/* SPDX-License-Identifier: GPL-2.0 */
/* What the input devices of a module have in common */
#ifndef EADISP_FUNCTION_INPUT_H
#define EADISP_FUNCTION_INPUT_H

#include <linux/input.h>

#include "../core/eadisp.h"

/* Return: a device called "<product> <role>", or NULL. */
static inline struct input_dev *devm_eadisp_input_allocate(struct eadisp *ea, const char *role,
							   void *drvdata)
{
	static const u16 bustypes[] = {
		[EADISP_BUS_SERIAL] = BUS_RS232,
		[EADISP_BUS_SPI] = BUS_SPI,
		[EADISP_BUS_I2C] = BUS_I2C,
		[EADISP_BUS_USB] = BUS_USB,
	};
	struct input_dev *input = devm_input_allocate_device(ea->dev);

	if (!input)
		return NULL;

	input->name = devm_kasprintf(ea->dev, GFP_KERNEL, "%s %s", ea->model->product, role);
	input->phys = dev_name(&ea->node);
	input->id.bustype = bustypes[ea->bus->type];
	input_set_drvdata(input, drvdata);

	return input->name ? input : NULL;
}

#endif
