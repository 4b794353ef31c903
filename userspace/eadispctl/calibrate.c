// SPDX-License-Identifier: GPL-2.0
/* eadispctl calibrate: an analog input, or the touch panel */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "port.h"

/* An input that is further off than this does not have the voltage on it. */
#define TOLERANCE_PERCENT	20
#define ADJUSTMENT_MS		120000

/* Return: the channel as the datasheet counts, from 1. IIO counts from 0. */
static int parse_input(const char *text)
{
	static const char *const names[] = {
		"ain1", "ain2", "1", "2", "in_voltage0", "in_voltage1", "voltage0", "voltage1",
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp(text, names[i]))
			return i % 2 + 1;

	usage_error("calibrate AIN1, AIN2 or touch, not '%s'", text);
}

/* No input is calibrated below 1 V or above 5 V, so a bare number tells its unit. */
static long parse_millivolts(const char *text)
{
	char copy[32], *unit;
	double value;

	snprintf(copy, sizeof(copy), "%s", text);
	unit = strchr(copy, ',');
	if (unit)
		*unit = '.';

	value = strtod(copy, &unit);
	unit += strspn(unit, " ");
	if (strlen(text) >= sizeof(copy) || !(value > 0 && value < 1e6) ||
	    (*unit && strcasecmp(unit, "V") && strcasecmp(unit, "mV")))
		usage_error("'%s' is no voltage; write it as 2.5V or 2500mV", text);

	return (!strcasecmp(unit, "V") || (!*unit && value < 100) ? 1000 * value : value) + 0.5;
}

static void check_applied(const struct module *module, int channel, long mv)
{
	long found;

	if (!*module->nodes[NODE_IIO].path)
		die("%s has no IIO device to check the voltage with; use --force to go on without",
		    module->name);
	if (module_read_analog(module, channel, &found))
		die_errno("cannot read AIN%d of %s", channel, module->name);
	if (labs(found - mv) * 100 > mv * TOLERANCE_PERCENT)
		die("AIN%d of %s reads %ld mV; apply %ld mV to it first, or use --force",
		    channel, module->name, found, mv);
}

static int calibrate_input(const char *name, int channel, long mv, bool force)
{
	uint8_t commands[] = { ESC, 'V', 'A', 1, ESC, 'V', '@', channel, mv, mv >> 8 };
	const struct module *module = module_find(name);
	const struct family *family = family_of(module);

	if (!family->max_mv)
		die("%s (%s) has no analog input", module->name, module->model);
	if (mv < family->min_mv || mv > family->max_mv)
		die("%s is calibrated at %ld to %ld mV, not at %ld mV", module->name,
		    family->min_mv, family->max_mv, mv);

	module_need_link(module);
	if (!force)
		check_applied(module, channel, mv);

	port_run(module, commands, sizeof(commands));
	printf("%s: AIN%d calibrated at %ld mV, written to flash\n", module->name, channel, mv);

	return EXIT_SUCCESS;
}

/*
 * The module sends nothing when the adjustment ends, and it is not stated
 * whether it runs commands meanwhile. So the user says when it is over.
 */
static int calibrate_touch(const char *name)
{
	static const uint8_t command[] = { ESC, 'A', '@' };
	const struct module *module = module_find(name);
	int key;

	if (!family_of(module)->adjusts_touch)
		die("%s (%s) has no touch adjustment; only an eDIPTFT has", module->name,
		    module->model);
	if (!*module->nodes[NODE_TOUCH].path)
		die("%s has no touch panel", module->name);

	port_need(module);
	if (port_write(command, sizeof(command)))
		port_die(module);

	puts("Press the two points that the panel shows: upper left, then lower right.\n"
	     "The module writes the result to flash. Then press Enter here.");
	fflush(stdout);
	do
		key = getchar();
	while (key != '\n' && key != EOF);

	if (port_sync(module, ADJUSTMENT_MS) || port_close())
		port_die(module);

	return EXIT_SUCCESS;
}

static int calibrate(int argc, char **argv)
{
	static const struct option options[] = {
		{ "force", no_argument, NULL, 'f' },
		{ }
	};
	bool force = false;
	const char *what;
	int channel;
	long mv;

	while (next_option(argc, argv, "f", options) != -1)
		force = true;

	if (optind == argc)
		usage_error("name AIN1, AIN2 or touch");
	what = argv[optind++];
	if (!strcasecmp(what, "touch"))
		return calibrate_touch(last_argument(argc, argv));

	channel = parse_input(what);
	if (optind == argc)
		usage_error("give the voltage that is applied to AIN%d, such as 3.0V", channel);
	mv = parse_millivolts(argv[optind++]);

	return calibrate_input(last_argument(argc, argv), channel, mv, force);
}

const struct command calibrate_command = {
	.name = "calibrate",
	.arguments = "[--force] AIN1|AIN2 VOLTAGE [MODULE]\n"
		     "       eadispctl calibrate touch [MODULE]",
	.summary = "Calibrate an analog input or the touch panel",
	.help = "Both WRITE THE FLASH. Apply an exact VOLTAGE to the input first: 1 to 3.1 V on\n"
		"a PLUG, 3 to 5 V on an eDIPTFT. Write it as 3.0V or 3000mV. Only an eDIPTFT\n"
		"with a resistive panel has the touch adjustment.\n"
		"\n"
		"  -f, --force    go on even if the input reads more than 20% off\n",
	.run = calibrate,
};
