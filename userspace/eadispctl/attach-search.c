// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the speed and the models on a serial line.
 *
 * At a wrong speed a module hears other bytes than were sent, and a KIT or a GE
 * runs them unchecked. The questions here were picked so that no pair of
 * speeds turns them into the command that sets outputs: 'Y', or ESC 'Y' on a KIT.
 */

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "attach.h"

#define ACK		0x06
#define DC1		0x11
#define DC2		0x12
#define ESC		0x1b

/* A packet's start, length and checksum */
#define OVERHEAD	3
#define PAYLOAD_MAX	255
#define SETTINGS_LEN	3
/* For DC2 C: empty the receive buffer */
#define BREAK_COMMANDS	0x08
/* The address of every KIT */
#define KIT_ALL		255

/* Beyond the time on the wire: for one who may not be there, and one who is */
#define SEARCH_MS	150
#define ANSWER_MS	2000
/* The longest that a module keeps half a packet */
#define FORGET_MS	2600

#define SPEED(baud, framed, kit)	{ baud, B##baud, framed, kit }

/* The likeliest first. 57600 must come before 38400, whose ESC a KIT at 57600 would hear. */
static const struct speed {
	unsigned int baud;
	speed_t code;
	bool framed, kit;
} speeds[] = {
	SPEED(115200, true, true), SPEED(9600, true, true), SPEED(19200, true, true),
	SPEED(57600, true, true), SPEED(38400, true, true), SPEED(230400, true, false),
	SPEED(4800, true, true), SPEED(2400, true, true), SPEED(1200, false, true),
	SPEED(300, false, false),
};

/**
 * struct search - the state of one
 * @port: where
 * @baud: the speed that is being tried
 * @patience: in ms, for each byte of an answer
 */
struct search {
	struct port *port;
	unsigned int baud;
	int patience;
};

bool is_speed(unsigned int baud)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(speeds); i++)
		if (speeds[i].baud == baud)
			return true;

	return false;
}

/* Without RTS/CTS: a question fits in any module's buffer, and CTS may not be wired. */
static bool set_speed(struct search *search, const struct speed *speed)
{
	struct termios termios = { .c_cflag = CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1 };

	search->baud = speed->baud;
	cfsetspeed(&termios, speed->code);
	return !tcsetattr(search->port->fd, TCSADRAIN, &termios);
}

static void say(struct search *search, const unsigned char *bytes, size_t len)
{
	tcflush(search->port->fd, TCIFLUSH);
	if (write(search->port->fd, bytes, len) != (ssize_t)len)
		die_errno("cannot write to %s", search->port->path);

	usleep(len * 10 * 1000000 / search->baud);
}

/* Return: the next byte, or -1 after silence. */
static int hear(struct search *search)
{
	struct pollfd poller = { .fd = search->port->fd, .events = POLLIN };
	unsigned char byte;

	if (poll(&poller, 1, search->patience) <= 0)
		return -1;
	if (read(poller.fd, &byte, 1) != 1)
		die("%s has hung up", search->port->path);

	return byte;
}

/* Return: whether the packet was acknowledged. */
static bool send_packet(struct search *search, unsigned char start, const char *payload, size_t len)
{
	unsigned char packet[OVERHEAD + 3] = { start, len };
	size_t i;
	int byte;

	memcpy(packet + 2, payload, len);
	for (i = 0; i < len + 2; i++)
		packet[len + 2] += packet[i];
	say(search, packet, len + OVERHEAD);

	byte = hear(search);
	for (i = 0; i < len + OVERHEAD && byte == packet[i]; i++)
		byte = i + 1 < len + OVERHEAD ? hear(search) : -1;
	if (i == len + OVERHEAD)
		die("%s hears what it sends; check that TxD is not wired to RxD, %s",
		    search->port->path, "and switch an RS-485 adapter's echo off");

	return !i && byte == ACK;
}

/* Send a DC2 request. Return: the length of the @payload that answers it, or -1. */
static int ask(struct search *search, const char *request, unsigned char payload[PAYLOAD_MAX])
{
	int i, sum, len, byte;

	if (!send_packet(search, DC2, request, 1))
		return -1;

	sum = hear(search);
	len = sum == DC1 || sum == DC2 ? hear(search) : -1;
	for (i = 0; i < len; i++) {
		byte = hear(search);
		if (byte < 0)
			return -1;
		payload[i] = byte;
		sum += byte;
	}

	return len >= 0 && hear(search) == (sum + len) % 256 ? len : -1;
}

/* Some models acknowledge being deselected, and some do not. */
static bool send_address(struct search *search, char action, unsigned int address)
{
	return send_packet(search, DC2, (char[]){ 'A', action, address }, 3);
}

/* Return: whether a framed module answers. Asking twice rules out a late answer. */
static bool greet(struct search *search, const struct eadisp_attach *module)
{
	unsigned char payload[PAYLOAD_MAX];

	if (module->flags & EADISP_ATTACH_ADDRESS ? !send_address(search, 'S', module->address) :
						    ask(search, "P", payload) != SETTINGS_LEN)
		return false;

	return ask(search, "P", payload) == SETTINGS_LEN;
}

static void part(struct search *search, const struct eadisp_attach *module)
{
	if (search->port->count > 1)
		send_address(search, 'D', module->address);
}

/* Return: whether the module has told its @version, which has room for PAYLOAD_MAX + 1. */
static bool read_version(struct search *search, char *version)
{
	unsigned char replies[4 * PAYLOAD_MAX], *at;
	long deadline;
	size_t have = 0;
	int len;

	deadline = now_ms() + ANSWER_MS;
	while (ask(search, "S", replies) > 0 && now_ms() < deadline)
		continue;

	if (!send_packet(search, DC1, "\eSV", 3))
		return false;

	deadline = now_ms() + ANSWER_MS;
	do {
		len = ask(search, "S", replies + have);
		have += len > 0 ? len : 0;
		at = memmem(replies, have, (char[]){ ESC, 'V' }, 2);
		if (at && at + 3 <= replies + have && at + 3 + at[2] <= replies + have) {
			sprintf(version, "%.*s", at[2], at + 3);
			return true;
		}
	} while (have + PAYLOAD_MAX <= sizeof(replies) && now_ms() < deadline);

	return false;
}

/* The family is enough: the driver asks for the size, and picks the sibling. */
static void identify(struct search *search, struct eadisp_attach *module)
{
	char version[PAYLOAD_MAX + 1];
	const char *model = NULL;

	/* An earlier host may have left half a command. Only a PLUG knows this request. */
	send_packet(search, DC2, (char[]){ 'C', BREAK_COMMANDS }, 2);

	/* If the half command is still there, it takes the first question, whose ESC is no pin. */
	search->patience = ANSWER_MS;
	if (read_version(search, version) || read_version(search, version))
		model = model_in(strcasestr(version, "plug") ? "plugl128-6" : version);
	search->patience = SEARCH_MS;

	if (!model)
		die("a module on %s answers at %u baud, but names no known model; give --model",
		    search->port->path, search->baud);

	snprintf(module->model, sizeof(module->model), "%s", model);
}

static bool find_framed(struct search *search)
{
	struct port *port = search->port;
	struct eadisp_attach *module, *end = port->modules + port->count;
	bool found = false;

	/* An earlier host may have left any of them selected. */
	for (module = port->modules; module < end; module++)
		part(search, module);

	for (module = port->modules; module < end; module++) {
		if (found && *module->model)
			continue;

		if (greet(search, module)) {
			found = true;
			if (!*module->model)
				identify(search, module);
		}
		part(search, module);
	}

	return found;
}

static bool echoes(struct search *search, unsigned char byte)
{
	say(search, (unsigned char[]){ ESC, 'S', 1, byte }, 4);
	return hear(search) == byte;
}

/* The two KITs answer alike. */
static bool find_kit(struct search *search)
{
	struct port *port = search->port;
	struct eadisp_attach *module;

	for (module = port->modules; module < port->modules + port->count; module++) {
		/* After an unclean end it still has the working address that the driver gave it. */
		unsigned char select[] = {
			ESC, 'K', 'D', KIT_ALL, ESC, 'K', 'S', module->address,
			ESC, 'K', 'S', module->address | 0x80,
		};

		if (module->flags & EADISP_ATTACH_ADDRESS)
			say(search, select, sizeof(select));
		if (!echoes(search, 0xf0) || !echoes(search, 0x7f))
			continue;

		if (!*module->model)
			strcpy(module->model, "kit129-6");
		return true;
	}

	return false;
}

static bool sweep(struct port *port, bool kit, bool slowly)
{
	struct search search = { .port = port, .patience = SEARCH_MS };
	const struct speed *speed;

	for (speed = speeds; speed < speeds + ARRAY_SIZE(speeds); speed++) {
		if (!(kit ? speed->kit : speed->framed) ||
		    (port->baud && port->baud != speed->baud))
			continue;

		if (slowly)
			usleep(FORGET_MS * 1000);
		if (set_speed(&search, speed) && (kit ? find_kit(&search) : find_framed(&search))) {
			port->baud = speed->baud;
			return true;
		}
	}

	return false;
}

/* A silent module stays on the line, so that the driver deselects it in case it wakes up. */
static void assume_neighbours(struct port *port)
{
	const char *model = port->modules[0].model;
	size_t i;

	for (i = 0; !*model && i < port->count; i++)
		model = port->modules[i].model;
	for (i = 0; i < port->count; i++)
		if (!*port->modules[i].model)
			memmove(port->modules[i].model, model, EADISP_NAME_SIZE);
}

/* Fill in the speed and the models. Return: whether any module answers. */
bool attach_search(struct port *port)
{
	const char *model = port->modules[0].model;
	bool addressed = port->modules[0].flags & EADISP_ATTACH_ADDRESS;
	bool framed = !is_family(model, "kit"), kit = !framed || (!*model && !addressed);
	bool known = port->baud || is_family(model, "ge");
	int round;
	size_t i;

	for (i = 0; i < port->count; i++)
		known = known && *port->modules[i].model;
	if (known)
		return true;

	/*
	 * Half a packet swallows a question. An earlier host may have left one, and
	 * an address at the wrong speed may look like the start of one.
	 */
	for (round = 0; round < 2; round++) {
		if (round && framed && !addressed)
			usleep(FORGET_MS * 1000);
		if ((framed && sweep(port, false, round && addressed)) ||
		    (kit && sweep(port, true, false))) {
			assume_neighbours(port);
			return true;
		}
	}

	return false;
}
