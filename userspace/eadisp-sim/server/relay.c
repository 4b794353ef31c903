// SPDX-License-Identifier: GPL-2.0
/* The port for SPI, I2C and a UART with CTS: the character device of eadisp-relay. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "core/module.h"
#include "server.h"

enum { SBUF = 1, CTS = 2 };

static bool relay_open(struct port *port)
{
	port->fd = open(port->path, O_RDWR);
	port->told = -1;
	port->crossing.len = 0;
	return port->fd >= 0;
}

/* SBUF is low while the send buffer holds something. Only unframed modules have an RTS. */
static int levels(struct sim *sim)
{
	if (!sim_get(sim, "cable"))
		return SBUF;
	if (!sim->family->max_packet)
		return SBUF | (sim_get(sim, "rts") ? CTS : 0);
	return sim_get(sim, "replies") ? 0 : SBUF;
}

static bool relay_write(struct port *port, struct relay_message *message)
{
	port->told = levels(port->line.module[0]);
	message->header.sbuf = !!(port->told & SBUF);
	message->header.cts = !!(port->told & CTS);
	return write(port->fd, message, sizeof(message->header) + message->header.len) > 0;
}

static bool transfer(struct sim *sim, struct relay_message *message)
{
	const struct relay_header *header = &message->header;
	struct sim_transfer xfer = {
		.tx = header->kind == RELAY_I2C_READ ? NULL : message->data,
		.rx = message->data,
		.len = header->len,
		.hz = header->hz,
		.idle = header->idle_ns,
		.asked = header->asked_ns,
		.word_gap = header->word_gap_ns,
		.mode = header->mode,
		.lsb_first = header->lsb_first,
		.address = header->address,
		.repeated_start = header->repeated_start,
	};

	if (header->kind != RELAY_SPI)
		return sim_i2c_transfer(sim, &xfer);
	sim_spi_transfer(sim, &xfer);
	return true;
}

static bool relay_receive(struct port *port)
{
	struct sim *sim = port->line.module[0];
	struct relay_message message;

	if (read(port->fd, &message, sizeof(message)) < 0)
		return errno == EAGAIN;
	sim_use_link(sim, port->line.link);
	if (message.header.kind == RELAY_RESET_BEGINS || message.header.kind == RELAY_RESET_ENDS) {
		sim_set(sim, "reset-line", message.header.kind == RELAY_RESET_BEGINS);
		return true;
	}
	if (message.header.kind == RELAY_UART_WRITE) {
		port->crossing = message.header;
		port->line.host_baud = port->crossing.hz;
		line_write(&port->line, message.data, port->crossing.len);
		return true;
	}
	message.header.acknowledged = transfer(sim, &message);
	return relay_write(port, &message);
}

static bool relay_send(struct port *port)
{
	struct relay_message message;

	if (port->crossing.len && !port->line.in.len) {
		port->crossing.len = 0;
		message.header = port->crossing;
		if (!relay_write(port, &message))
			return false;
	}
	for (;;) {
		message.header = (struct relay_header){ .kind = RELAY_NEWS };
		message.header.len = line_read(&port->line, message.data, RELAY_MAX_NEWS);
		if (!message.header.len && port->told == levels(port->line.module[0]))
			return true;
		if (!relay_write(port, &message))
			return false;
	}
}

const struct port_ops relay_port = { SIM_ON_SPI, relay_open, relay_receive, relay_send };
const struct port_ops relay_uart_port = { SIM_ON_SERIAL, relay_open, relay_receive, relay_send };
