// SPDX-License-Identifier: GPL-2.0
/* The panel's brightness as a backlight device, in the module's own steps */

#include <linux/backlight.h>
#include <linux/devm-helpers.h>
#include <linux/property.h>

#include <eadisp/compat.h>

#include "../core/eadisp.h"
#include "../protocol/command.h"
#include "function.h"

/**
 * struct eadisp_backlight - one panel's brightness
 * @ea: the module
 * @device: the backlight device
 * @nb: for the link's events
 * @announce: tells the backlight core that a user's command has set @level
 * @level: while the panel is on; belongs to the worker
 * @actual: what the module was last told
 */
struct eadisp_backlight {
	struct eadisp *ea;
	struct backlight_device *device;
	struct notifier_block nb;
	struct work_struct announce;
	int level;
	int actual;
};

static int eadisp_backlight_send(struct eadisp_backlight *bl)
{
	int level = bl->ea->screen.lit ? bl->level : 0;
	int ret = eadisp_do(bl->ea, EADISP_OP_BRIGHTNESS, level);

	if (!ret)
		WRITE_ONCE(bl->actual, level);

	return ret;
}

/* While the link is down this fails, and takes effect when it is back. */
static int eadisp_backlight_do_update(struct eadisp *ea, void *arg)
{
	struct eadisp_backlight *bl = bl_get_data(arg);

	bl->level = backlight_get_brightness(arg);
	return eadisp_backlight_send(bl);
}

static int eadisp_backlight_update(struct backlight_device *device)
{
	struct eadisp_backlight *bl = bl_get_data(device);

	return eadisp_call_offline(bl->ea, eadisp_backlight_do_update, device);
}

static int eadisp_backlight_get(struct backlight_device *device)
{
	struct eadisp_backlight *bl = bl_get_data(device);

	return READ_ONCE(bl->actual);
}

static const struct backlight_ops eadisp_backlight_ops = {
	.update_status = eadisp_backlight_update,
	.get_brightness = eadisp_backlight_get,
	EADISP_BACKLIGHT_OWN_PANEL_ONLY
};

static void eadisp_backlight_announce(struct work_struct *work)
{
	struct eadisp_backlight *bl = container_of(work, struct eadisp_backlight, announce);

	backlight_force_update(bl->device, BACKLIGHT_UPDATE_HOTKEY);
}

static int eadisp_backlight_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_backlight *bl = container_of(nb, struct eadisp_backlight, nb);
	const struct eadisp_command *cmd = data;

	if (event == EADISP_EVENT_POWER || event == EADISP_EVENT_RESTORE)
		eadisp_backlight_send(bl);

	if (event == EADISP_EVENT_USER_RAN && cmd->effect == EADISP_EFFECT_BRIGHTNESS) {
		bl->level = min_t(u32, cmd->arg[0], bl->ea->model->io->max_brightness);
		WRITE_ONCE(bl->actual, bl->level);
		schedule_work(&bl->announce);
	}

	return NOTIFY_DONE;
}

int eadisp_backlight_probe(struct eadisp *ea)
{
	const struct eadisp_io *io = ea->model->io;
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = io->max_brightness,
	};
	struct eadisp_backlight *bl;
	u32 level = io->brightness;

	if (!io->max_brightness)
		return 0;

	device_property_read_u32(ea->dev, "default-brightness", &level);
	if (level > io->max_brightness)
		return dev_err_probe(ea->dev, -EINVAL, "default-brightness must be from 0 to %u\n",
				     io->max_brightness);
	props.brightness = level;

	bl = devm_kzalloc(ea->dev, sizeof(*bl), GFP_KERNEL);
	if (!bl)
		return -ENOMEM;

	bl->ea = ea;
	bl->level = level;
	bl->device = devm_backlight_device_register(ea->dev, dev_name(&ea->node), ea->dev, bl,
						    &eadisp_backlight_ops, &props);
	if (IS_ERR(bl->device))
		return PTR_ERR(bl->device);

	eadisp_subscribe(ea, &bl->nb, eadisp_backlight_event);

	return devm_work_autocancel(ea->dev, &bl->announce, eadisp_backlight_announce);
}
