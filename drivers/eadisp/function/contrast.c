// SPDX-License-Identifier: GPL-2.0
/* The panel's contrast through the lcd class */

#include <linux/lcd.h>

#include "../core/eadisp.h"
#include "../protocol/command.h"
#include "function.h"

/* @req takes @level to the module. */
struct eadisp_contrast {
	struct eadisp *ea;
	struct notifier_block nb;
	struct eadisp_request req;
	int level;
};

static int eadisp_contrast_get(struct lcd_device *lcd)
{
	struct eadisp_contrast *contrast = lcd_get_data(lcd);

	return READ_ONCE(contrast->level);
}

static int eadisp_contrast_compose(struct eadisp_request *req)
{
	eadisp_script_add(&req->script, EADISP_OP_CONTRAST,
			  container_of(req, struct eadisp_contrast, req)->level);
	return 0;
}

/* This must not wait: the console needs our caller's lock to blank any framebuffer. */
static int eadisp_contrast_set(struct lcd_device *lcd, int level)
{
	struct eadisp_contrast *contrast = lcd_get_data(lcd);
	int ret;

	/* The lcd class drops this result, so say it too. */
	if (level < 0 || level > lcd->props.max_contrast) {
		dev_warn_ratelimited(contrast->ea->dev, "the contrast must be from 0 to %d\n",
				     lcd->props.max_contrast);
		return -EINVAL;
	}

	eadisp_lock(contrast->ea);
	ret = eadisp_link_submit(&contrast->ea->link, &contrast->req);
	if (!ret)
		WRITE_ONCE(contrast->level, level);
	eadisp_unlock(contrast->ea);

	return ret;
}

static const struct lcd_ops eadisp_contrast_ops = {
	.get_contrast = eadisp_contrast_get,
	.set_contrast = eadisp_contrast_set,
};

static void eadisp_contrast_follow(struct eadisp_contrast *contrast, int level)
{
	if (level == '+' || level == '-')
		level = contrast->level + (level == '+' ? 1 : -1);

	WRITE_ONCE(contrast->level, clamp_t(int, level, 0, contrast->ea->model->io->max_contrast));
}

static int eadisp_contrast_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_contrast *contrast = container_of(nb, struct eadisp_contrast, nb);
	const struct eadisp_command *cmd = data;

	if (event == EADISP_EVENT_RESTORE ||
	    (event == EADISP_EVENT_QUIESCE && contrast->req.outcome != EADISP_RAN))
		eadisp_link_submit(&contrast->ea->link, &contrast->req);
	if (event == EADISP_EVENT_USER_RAN && cmd->effect == EADISP_EFFECT_CONTRAST)
		eadisp_contrast_follow(contrast, cmd->arg[0]);

	return NOTIFY_DONE;
}

int eadisp_contrast_probe(struct eadisp *ea)
{
	const struct eadisp_io *io = ea->model->io;
	struct eadisp_contrast *contrast;
	struct lcd_device *lcd;

	if (!io->max_contrast)
		return 0;

	contrast = devm_kzalloc(ea->dev, sizeof(*contrast), GFP_KERNEL);
	if (!contrast)
		return -ENOMEM;

	contrast->ea = ea;
	contrast->level = io->contrast;
	contrast->req.flags = EADISP_PATIENT;
	contrast->req.compose = eadisp_contrast_compose;

	/* Older kernels take the operations without const, and leave them alone too. */
	lcd = devm_lcd_device_register(ea->dev, dev_name(&ea->node), ea->dev, contrast,
				       (void *)&eadisp_contrast_ops);
	if (IS_ERR(lcd))
		return PTR_ERR(lcd);

	lcd->props.max_contrast = io->max_contrast;
	eadisp_link_subscribe(&ea->link, &contrast->nb, eadisp_contrast_event);

	return 0;
}
