// SPDX-License-Identifier: GPL-2.0
/*
 * Talk to a module through its ttys. A write takes the screen, so however the
 * program ends, the screen goes back to the framebuffer if that had it.
 */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "port.h"

#define ACK		0x06
#define DC2		0x12
#define MARKER_MAX	24

static const struct family families[] = {
	{ "plug", "\033SB", .configurable = true, .min_mv = 1000, .max_mv = 3100 },
	{ "ediptft", "\033SB", .adjusts_touch = true, .min_mv = 3000, .max_mv = 5000 },
	{ "edip", .echo = "\033SB" },
	{ "kit", .echo = "\033S" },
	{ .prefix = "" },
};

static atomic_int port = -1, owner = -1;

const struct family *family_of(const struct module *module)
{
	const struct family *family = families;

	while (strncmp(module->model, family->prefix, strlen(family->prefix)))
		family++;

	return family;
}

/* Also runs in a signal handler. close() waits until the driver has sent everything. */
int port_close(void)
{
	static const char framebuffer[] = "framebuffer";
	int ret = 0;

	if (port >= 0)
		close(port);
	port = -1;

	if (owner >= 0) {
		ret = write(owner, framebuffer, sizeof(framebuffer) - 1) < 0 ? -1 : 0;
		close(owner);
	}
	owner = -1;

	return ret;
}

static void close_and_die(int number)
{
	port_close();
	signal(number, SIG_DFL);
	raise(number);
}

int port_open(const struct module *module, enum node_kind tty)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
	char path[PATH_MAX];
	size_t i;

	port = open(module->nodes[tty].path, O_RDWR | O_NOCTTY);
	if (port < 0)
		return -1;

	for (i = 0; i < ARRAY_SIZE(signals); i++)
		if (signal(signals[i], close_and_die) == SIG_IGN)
			signal(signals[i], SIG_IGN);

	/* Without the right to this file, the framebuffer's next change does the same. */
	if (!strcmp(module->owner, "framebuffer"))
		owner = open(make_path(path, "%s/screen_owner", module->dir), O_WRONLY);

	return 0;
}

int port_write(const void *bytes, size_t len)
{
	while (len) {
		ssize_t done = write(port, bytes, len);

		if (done < 0)
			return -1;
		bytes += done;
		len -= done;
	}

	return 0;
}

static int read_byte(long deadline)
{
	struct pollfd ready = { .fd = port, .events = POLLIN };
	long left = deadline - now_ms();
	uint8_t byte;

	errno = ETIMEDOUT;
	if (left <= 0 || poll(&ready, 1, left) <= 0)
		return -1;

	errno = ENODEV;
	return read(port, &byte, 1) == 1 ? byte : -1;
}

/* Send a DC2 request. The tty then expects packets until it is closed. */
int port_request(const uint8_t *request, size_t len)
{
	uint8_t header[] = { DC2, len }, sum = DC2 + len;
	int answer;
	size_t i;

	for (i = 0; i < len; i++)
		sum += request[i];
	if (port_write(header, sizeof(header)) || port_write(request, len) || port_write(&sum, 1))
		return -1;

	answer = read_byte(now_ms() + PATIENCE_MS);
	if (answer >= 0)
		errno = EIO;

	return answer == ACK ? 0 : -1;
}

/* Wait until the module has run all that was written. Other replies are passed over. */
int port_sync(const struct module *module, long timeout_ms)
{
	char marker[MARKER_MAX], command[2 * MARKER_MAX];
	long deadline = now_ms() + timeout_ms;
	int len, byte, matched = 0;

	len = snprintf(marker, sizeof(marker), "<%x>", (unsigned int)(getpid() + deadline));
	if (port_write(command, snprintf(command, sizeof(command), "%s%c%s",
					 family_of(module)->echo, len, marker)))
		return -1;

	while (matched < len) {
		byte = read_byte(deadline);
		if (byte < 0)
			return -1;
		matched = byte == marker[matched] ? matched + 1 : byte == marker[0];
	}

	return 0;
}

void port_need(const struct module *module)
{
	const char *path = module->nodes[NODE_COMMAND_TTY].path;

	if (!*path)
		die("%s has no command tty; build the driver with CONFIG_EADISP_COMMAND_TTY",
		    module->name);
	module_need_link(module);

	if (!port_open(module, NODE_COMMAND_TTY))
		return;
	if (errno == EBUSY)
		die("another program has %s open; 'fuser -v %s' names it", path, path);
	die_errno("cannot open %s", path);
}

void port_die(const struct module *module)
{
	const char *cause = strerror(errno);

	port_close();
	die("%s did not confirm the command (%s), which may yet have run; check its cable",
	    module->name, cause);
}

void port_run(const struct module *module, const void *commands, size_t len)
{
	port_need(module);
	if (port_write(commands, len) || port_sync(module, PATIENCE_MS) || port_close())
		port_die(module);
}
