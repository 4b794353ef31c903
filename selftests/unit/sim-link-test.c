// SPDX-License-Identifier: GPL-2.0
/* The simulator's serial line, its SPI and I2C rules, and its faults. */
#include "sim-host.h"

#define POLL	"\x12\x01S\x66"
#define EMPTY	ACK "\x11\x00\x11"

static struct line line;

static void attach(int address)
{
	sim = NULL;
	power_on(NULL);
	SET("interface", SIM_ON_SERIAL);
	SET("address", address);
	line.module[line.modules++] = sim;
}

/* Returns the number of bytes that come back. */
static size_t exchange(uint8_t start, const char *data)
{
	uint8_t bytes[258];

	line_write(&line, bytes, make_packet(bytes, start, data, strlen(data)));
	return line_read(&line, bytes, sizeof(bytes));
}

static void a_paced_line_takes_ten_bits_for_a_byte(void)
{
	uint8_t answer[8];

	attach(7);
	SET("pace", 10000);
	line_write(&line, BYTES(POLL));
	CHECK_EQ(line_deadline(&line), 4 * SIM_MS);
	line_advance(&line, 5 * SIM_MS);
	CHECK_EQ(line_read(&line, answer, sizeof(answer)), 1);
	CHECK_EQ(line_deadline(&line), 8 * SIM_MS);
	line_advance(&line, 8 * SIM_MS);
	CHECK_EQ(line_read(&line, answer, sizeof(answer)), 3);
	CHECK_EQ(line_deadline(&line), SIM_NEVER);
}

static void a_new_speed_holds_from_after_its_ack(void)
{
	attach(7);
	line.host_baud = 115200;
	CHECK_EQ(exchange(0x11, "#+R9600,7,0,"), 1);
	CHECK_EQ(exchange(0x11, "#DS"), 0);
	line.host_baud = 2400;
	CHECK_EQ(exchange(0x11, "#DS"), 0);
	CHECK(sim_get(sim, "stray-bytes") > 6);
	line.host_baud = 9600;
	CHECK_EQ(exchange(0x11, "#DS"), 1);
	IS("ran-DS", 1);
	IS("violations", 0);
}

static void only_the_selected_module_obeys(void)
{
	attach(1);
	attach(2);
	CHECK_EQ(exchange(0x11, "#DS"), 0);
	CHECK_EQ(exchange(0x12, "AS\x02"), 1);
	CHECK_EQ(exchange(0x11, "#DS"), 1);
	CHECK_EQ(exchange(0x12, "AD\x02"), 0);
	CHECK_EQ(exchange(0x12, "AS\x01"), 1);
	CHECK_EQ(exchange(0x11, "#DI"), 1);
	IS("commands", 1);
	CHECK_EQ(sim_get(line.module[0], "commands"), 1);
	IS("violations", 0);
}

static void address_seven_collides_after_its_restart(void)
{
	attach(1);
	attach(7);
	exchange(0x12, "AD\x07");
	exchange(0x12, "AS\x01");
	exchange(0x11, "#DS");
	IS("violations", 0);
	sim_restart(sim);
	exchange(0x11, "#DS");
	IS("ran-DS", 1);
	IS("violations", 1);
}

static const struct sim_transfer legal = {
	.hz = 400000, .idle = 50 * SIM_US, .mode = 3, .address = 0x6f,
};

/* Whether @packet gets the answer to a poll of an empty send buffer. */
static bool polls(bool spi, struct sim_transfer xfer, const char *packet, const char *wanted)
{
	uint8_t answer[4] = {};

	xfer.len = 4;
	for (int read = 0; read < 2; read++) {
		xfer.tx = read ? NULL : (const uint8_t *)packet;
		xfer.rx = read ? answer : NULL;
		if (spi)
			sim_spi_transfer(sim, &xfer);
		else
			sim_i2c_transfer(sim, &xfer);
	}
	return !memcmp(answer, wanted, 4);
}

static void spi_and_i2c_answer_a_host_that_keeps_the_rules(void)
{
	struct sim_transfer reversed = legal;

	power_on(NULL);
	CHECK(polls(true, legal, POLL, EMPTY));
	IS("bus-ns", 64 * 2500);
	IS("pause-ns", 50000);
	CHECK(polls(false, legal, POLL, EMPTY));
	IS("bus-ns", (64 + 2 * 47) * 2500);
	reversed.lsb_first = true;
	CHECK(polls(true, reversed, "\x48\x80\xca\x66", "\x60\x88\x00\x88"));
	IS("violations", 0);
}

static void each_broken_bus_rule_is_a_violation(void)
{
	for (int rule = 0; rule < 7; rule++) {
		struct sim_transfer xfer = legal;
		bool spi = rule < 4;

		ktap_context("rule %d", rule);
		power_on(NULL);
		xfer.mode -= rule == 0;
		xfer.lsb_first = rule == 1;
		xfer.hz = rule == 2 ? 1000001 : xfer.hz + (rule == 4);
		xfer.idle -= rule == 3 || rule == 5;
		xfer.repeated_start = rule == 6;
		CHECK(!polls(spi, xfer, POLL, EMPTY) || xfer.repeated_start);
		CHECK(sim_get(sim, "violations") > 0);
	}
}

/* Without its first byte, the pixels are a bad packet and then a read of its NAK. */
static void a_host_is_not_blamed_for_what_a_lost_byte_makes_of_its_packet(void)
{
	struct sim_transfer xfer = legal;
	uint8_t packet[8];

	power_on(NULL);
	SET("lose-byte", 1);
	xfer.tx = packet;
	xfer.len = make_packet(packet, 0x11, "\x11\0\0\0", 4);
	sim_spi_transfer(sim, &xfer);
	IS("naks", 1);
	IS("violations", 0);

	xfer = legal;
	xfer.idle--;
	CHECK(!polls(true, xfer, POLL, EMPTY));
	IS("violations", 1);
}

static void i2c_minds_its_address_and_an_unread_ack(void)
{
	struct sim_transfer xfer = legal;

	power_on(NULL);
	xfer.tx = (const uint8_t *)POLL;
	xfer.len = 4;
	CHECK(sim_i2c_transfer(sim, &xfer));
	CHECK(sim_i2c_transfer(sim, &xfer));
	IS("violations", 1);
	xfer.address--;
	CHECK(!sim_i2c_transfer(sim, &xfer));
}

static void each_fault_does_what_its_name_says(void)
{
	static const struct {
		const char *name;
		int runs, at_once, later;	/* bytes of the answer */
		int first;			/* 0 for junk */
	} faults[] = {
		{ "fault-nak", 0, 1, 0, 0x15 }, { "fault-lost-packet", 0, 0, 0, 0 },
		{ "fault-lost-ack", 1, 0, 0, 0 }, { "fault-late-ack", 1, 0, 1, 0x06 },
		{ "fault-late-nak", 0, 0, 1, 0x15 }, { "fault-junk-ack", 1, 1, 0, 0 },
		{ "fault-junk-nak", 0, 1, 0, 0 }, { "fault-stray-out", 1, 2, 0, 0 },
		{ "fault-lost-byte", 0, 0, 0, 0 },
	};

	for (size_t i = 0; i < 20 * ARRAY_SIZE(faults); i++) {
		uint8_t answer[8] = {};
		size_t kind = i / 20;

		ktap_context("%s, seed %zu", faults[kind].name, i);
		power_on(NULL);
		SET("seed", i);
		SET("fault-all", 0);
		SET(faults[kind].name, 1);
		SET("fault-rate", 100);
		DATA("#DS");
		CHECK_EQ(sim_read(sim, answer, sizeof(answer)), faults[kind].at_once);
		sim_advance(sim, 3 * SIM_S);
		CHECK_EQ(sim_read(sim, answer, sizeof(answer)), faults[kind].later);
		CHECK_EQ(*answer == 0x06 || *answer == 0x15 ? *answer : 0, faults[kind].first);
		IS("ran-DS", faults[kind].runs);
		IS("faults", 1);
		IS("violations", 0);
	}
}

static uint32_t play_faults(int seed)
{
	uint8_t answer[64];
	uint32_t hash = 0;
	int spoiled = 0;

	power_on(NULL);
	SET("seed", seed);
	SET("fault-rate", 5);
	for (int i = 1; i <= 10000; i++) {
		size_t len;

		sim_write(sim, BYTES(POLL));
		len = sim_read(sim, answer, sizeof(answer));
		spoiled += len != 4 || memcmp(answer, EMPTY, 4);
		hash = hash * 31 + sim_hash(answer, len);
		sim_advance(sim, 3 * i * SIM_S);
		sim_read(sim, answer, sizeof(answer));
	}
	/* A stray byte just before a packet does no harm. */
	CHECK_LE(spoiled, sim_get(sim, "faults"));
	CHECK_LE(sim_get(sim, "faults") - sim_get(sim, "faults-stray-in"), spoiled);
	CHECK(spoiled > 400 && spoiled < 600);
	CHECK(sim_get(sim, "faults-cut-reply") && sim_get(sim, "faults-corrupt-reply"));
	IS("violations", 0);
	return hash;
}

static void faults_keep_their_rate_and_follow_the_seed(void)
{
	uint32_t first = play_faults(1);

	CHECK_EQ(play_faults(1), first);
	CHECK(play_faults(2) != first);
}

static void exactly_the_chosen_byte_is_lost(void)
{
	power_on(NULL);
	SET("lose-byte", 3);
	sim_write(sim, BYTES("\x12\x01?S\x66"));
	ANSWERS(EMPTY);
}

KTAP_MAIN(KTAP_CASE(a_paced_line_takes_ten_bits_for_a_byte),
	  KTAP_CASE(a_new_speed_holds_from_after_its_ack),
	  KTAP_CASE(only_the_selected_module_obeys),
	  KTAP_CASE(address_seven_collides_after_its_restart),
	  KTAP_CASE(spi_and_i2c_answer_a_host_that_keeps_the_rules),
	  KTAP_CASE(each_broken_bus_rule_is_a_violation),
	  KTAP_CASE(a_host_is_not_blamed_for_what_a_lost_byte_makes_of_its_packet),
	  KTAP_CASE(i2c_minds_its_address_and_an_unread_ack),
	  KTAP_CASE(each_fault_does_what_its_name_says),
	  KTAP_CASE(faults_keep_their_rate_and_follow_the_seed),
	  KTAP_CASE(exactly_the_chosen_byte_is_lost))
