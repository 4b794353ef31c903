// SPDX-License-Identifier: GPL-2.0
/* The module's own idle dimming, against burn-in */

#include "../core/eadisp.h"
#include "../core/sysfs.h"
#include "function.h"

#define EADISP_DIM_DEFAULT_PERCENT	20

/**
 * struct eadisp_dimming - the settings
 * @ea: the module
 * @nb: for the link's events
 * @req: sends them
 * @seconds: without a touch until it dims, or 0 for never
 * @percent: of the brightness that is left then
 */
struct eadisp_dimming {
	struct eadisp *ea;
	struct notifier_block nb;
	struct eadisp_request req;
	unsigned int seconds;
	unsigned int percent;
};

static int eadisp_dimming_compose(struct eadisp_request *req)
{
	struct eadisp_dimming *dimming = container_of(req, struct eadisp_dimming, req);

	eadisp_script_add(&req->script, dimming->seconds ? EADISP_OP_DIM_ON : EADISP_OP_DIM_OFF,
			  dimming->seconds, dimming->percent);
	return 0;
}

static int eadisp_dimming_set(struct eadisp_dimming *dimming, unsigned int *setting,
			      const char *text, unsigned int max)
{
	int ret, value = eadisp_parse_number(text, max);

	if (value < 0)
		return value;

	eadisp_lock(dimming->ea);
	ret = eadisp_link_submit(&dimming->ea->link, &dimming->req);
	if (!ret)
		WRITE_ONCE(*setting, value);
	eadisp_unlock(dimming->ea);

	return ret ?: eadisp_sync(dimming->ea, 0);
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
		eadisp_link_submit(&dimming->ea->link, &dimming->req);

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
	dimming->req.flags = EADISP_PATIENT;
	dimming->req.compose = eadisp_dimming_compose;
	ea->dimming = dimming;
	eadisp_link_subscribe(&ea->link, &dimming->nb, eadisp_dimming_event);
	eadisp_add_group(ea, &eadisp_dimming_group);

	return 0;
}
