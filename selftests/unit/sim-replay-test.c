// SPDX-License-Identifier: GPL-2.0
/* The simulator with a real module's answers, and on two cables. */
#include "sim-host.h"

#define FROM(ms, literal)	sim_replay_add(sim, (ms) * SIM_MS, false, BYTES(literal))
#define TO(ms, start, literal)	record_packet(ms, start, BYTES(literal))

static void record_packet(int ms, uint8_t start, const char *data, size_t len)
{
	uint8_t packet[258];

	sim_replay_add(sim, ms * SIM_MS, true, packet, make_packet(packet, start, data, len));
}

static void record_probe(void)
{
	power_on(NULL);
	TO(0, 0x12, "C\x08");
	TO(100, 0x12, "D\x10\x10");
	FROM(250, NAK);
	TO(300, 0x11, "#SV" ESC "SB\2ab");
	FROM(301, ACK);
	TO(302, 0x12, "S");
	FROM(303, ACK);
	FROM(304, "\x11\x03?ab\x16");
}

static void the_record_gives_answers_silence_and_delays(void)
{
	record_probe();
	REQUEST("C\x08");
	REQUEST("D\x10\x10");
	ANSWERS("");
	sim_advance(sim, 150 * SIM_MS);
	ANSWERS(NAK);
	IS("reply-size", 64);
	DATA("#SV" ESC "SB\2xy");
	IS("replies", 3);
	REQUEST("S");
	ANSWERS(ACK ACK "\x11\x03?xy\x44");
	IS("replay-left", 0);
	IS("replay-strays", 0);
	REQUEST("S");
	ANSWERS(ACK "\x11\0\x11");
}

static void a_host_may_add_packets_and_leave_some_out(void)
{
	record_probe();
	DATA("#SB1,65,");
	REQUEST("S");
	REQUEST("S");
	ANSWERS(ACK ACK "\x11\1A\x53" ACK "\x11\0\x11");
	DATA("#SV" ESC "SB\2ab");
	REQUEST("S");
	ANSWERS(ACK ACK "\x11\x03?ab\x16");
	IS("replay-strays", 3);
}

static void a_cut_record_leaves_its_last_commands_to_the_module(void)
{
	record_probe();
	sim_replay_cut(sim);
	DATA("#SV" ESC "SB\2ab");
	IS("replies", 26);
}

static void a_kit_follows_its_record_byte_by_byte(void)
{
	power_on_model("kit129-6", NULL);
	SET("drain", 0);
	sim_replay_add(sim, 0, true, BYTES(ESC "S\1a"));
	FROM(1, "?");
	sim_write(sim, BYTES(ESC "S\1a"));
	ANSWERS("?");
	sim_write(sim, BYTES(ESC "S\1a"));
	ANSWERS("a");
}

static void two_links_share_the_buffers_but_not_their_packets(void)
{
	power_on(NULL);
	CHECK(sim_add_link(sim, SIM_ON_SERIAL));
	sim_write(sim, BYTES("\x12\x01"));
	sim_use_link(sim, 1);
	DATA("#SB1,65,");
	ANSWERS(ACK);
	sim_use_link(sim, 0);
	sim_write(sim, BYTES("S\x66"));
	REQUEST("G\1");
	ANSWERS(ACK "\x11\1A\x53" ACK "\x12\1\4\x17");
	sim_use_link(sim, 1);
	REQUEST("S");
	ANSWERS("");
	IS("violations", 0);
}

static void a_restart_loses_the_reply_delay_and_keeps_the_project(void)
{
	power_on(NULL);
	sim_set_project(sim, "oven");
	REQUEST("T\x10\x27");
	IS("enable-delay", 10000);
	sim_restart(sim);
	IS("enable-delay", 0);
	RUN("#SJ");
	REPLIES(ESC "J\4oven");
}

KTAP_MAIN(KTAP_CASE(the_record_gives_answers_silence_and_delays),
	  KTAP_CASE(a_host_may_add_packets_and_leave_some_out),
	  KTAP_CASE(a_cut_record_leaves_its_last_commands_to_the_module),
	  KTAP_CASE(a_kit_follows_its_record_byte_by_byte),
	  KTAP_CASE(two_links_share_the_buffers_but_not_their_packets),
	  KTAP_CASE(a_restart_loses_the_reply_delay_and_keeps_the_project))
