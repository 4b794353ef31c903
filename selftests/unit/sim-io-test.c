// SPDX-License-Identifier: GPL-2.0
/* The simulated PLUG's pins, analog channels and touch panel, against its datasheet. */
#include "sim-host.h"

static void even_the_shortest_glitch_is_on_record(void)
{
	power_on(NULL);
	RUN("#YW5,1,#YM16,#YW5,1,");
	CHECK(logged(SIM_LOG_PINS, 0, "IO5 z>0 by YM 16"));
	CHECK(logged(SIM_LOG_PINS, 1, "IO5 0>1 by YW 5,1"));
	IS("io5-changes", 2);
	power_on("input-latches");
	RUN("#YW5,1,#YM16,#YW5,1,");
	IS("pin-changes", 1);
	sim_restart(sim);
	CHECK(logged(SIM_LOG_PINS, 1, "IO5 1>z by restart"));
}

static void the_first_four_pins_cannot_drive_high(void)
{
	power_on(NULL);
	RUN("#YA0,");
	SET("inputs", 0x0a);
	RUN("#YM255,#YW0,51,#YR0,#YW8,2,#YR8,");
	REPLIES(ESC "Y\x02\x00\x32" ESC "Y\x02\x08\x01");
	IS("driven-high", 0xb0);
	IS("driven-low", 0x4c);
}

static void the_port_scan_reports_changed_inputs(void)
{
	power_on(NULL);
	SET("in3", 0);
	SET("in3", 0);
	RUN("#YI1,");
	SET("in1", 0);
	RUN("#YA0,");
	SET("in2", 0);
	REPLIES(ESC "P\x01\xfb" ESC "P\x01\x05");
	power_on("port-macro");
	SET("in3", 0);
	REPLIES("");
	power_on("slow-scan");
	SET("in3", 0);
	REPLIES("");
	sim_advance(sim, SIM_S / 3);
	REPLIES(ESC "P\x01\xfb");
}

static void pwm_stops_in_one_way_under_a_switch(void)
{
	static const char *const switches[] = { NULL, "pwm-stop-by-mask", "pwm-stop-by-zero" };
	static const char *const ways[] = { "#YW5,0,", "#YM0,", "#YO0,0,0,1," };

	for (int i = 0; i < 9; i++) {
		power_on(switches[i / 3]);
		RUN(ESC "YO\x00\xe8\x03\x02\x01");
		IS("pwm-hz", 1000);
		IS("driven-pwm", 0x10);
		sim_run(sim, ways[i % 3], strlen(ways[i % 3]));
		IS("pwm", i / 3 != i % 3);
		IS("violations", 0);
	}
}

static void analog_values_and_the_buzzer_follow_their_commands(void)
{
	power_on(NULL);
	SET("ain2", 3100);
	CHECK_EQ(sim_set(sim, "ain2", 3101), -ERANGE);
	RUN("#VA1,#VD2,#VO128,200,5,0,#YS5,");
	REPLIES(ESC "D\x03\x02\x1c\x0c");
	IS("dac", 0);
	IS("buzzer", 1);
	sim_advance(sim, SIM_S / 2);
	IS("dac", 200);
	IS("buzzer", 0);
	IS("pin-changes", 1);
}

static void tap(int x, int y)
{
	sim_touch(sim, SIM_TOUCH_DOWN, x, y);
	sim_touch(sim, SIM_TOUCH_UP, x, y);
}

static void a_free_area_reports_press_drag_and_release(void)
{
	power_on(NULL);
	tap(1, 1);
	RUN("#AH0,0,127,63,");
	sim_touch(sim, SIM_TOUCH_DOWN, 1, 2);
	sim_touch(sim, SIM_TOUCH_DRAG, 127, 63);
	sim_touch(sim, SIM_TOUCH_UP, 127, 63);
	REPLIES(ESC "H\x03\x01\x01\x02" ESC "H\x03\x02\x7f\x3f" ESC "H\x03\x00\x7f\x3f");
	RUN("#AA0,");
	tap(1, 1);
	RUN("#AA1,#AL0,0,");
	tap(1, 1);
	REPLIES("");
}

static void a_touch_lands_where_it_draws_in_every_orientation(void)
{
	for (uint8_t turn = 0; turn < 4; turn++) {
		power_on(NULL);
		sim_run(sim, (uint8_t[]){ 0x1b, 'D', 'O', turn }, 4);
		RUN("#AD0,0,127,127,1,");
		tap(100, 7);
		CHECK_EQ(sim_graphics(sim)[7 * 128 + 100], SIM_LIT);
	}
}

static void keys_switches_bars_and_menus_send_their_codes(void)
{
	power_on(NULL);
	RUN("#AT0,0,9,9,1,2,CKey\r#AR1,#AK10,0,19,9,3,0,Ca\r#AK20,0,29,9,4,0,Cb\r");
	tap(5, 5);
	REPLIES(ESC "A\x01\x01" ESC "A\x01\x02");
	tap(15, 5);
	tap(25, 5);
	RUN("#AX3,#AG1,");
	REPLIES(ESC "A\x01\x03" ESC "A\x01\x04" ESC "X\x02\x03\x00" ESC "G\x02\x01\x04");
	RUN("#BR1,0,20,100,30,0,50,1,2,#AB1,");
	tap(40, 25);
	RUN("#ND10,10,1,a|b|c\r#NN#NS");
	REPLIES(ESC "B\x02\x01\x14" ESC "N\x01\x02");
}

KTAP_MAIN(KTAP_CASE(even_the_shortest_glitch_is_on_record),
	  KTAP_CASE(the_first_four_pins_cannot_drive_high),
	  KTAP_CASE(the_port_scan_reports_changed_inputs),
	  KTAP_CASE(pwm_stops_in_one_way_under_a_switch),
	  KTAP_CASE(analog_values_and_the_buzzer_follow_their_commands),
	  KTAP_CASE(a_free_area_reports_press_drag_and_release),
	  KTAP_CASE(a_touch_lands_where_it_draws_in_every_orientation),
	  KTAP_CASE(keys_switches_bars_and_menus_send_their_codes))
