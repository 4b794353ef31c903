// SPDX-License-Identifier: GPL-2.0
/* The simulator's quirks: each does what the manual says of it. */
#include <errno.h>

#include "sim-host.h"

#define EMPTY	"\x11\0\x11"

static void plug_on(enum sim_interface interface, const char *quirk)
{
	ktap_context("%s", quirk);
	power_on(NULL);
	SET("interface", interface);
	SET(quirk, 1);
}

static void each_request_has_its_other_answers(void)
{
	static const struct {
		const char *quirk, *request, *answer;
		size_t len;
	} cases[] = {
		{ "bare-ack-poll", "S", BYTES(ACK) },
		{ "nak-poll", "S", BYTES(NAK) },
		{ "fetch-in-dc2", "S", BYTES(ACK "\x12\0\x12") },
		{ "repeat-nak", "R", BYTES(NAK) },
		{ "buffers-nak", "I", BYTES(NAK) },
		{ "buffers-long", "I", BYTES(ACK "\x12\x04\0\xff\x01\x5a\x70") },
		{ "answers-in-dc1", "I", BYTES(ACK "\x11\x02\0\xff\x12") },
		{ "timeout-in-ms", "P", BYTES(ACK "\x12\x03\x80\x40\xff\xd4") },
		{ "settings-long", "P", BYTES(ACK "\x12\x05\x80\x40\xc8\x01\x5a\xfa") },
		{ "small-packets", "P", BYTES(ACK "\x12\x03\x40\x40\xc8\x5d") },
		{ "settings-nak", "P", BYTES(NAK) },
		{ "settings-bare-ack", "P", BYTES(ACK) },
		{ "set-nak", "D\x10\x10", BYTES(NAK) },
		{ "set-ignored", "D\x10\x10", BYTES(ACK) },
		{ "break-nak", "C\x10", BYTES(NAK) },
		{ "break-silent", "C\x10", BYTES("") },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		plug_on(SIM_ON_USB, cases[i].quirk);
		send_packet(0x12, cases[i].request, strlen(cases[i].request));
		CHECK(yields(sim_read, cases[i].answer, cases[i].len));
		CHECK_EQ(sim_quirk_acts(sim, cases[i].quirk), 1);
		IS("reply-size", 64);
		IS("port-scan", 1);
		IS("violations", 0);
	}
}

static void each_reply_has_its_other_forms(void)
{
	static const struct {
		const char *quirk, *commands, *start;
		size_t len;
		int whole;
	} cases[] = {
		{ "info-long", "#SI", BYTES(ESC "I\x18\x80\0\x40\0\021A++"), 27 },
		{ "info-touch-letter", "#SI", BYTES(ESC "I\x15\x80\0\x40\0\021ACC"), 24 },
		{ "info-short", "#SI", BYTES(ESC "I\x06\x80\0\x40\0\021A"), 9 },
		{ "info-silent", "#SI", BYTES(""), 0 },
		{ "version-long", "#SV", BYTES(ESC "V\121EA PLUGL128-6 V1.1 T+ build"), 84 },
		{ "version-silent", "#SV", BYTES(""), 0 },
		{ "hardcopy-silent", "#UH0,0,9,9,", BYTES(""), 0 },
		{ "echo-silent", "#SB1,65,", BYTES(""), 0 },
		{ "port-long", "#YR0,", BYTES(ESC "Y\x03\0\xff"), 6 },
		{ "port-short", "#YR3,", BYTES(ESC "Y\x01\x01"), 4 },
		{ "analog-long", "#VA1,#VD2,", BYTES(ESC "D\x04\x02\0\0"), 7 },
		{ "touch-wide", "#AH0,0,99,59,", BYTES(ESC "H\x05\x01\x07\0\x09\0"), 8 },
		{ "touch-long", "#AH0,0,99,59,", BYTES(ESC "H\x04\x01\x07\x09"), 7 },
	};
	uint8_t found[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		plug_on(SIM_ON_USB, cases[i].quirk);
		sim_run(sim, cases[i].commands, strlen(cases[i].commands));
		sim_touch(sim, SIM_TOUCH_DOWN, 7, 9);
		CHECK_EQ(sim_take_replies(sim, found, sizeof(found)), cases[i].whole);
		CHECK(!memcmp(found, cases[i].start, cases[i].len));
	}
}

static void packets_may_have_other_sizes(void)
{
	uint8_t bytes[300] = {};

	plug_on(SIM_ON_USB, "small-packets");
	send_packet(0x11, bytes, 64);
	send_packet(0x11, bytes, 65);
	ANSWERS(ACK NAK);
	IS("violations", 0);
	plug_on(SIM_ON_USB, "long-reply-packets");
	SET("buffers-zero", 1);
	RUN("#UH0,0,127,63,");
	REQUEST("I");
	ANSWERS(ACK "\x12\x02\0\xff\x13");
	REQUEST("S");
	CHECK_EQ(sim_read(sim, bytes, sizeof(bytes)), 1 + 255 + 3);
}

static void each_slow_answer_takes_its_own_time(void)
{
	plug_on(SIM_ON_USB, "slow-answers");
	DATA("#DS");
	IS("ran-DS", 1);
	sim_advance(sim, 100 * SIM_MS);
	REQUEST("S");
	ANSWERS("");
	IS("impatient", 1);
	IS("longest-packet", 3);
	CHECK_EQ(sim_deadline(sim), 150 * SIM_MS);
	sim_advance(sim, 249 * SIM_MS);
	ANSWERS(ACK);
	sim_advance(sim, 250 * SIM_MS);
	ANSWERS(ACK EMPTY);
}

static void an_echo_is_slow_only_after_drawing(void)
{
	power_on_model("kit129-6", "slow-echo");
	SET("drain", 0);
	RUN(ESC "S\1a" ESC "DL" ESC "S\1b" ESC "S\1c");
	sim_advance(sim, 499 * SIM_MS);
	REPLIES("a");
	sim_advance(sim, 500 * SIM_MS);
	REPLIES("bc");
}

static bool on_i2c(const void *tx, uint8_t *rx, size_t len)
{
	return sim_i2c_transfer(sim, &(struct sim_transfer){ tx, rx, len, 100000, SIM_MS,
							     .address = 0x6f });
}

static void an_ack_on_a_clocked_bus_may_need_patience(void)
{
	uint8_t got[6];

	plug_on(SIM_ON_I2C, "late-ack");
	on_i2c("\x12\x01S\x66", NULL, 4);
	CHECK(on_i2c(NULL, got, 6) && !memchr(got, *ACK, 6));
	SET("i2c-busy", 1);
	CHECK(!on_i2c(NULL, got, 1));
	sim_advance(sim, 2 * SIM_MS);
	CHECK(on_i2c(NULL, got, 4) && !memcmp(got, ACK EMPTY, 4));
	plug_on(SIM_ON_I2C, "i2c-one-read");
	on_i2c("\x12\x01S\x66", NULL, 4);
	CHECK(on_i2c(NULL, got, 2) && on_i2c(NULL, got + 2, 1) && !memcmp(got, ACK "\x11\xff", 3));
	IS("violations", 0);
}

static void pulse_reset(int64_t from, int64_t length)
{
	sim_advance(sim, from);
	SET("reset-line", 1);
	sim_advance(sim, from + length);
	SET("reset-line", 0);
}

static void each_loop_needs_a_stronger_remedy(void)
{
	static const char *const loops[] = { "boot-loop", "boot-hard", "boot-reset" };

	for (int i = 0; i < 3; i++) {
		plug_on(SIM_ON_SERIAL, loops[i]);
		DATA("#DS");
		REQUEST("C\x03");
		IS("backlog", 3);
		REQUEST("C\xff");
		IS("busy", i > 0);
		REQUEST("B\x02");
		IS("busy", i > 1);
		pulse_reset(0, SIM_MS);
		IS("busy", 0);
		sim_restart(sim);
		IS("busy", 1);
	}
}

static void a_start_may_take_longer(void)
{
	plug_on(SIM_ON_SERIAL, "long-reset");
	pulse_reset(0, 49 * SIM_MS);
	IS("resets", 0);
	SET("slow-start", 1);
	pulse_reset(SIM_S, 50 * SIM_MS);
	IS("resets", 1);
	sim_advance(sim, 2549 * SIM_MS);
	REQUEST("S");
	sim_advance(sim, 2550 * SIM_MS);
	REQUEST("S");
	ANSWERS(ACK EMPTY);
}

static void inputs_and_outputs_may_differ(void)
{
	plug_on(SIM_ON_USB, "io-inverted");
	RUN("#YM51,#YW0,17,");
	IS("driven-low", 0x21);
	plug_on(SIM_ON_USB, "dim-compounds");
	RUN("#DZ1,1,#DW1,50,1,50,");
	sim_advance(sim, 2 * SIM_S);
	IS("luminance", 25);
	plug_on(SIM_ON_USB, "slow-conversion");
	SET("ain1", 7);
	RUN("#VA1,#VD1,#X1,#VD1,");
	sim_advance(sim, 100 * SIM_MS);
	REPLIES(ESC "D\3\1\0\0" ESC "D\3\1\7\0");
}

static void a_quirk_is_refused_where_it_makes_no_sense(void)
{
	power_on(NULL);
	CHECK_EQ(sim_set(sim, "late-ack", 1), -ENODEV);
	power_on_model("ediptft43-a", NULL);
	CHECK_EQ(sim_set(sim, "break-nak", 1), -ENODEV);
	CHECK_EQ(sim_set(sim, "touch-narrow", 1), -ENODEV);
	power_on_model("ge120-5nv24", "quirk-seed");
	CHECK(!sim_value_name(sim, SIM_QUIRK, 0, NULL));
}

static uint64_t chosen_by(int seed)
{
	uint64_t set = 0;
	const char *name;

	SET("quirk-seed", seed);
	for (int i = 0; (name = sim_value_name(sim, SIM_QUIRK, i, NULL)); i++)
		set |= (uint64_t)sim_get(sim, name) << i;
	return set;
}

static void seeds_reach_every_quirk_in_sets_that_go_together(void)
{
	uint64_t all = 0;
	int quirks = 0;

	power_on(NULL);
	while (sim_value_name(sim, SIM_QUIRK, quirks, NULL))
		quirks++;
	for (int seed = 1; seed <= 200; seed++) {
		uint64_t set = chosen_by(seed);

		CHECK(__builtin_popcountll(set) >= 2 && __builtin_popcountll(set) <= 6);
		CHECK(!sim_get(sim, "info-silent") || !sim_get(sim, "version-silent"));
		IS("busy", sim_get(sim, "boot-loop") + sim_get(sim, "boot-hard"));
		CHECK(!chosen_by(0) && chosen_by(seed) == set);
		all |= set;
	}
	CHECK_EQ(__builtin_popcountll(all), quirks);
}

KTAP_MAIN(KTAP_CASE(each_request_has_its_other_answers),
	  KTAP_CASE(each_reply_has_its_other_forms),
	  KTAP_CASE(packets_may_have_other_sizes),
	  KTAP_CASE(each_slow_answer_takes_its_own_time),
	  KTAP_CASE(an_echo_is_slow_only_after_drawing),
	  KTAP_CASE(an_ack_on_a_clocked_bus_may_need_patience),
	  KTAP_CASE(each_loop_needs_a_stronger_remedy),
	  KTAP_CASE(a_start_may_take_longer),
	  KTAP_CASE(inputs_and_outputs_may_differ),
	  KTAP_CASE(a_quirk_is_refused_where_it_makes_no_sense),
	  KTAP_CASE(seeds_reach_every_quirk_in_sets_that_go_together))
