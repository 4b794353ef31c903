// SPDX-License-Identifier: GPL-2.0
/* Plays a program that was written for the bare module, on descriptor 3. */
#include <err.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <termios.h>
#include <unistd.h>

#define TTY		3
#define ACK		0x06
#define DC1		0x11
#define DC2		0x12
#define WAIT_MS		30000
#define POLL_MS		10

static const char usage[] =
	"usage: talk [-b] [-p SIZE] [STEP]... 3<>TTY\n"
	"Without a STEP, each line of stdin is one.\n"
	"  send=BYTES     write them\n"
	"  want=BYTES     read exactly these\n"
	"  data=BYTES     send them in packets, and want an ACK for each\n"
	"  request=BYTES  send them in a DC2 packet, and want its ACK\n"
	"  dc1=BYTES      want that packet; dc2= likewise\n"
	"  fetch=BYTES    poll the send buffer until exactly these have come\n"
	"  flush=         discard what has been written and not yet taken, and end\n"
	"  -b             write one byte at a time, and wait until it is taken\n"
	"  -p             the most data in a packet, 128 by default\n"
	"BYTES take \\e, \\n, \\r and \\xNN.";

static size_t packet_size = 128;
static bool bytewise;
static const char *step;

static void send_bytes(const uint8_t *bytes, size_t len)
{
	while (len) {
		ssize_t done = write(TTY, bytes, bytewise ? 1 : len);

		if (done < 0 || (bytewise && tcdrain(TTY)))
			err(1, "%s", step);
		bytes += done;
		len -= done;
	}
}

static uint8_t read_byte(void)
{
	struct pollfd tty = { .fd = TTY, .events = POLLIN };
	uint8_t byte;

	if (poll(&tty, 1, WAIT_MS) != 1 || read(TTY, &byte, 1) != 1)
		errx(1, "%s: a byte is missing", step);
	return byte;
}

static void want_bytes(const uint8_t *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		uint8_t byte = read_byte();

		if (byte != bytes[i])
			errx(1, "%s: byte %zu is %#04x, not %#04x", step, i, byte, bytes[i]);
	}
}

static size_t frame(uint8_t *packet, uint8_t start, const uint8_t *bytes, uint8_t len)
{
	uint8_t sum = start + len;

	packet[0] = start;
	packet[1] = len;
	for (size_t i = 0; i < len; i++) {
		packet[2 + i] = bytes[i];
		sum += bytes[i];
	}
	packet[2 + len] = sum;
	return len + 3;
}

static void send_packet(uint8_t start, const uint8_t *bytes, size_t len)
{
	uint8_t packet[UINT8_MAX + 3];

	send_bytes(packet, frame(packet, start, bytes, len));
	want_bytes(&(uint8_t){ ACK }, 1);
}

static void send_data(const uint8_t *bytes, size_t len)
{
	for (size_t at = 0; at < len; at += packet_size)
		send_packet(DC1, bytes + at, MIN(len - at, packet_size));
}

static void send_request(const uint8_t *bytes, size_t len)
{
	send_packet(DC2, bytes, len);
}

static void want_dc1(const uint8_t *bytes, size_t len)
{
	uint8_t packet[UINT8_MAX + 3];

	want_bytes(packet, frame(packet, DC1, bytes, len));
}

static void want_dc2(const uint8_t *bytes, size_t len)
{
	uint8_t packet[UINT8_MAX + 3];

	want_bytes(packet, frame(packet, DC2, bytes, len));
}

static void fetch(const uint8_t *bytes, size_t len)
{
	uint8_t packet[UINT8_MAX + 3], count;

	for (unsigned int ms = 0; len; bytes += count, len -= count) {
		send_request((const uint8_t *)"S", 1);
		want_bytes(&(uint8_t){ DC1 }, 1);
		count = read_byte();
		if (count > len || ms > WAIT_MS)
			errx(1, "%s: %u bytes came where %zu were due", step, count, len);
		want_bytes(packet + 2, frame(packet, DC1, bytes, count) - 2);
		if (!count) {
			usleep(POLL_MS * 1000);
			ms += POLL_MS;
		}
	}
}

static size_t decode(uint8_t *bytes, const char *text)
{
	size_t len = 0;

	for (int used; *text && *text != '\n'; text += used, len++) {
		used = 2;
		if (text[0] != '\\') {
			bytes[len] = text[0];
			used = 1;
		} else if (text[1] == 'e') {
			bytes[len] = 0x1b;
		} else if (text[1] == 'n' || text[1] == 'r') {
			bytes[len] = text[1] == 'n' ? '\n' : '\r';
		} else if (sscanf(text, "\\x%2hhx%n", &bytes[len], &used) != 1) {
			errx(2, "%s: bad escape", step);
		}
	}
	return len;
}

static void flush(const uint8_t *bytes, size_t len)
{
	if (len || tcflush(TTY, TCOFLUSH))
		err(1, "%s=%.*s", __func__, (int)len, bytes);
	exit(0);
}

static void run(const char *text)
{
	static const struct {
		const char *prefix;
		void (*run)(const uint8_t *bytes, size_t len);
	} kinds[] = {
		{ "send=", send_bytes }, { "want=", want_bytes }, { "data=", send_data },
		{ "request=", send_request }, { "dc1=", want_dc1 }, { "dc2=", want_dc2 },
		{ "fetch=", fetch }, { "flush=", flush }, {}
	};
	uint8_t *bytes = malloc(strlen(text) + 1);

	step = text;
	for (size_t i = 0; bytes && kinds[i].prefix; i++) {
		size_t skip = strlen(kinds[i].prefix);

		if (!strncmp(text, kinds[i].prefix, skip)) {
			kinds[i].run(bytes, decode(bytes, text + skip));
			free(bytes);
			return;
		}
	}
	errx(2, "%s", usage);
}

int main(int argc, char **argv)
{
	char *line = NULL;
	size_t room;
	int option;

	while ((option = getopt(argc, argv, "bp:")) != -1) {
		if (option == 'b')
			bytewise = true;
		else if (option == 'p')
			packet_size = atoi(optarg);
		if (option == '?' || !packet_size || packet_size > UINT8_MAX)
			errx(2, "%s", usage);
	}

	for (int i = optind; i < argc; i++)
		run(argv[i]);
	while (optind == argc && getline(&line, &room, stdin) > 0)
		run(line);
	return tcdrain(TTY) ? 1 : 0;
}
