// SPDX-License-Identifier: GPL-2.0
/*
 * The small protocol on the command tty, for programs written for the bare
 * module. The driver plays the module's side: the settings of the real link are
 * its own, and a program's packets need not hold whole commands.
 */

#include <linux/jiffies.h>
#include <linux/tty_flip.h>

#include "tty-command.h"

static void eadisp_server_put(struct eadisp_command_tty *ct, const u8 *bytes, size_t len)
{
	tty_insert_flip_string(&ct->et.port, bytes, len);
	tty_flip_buffer_push(&ct->et.port);
}

static void eadisp_server_signal(struct eadisp_command_tty *ct, u8 byte)
{
	eadisp_server_put(ct, &byte, 1);
}

static void eadisp_server_repeat(struct eadisp_command_tty *ct)
{
	eadisp_server_signal(ct, EADISP_ACK);
	eadisp_server_put(ct, ct->server.last, ct->server.last_len);
}

static void eadisp_server_answer(struct eadisp_command_tty *ct, u8 start, const u8 *payload,
				 size_t len)
{
	ct->server.last_len = eadisp_frame_build(ct->server.last, start, payload, len);
	eadisp_server_repeat(ct);
}

void eadisp_server_init(struct eadisp_command_tty *ct)
{
	struct eadisp_server *server = &ct->server;

	server->reply_size = ct->et.ea->dialect->reply_size;
	server->timeout = EADISP_DEFAULT_TIMEOUT;
	server->len = 0;
	server->last_len = eadisp_frame_build(server->last, EADISP_DC1, server->packet, 0);
}

static void eadisp_server_break(struct eadisp_command_tty *ct, u8 what)
{
	u8 request[] = { EADISP_REQ_BREAK, what & (EADISP_BREAK_WAIT | EADISP_BREAK_MACRO) };
	struct eadisp *ea = ct->et.ea;

	if (request[1] && ea->dialect->can_break)
		eadisp_tty_report(&ct->et, eadisp_link_request(ea, request, sizeof(request)));
	if (what & EADISP_BREAK_COMMANDS)
		eadisp_command_drop_half(ct);
	if (what & EADISP_BREAK_REPLIES) {
		eadisp_link_drain(ea);
		kfifo_reset(&ct->replies);
	}
}

/* A real restart would switch every output off, and may drop the connection. */
static void eadisp_server_reset(struct eadisp_command_tty *ct)
{
	struct eadisp *ea = ct->et.ea;

	eadisp_tty_warn(&ct->et, "reset request: only the screen is reset\n");
	eadisp_server_break(ct, U8_MAX);
	eadisp_server_init(ct);
	eadisp_tty_report(&ct->et, eadisp_do(ea, EADISP_OP_TAKE_OVER) ?:
				   eadisp_screen_hand_back(ea) ?: eadisp_do(ea, EADISP_OP_CLEAR));
	eadisp_pins_taken_over(ea);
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

static void eadisp_server_request(struct eadisp_command_tty *ct, const u8 *request, size_t len)
{
	struct eadisp_server *server = &ct->server;
	struct eadisp *ea = ct->et.ea;
	u8 out[EADISP_PAYLOAD_MAX];

	switch (request[0]) {
	case EADISP_REQ_FETCH:
		eadisp_link_drain(ea);
		len = kfifo_out(&ct->replies, out, server->reply_size);
		eadisp_server_answer(ct, EADISP_DC1, out, len);
		return;
	case EADISP_REQ_REPEAT:
		eadisp_server_repeat(ct);
		return;
	case EADISP_REQ_BUFFERS:
		eadisp_link_drain(ea);
		out[0] = min_t(unsigned int, kfifo_len(&ct->replies), U8_MAX);
		out[1] = U8_MAX;
		eadisp_server_answer(ct, EADISP_DC2, out, 2);
		return;
	case EADISP_REQ_SETTINGS:
		out[0] = ea->model->max_payload;
		out[1] = server->reply_size;
		out[2] = server->timeout;
		eadisp_server_answer(ct, EADISP_DC2, out, 3);
		return;
	case EADISP_REQ_EXCLUSIVE:
		/* The datasheet numbers the interfaces as enum eadisp_bus_type does, from 1. */
		out[0] = request[1] ? ea->bus->type + 1 : 0;
		eadisp_server_answer(ct, EADISP_DC2, out, 1);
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
	case EADISP_REQ_DELAY:
		if (ea->bus->type == EADISP_BUS_SERIAL)
			eadisp_tty_warn(&ct->et,
					"request T refused: it would change the bus in use\n");
		else if (ea->dialect->can_break)
			eadisp_tty_report(&ct->et, eadisp_link_request(ea, request, len));
		break;
	case EADISP_REQ_BREAK:
		eadisp_server_break(ct, request[1]);
		break;
	case EADISP_REQ_RESET:
		eadisp_server_reset(ct);
		break;
	}

	eadisp_server_signal(ct, EADISP_ACK);
}

static void eadisp_server_packet(struct eadisp_command_tty *ct)
{
	const u8 *packet = ct->server.packet, *payload = packet + EADISP_FRAME_HEADER;
	struct eadisp *ea = ct->et.ea;
	size_t len = packet[1];

	/* Once the link has gone, nothing here may look at the bus. */
	if (!eadisp_frame_valid(packet, sizeof(ct->server.packet)) || eadisp_link_status(ea)) {
		eadisp_server_signal(ct, EADISP_NAK);
	} else if (packet[0] == EADISP_DC1) {
		eadisp_command_take(ct, payload, len);
		eadisp_command_flush(ct);
		eadisp_server_signal(ct, EADISP_ACK);
	} else if (len && len == eadisp_server_request_len(payload[0])) {
		eadisp_server_request(ct, payload, len);
	} else {
		eadisp_tty_warn(&ct->et, "request %*pEhp refused: unknown\n", !!len, payload);
		eadisp_server_signal(ct, EADISP_NAK);
	}
}

/* Only a pause of the program's counts toward its timeout, not one of the link's. */
void eadisp_server_idle(struct eadisp_command_tty *ct)
{
	if (!ct->server.idle)
		ct->server.idle_since = jiffies;
	ct->server.idle = true;
}

void eadisp_server_take(struct eadisp_command_tty *ct, const u8 *bytes, size_t len)
{
	struct eadisp_server *server = &ct->server;

	if (server->idle && server->timeout &&
	    time_after(jiffies, server->idle_since + msecs_to_jiffies(server->timeout * 10)))
		server->len = 0;
	server->idle = false;

	for (; len; len--, bytes++) {
		if (server->len || eadisp_frame_starts(*bytes))
			server->packet[server->len++] = *bytes;

		if (server->len > 1 && server->len == server->packet[1] + EADISP_FRAME_OVERHEAD) {
			server->len = 0;
			eadisp_server_packet(ct);
		}
	}
}
