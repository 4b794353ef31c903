// SPDX-License-Identifier: GPL-2.0
/*
 * Each dialect's tables against the simulator's, which were written from the
 * same datasheets but share nothing with them.
 */

#include "lib/doodle.h"
#include "lib/grammar.h"
#include "lib/ktap.h"
#include "lib/tongue.h"
#include "protocol/command.h"

#define SAMPLES	20

static u8 buffer[PHRASE_MAX];

/* Return: how many of the bytes made the first command, or 0 if it was refused. */
static size_t split_one(struct eadisp_splitter *split, const u8 *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		int ret = eadisp_splitter_feed(split, bytes[i]);

		if (ret)
			return ret > 0 ? i + 1 : 0;
	}
	return 0;
}

static struct eadisp_splitter splitter(const struct tongue *tongue)
{
	return (struct eadisp_splitter){
		.dialect = tongue->dialect, .room = sizeof(buffer), .cmd.bytes = buffer,
	};
}

/* The simulator must read @form, and what the splitter makes of it, as @binary. */
static void check_form(struct grammar *grammar, struct eadisp_splitter *split,
		       const struct phrase *form, const struct phrase *binary)
{
	const char *meaning = grammar_read(grammar, form->bytes, form->len);
	char wanted[1024];

	CHECK(meaning && strcmp(meaning, GRAMMAR_OUT_OF_RANGE));
	snprintf(wanted, sizeof(wanted), "%s", meaning);

	CHECK_EQ(split_one(split, form->bytes, form->len), form->len);
	CHECK(split->cmd.len == binary->len && !memcmp(buffer, binary->bytes, binary->len));
	CHECK(!strcmp(grammar_read(grammar, buffer, split->cmd.len), wanted));
}

static void every_command_of_the_simulator_passes_unchanged_in_both_forms(void)
{
	doodle_seed(1);
	for (const struct tongue *tongue = tongues; tongue < tongues + tongue_count; tongue++) {
		struct grammar *grammar = grammar_new(tongue->model);
		struct eadisp_splitter split = splitter(tongue);
		struct phrase binary, ascii;

		for (size_t i = 0; split.dialect->syntax && i < SAMPLES * grammar_count(grammar);
		     i++) {
			size_t index = i % grammar_count(grammar);

			ktap_context("%s, #%s", tongue->model, grammar_name(grammar, index));
			grammar_sample(grammar, index, &binary, &ascii);
			check_form(grammar, &split, &binary, &binary);
			if (ascii.len)
				check_form(grammar, &split, &ascii, &binary);
		}
		grammar_free(grammar);
	}
}

static bool is_known(const struct grammar *grammar, char group, char letter)
{
	const char name[] = { group, letter, 0 };

	for (size_t i = 0; i < grammar_count(grammar); i++)
		if (!strcmp(grammar_name(grammar, i), name))
			return true;
	return false;
}

static void the_driver_lets_no_command_through_that_the_simulator_lacks(void)
{
	for (const struct tongue *tongue = tongues; tongue < tongues + tongue_count; tongue++) {
		const struct eadisp_syntax *row = tongue->dialect->syntax;
		struct grammar *grammar = grammar_new(tongue->model);

		for (; row && row->group; row++) {
			const char *letter = row->letters;

			do {
				ktap_context("%s, #%c%.1s", tongue->model, row->group, letter);
				CHECK(is_known(grammar, row->group, *letter));
			} while (*letter && *++letter);
		}
		grammar_free(grammar);
	}
}

static void every_operation_is_whole_and_valid_commands(void)
{
	for (const struct tongue *tongue = tongues; tongue < tongues + tongue_count; tongue++) {
		struct grammar *grammar = grammar_new(tongue->model);

		for (int op = 0; op < EADISP_OP_COUNT; op++) {
			struct eadisp_script script = { .dialect = tongue->dialect };
			const char *meaning = NULL;

			ktap_context("%s, operation %d", tongue->model, op);
			eadisp_script_add(&script, op, op == EADISP_OP_PWM ? 1000 : 1, 1, 1);
			if (op == EADISP_OP_ECHO)
				eadisp_script_append(&script, (const u8 *)"x", 1);
			CHECK_EQ(script.err,
				 eadisp_dialect_has(tongue->dialect, op) ? 0 : -EOPNOTSUPP);

			for (size_t start = 0, end = 1; !script.err && start < script.len; end++) {
				CHECK_LE(end, script.len);
				meaning = grammar_read(grammar, script.bytes + start, end - start);
				if (meaning) {
					CHECK(strcmp(meaning, GRAMMAR_OUT_OF_RANGE));
					start = end;
				}
			}
		}
		grammar_free(grammar);
	}
}

static void arguments_are_spelled_as_bytes_and_little_endian_words(void)
{
	struct eadisp_script script = { .dialect = &eadisp_plug_dialect };
	static const char wanted[] = "\033YO\0\xc0\x5d%\x02\033YW\x05\x01";

	eadisp_script_add(&script, EADISP_OP_PWM, 24000, '%', 2);
	eadisp_script_add(&script, EADISP_OP_PIN_WRITE, 5, 1);
	CHECK(!script.err && script.len == sizeof(wanted) - 1);
	CHECK(!memcmp(script.bytes, wanted, script.len));
}

static void a_script_that_overflows_keeps_its_error(void)
{
	struct eadisp_script script = { .dialect = &eadisp_plug_dialect };

	eadisp_script_append(&script, buffer, EADISP_SCRIPT_MAX - 3);
	eadisp_script_add(&script, EADISP_OP_CLEAR);
	CHECK(!script.err && script.len == EADISP_SCRIPT_MAX);
	eadisp_script_add(&script, EADISP_OP_CLEAR);
	eadisp_script_append(&script, buffer, 0);
	CHECK(script.err == -EMSGSIZE && script.len == EADISP_SCRIPT_MAX);
}

KTAP_MAIN(KTAP_CASE(every_command_of_the_simulator_passes_unchanged_in_both_forms),
	  KTAP_CASE(the_driver_lets_no_command_through_that_the_simulator_lacks),
	  KTAP_CASE(every_operation_is_whole_and_valid_commands),
	  KTAP_CASE(arguments_are_spelled_as_bytes_and_little_endian_words),
	  KTAP_CASE(a_script_that_overflows_keeps_its_error))
