// SPDX-License-Identifier: GPL-2.0
/* The 74HC4094 shift registers on an eDIPTFT's outputs, as a second GPIO chip */

#include <linux/bitmap.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include <eadisp/compat.h>

#include "../core/pins.h"
#include "../protocol/command.h"
#include "function.h"
#include "gpio.h"

/* One command sets a run of neighbours to one level. */
struct eadisp_extension_run {
	struct eadisp_request req;
	struct eadisp_extension *ext;
	unsigned int first;
	unsigned int count;
	bool level;
};

/**
 * struct eadisp_extension - the chain of registers, which cannot be read back
 * @chip: its lines
 * @ea: the module
 * @nb: for the link's events, whose lock guards the rest
 * @held: lines that a consumer has; changed with atomic bit operations
 * @levels: as last written
 * @known: lines that have been written
 * @lost: lines whose level a restart has taken
 * @again: brings those back
 */
struct eadisp_extension {
	struct gpio_chip chip;
	struct eadisp *ea;
	struct notifier_block nb;
	DECLARE_BITMAP(held, EADISP_EXTENSION_MAX);
	DECLARE_BITMAP(levels, EADISP_EXTENSION_MAX);
	DECLARE_BITMAP(known, EADISP_EXTENSION_MAX);
	DECLARE_BITMAP(lost, EADISP_EXTENSION_MAX);
	struct eadisp_extension_run again;
};

/* Return: whether @mask has another run, from line @from on. */
static bool eadisp_extension_next(struct eadisp_extension_run *run, unsigned int from,
				  const unsigned long *mask, const unsigned long *bits)
{
	unsigned int end, lines = run->ext->chip.ngpio;

	run->first = find_next_bit(mask, lines, from);
	if (run->first >= lines)
		return false;

	run->level = test_bit(run->first, bits);
	end = run->first + 1;
	while (end < lines && test_bit(end, mask) && test_bit(end, bits) == run->level)
		end++;

	run->count = end - run->first;
	run->req.script = EADISP_SCRIPT(run->ext->ea);
	eadisp_script_add(&run->req.script, EADISP_OP_EXTENSION, run->first, end - 1, run->level);

	return true;
}

static void eadisp_extension_done(struct eadisp_request *req)
{
	struct eadisp_extension_run *run = container_of(req, struct eadisp_extension_run, req);
	struct eadisp_extension *ext = run->ext;
	unsigned int line;

	if (req->outcome != EADISP_RAN && req->outcome != EADISP_UNKNOWN)
		return;

	for (line = run->first; line < run->first + run->count; line++) {
		__assign_bit(line, ext->levels, run->level);
		__assign_bit(line, ext->known, req->outcome == EADISP_RAN);
		__clear_bit(line, ext->lost);
	}

	if (run == &ext->again && eadisp_extension_next(run, 0, ext->lost, ext->levels))
		eadisp_link_submit(&ext->ea->link, req);
}

static int eadisp_extension_set_multiple(struct gpio_chip *chip, unsigned long *mask,
					 unsigned long *bits)
{
	struct eadisp_extension_run run = {
		.req.flags = EADISP_SWITCH, .req.done = eadisp_extension_done,
		.ext = gpiochip_get_data(chip),
	};
	int ret = 0;

	while (!ret && eadisp_extension_next(&run, run.first + run.count, mask, bits))
		ret = eadisp_link_call(&run.ext->ea->link, &run.req);

	return eadisp_gpio_set_result(chip, ret);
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

static int eadisp_extension_get(struct gpio_chip *chip, unsigned int offset)
{
	struct eadisp_extension *ext = gpiochip_get_data(chip);
	int ret = eadisp_sync(ext->ea, EADISP_CHECK | EADISP_FENCE);

	eadisp_lock(ext->ea);
	if (!ret)
		ret = test_bit(offset, ext->known) ? test_bit(offset, ext->levels) : -ENODATA;
	eadisp_unlock(ext->ea);

	return ret;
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

	if (event == EADISP_EVENT_RESTARTED && READ_ONCE(ext->ea->pins->restore))
		bitmap_or(ext->lost, ext->lost, ext->known, EADISP_EXTENSION_MAX);
	if (event == EADISP_EVENT_SPOILED &&
	    eadisp_extension_next(&ext->again, 0, ext->lost, ext->levels))
		eadisp_link_submit(&ext->ea->link, &ext->again.req);

	if (event == EADISP_EVENT_RESTARTED || (ran && cmd->effect == EADISP_EFFECT_MACRO))
		bitmap_zero(ext->known, EADISP_EXTENSION_MAX);
	else if ((ran || event == EADISP_EVENT_USER_ASKS) && cmd->effect == EADISP_EFFECT_EXTENSION)
		return notifier_from_errno(eadisp_extension_command(ext, cmd, ran));

	return NOTIFY_DONE;
}

int eadisp_extension_probe(struct eadisp *ea)
{
	unsigned int i, lines = ea->pins->extension;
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
	ext->again.ext = ext;
	ext->again.req.flags = EADISP_SWITCH_BACK;
	ext->again.req.done = eadisp_extension_done;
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

	eadisp_link_subscribe(&ea->link, &ext->nb, eadisp_extension_event);

	return eadisp_gpiochip_add(&ext->chip, ext);
}
