/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_ATTACH_H
#define EADISPCTL_ATTACH_H

#include <uapi/linux/eadisp.h>

#include "eadispctl.h"

/* As many as a standard RS-485 driver can feed */
#define MAX_ADDRESSES	32
/* A module with this address is selected whenever it starts. */
#define EAGER_ADDRESS	7

/**
 * struct port - a serial port, and what is to be attached to it
 * @path: as the user gave it
 * @fd: open, and not blocking
 * @baud: 0 until it is known
 * @modules: the requests; a model is empty until it is known
 * @count: of @modules, at least 1
 */
struct port {
	const char *path;
	int fd;
	unsigned int baud;
	struct eadisp_attach modules[MAX_ADDRESSES];
	size_t count;
};

/* attach-options.c */
void attach_parse(struct port *port, int argc, char **argv);
const char *model_in(const char *text);
bool is_family(const char *model, const char *prefix);

/* attach-search.c */
bool is_speed(unsigned int baud);
bool attach_search(struct port *port);

#endif
