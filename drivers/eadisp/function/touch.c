// SPDX-License-Identifier: GPL-2.0
/* The touch panel as an input device */

#include <linux/input.h>
#include <linux/input/mt.h>
#include <linux/input/touchscreen.h>

#include "../core/screen.h"
#include "function.h"
#include "input.h"

/**
 * struct eadisp_touch - one panel
 * @ea: the module
 * @input: the device
 * @props: mirroring and swapping from the firmware, on top of the rotation
 * @nb: for the link's events
 * @req: sets the area up, or takes it away
 * @open: somebody reads the device
 */
struct eadisp_touch {
	struct eadisp *ea;
	struct input_dev *input;
	struct touchscreen_properties props;
	struct notifier_block nb;
	struct eadisp_request req;
	bool open;
};

static void eadisp_touch_lift(struct eadisp_touch *touch)
{
	input_mt_report_slot_inactive(touch->input);
	input_report_key(touch->input, BTN_TOUCH, 0);
	input_sync(touch->input);
}

static void eadisp_touch_report(struct eadisp_touch *touch, const struct eadisp_reply *reply)
{
	struct eadisp *ea = touch->ea;
	unsigned int right = ea->width - 1, bottom = ea->height - 1;
	unsigned int x = min(reply->x, right), y = min(reply->y, bottom);

	/* The picture's rotation, undone */
	if (ea->rotation == 90 || ea->rotation == 180)
		y = bottom - y;
	if (ea->rotation == 180 || ea->rotation == 270)
		x = right - x;
	if (eadisp_is_sideways(ea))
		swap(x, y);

	/* Some toolkits read only the multi-touch axes. The others also tell where it ends. */
	if (input_mt_report_slot_state(touch->input, MT_TOOL_FINGER, reply->value))
		touchscreen_report_pos(touch->input, &touch->props, x, y, true);
	touchscreen_report_pos(touch->input, &touch->props, x, y, false);
	input_report_key(touch->input, BTN_TOUCH, reply->value);
	input_sync(touch->input);
}

static int eadisp_touch_compose(struct eadisp_request *req)
{
	struct eadisp_touch *touch = container_of(req, struct eadisp_touch, req);
	struct eadisp *ea = touch->ea;

	/* Idle dimming wakes on touch, so the panel is scanned even with no area on it. */
	if (eadisp_screen_is_ours(ea))
		eadisp_script_add(&req->script,
				  touch->open ? EADISP_OP_TOUCH_ON : EADISP_OP_TOUCH_OFF,
				  ea->width - 1, ea->height - 1);
	return 0;
}

static int eadisp_touch_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_touch *touch = container_of(nb, struct eadisp_touch, nb);
	const struct eadisp_reply *reply = data;

	switch (event) {
	case EADISP_EVENT_REPLY:
		if (reply->type == EADISP_REPLY_TOUCH && touch->open &&
		    eadisp_screen_is_ours(touch->ea))
			eadisp_touch_report(touch, reply);
		break;
	case EADISP_EVENT_GAP:
		/* The release may be what was lost. A finger still there presses again. */
		eadisp_touch_lift(touch);
		break;
	case EADISP_EVENT_RESTORE:
		if (touch->open)
			eadisp_link_submit(&touch->ea->link, &touch->req);
		break;
	}

	return NOTIFY_DONE;
}

/* While the link is down, its return sets the area up. */
static void eadisp_touch_switch(struct eadisp_touch *touch, bool open)
{
	struct eadisp *ea = touch->ea;

	eadisp_lock(ea);
	touch->open = open;
	eadisp_touch_lift(touch);
	eadisp_link_submit(&ea->link, &touch->req);
	eadisp_link_listen(&ea->link, open);
	eadisp_unlock(ea);
}

static int eadisp_touch_open(struct input_dev *input)
{
	struct eadisp_touch *touch = input_get_drvdata(input);

	/* Touches from before are stale. */
	eadisp_sync(touch->ea, EADISP_DRAIN);
	eadisp_touch_switch(touch, true);
	eadisp_sync(touch->ea, 0);

	return 0;
}

static void eadisp_touch_close(struct input_dev *input)
{
	eadisp_touch_switch(input_get_drvdata(input), false);
}

static void eadisp_touch_set_axis(struct input_dev *input, unsigned int axis, unsigned int pixels,
				  unsigned int mm)
{
	input_set_abs_params(input, axis, 0, pixels - 1, 0, 0);
	if (mm)
		input_abs_set_res(input, axis, DIV_ROUND_CLOSEST(pixels, mm));
}

int eadisp_touch_probe(struct eadisp *ea)
{
	bool sideways = eadisp_is_sideways(ea);
	struct eadisp_touch *touch;
	struct input_dev *input;
	int ret;

	if (!ea->has_touch)
		return 0;

	touch = devm_kzalloc(ea->dev, sizeof(*touch), GFP_KERNEL);
	if (!touch)
		return -ENOMEM;

	input = devm_eadisp_input_allocate(ea, "Touchscreen", touch);
	if (!input)
		return -ENOMEM;

	touch->ea = ea;
	touch->input = input;
	touch->req.flags = EADISP_PATIENT;
	touch->req.compose = eadisp_touch_compose;
	input->open = eadisp_touch_open;
	input->close = eadisp_touch_close;

	eadisp_touch_set_axis(input, sideways ? ABS_MT_POSITION_Y : ABS_MT_POSITION_X, ea->width,
			      ea->model->width_mm);
	eadisp_touch_set_axis(input, sideways ? ABS_MT_POSITION_X : ABS_MT_POSITION_Y, ea->height,
			      ea->model->height_mm);
	touchscreen_parse_properties(input, true, &touch->props);

	/* This adds ABS_X, ABS_Y and BTN_TOUCH. */
	ret = input_mt_init_slots(input, 1, INPUT_MT_DIRECT);
	if (ret)
		return ret;

	ret = input_register_device(input);
	if (!ret)
		eadisp_link_subscribe(&ea->link, &touch->nb, eadisp_touch_event);

	return ret;
}
