// SPDX-License-Identifier: GPL-2.0
/* The port for SPI and I2C: the character device of the test module eadisp-relay. */
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "relay/message.h"
#include "server.h"

static bool relay_open(struct server *server)
{
	server->port.fd = open(server->port.path, O_RDWR);
	server->port.told = true;
	return server->port.fd >= 0;
}

/* SBUF is low while the send buffer holds something. */
static bool sbuf_level(struct sim *sim)
{
	return !sim_get(sim, "replies") || !sim_get(sim, "cable");
}

static bool relay_write(struct server *server, struct relay_message *message)
{
	message->header.sbuf = sbuf_level(server->line.module[0]);
	server->port.told = message->header.sbuf;
	return write(server->port.fd, message, sizeof(message->header) + message->header.len) > 0;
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

static bool relay_receive(struct server *server)
{
	struct sim *sim = server->line.module[0];
	struct relay_message message;

	if (read(server->port.fd, &message, sizeof(message)) < 0)
		return errno == EAGAIN;
	if (message.header.kind == RELAY_RESET_BEGINS || message.header.kind == RELAY_RESET_ENDS) {
		sim_set(sim, "power", message.header.kind == RELAY_RESET_ENDS);
		return true;
	}
	message.header.acknowledged = transfer(sim, &message);
	return relay_write(server, &message);
}

static bool relay_send(struct server *server)
{
	struct relay_message message;

	if (server->port.told == sbuf_level(server->line.module[0]))
		return true;
	message.header = (struct relay_header){ .kind = RELAY_SBUF };
	return relay_write(server, &message);
}

const struct port_ops relay_port = { SIM_ON_SPI, relay_open, relay_receive, relay_send };
