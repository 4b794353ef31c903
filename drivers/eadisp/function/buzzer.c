// SPDX-License-Identifier: GPL-2.0
/*
 * The buzzer as an input device. The console holds every device with EV_SND
 * open, so sharing one with touch would keep the module polled for ever.
 *
 * An event does not tell how long a tone will be. So the module is given a short
 * time, again and again, and falls silent by itself if the end cannot reach it.
 */

#include <linux/devm-helpers.h>
#include <linux/input.h>

#include "../core/eadisp.h"
#include "function.h"
#include "input.h"

/* The module counts in tenths of a second, from 2. The longest stays below ESC. */
#define EADISP_TONE_STEP_MS	100
#define EADISP_TONE_MIN_MS	200
#define EADISP_TONE_MAX_MS	2500
/* How far ahead a tone is ordered at least, beside the time of one packet */
#define EADISP_TONE_AHEAD_MS	300

/**
 * struct eadisp_buzzer - one buzzer
 * @ea: the module
 * @work: submits @req, which an event cannot
 * @req: brings it in line with @wanted
 * @nb: for the link's events
 * @wanted: by the last event
 * @started: an event has switched it on since @req was last composed
 * @began: when, in jiffies
 * @ended: when an event last switched it off
 * @ms: what @req says; 0 is off
 * @whole: that is the length of a beep that is over, so it needs no end
 * @maybe_on: the module has not surely been told to stop
 */
struct eadisp_buzzer {
	struct eadisp *ea;
	struct delayed_work work;
	struct eadisp_request req;
	struct notifier_block nb;
	bool wanted;
	atomic_t started;
	unsigned long began;
	unsigned long ended;
	unsigned int ms;
	bool whole;
	bool maybe_on;
};

static int eadisp_buzzer_compose(struct eadisp_request *req)
{
	struct eadisp_buzzer *buzzer = container_of(req, struct eadisp_buzzer, req);
	bool started = atomic_xchg(&buzzer->started, 0), wanted = READ_ONCE(buzzer->wanted);
	unsigned int ms = jiffies_to_msecs((wanted ? jiffies : READ_ONCE(buzzer->ended)) -
					   READ_ONCE(buzzer->began));
	struct eadisp *ea = buzzer->ea;

	buzzer->whole = !wanted && ms >= EADISP_TONE_MIN_MS - EADISP_TONE_STEP_MS / 2;
	if (wanted)
		ms = max(ms / 2, EADISP_TONE_AHEAD_MS +
				 eadisp_bytes_ms(&ea->link.io, eadisp_link_payload(&ea->link)));

	/* A beep that ended before the link was free is still heard, unless the link stops. */
	buzzer->ms = (started || wanted) && !eadisp_link_status(&ea->link) ?
		     clamp_val(ms, EADISP_TONE_MIN_MS, EADISP_TONE_MAX_MS) : 0;
	if (buzzer->ms || buzzer->maybe_on)
		eadisp_script_add(&req->script, EADISP_OP_BUZZER,
				  DIV_ROUND_CLOSEST(buzzer->ms, EADISP_TONE_STEP_MS));

	return 0;
}

static void eadisp_buzzer_done(struct eadisp_request *req)
{
	struct eadisp_buzzer *buzzer = container_of(req, struct eadisp_buzzer, req);

	buzzer->maybe_on = (buzzer->ms && !buzzer->whole) || req->outcome != EADISP_RAN;
	if (eadisp_is_fatal(req->outcome))
		return;

	if (buzzer->ms && READ_ONCE(buzzer->wanted))
		queue_delayed_work(buzzer->ea->link.wq, &buzzer->work,
				   msecs_to_jiffies(buzzer->ms / 3));
	else if (buzzer->maybe_on && !READ_ONCE(buzzer->wanted))
		eadisp_link_submit(&buzzer->ea->link, req);
}

static void eadisp_buzzer_work(struct work_struct *work)
{
	struct eadisp_buzzer *buzzer = container_of(work, struct eadisp_buzzer, work.work);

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

	if (value && !buzzer->wanted)
		WRITE_ONCE(buzzer->began, jiffies);
	if (!value && buzzer->wanted)
		WRITE_ONCE(buzzer->ended, jiffies);
	WRITE_ONCE(buzzer->wanted, value);
	if (value)
		atomic_set(&buzzer->started, 1);
	mod_delayed_work(buzzer->ea->link.wq, &buzzer->work, 0);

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
	ret = devm_delayed_work_autocancel(ea->dev, &buzzer->work, eadisp_buzzer_work);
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
