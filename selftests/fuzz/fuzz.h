/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A target states what must hold for any input. libFuzzer searches for an input
 * that breaks it, and the unit tests try a fixed series.
 */
#ifndef FUZZ_H
#define FUZZ_H

#include "lib/doodle.h"
#include "lib/ktap.h"
#include "lib/phrase.h"
#include "lib/tongue.h"

/**
 * struct fuzz_target - one piece of the driver
 * @sample: append a well-formed input, picked by doodle_below()
 * @check: run it on at least one byte; the first picks the dialect or the family
 */
struct fuzz_target {
	void (*sample)(struct phrase *input);
	void (*check)(const u8 *bytes, size_t len);
};

extern const struct fuzz_target fuzz_command, fuzz_hardcopy, fuzz_reply, fuzz_text;

/* The Makefile gives these libFuzzer's own names. */
size_t fuzzer_mutate(u8 *bytes, size_t len, size_t room);
size_t fuzzer_custom_mutator(u8 *bytes, size_t len, size_t room, unsigned int seed);
int fuzzer_test_one_input(const u8 *bytes, size_t len);

#endif
