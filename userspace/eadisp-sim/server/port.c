// SPDX-License-Identifier: GPL-2.0
/* The ports that are ttys: a USB gadget's, a UART, and a pty of our own. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "server.h"

#define SPEED(baud)	{ baud, B##baud }
#define ODD_BAUD	1000	/* stands for any speed or format that no module has */

static const struct {
	unsigned int baud;
	speed_t code;
} speeds[] = {
	SPEED(1200), SPEED(2400), SPEED(4800), SPEED(9600), SPEED(19200), SPEED(38400),
	SPEED(57600), SPEED(115200), SPEED(230400), SPEED(460800), SPEED(921600),
};

static bool make_raw(int fd, unsigned int baud, int when)
{
	struct termios termios;

	if (tcgetattr(fd, &termios))
		return false;
	cfmakeraw(&termios);
	termios.c_cflag |= CLOCAL | CREAD;
	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++)
		if (speeds[i].baud == baud)
			cfsetspeed(&termios, speeds[i].code);
	return !tcsetattr(fd, when, &termios);
}

static bool tty_open(struct port *port)
{
	port->fd = open(port->path, O_RDWR | O_NOCTTY | O_NONBLOCK);
	port->told = sim_get(port->line.module[0], "baud");
	return port->fd >= 0 && make_raw(port->fd, port->told, TCSANOW);
}

static bool tty_receive(struct port *port)
{
	uint8_t bytes[4096];
	ssize_t len = read(port->fd, bytes, sizeof(bytes));

	if (len > 0)
		line_write(&port->line, bytes, len);
	return len > 0 || (len < 0 && errno == EAGAIN);
}

static bool tty_send(struct port *port)
{
	struct fifo *unsent = &port->unsent;
	uint8_t bytes[4096];
	ssize_t len;

	for (;;) {
		if (!unsent->len)
			fifo_put(unsent, bytes, line_read(&port->line, bytes, sizeof(bytes)));
		if (!unsent->len)
			return true;
		len = write(port->fd, fifo_data(unsent), unsent->len);
		if (len <= 0)
			return !len || errno == EAGAIN;
		fifo_take(unsent, NULL, len);
	}
}

static bool serial_send(struct port *port)
{
	int64_t baud = sim_get(port->line.module[0], "baud");

	if (!tty_send(port))
		return false;
	if (baud == port->told || port->unsent.len || port->line.out.len)
		return true;
	port->told = baud;
	return make_raw(port->fd, baud, TCSADRAIN);
}

/*
 * Once the host has closed its end, a pty is always "ready" with EIO. Holding that
 * end open ourselves would keep a dead host's line discipline alive. So wait for
 * an edge instead, which epoll can do.
 */
static bool pty_open(struct port *port)
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET };
	struct stat old;

	port->fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (port->fd < 0 || grantpt(port->fd) || unlockpt(port->fd))
		return false;
	port->edge_fd = epoll_create1(0);
	if (!lstat(port->path, &old) && S_ISLNK(old.st_mode))
		unlink(port->path);
	return port->edge_fd >= 0 && !epoll_ctl(port->edge_fd, EPOLL_CTL_ADD, port->fd, &event) &&
	       make_raw(port->fd, sim_get(port->line.module[0], "baud"), TCSANOW) &&
	       !symlink(ptsname(port->fd), port->path);
}

/* A pty's master is told the settings of the host's end. */
static void pty_follow_host(struct port *port)
{
	struct termios termios;

	if (tcgetattr(port->fd, &termios))
		return;
	port->line.host_heeds_cts = termios.c_cflag & CRTSCTS;
	port->line.host_baud = ODD_BAUD;
	for (size_t i = 0; i < ARRAY_SIZE(speeds); i++)
		if (speeds[i].code == cfgetospeed(&termios))
			port->line.host_baud = speeds[i].baud;
}

static bool pty_receive(struct port *port)
{
	struct epoll_event event;

	if (port->deserted)
		epoll_wait(port->edge_fd, &event, 1, 0);
	pty_follow_host(port);
	port->deserted = !tty_receive(port);
	if (port->deserted)
		line_excuse(&port->line);
	return true;
}

/* What a module says while no host has the port open is lost. */
static bool pty_send(struct port *port)
{
	if (port->deserted)
		fifo_clear(&port->line.out);
	if (port->deserted || !tty_send(port))
		fifo_clear(&port->unsent);
	return true;
}

void port_close(struct port *port)
{
	if (port->fd >= 0)
		close(port->fd);
	if (port->edge_fd >= 0)
		close(port->edge_fd);
	port->fd = -1;
	port->edge_fd = -1;
	port->deserted = false;
	fifo_free(&port->unsent);
	line_hang_up(&port->line);
}

const struct port_ops gadget_port = { SIM_ON_USB, tty_open, tty_receive, tty_send };
const struct port_ops serial_port = { SIM_ON_SERIAL, tty_open, tty_receive, serial_send };
const struct port_ops pty_port = { SIM_ON_SERIAL, pty_open, pty_receive, pty_send };
