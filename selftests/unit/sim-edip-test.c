// SPDX-License-Identifier: GPL-2.0
/* The simulated eDIPs, against the eDIPTFT43-A's datasheet and the G16 format. */
#include "sim-host.h"

#define RED	0xf800
#define GREEN	0x07e0
#define BLUE	0x001f

/* A single picture of 2 by 1 pixels at 0,0, up to its pixels at @offset. */
#define G16(depth, key, palette, offset, flags)					\
	WITH_LENGTH(ESC "UL\0\0\0\0G16" depth key "\0\3\0\0\2\0\1\0" palette	\
		    "\2\0\1\0" offset "\0\0" flags)
#define PLAIN		"\0"
#define CODED		"\x80"
#define RED_GREEN	"\x00\xf8\xe0\x07"
#define TWO_PIXELS	WITH_LENGTH(G16("\x10", "\0\0\0", "", "\x1e", PLAIN) RED_GREEN)

static void tft(const char *name)
{
	power_on_model("ediptft43-a", name);
}

static void the_datasheets_packet_draws_its_line(void)
{
	tft(NULL);
	sim_write(sim, BYTES("\x11\x0e" ESC "DL" ESC "GD\0\0\0\0\xdf\x01\x0f\x01\x60"));
	ANSWERS(ACK);
	CHECK_EQ(pixel_at(479, 271), SIM_LIT);
	CHECK(logged(SIM_LOG_COMMANDS, 1, "GD 0,0,479,271"));
	REQUEST("P");
	ANSWERS(ACK "\x12\x03\xff\x80\xc8\x5c");
	IS("violations", 0);
	REQUEST("B\1");
	RUN("#UV4,");
	IS("violations", 2);
}

static void a_new_palette_entry_spares_what_is_drawn(void)
{
	tft(NULL);
	RUN("#RF0,0,0,0,3,#FP3,0,255,0,#RF1,0,1,0,3,#FD3,255,#FP3,0,0,255,#RS2,0,2,0,#RI3,0,3,0,");
	CHECK(!memcmp(sim_graphics(sim), (uint16_t[]){ RED, GREEN, BLUE, SIM_LIT, 0 }, 10));
	tft("colours-latch");
	RUN("#FD3,255,#FP3,0,0,255,#DS");
	CHECK_EQ(pixel_at(479, 271), RED);
}

static void an_overlapping_copy_is_exact_unless_it_smears(void)
{
	tft(NULL);
	RUN(TWO_PIXELS "#RC0,0,1,0,1,0,");
	CHECK_EQ(pixel_at(2, 0), GREEN);
	RUN("#RC1,0,3,0,0,0,");
	CHECK_EQ(pixel_at(1, 0), GREEN);
	tft("copy-smears-down");
	RUN(TWO_PIXELS "#RC0,0,1,0,1,0,");
	CHECK_EQ(pixel_at(2, 0), RED);
}

static void every_form_of_image_is_drawn_and_has_its_defect(void)
{
	static const struct {
		const char *defect, *bytes;
		size_t len;
	} forms[] = {
		{ "bad-g16-1", BYTES(G16("\1", "\0\0\0", "", "\x1e", PLAIN) "\x80") },
		{ "bad-g16-coded-1",
		  BYTES(G16("\1", "\0\0\0", "", "\x1e", CODED) "\x80\x80") },
		{ "bad-g16-4",
		  BYTES(G16("\4", "\0\0\2", RED_GREEN, "\x22", PLAIN) "\1") },
		{ "bad-g16-coded-4",
		  BYTES(G16("\4", "\0\0\2", RED_GREEN, "\x22", CODED) "\0\1") },
		{ "bad-g16-8",
		  BYTES(G16("\10", "\0\0\2", RED_GREEN, "\x22", PLAIN) "\0\1") },
		{ "bad-g16-coded-8",
		  BYTES(G16("\10", "\0\0\2", RED_GREEN, "\x22", CODED) "\1\0\1") },
		{ "bad-g16-16", BYTES(TWO_PIXELS) },
		{ "bad-g16-coded-16",
		  BYTES(G16("\x10", "\0\0\0", "", "\x1e", CODED) "\1" RED_GREEN) },
	};

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		for (size_t bad = 0; bad < ARRAY_SIZE(forms); bad++) {
			ktap_context("form %zu under %s", i, forms[bad].defect);
			tft(forms[bad].defect);
			RUN("#FU3,4,");
			sim_run(sim, forms[i].bytes, forms[i].len - 1);
			IS("in-command", 1);
			sim_run(sim, forms[i].bytes + forms[i].len - 1, 1);
			IS("in-command", 0);
			IS("violations", 0);
			CHECK_EQ(pixel_at(0, 0) == RED && pixel_at(1, 0) == GREEN, i != bad);
		}
	}
}

static void a_zoomed_image_grows_from_its_first_pixel(void)
{
	tft(NULL);
	RUN("#UZ8,3," TWO_PIXELS "#UZ1,1," TWO_PIXELS);
	CHECK(pixel_at(7, 2) == RED && pixel_at(8, 0) == GREEN && pixel_at(15, 2) == GREEN);
	CHECK(!pixel_at(16, 0) && !pixel_at(0, 3));
	IS("images-zoomed", 1);
	tft("bad-image-zoom");
	RUN("#UZ8,3," TWO_PIXELS);
	CHECK(pixel_at(1, 0) == GREEN && !pixel_at(2, 0) && !pixel_at(0, 1));
}

static void a_snapshot_keeps_the_picture_after_so_many_bytes(void)
{
	for (int bytes = 7; bytes <= 8; bytes++) {
		tft(NULL);
		RUN("#TA");
		SET("snapshot-at", bytes);
		DATA("#DF3,");
		DATA("#DF4,");
		CHECK_EQ(sim_snapshot(sim)[0], bytes == 8 ? RED : SIM_DARK);
		CHECK_EQ(sim_picture(sim, 0)[0], GREEN);
	}
}

static void transparency_follows_its_mode(void)
{
	static const uint16_t wanted[][2] = {
		{ RED, GREEN }, { BLUE, GREEN }, { RED, BLUE }, { RED, SIM_DARK }
	};

	for (uint8_t mode = 0; mode < ARRAY_SIZE(wanted); mode++) {
		tft(NULL);
		RUN("#DF2," ESC "UT");
		sim_run(sim, &mode, 1);
		RUN(G16("\4", "\1\1\2", RED_GREEN, "\x22", PLAIN) "\1");
		CHECK(!memcmp(sim_graphics(sim), wanted[mode], sizeof(wanted[mode])));
	}
}

static void a_malformed_image_is_a_violation(void)
{
	tft(NULL);
	RUN(ESC "UL\0\0\0\0BLH");
	RUN(G16("\10", "\0\0\2", RED_GREEN, "\x22", CODED) "\x83\0");
	RUN(G16("\10", "\0\0\2", RED_GREEN, "\x22", PLAIN) "\0\2");
	IS("violations", 3);
	IS("in-command", 0);
}

static void a_hardcopy_draws_the_same_picture_again(void)
{
	static const char *const switches[] = {
		NULL, "g16-big-endian", "hardcopy-palette", "hardcopy-coded", "g16-numbered-from-1"
	};
	static uint8_t copy[300000];

	tft(NULL);
	RUN(TWO_PIXELS "#UH0,0,1,0,");
	REPLIES(TWO_PIXELS);
	for (size_t i = 0; i < 2 * ARRAY_SIZE(switches); i++) {
		int64_t hash;

		tft(switches[i / 2]);
		RUN("#TA#DF10,#RM3,3,300,200,1,#FZ3,2,#ZL5,5,Hello\r");
		hash = sim_get(sim, "hash");
		if (i % 2)
			RUN("#UR");
		RUN("#UH0,0,479,271,#DL");
		sim_run(sim, copy, sim_take_replies(sim, copy, sizeof(copy)));
		IS("hash", hash);
		IS("violations", 0);
	}
}

static void the_terminal_draws_into_the_one_screen(void)
{
	tft(NULL);
	IS("columns", 60);
	IS("rows", 17);
	RUN("#FT3,2,#TW1,2,2,4,2,a\r\nb\r\n#TA");
	CHECK_EQ(pixel_at(8, 8), RED);
	CHECK_EQ(pixel_at(39, 23), BLUE);
	CHECK_EQ(sim_terminal_row(sim, 0)[0], 'b');
	RUN("#DL");
	IS("lit", 0);
}

static void inputs_and_outputs_are_separate_pins(void)
{
	tft(NULL);
	IS("driven-low", 0xff);
	RUN("#YW2,1,#YR0,");
	SET("in1", 0);
	REPLIES(ESC "Y\2\0\xff" ESC "P\1\xfe");
	IS("pins", 2);
	IS("pin-changes", 1);
	RUN("#YM2,2,1,");
	IS("driven-pwm", 0xc0);
	SET("key", 4);
	SET("key", 5);
	REPLIES(ESC "M\1\4");
}

static void the_extension_keeps_its_outputs_over_a_restart(void)
{
	tft(NULL);
	SET("ext-chips", 2);
	RUN("#YE1,9,1,#YE2,2,2,");
	sim_restart(sim);
	IS("ext", 0x3fa);
	RUN("#YE0,0,1,");
	IS("ext", 1);
	IS("violations", 0);
	RUN("#YW1,1,");
	IS("violations", 1);
}

static void touches_have_16_bit_coordinates_once_adjusted(void)
{
	tft(NULL);
	RUN("#AH0,0,479,271,#A@");
	sim_touch(sim, SIM_TOUCH_UP, 0, 0);
	sim_touch(sim, SIM_TOUCH_UP, 479, 271);
	IS("flash-writes", 1);
	sim_touch(sim, SIM_TOUCH_DOWN, 479, 271);
	REPLIES(ESC "H\5\1\xdf\1\x0f\1");
	RUN("#IP2,0,0,1,0,0,100,#IA2,40,#IS2,#BR1,0,0,99,9,0,50,1,#BA1,7,#BN1,#BS1,#GX5,2,9,300,");
	REPLIES(ESC "F\2\2\x28" ESC "B\2\1\7");
	IS("line-y", 300);
	IS("violations", 0);
}

static void spi_is_fast_only_with_pauses(void)
{
	struct sim_transfer xfer = {
		.tx = (const uint8_t *)"\x12\1S\x66", .len = 4, .hz = 3000000, .mode = 3,
		.lsb_first = true, .word_gap = 100 * SIM_US,
	};

	tft(NULL);
	sim_spi_transfer(sim, &xfer);
	IS("polls", 1);
	xfer.word_gap = 0;
	xfer.hz = 200001;
	sim_spi_transfer(sim, &xfer);
	IS("violations", 1);
}

KTAP_MAIN(KTAP_CASE(the_datasheets_packet_draws_its_line),
	  KTAP_CASE(a_new_palette_entry_spares_what_is_drawn),
	  KTAP_CASE(an_overlapping_copy_is_exact_unless_it_smears),
	  KTAP_CASE(every_form_of_image_is_drawn_and_has_its_defect),
	  KTAP_CASE(a_zoomed_image_grows_from_its_first_pixel),
	  KTAP_CASE(a_snapshot_keeps_the_picture_after_so_many_bytes),
	  KTAP_CASE(transparency_follows_its_mode),
	  KTAP_CASE(a_malformed_image_is_a_violation),
	  KTAP_CASE(a_hardcopy_draws_the_same_picture_again),
	  KTAP_CASE(the_terminal_draws_into_the_one_screen),
	  KTAP_CASE(inputs_and_outputs_are_separate_pins),
	  KTAP_CASE(the_extension_keeps_its_outputs_over_a_restart),
	  KTAP_CASE(touches_have_16_bit_coordinates_once_adjusted),
	  KTAP_CASE(spi_is_fast_only_with_pauses))
