// SPDX-License-Identifier: GPL-2.0
/*
 * The text filter. An input is the dialect, with the module's way of wrapping in
 * its top bit, and what a program printed. lib/teletype.c checks each step.
 */

#include "fuzz.h"
#include "lib/teletype.h"

static void sample(struct phrase *input)
{
	static const char *const pieces[] = {
		"\r\n", "\n", "\r", "\t", "\b", "\f", "\a", "#", "#YW0,255,", "\033YW", "\033[H",
		"\033[2J", "\033[J", "\033[K", "\033[1;31m", "\033]0;title\a", "\033(B", "\033c",
		"\xc3\xa4", "\xe2\x84\xa6", "\xf0\x9f\x98\x80", "\xef\xbb\xbf", "\xc0\x9b", "\xe2",
		"a", "word ", "0123456789abcdef", "0123456789abcdefghijklmnopqrst",
	};

	phrase_noise(input, 1);
	for (unsigned int left = doodle_below(60); left; left--) {
		const char *piece = pieces[doodle_below(ARRAY_SIZE(pieces))];

		phrase_append(input, piece, strlen(piece));
	}
}

static void check(const u8 *bytes, size_t len)
{
	static struct teletype teletypes[TONGUES_MAX];
	unsigned int tongue = bytes[0] % tongue_count;
	struct teletype *tty = &teletypes[tongue];

	if (!teletype_start(tty, &tongues[tongue], bytes[0] >> 7))
		return;
	teletype_print(tty, bytes + 1, len - 1);

	/* Whatever came before, the next line is printed. */
	teletype_print(tty, "\n\fok", 4);
	CHECK(!strcmp(teletype_screen(tty), "ok"));
}

const struct fuzz_target fuzz_text = { sample, check };
