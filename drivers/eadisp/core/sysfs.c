// SPDX-License-Identifier: GPL-2.0
/* The files that every module has in /sys/class/eadisp/eadispN */

#include <linux/string.h>
#include <linux/string_helpers.h>

#include "eadisp.h"
#include "identity.h"
#include "pins.h"
#include "screen.h"
#include "sysfs.h"

/* Return: the number from 0 to @max that a user has written, or an error. */
int eadisp_parse_number(const char *text, unsigned int max)
{
	unsigned int value;
	char buf[16];

	if (strscpy(buf, text, sizeof(buf)) < 0)
		return -EINVAL;

	return kstrtouint(strim(buf), 10, &value) ?: value > max ? -ERANGE : value;
}

/* Return: 1 or 0 for the yes or no that a user has written, or an error. */
int eadisp_parse_switch(const char *text)
{
	bool on;

	return kstrtobool(skip_spaces(text), &on) ?: on;
}

static ssize_t model_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_eadisp(node)->model->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t firmware_version_show(struct device *node, struct device_attribute *attr, char *buf)
{
	const char *version = to_eadisp(node)->version;

	return sysfs_emit(buf, "%s\n", version[0] ? version : "unknown");
}
static DEVICE_ATTR_RO(firmware_version);

/* Anyone may read it, so it is asked for only once after each start of the module. */
static ssize_t project_name_show(struct device *node, struct device_attribute *attr, char *buf)
{
	struct eadisp *ea = to_eadisp(node);
	char name[EADISP_TEXT_MAX];
	int ret;

	eadisp_lock(ea);
	strscpy(name, ea->project, sizeof(name));
	eadisp_unlock(ea);

	if (!name[0]) {
		ret = eadisp_identity_text(ea, EADISP_OP_PROJECT, EADISP_REPLY_PROJECT, name);
		if (ret && ret != -ETIMEDOUT && ret != -EOPNOTSUPP)
			return ret;
		if (!name[0])
			strscpy(name, "unknown", sizeof(name));

		eadisp_lock(ea);
		strscpy(ea->project, name, sizeof(ea->project));
		eadisp_unlock(ea);
	}

	return sysfs_emit(buf, "%s\n", name);
}
static DEVICE_ATTR_RO(project_name);

static ssize_t quirks_show(struct device *node, struct device_attribute *attr, char *buf)
{
	unsigned int quirk;
	int len = 0;

	for_each_set_bit(quirk, &to_eadisp(node)->link.io.quirks.learnt, EADISP_QUIRKS)
		len += sysfs_emit_at(buf, len, "%s\n", eadisp_quirk_words(quirk));

	return len;
}
static DEVICE_ATTR_RO(quirks);

static ssize_t link_state_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", eadisp_link_status(&to_eadisp(node)->link) ? "down" : "up");
}
static DEVICE_ATTR_RO(link_state);

static const char *const eadisp_owner_names[] = {
	[EADISP_OWNER_FRAMEBUFFER] = "framebuffer",
	[EADISP_OWNER_TTY] = "tty",
};

static ssize_t screen_owner_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  eadisp_owner_names[READ_ONCE(to_eadisp(node)->screen->owner)]);
}

static ssize_t screen_owner_store(struct device *node, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct eadisp *ea = to_eadisp(node);
	char word[16];
	int owner;

	if (strscpy(word, buf, sizeof(word)) < 0)
		return -EINVAL;
	string_lower(word, word);

	owner = sysfs_match_string(eadisp_owner_names, strim(word));
	if (owner < 0)
		return owner;

	eadisp_lock(ea);
	if (!eadisp_link_status(&ea->link)) {
		eadisp_screen_give(ea, owner);
		if (owner == EADISP_OWNER_TTY)
			eadisp_screen_give_inputs(ea);
	}
	eadisp_unlock(ea);

	/* The functions' settings follow the screen's. */
	return eadisp_sync(ea, 0) ?: eadisp_sync(ea, 0) ?: count;
}
static DEVICE_ATTR_RW(screen_owner);

static ssize_t restore_outputs_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_eadisp(node)->pins->restore));
}

static ssize_t restore_outputs_store(struct device *node, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	int restore = eadisp_parse_switch(buf);

	if (restore < 0)
		return restore;

	WRITE_ONCE(to_eadisp(node)->pins->restore, restore);
	return count;
}
static DEVICE_ATTR_RW(restore_outputs);

static struct attribute *eadisp_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_firmware_version.attr,
	&dev_attr_project_name.attr,
	&dev_attr_quirks.attr,
	&dev_attr_link_state.attr,
	&dev_attr_screen_owner.attr,
	&dev_attr_restore_outputs.attr,
	NULL
};

const struct attribute_group eadisp_group = {
	.attrs = eadisp_attrs,
};

/* At probe: the files appear with the device, and go before any function does. */
void eadisp_add_group(struct eadisp *ea, const struct attribute_group *group)
{
	unsigned int i = 0;

	while (ea->groups[i])
		i++;
	if (!WARN_ON(i == EADISP_MAX_GROUPS))
		ea->groups[i] = group;
}
