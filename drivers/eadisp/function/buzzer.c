// SPDX-License-Identifier: GPL-2.0
/*
 * The buzzer as an input device. The console holds every device with EV_SND
 * open, so sharing one with touch would keep the module polled for ever.
 */

#include <linux/devm-helpers.h>
#include <linux/input.h>

#include "../core/eadisp.h"
#include "function.h"
#include "input.h"

/**
 * struct eadisp_buzzer - one buzzer
 * @ea: the module
 * @work: submits @req, which an event cannot
 * @req: brings it in line with @wanted
 * @nb: for the link's events
 * @wanted: by the last event
 * @started: an event has switched it on since @req was last composed
 * @on: what @req says
 * @maybe_on: the module has not surely been told to stop
 */
struct eadisp_buzzer {
	struct eadisp *ea;
	struct work_struct work;
	struct eadisp_request req;
	struct notifier_block nb;
	bool wanted;
	atomic_t started;
	bool on;
	bool maybe_on;
};

static int eadisp_buzzer_compose(struct eadisp_request *req)
{
	struct eadisp_buzzer *buzzer = container_of(req, struct eadisp_buzzer, req);

	/* A beep that ended before the link was free is still heard, unless the link stops. */
	buzzer->on = (atomic_xchg(&buzzer->started, 0) || READ_ONCE(buzzer->wanted)) &&
		     !eadisp_link_status(&buzzer->ea->link);
	if (buzzer->on || buzzer->maybe_on)
		eadisp_script_add(&req->script, EADISP_OP_BUZZER, buzzer->on);

	return 0;
}

static void eadisp_buzzer_done(struct eadisp_request *req)
{
	struct eadisp_buzzer *buzzer = container_of(req, struct eadisp_buzzer, req);

	buzzer->maybe_on = buzzer->on || req->outcome != EADISP_RAN;
	if (buzzer->maybe_on && !READ_ONCE(buzzer->wanted) && !eadisp_is_fatal(req->outcome))
		eadisp_link_submit(&buzzer->ea->link, req);
}

static void eadisp_buzzer_work(struct work_struct *work)
{
	struct eadisp_buzzer *buzzer = container_of(work, struct eadisp_buzzer, work);

	eadisp_lock(buzzer->ea);
	if (eadisp_link_submit(&buzzer->ea->link, &buzzer->req))
		atomic_set(&buzzer->started, 0);
	eadisp_unlock(buzzer->ea);
}

/* In atomic context. The pitch is fixed, so any tone is just "on". */
static int eadisp_buzzer_sound(struct input_dev *input, unsigned int type, unsigned int code,
			       int value)
{
	struct eadisp_buzzer *buzzer = input_get_drvdata(input);

	if (type != EV_SND || value < 0)
		return -EINVAL;

	WRITE_ONCE(buzzer->wanted, value);
	if (value)
		atomic_set(&buzzer->started, 1);
	queue_work(buzzer->ea->link.wq, &buzzer->work);

	return 0;
}

static int eadisp_buzzer_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_buzzer *buzzer = container_of(nb, struct eadisp_buzzer, nb);

	/* A user's command may have switched it on too. */
	if (event == EADISP_EVENT_QUIESCE || event == EADISP_EVENT_RESTORE) {
		buzzer->maybe_on = true;
		eadisp_link_submit(&buzzer->ea->link, &buzzer->req);
	}

	return NOTIFY_DONE;
}

int eadisp_buzzer_probe(struct eadisp *ea)
{
	struct eadisp_buzzer *buzzer;
	struct input_dev *input;
	int ret;

	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_BUZZER))
		return 0;

	buzzer = devm_kzalloc(ea->dev, sizeof(*buzzer), GFP_KERNEL);
	if (!buzzer)
		return -ENOMEM;

	buzzer->ea = ea;
	buzzer->req.flags = EADISP_PATIENT;
	buzzer->req.compose = eadisp_buzzer_compose;
	buzzer->req.done = eadisp_buzzer_done;
	ret = devm_work_autocancel(ea->dev, &buzzer->work, eadisp_buzzer_work);
	if (ret)
		return ret;

	input = devm_eadisp_input_allocate(ea, "Buzzer", buzzer);
	if (!input)
		return -ENOMEM;

	input->event = eadisp_buzzer_sound;
	input_set_capability(input, EV_SND, SND_BELL);
	input_set_capability(input, EV_SND, SND_TONE);
	eadisp_link_subscribe(&ea->link, &buzzer->nb, eadisp_buzzer_event);

	return input_register_device(input);
}
