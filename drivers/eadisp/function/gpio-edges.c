// SPDX-License-Identifier: GPL-2.0
/*
 * Edges on the inputs, as interrupts.
 *
 * The module reports a change of its inputs, unless a macro in its flash takes
 * the event, so the port is read at intervals too. Handlers run outside the
 * worker, because they may call the driver.
 */

#include <linux/devm-helpers.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/kfifo.h>

#include "../core/pins.h"
#include "../core/screen.h"
#include "gpio-edges.h"

/* Three reads in the shortest pulse that the module promises to follow */
#define EADISP_PORT_READ_MS	110

struct eadisp_edge {
	u8 levels;
	u8 fired;
};

/**
 * struct eadisp_edges - the interrupts of one chip
 * @gpio: the chip
 * @nb: for the link's events
 * @lock: the irqchip's bus lock, for the next three
 * @enabled: lines that are unmasked
 * @rising: lines that want a rising edge
 * @falling: and a falling one
 * @watch_rising: a copy of those for enabled lines only, under the link's lock
 * @watch_falling: likewise
 * @valid: lines whose level has been read since their watch began
 * @raw: the levels as last seen
 * @levels: those that have lasted
 * @debounce: for how many jiffies each has to
 * @changed: since when it has
 * @settle_work: looks whether they have by now
 * @reported: the module has reported a change since a read began
 * @scan: has the module report changes, or stop
 * @read: reads the port
 * @read_work: does so again
 * @queue: from the worker to @fire_work
 * @fire_work: runs the handlers
 * @firing: the levels at the edge that is being handled
 */
struct eadisp_edges {
	struct eadisp_gpio *gpio;
	struct notifier_block nb;
	struct mutex lock;	/* see above */
	unsigned long enabled;
	unsigned long rising;
	unsigned long falling;
	u8 watch_rising;
	u8 watch_falling;
	u8 valid;
	u8 raw;
	u8 levels;
	unsigned long debounce[BITS_PER_BYTE];
	unsigned long changed[BITS_PER_BYTE];
	struct delayed_work settle_work;
	bool reported;
	struct eadisp_request scan;
	struct eadisp_request read;
	struct delayed_work read_work;
	DECLARE_KFIFO(queue, struct eadisp_edge, 64);
	struct work_struct fire_work;
	u8 firing;
};

static u8 eadisp_edges_watched(const struct eadisp_edges *edges)
{
	return edges->watch_rising | edges->watch_falling;
}

static void eadisp_edges_fire_work(struct work_struct *work)
{
	struct eadisp_edges *edges = container_of(work, struct eadisp_edges, fire_work);
	struct gpio_chip *chip = &edges->gpio->chip;
	struct eadisp_edge edge;
	unsigned long fired;
	unsigned int line;

	while (kfifo_get(&edges->queue, &edge)) {
		edges->firing = edge.levels;
		fired = edge.fired;
		for_each_set_bit(line, &fired, chip->ngpio)
			handle_nested_irq(irq_find_mapping(chip->irq.domain, line));
	}
}

/* Return: in a handler, the levels that made its edge, which may be gone by now. */
int eadisp_edges_levels(struct eadisp_gpio *gpio)
{
	return current_work() == &gpio->edges->fire_work ? gpio->edges->firing : -ENODATA;
}

static void eadisp_edges_accept(struct eadisp_edges *edges, u8 levels)
{
	u8 wanted = ((levels & edges->watch_rising) | (~levels & edges->watch_falling)) &
		    edges->valid;
	struct eadisp_edge edge = { .levels = levels, .fired = (levels ^ edges->levels) & wanted };

	if (edge.fired) {
		if (!kfifo_put(&edges->queue, edge))
			dev_warn_ratelimited(edges->gpio->ea->dev, "edge lost: too many at once\n");
		queue_work(system_long_wq, &edges->fire_work);
	}
	edges->levels = levels;
}

/* gpiolib cannot debounce an interrupt that is nested, so it is done here. */
static void eadisp_edges_see(struct eadisp_edges *edges, u8 raw)
{
	unsigned long now = jiffies, wait = MAX_JIFFY_OFFSET, age;
	unsigned int line;
	u8 levels = raw;

	for (line = 0; line < BITS_PER_BYTE; line++) {
		if ((raw ^ edges->raw) & BIT(line))
			edges->changed[line] = now;

		age = now - edges->changed[line];
		if ((raw ^ edges->levels) & edges->valid & BIT(line) &&
		    age < edges->debounce[line]) {
			levels ^= BIT(line);
			wait = min(wait, edges->debounce[line] - age);
		}
	}

	edges->raw = raw;
	eadisp_edges_accept(edges, levels);
	if (levels != raw)
		mod_delayed_work(edges->gpio->ea->link.wq, &edges->settle_work, wait);
}

static void eadisp_edges_settle_work(struct work_struct *work)
{
	struct eadisp_edges *edges = container_of(work, struct eadisp_edges, settle_work.work);
	struct eadisp *ea = edges->gpio->ea;

	eadisp_lock(ea);
	if (!eadisp_link_status(&ea->link))
		eadisp_edges_see(edges, edges->raw);
	eadisp_unlock(ea);
}

int eadisp_edges_debounce(struct eadisp_gpio *gpio, unsigned int line, u32 us)
{
	if (!gpio->edges || line >= BITS_PER_BYTE)
		return -ENOTSUPP;

	/* The jiffy in which it changes may be nearly over. */
	WRITE_ONCE(gpio->edges->debounce[line], us ? usecs_to_jiffies(us) + 1 : 0);
	return 0;
}

static int eadisp_edges_compose_read(struct eadisp_request *req)
{
	struct eadisp_edges *edges = container_of(req, struct eadisp_edges, read);

	edges->reported = false;
	eadisp_script_add(&req->script, EADISP_OP_PORT_READ);

	return eadisp_edges_watched(edges) ? 0 : -ECANCELED;
}

static void eadisp_edges_were_read(struct eadisp_request *req)
{
	struct eadisp_edges *edges = container_of(req, struct eadisp_edges, read);
	struct eadisp *ea = edges->gpio->ea;

	if (!eadisp_request_error(req)) {
		/* A report that came meanwhile may be newer than the answer. */
		if (!edges->reported)
			eadisp_edges_see(edges, eadisp_pins_decode(ea, req->answer.value));
		edges->valid = eadisp_edges_watched(edges);
	}

	if (eadisp_edges_watched(edges))
		mod_delayed_work(ea->link.wq, &edges->read_work,
				 msecs_to_jiffies(EADISP_PORT_READ_MS));
}

static void eadisp_edges_read_work(struct work_struct *work)
{
	struct eadisp_edges *edges = container_of(work, struct eadisp_edges, read_work.work);
	struct eadisp *ea = edges->gpio->ea;

	eadisp_lock(ea);
	eadisp_link_submit(&ea->link, &edges->read);
	eadisp_unlock(ea);
}

/* The scan starts the owner's macros, so it ends with the watch, unless a user has it. */
static int eadisp_edges_compose_scan(struct eadisp_request *req)
{
	struct eadisp_edges *edges = container_of(req, struct eadisp_edges, scan);
	struct eadisp *ea = edges->gpio->ea;
	bool on = eadisp_edges_watched(edges) && !eadisp_link_status(&ea->link);

	if (eadisp_dialect_has(ea->dialect, EADISP_OP_PORT_SCAN) && (on || !ea->screen->inputs))
		eadisp_script_add(&req->script, EADISP_OP_PORT_SCAN, on);

	return 0;
}

static int eadisp_edges_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_edges *edges = container_of(nb, struct eadisp_edges, nb);
	const struct eadisp_reply *reply = data;
	struct eadisp *ea = edges->gpio->ea;

	if (!eadisp_edges_watched(edges))
		return NOTIFY_DONE;

	if (event == EADISP_EVENT_REPLY && reply->type == EADISP_REPLY_EDGE) {
		eadisp_edges_see(edges, eadisp_pins_decode(ea, reply->value));
		edges->reported = true;
	}

	if (event == EADISP_EVENT_RESTORE || event == EADISP_EVENT_QUIESCE)
		eadisp_link_submit(&ea->link, &edges->scan);
	if (event == EADISP_EVENT_RESTORE)
		eadisp_link_submit(&ea->link, &edges->read);

	return NOTIFY_DONE;
}

/* The caller holds the bus lock. */
static void eadisp_edges_update(struct eadisp_edges *edges)
{
	u8 before = eadisp_edges_watched(edges), after;
	struct eadisp *ea = edges->gpio->ea;

	eadisp_lock(ea);
	edges->watch_rising = edges->enabled & edges->rising;
	edges->watch_falling = edges->enabled & edges->falling;
	after = eadisp_edges_watched(edges);
	edges->valid &= after;
	if (!before != !after) {
		eadisp_link_listen(&ea->link, after);
		eadisp_link_submit(&ea->link, &edges->scan);
	}
	if (after & ~before)
		eadisp_link_submit(&ea->link, &edges->read);
	eadisp_unlock(ea);

	/* A line that is new to the watch starts from its present level, with no edge. */
	if (after & ~before)
		eadisp_sync(ea, 0);
}

static struct eadisp_edges *eadisp_irq_edges(struct irq_data *data)
{
	struct eadisp_gpio *gpio = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	return gpio->edges;
}

static void eadisp_irq_mask(struct irq_data *data)
{
	struct eadisp_edges *edges = eadisp_irq_edges(data);

	__clear_bit(irqd_to_hwirq(data), &edges->enabled);
	gpiochip_disable_irq(&edges->gpio->chip, irqd_to_hwirq(data));
}

static void eadisp_irq_unmask(struct irq_data *data)
{
	struct eadisp_edges *edges = eadisp_irq_edges(data);

	gpiochip_enable_irq(&edges->gpio->chip, irqd_to_hwirq(data));
	__set_bit(irqd_to_hwirq(data), &edges->enabled);
}

static int eadisp_irq_set_type(struct irq_data *data, unsigned int type)
{
	struct eadisp_edges *edges = eadisp_irq_edges(data);

	if (type & ~IRQ_TYPE_EDGE_BOTH || irqd_to_hwirq(data) >= BITS_PER_BYTE)
		return -EINVAL;

	__assign_bit(irqd_to_hwirq(data), &edges->rising, type & IRQ_TYPE_EDGE_RISING);
	__assign_bit(irqd_to_hwirq(data), &edges->falling, type & IRQ_TYPE_EDGE_FALLING);

	return 0;
}

static void eadisp_irq_bus_lock(struct irq_data *data)
{
	mutex_lock(&eadisp_irq_edges(data)->lock);
}

static void eadisp_irq_bus_sync_unlock(struct irq_data *data)
{
	struct eadisp_edges *edges = eadisp_irq_edges(data);

	eadisp_edges_update(edges);
	mutex_unlock(&edges->lock);
}

static const struct irq_chip eadisp_irq_chip = {
	.name = "eadisp",
	.irq_mask = eadisp_irq_mask,
	.irq_unmask = eadisp_irq_unmask,
	.irq_set_type = eadisp_irq_set_type,
	.irq_bus_lock = eadisp_irq_bus_lock,
	.irq_bus_sync_unlock = eadisp_irq_bus_sync_unlock,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/* Before the chip is added */
int eadisp_edges_init(struct eadisp_gpio *gpio)
{
	struct gpio_irq_chip *irq = &gpio->chip.irq;
	struct eadisp_edges *edges;

	edges = devm_kzalloc(gpio->ea->dev, sizeof(*edges), GFP_KERNEL);
	if (!edges)
		return -ENOMEM;

	gpio->edges = edges;
	edges->gpio = gpio;
	edges->scan.flags = EADISP_PATIENT;
	edges->scan.compose = eadisp_edges_compose_scan;
	edges->read.flags = EADISP_PATIENT;
	edges->read.answer.type = EADISP_REPLY_PORT;
	edges->read.compose = eadisp_edges_compose_read;
	edges->read.done = eadisp_edges_were_read;
	mutex_init(&edges->lock);
	INIT_KFIFO(edges->queue);
	INIT_WORK(&edges->fire_work, eadisp_edges_fire_work);

	gpio_irq_chip_set_chip(irq, &eadisp_irq_chip);
	irq->default_type = IRQ_TYPE_NONE;
	irq->handler = handle_simple_irq;
	irq->threaded = true;

	return devm_delayed_work_autocancel(gpio->ea->dev, &edges->read_work,
					    eadisp_edges_read_work) ?:
	       devm_delayed_work_autocancel(gpio->ea->dev, &edges->settle_work,
					    eadisp_edges_settle_work);
}

static void eadisp_edges_stop(void *edges)
{
	cancel_work_sync(&((struct eadisp_edges *)edges)->fire_work);
}

/* After it, so that the handlers have finished before it is removed */
int eadisp_edges_start(struct eadisp_gpio *gpio)
{
	eadisp_link_subscribe(&gpio->ea->link, &gpio->edges->nb, eadisp_edges_event);

	return devm_add_action_or_reset(gpio->ea->dev, eadisp_edges_stop, gpio->edges);
}
