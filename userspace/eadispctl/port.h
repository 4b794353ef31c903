/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_PORT_H
#define EADISPCTL_PORT_H

#include <stdint.h>

#include "module.h"

#define ESC		0x1b

/* Longer than the driver takes to give a module up */
#define PATIENCE_MS	10000

/**
 * struct family - what the tool must know of a group of models
 * @prefix: how their names start
 * @echo: the command that sends a counted string back, if any
 * @configurable: the bus settings are made by command
 * @adjusts_touch: it has ESC A @
 * @min_mv: the lowest voltage at which an input can be calibrated
 * @max_mv: the highest; 0 without analog inputs
 */
struct family {
	const char *prefix;
	const char *echo;
	bool configurable;
	bool adjusts_touch;
	long min_mv;
	long max_mv;
};

const struct family *family_of(const struct module *module);

/* One tty at a time. Each returns 0, or -1 with errno set. */
int port_open(const struct module *module, enum node_kind tty);
int port_write(const void *bytes, size_t len);
int port_request(const uint8_t *request, size_t len);
int port_sync(const struct module *module, long timeout_ms);
int port_close(void);

/* These exit on a failure. */
void port_need(const struct module *module);
__noreturn void port_die(const struct module *module);
void port_run(const struct module *module, const void *commands, size_t len);

#endif
