// SPDX-License-Identifier: GPL-2.0
/* The command line of "eadispctl attach" */

#include <ctype.h>
#include <linux/input-event-codes.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <eadisp/models.h>

#include "attach.h"

#define NAME(model)	model,
#define LISTED(model)	" " model

static const char *const models[] = {
	EADISP_FRAMED_MODELS(NAME) EADISP_UNFRAMED_MODELS(NAME) EADISP_ANY_EDIPTFT
};

/* An option that only gives a property is known by that property's flag. */
enum { MODEL = 0x40000000, BAUD, ADDRESS, KEY, TOUCH, SKIP_STEPS };

static const struct option options[] = {
	{ "model", required_argument, NULL, MODEL },
	{ "baud", required_argument, NULL, BAUD },
	{ "address", required_argument, NULL, ADDRESS },
	{ "key", required_argument, NULL, KEY },
	{ "rotation", required_argument, NULL, EADISP_ATTACH_ROTATION },
	{ "brightness", required_argument, NULL, EADISP_ATTACH_BRIGHTNESS },
	{ "gpio-outputs", required_argument, NULL, EADISP_ATTACH_GPIO_OUTPUTS },
	{ "gpio-levels", required_argument, NULL, EADISP_ATTACH_GPIO_LEVELS },
	{ "extension-outputs", required_argument, NULL, EADISP_ATTACH_EXTENSION_OUTPUTS },
	{ "keypad", required_argument, NULL, EADISP_ATTACH_KEYPAD },
	{ "invert", no_argument, NULL, EADISP_ATTACH_INVERT },
	{ "restore-outputs", no_argument, NULL, EADISP_ATTACH_RESTORE_OUTPUTS },
	{ "touch-invert-x", no_argument, NULL, EADISP_ATTACH_TOUCH_INVERTED_X },
	{ "touch-invert-y", no_argument, NULL, EADISP_ATTACH_TOUCH_INVERTED_Y },
	{ "touch-swap", no_argument, NULL, EADISP_ATTACH_TOUCH_SWAPPED },
	{ "threshold", required_argument, NULL, EADISP_ATTACH_THRESHOLD },
	{ "dither", no_argument, NULL, EADISP_ATTACH_DITHER },
	{ "exact-only", no_argument, NULL, EADISP_ATTACH_EXACT_ONLY },
	{ "force-model", required_argument, NULL, EADISP_ATTACH_FORCE_MODEL },
	{ "touch", required_argument, NULL, TOUCH },
	{ "packet-size", required_argument, NULL, EADISP_ATTACH_PACKET_SIZE },
	{ "reply-deadline-ms", required_argument, NULL, EADISP_ATTACH_REPLY_DEADLINE },
	{ "reply-delay-us", required_argument, NULL, EADISP_ATTACH_REPLY_DELAY },
	{ "skip-steps", required_argument, NULL, SKIP_STEPS },
	{ }
};

bool is_family(const char *model, const char *prefix)
{
	return !strncmp(model, prefix, strlen(prefix));
}

/* Return: the first model that @text mentions, in any letter case, or NULL. */
const char *model_in(const char *text)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(models); i++)
		if (strcasestr(text, models[i]))
			return models[i];

	return NULL;
}

/* The label on a module says "EA eDIPTFT43-A". */
static const char *parse_model(const char *text)
{
	const char *name = strncasecmp(text, "ea", 2) ? text : text + 2 + strspn(text + 2, " -_");
	const char *model = model_in(name);

	if (!model || strcasecmp(model, name))
		usage_error("there is no model '%s'; choose from%s", text,
			    EADISP_FRAMED_MODELS(LISTED) LISTED(EADISP_ANY_EDIPTFT)
			    EADISP_UNFRAMED_MODELS(LISTED));

	return model;
}

static void set_model(struct eadisp_attach *module, const char *text, bool forced)
{
	const char *model = parse_model(text);

	if (forced || !(module->flags & EADISP_ATTACH_FORCE_MODEL))
		snprintf(module->model, sizeof(module->model), "%s", model);
}

static void set_touch(struct eadisp_attach *module, const char *text)
{
	bool on = !strcasecmp(text, "on");

	if (!on && strcasecmp(text, "off"))
		usage_error("--touch must be on or off, not '%s'", text);

	module->flags &= ~(EADISP_ATTACH_TOUCH_ON | EADISP_ATTACH_TOUCH_OFF);
	module->flags |= on ? EADISP_ATTACH_TOUCH_ON : EADISP_ATTACH_TOUCH_OFF;
}

/* The driver knows the names. The list so far stays, as other addresses may share it. */
static void add_steps(struct eadisp_attach *module, char *text)
{
	char *steps = (char *)(uintptr_t)module->skip_steps, *name, *at;

	for (at = text; *at; at++)
		*at = tolower((unsigned char)*at);

	while ((name = strsep(&text, ", "))) {
		int len;

		if (!*name)
			continue;

		len = asprintf(&steps, "%s%s%s", steps ?: "", steps ? "," : "", name);
		if (len < 0)
			die_errno("cannot read the options");
		if (len >= EADISP_STEPS_SIZE)
			usage_error("--skip-steps names more steps than there are");
	}
	module->skip_steps = (uintptr_t)steps;
}

/* Take the number before the next of @separators off the front of @text. */
static long next_number(const char *what, char **text, const char *separators, long min, long max)
{
	return parse_number(what, strsep(text, separators) ?: "", min, max);
}

static void add_key(struct eadisp_attach *module, char *text)
{
	__u32 row = next_number("the row in --key ROW:COLUMN:CODE", &text, ":", 0, 7);
	__u32 column = next_number("the column in --key ROW:COLUMN:CODE", &text, ":", 0, 7);
	__u32 code = next_number("the code in --key ROW:COLUMN:CODE", &text, "", 1, KEY_MAX);

	if (module->keys == EADISP_MAX_KEYS)
		usage_error("a module has %d keys at most", EADISP_MAX_KEYS);

	module->keymap[module->keys++] = row << 24 | column << 16 | code;
}

static void set_option(struct eadisp_attach *module, int option, char *text)
{
	/* A PORT.conf may have CRLF line ends. */
	if (text)
		text[strcspn(text, "\r\n")] = '\0';

	switch (option) {
	case MODEL:
		set_model(module, text, false);
		return;
	case TOUCH:
		set_touch(module, text);
		return;
	case SKIP_STEPS:
		add_steps(module, text);
		return;
	case KEY:
		add_key(module, text);
		return;
	case EADISP_ATTACH_FORCE_MODEL:
		set_model(module, text, true);
		break;
	case EADISP_ATTACH_PACKET_SIZE:
		module->packet_size = parse_number("--packet-size", text, 32, 255);
		break;
	case EADISP_ATTACH_REPLY_DEADLINE:
		module->reply_deadline_ms = parse_number("--reply-deadline-ms", text, 1, 5000);
		break;
	case EADISP_ATTACH_REPLY_DELAY:
		module->reply_delay_us = parse_number("--reply-delay-us", text, 0, 655350);
		break;
	case EADISP_ATTACH_THRESHOLD:
		module->threshold = parse_number("--threshold", text, 1, 255);
		break;
	case EADISP_ATTACH_ROTATION:
		module->rotation = parse_number("--rotation", text, 0, 270);
		if (module->rotation % 90)
			usage_error("--rotation must be 0, 90, 180 or 270");
		break;
	case EADISP_ATTACH_BRIGHTNESS:
		module->brightness = parse_number("--brightness", text, 0, 255);
		break;
	case EADISP_ATTACH_GPIO_OUTPUTS:
		module->gpio_outputs = parse_number("--gpio-outputs", text, 0, 0xff);
		break;
	case EADISP_ATTACH_GPIO_LEVELS:
		module->gpio_levels = parse_number("--gpio-levels", text, 0, 0xff);
		break;
	case EADISP_ATTACH_EXTENSION_OUTPUTS:
		module->extension_outputs = parse_number("--extension-outputs", text, 8, 256);
		if (module->extension_outputs % 8)
			usage_error("--extension-outputs must be a multiple of 8");
		break;
	case EADISP_ATTACH_KEYPAD:
		module->keypad_rows = next_number("ROWS in --keypad ROWSxCOLUMNS", &text, "xX", 0,
						  8);
		module->keypad_columns = next_number("COLUMNS in --keypad ROWSxCOLUMNS", &text, "",
						     1, 8);
		break;
	}

	module->flags |= option;
}

/* NAME or NAME=VALUE after an address */
static void set_own_option(struct eadisp_attach *module, char *text)
{
	const char *name = strsep(&text, "=");
	const struct option *option = options;

	while (option->name && strcasecmp(option->name, name))
		option++;

	if (!option->name || option->val == BAUD || option->val == ADDRESS)
		usage_error("'%s' is no option for a single address", name);
	if (!text != !option->has_arg)
		usage_error("'%s' %s value", name, text ? "takes no" : "needs a");

	set_option(module, option->val, text);
}

static void add_address(struct port *port, const struct eadisp_attach *common, const char *text)
{
	__u32 address = parse_number("--address", text, 0, 255);
	size_t i;

	if (port->count == MAX_ADDRESSES)
		usage_error("a line has %d modules at most", MAX_ADDRESSES);
	for (i = 0; i < port->count; i++)
		if (port->modules[i].address == address)
			usage_error("address %u is given twice", address);

	port->modules[i] = *common;
	port->modules[i].address = address;
	port->modules[i].flags |= EADISP_ATTACH_ADDRESS;
	port->count++;
}

static void add_addresses(struct port *port, const struct eadisp_attach *common, char *text)
{
	char *item;

	add_address(port, common, strsep(&text, ","));
	while ((item = strsep(&text, ","))) {
		item += strspn(item, " ");
		if (isalpha((unsigned char)*item))
			set_own_option(&port->modules[port->count - 1], item);
		else
			add_address(port, common, item);
	}
}

static void check_module(const struct port *port, const struct eadisp_attach *module)
{
	if (module->flags & EADISP_ATTACH_ADDRESS && is_family(module->model, "ge"))
		usage_error("a %s has no address", module->model);
	if (port->count > 1 && module->address == EAGER_ADDRESS && !is_family(module->model, "kit"))
		usage_error("address %d cannot share a line: %s, %s; give it another address",
			    EAGER_ADDRESS, "that module is selected whenever it starts",
			    "and would then run its neighbours' commands");
}

void attach_parse(struct port *port, int argc, char **argv)
{
	char **addresses = calloc(argc, sizeof(*addresses));
	struct eadisp_attach common = { };
	size_t i, lists = 0;
	int option;

	if (!addresses)
		die_errno("cannot read the options");

	while ((option = next_option(argc, argv, "", options)) >= 0) {
		if (option == ADDRESS) {
			addresses[lists++] = optarg;
		} else if (option == BAUD) {
			port->baud = parse_number("--baud", optarg, 300, 230400);
			if (!is_speed(port->baud))
				usage_error("no module runs at %u baud", port->baud);
		} else {
			set_option(&common, option, optarg);
		}
	}

	port->path = last_argument(argc, argv);
	if (!port->path)
		usage_error("name a serial port, such as /dev/ttyUSB0");

	for (i = 0; i < lists; i++)
		add_addresses(port, &common, addresses[i]);
	free(addresses);
	if (!port->count)
		port->modules[port->count++] = common;

	for (i = 0; i < port->count; i++)
		check_module(port, &port->modules[i]);
}
