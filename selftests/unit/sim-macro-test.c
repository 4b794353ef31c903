// SPDX-License-Identifier: GPL-2.0
/* The simulator's pauses and macros, and what waits behind them. */
#include "sim-host.h"

static const char *const with_macros[] = {
	"plugl128-6", "ediptft43-a", "ediptft32-a", "edip128-6", "edip240-7", "kit129-6"
};

static void commands_wait_behind_a_macro_and_each_of_its_pauses(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(with_macros); i++) {
		ktap_context("%s", with_macros[i]);
		power_on_model(with_macros[i], NULL);
		SET("drain", 0);
		MACRO(NORMAL, 1, ESC "MN\x02" ESC "DS" ESC "X\x0a");
		MACRO(NORMAL, 2, ESC "X\x0a");
		RUN(ESC "MN\x01" ESC "DL");
		sim_advance(sim, SIM_S - 1);
		IS("busy", 1);
		CHECK_EQ(pixel_at(50, 50), SIM_DARK);
		sim_advance(sim, 2 * SIM_S - 1);
		CHECK_EQ(pixel_at(50, 50), SIM_LIT);
		IS("backlog", 3);
		sim_advance(sim, 2 * SIM_S);
		IS("busy", 0);
		IS("ran-DL", 1);
		IS("macros-run", 2);
		IS("violations", 0);
	}
}

static void a_busy_module_takes_packets_until_it_is_full_and_answers_requests(void)
{
	char text[128] = {};

	power_on("endless-pauses");
	DATA("#X1,");
	sim_advance(sim, 1000 * SIM_S);
	send_packet(0x11, text, 128);
	send_packet(0x11, text, 128);
	send_packet(0x11, text, 127);
	ANSWERS(ACK ACK NAK ACK);
	REQUEST("I");
	ANSWERS(ACK "\x12\x02\x00\x00\x14");
	CHECK_EQ(sim_deadline(sim), SIM_NEVER);
	sim_resume(sim, false);
	IS("busy", 0);
	IS("text-bytes", 255);
}

static void a_paused_kit_holds_its_host_back(void)
{
	struct line line = { .module = { sim_new("kit129-6") }, .modules = 1 };
	struct sim *kit = line.module[0];

	line.host_heeds_cts = true;
	line_write(&line, BYTES(ESC "X\012more text than the buffer holds"));
	line_advance(&line, SIM_S / 2);
	CHECK_EQ(sim_get(kit, "rts"), 0);
	CHECK_EQ(sim_get(kit, "backlog"), 16);
	sim_resume(kit, false);
	line_advance(&line, SIM_S / 2 + 50 * SIM_MS);
	line_advance(&line, SIM_S / 2 + 100 * SIM_MS);
	CHECK_EQ(sim_get(kit, "text-bytes"), 31);
	CHECK_EQ(sim_get(kit, "overruns"), 0);
	line_free(&line);
}

static void a_loop_lasts_until_the_macro_is_broken_off(void)
{
	power_on(NULL);
	MACRO(NORMAL, 1, "#X1,#MN2,");
	MACRO(NORMAL, 2, "#MN1,");
	DATA("#MN1,#DS");
	sim_advance(sim, 100 * SIM_S);
	REQUEST("C\x01");
	sim_advance(sim, 101 * SIM_S);
	IS("busy", 1);
	IS("ran-DS", 0);
	REQUEST("C\x02");
	IS("busy", 0);
	IS("ran-DS", 1);
	DATA("#MN1,#DS");
	sim_resume(sim, true);
	IS("ran-DS", 2);
	IS("violations", 0);
}

static void each_bit_of_a_break_ends_one_thing(void)
{
	power_on(NULL);
	DATA("#SV#VA1,#X9,#DS");
	REQUEST("C\x02");
	IS("busy", 1);
	REQUEST("C\x04");
	IS("replies", 0);
	IS("backlog", 3);
	REQUEST("C\x10");
	IS("analog-scan", 0);
	IS("port-scan", 0);
	REQUEST("C\x09");
	IS("busy", 0);
	IS("ran-DS", 0);
}

static void only_a_restart_without_the_power_on_macro_escapes_its_loop(void)
{
	power_on(NULL);
	MACRO(BOOT, 0, "#MN1,");
	MACRO(NORMAL, 1, "#MN1,");
	REQUEST("B\x00");
	DATA("#DS");
	IS("busy", 1);
	REQUEST("B\x02");
	IS("busy", 0);
	IS("ran-DS", 0);
	MACRO(RESET, 0, "#DL");
	SET("reset-line", 1);
	SET("reset-line", 0);
	IS("busy", 0);
	IS("macros-run-reset", 1);
	IS("macros-run-boot", 1);
}

static void an_earlier_host_can_leave_commands_behind_a_pause(void)
{
	power_on(NULL);
	sim_inherit(sim, BYTES("#X10,#YM255,"));
	IS("backlog", 7);
	IS("outputs", 0);
	sim_advance(sim, SIM_S);
	IS("outputs", 255);
	IS("commands", 0);
}

static void a_macro_takes_the_place_of_the_reply_to_its_event(void)
{
	power_on_model("ediptft43-a", NULL);
	MACRO(TOUCH, 1, "#SB1,116,");
	MACRO(BIT, 7, "#SB1,98,");
	MACRO(PORT, 0xfb, "#SB1,112,");
	MACRO(MATRIX, 0, "#SB1,109,");
	RUN("#AT0,0,40,40,1,2,\r#YD3,0,7,#YM2,2,0,");
	sim_touch(sim, SIM_TOUCH_DOWN, 9, 9);
	sim_touch(sim, SIM_TOUCH_UP, 9, 9);
	SET("in3", 0);
	SET("in3", 1);
	SET("key", 3);
	SET("key", 0);
	RUN("#YA0,");
	SET("in3", 0);
	REPLIES("t" ESC "A\1\2bp" ESC "P\1\xff" ESC "M\1\3m");
	IS("macros-run", 4);
}

static void analog_macros_run_only_while_the_scan_is_on(void)
{
	power_on(NULL);
	MACRO(ANALOG, 1, "#SB1,102,");
	MACRO(ANALOG, 16, "#SB1,97,");
	RUN("#VK1,0,0,50,#VK2,10,50,0,");
	SET("ain1", 500);
	SET("ain2", 1001);
	REPLIES("");
	RUN("#VA1,");
	SET("ain2", 1500);
	SET("ain1", 450);
	REPLIES("a");
	SET("ain1", 449);
	RUN("#VA0,");
	SET("ain1", 0);
	REPLIES("f");
}

static void a_kits_fields_and_port_scan_start_macros(void)
{
	power_on_model("kit129-6", NULL);
	SET("drain", 0);
	MACRO(TOUCH, 4, ESC "S\1d");
	MACRO(TOUCH, 0, ESC "S\1u");
	MACRO(PORT, 0xff, ESC "S\1p");
	RUN(ESC "TR" ESC "TA\2");
	SET("key", 4);
	SET("key", 0);
	REPLIES("");
	RUN(ESC "TP" ESC "YA\1");
	SET("key", 4);
	SET("key", 0);
	REPLIES("pdu");
}

KTAP_MAIN(KTAP_CASE(a_macro_takes_the_place_of_the_reply_to_its_event),
	  KTAP_CASE(analog_macros_run_only_while_the_scan_is_on),
	  KTAP_CASE(a_kits_fields_and_port_scan_start_macros),
	  KTAP_CASE(commands_wait_behind_a_macro_and_each_of_its_pauses),
	  KTAP_CASE(a_busy_module_takes_packets_until_it_is_full_and_answers_requests),
	  KTAP_CASE(a_paused_kit_holds_its_host_back),
	  KTAP_CASE(a_loop_lasts_until_the_macro_is_broken_off),
	  KTAP_CASE(each_bit_of_a_break_ends_one_thing),
	  KTAP_CASE(only_a_restart_without_the_power_on_macro_escapes_its_loop),
	  KTAP_CASE(an_earlier_host_can_leave_commands_behind_a_pause))
