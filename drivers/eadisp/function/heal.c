// SPDX-License-Identifier: GPL-2.0
/*
 * The background repaint. Without framing, a lost byte or a restart can spoil
 * the picture unnoticed, so it is sent again, a band at a time.
 */

#include <linux/devm-helpers.h>

#include "../core/screen.h"
#include "../core/sysfs.h"
#include "function.h"

#define EADISP_BAND_ROWS		8
#define EADISP_REPAINT_SECONDS		30
#define EADISP_REPAINT_SECONDS_MAX	86400

/**
 * struct eadisp_heal - one panel's
 * @ea: the module
 * @work: has one band sent again, on the link's worker
 * @seconds: for the whole panel, or 0; anyone may change it
 * @row: where the next band begins
 */
struct eadisp_heal {
	struct eadisp *ea;
	struct delayed_work work;
	unsigned int seconds;
	unsigned int row;
};

static void eadisp_heal_schedule(struct eadisp *ea)
{
	struct eadisp_heal *heal = ea->heal;
	unsigned int seconds = READ_ONCE(heal->seconds);

	if (seconds)
		mod_delayed_work(ea->link.wq, &heal->work,
				 seconds * HZ / DIV_ROUND_UP(ea->height, EADISP_BAND_ROWS));
}

static void eadisp_heal_work(struct work_struct *work)
{
	struct eadisp_heal *heal = container_of(work, struct eadisp_heal, work.work);
	struct eadisp *ea = heal->ea;
	struct eadisp_rect band = {
		.y = heal->row, .w = ea->width,
		.h = min_t(unsigned int, EADISP_BAND_ROWS, ea->height - heal->row),
	};

	if (!READ_ONCE(heal->seconds) || eadisp_link_status(&ea->link) == -ENODEV)
		return;

	eadisp_lock(ea);
	if (!eadisp_link_status(&ea->link) && eadisp_screen_is_ours(ea)) {
		/* Pixels that ran as commands may have changed a setting too. Pins stay. */
		if (!heal->row)
			eadisp_tell(ea, EADISP_EVENT_RESTORE, NULL);
		eadisp_screen_refresh(ea, &band);
		heal->row = (band.y + band.h) % ea->height;
	}
	eadisp_unlock(ea);

	eadisp_heal_schedule(ea);
}

static ssize_t repaint_seconds_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_eadisp(node)->heal->seconds));
}

static ssize_t repaint_seconds_store(struct device *node, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct eadisp *ea = to_eadisp(node);
	int seconds = eadisp_parse_number(buf, EADISP_REPAINT_SECONDS_MAX);

	if (seconds < 0)
		return seconds;

	WRITE_ONCE(ea->heal->seconds, seconds);
	eadisp_heal_schedule(ea);

	return count;
}
static DEVICE_ATTR_RW(repaint_seconds);

static struct attribute *eadisp_heal_attrs[] = {
	&dev_attr_repaint_seconds.attr,
	NULL
};

static const struct attribute_group eadisp_heal_group = {
	.attrs = eadisp_heal_attrs,
};

int eadisp_heal_probe(struct eadisp *ea)
{
	struct eadisp_heal *heal;
	int ret;

	if (ea->dialect->framed)
		return 0;

	heal = devm_kzalloc(ea->dev, sizeof(*heal), GFP_KERNEL);
	if (!heal)
		return -ENOMEM;

	heal->ea = ea;
	ea->heal = heal;
	ret = devm_delayed_work_autocancel(ea->dev, &heal->work, eadisp_heal_work);
	if (ret)
		return ret;

	/* An echo shows most losses, so a module that has one is left in peace. */
	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_ECHO))
		heal->seconds = EADISP_REPAINT_SECONDS;
	eadisp_add_group(ea, &eadisp_heal_group);
	eadisp_heal_schedule(ea);

	return 0;
}
