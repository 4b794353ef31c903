/* SPDX-License-Identifier: GPL-2.0 */
/* A client of the simulator's control socket. Every error ends the program. */
#ifndef CONTROL_H
#define CONTROL_H

#include <stdio.h>

struct control {
	FILE *socket;
	char answer[256];	/* the last line of data in the last answer */
};

void control_open(struct control *control, const char *path);

/* Sends one request and waits for its "ok". */
void control_ask(struct control *control, const char *format, ...);

#endif
