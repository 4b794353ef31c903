/* SPDX-License-Identifier: GPL-2.0 */
/*
 * libeadisp-sim: one simulated module. It does no I/O and reads no clock:
 * bytes go in, bytes come out, and the caller says what time it is.
 *
 * Switches, settings, state and counters are all named integers; "eadisp-sim
 * --list" describes them. Names ignore letter case, and '_' stands for '-'.
 */
#ifndef EADISP_SIM_H
#define EADISP_SIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SIM_NEVER	INT64_MAX
#define SIM_US		1000LL		/* all times are in nanoseconds */
#define SIM_MS		1000000LL
#define SIM_S		1000000000LL

/* Pixels are RGB565. A monochrome panel has only these two. */
#define SIM_DARK	0x0000
#define SIM_LIT		0xffff

struct sim;

/* A module just after power-on, at time 0. NULL if the model is unknown. */
struct sim *sim_new(const char *model);
/* The same with another panel size, which its coordinates must be able to hold. */
struct sim *sim_new_sized(const char *model, int width, int height);
void sim_free(struct sim *sim);
/* The name of model number @index, or NULL past the last. */
const char *sim_model_name(unsigned int index);

/* The wire: what the host sends, and what the module has answered by now. */
void sim_write(struct sim *sim, const void *bytes, size_t len);
size_t sim_read(struct sim *sim, void *bytes, size_t max);

/* Move the clock forward. Nothing happens by itself before sim_deadline(). */
void sim_advance(struct sim *sim, int64_t now);
int64_t sim_deadline(const struct sim *sim);

/*
 * Add a line of a probe's record: bytes that went to the module or came from it, at
 * @time. The module then answers as recorded, for as long as the host asks as recorded.
 */
void sim_replay_add(struct sim *sim, int64_t time, bool to_module, const void *bytes, size_t len);
/* The record was cut short, so its last commands may lack their replies. */
void sim_replay_cut(struct sim *sim);

/* Put bare commands into the receive buffer, past the protocol and its counters. */
void sim_run(struct sim *sim, const void *commands, size_t len);
/* The same, once that buffer is empty and the host is between two commands. */
void sim_interject(struct sim *sim, const void *commands, size_t len);
/* As sim_run(), but left by an earlier host: not logged, and a half command is excused. */
void sim_inherit(struct sim *sim, const void *commands, size_t len);
/* Take up to @max bytes from the send buffer, past the protocol. */
size_t sim_take_replies(struct sim *sim, void *bytes, size_t max);

enum sim_macro {
	SIM_NORMAL_MACRO,
	SIM_TOUCH_MACRO,
	SIM_MENU_MACRO,
	SIM_PORT_MACRO,
	SIM_BIT_MACRO,
	SIM_MATRIX_MACRO,
	SIM_PROCESS_MACRO,
	SIM_ANALOG_MACRO,
	SIM_BOOT_MACRO,		/* only number 0, at power-on */
	SIM_RESET_MACRO,	/* in its place after RES, if there is one */
	SIM_MACRO_KINDS
};

/* Store a macro in the flash. One without commands is not defined. */
void sim_store_macro(struct sim *sim, enum sim_macro kind, uint8_t number, const void *commands,
		     size_t len);
/* The name of the project in the flash. It is cut after 255 bytes. */
void sim_set_project(struct sim *sim, const char *name);
/* Run the power-on macro as if the module had just started. It is not counted. */
void sim_run_boot_macro(struct sim *sim);
/* End the present pause, and with @macros also all macros that are running. */
void sim_resume(struct sim *sim, bool macros);

/* Returns 0, -ENOENT (no such name), -EPERM (read only), -ERANGE or -ENODEV (does not apply). */
int sim_set(struct sim *sim, const char *name, int64_t value);
/* Returns 0 or -ENOENT. */
int sim_lookup(struct sim *sim, const char *name, int64_t *value);
/* Aborts on an unknown name, so that a typing error cannot pass a test. */
int64_t sim_get(struct sim *sim, const char *name);
/* Zero the counters and empty the logs. */
void sim_clear(struct sim *sim);

/* The values of the setting "interface", numbered as DC2 G reports them. */
enum sim_interface { SIM_ON_SERIAL = 1, SIM_ON_SPI, SIM_ON_I2C, SIM_ON_USB };

#define SIM_LINKS	2

/* Plug in a second cable, link 1. False if the model serves only one interface at a time. */
bool sim_add_link(struct sim *sim, enum sim_interface interface);
/* The link that bytes and transfers take from now on. */
void sim_use_link(struct sim *sim, unsigned int link);

enum sim_kind {
	SIM_QUIRK,	/* a small departure from the datasheet */
	SIM_SWITCH,	/* a plausible behaviour where the datasheet is silent */
	SIM_DEFECT,	/* an optional drawing step misbehaves */
	SIM_LIE,	/* the module answers nonsense */
	SIM_FAULT,	/* a kind of link fault that "fault-rate" may pick */
	SIM_SETTING,
	SIM_STATE,
	SIM_COUNTER,
};

/* The name of value number @index of a kind, or NULL past the last. @help may be NULL. */
const char *sim_value_name(const struct sim *sim, enum sim_kind kind, unsigned int index,
			   const char **help);

/* How often that quirk has acted since sim_clear(). */
int64_t sim_quirk_acts(const struct sim *sim, const char *name);

/*
 * What the eye sees in blink phase 0 or 1, with the terminal and its cursor on
 * top: "width" times "height" pixels, row by row. Valid until the next call
 * into the library. A steady picture is the same in both phases.
 */
const uint16_t *sim_picture(struct sim *sim, int phase);
/* Phase 0 as it was when "snapshot-at" ran out. Until then, as it is. */
const uint16_t *sim_snapshot(struct sim *sim);
/* The graphic layer alone, in the same form. */
const uint16_t *sim_graphics(const struct sim *sim);
/* Replace the graphic layer, to start a test from a given picture. */
void sim_load_graphics(struct sim *sim, const uint16_t *pixels);
/* "columns" character codes of terminal row @row, counted from 0. No NUL follows. */
const uint8_t *sim_terminal_row(const struct sim *sim, int row);

enum sim_touch { SIM_TOUCH_UP, SIM_TOUCH_DOWN, SIM_TOUCH_DRAG };

/* A finger at a pixel of the unrotated panel. */
void sim_touch(struct sim *sim, enum sim_touch action, int x, int y);
/* A power cycle. */
void sim_restart(struct sim *sim);

enum sim_log {
	SIM_LOG_COMMANDS,	/* GD 0,0,127,63   ZL 1,2,"text"   text "for the terminal" */
	SIM_LOG_PINS,		/* IO5 z>0 by YM 16 */
	SIM_LOG_VIOLATIONS,
	SIM_LOGS
};

/* Line @index of a log, oldest first, or NULL past the last. Old lines drop out. */
const char *sim_log_line(struct sim *sim, enum sim_log log, size_t index);
/* Have @fn called with each new line. Violations go to stderr until this is used. */
void sim_on_log(struct sim *sim, void (*fn)(void *ctx, enum sim_log log, const char *line),
		void *ctx);

/* One transfer on a bus that the host clocks. */
struct sim_transfer {
	const uint8_t *tx;	/* NULL: an I2C read, or SPI sending zeros */
	uint8_t *rx;		/* NULL: the host does not listen */
	size_t len;
	uint32_t hz;
	int64_t idle;		/* how long the clock stood still before this transfer */
	int64_t asked;		/* how much of that the host asked its controller for */
	int64_t word_gap;	/* SPI: the pause between its bytes */
	uint8_t mode;		/* SPI: 0 to 3 */
	bool lsb_first;		/* SPI */
	uint8_t address;	/* I2C: 7 bits */
	bool repeated_start;	/* I2C: no STOP came before it */
};

void sim_spi_transfer(struct sim *sim, const struct sim_transfer *xfer);
/* False if the module does not acknowledge the address. */
bool sim_i2c_transfer(struct sim *sim, const struct sim_transfer *xfer);

#endif
