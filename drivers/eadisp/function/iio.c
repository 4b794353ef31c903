// SPDX-License-Identifier: GPL-2.0
/* The analog inputs and the analog output as an IIO device */

#include <linux/delay.h>
#include <linux/devm-helpers.h>
#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/trigger.h>
#include <linux/iio/trigger_consumer.h>
#include <linux/iio/triggered_buffer.h>

#include <eadisp/compat.h>

#include "../core/eadisp.h"
#include "../protocol/command.h"
#include "function.h"

#define EADISP_ANALOG_INPUTS	2
/* The datasheet gives no time for the first conversion of a scan. */
#define EADISP_SCAN_START_MS	20
#define EADISP_RATE_DEFAULT_HZ	10
#define EADISP_RATE_MAX_HZ	100

/**
 * struct eadisp_iio - the analog channels
 * @ea: the module
 * @indio: the device
 * @nb: for the link's events
 * @trigger: a plain timer, so that a buffer works without further set-up
 * @tick: fires @trigger
 * @due: when, in jiffies, the current second of ticks began
 * @ticks: fired in that second
 * @hz: the rate of @trigger
 * @scanning: for the worker: the module is converting its inputs
 * @output: for the worker: the output's value, or -ENODATA; it cannot be read back
 */
struct eadisp_iio {
	struct eadisp *ea;
	struct iio_dev *indio;
	struct notifier_block nb;
	struct iio_trigger *trigger;
	struct delayed_work tick;
	unsigned long due;
	unsigned int ticks;
	unsigned int hz;
	bool scanning;
	int output;
};

struct eadisp_iio_sample {
	u16 mv[EADISP_ANALOG_INPUTS];
	aligned_u64 timestamp;
};

struct eadisp_iio_call {
	struct eadisp_iio *iio;
	int value;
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

static int eadisp_iio_call(struct eadisp_iio *iio, eadisp_call_fn fn, int value)
{
	struct eadisp_iio_call call = { .iio = iio, .value = value };

	return eadisp_call(iio->ea, fn, &call);
}

/* Return: millivolts, or an error. */
static int eadisp_iio_do_sample(struct eadisp *ea, void *arg)
{
	struct eadisp_answer answer = { .type = EADISP_REPLY_ANALOG };
	struct eadisp_script script = EADISP_SCRIPT(ea);
	struct eadisp_iio_call *call = arg;
	int ret;

	if (!call->iio->scanning) {
		ret = eadisp_do(ea, EADISP_OP_ANALOG_SCAN);
		if (ret)
			return ret;
		call->iio->scanning = true;
		msleep(EADISP_SCAN_START_MS);
	}

	eadisp_script_add(&script, EADISP_OP_ANALOG_READ, call->value + 1);
	ret = eadisp_query(ea, &script, &answer);
	if (ret)
		return ret;

	/* A restart ends the scan, and the 0 that comes then must not pass for a voltage. */
	if (!answer.value) {
		ret = eadisp_link_check(ea);
		if (ret || !call->iio->scanning)
			return ret ?: -EAGAIN;
	}

	return answer.x == call->value + 1 ? answer.value : -EBADMSG;
}

static int eadisp_iio_sample(struct eadisp_iio *iio, int channel)
{
	int ret = eadisp_iio_call(iio, eadisp_iio_do_sample, channel);

	return ret == -EAGAIN ? eadisp_iio_call(iio, eadisp_iio_do_sample, channel) : ret;
}

static int eadisp_iio_do_read_output(struct eadisp *ea, void *arg)
{
	struct eadisp_iio_call *call = arg;

	return eadisp_link_check(ea) ?: call->iio->output;
}

static int eadisp_iio_write_output(struct eadisp_iio *iio, int value)
{
	int ret = eadisp_do(iio->ea, EADISP_OP_ANALOG_WRITE, value);

	iio->output = ret ? -ENODATA : value;
	return ret;
}

static int eadisp_iio_do_write_output(struct eadisp *ea, void *arg)
{
	struct eadisp_iio_call *call = arg;

	/* Or a restart before this write would seem to have undone it */
	return eadisp_link_check(ea) ?: eadisp_iio_write_output(call->iio, call->value);
}

static int eadisp_iio_read_raw(struct iio_dev *indio, const struct iio_chan_spec *chan, int *val,
			       int *val2, long mask)
{
	struct eadisp_iio *iio = iio_priv(indio);

	switch (mask) {
	case IIO_CHAN_INFO_RAW:
		*val = chan->output ? eadisp_iio_call(iio, eadisp_iio_do_read_output, 0) :
				      eadisp_iio_sample(iio, chan->channel);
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

	if (mask == IIO_CHAN_INFO_RAW && chan->output && val >= 0 && val <= U8_MAX && !val2)
		return eadisp_iio_call(iio, eadisp_iio_do_write_output, val);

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

/* Count from the start of each second, so that rounding to jiffies does not add up. */
static void eadisp_iio_tick(struct work_struct *work)
{
	struct eadisp_iio *iio = container_of(work, struct eadisp_iio, tick.work);
	unsigned int hz = READ_ONCE(iio->hz);
	long delay;

	iio_trigger_poll_nested(iio->trigger);

	if (++iio->ticks >= hz) {
		iio->due += HZ;
		iio->ticks = 0;
	}

	delay = iio->due + iio->ticks * HZ / hz - jiffies;
	if (delay < 0) {
		iio->due -= delay;
		delay = 0;
	}
	queue_delayed_work(system_long_wq, &iio->tick, delay);
}

static int eadisp_iio_set_trigger_state(struct iio_trigger *trigger, bool on)
{
	struct eadisp_iio *iio = iio_trigger_get_drvdata(trigger);

	if (on) {
		iio->due = jiffies;
		iio->ticks = 0;
		queue_delayed_work(system_long_wq, &iio->tick, 0);
	} else {
		cancel_delayed_work_sync(&iio->tick);
	}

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
	case EADISP_EVENT_RESTARTED:
		iio->scanning = false;
		if (READ_ONCE(iio->ea->pins.restore) && iio->output > 0)
			eadisp_iio_write_output(iio, iio->output);
		else
			iio->output = 0;
		break;
	case EADISP_EVENT_USER_ASKS:
		if (cmd->effect == EADISP_EFFECT_ANALOG_SCAN && !cmd->arg[0] &&
		    iio_buffer_enabled(iio->indio))
			return notifier_from_errno(-EBUSY);
		break;
	case EADISP_EVENT_USER_RAN:
		if (cmd->effect == EADISP_EFFECT_ANALOG_WRITE)
			iio->output = cmd->arg[1];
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

	ret = devm_delayed_work_autocancel(dev, &iio->tick, eadisp_iio_tick) ?:
	      devm_iio_trigger_register(dev, iio->trigger);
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
	eadisp_subscribe(ea, &iio->nb, eadisp_iio_event);

	return devm_iio_triggered_buffer_setup(ea->dev, indio, NULL, eadisp_iio_scan, NULL) ?:
	       eadisp_iio_add_trigger(iio) ?: devm_iio_device_register(ea->dev, indio);
}
