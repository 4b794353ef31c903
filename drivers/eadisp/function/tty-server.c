// SPDX-License-Identifier: GPL-2.0
/*
 * The small protocol on the command tty, for programs written for the bare
 * module. The driver plays the module's side: the settings of the real link are
 * its own, and a program's packets need not hold whole commands.
 */

#include <linux/jiffies.h>
#include <linux/tty_flip.h>

#include "tty-server.h"

static void eadisp_server_put(struct eadisp_server *server, const u8 *bytes, size_t len)
{
	tty_insert_flip_string(server->port, bytes, len);
	tty_flip_buffer_push(server->port);
}

static void eadisp_server_signal(struct eadisp_server *server, u8 byte)
{
	eadisp_server_put(server, &byte, 1);
}

static void eadisp_server_repeat(struct eadisp_server *server)
{
	eadisp_server_signal(server, EADISP_ACK);
	eadisp_server_put(server, server->last, server->last_len);
}

static void eadisp_server_answer(struct eadisp_server *server, u8 start, const u8 *payload,
				 size_t len)
{
	server->last_len = eadisp_frame_build(server->last, start, payload, len);
	eadisp_server_repeat(server);
}

void eadisp_server_start(struct eadisp_server *server)
{
	server->reply_size = server->runner->splitter.dialect->reply_size;
	server->timeout = EADISP_DEFAULT_TIMEOUT;
	server->last_len = eadisp_frame_build(server->last, EADISP_DC1, server->packet, 0);
}

/* Return: the payload's length that @request must have, or 0 if there is no such request. */
static size_t eadisp_server_request_len(u8 request)
{
	switch (request) {
	case EADISP_REQ_FETCH:
	case EADISP_REQ_REPEAT:
	case EADISP_REQ_BUFFERS:
	case EADISP_REQ_SETTINGS:
		return 1;
	case EADISP_REQ_RESET:
	case EADISP_REQ_BREAK:
	case EADISP_REQ_EXCLUSIVE:
		return 2;
	case EADISP_REQ_ADDRESS:
	case EADISP_REQ_SET:
	case EADISP_REQ_DELAY:
		return 3;
	default:
		return 0;
	}
}

/* What a request needs of the real module first */
static void eadisp_server_ask(struct eadisp_output *out, const u8 *request, size_t len)
{
	u8 what = request[0] == EADISP_REQ_BREAK ? request[1] : U8_MAX;
	u8 stop[] = { EADISP_REQ_BREAK, what & (EADISP_BREAK_WAIT | EADISP_BREAK_MACRO) };
	bool can_break = out->ea->dialect->has_controls;

	switch (request[0]) {
	case EADISP_REQ_FETCH:
	case EADISP_REQ_BUFFERS:
		eadisp_output_alone(out, EADISP_DRAIN, request, 0);
		break;
	case EADISP_REQ_BREAK:
	case EADISP_REQ_RESET:
		eadisp_output_alone(out, EADISP_CONTROL |
					 (what & EADISP_BREAK_REPLIES ? EADISP_DRAIN : 0),
				    stop, can_break && stop[1] ? sizeof(stop) : 0);
		break;
	case EADISP_REQ_DELAY:
		if (out->ea->bus->type == EADISP_BUS_SERIAL)
			eadisp_output_warn(out,
					   "request T refused: it would change the bus in use\n");
		else if (can_break)
			eadisp_output_alone(out, EADISP_CONTROL, request, len);
		break;
	}
}

static void eadisp_server_break(struct eadisp_server *server, u8 what)
{
	if (what & EADISP_BREAK_COMMANDS)
		eadisp_runner_cut(server->runner);
	if (what & EADISP_BREAK_REPLIES)
		kfifo_reset(server->replies);
}

static void eadisp_server_request(struct eadisp_server *server, const u8 *request, size_t len)
{
	struct eadisp *ea = server->runner->out->ea;
	u8 out[EADISP_PAYLOAD_MAX];

	switch (request[0]) {
	case EADISP_REQ_FETCH:
		len = kfifo_out(server->replies, out, server->reply_size);
		eadisp_server_answer(server, EADISP_DC1, out, len);
		return;
	case EADISP_REQ_REPEAT:
		eadisp_server_repeat(server);
		return;
	case EADISP_REQ_BUFFERS:
		out[0] = min_t(unsigned int, kfifo_len(server->replies), U8_MAX);
		out[1] = U8_MAX;
		eadisp_server_answer(server, EADISP_DC2, out, 2);
		return;
	case EADISP_REQ_SETTINGS:
		out[0] = ea->model->max_payload;
		out[1] = server->reply_size;
		out[2] = server->timeout;
		eadisp_server_answer(server, EADISP_DC2, out, 3);
		return;
	case EADISP_REQ_EXCLUSIVE:
		/* The datasheet numbers the interfaces as enum eadisp_bus_type does, from 1. */
		out[0] = request[1] ? ea->bus->type + 1 : 0;
		eadisp_server_answer(server, EADISP_DC2, out, 1);
		return;
	case EADISP_REQ_SET:
		server->reply_size = clamp_t(u8, request[1], 1, ea->model->max_payload);
		server->timeout = request[2];
		break;
	case EADISP_REQ_ADDRESS:
		/* This tty leads to one module, whatever the address. */
		if (request[1] == 'D' && !ea->dialect->acks_deselect)
			return;
		break;
	case EADISP_REQ_BREAK:
		eadisp_server_break(server, request[1]);
		break;
	case EADISP_REQ_RESET:
		/* A real restart would switch every output off, and may drop the connection. */
		eadisp_output_warn(server->runner->out, "reset request: only the screen is reset\n");
		eadisp_server_break(server, U8_MAX);
		eadisp_server_start(server);
		eadisp_screen_reset(ea);
		break;
	}

	eadisp_server_signal(server, EADISP_ACK);
}

static bool eadisp_server_is_whole(struct eadisp_server *server)
{
	return server->len > 1 && server->len == server->packet[1] + EADISP_FRAME_OVERHEAD;
}

/* Go on with a whole packet. Return: whether the next byte may come. */
bool eadisp_server_is_ready(struct eadisp_server *server)
{
	const u8 *payload = server->packet + EADISP_FRAME_HEADER;
	struct eadisp_output *out = server->runner->out;
	size_t len = server->packet[1];

	if (!eadisp_server_is_whole(server))
		return true;

	if (!eadisp_frame_valid(server->packet, sizeof(server->packet))) {
		eadisp_server_signal(server, EADISP_NAK);
	} else if (server->packet[0] == EADISP_DC1) {
		while (eadisp_runner_is_ready(server->runner) && server->served < len)
			eadisp_runner_feed(server->runner, payload[server->served++]);
		if (!eadisp_output_flush(out))
			return false;
		eadisp_server_signal(server, EADISP_ACK);
	} else if (len && len == eadisp_server_request_len(payload[0])) {
		if (!server->served++)
			eadisp_server_ask(out, payload, len);
		if (eadisp_output_is_busy(out))
			return false;
		eadisp_server_request(server, payload, len);
	} else {
		eadisp_output_warn(out, "request %*pEhp refused: unknown\n", !!len, payload);
		eadisp_server_signal(server, EADISP_NAK);
	}

	server->len = 0;
	return true;
}

/* Only a pause of the program's counts toward its timeout, not one of the link's. */
void eadisp_server_idle(struct eadisp_server *server)
{
	if (!server->idle)
		server->idle_since = jiffies;
	server->idle = true;
}

/* Only once eadisp_server_is_ready() */
void eadisp_server_feed(struct eadisp_server *server, u8 byte)
{
	if (server->idle && server->timeout &&
	    time_after(jiffies, server->idle_since + msecs_to_jiffies(server->timeout * 10)))
		server->len = 0;
	server->idle = false;
	server->served = 0;

	if (server->len || eadisp_frame_starts(byte))
		server->packet[server->len++] = byte;
}

void eadisp_server_cut(struct eadisp_server *server)
{
	if (server->len)
		eadisp_output_warn(server->runner->out, "half a packet dropped\n");
	server->len = 0;
}
