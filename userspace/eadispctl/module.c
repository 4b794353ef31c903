// SPDX-License-Identifier: GPL-2.0
/* Find the modules and their nodes in sysfs */

#include <dirent.h>
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "module.h"

/**
 * struct node_form - where a kind of node is
 * @name: as users see it
 * @pattern: its folder, relative to the module's device
 * @home: the folder in which programs find it under the same name
 * @input: for an input device, a word of its name
 */
struct node_form {
	const char *name;
	const char *pattern;
	const char *home;
	const char *input;
};

static const struct node_form forms[NODE_KINDS] = {
	[NODE_DRM]	   = { "drm", "drm/card*", "/dev/dri", NULL },
	[NODE_FRAMEBUFFER] = { "framebuffer", "graphics/fb*", "/dev", NULL },
	[NODE_TOUCH]	   = { "touch", "input/input*/event*", "/dev/input", "Touchscreen" },
	[NODE_KEYPAD]	   = { "keypad", "input/input*/event*", "/dev/input", "Keypad" },
	[NODE_BUZZER]	   = { "buzzer", "input/input*/event*", "/dev/input", "Buzzer" },
	[NODE_GPIO]	   = { "gpio", "gpiochip*", "/dev", NULL },
	[NODE_GPIO_EXTENSION] = { "gpio_extension", "gpiochip*", "/dev", NULL },
	[NODE_IIO]	   = { "iio", "iio:device*", "/sys/bus/iio/devices", NULL },
	[NODE_PWM]	   = { "pwm", "pwm/pwmchip*", "/sys/class/pwm", NULL },
	[NODE_BACKLIGHT]   = { "backlight", "backlight/*", "/sys/class/backlight", NULL },
	[NODE_LCD]	   = { "lcd", "lcd/*", "/sys/class/lcd", NULL },
	[NODE_TEXT_TTY]	   = { "text_tty", "tty/ttyEA[0-9]*", "/dev", NULL },
	[NODE_COMMAND_TTY] = { "command_tty", "tty/ttyEAC*", "/dev", NULL },
};

const char *node_name(enum node_kind kind)
{
	return forms[kind].name;
}

static int by_number(const void *a, const void *b)
{
	return strverscmp(*(char *const *)a, *(char *const *)b);
}

static void find_node(struct module *module, enum node_kind kind)
{
	const struct node_form *form = &forms[kind];
	struct node *node = &module->nodes[kind];
	char pattern[PATH_MAX], name[128];
	glob_t found;
	size_t i;

	if (glob(make_path(pattern, "%s/device/%s", module->dir, form->pattern), 0, NULL, &found))
		return;

	/* The extension's gpiochip is registered after the module's own. */
	qsort(found.gl_pathv, found.gl_pathc, sizeof(*found.gl_pathv), by_number);
	for (i = kind == NODE_GPIO_EXTENSION; i < found.gl_pathc && !*node->path; i++) {
		read_file(found.gl_pathv[i], "../name", name, sizeof(name));
		if ((!form->input || strstr(name, form->input)) &&
		    realpath(found.gl_pathv[i], node->dir))
			make_path(node->path, "%s/%s", form->home, basename(node->dir));
	}
	globfree(&found);
}

/* A serial module's device is a serdev or one that the line discipline made. */
static const char *find_bus(const struct module *module)
{
	static const char *const buses[] = { "usb", "spi", "i2c" };
	char path[PATH_MAX], subsystem[PATH_MAX];
	size_t i;

	if (realpath(make_path(path, "%s/subsystem", module->device), subsystem))
		for (i = 0; i < ARRAY_SIZE(buses); i++)
			if (!strcmp(basename(subsystem), buses[i]))
				return buses[i];

	return "serial";
}

/* Return: false if the module has just gone. */
static bool read_module(struct module *module, const char *name)
{
	char path[PATH_MAX];
	int kind;

	memset(module, 0, sizeof(*module));
	snprintf(module->name, sizeof(module->name), "%.31s", name);
	make_path(module->dir, CLASS_DIR "/%s", name);
	if (!realpath(make_path(path, "%s/device", module->dir), module->device))
		return false;

	module->bus = find_bus(module);
	for (kind = 0; kind < NODE_KINDS; kind++)
		find_node(module, kind);

	read_file(module->dir, "firmware_version", module->firmware, sizeof(module->firmware));
	read_file(module->dir, "link_state", module->link, sizeof(module->link));
	read_file(module->dir, "screen_owner", module->owner, sizeof(module->owner));

	return !read_file(module->dir, "model", module->model, sizeof(module->model));
}

static int is_module(const struct dirent *entry)
{
	return !strncmp(entry->d_name, "eadisp", strlen("eadisp"));
}

/* Return: how many modules there are. They come in the order of their numbers. */
size_t module_find_all(struct module **modules)
{
	struct dirent **entries = NULL;
	int i, found = scandir(CLASS_DIR, &entries, is_module, versionsort);
	size_t count = 0;

	if (found < 0 && errno != ENOENT)
		die_errno("cannot read " CLASS_DIR);

	*modules = calloc(found > 0 ? found : 1, sizeof(**modules));
	if (!*modules)
		die_errno("cannot list the modules");

	for (i = 0; i < found; i++) {
		count += read_module(*modules + count, entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);

	return count;
}

/* Whether @name is the module's name or number, or leads to anything under its device */
static bool is_named(const struct module *module, const char *name)
{
	char path[PATH_MAX], real[PATH_MAX];
	size_t len = strlen(module->device);
	struct stat status;
	int kind;

	if (!strcasecmp(name, module->name) || !strcmp(name, module->name + strlen("eadisp")))
		return true;

	for (kind = 0; kind < NODE_KINDS; kind++)
		if (*name && !strcasecmp(name, basename(module->nodes[kind].dir)))
			return true;

	if (!stat(name, &status) && S_ISCHR(status.st_mode))
		name = make_path(path, "/sys/dev/char/%u:%u", major(status.st_rdev),
				 minor(status.st_rdev));

	return realpath(name, real) && !strncmp(real, module->device, len) &&
	       (!real[len] || real[len] == '/');
}

/* Return: the module that the user calls @name, or the only one for NULL. Exits otherwise. */
struct module *module_find(const char *name)
{
	static struct module *modules;
	size_t i, count = module_find_all(&modules);
	char names[256] = "";

	if (access(CLASS_DIR, F_OK))
		die("the driver is not loaded; plug a module in, or run 'modprobe eadisp-usb'");
	if (!count)
		die("there is no module; check the cable and dmesg, or attach a serial port");

	for (i = 0; i < count; i++) {
		size_t len = strlen(names);

		if (name ? is_named(&modules[i], name) : count == 1)
			return &modules[i];
		snprintf(names + len, sizeof(names) - len, "%s%s", i ? ", " : "", modules[i].name);
	}

	if (name)
		die("'%s' is neither a module nor one of its nodes; choose from %s", name, names);
	die("there are %zu modules; name one of %s", count, names);
}

/* Not with the rest, as the driver may have to ask the module. */
void module_read_project(struct module *module)
{
	read_file(module->dir, "project_name", module->project, sizeof(module->project));
}

void module_need_link(const struct module *module)
{
	char link[sizeof(module->link)];

	if (read_file(module->dir, "link_state", link, sizeof(link)))
		die("%s has gone; check its cable", module->name);
	if (strcmp(link, "up"))
		die("%s does not answer; check its cable and its supply", module->name);
}

/* @channel counts from 1, as AIN1 does. Return: 0, or -1 with errno set. */
int module_read_analog(const struct module *module, int channel, long *mv)
{
	char name[32], text[16];

	snprintf(name, sizeof(name), "in_voltage%d_raw", channel - 1);
	if (read_file(module->nodes[NODE_IIO].dir, name, text, sizeof(text)))
		return -1;

	*mv = atol(text);
	return 0;
}
