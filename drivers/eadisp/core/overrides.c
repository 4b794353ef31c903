// SPDX-License-Identifier: GPL-2.0
/* A way out without a rebuild. Each is a property, or else a parameter of the same name. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/string_helpers.h>

#include <eadisp/bus.h>

#include "../paint/steps.h"
#include "../protocol/frame.h"
#include "overrides.h"

/* All steps fit, with their commas. */
#define EADISP_OVERRIDE_MAX	224

/**
 * struct eadisp_override - one of them
 * @property: its name there
 * @parse: takes a word in lower case; NULL for a number
 * @offset: of the number in struct eadisp_overrides
 * @min: its smallest value, beside 0
 * @max: its largest
 * @text: the parameter
 */
struct eadisp_override {
	const char *property;
	int (*parse)(const char *word, struct eadisp_overrides *overrides);
	size_t offset;
	u32 min;
	u32 max;
	char text[EADISP_OVERRIDE_MAX];
};

static int eadisp_parse_model(const char *word, struct eadisp_overrides *overrides)
{
	overrides->force_model = eadisp_model_find(word);

	return overrides->force_model ? 0 : -EINVAL;
}

static int eadisp_parse_touch(const char *word, struct eadisp_overrides *overrides)
{
	bool on;

	if (!strcmp(word, "auto"))
		return 0;
	if (kstrtobool(word, &on))
		return -EINVAL;

	overrides->touch = on ? EADISP_TOUCH_ON : EADISP_TOUCH_OFF;
	return 0;
}

static int eadisp_parse_step(const char *word, struct eadisp_overrides *overrides)
{
	unsigned int step;

	for (step = 0; step < EADISP_STEP_COUNT; step++) {
		if (!strcmp(word, eadisp_step_name(step))) {
			overrides->skip_steps |= BIT(step);
			return 0;
		}
	}

	return -EINVAL;
}

static int eadisp_override_store(const struct eadisp_override *o, u32 value,
				 struct eadisp_overrides *overrides)
{
	*(u32 *)((u8 *)overrides + o->offset) = value;

	return value && (value < o->min || value > o->max) ? -ERANGE : 0;
}

/* @text holds words in any case, with commas between them. */
static int eadisp_override_parse(const struct eadisp_override *o, const char *text,
				 struct eadisp_overrides *overrides)
{
	char buf[EADISP_OVERRIDE_MAX], *rest = buf, *word;
	int ret = 0;
	u32 value;

	if (strscpy(buf, text, sizeof(buf)) < 0 ||
	    (o->parse != eadisp_parse_step && strchr(buf, ',')))
		return -EINVAL;
	string_lower(buf, buf);

	while (!ret && (word = strsep(&rest, ","))) {
		word = strim(word);
		if (*word && o->parse)
			ret = o->parse(word, overrides);
		else if (*word)
			ret = kstrtou32(word, 10, &value) ?:
			      eadisp_override_store(o, value, overrides);
	}

	return ret;
}

static int eadisp_override_set(const char *text, const struct kernel_param *param)
{
	struct eadisp_override *o = param->arg;
	struct eadisp_overrides trial = { };
	int ret = eadisp_override_parse(o, text, &trial);

	if (!ret) {
		strscpy(o->text, skip_spaces(text), sizeof(o->text));
		strim(o->text);
	}

	return ret;
}

static int eadisp_override_get(char *buf, const struct kernel_param *param)
{
	return sysfs_emit(buf, "%s\n", ((struct eadisp_override *)param->arg)->text);
}

static const struct kernel_param_ops eadisp_override_ops = {
	.set = eadisp_override_set,
	.get = eadisp_override_get,
};

#define EADISP_NUMBER(name, least, most) \
	.offset = offsetof(struct eadisp_overrides, name), .min = (least), .max = (most)

static struct eadisp_override eadisp_all_overrides[] = {
	{ "displayvisions,force-model", eadisp_parse_model },
	{ "displayvisions,touch", eadisp_parse_touch },
	{ "displayvisions,skip-steps", eadisp_parse_step },
	{ "displayvisions,packet-size", EADISP_NUMBER(packet_size, EADISP_PAYLOAD_MIN, U8_MAX) },
	{ "displayvisions,reply-deadline-ms", EADISP_NUMBER(reply_deadline_ms, 1, 5000) },
	{ "displayvisions,reply-delay-us", EADISP_NUMBER(reply_delay_us, 1, 10 * U16_MAX) },
};

module_param_cb(force_model, &eadisp_override_ops, &eadisp_all_overrides[0], 0644);
MODULE_PARM_DESC(force_model, "The model, whatever the module reports");
module_param_cb(touch, &eadisp_override_ops, &eadisp_all_overrides[1], 0644);
MODULE_PARM_DESC(touch, "on or off, whatever the module reports");
module_param_cb(skip_steps, &eadisp_override_ops, &eadisp_all_overrides[2], 0644);
MODULE_PARM_DESC(skip_steps, "Drawing steps not to use, such as copy,invert");
module_param_cb(packet_size, &eadisp_override_ops, &eadisp_all_overrides[3], 0644);
MODULE_PARM_DESC(packet_size, "The most bytes in a packet, 32 to 255");
module_param_cb(reply_deadline_ms, &eadisp_override_ops, &eadisp_all_overrides[4], 0644);
MODULE_PARM_DESC(reply_deadline_ms, "How long to wait for an answer, 1 to 5000 (default: learnt)");
module_param_cb(reply_delay_us, &eadisp_override_ops, &eadisp_all_overrides[5], 0644);
MODULE_PARM_DESC(reply_delay_us, "How long a PLUG on RS-485 waits to answer, up to 655350");

static int eadisp_override_read(struct device *dev, const struct eadisp_override *o,
				struct eadisp_overrides *overrides)
{
	const char *words[EADISP_STEP_COUNT];
	int i, count, ret;
	u32 value;

	if (!device_property_present(dev, o->property)) {
		kernel_param_lock(THIS_MODULE);
		ret = eadisp_override_parse(o, o->text, overrides);
		kernel_param_unlock(THIS_MODULE);
		return ret;
	}

	if (!o->parse)
		return device_property_read_u32(dev, o->property, &value) ?:
		       eadisp_override_store(o, value, overrides);

	count = device_property_read_string_array(dev, o->property, words, ARRAY_SIZE(words));
	for (i = 0, ret = min(count, 0); i < count && !ret; i++)
		ret = eadisp_override_parse(o, words[i], overrides);

	return ret;
}

/* Return: 0, or an error that has been logged. */
int eadisp_overrides_read(struct device *dev, struct eadisp_overrides *overrides)
{
	const struct eadisp_override *all = eadisp_all_overrides;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(eadisp_all_overrides); i++)
		if (eadisp_override_read(dev, &all[i], overrides))
			return dev_err_probe(dev, -EINVAL, "%s has a value that it cannot have\n",
					     all[i].property);

	return 0;
}
