// SPDX-License-Identifier: GPL-2.0
/* Joins TARGET to libFuzzer. */

#include "fuzz.h"

/* One mutation in so many starts afresh, which takes the place of a seed corpus. */
#define SAMPLE_EVERY	32

size_t fuzzer_custom_mutator(u8 *bytes, size_t len, size_t room, unsigned int seed)
{
	struct phrase input = { .len = 0 };

	if (seed % SAMPLE_EVERY)
		return fuzzer_mutate(bytes, len, room);

	doodle_seed(seed);
	TARGET.sample(&input);
	len = min(input.len, room);
	memcpy(bytes, input.bytes, len);
	return len;
}

int fuzzer_test_one_input(const u8 *bytes, size_t len)
{
	if (len)
		TARGET.check(bytes, len);
	return 0;
}
