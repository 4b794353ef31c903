/* SPDX-License-Identifier: GPL-2.0 */
/* The pins, which GPIO, PWM and the command tty share. Masks hold bit 0 for line 0. */
#ifndef EADISP_CORE_PINS_H
#define EADISP_CORE_PINS_H

#include "eadisp.h"

#define EADISP_PIN_TOGGLE	2
#define EADISP_EXTENSION_MAX	256

/* High for @high and low for @low shares of the period. No signal at all if @hz is 0. */
struct eadisp_wave {
	unsigned int hz;
	u8 high;
	u8 low;
};

/**
 * struct eadisp_pin_write - a request that moves pins
 * @req: for the link
 * @ea: the module
 * @pins: to be driven, or made inputs
 * @levels: for them
 * @wave: for the PWM pin, or NULL
 * @mask: the request sends the direction mask
 */
struct eadisp_pin_write {
	struct eadisp_request req;
	struct eadisp *ea;
	u16 pins;
	u16 levels;
	const struct eadisp_wave *wave;
	bool mask;
};

/**
 * struct eadisp_pins - guarded by the link's lock, unless noted
 * @nb: follows restarts and a user's commands
 * @count: on this bus and firmware; this and the next four are fixed after probe
 * @extension: outputs on shift registers
 * @key_columns: inputs of the keypad
 * @key_rows: its outputs
 * @reserved: pins that those use
 * @held: pins that a GPIO or PWM consumer has; changed with atomic bit operations
 * @outputs: the module's direction mask, which cannot be read back; anyone may read this
 * @confirmed: the module has taken @outputs from us, so it is no mere assumption
 * @doubtful: inputs that may still be outputs, after a failed call
 * @levels: of the outputs
 * @known: outputs whose level is known
 * @pwm: the PWM pin is pulsing
 * @wave: what it was last set to
 * @inverted: a user has told the module to invert its inputs
 * @restore: after a restart, drive the outputs again; anyone may change it
 * @again: does so, and holds the pins and the wave that still have to come back
 */
struct eadisp_pins {
	struct notifier_block nb;
	unsigned int count;
	unsigned int extension;
	u32 key_columns;
	u32 key_rows;
	u16 reserved;
	unsigned long held;
	u16 outputs;
	bool confirmed;
	u16 doubtful;
	u16 levels;
	u16 known;
	bool pwm;
	struct eadisp_wave wave;
	bool inverted;
	bool restore;
	struct eadisp_pin_write again;
};

int eadisp_pins_probe(struct eadisp *ea);

/* From anywhere */
int eadisp_pin_claim(struct eadisp *ea, unsigned int pin);
void eadisp_pin_release(struct eadisp *ea, unsigned int pin);
bool eadisp_pin_is_output(struct eadisp *ea, unsigned int pin);
u16 eadisp_pins_of(const struct eadisp_io *io, u8 outputs);
u8 eadisp_outputs_of(const struct eadisp_io *io, unsigned long pins);

/* Without the lock. Return: as eadisp_link_call(). */
int eadisp_pins_drive(struct eadisp *ea, u16 pins, u16 levels);
int eadisp_pins_float(struct eadisp *ea, u16 pins);
int eadisp_pins_wave(struct eadisp *ea, const struct eadisp_wave *wave);
int eadisp_pins_read(struct eadisp *ea, u16 pins);

/* With it */
u16 eadisp_pins_decode(struct eadisp *ea, u8 port);

#endif
