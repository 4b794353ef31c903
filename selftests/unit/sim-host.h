/* SPDX-License-Identifier: GPL-2.0 */
/* The least of a host, for the simulator's own tests. It uses nothing of the driver. */
#ifndef SIM_HOST_H
#define SIM_HOST_H

#include "lib/ktap.h"

/* The simulator has its own of these. */
#undef ARRAY_SIZE
#undef BIT
#undef __printf
#include "line.h"

/* These take string literals, which may hold NULs. */
#define WITH_LENGTH(...)	__VA_ARGS__
#define BYTES(literal)		WITH_LENGTH(literal, sizeof(literal) - 1)
#define RUN(literal)		sim_run(sim, BYTES(literal))
#define DATA(literal)		send_packet(0x11, BYTES(literal))
#define REQUEST(literal)	send_packet(0x12, BYTES(literal))
#define ANSWERS(literal)	CHECK(yields(sim_read, BYTES(literal)))
#define REPLIES(literal)	CHECK(yields(sim_take_replies, BYTES(literal)))
#define IS(name, value)		CHECK_EQ(sim_get(sim, name), value)
#define SET(name, value)	CHECK_EQ(sim_set(sim, name, value), 0)
#define MACRO(kind, number, literal) \
	sim_store_macro(sim, SIM_##kind##_MACRO, number, BYTES(literal))

#define ESC	"\x1b"
#define ACK	"\x06"
#define NAK	"\x15"

static struct sim *sim;

static inline void hush(void *ctx, enum sim_log log, const char *line)
{
}

/* A new module, with one switch on unless @name is NULL. */
static inline void power_on_model(const char *model, const char *name)
{
	sim_free(sim);
	sim = sim_new(model);
	sim_on_log(sim, hush, NULL);
	if (name)
		SET(name, 1);
}

static inline void power_on(const char *name)
{
	power_on_model("plugl128-6", name);
}

/* Of the graphic layer. */
static inline uint16_t pixel_at(int x, int y)
{
	return sim_graphics(sim)[y * sim_get(sim, "width") + x];
}

static inline size_t make_packet(uint8_t *packet, uint8_t start, const void *data, size_t len)
{
	packet[0] = start;
	packet[1] = len;
	memcpy(packet + 2, data, len);
	packet[len + 2] = 0;
	for (size_t i = 0; i < len + 2; i++)
		packet[len + 2] += packet[i];
	return len + 3;
}

static inline void send_packet(uint8_t start, const void *data, size_t len)
{
	uint8_t packet[258];

	sim_write(sim, packet, make_packet(packet, start, data, len));
}

static inline bool yields(size_t (*take)(struct sim *, void *, size_t), const char *wanted,
			  size_t len)
{
	uint8_t found[2048];

	return take(sim, found, sizeof(found)) == len && !memcmp(found, wanted, len);
}

static inline bool logged(enum sim_log log, size_t index, const char *wanted)
{
	const char *line = sim_log_line(sim, log, index);

	ktap_context("the log line %s", line ? line : "missing");
	return line && !strcmp(line, wanted);
}

#endif
