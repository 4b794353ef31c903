/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cable from the host to one module, or to several on RS-485. It adds what
 * only a cable has: a speed, junk where the speeds differ, and collisions.
 * Like the modules, it does no I/O. All zeros is a line without modules.
 */
#ifndef EADISP_SIM_LINE_H
#define EADISP_SIM_LINE_H

#include "core/util.h"
#include "sim.h"

#define LINE_MODULES	8

struct line {
	struct sim *module[LINE_MODULES];	/* the "pace" of the first is the line's */
	unsigned int modules;
	unsigned int link;		/* which of their links it ends in */
	unsigned int host_baud;		/* 0 if it always suits the module */
	bool host_heeds_cts;

	int64_t now;
	struct fifo in, out;
	int64_t in_clock, out_clock;	/* when the first byte of each began */
};

void line_write(struct line *line, const void *bytes, size_t len);
size_t line_read(struct line *line, void *bytes, size_t max);
/* Also call this after touching a module directly. */
void line_advance(struct line *line, int64_t now);
int64_t line_deadline(const struct line *line);
/* The host has gone, so a packet that it left unfinished is no violation. */
void line_excuse(struct line *line);
/* The same, and forget what is under way. */
void line_hang_up(struct line *line);
/* The line of link 0 frees the modules too. */
void line_free(struct line *line);

#endif
