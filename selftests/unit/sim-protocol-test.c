// SPDX-License-Identifier: GPL-2.0
/* The simulated PLUG's small protocol, against its datasheet. */
#include "sim-host.h"

static void the_datasheets_requests_get_their_answers(void)
{
	power_on(NULL);
	sim_write(sim, BYTES("\x12\x01S\x66"));
	ANSWERS(ACK "\x11\x00\x11");
	sim_write(sim, BYTES("\x12\x01I\x5c"));
	ANSWERS(ACK "\x12\x02\x00\xff\x13");
	sim_write(sim, BYTES("\x12\x01P\x63"));
	ANSWERS(ACK "\x12\x03\x80\x40\xc8\x9d");
	sim_write(sim, BYTES("\x12\x03\x44\x80\xc8\xa1"));
	ANSWERS(ACK);
	IS("reply-size", 128);
	sim_write(sim, BYTES("\x12\x03T\x00\x00\x69"));
	ANSWERS(ACK);
	REQUEST("G\x01");
	ANSWERS(ACK "\x12\x01\x04\x17");
	IS("exchanges", 6);
	IS("polls", 2);
	IS("bytes-in", 29);
	IS("bytes-out", 24);
	IS("violations", 0);
}

static void a_bad_packet_gets_a_nak_and_does_not_run(void)
{
	char full[129] = "#DS";

	power_on(NULL);
	sim_write(sim, BYTES("\x11\x03#DS\x00"));
	ANSWERS(NAK);
	send_packet(0x11, full, 128);
	ANSWERS(ACK);
	send_packet(0x11, full, 129);
	ANSWERS(NAK);
	IS("ran-DS", 1);
	IS("violations", 2);
}

static void bytes_outside_packets_and_unknown_requests_are_violations(void)
{
	power_on(NULL);
	sim_write(sim, BYTES("AT\r"));
	IS("violations", 1);
	IS("stray-bytes", 3);
	REQUEST("Z");
	REQUEST("D\x81\x10");
	IS("violations", 3);
}

static void the_timeout_covers_the_whole_packet(void)
{
	power_on(NULL);
	REQUEST("D\x40\x05");
	ANSWERS(ACK);
	sim_write(sim, BYTES("\x12"));
	sim_advance(sim, 49 * SIM_MS);
	sim_write(sim, BYTES("\x01"));
	CHECK_EQ(sim_deadline(sim), 50 * SIM_MS);
	sim_advance(sim, 50 * SIM_MS);
	IS("timeouts", 1);
	REQUEST("S");
	ANSWERS(ACK "\x11\x00\x11");
	CHECK_EQ(sim_deadline(sim), SIM_NEVER);
}

static void replies_span_packets_and_can_be_repeated(void)
{
	power_on(NULL);
	REQUEST("D\x02\xc8");
	DATA("#SB3,1,2,3,");
	ANSWERS(ACK ACK);
	REQUEST("S");
	ANSWERS(ACK "\x11\x02\x01\x02\x16");
	REQUEST("R");
	ANSWERS(ACK "\x11\x02\x01\x02\x16");
	REQUEST("S");
	ANSWERS(ACK "\x11\x01\x03\x15");
	SET("byte-replies", 1);
	RUN("#SB2,1,2,");
	REQUEST("S");
	ANSWERS(ACK "\x11\x01\x01\x13");
}

static void old_firmware_shows_old_bytes_but_loses_none(void)
{
	static const char *const switches[] = { "stale-replies", "repeated-replies" };

	for (size_t i = 0; i < ARRAY_SIZE(switches); i++) {
		uint8_t answer[64];
		int old = 0;

		power_on(switches[i]);
		for (int round = 0; round < 30; round++) {
			RUN("#SB3,1,2,3,");
			REQUEST("S");
			ANSWERS(ACK "\x11\x03\x01\x02\x03\x1a");
			if (!i)
				RUN("#SB1,1,");
			REQUEST("S");
			old += sim_read(sim, answer, sizeof(answer)) == 7;
			CHECK(i || answer[3] == 1);
		}
		CHECK(old > 0 && old < 30);
	}
}

static void half_a_command_outlives_a_break_unless_switched(void)
{
	for (int ends = 0; ends < 2; ends++) {
		power_on(ends ? "break-ends-command" : NULL);
		sim_inherit(sim, BYTES("#SV" ESC "YW"));
		REQUEST("C\x0c");
		IS("replies", 0);
		IS("in-command", !ends);
		DATA("\xff\xff#SB1,7,");
		REPLIES("\x07");
		IS("violations", 0);
	}
}

static void a_full_receive_buffer_gets_a_nak_until_it_has_drained(void)
{
	power_on(NULL);
	SET("receive-size", 8);
	SET("drain", 100);
	DATA("#DS#DI");
	DATA("#DL");
	ANSWERS(ACK NAK);
	sim_advance(sim, 30 * SIM_MS);
	IS("commands", 1);
	REQUEST("I");
	ANSWERS(ACK "\x12\x02\x00\x05\x19");
	DATA("#DL");
	ANSWERS(ACK);
	sim_advance(sim, SIM_S);
	IS("commands", 3);
	IS("violations", 0);
}

static void a_wait_holds_commands_back_until_a_break(void)
{
	power_on(NULL);
	DATA("#X10,#DS#X10,#DL");
	sim_advance(sim, SIM_S - 1);
	IS("ran-DS", 0);
	sim_advance(sim, SIM_S);
	IS("ran-DS", 1);
	IS("ran-DL", 0);
	REQUEST("C\x01");
	IS("ran-DL", 1);
}

static void a_restart_keeps_only_what_is_in_flash(void)
{
	power_on(NULL);
	RUN("#+R9600,3,1,#+S0,1,0,#+I100,0,#YH20,#Y@#YH30,#UV1,#SV");
	IS("flash-writes", 2);
	IS("i2c-address", 50);
	REQUEST("B\x00");
	ANSWERS(ACK);
	IS("resets", 1);
	IS("baud", 9600);
	IS("address", 3);
	IS("spi-mode", 3);
	IS("i2c-address", 0x6f);
	IS("brightness", 20);
	IS("image-mode", 4);
	IS("replies", 0);
}

static void it_names_itself_in_both_forms(void)
{
	uint8_t info[32];

	power_on(NULL);
	RUN("#SV");
	REPLIES(ESC "V\025EA PLUGL128-6 V1.1 T+");
	RUN("#SI");
	CHECK_EQ(sim_take_replies(sim, info, sizeof(info)), 24);
	CHECK(!memcmp(info, BYTES(ESC "I\x15\x80\x00\x40\x00")));
	SET("short-version", 1);
	SET("no-touch", 1);
	SET("stale-replies", 1);
	RUN("#SV");
	REPLIES(ESC "V\023EAPLUG128-6 V1.0 T-");
}

static void the_demo_draws_until_its_process_is_stopped(void)
{
	uint16_t before[128 * 64];

	for (int stopped = 0; stopped < 2; stopped++) {
		power_on("demo");
		sim_restart(sim);
		if (stopped)
			DATA("#MS0,");
		memcpy(before, sim_graphics(sim), sizeof(before));
		sim_advance(sim, 250 * SIM_MS);
		CHECK_EQ(!memcmp(before, sim_graphics(sim), sizeof(before)), stopped);
		IS("touch-areas", 2);
		IS("pin-changes", 0);
		IS("violations", 0);
	}
}

static void every_lie_changes_what_the_host_hears(void)
{
	uint8_t honest[1024], heard[1024];
	const char *lie = NULL;
	size_t len, honest_len = 0;

	for (int i = 0; !i || (lie = sim_value_name(sim, SIM_LIE, i - 1, NULL)); i++) {
		ktap_context("%s", lie ? lie : "no lie");
		power_on(lie);
		DATA("#AH0,0,127,63,#SV#SI#UH0,0,7,1,");
		sim_touch(sim, SIM_TOUCH_DOWN, 1, 1);
		REQUEST("I");
		REQUEST("S");
		REQUEST("S");
		len = sim_read(sim, lie ? heard : honest, sizeof(heard));
		if (lie)
			CHECK(len != honest_len || memcmp(heard, honest, len));
		else
			honest_len = len;
	}
}

KTAP_MAIN(KTAP_CASE(the_datasheets_requests_get_their_answers),
	  KTAP_CASE(a_bad_packet_gets_a_nak_and_does_not_run),
	  KTAP_CASE(bytes_outside_packets_and_unknown_requests_are_violations),
	  KTAP_CASE(the_timeout_covers_the_whole_packet),
	  KTAP_CASE(replies_span_packets_and_can_be_repeated),
	  KTAP_CASE(old_firmware_shows_old_bytes_but_loses_none),
	  KTAP_CASE(half_a_command_outlives_a_break_unless_switched),
	  KTAP_CASE(a_full_receive_buffer_gets_a_nak_until_it_has_drained),
	  KTAP_CASE(a_wait_holds_commands_back_until_a_break),
	  KTAP_CASE(a_restart_keeps_only_what_is_in_flash),
	  KTAP_CASE(it_names_itself_in_both_forms),
	  KTAP_CASE(the_demo_draws_until_its_process_is_stopped),
	  KTAP_CASE(every_lie_changes_what_the_host_hears))
