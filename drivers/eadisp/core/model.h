/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver knows about a model before it has asked */
#ifndef EADISP_CORE_MODEL_H
#define EADISP_CORE_MODEL_H

#include <linux/types.h>

struct eadisp_bus_limits;
struct eadisp_dialect;

enum eadisp_pin_kind {
	EADISP_PINS_ANY,	/* each can be an input or an output */
	EADISP_PINS_TOP,	/* the outputs are always the highest ones */
	EADISP_PINS_FIXED,	/* eight inputs if it has any, then the outputs */
};

/**
 * struct eadisp_io - the pins and the other extras; 0 where there is none
 * @names: of the GPIO lines
 * @pins: how many there are
 * @spi_pins: on SPI, if that bus takes some of them
 * @kind: which of them can be outputs
 * @from_zero: the module counts its outputs from 0, and 8 means all; else from 1, and 0 does
 * @mirrored: it counts its outputs from the last pin downward, so each pin has two lines
 * @open_drain: pins that can only pull low
 * @pwm_pin: the pin that doubles as PWM output, as a mask
 * @pwm_min_hz: its lowest frequency
 * @pwm_max_hz: its highest
 * @has_analog_inputs: two of them
 * @dac_max_mv: the analog output at its largest value, 255
 * @max_brightness: the largest level
 * @brightness: the level that a module has as delivered
 * @max_contrast: the largest contrast
 * @contrast: after a restart
 * @key_columns: of the keys that are built in
 * @key_rows: likewise
 * @pins_since: the first firmware that has the pins, 16 for V1.6
 * @extension_since: likewise the outputs on shift registers
 * @coding_since: likewise EADISP_OP_CODE_HARDCOPY
 */
struct eadisp_io {
	const char *const *names;
	u8 pins;
	u8 spi_pins;
	enum eadisp_pin_kind kind;
	bool from_zero;
	bool mirrored;
	u16 open_drain;
	u8 pwm_pin;
	u16 pwm_min_hz;
	u16 pwm_max_hz;
	bool has_analog_inputs;
	u16 dac_max_mv;
	u8 max_brightness;
	u8 brightness;
	u8 max_contrast;
	u8 contrast;
	u8 key_columns;
	u8 key_rows;
	u8 pins_since;
	u8 extension_since;
	u8 coding_since;
};

/**
 * struct eadisp_model - one row of the model table
 * @name: as in the device tree
 * @product: as printed on the module
 * @dialect: what it speaks
 * @io: what it has beside the panel
 * @limits: of its buses
 * @width: in pixels, or 0 for whatever it reports
 * @height: in pixels
 * @width_mm: of the picture, roughly
 * @height_mm: likewise
 * @max_payload: bytes of commands that a packet may hold; without framing, a chunk
 * @set_is_dark: on this mono panel a set pixel is the dark one
 */
struct eadisp_model {
	const char *name;
	const char *product;
	const struct eadisp_dialect *dialect;
	const struct eadisp_io *io;
	const struct eadisp_bus_limits *limits;
	u16 width;
	u16 height;
	u8 width_mm;
	u8 height_mm;
	u8 max_payload;
	bool set_is_dark;
};

bool eadisp_models_are_kin(const struct eadisp_model *a, const struct eadisp_model *b);
const struct eadisp_model *eadisp_model_sibling(const struct eadisp_model *model,
						unsigned int width, unsigned int height);
const struct eadisp_model *eadisp_model_named(const struct eadisp_model *model,
					      const char *version);
bool eadisp_firmware_is_since(const char *version, unsigned int since);

#endif
