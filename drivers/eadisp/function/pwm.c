// SPDX-License-Identifier: GPL-2.0
/*
 * The PWM output.
 *
 * Limitations:
 * - The frequency is a whole number of Hz, and the duty cycle a ratio of two
 *   bytes, high to low.
 * - The polarity is normal, and a disabled output is low.
 * - The datasheet does not say whether a change lets the period finish.
 * - Nothing can be read back: the state is what the module has last run.
 */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/rwsem.h>

#include <eadisp/compat.h>

#include "../core/pins.h"
#include "function.h"

/**
 * struct eadisp_pwm - one output
 * @lock: guards @ea, because before 7.0 the core may call a chip that is gone
 * @ea: the module, or NULL once it is
 */
struct eadisp_pwm {
	struct rw_semaphore lock;
	struct eadisp *ea;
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

/* Return: the wave that was set, unless a restart or GPIO has had the pin since. */
static struct eadisp_wave eadisp_pwm_wave(struct eadisp *ea)
{
	struct eadisp_pins *pins = ea->pins;
	u8 pin = ea->model->io->pwm_pin;
	struct eadisp_wave wave;

	eadisp_lock(ea);
	wave = pins->wave;
	if (!pins->pwm && (!(pins->outputs & pins->known & pin) ||
			   (pins->levels & pin ? wave.low : wave.high)))
		wave.hz = 0;
	eadisp_unlock(ea);

	return wave;
}

/* Return: the module, or NULL if it has gone. Either way eadisp_pwm_leave() follows. */
static struct eadisp *eadisp_pwm_enter(struct pwm_chip *chip)
{
	struct eadisp_pwm *pwm = pwmchip_get_drvdata(chip);

	down_read(&pwm->lock);
	return pwm->ea;
}

static int eadisp_pwm_leave(struct pwm_chip *chip, int ret)
{
	up_read(&((struct eadisp_pwm *)pwmchip_get_drvdata(chip))->lock);
	return ret;
}

static int eadisp_pwm_request(struct pwm_chip *chip, struct pwm_device *device)
{
	struct eadisp *ea = eadisp_pwm_enter(chip);

	return eadisp_pwm_leave(chip, ea ? eadisp_pin_claim(ea, eadisp_pwm_pin(ea)) : -ENODEV);
}

static void eadisp_pwm_free(struct pwm_chip *chip, struct pwm_device *device)
{
	struct eadisp *ea = eadisp_pwm_enter(chip);

	if (ea)
		eadisp_pin_release(ea, eadisp_pwm_pin(ea));
	eadisp_pwm_leave(chip, 0);
}

static int eadisp_pwm_apply(struct pwm_chip *chip, struct pwm_device *device,
			    const struct pwm_state *state)
{
	struct eadisp *ea = eadisp_pwm_enter(chip);
	struct eadisp_wave wave = { };
	int ret = ea ? 0 : -ENODEV;

	/* Setting up an output that is still disabled moves no pin. */
	if (ea && state->enabled)
		ret = eadisp_pwm_round(ea->model->io, state, &wave) ?: eadisp_pins_wave(ea, &wave);
	else if (ea && (eadisp_pwm_wave(ea).hz || READ_ONCE(ea->pins->pwm) ||
			READ_ONCE(ea->pins->again.pins) & ea->model->io->pwm_pin))
		ret = eadisp_pins_wave(ea, &wave);

	return eadisp_pwm_leave(chip, ret);
}

static int eadisp_pwm_get_state(struct pwm_chip *chip, struct pwm_device *device,
				struct pwm_state *state)
{
	struct eadisp *ea = eadisp_pwm_enter(chip);
	struct eadisp_wave wave = ea ? eadisp_pwm_wave(ea) : (struct eadisp_wave){ };

	*state = (struct pwm_state){ .polarity = PWM_POLARITY_NORMAL, .enabled = wave.hz };
	if (state->enabled) {
		state->period = DIV_ROUND_UP((u32)NSEC_PER_SEC, wave.hz);
		state->duty_cycle = DIV_ROUND_UP_ULL((u64)NSEC_PER_SEC * wave.high,
						     wave.hz * max(wave.high + wave.low, 1));
	}

	return eadisp_pwm_leave(chip, ea ? 0 : -ENODEV);
}

static const struct pwm_ops eadisp_pwm_ops = {
	.request = eadisp_pwm_request,
	.free = eadisp_pwm_free,
	.apply = eadisp_pwm_apply,
	.get_state = eadisp_pwm_get_state,
	EADISP_PWM_OPS_OWNER
};

static void eadisp_pwm_detach(void *data)
{
	struct eadisp_pwm *pwm = data;

	down_write(&pwm->lock);
	pwm->ea = NULL;
	up_write(&pwm->lock);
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
	init_rwsem(&pwm->lock);

	return devm_add_action_or_reset(ea->dev, eadisp_pwm_detach, pwm) ?:
	       devm_pwmchip_add(ea->dev, chip);
}
