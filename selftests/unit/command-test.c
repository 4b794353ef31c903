// SPDX-License-Identifier: GPL-2.0
/* The command splitter, on what people type and on their mistakes */

#include "lib/ktap.h"
#include "protocol/command.h"
#include "protocol/dialect.h"
#include "protocol/g16.h"

#define SPLITS(literal, wanted)	splits(literal, sizeof(literal) - 1, wanted)

static u8 buffer[300];
static struct eadisp_splitter split = {
	.dialect = &eadisp_plug_dialect, .room = sizeof(buffer), .cmd.bytes = buffer,
};

/*
 * @wanted has text as it is, "[GP 1 2]" for a command with its bytes after the
 * name, "<GP ENOENT>" for a refusal, and "<GP half>" for what is left at the end.
 */
static void splits(const char *bytes, size_t len, const char *wanted)
{
	const struct eadisp_command *cmd = &split.cmd;
	char found[2048] = "", *end = found;

	while (len--) {
		int ret = eadisp_splitter_feed(&split, *bytes++);

		if (ret < 0) {
			end += sprintf(end, "<%s %s>", cmd->name, strerrorname_np(-ret));
		} else if (ret && !*cmd->name) {
			end += sprintf(end, "%.*s", (int)cmd->len, buffer);
		} else if (ret) {
			end += sprintf(end, "[%s", cmd->name);
			for (size_t i = strlen(cmd->name) + !split.dialect->bare; i < cmd->len; i++)
				end += sprintf(end, " %u", buffer[i]);
			end += sprintf(end, "]");
		}
	}
	if (eadisp_splitter_reset(&split))
		sprintf(end, "<%s half>", cmd->name);

	ktap_context("'%.100s' and not '%s'", found, wanted);
	CHECK(!strcmp(found, wanted));
}

static void numbers_become_little_endian_bytes(void)
{
	SPLITS("#GD0,0,127,63,#DL#X5,", "[GD 0 0 127 63][DL][X 5]");
	SPLITS("#+R115200,7,0,#V@1,3100;", "[+R 0 194 1 0 7 0][V@ 1 28 12]");
	SPLITS("#SB2,35,27,#UL0,0,9,1,255,128,", "[SB 2 35 27][UL 0 0 9 1 255 128]");
}

static void case_blanks_and_line_ends_are_taken_as_typed(void)
{
	SPLITS("#gp 1,\t002\r\n#Gp3 4\n#GP5;6\r", "[GP 1 2][GP 3 4][GP 5 6]");
	SPLITS("#ZL1,2,A #\r\n#ZTb\n\n", "[ZL 1 2 65 32 35 0][ZT 98 0]\n");
	SPLITS("#UL0,0,8,3,\r\n1,\r\n2\r\n3\r\n", "[UL 0 0 8 3 1 2 3]");
}

static void text_between_commands_stays_text(void)
{
	SPLITS("a##1\r\n#DLb", "a##1\r\n[DL]b");
}

static void binary_data_is_never_searched_for_commands(void)
{
	SPLITS("\033UL\0\0\x08\x05\033YW\0#x", "[UL 0 0 8 5 27 89 87 0 35]x");
	SPLITS("\033GP\r\n\033ZT\033#\0", "[GP 13 10][ZT 27 35 0]");
}

static void a_mistake_costs_only_its_own_command(void)
{
	SPLITS("#GQ1,2,#DL", "<GQ ENOENT>[DL]");
	SPLITS("# a comment\r\nb", "<  ENOENT>b");
	SPLITS("#GP1,-2,\n#DL", "<GP EINVAL>[DL]");
	SPLITS("#GP1,#DL", "<GP EINVAL>[DL]");
	SPLITS("#YW5\n1,\n#DL", "<YW EINVAL>1,\n[DL]");
	SPLITS("#YW0x10,1,\033DL", "<YW EINVAL>[DL]");
	SPLITS("\033gp\1\2\033DL", "<gp ENOENT>[DL]");
}

static void a_number_never_wraps_around(void)
{
	SPLITS("#YW261,1,#DL", "<YW ERANGE>[DL]");
	SPLITS("#YW18446744073709551621,1,", "<YW ERANGE>");
	SPLITS("#+R4294967296,7,0,#DV65536,1,", "<+R ERANGE><DV ERANGE>");
}

static void the_string_of_a_refused_command_never_runs(void)
{
	SPLITS("#ZL-5,10,send #YW0,255, now\r\n#DL", "<ZL EINVAL>[DL]");
	SPLITS("#ZL10,no y #YW0,255,\0#DL", "<ZL EINVAL>[DL]");
	SPLITS("#ZL300,1,#YW0,255,\n#DL", "<ZL ERANGE>[DL]");
	SPLITS("#ZL10,x", "<ZL EINVAL>");
}

static void a_command_that_is_too_long_is_refused_whole(void)
{
	char text[400];

	snprintf(text, sizeof(text), "#ZT%0*d#YW0,255,\n#DL", EADISP_STRING_MAX, 0);
	splits(text, strlen(text), "<ZT E2BIG>[DL]");

	/* An image of 11 rows of 29 bytes, whose last pixels spell a command */
	snprintf(text, sizeof(text), "\033UL\1\1\xe8\x0b%0*d\033YW\1\1\033DL", 29 * 11 - 5, 0);
	splits(text, strlen(text), "<UL E2BIG>[DL]");
}

static void half_a_command_is_dropped_and_named(void)
{
	SPLITS("#YW5,1", "<YW half>");
	SPLITS(",\033", ",< half>");
	SPLITS("\033YW\5", "<YW half>");
	SPLITS("\1", "\1");
}

static void the_driver_learns_what_a_command_changes(void)
{
	SPLITS("#YO0,24000,2,1,", "[YO 0 192 93 2 1]");
	CHECK_EQ(split.cmd.effect, EADISP_EFFECT_PWM);
	CHECK(!memcmp(split.cmd.arg, (u32[]){ 0, 24000, 2, 1 }, sizeof(split.cmd.arg)));
	SPLITS("#YW5,2,", "[YW 5 2]");
	CHECK_EQ(split.cmd.effect, EADISP_EFFECT_PIN_WRITE);
	SPLITS("#YM16,x", "[YM 16]x");
	CHECK_EQ(split.cmd.effect, EADISP_EFFECT_NONE);
}

static void an_ediptft_takes_words_and_letters(void)
{
	split.dialect = &eadisp_ediptft_dialect;
	SPLITS("#GP479,271,#MLn,1,2,", "[GP 223 1 15 1][ML 78 1 2]");
	SPLITS("#GX2,2,256,3,", "[GX 2 2 0 1 3 0]");
	SPLITS("\033UL\0\0\0\0BM6\0\033DL", "<UL EINVAL>[DL]");
}

static void an_image_that_breaks_its_format_is_refused_whole(void)
{
	/* Two coded rows of 8 pixels at 4 bpp, the first of which spells a command */
	static const char good[] =
		"\033UL\0\0\0\0G16\4\0\0\1\0\3\0\0\10\0\2\0\0\0"
		"\10\0\2\0\40\0\0\200\3\033YW\1\203\1x\033DL";
	static const char colours[] =
		"\033UL\0\0\0\0G16\4\0\0\21\0\3\0\0\1\0\1\0"
		"0011223344556677889900112233445566\1\0\1\0\100\0\0\0\0x";
	static const struct {
		u8 at, value;
	} flaws[] = {
		{ G16_TRANSPARENT, 2 }, { G16_RESERVED, 1 }, { G16_SIZES, 4 }, { G16_MAX_WIDTH, 7 },
		{ G16_MAX_HEIGHT, 1 }, { G16_PALETTE + 2 + G16_FLAGS, 0x81 },
	};
	char image[sizeof(good)];

	split.dialect = &eadisp_ediptft_dialect;
	SPLITS(good,
	       "[UL 0 0 0 0 71 49 54 4 0 0 1 0 3 0 0 8 0 2 0 0 0 8 0 2 0 32 0 0 128 3 27 89 87 1 131 1]x[DL]");
	for (size_t i = 0; i < ARRAY_SIZE(flaws); i++) {
		memcpy(image, good, sizeof(good));
		image[flaws[i].at] = flaws[i].value;
		SPLITS(image, "<UL EINVAL>x[DL]");
	}

	/* A run across two rows, no width, and 17 colours at 4 bpp */
	SPLITS("#UL0,0,71,49,54,1,0,0,0,0,3,0,0,8,0,2,0,8,0,2,0,30,0,0,128,129,5,x",
	       "<UL EINVAL>x");
	SPLITS("#UL0,0,71,49,54,1,0,0,0,0,3,0,0,8,0,2,0,0,0,2,0,30,0,0,0,x", "<UL EINVAL>x");
	SPLITS(colours, "<UL EINVAL>x");
}

static void a_kit_has_no_ascii_form_and_names_of_one_letter(void)
{
	split.dialect = &eadisp_kit_dialect;
	SPLITS("#YW1,1,", "#YW1,1,");
	SPLITS("\033FT\3\033F\3\1\1", "[FT 3][F 3 1 1]");
	SPLITS("\033ZL\1\2a\rb\0", "[ZL 1 2 97 13 98 0]");
}

static void after_a_mistake_a_ge_gets_nothing_more(void)
{
	split.dialect = &eadisp_ge_dialect;
	SPLITS("DL\r\nY\1\1F\1\1\1E\1YYYY", "[DL][Y 1 1][F 1 1 1][E 1 89 89 89 89]");
	SPLITS("DLhello\nY\1\1", "[DL]<h ENOENT>");
}

static void a_glyph_needs_a_font_that_the_ge_surely_took(void)
{
	split.dialect = &eadisp_ge_dialect;
	SPLITS("F\2\4\4E\1YYYYYY", "[F 2 4 4][E 1 89 89 89 89 89 89]");
	SPLITS("F\1\3\5E\1YYYY", "[F 1 3 5]<E EINVAL>");
	SPLITS("F\1\0\1E\1YYYY", "[F 1 0 1]<E EINVAL>");
	SPLITS("F\4\1\1E\1YYYY", "[F 4 1 1]<E EINVAL>");
}

KTAP_MAIN(KTAP_CASE(numbers_become_little_endian_bytes),
	  KTAP_CASE(case_blanks_and_line_ends_are_taken_as_typed),
	  KTAP_CASE(text_between_commands_stays_text),
	  KTAP_CASE(binary_data_is_never_searched_for_commands),
	  KTAP_CASE(a_mistake_costs_only_its_own_command),
	  KTAP_CASE(a_number_never_wraps_around),
	  KTAP_CASE(the_string_of_a_refused_command_never_runs),
	  KTAP_CASE(a_command_that_is_too_long_is_refused_whole),
	  KTAP_CASE(half_a_command_is_dropped_and_named),
	  KTAP_CASE(the_driver_learns_what_a_command_changes),
	  KTAP_CASE(an_ediptft_takes_words_and_letters),
	  KTAP_CASE(an_image_that_breaks_its_format_is_refused_whole),
	  KTAP_CASE(a_kit_has_no_ascii_form_and_names_of_one_letter),
	  KTAP_CASE(after_a_mistake_a_ge_gets_nothing_more),
	  KTAP_CASE(a_glyph_needs_a_font_that_the_ge_surely_took))
