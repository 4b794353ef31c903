// SPDX-License-Identifier: GPL-2.0
/* The analog inputs and the analog output as an IIO device */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/hrtimer.h>
#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/trigger.h>
#include <linux/iio/trigger_consumer.h>
#include <linux/iio/triggered_buffer.h>

#include <eadisp/compat.h>

#include "../core/pins.h"
#include "../protocol/command.h"
#include "function.h"

#define EADISP_ANALOG_INPUTS	2
/* The datasheet gives no time for the first conversion of a scan. */
#define EADISP_SCAN_START_MS	20
#define EADISP_SCAN_SLOW_MS	250
#define EADISP_NOISE_MV		50
/* The scan starts the owner's analog macros, so it ends this soon after the last read. */
#define EADISP_SCAN_LINGER	HZ
/* While others want the link, they have it this many times as long as a read has taken. */
#define EADISP_READ_REST	3
#define EADISP_REST_MAX_US	100000
#define EADISP_RATE_DEFAULT_HZ	10
#define EADISP_RATE_MAX_HZ	100

struct eadisp_dac_write {
	struct eadisp_request req;
	struct eadisp_iio *iio;
	int value;
};

/**
 * struct eadisp_iio - the analog channels
 * @ea: the module
 * @indio: the device
 * @trigger: a plain timer, so that a buffer works without further set-up
 * @tick: fires @trigger
 * @hz: the rate of @trigger
 * @turn: anyone may read a channel, so readers come to the link one at a time
 * @rest: for how many microseconds the next of them lets others go first
 * @nb: for the link's events, whose lock guards the rest
 * @readers: who need the scan now
 * @started: we may have switched it on
 * @scanning: the module is converting its inputs
 * @since: when, in jiffies, it began to
 * @users_scan: a user's command has switched it on
 * @linger: submits @stop
 * @stop: switches it off, if nobody needs it
 * @output: the output's value, or -ENODATA; it cannot be read back
 * @again: brings back the value that a restart has taken, unless that is 0
 */
struct eadisp_iio {
	struct eadisp *ea;
	struct iio_dev *indio;
	struct iio_trigger *trigger;
	struct hrtimer tick;
	unsigned int hz;
	struct mutex turn;	/* see above */
	unsigned int rest;
	struct notifier_block nb;
	unsigned int readers;
	bool started;
	bool scanning;
	unsigned long since;
	bool users_scan;
	struct delayed_work linger;
	struct eadisp_request stop;
	int output;
	struct eadisp_dac_write again;
};

struct eadisp_iio_sample {
	u16 mv[EADISP_ANALOG_INPUTS];
	aligned_u64 timestamp;
};

#define EADISP_ANALOG_INPUT \
	.type = IIO_VOLTAGE, \
	.indexed = 1, \
	.info_mask_separate = BIT(IIO_CHAN_INFO_RAW) | BIT(IIO_CHAN_INFO_SCALE), \
	.info_mask_shared_by_all = BIT(IIO_CHAN_INFO_SAMP_FREQ), \
	.scan_type = { .sign = 'u', .realbits = 16, .storagebits = 16 }

/* The output comes last, for a model without one to leave out. */
static const struct iio_chan_spec eadisp_iio_channels[] = {
	{ EADISP_ANALOG_INPUT, .channel = 0, .scan_index = 0, .datasheet_name = "AIN1" },
	{ EADISP_ANALOG_INPUT, .channel = 1, .scan_index = 1, .datasheet_name = "AIN2" },
	IIO_CHAN_SOFT_TIMESTAMP(EADISP_ANALOG_INPUTS),
	{
		.type = IIO_VOLTAGE,
		.indexed = 1,
		.output = 1,
		.info_mask_separate = BIT(IIO_CHAN_INFO_RAW) | BIT(IIO_CHAN_INFO_SCALE),
		.datasheet_name = "DAC",
		.scan_index = -1,
	},
};

static int eadisp_iio_compose_stop(struct eadisp_request *req)
{
	struct eadisp_iio *iio = container_of(req, struct eadisp_iio, stop);
	struct eadisp_link *link = &iio->ea->link;

	if ((iio->readers || iio_buffer_enabled(iio->indio)) && !eadisp_link_status(link)) {
		mod_delayed_work(link->wq, &iio->linger, EADISP_SCAN_LINGER);
	} else if (iio->started && !iio->users_scan) {
		eadisp_script_add(&req->script, EADISP_OP_ANALOG_SCAN, false);
		iio->scanning = false;
	}

	return 0;
}

static void eadisp_iio_stopped(struct eadisp_request *req)
{
	if (req->outcome == EADISP_RAN && req->script.len)
		container_of(req, struct eadisp_iio, stop)->started = false;
}

static void eadisp_iio_linger(struct work_struct *work)
{
	struct eadisp_iio *iio = container_of(work, struct eadisp_iio, linger.work);

	eadisp_lock(iio->ea);
	eadisp_link_submit(&iio->ea->link, &iio->stop);
	eadisp_unlock(iio->ea);
}

struct eadisp_scan_start {
	struct eadisp_request req;
	struct eadisp_iio *iio;
};

static void eadisp_iio_scan_started(struct eadisp_request *req)
{
	struct eadisp_iio *iio = container_of(req, struct eadisp_scan_start, req)->iio;

	iio->started = true;
	iio->since = jiffies;
	WRITE_ONCE(iio->scanning, req->outcome == EADISP_RAN);
}

/* Return: millivolts, once the scan has had so many @ms, or an error. */
static int eadisp_iio_ask(struct eadisp_iio *iio, int channel, unsigned int ms)
{
	struct eadisp_request req = {
		.script.dialect = iio->ea->dialect, .answer.type = EADISP_REPLY_ANALOG,
	};
	unsigned long age = jiffies - READ_ONCE(iio->since);

	if (age <= msecs_to_jiffies(ms))
		schedule_timeout_killable(msecs_to_jiffies(ms) + 1 - age);
	eadisp_script_add(&req.script, EADISP_OP_ANALOG_READ, channel + 1);

	return eadisp_link_call(&iio->ea->link, &req) ?:
	       req.answer.x == channel + 1 ? req.answer.value : -EBADMSG;
}

static int eadisp_iio_try_sample(struct eadisp_iio *iio, int channel)
{
	struct eadisp *ea = iio->ea;
	struct eadisp_quirks *quirks = &ea->link.io.quirks;
	bool slow = eadisp_has_quirk(quirks, EADISP_QUIRK_SLOW_CONVERSION), early;
	struct eadisp_scan_start start = {
		.req = { .flags = EADISP_CONFIRM, .done = eadisp_iio_scan_started },
		.iio = iio,
	};
	int ret = 0;

	if (!READ_ONCE(iio->scanning)) {
		start.req.script.dialect = ea->dialect;
		eadisp_script_add(&start.req.script, EADISP_OP_ANALOG_SCAN, true);
		ret = eadisp_link_call(&ea->link, &start.req);
	}

	early = !slow && jiffies - READ_ONCE(iio->since) < msecs_to_jiffies(EADISP_SCAN_SLOW_MS);
	ret = ret ?:
	      eadisp_iio_ask(iio, channel, slow ? EADISP_SCAN_SLOW_MS : EADISP_SCAN_START_MS);

	/* Before the first conversion, and after a restart, a 0 comes that is no voltage. */
	if (!ret && early) {
		ret = eadisp_iio_ask(iio, channel, EADISP_SCAN_SLOW_MS);
		if (ret > EADISP_NOISE_MV)
			eadisp_quirk_learn(quirks, EADISP_QUIRK_SLOW_CONVERSION);
	}
	ret = ret ?: eadisp_sync(ea, EADISP_CHECK);

	return ret < 0 || READ_ONCE(iio->scanning) ? ret : -EAGAIN;
}

static void eadisp_iio_need(struct eadisp_iio *iio, bool need)
{
	eadisp_lock(iio->ea);
	iio->readers += need ? 1 : -1;
	mod_delayed_work(iio->ea->link.wq, &iio->linger, EADISP_SCAN_LINGER);
	eadisp_unlock(iio->ea);
}

static int eadisp_iio_sample(struct eadisp_iio *iio, int channel)
{
	int ret;

	eadisp_iio_need(iio, true);
	ret = eadisp_iio_try_sample(iio, channel);
	if (ret == -EAGAIN)
		ret = eadisp_iio_try_sample(iio, channel);
	eadisp_iio_need(iio, false);

	return ret;
}

static int eadisp_iio_read(struct eadisp_iio *iio, const struct iio_chan_spec *chan)
{
	struct eadisp *ea = iio->ea;
	ktime_t start;
	int ret;

	if (mutex_lock_killable(&iio->turn))
		return -EINTR;

	if (iio->rest)
		fsleep(iio->rest);
	start = ktime_get();
	if (chan->output)
		ret = eadisp_sync(ea, EADISP_CHECK | EADISP_FENCE) ?: READ_ONCE(iio->output);
	else
		ret = eadisp_iio_sample(iio, chan->channel);
	iio->rest = ret < 0 || list_empty(&ea->link.queue.requests) ? 0 :
		    min_t(s64, EADISP_READ_REST * ktime_us_delta(ktime_get(), start),
			  EADISP_REST_MAX_US);
	mutex_unlock(&iio->turn);

	return ret;
}

static void eadisp_iio_written(struct eadisp_request *req)
{
	struct eadisp_dac_write *w = container_of(req, struct eadisp_dac_write, req);

	if (req->outcome == EADISP_RAN || req->outcome == EADISP_UNKNOWN) {
		WRITE_ONCE(w->iio->output, req->outcome == EADISP_RAN ? w->value : -ENODATA);
		w->iio->again.value = 0;
	}
}

static void eadisp_iio_prepare(struct eadisp_iio *iio, struct eadisp_dac_write *w,
			       unsigned int flags)
{
	w->iio = iio;
	w->req.flags = flags;
	w->req.done = eadisp_iio_written;
	w->req.script = EADISP_SCRIPT(iio->ea);
	eadisp_script_add(&w->req.script, EADISP_OP_ANALOG_WRITE, w->value);
}

static int eadisp_iio_read_raw(struct iio_dev *indio, const struct iio_chan_spec *chan, int *val,
			       int *val2, long mask)
{
	struct eadisp_iio *iio = iio_priv(indio);

	switch (mask) {
	case IIO_CHAN_INFO_RAW:
		*val = eadisp_iio_read(iio, chan);
		return *val < 0 ? *val : IIO_VAL_INT;
	case IIO_CHAN_INFO_SCALE:
		*val = chan->output ? iio->ea->model->io->dac_max_mv : 1;
		*val2 = U8_MAX;
		return chan->output ? IIO_VAL_FRACTIONAL : IIO_VAL_INT;
	case IIO_CHAN_INFO_SAMP_FREQ:
		*val = READ_ONCE(iio->hz);
		return IIO_VAL_INT;
	default:
		return -EINVAL;
	}
}

static int eadisp_iio_write_raw(struct iio_dev *indio, const struct iio_chan_spec *chan, int val,
				int val2, long mask)
{
	struct eadisp_iio *iio = iio_priv(indio);
	struct eadisp_dac_write w = { .value = val };

	if (mask == IIO_CHAN_INFO_RAW && chan->output && val >= 0 && val <= U8_MAX && !val2) {
		eadisp_iio_prepare(iio, &w, EADISP_SWITCH);
		return eadisp_link_call(&iio->ea->link, &w.req);
	}

	if (mask != IIO_CHAN_INFO_SAMP_FREQ || val < 1 || val > EADISP_RATE_MAX_HZ || val2)
		return -EINVAL;

	WRITE_ONCE(iio->hz, val);
	return 0;
}

static const struct iio_info eadisp_iio_info = {
	.read_raw = eadisp_iio_read_raw,
	.write_raw = eadisp_iio_write_raw,
};

static irqreturn_t eadisp_iio_scan(int irq, void *data)
{
	struct iio_poll_func *poll = data;
	struct iio_dev *indio = poll->indio_dev;
	s64 now = iio_get_time_ns(indio);
	unsigned int channel, n = 0;
	struct eadisp_iio_sample scan;
	int ret = 0;

	memset(&scan, 0, sizeof(scan));
	for_each_set_bit(channel, indio->active_scan_mask, EADISP_ANALOG_INPUTS) {
		ret = eadisp_iio_sample(iio_priv(indio), channel);
		if (ret < 0)
			break;
		scan.mv[n++] = ret;
	}

	if (ret >= 0)
		iio_push_to_buffers_with_timestamp(indio, &scan, now);
	iio_trigger_notify_done(indio->trig);

	return IRQ_HANDLED;
}

static enum hrtimer_restart eadisp_iio_tick(struct hrtimer *tick)
{
	struct eadisp_iio *iio = container_of(tick, struct eadisp_iio, tick);

	hrtimer_forward_now(tick, ns_to_ktime(NSEC_PER_SEC / READ_ONCE(iio->hz)));
	iio_trigger_poll(iio->trigger);

	return HRTIMER_RESTART;
}

static int eadisp_iio_set_trigger_state(struct iio_trigger *trigger, bool on)
{
	struct eadisp_iio *iio = iio_trigger_get_drvdata(trigger);

	if (on)
		hrtimer_start(&iio->tick, 0, HRTIMER_MODE_REL_HARD);
	else
		hrtimer_cancel(&iio->tick);

	return 0;
}

static const struct iio_trigger_ops eadisp_iio_trigger_ops = {
	.set_trigger_state = eadisp_iio_set_trigger_state,
	.validate_device = iio_trigger_validate_own_device,
};

static int eadisp_iio_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_iio *iio = container_of(nb, struct eadisp_iio, nb);
	const struct eadisp_command *cmd = data;

	switch (event) {
	case EADISP_EVENT_QUIESCE:
		eadisp_link_submit(&iio->ea->link, &iio->stop);
		break;
	case EADISP_EVENT_TAKEN_OVER:
		WRITE_ONCE(iio->scanning, false);
		iio->users_scan = false;
		break;
	case EADISP_EVENT_RESTARTED:
		WRITE_ONCE(iio->scanning, false);
		iio->users_scan = false;
		if (READ_ONCE(iio->ea->pins->restore) && iio->output > 0)
			iio->again.value = iio->output;
		WRITE_ONCE(iio->output, 0);
		break;
	case EADISP_EVENT_SPOILED:
		if (iio->started)
			mod_delayed_work(iio->ea->link.wq, &iio->linger, EADISP_SCAN_LINGER);
		if (iio->again.value) {
			eadisp_iio_prepare(iio, &iio->again, EADISP_SWITCH_BACK);
			eadisp_link_submit(&iio->ea->link, &iio->again.req);
		}
		break;
	case EADISP_EVENT_USER_ASKS:
		if (cmd->effect == EADISP_EFFECT_ANALOG_SCAN && !cmd->arg[0] &&
		    iio_buffer_enabled(iio->indio))
			return notifier_from_errno(-EBUSY);
		break;
	case EADISP_EVENT_USER_RAN:
		if (cmd->effect == EADISP_EFFECT_ANALOG_WRITE)
			iio->output = cmd->arg[1];
		if (cmd->effect == EADISP_EFFECT_ANALOG_SCAN)
			iio->users_scan = cmd->arg[0];
		if (cmd->effect == EADISP_EFFECT_ANALOG_SCAN || cmd->effect == EADISP_EFFECT_MACRO)
			iio->scanning = false;
		if (cmd->effect == EADISP_EFFECT_MACRO)
			iio->output = -ENODATA;
		break;
	}

	return NOTIFY_DONE;
}

static int eadisp_iio_add_trigger(struct eadisp_iio *iio)
{
	struct device *dev = iio->ea->dev;
	int ret;

	iio->trigger = devm_iio_trigger_alloc(dev, "%s-dev%d", iio->indio->name,
					      iio_device_id(iio->indio));
	if (!iio->trigger)
		return -ENOMEM;

	iio->trigger->ops = &eadisp_iio_trigger_ops;
	iio_trigger_set_drvdata(iio->trigger, iio);

	hrtimer_setup(&iio->tick, eadisp_iio_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	ret = devm_iio_trigger_register(dev, iio->trigger);
	if (!ret)
		iio->indio->trig = iio_trigger_get(iio->trigger);

	return ret;
}

int eadisp_iio_probe(struct eadisp *ea)
{
	const struct eadisp_io *io = ea->model->io;
	struct eadisp_iio *iio;
	struct iio_dev *indio;

	if (!io->has_analog_inputs)
		return 0;

	indio = devm_iio_device_alloc(ea->dev, sizeof(*iio));
	if (!indio)
		return -ENOMEM;

	indio->name = ea->model->name;
	indio->label = dev_name(&ea->node);
	indio->info = &eadisp_iio_info;
	indio->modes = INDIO_DIRECT_MODE;
	indio->channels = eadisp_iio_channels;
	indio->num_channels = ARRAY_SIZE(eadisp_iio_channels) - !io->dac_max_mv;

	iio = iio_priv(indio);
	iio->ea = ea;
	iio->indio = indio;
	iio->hz = EADISP_RATE_DEFAULT_HZ;
	iio->output = -ENODATA;
	iio->stop.flags = EADISP_PATIENT;
	iio->stop.compose = eadisp_iio_compose_stop;
	iio->stop.done = eadisp_iio_stopped;
	mutex_init(&iio->turn);
	eadisp_link_subscribe(&ea->link, &iio->nb, eadisp_iio_event);

	return devm_delayed_work_autocancel(ea->dev, &iio->linger, eadisp_iio_linger) ?:
	       devm_iio_triggered_buffer_setup(ea->dev, indio, NULL, eadisp_iio_scan, NULL) ?:
	       eadisp_iio_add_trigger(iio) ?: devm_iio_device_register(ea->dev, indio);
}
