// SPDX-License-Identifier: GPL-2.0
/* The fuzzers' targets on a fixed series of inputs: well-formed ones, then damaged. */

#include "../fuzz/fuzz.h"

#define SEEDS		300
#define DAMAGES		4

/* The first byte stays, as it picks the dialect. */
static void damage(struct phrase *input)
{
	size_t at = 1 + doodle_below(input->len - 1);

	switch (doodle_below(4)) {
	case 0:
		input->len = at;
		break;
	case 1:
		memmove(input->bytes + at, input->bytes + at + 1, --input->len - at);
		break;
	case 2:
		input->bytes[at] = input->bytes[doodle_below(input->len)];
		break;
	default:
		input->bytes[at] ^= BIT(doodle_below(8));
	}
}

static void try_series(const struct fuzz_target *target)
{
	for (unsigned int seed = 1; seed <= SEEDS; seed++) {
		struct phrase input = { .len = 0 };

		doodle_seed(seed);
		target->sample(&input);
		for (int round = 0; round <= DAMAGES && input.len > 1; round++) {
			/* A block of the exact size shows a read past the end. */
			u8 *copy = memcpy(malloc(input.len), input.bytes, input.len);

			ktap_context("seed %u, damaged %d times", seed, round);
			target->check(copy, input.len);
			free(copy);
			damage(&input);
		}
	}
}

static void no_reply_byte_is_lost_doubled_or_misread(void)
{
	try_series(&fuzz_reply);
}

static void a_hardcopy_stays_in_its_area(void)
{
	try_series(&fuzz_hardcopy);
}

static void only_whole_commands_leave_the_splitter(void)
{
	try_series(&fuzz_command);
}

static void text_is_never_a_command_and_lands_where_expected(void)
{
	try_series(&fuzz_text);
}

KTAP_MAIN(KTAP_CASE(no_reply_byte_is_lost_doubled_or_misread),
	  KTAP_CASE(a_hardcopy_stays_in_its_area),
	  KTAP_CASE(only_whole_commands_leave_the_splitter),
	  KTAP_CASE(text_is_never_a_command_and_lands_where_expected))
