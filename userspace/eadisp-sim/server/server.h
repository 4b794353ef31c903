/* SPDX-License-Identifier: GPL-2.0 */
/* The program around the library: one thread, asleep in ppoll() whenever it can be. */
#ifndef EADISP_SIM_SERVER_H
#define EADISP_SIM_SERVER_H

#include <poll.h>
#include <stdio.h>

#include "line.h"
#include "relay/message.h"

#define MAX_CLIENTS	32
#define MAX_WORDS	256
#define MAX_CONDITIONS	32

/* Where the host's bytes come from. */
struct port {
	const struct port_ops *ops;
	const char *path;
	int fd;			/* -1 while it cannot be opened */
	int64_t retry;		/* when to try again */
	int edge_fd;		/* pty: wakes us when a host returns */
	bool deserted;		/* pty: the host's end is closed */
	int64_t told;		/* the baud rate of a UART, or the relay's SBUF and CTS */
	struct fifo unsent;
	/* The relay's UART: a transfer is answered when its last byte has crossed the line. */
	struct relay_header crossing;
	struct line line;
};

struct port_ops {
	int interface;		/* the modules' setting of that name */
	/* Sets the port's fd, or returns false with errno set. */
	bool (*open)(struct port *port);
	/* Return false if the port must be reopened. */
	bool (*receive)(struct port *port);
	bool (*send)(struct port *port);
};

/* A word may hold NULs, and one more follows it. */
struct word {
	char *text;
	size_t len;
};

struct condition {
	const struct condition_type *type;
	char *text;		/* a value's name, a file's, or what to look for */
	char relation[3];
	int64_t arg[4], mask, wanted;
	uint16_t *pixels;
};

struct client {
	int fd;			/* -1 if this slot is free */
	int dir;
	struct fifo in, out;
	bool said_all;
	struct sim *sim;
	int64_t timeout;

	struct condition condition[MAX_CONDITIONS];
	int conditions;		/* it is waiting if there are any */
	int64_t give_up, wake;
	int64_t drawn, drawn_at;	/* for "quiet" */
};

struct server {
	struct port port[SIM_LINKS];	/* the first has the modules, even without ops */
	int listener;
	struct client client[MAX_CLIENTS];
	bool stirred;		/* a command has run, so look at all the waits again */
	bool quit;
};

/* loop.c */
void server_run(struct server *server);

/* port.c */
extern const struct port_ops gadget_port, serial_port, pty_port;
void port_close(struct port *port);

/* relay.c */
extern const struct port_ops relay_port, relay_uart_port;

/* control.c: false means that the command failed, and that the client has been told */
__printf(2, 3) bool client_fail(struct client *client, const char *format, ...);
FILE *client_open(struct client *client, const char *path, bool write);
void client_print_terminal(struct client *client);
/* Appends the rows, each without its trailing blanks and with a newline. */
void terminal_text(struct sim *sim, struct fifo *text);
/* Runs the client's requests until one has to wait. */
void client_serve(struct server *server, struct client *client);

/* condition.c */
bool conditions_parse(struct client *client, const struct word *word, int words);
/* If @explain, a failure is reported to the client. */
bool conditions_hold(struct client *client, int64_t now, bool explain);
void conditions_free(struct client *client);

/* words.c */
/* Splits and unescapes in place. Returns the count, or -1 for bad quoting or too many. */
int words_split(char *line, struct word *word);
/* Returns the new length, or -1 for a bad escape. */
int words_unescape(char *text);
bool words_number(const char *text, int64_t *number);
/* Carries out NAME or NAME=VALUE. Returns what is wrong with it, or NULL. */
const char *words_assign(struct sim *sim, const char *text);
/* @kind and @number are "touch" and "3", or "boot" or a normal macro's number, and NULL. */
const char *words_store_macro(struct sim *sim, const char *kind, const char *number,
			      const struct word *commands);

/* picture.c: these return what went wrong, or NULL */
const char *picture_read(FILE *file, int frame, struct sim *sim, uint16_t *pixels);
const char *picture_write(FILE *file, const char *suffix, struct sim *sim, const uint16_t *pixels,
			  int scale);

/* report.c: gives a report's byte lines to a module, which @module makes for a model or NULL */
void report_replay(const char *path, struct sim *(*module)(const char *model));

/* client.c */
int control_socket(const char *path, bool listening);
int client_main(int argc, char **argv);

#endif
