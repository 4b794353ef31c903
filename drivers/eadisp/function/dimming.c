// SPDX-License-Identifier: GPL-2.0
/* The module's own idle dimming, against burn-in */

#include <linux/sysfs.h>

#include "../core/eadisp.h"
#include "function.h"

#define EADISP_DIM_DEFAULT_PERCENT	20

/**
 * struct eadisp_dimming - the settings, which belong to the worker
 * @ea: the module
 * @nb: for the link's events
 * @seconds: without a touch until it dims, or 0 for never
 * @percent: of the brightness that is left then
 */
struct eadisp_dimming {
	struct eadisp *ea;
	struct notifier_block nb;
	unsigned int seconds;
	unsigned int percent;
};

struct eadisp_dimming_call {
	struct eadisp_dimming *dimming;
	unsigned int *setting;
	int value;
};

static int eadisp_dimming_send(struct eadisp_dimming *dimming)
{
	if (!dimming->seconds)
		return eadisp_do(dimming->ea, EADISP_OP_DIM_OFF);

	return eadisp_do(dimming->ea, EADISP_OP_DIM_ON, dimming->seconds, dimming->percent);
}

static int eadisp_dimming_do_set(struct eadisp *ea, void *arg)
{
	struct eadisp_dimming_call *call = arg;
	unsigned int old = *call->setting;
	int ret;

	WRITE_ONCE(*call->setting, call->value);
	ret = eadisp_dimming_send(call->dimming);
	if (ret)
		WRITE_ONCE(*call->setting, old);

	return ret;
}

static int eadisp_dimming_set(struct eadisp_dimming *dimming, unsigned int *setting,
			      const char *text, unsigned int max)
{
	struct eadisp_dimming_call call = {
		.dimming = dimming, .setting = setting, .value = eadisp_parse_number(text, max),
	};

	return call.value < 0 ? call.value : eadisp_call(dimming->ea, eadisp_dimming_do_set, &call);
}

static ssize_t idle_dim_seconds_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_eadisp(node)->dimming->seconds));
}

static ssize_t idle_dim_seconds_store(struct device *node, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct eadisp_dimming *dimming = to_eadisp(node)->dimming;

	return eadisp_dimming_set(dimming, &dimming->seconds, buf, U16_MAX) ?: count;
}
static DEVICE_ATTR_RW(idle_dim_seconds);

static ssize_t idle_dim_percent_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_eadisp(node)->dimming->percent));
}

static ssize_t idle_dim_percent_store(struct device *node, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct eadisp_dimming *dimming = to_eadisp(node)->dimming;

	return eadisp_dimming_set(dimming, &dimming->percent, buf, 100) ?: count;
}
static DEVICE_ATTR_RW(idle_dim_percent);

static struct attribute *eadisp_dimming_attrs[] = {
	&dev_attr_idle_dim_seconds.attr,
	&dev_attr_idle_dim_percent.attr,
	NULL
};

static const struct attribute_group eadisp_dimming_group = {
	.attrs = eadisp_dimming_attrs,
};

static int eadisp_dimming_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_dimming *dimming = container_of(nb, struct eadisp_dimming, nb);

	if (event == EADISP_EVENT_RESTORE && dimming->seconds)
		eadisp_dimming_send(dimming);

	return NOTIFY_DONE;
}

int eadisp_dimming_probe(struct eadisp *ea)
{
	struct eadisp_dimming *dimming;

	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_DIM_ON))
		return 0;

	dimming = devm_kzalloc(ea->dev, sizeof(*dimming), GFP_KERNEL);
	if (!dimming)
		return -ENOMEM;

	dimming->ea = ea;
	dimming->percent = EADISP_DIM_DEFAULT_PERCENT;
	ea->dimming = dimming;
	eadisp_subscribe(ea, &dimming->nb, eadisp_dimming_event);
	eadisp_add_group(ea, &eadisp_dimming_group);

	return 0;
}
