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
 * @work: brings it in line with @wanted
 * @nb: for the link's events
 * @wanted: by the last event
 * @started: an event has switched it on since @work last ran
 * @maybe_on: for the worker: the module has not surely been told to stop
 */
struct eadisp_buzzer {
	struct eadisp *ea;
	struct work_struct work;
	struct notifier_block nb;
	bool wanted;
	atomic_t started;
	bool maybe_on;
};

static void eadisp_buzzer_send(struct eadisp_buzzer *buzzer, bool on)
{
	buzzer->maybe_on = eadisp_do(buzzer->ea, EADISP_OP_BUZZER, on) || on;
}

static void eadisp_buzzer_work(struct work_struct *work)
{
	struct eadisp_buzzer *buzzer = container_of(work, struct eadisp_buzzer, work);

	/* A beep that ended before the link was free is still heard. */
	if (atomic_xchg(&buzzer->started, 0))
		eadisp_buzzer_send(buzzer, true);
	if (!READ_ONCE(buzzer->wanted) && buzzer->maybe_on)
		eadisp_buzzer_send(buzzer, false);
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
	if (event == EADISP_EVENT_QUIESCE)
		eadisp_buzzer_send(buzzer, false);
	if (event == EADISP_EVENT_RESTORE)
		eadisp_buzzer_send(buzzer, READ_ONCE(buzzer->wanted));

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
	ret = devm_work_autocancel(ea->dev, &buzzer->work, eadisp_buzzer_work);
	if (ret)
		return ret;

	input = devm_eadisp_input_allocate(ea, "Buzzer", buzzer);
	if (!input)
		return -ENOMEM;

	input->event = eadisp_buzzer_sound;
	input_set_capability(input, EV_SND, SND_BELL);
	input_set_capability(input, EV_SND, SND_TONE);
	eadisp_subscribe(ea, &buzzer->nb, eadisp_buzzer_event);

	return input_register_device(input);
}
