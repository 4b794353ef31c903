/* SPDX-License-Identifier: GPL-2.0 */
/* The pins, which GPIO, PWM and the command tty share. Masks hold bit 0 for pin 1. */
#ifndef EADISP_CORE_PINS_H
#define EADISP_CORE_PINS_H

#include <linux/notifier.h>
#include <linux/types.h>

struct eadisp;

/**
 * struct eadisp_pins - belongs to the worker, unless noted
 * @nb: follows a user's commands
 * @held: pins that a GPIO or PWM consumer has; changed with atomic bit operations
 * @outputs: the module's direction mask, which cannot be read back; anyone may read this
 * @confirmed: the module has taken @outputs from us, so it is no mere assumption
 * @doubtful: inputs that may still be outputs, after a failed call
 * @levels: of the outputs
 * @known: outputs whose level is known
 * @pwm: the PWM pin is pulsing
 * @was_pwm: it was, when the module last restarted
 * @inverted: a user has told the module to invert its inputs
 * @restore: after a restart, drive the outputs again; anyone may change it
 */
struct eadisp_pins {
	struct notifier_block nb;
	unsigned long held;
	u8 outputs;
	bool confirmed;
	u8 doubtful;
	u8 levels;
	u8 known;
	bool pwm;
	bool was_pwm;
	bool inverted;
	bool restore;
};

int eadisp_pins_probe(struct eadisp *ea);

/* From anywhere */
int eadisp_pin_claim(struct eadisp *ea, unsigned int pin);
void eadisp_pin_release(struct eadisp *ea, unsigned int pin);
bool eadisp_pin_is_output(struct eadisp *ea, unsigned int pin);

/* On the worker */
int eadisp_pins_drive(struct eadisp *ea, u8 pins, u8 levels);
int eadisp_pins_float(struct eadisp *ea, u8 pins);
int eadisp_pins_pulse(struct eadisp *ea, unsigned int hz, u8 high, u8 low);
int eadisp_pins_read(struct eadisp *ea, u8 pins);
u8 eadisp_pins_decode(struct eadisp *ea, u8 port);
void eadisp_pins_taken_over(struct eadisp *ea);
void eadisp_pins_restarted(struct eadisp *ea);

#endif
