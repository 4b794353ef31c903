// SPDX-License-Identifier: GPL-2.0
/* The simulated eDIP128-6, eDIP240-7 and eDIPTFT32-A, against their own manuals. */
#include "sim-host.h"

static void each_model_and_firmware_has_its_own_commands(void)
{
	static const struct {
		const char *model;
		int firmware;
		const char *has, *lacks;
	} cases[] = {
		{ "edip128-6", 10, "#DO1,#YA0,#SJ#YZ31,#AZ8,8,#GB3,#MB1,", "#YN" },
		{ "edip128-6", 10, "#UW1,", "#UW2," },
		{ "edip128-6", 10, "#YH100,", "#YH101," },
		{ "edip128-6", 10, "#DK40,", "#DK41," },
		{ "edip240-7", 16, "#UW3,#ZF16,#UB2,#YL0,#YS5,#TS#MS0,", "#UB3," },
		{ "edip240-7", 16, "#SV", "#SJ" },
		{ "edip240-7", 16, "#DL", "#DO0," },
		{ "edip240-7", 16, "#GV3,", "#GB0," },
		{ "edip240-7", 16, "#YW7,0,", "#YA0," },
		{ "edip240-7", 15, "#SI", "#YW7,0," },
		{ "ediptft43-a", 15, "#UR", "#AM" },
		{ "ediptft43-a", 14, "#IF1,", "#UR" },
		{ "ediptft43-a", 13, "#YD1,0,0,", "#YE0,0,0," },
		{ "ediptft32-a", 12, "#UR", "#MM1," },
		{ "ediptft32-a", 12, "#DL", "#DO0," },
		{ "ediptft70-a", 17, "#UR", "#DO0," },
		{ "ediptft32-a", 11, "#YE0,0,0,", "#UR" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ktap_context("%s %s", cases[i].model, cases[i].lacks);
		power_on_model(cases[i].model, NULL);
		SET("firmware", cases[i].firmware);
		sim_run(sim, cases[i].has, strlen(cases[i].has));
		IS("violations", 0);
		sim_run(sim, cases[i].lacks, strlen(cases[i].lacks));
		IS("violations", 1);
	}
}

static void each_tells_its_version_as_its_manual_does(void)
{
	power_on_model("ediptft32-a", NULL);
	RUN("#SV");
	REPLIES(ESC "V\035EA eDIPTFT32-A V1.2 Rev.A TP+");
	power_on_model("edip240j-7", NULL);
	RUN("#SV");
	REPLIES(ESC "V\030EA eDIP240-7 V1.6 Rev.A\0");
}

static void an_old_edip240_knows_less(void)
{
	power_on_model("edip240-7", "old-firmware");
	RUN("#SI#UL239,127,1,1,128,");
	IS("replies", 3 + 14);
	CHECK_EQ(pixel_at(239, 127), SIM_LIT);
	REQUEST("P");
	ANSWERS(ACK);
	IS("violations", 0);
}

static void an_edip128_counts_its_outputs_from_the_last_input(void)
{
	power_on_model("edip128-6", NULL);
	RUN("#YM3,#YW0,1,");
	IS("driven-high", 0x80);
	RUN("#YW3,1,#YW1,2,");
	IS("driven-high", 0x20);
	IS("out3", 1);
	SET("in1", 0);
	RUN("#YR2,");
	REPLIES(ESC "P\1\x3e" ESC "Y\2\2\1");
}

static void an_edip240_has_open_drain_outputs_and_fewer_on_spi(void)
{
	power_on_model("edip240-7", NULL);
	IS("pins", 0x7f);
	RUN("#YW6,0,");
	IS("driven-low", 0x20);
	SET("interface", SIM_ON_SPI);
	RUN("#YW5,0,#YW6,1,");
	IS("driven-low", 0x30);
	IS("violations", 1);
}

static void contrast_brightness_and_buzzer_follow_their_commands(void)
{
	power_on_model("edip128-6", NULL);
	RUN(ESC "DK+#YH40,#YS2,");
	IS("contrast", 21);
	IS("brightness", 40);
	IS("buzzer", 1);
	sim_advance(sim, 200 * SIM_MS);
	IS("buzzer", 0);
	RUN("#DK0," ESC "DK-");
	IS("contrast", 0);
}

static void only_black_on_white_shows_without_the_light(void)
{
	power_on_model("edip128w-6", NULL);
	RUN("#TA#GP0,0,#YL0,");
	IS("lit", 128 * 64 - 1);
	power_on_model("edip128-6", NULL);
	RUN("#TA#GP0,0,");
	IS("lit", 1);
	RUN("#YL0,");
	IS("lit", 0);
}

static void a_sleeping_edip128_is_deaf_until_it_is_touched(void)
{
	power_on_model("edip128-6", NULL);
	DATA("#DS#PD0,1,");
	DATA("#DL");
	ANSWERS(ACK);
	IS("lit", 0);
	sim_touch(sim, SIM_TOUCH_DOWN, 1, 1);
	IS("asleep", 0);
}

static void an_edip128_reports_a_touch_in_five_bytes(void)
{
	power_on_model("edip128-6", NULL);
	RUN("#AH0,0,127,63,");
	sim_touch(sim, SIM_TOUCH_DOWN, 7, 9);
	SET("touch-narrow", 1);
	sim_touch(sim, SIM_TOUCH_UP, 7, 9);
	REPLIES(ESC "H\5\1\7\0\11\0" ESC "H\3\0\7\11");
}

static void spi(const char *bytes, uint32_t hz, int idle_us)
{
	struct sim_transfer xfer = {
		.tx = (const uint8_t *)bytes, .len = strlen(bytes), .hz = hz,
		.idle = idle_us * SIM_US, .mode = 3, .lsb_first = true,
	};

	sim_spi_transfer(sim, &xfer);
}

static void the_link_has_no_break_and_limits_on_spi(void)
{
	power_on_model("edip240-7", NULL);
	spi("\x12\1S\x66", 100000, 0);
	spi("\xff", 100000, 20);
	IS("violations", 0);
	spi("\xff", 100000, 19);
	IS("violations", 1);
	spi("\xff", 100001, 20);
	IS("violations", 2);
	REQUEST("C\x08");
	IS("violations", 3);
}

KTAP_MAIN(KTAP_CASE(an_edip128_reports_a_touch_in_five_bytes),
	  KTAP_CASE(the_link_has_no_break_and_limits_on_spi),
	  KTAP_CASE(each_model_and_firmware_has_its_own_commands),
	  KTAP_CASE(each_tells_its_version_as_its_manual_does),
	  KTAP_CASE(an_old_edip240_knows_less),
	  KTAP_CASE(an_edip128_counts_its_outputs_from_the_last_input),
	  KTAP_CASE(an_edip240_has_open_drain_outputs_and_fewer_on_spi),
	  KTAP_CASE(contrast_brightness_and_buzzer_follow_their_commands),
	  KTAP_CASE(only_black_on_white_shows_without_the_light),
	  KTAP_CASE(a_sleeping_edip128_is_deaf_until_it_is_touched))
