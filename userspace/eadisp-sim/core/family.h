/* SPDX-License-Identifier: GPL-2.0 */
/* What a family of modules declares: its models, its commands and its named values. */
#ifndef EADISP_SIM_FAMILY_H
#define EADISP_SIM_FAMILY_H

#include "sim.h"
#include "util.h"

#define ESC	0x1b

enum start { START_POWER_ON, START_RESET_LINE, START_WITHOUT_MACRO };

struct command {
	struct sim *sim;
	const struct command_type *type;
	int64_t arg[16];
	unsigned int args;
	struct fifo data;	/* a string without its end mark, or a payload */
};

enum {
	DRAWS = BIT(0),		/* counts as picture traffic */
	ASKS = BIT(1),		/* changes nothing but the send buffer */
	WORD_PAYLOAD = BIT(2),	/* its payload is of 16-bit numbers */
	SELECTS = BIT(3),	/* runs even while the module is deselected */
};

/**
 * struct command_type - one row of a datasheet's command table
 * @name: its one or two letters
 * @args: blank-separated. "x" and "y" are coordinates, "b", "w" and "l" have
 *	8, 16 and 32 bits. A list of allowed values such as "1-2,128" follows
 *	that letter, or stands alone for a byte. Last may come "s", a string,
 *	or "*", a payload.
 * @run: NULL if the command has no effect that is simulated
 * @flags: of the above
 * @store: if not 0, the offset of the int64_t fields that take the arguments
 * @payload: for "*": its whole length, as far as the bytes so far can tell
 */
struct command_type {
	const char *name;
	const char *args;
	void (*run)(struct sim *sim, const struct command *cmd);
	unsigned int flags;
	size_t store;
	size_t (*payload)(const struct command *cmd);
};

/**
 * struct value - a named integer
 * @name: a '#' in it stands for a pin number, which @get and @set are given
 * @kind: state returns to @initial at each restart
 * @help: one line for --list
 * @offset: of its int64_t in the module, or 0 if @get computes it
 * @initial: its value at first
 * @max: the largest value that may be set; 0 means 1
 * @min: the smallest
 * @get: optional
 * @set: optional; called in place of the store
 * @applies: optional; false if this module, on its bus, cannot have it
 */
struct value {
	const char *name;
	enum sim_kind kind;
	const char *help;
	size_t offset;
	int64_t initial, max, min;
	int64_t (*get)(struct sim *sim, int pin);
	void (*set)(struct sim *sim, int pin, int64_t value);
	bool (*applies)(const struct sim *sim);
};

/* Table rows. Each table ends with a row that has no name. */
#define COMMAND(letters, ...)	{ .name = letters, .args = __VA_ARGS__ }
#define VALUE(label, type, ...)	{ .name = label, .kind = SIM_##type, .help = __VA_ARGS__ }
#define FIELD(member)		offsetof(struct sim, member)

/**
 * struct family - what the models of one datasheet share
 * @size: of its own structure, which begins with a struct sim
 * @commands: tables, ended by NULL; the first row that matches counts
 * @values: likewise; the values of the core need not be listed
 * @lacks: optional; the names of rows in shared tables that it does not have
 * @firmware: optional; the newest version in its datasheet, 17 for V1.7
 * @added: optional; what each version has brought, ended by a row of zeros
 * @long_info_from: optional; older firmware has only 14 bytes in ESC I
 * @version_nul: a NUL ends the version in ESC V
 * @coordinate_bytes: 1 or 2
 * @wide_touch: a touch is reported with 16-bit coordinates even so
 * @colour: RGB565 and not monochrome
 * @ascii: commands may also start with '#', and CR and LF end a string too
 * @no_escape: a command starts with its letter
 * @reflective: the picture shows without the backlight
 * @terminal: @draws into the graphic layer, @wraps to the top in place of scrolling;
 *	the size of a character, if not CELL
 * @touch_areas: how many, if not the usual
 * @max_packet: most data bytes in a packet; 0 if it has no small protocol
 * @requests: the letters of the DC2 requests that it knows
 * @receive_buffer: in bytes
 * @drain: bytes a second that leave it; 0 is unlimited
 * @baud: the factory setting
 * @pins: how many, at most SIM_MAX_PINS
 * @open_drain: the mask of those that cannot drive high
 * @spi: the rules of that bus; no such bus if max_hz is 0
 * @i2c: likewise
 * @spi_lsb_first: the factory setting
 * @reset: optional; called at a restart, just before all named state returns to its initial value
 * @started: optional; called after that, for state whose initial value differs
 * @version: writes the version string, and returns the version in BCD
 * @stop_scans: optional; for DC2 C
 * @inputs_changed: optional; the level of a pin has changed from outside
 * @activity: optional; a finger or commands have come, which a screensaver heeds
 * @touch: optional; sees a finger first, and returns true to keep it from the touch areas
 * @overlay: optional; changes the visible picture in a blink phase
 */
struct family {
	size_t size;
	const struct command_type *const *commands;
	const struct value *const *values;
	const char *lacks;
	int firmware;
	const struct addition {
		int firmware;
		const char *commands, *requests;
	} *added;
	int long_info_from;
	bool version_nul;
	unsigned int coordinate_bytes;
	bool wide_touch, colour, ascii, no_escape, reflective;
	struct {
		bool draws, wraps;
		int width, height;
	} terminal;
	unsigned int touch_areas;
	unsigned int max_packet;
	const char *requests;
	unsigned int receive_buffer, drain, baud, pins;
	int64_t open_drain;
	struct bus_rules {
		uint32_t max_hz;
		int64_t read_pause;
		bool pause_each_byte;
		uint32_t gapped_hz;	/* allowed with @gap between the bytes */
		int64_t gap;
	} spi, i2c;
	bool spi_lsb_first;
	void (*reset)(struct sim *sim);
	void (*started)(struct sim *sim);
	int (*version)(struct sim *sim, char *text);
	void (*stop_scans)(struct sim *sim);
	void (*inputs_changed)(struct sim *sim);
	void (*activity)(struct sim *sim, bool touch);
	bool (*touch)(struct sim *sim, enum sim_touch action, int x, int y);
	void (*overlay)(const struct sim *sim, uint16_t *pixels, int phase);
};

struct model {
	const char *name;
	const struct family *family;
	int width, height;
	const char *product;	/* as its version string spells it */
	bool positive;		/* a set pixel is dark, and shows without the backlight */
};

extern const struct family plug_family, ediptft43_family, ediptft32_family, ediptft_family;
extern const struct family edip128_family, edip240_family;
extern const struct family kit_family, ge_family, ge_horizontal_family;

const struct model *model_find(const char *name);

#endif
