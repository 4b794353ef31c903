/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_MODULE_H
#define EADISPCTL_MODULE_H

#include "eadispctl.h"

#define CLASS_DIR	"/sys/class/eadisp"

enum node_kind {
	NODE_DRM,
	NODE_FRAMEBUFFER,
	NODE_TOUCH,
	NODE_KEYPAD,
	NODE_BUZZER,
	NODE_GPIO,
	NODE_GPIO_EXTENSION,
	NODE_IIO,
	NODE_PWM,
	NODE_BACKLIGHT,
	NODE_LCD,
	NODE_TEXT_TTY,
	NODE_COMMAND_TTY,
	NODE_KINDS
};

/**
 * struct node - one of a module's kernel interfaces
 * @path: what programs open, in /dev or /sys/class; empty if the module lacks it
 * @dir: its folder under /sys/devices
 */
struct node {
	char path[PATH_MAX];
	char dir[PATH_MAX];
};

/**
 * struct module - a bound module, as sysfs describes it
 * @name: "eadisp0"
 * @dir: its folder in the class
 * @model: "plugl128-6"
 * @firmware: its version string; empty if it has none
 * @project: the name of the macro project in its flash; likewise
 * @link: "up" or "down"
 * @owner: of the screen, "framebuffer" or "tty"
 * @bus: "usb", "spi", "i2c" or "serial"
 * @device: the folder of its device on that bus
 * @nodes: indexed by enum node_kind
 */
struct module {
	char name[32];
	char dir[PATH_MAX];
	char model[64];
	char firmware[256];
	char project[256];
	char link[16];
	char owner[16];
	const char *bus;
	char device[PATH_MAX];
	struct node nodes[NODE_KINDS];
};

const char *node_name(enum node_kind kind);
size_t module_find_all(struct module **modules);
struct module *module_find(const char *name);
void module_need_link(const struct module *module);
int module_read_analog(const struct module *module, int channel, long *mv);
void module_read_project(struct module *module);
void module_print(const struct module *module);

#endif
