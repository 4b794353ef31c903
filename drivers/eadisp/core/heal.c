// SPDX-License-Identifier: GPL-2.0
/*
 * The background repaint. Without framing, a lost byte or a restart can spoil
 * the picture unnoticed, so it is sent again, a band at a time.
 */

#include <linux/devm-helpers.h>
#include <linux/sysfs.h>

#include "eadisp.h"

#define EADISP_BAND_ROWS		8
#define EADISP_REPAINT_SECONDS		30
#define EADISP_REPAINT_SECONDS_MAX	86400

static void eadisp_heal_schedule(struct eadisp *ea)
{
	struct eadisp_heal *heal = &ea->screen.heal;
	unsigned int seconds = READ_ONCE(heal->seconds);

	if (seconds)
		mod_delayed_work(ea->link.wq, &heal->work,
				 seconds * HZ / DIV_ROUND_UP(ea->height, EADISP_BAND_ROWS));
}

static void eadisp_heal_work(struct work_struct *work)
{
	struct eadisp *ea = container_of(work, struct eadisp, screen.heal.work.work);
	struct eadisp_heal *heal = &ea->screen.heal;
	struct eadisp_rect band = {
		.y = heal->row, .w = ea->width,
		.h = min_t(unsigned int, EADISP_BAND_ROWS, ea->height - heal->row),
	};

	if (!READ_ONCE(heal->seconds) || ea->link.state == EADISP_LINK_GONE)
		return;

	if (ea->link.state == EADISP_LINK_UP && ea->screen.owner == EADISP_OWNER_FRAMEBUFFER) {
		/* Pixels that ran as commands may have changed a setting too. Pins stay. */
		if (!heal->row)
			eadisp_notify(ea, EADISP_EVENT_RESTORE, NULL);
		eadisp_screen_refresh(ea, &band);
		heal->row = (band.y + band.h) % ea->height;
	}

	eadisp_heal_schedule(ea);
}

static ssize_t repaint_seconds_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_eadisp(node)->screen.heal.seconds));
}

static ssize_t repaint_seconds_store(struct device *node, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct eadisp *ea = to_eadisp(node);
	int seconds = eadisp_parse_number(buf, EADISP_REPAINT_SECONDS_MAX);

	if (seconds < 0)
		return seconds;

	WRITE_ONCE(ea->screen.heal.seconds, seconds);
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
	struct eadisp_heal *heal = &ea->screen.heal;
	int ret;

	if (ea->dialect->framed)
		return 0;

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
