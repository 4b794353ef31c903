// SPDX-License-Identifier: GPL-2.0
/*
 * The text filter, judged by a simulated terminal of 12 by 4 cells. Each case
 * holds whether the module wraps at the last character or at the next one.
 */

#include "lib/ktap.h"
#include "lib/teletype.h"

#define FULL	"0123456789ab"

enum { PLUG, EDIPTFT, KIT };

/* Return: the bytes that it took. */
static size_t shows_on(unsigned int tongue, const char *text, const char *wanted)
{
	static struct teletype teletypes[TONGUES_MAX];
	struct teletype *tty = &teletypes[tongue];

	for (int late = 0; late <= 1; late++) {
		CHECK(teletype_start(tty, &tongues[tongue], late));
		teletype_print(tty, text, strlen(text));
		ktap_context("%s, late-wrap=%d: '%s' and not '%s'", tongues[tongue].model, late,
			     teletype_screen(tty), wanted);
		CHECK(!strcmp(teletype_screen(tty), wanted));
	}
	return tty->bytes;
}

static void shows(const char *text, const char *wanted)
{
	for (unsigned int tongue = PLUG; tongue <= KIT; tongue++)
		shows_on(tongue, text, wanted);
}

static void plain_text_costs_one_byte_a_character(void)
{
	CHECK_EQ(shows_on(PLUG, "one\r\ntwo", "one|two"), 8);
	CHECK_EQ(shows_on(PLUG, "\033[1;31mred\033[0m", "red"), 3);
}

static void commands_and_prompts_are_printed(void)
{
	shows("#YW0,255,", "#YW0,255,");
	shows("root:~# ##", "root:~# ##");
	shows("\033YW\1\1", "W");
	/* An ESC and a '#' in overlong UTF-8 */
	shows("\xc0\x9bYW \xe0\x80\xa3YW", "??YW ?YW");
}

static void a_full_line_leaves_no_empty_one(void)
{
	shows(FULL "\r\nx", FULL "|x");
	shows(FULL "\r\n\r\nx", FULL "||x");
	shows(FULL "x", FULL "|x");
	shows(FULL "\033[0m\r\nx", FULL "|x");
}

static void the_last_line_scrolls_or_starts_again_as_the_model_does(void)
{
	for (unsigned int tongue = PLUG; tongue <= EDIPTFT; tongue++) {
		shows_on(tongue, "1\r\n2\r\n3\r\n4\r\n5", "2|3|4|5");
		shows_on(tongue, "1\r\n2\r\n3\r\n" FULL "\r\n5", "2|3|" FULL "|5");
	}
	shows_on(KIT, "1\r\n2\r\n3\r\n4\r\n5", "5|2|3|4");
}

static void cr_tab_and_backspace_move_the_cursor(void)
{
	shows("10%\r20", "20%");
	shows("a\nb", "a| b");
	shows("a\tb\tc", "a       b  c");
	shows("abc\b \b\bx", "ax");
	shows("\b\ba", "a");
	shows(FULL "\b \bx\r\ny", "0123456789ax|y");
}

static void clear_works_for_the_usual_terminal_types(void)
{
	static const char *const clears[] = {
		"\033[H\033[J", "\033[H\033[2J\033[3J", "\033[3J\033[H\033[2J", "\033[2J\033[1;1H",
		"\033c", "\f",
	};
	char text[64];

	for (size_t i = 0; i < ARRAY_SIZE(clears); i++) {
		snprintf(text, sizeof(text), "old\r\n" FULL "%snew", clears[i]);
		shows(text, "new");
	}
	shows("old\033[J\033[3J\033[?2J", "old");
}

static void other_sequences_are_swallowed(void)
{
	shows("\033]0;#title\aa\033]8;;url\033\\b\033(Bc\033[?25ld\033=e\a\x7f", "abcde");
	shows("a\033]0;cut short\r\nb", "a|b");
}

static void utf8_becomes_the_modules_characters(void)
{
	shows_on(PLUG, "Größe 21°C µ", "Gr\x94\xe1\x65 21\xf8\x43 \xe6");
	shows_on(EDIPTFT, "Ω\xe2\x84\xa6\xce\xbc", "\xea\xea\xe6");
	shows_on(KIT, "äÜ°", "\x84\x9a?");
	shows("a\xf0\x9f\x98\x80z", "a?z");
}

static void what_the_module_lacks_is_spelt_in_ascii(void)
{
	shows_on(PLUG, "5€ Ç", "5EUR \x80");
	shows_on(EDIPTFT, "5€ Ç", "5\x80 C");
	shows_on(KIT, "€ñß", "EURnss");
	shows("čŁøșệœ", "cLoseoe");
}

/* Each byte is fed by itself, so this holds however the writes are split. */
static void a_combining_mark_joins_its_letter(void)
{
	shows("gru\xcc\x88n", "gr\x81n");
	shows("c\314\214e\314\243\314\202e\314\202\314\201", "cee");
	shows("0123456789aA\xcc\x8a\r\nx", "0123456789a\x8f|x");
	shows("u\r\n\xcc\x88x", "u|x");
	shows_on(PLUG, "1\r\n2\r\n3\r\n0123456789ao\xcc\x88x", "2|3|0123456789a\x94|x");
	shows_on(KIT, "1\r\n2\r\n3\r\n0123456789ao\xcc\x88x", "x|2|3|0123456789a\x94");
}

static void typographic_marks_become_plain_ones(void)
{
	shows("‘a’ “b” –−", "'a' \"b\" --");
	shows("9\xe2\x80\xafPM", "9 PM");
	shows("\xef\xbb\xbfu\xcc\x88x\xe2\x80\x8dy\xe2\x9c\x94\xef\xb8\x8f", "\x81xy?");
}

static void broken_utf8_costs_only_its_own_cell(void)
{
	shows("Caf\xe9 \xb0z", "Caf? ?z");
	shows("a\xe2\x82\r\nb", "a?|b");
	shows("\xe2\xc3\xa4\xff", "?\x84?");
}

KTAP_MAIN(KTAP_CASE(plain_text_costs_one_byte_a_character),
	  KTAP_CASE(commands_and_prompts_are_printed),
	  KTAP_CASE(a_full_line_leaves_no_empty_one),
	  KTAP_CASE(the_last_line_scrolls_or_starts_again_as_the_model_does),
	  KTAP_CASE(cr_tab_and_backspace_move_the_cursor),
	  KTAP_CASE(clear_works_for_the_usual_terminal_types),
	  KTAP_CASE(other_sequences_are_swallowed),
	  KTAP_CASE(utf8_becomes_the_modules_characters),
	  KTAP_CASE(what_the_module_lacks_is_spelt_in_ascii),
	  KTAP_CASE(a_combining_mark_joins_its_letter),
	  KTAP_CASE(typographic_marks_become_plain_ones),
	  KTAP_CASE(broken_utf8_costs_only_its_own_cell))
