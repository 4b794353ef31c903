// SPDX-License-Identifier: GPL-2.0
/* The model table */

#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <eadisp/bus.h>

#include "../protocol/dialect.h"
#include "model.h"

/* Sizes that are believed of a model that the table does not know */
#define EADISP_SIDE_MIN	64
#define EADISP_SIDE_MAX	1024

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

static const char *const eadisp_edip_names[] = {
	"IN1", "IN2", "IN3", "IN4", "IN5", "IN6", "IN7", "IN8",
	"OUT1", "OUT2", "OUT3", "OUT4", "OUT5", "OUT6", "OUT7", "OUT8",
};

#define EDIPTFT_IO \
	.names = eadisp_edip_names, .pins = ARRAY_SIZE(eadisp_edip_names), \
	.kind = EADISP_PINS_FIXED, .has_analog_inputs = true, \
	.max_brightness = 100, .brightness = 100

/* Also for the other sizes, as both manuals have these functions from those versions on */
static const struct eadisp_io eadisp_ediptft43_io = {
	EDIPTFT_IO, .extension_since = 14, .coding_since = 15,
};

static const struct eadisp_io eadisp_ediptft32_io = {
	EDIPTFT_IO, .coding_since = 12,
};

static const struct eadisp_io eadisp_edip128_io = {
	.names = eadisp_edip_names,
	.pins = 8,
	.kind = EADISP_PINS_TOP,
	.mirrored = true,
	.max_brightness = 100,
	.brightness = 100,
	.max_contrast = 40,
	.contrast = 20,
};

static const char *const eadisp_edip240_names[] = {
	"OUT1", "OUT2", "OUT3", "OUT4", "OUT5", "OUT6", "OUT7",
};

static const struct eadisp_io eadisp_edip240_io = {
	.names = eadisp_edip240_names,
	.pins = ARRAY_SIZE(eadisp_edip240_names),
	.spi_pins = 5,
	.kind = EADISP_PINS_FIXED,
	.open_drain = GENMASK(6, 0),
	.max_brightness = 100,
	.brightness = 100,
	.pins_since = 16,
};

static const struct eadisp_io eadisp_kit_io = {
	.names = eadisp_io_names,
	.pins = ARRAY_SIZE(eadisp_io_names),
	.kind = EADISP_PINS_TOP,
	.max_brightness = 1,
	.brightness = 1,
	.key_columns = 5,
	.key_rows = 3,
};

static const char *const eadisp_ge_names[] = {
	"OUT0", "OUT1", "OUT2", "OUT3", "OUT4", "OUT5", "OUT6", "OUT7",
};

static const struct eadisp_io eadisp_ge120_io = {
	.names = eadisp_ge_names,
	.pins = ARRAY_SIZE(eadisp_ge_names),
	.kind = EADISP_PINS_FIXED,
	.from_zero = true,
	.open_drain = GENMASK(7, 0),
	.max_contrast = 20,
	.contrast = 8,
};

/* For a sibling whose datasheet was not at hand: its pins are left alone. */
static const struct eadisp_io eadisp_no_io;

static const struct eadisp_bus_limits eadisp_plug_limits = {
	.spi_max_hz = 1000000, .spi_pause_us = 50,
	.i2c_max_hz = 400000, .i2c_pause_us = 50,
	.baud = 115200, .min_baud = 2400, .max_baud = 115200,
	.max_address = 255, .eager_address = 7,
};

/* The datasheets ask for a pause of 6 us on SPI too, but hosts that work give it up to 20. */
#define EDIP_LIMITS \
	.spi_lsb_first = true, .spi_pause_us = 20, \
	.i2c_max_hz = 100000, .i2c_pause_us = 6, .pause_each_byte = true, \
	.baud = 115200, .max_address = 255, .eager_address = 7

static const struct eadisp_bus_limits eadisp_ediptft_limits = {
	EDIP_LIMITS, .spi_max_hz = 200000, .min_baud = 2400, .max_baud = 230400,
};

static const struct eadisp_bus_limits eadisp_edip128_limits = {
	EDIP_LIMITS, .spi_max_hz = 100000, .min_baud = 2400, .max_baud = 230400,
};

static const struct eadisp_bus_limits eadisp_edip240_limits = {
	EDIP_LIMITS, .spi_max_hz = 100000, .min_baud = 1200, .max_baud = 115200,
};

/* The upper half of the addresses is the driver's: see link/unframed.c. */
static const struct eadisp_bus_limits eadisp_kit_limits = {
	.baud = 9600, .min_baud = 1200, .max_baud = 115200, .buffer = 16,
	.max_address = 126, .eager_address = -1,
};

static const struct eadisp_bus_limits eadisp_ge_limits = {
	.baud = 9600, .min_baud = 300, .max_baud = 19200, .buffer = 20,
	.eager_address = -1,
};

#define PLUG	.dialect = &eadisp_plug_dialect, .limits = &eadisp_plug_limits, .max_payload = 128
#define TFT	.limits = &eadisp_ediptft_limits, .max_payload = 255
#define ANY_TFT	TFT, .dialect = &eadisp_ediptft_dialect, .io = &eadisp_ediptft43_io
#define EDIP128	.dialect = &eadisp_edip128_dialect, .limits = &eadisp_edip128_limits, \
		.io = &eadisp_edip128_io, .max_payload = 255, .width = 128, .height = 64
#define EDIP240	.dialect = &eadisp_edip240_dialect, .limits = &eadisp_edip240_limits, \
		.io = &eadisp_edip240_io, .max_payload = 64, .width = 240, .height = 128
#define KIT	.dialect = &eadisp_kit_dialect, .limits = &eadisp_kit_limits, .max_payload = 136
#define GE	.limits = &eadisp_ge_limits, .max_payload = 136, .set_is_dark = true

static const struct eadisp_model eadisp_models[] = {
	{
		.name = "plugl128-6", .product = "EA PLUGL128-6", PLUG, .io = &eadisp_plug_io,
		.width = 128, .height = 64, .width_mm = 66, .height_mm = 33,
	}, {
		.name = "plugs102-6", .product = "EA PLUGS102-6", PLUG, .io = &eadisp_plug_io,
		.width = 102, .height = 64, .width_mm = 37, .height_mm = 23,
	}, {
		.name = "ediptft43-a", .product = "EA eDIPTFT43-A", TFT,
		.width = 480, .height = 272, .width_mm = 95, .height_mm = 54,
		.dialect = &eadisp_ediptft43_dialect, .io = &eadisp_ediptft43_io,
	}, {
		.name = "ediptft32-a", .product = "EA eDIPTFT32-A", TFT,
		.width = 320, .height = 240, .width_mm = 65, .height_mm = 49,
		.dialect = &eadisp_ediptft_dialect, .io = &eadisp_ediptft32_io,
	}, {
		.name = "ediptft70-a", .product = "EA eDIPTFT70-A", ANY_TFT,
		.width = 800, .height = 480, .width_mm = 152, .height_mm = 91,
	}, {
		.name = "ediptft", .product = "EA eDIPTFT", ANY_TFT,
	}, {
		.name = "edip128-6", .product = "EA eDIP128-6", EDIP128,
	}, {
		.name = "edip128w-6", .product = "EA eDIP128W-6", EDIP128, .set_is_dark = true,
	}, {
		.name = "edip240-7", .product = "EA eDIP240-7", EDIP240,
	}, {
		.name = "edip240j-7", .product = "EA eDIP240J-7", EDIP240, .set_is_dark = true,
	}, {
		.name = "kit129-6", .product = "EA KIT129-6", KIT, .io = &eadisp_kit_io,
		.width = 128, .height = 64, .width_mm = 61, .height_mm = 38,
	}, {
		.name = "kit129j-6", .product = "EA KIT129J-6", KIT, .io = &eadisp_kit_io,
		.width = 128, .height = 64, .width_mm = 61, .height_mm = 38, .set_is_dark = true,
	}, {
		.name = "ge120-5nv24", .product = "EA GE120-5NV24", GE, .io = &eadisp_ge120_io,
		.width = 120, .height = 32, .dialect = &eadisp_ge_dialect,
	}, {
		.name = "ge128-6n3v24", .product = "EA GE128-6N3V24", GE, .io = &eadisp_no_io,
		.width = 128, .height = 64, .dialect = &eadisp_ge_dialect,
	}, {
		.name = "ge128-7kv24", .product = "EA GE128-7KV24", GE, .io = &eadisp_no_io,
		.width = 128, .height = 128, .dialect = &eadisp_ge_rows_dialect,
	}, {
		.name = "ge240-6k2v24", .product = "EA GE240-6K2V24", GE, .io = &eadisp_no_io,
		.width = 240, .height = 64, .dialect = &eadisp_ge_rows_dialect,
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

const struct eadisp_bus_limits *eadisp_model_limits(const struct eadisp_model *model)
{
	return model->limits;
}
EXPORT_SYMBOL_GPL(eadisp_model_limits);

static bool eadisp_model_fits(const struct eadisp_model *model, unsigned int width,
			      unsigned int height)
{
	if (model->width)
		return model->width == width && model->height == height;

	return min(width, height) >= EADISP_SIDE_MIN && max(width, height) <= EADISP_SIDE_MAX;
}

/* Return: whether first contact with either is the same. */
bool eadisp_models_are_kin(const struct eadisp_model *a, const struct eadisp_model *b)
{
	return a->dialect->draw == b->dialect->draw && a->max_payload == b->max_payload;
}

/* Return: the first of @model's kin with that size, or NULL. */
const struct eadisp_model *eadisp_model_sibling(const struct eadisp_model *model,
						unsigned int width, unsigned int height)
{
	unsigned int i;

	if (model->width && eadisp_model_fits(model, width, height))
		return model;

	for (i = 0; i < ARRAY_SIZE(eadisp_models); i++) {
		const struct eadisp_model *row = &eadisp_models[i];

		if (eadisp_models_are_kin(row, model) && eadisp_model_fits(row, width, height))
			return row;
	}

	return NULL;
}

/* Return: the first of @model's kin that @version names, or else @model. */
const struct eadisp_model *eadisp_model_named(const struct eadisp_model *model,
					      const char *version)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(eadisp_models); i++) {
		const struct eadisp_model *row = &eadisp_models[i];

		/* A version does not tell the variants of one size apart. */
		if (eadisp_models_are_kin(row, model) && strstr(version, row->product))
			return row->width == model->width ? model : row;
	}

	return model;
}

/* Return: false only if @version has a number such as V1.4, and that is below @since. */
bool eadisp_firmware_is_since(const char *version, unsigned int since)
{
	const char *v = strstr(version, " V");

	if (!v || !isdigit(v[2]) || v[3] != '.' || !isdigit(v[4]))
		return true;

	return 10 * (v[2] - '0') + v[4] - '0' >= since;
}
