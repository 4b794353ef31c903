/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_HARDCOPY_H
#define EADISPCTL_HARDCOPY_H

#include <sys/types.h>

#include "module.h"
#include "png.h"

/**
 * struct hardcopy - a module's screenshot file, which is a PBM or a PPM
 * @fd: for the caller to close
 * @width: in pixels
 * @height: likewise
 * @mono: it is a PBM
 * @start: the offset of the first row
 */
struct hardcopy {
	int fd;
	unsigned int width;
	unsigned int height;
	bool mono;
	off_t start;
};

int hardcopy_open(struct hardcopy *copy, const struct module *module);
uint8_t *hardcopy_read(const struct hardcopy *copy, unsigned int top, unsigned int rows);

#endif
