// SPDX-License-Identifier: GPL-2.0
/* A gpiochip the size of a Raspberry Pi's header. Two lines are wired; the rest read high. */
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>

#include "relay.h"

#define LINES	28

static void raise_irq(struct irq_work *work)
{
	struct relay *relay = container_of(work, struct relay, irq_work);
	unsigned long flags;
	bool due;

	raw_spin_lock_irqsave(&relay->line_lock, flags);
	due = !relay->irq_masked &&
	      (relay->sbuf_edge ||
	       relay->irq_type & (relay->sbuf ? IRQ_TYPE_LEVEL_HIGH : IRQ_TYPE_LEVEL_LOW));
	if (due)
		relay->sbuf_edge = false;
	raw_spin_unlock_irqrestore(&relay->line_lock, flags);
	if (due)
		generic_handle_domain_irq_safe(relay->gpio.irq.domain, relay->sbuf_line);
}

void relay_set_sbuf(struct relay *relay, bool level)
{
	unsigned long flags;
	bool changed;

	raw_spin_lock_irqsave(&relay->line_lock, flags);
	changed = relay->sbuf != level;
	relay->sbuf = level;
	if (changed && relay->irq_type & (level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
		relay->sbuf_edge = true;
	raw_spin_unlock_irqrestore(&relay->line_lock, flags);
	if (changed)
		irq_work_queue(&relay->irq_work);
}

static void set_masked(struct irq_data *data, bool masked)
{
	struct relay *relay = gpiochip_get_data(irq_data_get_irq_chip_data(data));
	unsigned long flags;

	if (irqd_to_hwirq(data) != relay->sbuf_line)
		return;
	raw_spin_lock_irqsave(&relay->line_lock, flags);
	relay->irq_masked = masked;
	raw_spin_unlock_irqrestore(&relay->line_lock, flags);
	/* A level that still stands, or an edge that came meanwhile, interrupts again. */
	if (!masked)
		irq_work_queue(&relay->irq_work);
}

static void lines_irq_mask(struct irq_data *data)
{
	set_masked(data, true);
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void lines_irq_unmask(struct irq_data *data)
{
	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
	set_masked(data, false);
}

static int lines_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct relay *relay = gpiochip_get_data(irq_data_get_irq_chip_data(data));
	unsigned long flags;

	if (irqd_to_hwirq(data) != relay->sbuf_line)
		return 0;
	raw_spin_lock_irqsave(&relay->line_lock, flags);
	relay->irq_type = type;
	relay->sbuf_edge = false;
	raw_spin_unlock_irqrestore(&relay->line_lock, flags);
	return 0;
}

static const struct irq_chip lines_irq_chip = {
	.name = "eadisp-relay",
	.irq_mask = lines_irq_mask,
	.irq_unmask = lines_irq_unmask,
	.irq_set_type = lines_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static int lines_get(struct gpio_chip *chip, unsigned int line)
{
	struct relay *relay = gpiochip_get_data(chip);

	if (line == relay->sbuf_line)
		return READ_ONCE(relay->sbuf);
	return line != relay->reset_line || !READ_ONCE(relay->reset_held);
}

static int lines_set(struct gpio_chip *chip, unsigned int line, int level)
{
	struct relay *relay = gpiochip_get_data(chip);
	unsigned long flags;

	if (line != relay->reset_line)
		return 0;
	raw_spin_lock_irqsave(&relay->line_lock, flags);
	relay->reset_edges += relay->reset_held != !level;
	relay->reset_held = !level;
	raw_spin_unlock_irqrestore(&relay->line_lock, flags);
	wake_up_all(&relay->wait);
	return 0;
}

static void lines_set_void(struct gpio_chip *chip, unsigned int line, int level)
{
	lines_set(chip, line, level);
}

static int lines_output(struct gpio_chip *chip, unsigned int line, int level)
{
	struct relay *relay = gpiochip_get_data(chip);

	if (line == relay->sbuf_line)
		return -EINVAL;
	set_bit(line, &relay->outputs);
	return lines_set(chip, line, level);
}

/* The module pulls RES up. */
static int lines_input(struct gpio_chip *chip, unsigned int line)
{
	struct relay *relay = gpiochip_get_data(chip);

	clear_bit(line, &relay->outputs);
	return lines_set(chip, line, 1);
}

static int lines_direction(struct gpio_chip *chip, unsigned int line)
{
	struct relay *relay = gpiochip_get_data(chip);

	return test_bit(line, &relay->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

int relay_take_reset(struct relay *relay)
{
	int kind = -EAGAIN;
	unsigned long flags;

	raw_spin_lock_irqsave(&relay->line_lock, flags);
	/* Edges alternate, and the last leads to the present level. */
	if (relay->reset_edges)
		kind = (relay->reset_edges-- & 1) == relay->reset_held ? RELAY_RESET_BEGINS :
									 RELAY_RESET_ENDS;
	raw_spin_unlock_irqrestore(&relay->line_lock, flags);
	return kind;
}

void relay_forget_resets(struct relay *relay)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&relay->line_lock, flags);
	relay->reset_edges = relay->reset_held;
	raw_spin_unlock_irqrestore(&relay->line_lock, flags);
}

static void finish_irq(void *work)
{
	irq_work_sync(work);
}

int relay_add_lines(struct relay *relay)
{
	struct gpio_chip *chip = &relay->gpio;
	int err;

	relay->sbuf = true;
	relay->irq_masked = true;
	relay->sbuf_line = RELAY_SBUF_LINE;
	relay->reset_line = RELAY_RESET_LINE;
	device_property_read_u32(relay->dev, "eadisp,sbuf-line", &relay->sbuf_line);
	device_property_read_u32(relay->dev, "eadisp,reset-line", &relay->reset_line);
	init_irq_work(&relay->irq_work, raise_irq);

	chip->label = dev_name(relay->dev);
	chip->parent = relay->dev;
	chip->base = -1;
	chip->ngpio = LINES;
	chip->get = lines_get;
	/* Newer kernels want a result from this callback. */
	chip->set = _Generic(chip->set, typeof(&lines_set) : lines_set, default : lines_set_void);
	chip->direction_input = lines_input;
	chip->direction_output = lines_output;
	chip->get_direction = lines_direction;
	gpio_irq_chip_set_chip(&chip->irq, &lines_irq_chip);
	chip->irq.handler = handle_level_irq;

	err = devm_gpiochip_add_data(relay->dev, chip, relay);
	return err ?: devm_add_action_or_reset(relay->dev, finish_irq, &relay->irq_work);
}
