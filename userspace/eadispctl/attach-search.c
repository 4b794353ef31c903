// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the speed and the models on a serial line.
 *
 * At a wrong speed a module hears other bytes than were sent, and a KIT or a GE
 * runs them unchecked. The questions here were picked so that no pair of
 * speeds turns them into the command that sets outputs: 'Y', or ESC 'Y' on a KIT.
 *
 * The requests are those that every framed family's datasheet lists. Clearing up
 * after an earlier host or a macro takes others, and is left to the driver.
 */

#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <termios.h>
#include <unistd.h>

#include <eadisp/models.h>

#include "attach.h"

#define ACK		0x06
#define NAK		0x15
#define DC1		0x11
#define DC2		0x12
#define ESC		0x1b

/* A packet's start, length and checksum */
#define OVERHEAD	3
#define PAYLOAD_MAX	255
/* The longest packet, which DC2 P tells: only a PLUG's is this. */
#define PLUG_PAYLOAD	128
/* The narrowest eDIPTFT */
#define TFT_WIDTH	320
/* The address of every KIT */
#define KIT_ALL		255

/* Beyond the time on the wire: for one who may not be there, at each try, and one who is */
#define SEARCH_MS	200
#define RETRY_MS	500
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
	SPEED(4800, true, true), SPEED(2400, true, true), SPEED(1200, true, true),
	SPEED(300, false, false),
};

/**
 * struct search - the state of one
 * @port: where
 * @baud: the speed that is being tried
 * @patience: in ms, for an answer that may never come
 * @found: a framed module has answered at this speed, and so will again
 */
struct search {
	struct port *port;
	unsigned int baud;
	int patience;
	bool found;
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
static int hear_within(struct search *search, int ms)
{
	struct pollfd poller = { .fd = search->port->fd, .events = POLLIN };
	unsigned char byte;

	if (poll(&poller, 1, ms) <= 0)
		return -1;
	if (read(poller.fd, &byte, 1) != 1)
		die("%s has hung up", search->port->path);

	return byte;
}

static int hear(struct search *search)
{
	return hear_within(search, search->patience);
}

/* Return: ACK, NAK, or 0 for anything else. */
static int send_packet(struct search *search, unsigned char start, const char *payload, size_t len)
{
	unsigned char packet[OVERHEAD + 3] = { start, len };
	size_t i;
	int byte;

	memcpy(packet + 2, payload, len);
	for (i = 0; i < len + 2; i++)
		packet[len + 2] += packet[i];
	say(search, packet, len + OVERHEAD);

	byte = hear_within(search, search->patience + (search->found ? ANSWER_MS : 0));
	for (i = 0; i < len + OVERHEAD && byte == packet[i]; i++)
		byte = i + 1 < len + OVERHEAD ? hear(search) : -1;
	if (i == len + OVERHEAD)
		die("%s hears what it sends; check that TxD is not wired to RxD, %s",
		    search->port->path, "and switch an RS-485 adapter's echo off");

	return !i && (byte == ACK || byte == NAK) ? byte : 0;
}

/* After an ACK. Return: the length of the @payload that follows it, or -1. */
static int hear_packet(struct search *search, unsigned char payload[PAYLOAD_MAX])
{
	int i, sum, len, byte;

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

/* Send a DC2 request. Return: as hear_packet(). */
static int ask(struct search *search, const char *request, unsigned char payload[PAYLOAD_MAX])
{
	return send_packet(search, DC2, request, 1) == ACK ? hear_packet(search, payload) : -1;
}

/* Some models acknowledge being deselected, and some do not. */
static bool send_address(struct search *search, char action, unsigned int address)
{
	return send_packet(search, DC2, (char[]){ 'A', action, address }, 3) == ACK;
}

/* Even a refusal shows that the speed is right. */
static bool answers(struct search *search)
{
	int answer = send_packet(search, DC2, "I", 1);
	unsigned char payload[PAYLOAD_MAX];

	if (answer == ACK)
		hear_packet(search, payload);

	return answer;
}

/* Return: whether a framed module answers. Asking twice rules out a late answer. */
static bool greet(struct search *search, const struct eadisp_attach *module)
{
	if (module->flags & EADISP_ATTACH_ADDRESS ? !send_address(search, 'S', module->address) :
						    !answers(search))
		return false;

	return answers(search);
}

static void part(struct search *search, const struct eadisp_attach *module)
{
	if (search->port->count > 1)
		send_address(search, 'D', module->address);
}

/*
 * Send ESC S @letter, and fill @reply, which has room for PAYLOAD_MAX + 1 and ends in NUL.
 * Return: its length, or 0 if none has come.
 */
static int query(struct search *search, char letter, char *reply)
{
	const char command[] = { ESC, 'S', letter };
	unsigned char replies[4 * PAYLOAD_MAX], *at;
	long deadline;
	size_t have = 0;
	int len;

	deadline = now_ms() + ANSWER_MS;
	while (ask(search, "S", replies) > 0 && now_ms() < deadline)
		continue;

	if (send_packet(search, DC1, command, sizeof(command)) != ACK)
		return 0;

	deadline = now_ms() + ANSWER_MS;
	do {
		len = ask(search, "S", replies + have);
		have += len > 0 ? len : 0;
		at = memmem(replies, have, (char[]){ ESC, letter }, 2);
		if (at && at + 3 <= replies + have && at + 3 + at[2] <= replies + have) {
			memcpy(reply, at + 3, at[2]);
			reply[at[2]] = '\0';
			return at[2];
		}
	} while (have + PAYLOAD_MAX <= sizeof(replies) && (len > 0 || now_ms() < deadline));

	return 0;
}

/* If an earlier host has left half a command, that takes the first question. Its ESC is no pin. */
static const char *model_by_version(struct search *search)
{
	char version[PAYLOAD_MAX + 1];

	if (!query(search, 'V', version) && !query(search, 'V', version))
		return NULL;

	return model_in(strcasestr(version, "plug") ? "plugl128-6" : version);
}

/* Of 128 pixels there are two models, which only their @longest packet tells apart. */
static const char *model_by_width(struct search *search, int longest)
{
	unsigned char info[PAYLOAD_MAX + 1];
	unsigned int width = query(search, 'I', (char *)info) >= 2 ? info[0] | info[1] << 8 : 0;

	if (width == 102)
		return "plugs102-6";
	if (width == 128 && longest > PLUG_PAYLOAD)
		return "edip128-6";
	if (width == 240)
		return "edip240-7";

	return width >= TFT_WIDTH ? EADISP_ANY_EDIPTFT : NULL;
}

/*
 * The family is enough: the driver asks for the size, and picks the sibling. A request
 * comes first, as it is answered behind a macro's loop, and cannot complete half a command.
 */
static void identify(struct search *search, struct eadisp_attach *module)
{
	unsigned char settings[PAYLOAD_MAX];
	int longest = ask(search, "P", settings) > 0 ? settings[0] : 0;
	const char *model = "plugl128-6";

	search->found = true;
	if (longest != PLUG_PAYLOAD)
		model = model_by_version(search) ?: model_by_width(search, longest);
	search->found = false;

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

static bool sweep(struct port *port, bool kit, bool again)
{
	struct search search = { .port = port, .patience = again ? RETRY_MS : SEARCH_MS };
	const struct speed *speed;
	size_t i;

	for (i = 0; i < port->count; i++)
		search.patience = MAX(search.patience, (int)port->modules[i].reply_deadline_ms);

	for (speed = speeds; speed < speeds + ARRAY_SIZE(speeds); speed++) {
		if (!(kit ? speed->kit : speed->framed) ||
		    (port->baud && port->baud != speed->baud))
			continue;

		if (again && !kit && port->modules[0].flags & EADISP_ATTACH_ADDRESS)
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
		if ((framed && sweep(port, false, round)) || (kit && sweep(port, true, round))) {
			assume_neighbours(port);
			return true;
		}
	}

	return false;
}
