// SPDX-License-Identifier: GPL-2.0
/* The reply parser */

#include "lib/doodle.h"
#include "lib/ktap.h"
#include "protocol/dialect.h"
#include "protocol/reply.h"
#include "sim.h"

#define PARSES(literal, wanted)	parses(literal, sizeof(literal) - 1, wanted)
#define TOUCH			"\033H\3\1\x0a\x14"

static char found[1024];
static size_t hardcopy_len;

/* Notes "type:value,x,y ", or "(length) " for what means nothing to the driver. */
static void note(void *ctx, const struct eadisp_reply *reply)
{
	static const char *const names[] = {
		[EADISP_REPLY_MARKER] = "marker", [EADISP_REPLY_TOUCH] = "touch",
		[EADISP_REPLY_EDGE] = "edge", [EADISP_REPLY_KEYSTROKE] = "key",
		[EADISP_REPLY_PORT] = "port", [EADISP_REPLY_ANALOG] = "analog",
		[EADISP_REPLY_INFO] = "info", [EADISP_REPLY_PROJECT] = "project",
	};
	char *end = found + strlen(found);
	size_t room = found + sizeof(found) - end;

	if (reply->type == EADISP_REPLY_HARDCOPY) {
		hardcopy_len += reply->len;
		if (!reply->more)
			snprintf(end, room, "hardcopy:%zu ", hardcopy_len);
	} else if (reply->type == EADISP_REPLY_VERSION) {
		snprintf(end, room, "version:%.*s ", (int)reply->data_len, reply->data);
	} else if (reply->type == EADISP_REPLY_OTHER) {
		snprintf(end, room, "(%zu) ", reply->len);
	} else {
		snprintf(end, room, "%s:%u,%u,%u ", names[reply->type], reply->value, reply->x,
			 reply->y);
	}
}

static struct eadisp_parser parser = {
	.dialect = &eadisp_plug_dialect, .deliver = note, .hardcopy_max = 8192,
};

static void check_found(const char *wanted)
{
	ktap_context("'%.100s' and not '%s'", found, wanted);
	CHECK(!strcmp(found, wanted));
	*found = '\0';
	hardcopy_len = 0;
}

static void parses(const void *bytes, size_t len, const char *wanted)
{
	eadisp_parser_feed(&parser, bytes, len);
	check_found(wanted);
}

static void flushes(const char *wanted)
{
	eadisp_parser_flush(&parser);
	check_found(wanted);
}

static void a_plugs_replies_are_decoded(void)
{
	PARSES(TOUCH "\033H\3\2\x7f\x3f\033H\3\0\0\0", "touch:1,10,20 touch:1,127,63 touch:0,0,0 ");
	PARSES("\033P\1\xa5\033Y\2\0\x1b", "edge:165,0,0 port:27,0,0 ");
	PARSES("\033D\3\2\x1c\x0c", "analog:3100,2,0 ");
	PARSES("\033V\4V1.0\033V\0", "version:V1.0 version: ");
	PARSES("\033I\x15\x66\0\x40\0\x10\x41++0123456789012", "info:1,102,64 ");
	PARSES("\033I\x15\x80\0\x40\0\x10\x41+-0123456789012", "info:0,128,64 ");
	PARSES("\033A\1\7\033T\0\033J\3\033P\1", "(4) (3) project:0,0,0 ");
}

static void an_ediptfts_coordinates_have_16_bits(void)
{
	parser.dialect = &eadisp_ediptft_dialect;
	PARSES("\033H\5\1\xdf\1\x0f\1\033M\1\x40", "touch:1,479,271 key:64,0,0 ");
}

static void the_known_part_of_an_odd_reply_is_used(void)
{
	PARSES("\033H\5\1\x7f\0\x3f\0\033H\4\1\2\3\4", "touch:1,127,63 touch:1,2,3 ");
	PARSES("\033Y\1\x1b\033Y\3\0\7\1\033P\2\5\1", "port:27,0,0 port:7,0,0 edge:5,0,0 ");
	PARSES("\033I\x18\x66\0\x40\0\x10\101CC0123456789012345", "info:1,102,64 ");
	PARSES("\033I\6\x66\0\x40\0\x10\x41", "info:1,102,64 ");
	PARSES("\033H\2\1\1\033I\3\1\1\1", "(1) (1) (1) (1) (1) (1) (1) (1) (1) (1) (1) ");
	parser.dialect = &eadisp_ediptft_dialect;
	PARSES(TOUCH, "touch:1,10,20 ");
}

static void a_reply_may_span_packets(void)
{
	PARSES("\033", "");
	PARSES("H\3\1\x0a", "");
	PARSES("\x14\x9b", "touch:1,10,20 ");
	PARSES("\xff", "marker:127,0,0 ");
}

static void echoed_bytes_never_pass_for_a_touch_or_a_marker(void)
{
	PARSES("\x9b\6" TOUCH "\x9b\2\x9b\x81\x9b\x82", "(6) (2) marker:2,0,0 ");
}

static void stale_bytes_and_wrong_lengths_cost_no_good_reply(void)
{
	PARSES("\x14\033" TOUCH, "(1) (1) touch:1,10,20 ");
	PARSES("\033H\xff" TOUCH, "(1) (1) (1) touch:1,10,20 ");
	PARSES("\033H\3\3\1\1", "(6) ");
	PARSES("\x9b\x9b\x81", "(1) marker:1,0,0 ");
}

static void a_flush_frees_what_a_cut_reply_had_swallowed(void)
{
	PARSES("\033V\x40" TOUCH "\033P", "");
	flushes("(1) (1) (1) touch:1,10,20 (1) (1) ");
	PARSES(TOUCH, "touch:1,10,20 ");
}

static void pixels_never_pass_for_a_touch(void)
{
	PARSES("\033UL\0\0\x09\3" TOUCH TOUCH, "hardcopy:13 touch:1,10,20 ");
	PARSES("\033UL\0\0\x80\x40" TOUCH, "");
	flushes("(13) ");
	PARSES(TOUCH, "touch:1,10,20 ");
}

static void a_hardcopy_larger_than_the_panel_is_not_believed(void)
{
	parser.hardcopy_max = 1031;
	PARSES("\033UL\0\0\x80\x41" TOUCH, "(1) (1) (1) (1) (1) (1) (1) touch:1,10,20 ");
}

static void a_colour_hardcopy_is_one_reply_in_every_form(void)
{
	static const char commands[] = "#TA#UH0,0,39,19,#YR0,";
	static const unsigned int colours[] = { 1, 3, 200 };
	u16 pixels[40 * 20];
	u8 bytes[4096];
	char wanted[64];
	size_t len;

	parser.dialect = &eadisp_ediptft_dialect;
	for (int form = 0; form < 12; form++) {
		struct sim *sim = sim_new_sized("ediptft43-a", 40, 20);

		doodle_seed(form);
		for (size_t i = 0; i < ARRAY_SIZE(pixels); i++)
			pixels[i] = 0x501b + 0x100 * doodle_below(colours[form / 4]);
		sim_advance(sim, SIM_S);
		sim_load_graphics(sim, pixels);
		CHECK(!sim_set(sim, "hardcopy-coded", form & 1));
		CHECK(!sim_set(sim, "hardcopy-palette", form >> 1 & 1));
		sim_run(sim, commands, strlen(commands));
		len = sim_take_replies(sim, bytes, sizeof(bytes));

		snprintf(wanted, sizeof(wanted), "hardcopy:%zu port:255,0,0 ", len - 5);
		parses(bytes, len, wanted);
		sim_free(sim);
	}
}

KTAP_MAIN(KTAP_CASE(a_plugs_replies_are_decoded),
	  KTAP_CASE(an_ediptfts_coordinates_have_16_bits),
	  KTAP_CASE(the_known_part_of_an_odd_reply_is_used),
	  KTAP_CASE(a_reply_may_span_packets),
	  KTAP_CASE(echoed_bytes_never_pass_for_a_touch_or_a_marker),
	  KTAP_CASE(stale_bytes_and_wrong_lengths_cost_no_good_reply),
	  KTAP_CASE(a_flush_frees_what_a_cut_reply_had_swallowed),
	  KTAP_CASE(pixels_never_pass_for_a_touch),
	  KTAP_CASE(a_hardcopy_larger_than_the_panel_is_not_believed),
	  KTAP_CASE(a_colour_hardcopy_is_one_reply_in_every_form))
