/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The inside of a module. A byte from the host passes
 *
 *   bus.c or line.c -> protocol.c -> receive buffer -> parser.c -> a command
 *
 * and replies wait in the send buffer until protocol.c is asked for them.
 * Each int64_t that a table of values names is described there.
 */
#ifndef EADISP_SIM_MODULE_H
#define EADISP_SIM_MODULE_H

#include "family.h"
#include "protocol.h"
#include "quirks.h"
#include "screen.h"

#define SIM_MAX_PINS	32
#define MACRO_PROCESSES	4
#define MACRO_LEVELS	7
#define MATRIX_KEYS	65
#define ANALOG_EVENTS	10	/* for each channel */
#define VERSION_SIZE	48

enum timer_id {
	TIMER_BOOT,
	TIMER_RESET,
	TIMER_PACKET,		/* one for each link */
	TIMER_BABBLE = TIMER_PACKET + SIM_LINKS,
	TIMER_ECHO,
	TIMER_CONVERSION,
	TIMER_WAIT,
	TIMER_LOOP,
	TIMER_DRAIN,
	TIMER_BUZZER,
	TIMER_LIGHT,
	TIMER_PROCESS,		/* the automatic macro, then the processes */
	TIMER_FAMILY = TIMER_PROCESS + MACRO_PROCESSES + 1,
	TIMERS = TIMER_FAMILY + 4
};

/* An eDIP128's power-down modes */
enum { ASLEEP_BLANK = 1, ASLEEP_UNLIT, ASLEEP_LIT };

/* Who sent a command. Only the host's are logged and counted. */
enum origin { FROM_HOST, FROM_EARLIER_HOST, FROM_MACRO };

struct parser {
	enum { PARSE_IDLE, PARSE_NAME, PARSE_ARGS } state;
	enum origin origin;
	bool ascii, refused;
	char letter;		/* the first of the name, once it has come */
	const char *spec;	/* the argument being read */
	int64_t number;
	unsigned int digits;	/* or bytes, of that number */
	size_t wanted;		/* of the payload */
	size_t bytes;		/* of the whole command */
	struct command cmd;
};

struct pins {
	int64_t outputs, latch, inputs, pwm;
	int64_t changes, pin_changes[SIM_MAX_PINS];
	char drive[SIM_MAX_PINS];	/* 'z', '0', '1' or 'p' for PWM */
};

struct log {
	char **lines;
	size_t first, count;
};

struct macros {
	struct macro {
		struct fifo commands;
		enum sim_macro kind;
		bool disabled;
	} stored[SIM_MACRO_KINDS][256];
	struct level {
		const struct macro *macro;
		size_t at;
	} level[MACRO_LEVELS + 1];	/* the first is no call by a macro */
	int depth;
	struct parser parser;
	struct fifo triggered;		/* kind and number of each that waits for its turn */
	struct process {
		int type, first, last, next, step;
		int64_t interval;
	} process[MACRO_PROCESSES + 1];
	uint8_t for_edge[8][2], for_key[MATRIX_KEYS + 1], for_voltage[2 * ANALOG_EVENTS];
	int64_t running, runs, runs_of[SIM_MACRO_KINDS];
};

struct analog {
	int64_t scan, input[2];
	struct channel {
		int lower, upper, hysteresis;	/* in millivolts */
		int last;			/* the value of the last change */
		unsigned int holds;		/* a bit for each event that is a comparison */
	} channel[2];
};

struct identity {
	char project[256];
	int64_t firmware, info_rotates;
	int64_t lie_huge_size, lie_zero_size, lie_version;
};

struct sim {
	const struct model *model;
	const struct family *family;
	int64_t now;
	struct timer {
		int64_t due;
		void (*fire)(struct sim *sim);	/* NULL while stopped */
	} timer[TIMERS];

	int64_t power, cable, mute, boot_ms, pace;
	int64_t receive_size, drain, drain_clock, send_blocks, endless_pauses, reset_line;
	int64_t asleep;
	struct fifo receive, send;
	struct fifo inherited;	/* the front of the receive buffer, from an earlier host */
	struct fifo interjected;	/* waits for the host to be between two commands */
	bool interjecting;	/* no host has sent anything since the last of those bytes */
	struct parser parser;
	const char *cause;	/* the running command, for the pin log */
	bool excused;		/* an earlier host began that command */

	struct bus_settings bus, flash;
	struct link links[SIM_LINKS], *link;	/* and the one in use */
	struct protocol protocol;
	struct quirks quirks;
	struct clocked_bus clocked;
	struct faults faults;
	struct replay replay;
	struct screen screen;
	struct terminal terminal;
	struct touch touch;
	struct pins pins;
	struct macros macros;
	struct analog analog;
	struct identity identity;
	int64_t buzzer, beeps;

	int64_t changes, violations, resets, flash_writes;
	int64_t commands, picture_commands, picture_bytes, text_bytes;
	uint32_t ran[64][64];
	struct log log[SIM_LOGS];
	struct fifo scratch, open_text;
	void (*on_log)(void *ctx, enum sim_log log, const char *line);
	void *log_ctx;
};

/* module.c */
extern const struct value module_values[];
void module_reset(struct sim *sim, enum start start);
/* In a pause or a macro, so that commands wait in the receive buffer. */
bool module_busy(const struct sim *sim);
/* Commands wait for @time, which may be SIM_NEVER. */
void module_pause(struct sim *sim, int64_t time);
/* The caller pumps. */
void module_end_pause(struct sim *sim);
/* It hears nothing for @time. */
void module_boot(struct sim *sim, int64_t time);
bool module_listens(const struct sim *sim);
size_t module_backlog(const struct sim *sim);
size_t module_room(struct sim *sim);
void module_pump(struct sim *sim);
void module_send(struct sim *sim, const void *bytes, size_t len);
/* ESC, @letter, the length and the data */
void module_reply(struct sim *sim, char letter, const void *data, size_t len);
/* 0 is off, 1 is on, more is on for so many tenths of a second. */
void module_buzz(struct sim *sim, int tenths);
/* The same for the backlight. */
void module_light(struct sim *sim, int tenths);
void timer_start(struct sim *sim, enum timer_id id, int64_t delay, void (*fire)(struct sim *sim));
void timer_stop(struct sim *sim, enum timer_id id);

/* parser.c */
void parser_feed(struct sim *sim, struct parser *parser, uint8_t byte);
const struct command_type *parser_find(const struct sim *sim, char first, char second);
uint32_t *parser_count(struct sim *sim, const struct command_type *type);
/* Runs @cmd as row @name of @table would, for a family that spells it otherwise. */
void parser_run_as(const struct command_type *table, const char *name, const struct command *cmd);

/* identity.c */
extern const struct command_type identity_commands[];
extern const struct value identity_values[];

/* values.c */
void values_init(struct sim *sim, enum sim_kind kind);

/* log.c */
__printf(2, 3) void violation(struct sim *sim, const char *format, ...);
__printf(3, 4) void log_printf(struct sim *sim, enum sim_log log, const char *format, ...);
/* The text stays valid until the next call. */
const char *log_describe(struct sim *sim, const struct command *cmd);
void log_text(struct sim *sim, uint8_t byte);
void log_clear(struct sim *sim);

/* pins.c: pins count from 0 here, and from 1 in names and logs */
extern const struct value pin_values[];
int64_t pins_levels(const struct sim *sim);
/* Call after each change to outputs, latch or pwm. */
void pins_update(struct sim *sim);
/* One pin gets 0, 1, or 2 to invert; pin -1 means all. Only @latching pins take it. */
void pins_write(struct sim *sim, int pin, int64_t value, int64_t latching);
/* Log and count a change of an output that is not a level. */
void pins_note(struct sim *sim, const char *output, int64_t from, int64_t to);

/* macro.c */
extern const struct command_type macro_commands[];
extern const struct value macro_values[];
/* It runs at the next boundary between commands. False if there is no such macro. */
bool macro_trigger(struct sim *sim, enum sim_macro kind, uint8_t number);
/* Runs a byte of a macro. False if none has anything to do. */
bool macro_step(struct sim *sim);
/* Ends the macros that are running or wait to, and their pause. */
void macro_abort(struct sim *sim);
void macro_reset(struct sim *sim, enum start start);
void macro_free(struct sim *sim);

/* events.c: these return false if the flash has no macro for the event, so that it is reported */
extern const struct command_type event_commands[];
void events_reset(struct sim *sim);
/* @kind is a touch or a menu macro. */
bool event_touch(struct sim *sim, enum sim_macro kind, uint8_t code);
bool event_port(struct sim *sim, uint8_t changed, uint8_t value);
/* Key 0 is the release of any. */
bool event_key(struct sim *sim, int key);

/* analog.c */
extern const struct command_type analog_commands[];
/* In millivolts, as the scan has it; @channel is 1 or 2. */
int analog_read(const struct sim *sim, int channel);
void analog_set_1(struct sim *sim, int pin, int64_t millivolts);
void analog_set_2(struct sim *sim, int pin, int64_t millivolts);
void analog_reset(struct sim *sim);

/* process.c */
extern const struct command_type process_commands[];
extern const struct value process_values[];
void process_stop_automatic(struct sim *sim);
void process_stop_all(struct sim *sim);

#endif
