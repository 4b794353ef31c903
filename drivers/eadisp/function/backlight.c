// SPDX-License-Identifier: GPL-2.0
/* The panel's brightness as a backlight device, in the module's own steps */

#include <linux/backlight.h>
#include <linux/devm-helpers.h>
#include <linux/property.h>

#include <eadisp/compat.h>

#include "../core/screen.h"
#include "../protocol/command.h"
#include "function.h"

/**
 * struct eadisp_backlight - one panel's brightness
 * @ea: the module
 * @device: the backlight device
 * @nb: for the link's events
 * @announce: tells the backlight core that a user's command has set @level
 * @req: tells the module
 * @level: while the panel is on
 * @sent: by @req
 * @actual: what the module has last taken
 */
struct eadisp_backlight {
	struct eadisp *ea;
	struct backlight_device *device;
	struct notifier_block nb;
	struct work_struct announce;
	struct eadisp_request req;
	int level;
	int sent;
	int actual;
};

static int eadisp_backlight_compose(struct eadisp_request *req)
{
	struct eadisp_backlight *bl = container_of(req, struct eadisp_backlight, req);

	bl->sent = bl->ea->screen->lit ? bl->level : 0;
	eadisp_script_add(&req->script, EADISP_OP_BRIGHTNESS, bl->sent);

	return 0;
}

static void eadisp_backlight_done(struct eadisp_request *req)
{
	struct eadisp_backlight *bl = container_of(req, struct eadisp_backlight, req);

	if (req->outcome == EADISP_RAN)
		WRITE_ONCE(bl->actual, bl->sent);
}

/*
 * This must not wait: the console needs our caller's lock to blank any framebuffer.
 * While the link is down it fails, and takes effect when the link is back.
 */
static int eadisp_backlight_update(struct backlight_device *device)
{
	struct eadisp_backlight *bl = bl_get_data(device);
	int ret;

	eadisp_lock(bl->ea);
	bl->level = backlight_get_brightness(device);
	ret = eadisp_link_submit(&bl->ea->link, &bl->req);
	eadisp_unlock(bl->ea);

	return ret;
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

	if (event == EADISP_EVENT_POWER || event == EADISP_EVENT_RESTORE ||
	    (event == EADISP_EVENT_QUIESCE && bl->req.outcome != EADISP_RAN))
		eadisp_link_submit(&bl->ea->link, &bl->req);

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
	bl->req.flags = EADISP_PATIENT;
	bl->req.compose = eadisp_backlight_compose;
	bl->req.done = eadisp_backlight_done;
	bl->device = devm_backlight_device_register(ea->dev, dev_name(&ea->node), ea->dev, bl,
						    &eadisp_backlight_ops, &props);
	if (IS_ERR(bl->device))
		return PTR_ERR(bl->device);

	eadisp_link_subscribe(&ea->link, &bl->nb, eadisp_backlight_event);

	return devm_work_autocancel(ea->dev, &bl->announce, eadisp_backlight_announce);
}
