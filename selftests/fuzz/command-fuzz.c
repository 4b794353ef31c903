// SPDX-License-Identifier: GPL-2.0
/*
 * The command splitter. An input is the dialect, and what a user wrote. The
 * simulator must read each result as exactly one command, for then the driver's
 * own commands can never land inside a user's.
 */

#include "fuzz.h"
#include "lib/grammar.h"
#include "protocol/command.h"

/* Small, so that inputs can overflow it */
#define ROOM	600

/* Making a simulator takes far longer than checking an input. */
static struct grammar *grammar_of(unsigned int tongue)
{
	static struct grammar *grammars[TONGUES_MAX];

	if (!grammars[tongue])
		grammars[tongue] = grammar_new(tongues[tongue].model);
	return grammars[tongue];
}

static void sample(struct phrase *input)
{
	unsigned int tongue = doodle_below(tongue_count);
	struct grammar *grammar = grammar_of(tongue);
	struct phrase forms[2], *form;

	phrase_put(input, tongue);
	for (unsigned int left = 1 + doodle_below(4); left; left--) {
		grammar_sample(grammar, doodle_below(grammar_count(grammar)), forms, forms + 1);
		form = &forms[forms[1].len && doodle_below(2)];
		phrase_append(input, form->bytes, form->len);
	}
}

static void check_meaning(struct grammar *grammar, const struct eadisp_command *cmd)
{
	const char *meaning = grammar_read(grammar, cmd->bytes, cmd->len);
	size_t len = strlen(cmd->name);
	char *end;

	ktap_context("the command #%s of %zu bytes, read as %s", cmd->name, cmd->len,
		     meaning ?: "something else");
	CHECK(meaning);
	if (!strcmp(meaning, GRAMMAR_OUT_OF_RANGE))
		return;
	if (!len) {
		CHECK(!strcmp(meaning, GRAMMAR_TEXT) && cmd->effect == EADISP_EFFECT_NONE);
		return;
	}

	/* The driver judges a command by these numbers, so they must be the module's. */
	CHECK(!strncmp(meaning, cmd->name, len) && (!meaning[len] || meaning[len] == ' '));
	meaning += len;
	for (int i = 0; i < EADISP_COMMAND_ARGS && *meaning && isdigit(meaning[1]); i++) {
		CHECK_EQ(cmd->arg[i], strtoll(meaning + 1, &end, 10));
		meaning = end;
	}
}

/* The binary form is a fixed point: splitting it again changes nothing. */
static void check_again(const struct eadisp_splitter *first)
{
	const struct eadisp_command *cmd = &first->cmd;
	u8 bytes[ROOM];
	struct eadisp_splitter split = {
		.dialect = first->dialect, .font = first->font, .room = ROOM, .cmd.bytes = bytes,
	};

	for (size_t i = 0; i < cmd->len; i++)
		CHECK_EQ(eadisp_splitter_feed(&split, cmd->bytes[i]), i == cmd->len - 1);
	CHECK(split.cmd.len == cmd->len && !memcmp(bytes, cmd->bytes, cmd->len));
	CHECK_EQ(split.cmd.effect, cmd->effect);
}

static void check(const u8 *bytes, size_t len)
{
	unsigned int tongue = bytes[0] % tongue_count;
	u8 buffer[ROOM];
	struct eadisp_splitter split = {
		.dialect = tongues[tongue].dialect, .room = ROOM, .cmd.bytes = buffer,
	};

	if (!split.dialect->syntax)
		return;

	for (size_t i = 1; i < len; i++) {
		int ret = eadisp_splitter_feed(&split, bytes[i]);

		CHECK(split.cmd.len <= ROOM && !split.cmd.name[2]);
		if (ret < 0) {
			CHECK(ret == -ENOENT || ret == -EINVAL || ret == -ERANGE || ret == -E2BIG);
		} else if (ret) {
			check_meaning(grammar_of(tongue), &split.cmd);
			check_again(&split);
		}
	}

	eadisp_splitter_reset(&split);
	CHECK(split.state == EADISP_SPLIT_TEXT && !eadisp_splitter_reset(&split));
}

const struct fuzz_target fuzz_command = { sample, check };
