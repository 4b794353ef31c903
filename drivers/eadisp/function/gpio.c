// SPDX-License-Identifier: GPL-2.0
/*
 * The pins as a GPIO chip. A pin that is an input under one number and an output
 * under another has a line for each, and only one of them can be held.
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>

#include <eadisp/compat.h>

#include "../core/pins.h"
#include "function.h"
#include "gpio.h"
#include "gpio-edges.h"

static struct eadisp *eadisp_gpio_module(struct gpio_chip *chip)
{
	struct eadisp_gpio *gpio = gpiochip_get_data(chip);

	return gpio->ea;
}

static bool eadisp_gpio_is_mirrored(struct gpio_chip *chip)
{
	return eadisp_gpio_module(chip)->model->io->mirrored;
}

static u16 eadisp_gpio_pins(struct gpio_chip *chip, unsigned long lines)
{
	const struct eadisp_io *io = eadisp_gpio_module(chip)->model->io;

	return (u8)lines | eadisp_pins_of(io, lines >> BITS_PER_BYTE);
}

static unsigned int eadisp_gpio_pin(struct gpio_chip *chip, unsigned int offset)
{
	return __ffs(eadisp_gpio_pins(chip, BIT(offset)));
}

/* Such a line must not move a load, which its user knows under another name. */
static bool eadisp_gpio_only_reads(struct gpio_chip *chip, unsigned int offset)
{
	return eadisp_gpio_is_mirrored(chip) && offset < BITS_PER_BYTE;
}

static int eadisp_gpio_request(struct gpio_chip *chip, unsigned int offset)
{
	return eadisp_pin_claim(eadisp_gpio_module(chip), eadisp_gpio_pin(chip, offset));
}

/* A line keeps its direction and its level when it is released. */
static void eadisp_gpio_free(struct gpio_chip *chip, unsigned int offset)
{
	eadisp_edges_debounce(gpiochip_get_data(chip), offset, 0);
	eadisp_pin_release(eadisp_gpio_module(chip), eadisp_gpio_pin(chip, offset));
}

static bool eadisp_gpio_is_driven(struct gpio_chip *chip, unsigned int offset)
{
	return eadisp_pin_is_output(eadisp_gpio_module(chip), eadisp_gpio_pin(chip, offset));
}

static int eadisp_gpio_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	return eadisp_gpio_is_driven(chip, offset) && !eadisp_gpio_only_reads(chip, offset) ?
	       GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int eadisp_gpio_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	if (eadisp_gpio_only_reads(chip, offset))
		return eadisp_gpio_is_driven(chip, offset) ? -EBUSY : 0;

	return eadisp_pins_float(eadisp_gpio_module(chip), eadisp_gpio_pins(chip, BIT(offset)));
}

static int eadisp_gpio_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	if (eadisp_gpio_only_reads(chip, offset))
		return -EINVAL;

	return eadisp_pins_drive(eadisp_gpio_module(chip), eadisp_gpio_pins(chip, BIT(offset)),
				 value ? U16_MAX : 0);
}

static int eadisp_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *bits)
{
	struct eadisp_gpio *gpio = gpiochip_get_data(chip);
	int levels = gpio->edges && *mask <= U8_MAX ? eadisp_edges_levels(gpio) : -ENODATA;

	if (levels < 0)
		levels = eadisp_pins_read(gpio->ea, eadisp_gpio_pins(chip, *mask));
	if (levels < 0)
		return levels;
	if (eadisp_gpio_is_mirrored(chip))
		levels |= eadisp_outputs_of(gpio->ea->model->io, levels) << BITS_PER_BYTE;

	*bits = (*bits & ~*mask) | (levels & *mask);
	return 0;
}

static int eadisp_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	unsigned long mask = BIT(offset), bits = 0;

	return eadisp_gpio_get_multiple(chip, &mask, &bits) ?: !!bits;
}

/* Older kernels drop the result of a set. */
int eadisp_gpio_set_result(struct gpio_chip *chip, int ret)
{
	if (ret && ret != -ENODEV && ret != -EINTR)
		dev_err_ratelimited(chip->parent, "cannot set pins of %s: %pe\n", chip->label,
				    ERR_PTR(ret));

	return ret;
}

static int eadisp_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
				    unsigned long *bits)
{
	u16 pins = eadisp_gpio_pins(chip, *mask), levels = eadisp_gpio_pins(chip, *bits & *mask);

	return eadisp_gpio_set_result(chip,
				      eadisp_pins_drive(eadisp_gpio_module(chip), pins, levels));
}

static int eadisp_gpio_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	unsigned long mask = BIT(offset), bits = value ? mask : 0;

	return eadisp_gpio_set_multiple(chip, &mask, &bits);
}

EADISP_GPIO_SETTERS(eadisp_gpio_set, eadisp_gpio_set_multiple)

/* Each input has a pull-up that cannot be switched, and no other line has any bias. */
static int eadisp_gpio_set_bias(struct gpio_chip *chip, unsigned int offset,
				enum pin_config_param bias)
{
	struct eadisp *ea = eadisp_gpio_module(chip);
	bool pulled_up = eadisp_gpio_pin(chip, offset) < BITS_PER_BYTE &&
			 eadisp_dialect_has(ea->dialect, EADISP_OP_PORT_READ);

	if (bias == (pulled_up ? PIN_CONFIG_BIAS_PULL_UP : PIN_CONFIG_BIAS_DISABLE))
		return 0;

	dev_warn_ratelimited(chip->parent, "bias of %s not set: it has %s\n",
			     ea->model->io->names[offset],
			     pulled_up ? "a fixed pull-up" : "no resistor");

	/* Libraries ask for no bias when their user has not asked for any. */
	return bias == PIN_CONFIG_BIAS_DISABLE ? 0 : -EOPNOTSUPP;
}

/* Each pin has one kind of driver. gpiolib emulates open-drain on the others. */
static int eadisp_gpio_set_config(struct gpio_chip *chip, unsigned int offset, unsigned long config)
{
	struct eadisp_gpio *gpio = gpiochip_get_data(chip);
	bool open_drain = gpio->ea->model->io->open_drain & BIT(offset);

	switch (pinconf_to_config_param(config)) {
	case PIN_CONFIG_BIAS_DISABLE:
	case PIN_CONFIG_BIAS_PULL_DOWN:
	case PIN_CONFIG_BIAS_PULL_UP:
		return eadisp_gpio_set_bias(chip, offset, pinconf_to_config_param(config));
	case PIN_CONFIG_INPUT_DEBOUNCE:
		return eadisp_edges_debounce(gpio, offset, pinconf_to_config_argument(config));
	case PIN_CONFIG_DRIVE_OPEN_DRAIN:
		return open_drain ? 0 : -ENOTSUPP;
	case PIN_CONFIG_DRIVE_PUSH_PULL:
		return open_drain ? -ENOTSUPP : 0;
	default:
		return -ENOTSUPP;
	}
}

int eadisp_gpio_probe(struct eadisp *ea)
{
	const struct eadisp_io *io = ea->model->io;
	struct eadisp_gpio *gpio;

	if (!ea->pins->count)
		return 0;

	gpio = devm_kzalloc(ea->dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->ea = ea;
	gpio->chip = (struct gpio_chip){
		.label = dev_name(&ea->node),
		.parent = ea->dev,
		.owner = THIS_MODULE,
		.request = eadisp_gpio_request,
		.free = eadisp_gpio_free,
		.get_direction = eadisp_gpio_get_direction,
		.direction_input = eadisp_gpio_direction_input,
		.direction_output = eadisp_gpio_direction_output,
		.get = eadisp_gpio_get,
		.get_multiple = eadisp_gpio_get_multiple,
		.set = eadisp_gpio_setter(eadisp_gpio_set),
		.set_multiple = eadisp_gpio_setter(eadisp_gpio_set_multiple),
		.set_config = eadisp_gpio_set_config,
		.base = -1,
		.ngpio = io->mirrored ? 2 * ea->pins->count : ea->pins->count,
		.names = io->names,
		.can_sleep = true,
	};

	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_PORT_READ))
		return eadisp_gpiochip_add(&gpio->chip, gpio);

	return eadisp_edges_init(gpio) ?: eadisp_gpiochip_add(&gpio->chip, gpio) ?:
	       eadisp_edges_start(gpio);
}
