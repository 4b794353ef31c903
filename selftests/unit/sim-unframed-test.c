// SPDX-License-Identifier: GPL-2.0
/* The simulated KIT and GE, against the examples in their datasheets. */
#include "sim-host.h"

#define SMILEY	"\x0c\x0c\xf0\xfc\xfe\xfe\xf7\xbf\xbf\xf7\xfe\xfe\xfc\xf0" \
		"\x00\x03\x07\x06\x0d\x0d\x0d\x0d\x06\x07\x03\x00"
#define WRITE(literal)	sim_write(sim, BYTES(literal))

static void quick(const char *model, const char *name)
{
	power_on_model(model, name);
	SET("drain", 0);
}

static void a_kit_returns_its_image_under_either_spelling(void)
{
	quick("kit129-6", NULL);
	WRITE(ESC "UL\x09\x04" SMILEY ESC "H\x09\x04\x14\x0f" ESC "UH\x09\x04\x14\x0f");
	CHECK_EQ(pixel_at(9, 7), SIM_DARK);
	CHECK_EQ(pixel_at(9, 8), SIM_LIT);
	ANSWERS(SMILEY SMILEY);
	SET("hardcopy-only-uh", 1);
	WRITE(ESC "H\x09\x04\x14\x0f");
	ANSWERS("");
	IS("violations", 0);
}

static void a_kit_tells_commands_with_the_same_letter_apart(void)
{
	quick("kit129-6", NULL);
	WRITE(ESC "F\2\3\4" ESC "FT\5" ESC "BO\1\4\2\x09\x1e\4\x14\1" ESC "B\1\x0a" ESC "S\4TEST");
	CHECK(logged(SIM_LOG_COMMANDS, 0, "F 2,3,4"));
	CHECK(logged(SIM_LOG_COMMANDS, 3, "B 1,10"));
	IS("rows", 4);
	ANSWERS("TEST");
	WRITE("\n\n\n\n#" ESC "ZL\7\3a\rb\0");
	CHECK_EQ(sim_terminal_row(sim, 0)[0], '#');
	IS("text-bytes", 5);
	IS("violations", 0);
	WRITE(ESC "MS\0");
	IS("violations", 1);
}

static void a_kits_keys_are_sent_or_asked_for(void)
{
	quick("kit129-6", NULL);
	sim_touch(sim, SIM_TOUCH_DOWN, 127, 63);
	CHECK_EQ(pixel_at(127, 63), SIM_LIT);
	sim_touch(sim, SIM_TOUCH_UP, 127, 63);
	ANSWERS("\x0f");
	WRITE(ESC "TA\2" ESC "TH\3\11A\2STOP\0" ESC "TW");
	SET("key", 8);
	WRITE(ESC "TW");
	ANSWERS("\0A");
}

static void a_kits_outputs_are_its_top_pins(void)
{
	quick("kit129-6", NULL);
	WRITE(ESC "YM\3" ESC "YW\0\x5f" ESC "YR\0" ESC "YR\6");
	IS("outputs", 0xe0);
	ANSWERS("\x5f\0");
}

static void a_deselected_kit_ignores_all_but_its_address(void)
{
	quick("kit129-6", NULL);
	WRITE(ESC "KA\1" ESC "KD\xff" ESC "YM\1text" ESC "KS\2" ESC "S\3" ESC "KS\1");
	IS("selected", 0);
	IS("text-bytes", 0);
	SET("deselected-skims", 1);
	WRITE(ESC "S\4" ESC "KS\1" ESC "S\1!");
	ANSWERS("!");
	IS("pin-changes", 0);
}

static void what_overflows_the_buffer_is_dropped(void)
{
	static const uint8_t nuls[24];

	power_on_model("kit129-6", NULL);
	sim_write(sim, nuls, sizeof(nuls));
	IS("overruns", 24 - 16);
	power_on_model("ge120-5nv24", NULL);
	sim_write(sim, nuls, sizeof(nuls));
	IS("overruns", 24 - 20);
	IS("violations", 1);
	IS("rts", 0);
	sim_advance(sim, 20 * SIM_MS);
	IS("rts", 1);
}

static void a_ge_draws_dark_on_bright_and_never_answers(void)
{
	quick("ge120-5nv24", NULL);
	IS("lit", 120 * 32);
	WRITE("S\x09\x05\x16\x16");
	IS("lit", 120 * 32 - 14 * 18);
	WRITE("U\x09\x04" SMILEY "E\3\4\2\x7f\2\4\0TR\3\3K\x14Y\2\0");
	CHECK_EQ(pixel_at(9, 7), SIM_DARK);
	IS("contrast", 20);
	IS("driven-low", 4);
	IS("driven-high", 0);
	IS("violations", 0);
	ANSWERS("");
}

static void a_large_ge_stores_column_after_column(void)
{
	quick("ge240-6k2v24", NULL);
	WRITE("U\0\0\x10\2\0\x80\1\0");
	CHECK_EQ(pixel_at(0, 1), SIM_LIT);
	CHECK_EQ(pixel_at(15, 0), SIM_LIT);
	IS("lit", 240 * 64 - 2);
}

static void a_lost_byte_is_forgiven_but_the_pins_it_moves_are_counted(void)
{
	quick("ge120-5nv24", "forgive-loss");
	SET("lose-byte", 1);
	WRITE("U\0\0\5\1Y\1\0\1\1");
	IS("pin-changes", 1);
	IS("forgiven", 2);
	IS("violations", 0);
}

KTAP_MAIN(KTAP_CASE(a_kit_returns_its_image_under_either_spelling),
	  KTAP_CASE(a_kit_tells_commands_with_the_same_letter_apart),
	  KTAP_CASE(a_kits_keys_are_sent_or_asked_for),
	  KTAP_CASE(a_kits_outputs_are_its_top_pins),
	  KTAP_CASE(a_deselected_kit_ignores_all_but_its_address),
	  KTAP_CASE(what_overflows_the_buffer_is_dropped),
	  KTAP_CASE(a_ge_draws_dark_on_bright_and_never_answers),
	  KTAP_CASE(a_large_ge_stores_column_after_column),
	  KTAP_CASE(a_lost_byte_is_forgiven_but_the_pins_it_moves_are_counted))
