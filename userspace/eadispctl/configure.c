// SPDX-License-Identifier: GPL-2.0
/* eadispctl configure: the settings of a PLUG's other buses */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "port.h"

#define UNSET		(-1)
#define DELAY_STEP_US	10

struct settings {
	long baud;
	long address;
	long delay_us;
	long spi_mode;
	long lsb_first;
	long i2c_address;
	bool save;
};

static long parse_baud(const char *text)
{
	static const long rates[] = { 2400, 4800, 9600, 19200, 38400, 57600, 115200 };
	long baud = parse_number("the baud rate", text, rates[0], rates[ARRAY_SIZE(rates) - 1]);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rates); i++)
		if (rates[i] == baud)
			return baud;

	usage_error("the baud rate must be 2400, 4800, 9600, 19200, 38400, 57600 or 115200");
}

static long parse_delay(const char *text)
{
	long us = parse_number("the delay in microseconds", text, 0, UINT16_MAX * DELAY_STEP_US);

	/* A shorter delay than asked for would not do its job. */
	return (us + DELAY_STEP_US - 1) / DELAY_STEP_US * DELAY_STEP_US;
}

static bool parse_order(const char *text)
{
	if (strcasecmp(text, "msb") && strcasecmp(text, "lsb"))
		usage_error("the bit order must be msb or lsb, not '%s'", text);

	return !strcasecmp(text, "lsb");
}

/* Linux writes an address in 7 bits, and the datasheet in 8. From 0x80 on there is no doubt. */
static long parse_i2c_address(const char *text)
{
	long address = parse_number("the I2C address", text, 0, UINT8_MAX);

	if (address >= 0x80 && !(address & 1))
		address >>= 1;
	if (address < 0x08 || address > 0x77)
		usage_error("the I2C address must be from 0x08 to 0x77, not '%s'", text);

	return address;
}

static void parse_options(int argc, char **argv, struct settings *set)
{
	static const struct option options[] = {
		{ "baud", required_argument, NULL, 'b' },
		{ "address", required_argument, NULL, 'a' },
		{ "delay", required_argument, NULL, 'd' },
		{ "spi-mode", required_argument, NULL, 'm' },
		{ "spi-order", required_argument, NULL, 'o' },
		{ "i2c-address", required_argument, NULL, 'i' },
		{ "save", no_argument, NULL, 's' },
		{ }
	};

	for (;;) {
		switch (next_option(argc, argv, "b:a:d:m:o:i:s", options)) {
		case 'b':
			set->baud = parse_baud(optarg);
			break;
		case 'a':
			set->address = parse_number("the RS-485 address", optarg, 0, UINT8_MAX);
			break;
		case 'd':
			set->delay_us = parse_delay(optarg);
			break;
		case 'm':
			set->spi_mode = parse_number("the SPI mode", optarg, 0, 3);
			break;
		case 'o':
			set->lsb_first = parse_order(optarg);
			break;
		case 'i':
			set->i2c_address = parse_i2c_address(optarg);
			break;
		case 's':
			set->save = true;
			break;
		default:
			return;
		}
	}
}

static void check_options(const struct settings *set)
{
	/* One command sets both, and neither can be read back. */
	if (set->baud == UNSET ? set->address != UNSET : set->address == UNSET)
		usage_error("give --baud and --address together (factory: 115200 and 7)");
	if (set->lsb_first != UNSET && set->spi_mode == UNSET)
		usage_error("give --spi-mode too: one command sets both (factory: mode 3)");

	if (set->baud != UNSET || set->spi_mode != UNSET || set->i2c_address != UNSET)
		return;
	if (set->delay_us == UNSET)
		usage_error("name a setting");
	if (set->save)
		usage_error("the module cannot save the delay; leave out --save");
}

/* The driver would refuse too, but could say so only in the kernel's log. */
static void check_bus(const struct module *module, const char *bus, bool changed)
{
	if (changed && !strcmp(module->bus, bus))
		die("%s is on %s, and this would cut it off; connect it by USB to do so",
		    module->name, bus);
}

static void report(const struct module *module, const struct settings *set)
{
	const char *lasts = set->save ? "written to flash" : "until the module restarts";

	if (set->baud != UNSET)
		printf("%s: %ld baud, RS-485 address %ld, %s\n", module->name, set->baud,
		       set->address, lasts);
	if (set->spi_mode != UNSET)
		printf("%s: SPI mode %ld, %s first, %s\n", module->name, set->spi_mode,
		       set->lsb_first == 1 ? "LSB" : "MSB", lasts);
	if (set->i2c_address != UNSET)
		printf("%s: I2C address 0x%02lx, %s\n", module->name, set->i2c_address, lasts);
}

static void send_commands(const struct module *module, const struct settings *set)
{
	uint8_t serial[] = { ESC, '+', 'R', set->baud, set->baud >> 8, set->baud >> 16, 0,
			     set->address, set->save };
	uint8_t spi[] = { ESC, '+', 'S', set->spi_mode, set->lsb_first == 1, set->save };
	uint8_t i2c[] = { ESC, '+', 'I', set->i2c_address * 2, set->save };
	uint8_t commands[sizeof(serial) + sizeof(spi) + sizeof(i2c)], *end = commands;

	if (set->baud != UNSET)
		end = mempcpy(end, serial, sizeof(serial));
	if (set->spi_mode != UNSET)
		end = mempcpy(end, spi, sizeof(spi));
	if (set->i2c_address != UNSET)
		end = mempcpy(end, i2c, sizeof(i2c));

	if (end != commands)
		port_run(module, commands, end - commands);
	report(module, set);
}

static void send_delay(const struct module *module, long us)
{
	uint8_t request[] = { 'T', us / DELAY_STEP_US, us / DELAY_STEP_US >> 8 };

	port_need(module);
	if (port_request(request, sizeof(request)) || port_close())
		port_die(module);

	/* The ACK is the driver's own. */
	module_need_link(module);
	printf("%s: RS-485 delay %ld us, until the module restarts\n", module->name, us);
}

static int configure(int argc, char **argv)
{
	struct settings set = { UNSET, UNSET, UNSET, UNSET, UNSET, UNSET, false };
	const struct module *module;

	parse_options(argc, argv, &set);
	check_options(&set);

	module = module_find(last_argument(argc, argv));
	if (!family_of(module)->configurable)
		die("%s (%s) is set up by its pins or solder bridges; see its datasheet",
		    module->name, module->model);
	check_bus(module, "serial", set.baud != UNSET || set.delay_us != UNSET);
	check_bus(module, "spi", set.spi_mode != UNSET);
	check_bus(module, "i2c", set.i2c_address != UNSET);

	send_commands(module, &set);
	if (set.delay_us != UNSET)
		send_delay(module, set.delay_us);

	return EXIT_SUCCESS;
}

const struct command configure_command = {
	.name = "configure",
	.arguments = "OPTION... [MODULE]",
	.summary = "Set up a PLUG's serial, SPI or I2C interface",
	.help = "  -b, --baud N           2400 to 115200; needs --address\n"
		"  -a, --address N        on RS-485, 0 to 255; needs --baud\n"
		"  -d, --delay N          microseconds before it answers on RS-485; never saved\n"
		"  -m, --spi-mode N       0 to 3\n"
		"  -o, --spi-order ORDER  msb (default) or lsb; needs --spi-mode\n"
		"  -i, --i2c-address N    0x08 to 0x77, or in 8 bits from 0x80 on\n"
		"  -s, --save             WRITE THE FLASH, so that they outlast a restart\n"
		"\n"
		"The bus that the driver is using cannot be changed.\n",
	.run = configure,
};
