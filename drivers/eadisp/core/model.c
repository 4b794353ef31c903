// SPDX-License-Identifier: GPL-2.0
/* The model table */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <eadisp/bus.h>

#include "../protocol/dialect.h"
#include "model.h"

static const char *const eadisp_io_names[] = {
	"IO1", "IO2", "IO3", "IO4", "IO5", "IO6", "IO7", "IO8",
};

static const struct eadisp_io eadisp_plug_io = {
	.names = eadisp_io_names,
	.pins = ARRAY_SIZE(eadisp_io_names),
	.open_drain = GENMASK(3, 0),
	.pwm_pin = BIT(4),
	.pwm_min_hz = 2,
	.pwm_max_hz = 24000,
	.has_analog_inputs = true,
	.dac_max_mv = 3100,
	.max_brightness = 150,
	.brightness = 100,
};

static const struct eadisp_model eadisp_models[] = {
	{
		.name = "plugl128-6", .product = "EA PLUGL128-6",
		.dialect = &eadisp_plug_dialect, .io = &eadisp_plug_io, .max_payload = 128,
		.width = 128, .height = 64, .width_mm = 66, .height_mm = 33,
	}, {
		.name = "plugs102-6", .product = "EA PLUGS102-6",
		.dialect = &eadisp_plug_dialect, .io = &eadisp_plug_io, .max_payload = 128,
		.width = 102, .height = 64, .width_mm = 37, .height_mm = 23,
	},
};

/* Return: the model called @name, in any letter case, or NULL. */
const struct eadisp_model *eadisp_model_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(eadisp_models); i++)
		if (!strcasecmp(eadisp_models[i].name, name))
			return &eadisp_models[i];

	return NULL;
}
EXPORT_SYMBOL_GPL(eadisp_model_find);

/* Return: the model of that size which speaks @model's dialect, or NULL. */
const struct eadisp_model *eadisp_model_sibling(const struct eadisp_model *model,
						unsigned int width, unsigned int height)
{
	unsigned int i;

	if (model->width == width && model->height == height)
		return model;

	for (i = 0; i < ARRAY_SIZE(eadisp_models); i++) {
		const struct eadisp_model *row = &eadisp_models[i];

		if (row->dialect == model->dialect && row->width == width && row->height == height)
			return row;
	}

	return NULL;
}
