// SPDX-License-Identifier: GPL-2.0
/*
 * The PWM output.
 *
 * Limitations:
 * - The frequency is a whole number of Hz, and the duty cycle a ratio of two
 *   bytes, high to low.
 * - The polarity is normal, and a disabled output is low.
 * - The datasheet does not say whether a change lets the period finish.
 * - Nothing can be read back: the state is what the module last acknowledged.
 */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/pwm.h>

#include <eadisp/compat.h>

#include "../core/eadisp.h"
#include "../protocol/command.h"
#include "function.h"

/* No signal at all if @hz is 0 */
struct eadisp_wave {
	unsigned int hz;
	u8 high;
	u8 low;
};

/**
 * struct eadisp_pwm - one output
 * @lock: guards @ea, because before 7.0 the core may call a chip that is gone
 * @ea: the module, or NULL once it is
 * @nb: for the link's events
 * @wave: what was last set; belongs to the worker
 */
struct eadisp_pwm {
	struct mutex lock;	/* see above */
	struct eadisp *ea;
	struct notifier_block nb;
	struct eadisp_wave wave;
};

struct eadisp_pwm_call {
	struct eadisp_pwm *pwm;
	struct pwm_state state;
};

static unsigned int eadisp_pwm_pin(struct eadisp *ea)
{
	return __ffs(ea->model->io->pwm_pin);
}

/* The longest period and then the longest duty cycle that do not exceed the request */
static int eadisp_pwm_round(const struct eadisp_io *io, const struct pwm_state *state,
			    struct eadisp_wave *wave)
{
	u32 period = min_t(u64, state->period, NSEC_PER_SEC / io->pwm_min_hz);
	u32 duty = min_t(u64, state->duty_cycle, period);
	unsigned int total, high;
	u64 share;

	wave->hz = DIV_ROUND_UP((u32)NSEC_PER_SEC, period);
	if (state->polarity != PWM_POLARITY_NORMAL || wave->hz > io->pwm_max_hz)
		return -EINVAL;

	share = min_t(u64, mul_u32_u32(duty, wave->hz), NSEC_PER_SEC);
	wave->high = 0;
	wave->low = 1;
	for (total = 1; total <= 2 * U8_MAX; total++) {
		high = min_t(u64, div_u64(share * total, NSEC_PER_SEC), U8_MAX);
		if (total - high <= U8_MAX &&
		    high * (wave->high + wave->low) > wave->high * total) {
			wave->high = high;
			wave->low = total - high;
		}
	}

	return 0;
}

static int eadisp_pwm_send(struct eadisp *ea, const struct eadisp_wave *wave)
{
	if (wave->hz && wave->high && wave->low)
		return eadisp_pins_pulse(ea, wave->hz, wave->high, wave->low);

	return eadisp_pins_drive(ea, ea->model->io->pwm_pin, wave->hz && wave->high ? U8_MAX : 0);
}

/* Since the wave was set, a restart or GPIO may have had the pin. */
static bool eadisp_pwm_is_running(struct eadisp *ea, const struct eadisp_wave *wave)
{
	struct eadisp_pins *pins = &ea->pins;
	u8 pin = ea->model->io->pwm_pin;

	if (!wave->hz || pins->pwm)
		return wave->hz;

	return (pins->outputs & pins->known & pin) &&
	       (pins->levels & pin ? !wave->low : !wave->high);
}

static int eadisp_pwm_do_apply(struct eadisp *ea, void *arg)
{
	struct eadisp_pwm_call *call = arg;
	struct eadisp_wave wave = { };
	int ret;

	if (call->state.enabled) {
		ret = eadisp_pwm_round(ea->model->io, &call->state, &wave);
		if (ret)
			return ret;
	} else if (!ea->pins.pwm && !eadisp_pwm_is_running(ea, &call->pwm->wave)) {
		/* Setting up an output that is still disabled moves no pin. */
		call->pwm->wave = wave;
		return 0;
	}

	ret = eadisp_pwm_send(ea, &wave);
	if (!ret)
		call->pwm->wave = wave;

	return ret;
}

static int eadisp_pwm_do_get_state(struct eadisp *ea, void *arg)
{
	struct eadisp_pwm_call *call = arg;
	const struct eadisp_wave *wave = &call->pwm->wave;
	struct pwm_state *state = &call->state;

	state->polarity = PWM_POLARITY_NORMAL;
	state->enabled = eadisp_pwm_is_running(ea, wave);
	if (state->enabled) {
		state->period = DIV_ROUND_UP((u32)NSEC_PER_SEC, wave->hz);
		state->duty_cycle = DIV_ROUND_UP_ULL((u64)NSEC_PER_SEC * wave->high,
						     wave->hz * max(wave->high + wave->low, 1));
	}

	return 0;
}

static int eadisp_pwm_do_request(struct eadisp *ea, void *arg)
{
	return eadisp_pin_claim(ea, eadisp_pwm_pin(ea));
}

static int eadisp_pwm_do_free(struct eadisp *ea, void *arg)
{
	eadisp_pin_release(ea, eadisp_pwm_pin(ea));
	return 0;
}

static int eadisp_pwm_call(struct pwm_chip *chip, eadisp_call_fn fn, struct eadisp_pwm_call *call)
{
	struct eadisp_pwm *pwm = pwmchip_get_drvdata(chip);
	int ret;

	call->pwm = pwm;
	mutex_lock(&pwm->lock);
	ret = pwm->ea ? eadisp_call_offline(pwm->ea, fn, call) : -ENODEV;
	mutex_unlock(&pwm->lock);

	return ret;
}

static int eadisp_pwm_request(struct pwm_chip *chip, struct pwm_device *device)
{
	return eadisp_pwm_call(chip, eadisp_pwm_do_request, &(struct eadisp_pwm_call){ });
}

static void eadisp_pwm_free(struct pwm_chip *chip, struct pwm_device *device)
{
	eadisp_pwm_call(chip, eadisp_pwm_do_free, &(struct eadisp_pwm_call){ });
}

static int eadisp_pwm_apply(struct pwm_chip *chip, struct pwm_device *device,
			    const struct pwm_state *state)
{
	struct eadisp_pwm_call call = { .state = *state };

	return eadisp_pwm_call(chip, eadisp_pwm_do_apply, &call);
}

static int eadisp_pwm_get_state(struct pwm_chip *chip, struct pwm_device *device,
				struct pwm_state *state)
{
	struct eadisp_pwm_call call = { };
	int ret = eadisp_pwm_call(chip, eadisp_pwm_do_get_state, &call);

	*state = call.state;
	return ret;
}

static const struct pwm_ops eadisp_pwm_ops = {
	.request = eadisp_pwm_request,
	.free = eadisp_pwm_free,
	.apply = eadisp_pwm_apply,
	.get_state = eadisp_pwm_get_state,
	EADISP_PWM_OPS_OWNER
};

static int eadisp_pwm_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_pwm *pwm = container_of(nb, struct eadisp_pwm, nb);
	const struct eadisp_command *cmd = data;
	struct eadisp *ea = pwm->ea;

	if (event == EADISP_EVENT_USER_RAN && cmd->effect == EADISP_EFFECT_PWM)
		pwm->wave = (struct eadisp_wave){ cmd->arg[1], cmd->arg[2], cmd->arg[3] };

	if (event == EADISP_EVENT_RESTARTED && ea->pins.was_pwm && pwm->wave.hz &&
	    READ_ONCE(ea->pins.restore))
		eadisp_pwm_send(ea, &pwm->wave);

	return NOTIFY_DONE;
}

static void eadisp_pwm_detach(void *data)
{
	struct eadisp_pwm *pwm = data;

	mutex_lock(&pwm->lock);
	pwm->ea = NULL;
	mutex_unlock(&pwm->lock);
}

int eadisp_pwm_probe(struct eadisp *ea)
{
	struct eadisp_pwm *pwm;
	struct pwm_chip *chip;

	if (!ea->model->io->pwm_pin)
		return 0;

	chip = devm_pwmchip_alloc(ea->dev, 1, sizeof(*pwm));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &eadisp_pwm_ops;
	pwm = pwmchip_get_drvdata(chip);
	pwm->ea = ea;
	mutex_init(&pwm->lock);
	eadisp_subscribe(ea, &pwm->nb, eadisp_pwm_event);

	return devm_add_action_or_reset(ea->dev, eadisp_pwm_detach, pwm) ?:
	       devm_pwmchip_add(ea->dev, chip);
}
