// SPDX-License-Identifier: GPL-2.0
/* The switch for a colour panel on which an approximate digit is worse than an old one */

#include <linux/module.h>
#include <linux/property.h>

#include "../core/screen.h"
#include "../core/sysfs.h"
#include "function.h"

static bool exact_only;
module_param(exact_only, bool, 0644);
MODULE_PARM_DESC(exact_only, "Send a colour panel no rough picture before the exact one");

static ssize_t exact_only_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_eadisp(node)->screen->exact_only));
}

static ssize_t exact_only_store(struct device *node, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int on = eadisp_parse_switch(buf);

	if (on < 0)
		return on;

	WRITE_ONCE(to_eadisp(node)->screen->exact_only, on);
	return count;
}
static DEVICE_ATTR_RW(exact_only);

static struct attribute *eadisp_exact_attrs[] = {
	&dev_attr_exact_only.attr,
	NULL
};

static const struct attribute_group eadisp_exact_group = {
	.attrs = eadisp_exact_attrs,
};

int eadisp_exact_probe(struct eadisp *ea)
{
	if (ea->dialect->draw->bpp == 1)
		return 0;

	WRITE_ONCE(ea->screen->exact_only,
		   READ_ONCE(exact_only) ||
		   device_property_read_bool(ea->dev, "displayvisions,exact-only"));
	eadisp_add_group(ea, &eadisp_exact_group);

	return 0;
}
