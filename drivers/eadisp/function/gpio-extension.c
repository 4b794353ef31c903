// SPDX-License-Identifier: GPL-2.0
/* The 74HC4094 shift registers on an eDIPTFT's outputs, as a second GPIO chip */

#include <linux/bitmap.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include <eadisp/compat.h>

#include "../core/eadisp.h"
#include "../protocol/command.h"
#include "function.h"
#include "gpio.h"

/**
 * struct eadisp_extension - the chain of registers, which cannot be read back
 * @chip: its lines
 * @ea: the module
 * @nb: for the link's events
 * @held: lines that a consumer has; changed with atomic bit operations
 * @levels: for the worker
 * @known: likewise: lines that have been written
 */
struct eadisp_extension {
	struct gpio_chip chip;
	struct eadisp *ea;
	struct notifier_block nb;
	DECLARE_BITMAP(held, EADISP_EXTENSION_MAX);
	DECLARE_BITMAP(levels, EADISP_EXTENSION_MAX);
	DECLARE_BITMAP(known, EADISP_EXTENSION_MAX);
};

struct eadisp_extension_call {
	struct eadisp_extension *ext;
	const unsigned long *mask;
	const unsigned long *bits;
	unsigned int line;
};

/* One command sets a run of neighbours to one level. */
static int eadisp_extension_write(struct eadisp_extension *ext, const unsigned long *mask,
				  const unsigned long *bits)
{
	unsigned int first = 0, end, lines = ext->chip.ngpio;
	bool level;
	int ret;

	while ((first = find_next_bit(mask, lines, first)) < lines) {
		level = test_bit(first, bits);
		end = first + 1;
		while (end < lines && test_bit(end, mask) && test_bit(end, bits) == level)
			end++;

		ret = eadisp_do(ext->ea, EADISP_OP_EXTENSION, first, end - 1, level);
		for (; first < end; first++) {
			__assign_bit(first, ext->levels, level);
			__assign_bit(first, ext->known, !ret);
		}
		if (ret)
			return ret;
	}

	return 0;
}

static int eadisp_extension_do_set(struct eadisp *ea, void *arg)
{
	struct eadisp_extension_call *call = arg;

	return eadisp_link_check(ea) ?: eadisp_extension_write(call->ext, call->mask, call->bits);
}

static int eadisp_extension_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					 unsigned long *bits)
{
	struct eadisp_extension_call call = {
		.ext = gpiochip_get_data(chip), .mask = mask, .bits = bits,
	};

	return eadisp_gpio_set_result(chip, eadisp_call(call.ext->ea, eadisp_extension_do_set,
							&call));
}

static int eadisp_extension_set(struct gpio_chip *chip, unsigned int offset, int value)
{
	DECLARE_BITMAP(mask, EADISP_EXTENSION_MAX) = { };
	DECLARE_BITMAP(bits, EADISP_EXTENSION_MAX) = { };

	__set_bit(offset, mask);
	__assign_bit(offset, bits, value);

	return eadisp_extension_set_multiple(chip, mask, bits);
}

EADISP_GPIO_SETTERS(eadisp_extension_set, eadisp_extension_set_multiple)

static int eadisp_extension_do_get(struct eadisp *ea, void *arg)
{
	struct eadisp_extension_call *call = arg;
	int ret = eadisp_link_check(ea);

	if (ret)
		return ret;

	return test_bit(call->line, call->ext->known) ? test_bit(call->line, call->ext->levels) :
							-ENODATA;
}

static int eadisp_extension_get(struct gpio_chip *chip, unsigned int offset)
{
	struct eadisp_extension_call call = { .ext = gpiochip_get_data(chip), .line = offset };

	return eadisp_call(call.ext->ea, eadisp_extension_do_get, &call);
}

static int eadisp_extension_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int eadisp_extension_request(struct gpio_chip *chip, unsigned int offset)
{
	struct eadisp_extension *ext = gpiochip_get_data(chip);

	set_bit(offset, ext->held);
	return 0;
}

static void eadisp_extension_free(struct gpio_chip *chip, unsigned int offset)
{
	struct eadisp_extension *ext = gpiochip_get_data(chip);

	clear_bit(offset, ext->held);
}

static int eadisp_extension_command(struct eadisp_extension *ext, const struct eadisp_command *cmd,
				    bool ran)
{
	unsigned int line, last = max(cmd->arg[0], cmd->arg[1]);

	for (line = min(cmd->arg[0], cmd->arg[1]); line <= last; line++) {
		if (!ran && test_bit(line, ext->held))
			return -EBUSY;

		if (ran && cmd->arg[2] >= EADISP_PIN_TOGGLE) {
			__change_bit(line, ext->levels);
		} else if (ran) {
			__assign_bit(line, ext->levels, cmd->arg[2]);
			__set_bit(line, ext->known);
		}
	}

	return 0;
}

static int eadisp_extension_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_extension *ext = container_of(nb, struct eadisp_extension, nb);
	const struct eadisp_command *cmd = data;
	bool ran = event == EADISP_EVENT_USER_RAN;

	if (event == EADISP_EVENT_RESTARTED && READ_ONCE(ext->ea->pins.restore) &&
	    !eadisp_extension_write(ext, ext->known, ext->levels))
		return NOTIFY_DONE;

	if (event == EADISP_EVENT_RESTARTED || (ran && cmd->effect == EADISP_EFFECT_MACRO))
		bitmap_zero(ext->known, EADISP_EXTENSION_MAX);
	else if ((ran || event == EADISP_EVENT_USER_ASKS) && cmd->effect == EADISP_EFFECT_EXTENSION)
		return notifier_from_errno(eadisp_extension_command(ext, cmd, ran));

	return NOTIFY_DONE;
}

int eadisp_extension_probe(struct eadisp *ea)
{
	unsigned int i, lines = ea->pins.extension;
	struct eadisp_extension *ext;
	const char **names;

	if (!lines)
		return 0;

	ext = devm_kzalloc(ea->dev, sizeof(*ext), GFP_KERNEL);
	names = devm_kcalloc(ea->dev, lines, sizeof(*names), GFP_KERNEL);
	if (!ext || !names)
		return -ENOMEM;

	for (i = 0; i < lines; i++) {
		names[i] = devm_kasprintf(ea->dev, GFP_KERNEL, "EXT%u", i + 1);
		if (!names[i])
			return -ENOMEM;
	}

	ext->ea = ea;
	ext->chip = (struct gpio_chip){
		.label = devm_kasprintf(ea->dev, GFP_KERNEL, "%s-extension", dev_name(&ea->node)),
		.parent = ea->dev,
		.fwnode = device_get_named_child_node(ea->dev, "extension"),
		.owner = THIS_MODULE,
		.request = eadisp_extension_request,
		.free = eadisp_extension_free,
		.get_direction = eadisp_extension_get_direction,
		.direction_output = eadisp_extension_set,
		.get = eadisp_extension_get,
		.set = eadisp_gpio_setter(eadisp_extension_set),
		.set_multiple = eadisp_gpio_setter(eadisp_extension_set_multiple),
		.base = -1,
		.ngpio = lines,
		.names = names,
		.can_sleep = true,
	};
	/* Its parent keeps the node alive. */
	fwnode_handle_put(ext->chip.fwnode);
	if (!ext->chip.label)
		return -ENOMEM;

	/* gpiolib would give it the module's node, and with that the consumers of OUT1 to OUT8. */
	if (!ext->chip.fwnode && is_of_node(dev_fwnode(ea->dev)))
		return dev_err_probe(ea->dev, -EINVAL,
				     "extension outputs need a child node called extension\n");

	eadisp_subscribe(ea, &ext->nb, eadisp_extension_event);

	return devm_gpiochip_add_data(ea->dev, &ext->chip, ext);
}
