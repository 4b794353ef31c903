// SPDX-License-Identifier: GPL-2.0
/*
 * A user's bytes, cut into commands and judged. Only whole commands reach the
 * module, so the driver's own can go between any two of them.
 */

#include <linux/string.h>

#include "../link/multidrop.h"
#include "tty-runner.h"

static const char *eadisp_runner_fault(int err)
{
	switch (err) {
	case -ENOENT:
		return "unknown";
	case -E2BIG:
		return "too long";
	case -ERANGE:
		return "a number is too large";
	default:
		return "a number is missing or malformed";
	}
}

/* Return: why a whole command must not run, or NULL. */
static const char *eadisp_runner_judge(const struct eadisp_bus *bus, enum eadisp_effect effect)
{
	if ((effect == EADISP_EFFECT_SERIAL && bus->type == EADISP_BUS_SERIAL) ||
	    (effect == EADISP_EFFECT_SPI && bus->type == EADISP_BUS_SPI) ||
	    (effect == EADISP_EFFECT_I2C && bus->type == EADISP_BUS_I2C))
		return "it would change the bus in use";
	if (effect == EADISP_EFFECT_PAUSE && eadisp_multidrop_is_shared(bus))
		return "it would hold up the shared line";

	return NULL;
}

static void eadisp_runner_split(struct eadisp_runner *runner, u8 byte)
{
	const struct eadisp_command *cmd = &runner->splitter.cmd;
	int ret = eadisp_splitter_feed(&runner->splitter, byte);
	const char *why;

	if (!ret)
		return;

	why = ret < 0 ? eadisp_runner_fault(ret) :
			eadisp_runner_judge(runner->out->ea->bus, cmd->effect);
	if (why)
		eadisp_output_refuse(runner->out, cmd->name, why);
	runner->whole = !why;
	runner->echoed = 0;
}

/* Some editors begin a file with this. */
static const u8 eadisp_byte_order_mark[] = { 0xef, 0xbb, 0xbf };

/* What began like the mark is text after all. A GE has none, and refuses it. */
static void eadisp_runner_begin(struct eadisp_runner *runner)
{
	if (!runner->begun && runner->marked && runner->splitter.dialect->bare)
		eadisp_runner_split(runner, eadisp_byte_order_mark[0]);
	else if (!runner->begun && runner->marked)
		eadisp_output_add(runner->out, eadisp_byte_order_mark, runner->marked);
	runner->begun = true;
}

/* Only once eadisp_runner_is_ready() */
void eadisp_runner_feed(struct eadisp_runner *runner, u8 byte)
{
	eadisp_screen_give_inputs(runner->out->ea);
	if (!runner->begun && byte == eadisp_byte_order_mark[runner->marked]) {
		runner->begun = ++runner->marked == sizeof(eadisp_byte_order_mark);
		return;
	}

	eadisp_runner_begin(runner);
	eadisp_runner_split(runner, byte);
}

/* Likewise: the file is at its end. */
void eadisp_runner_end(struct eadisp_runner *runner)
{
	eadisp_runner_begin(runner);
	if (eadisp_splitter_may_end(&runner->splitter))
		eadisp_runner_split(runner, '\n');
}

/* Echoed bytes could pass for a touch or an answer, so they come back under a tag. */
static bool eadisp_runner_echo(struct eadisp_runner *runner, const struct eadisp_command *cmd)
{
	struct eadisp_script *script = &runner->echo;
	size_t left;

	while ((left = cmd->arg[0] - runner->echoed) && !eadisp_output_is_busy(runner->out)) {
		size_t len = min_t(size_t, left, sizeof(script->bytes) - EADISP_MARKER_MAX);
		u8 tag[EADISP_TAG_LEN] = { EADISP_TAG, len };

		*script = EADISP_SCRIPT(runner->out->ea);
		eadisp_script_add(script, EADISP_OP_ECHO, sizeof(tag) + len);
		eadisp_script_append(script, tag, sizeof(tag));
		eadisp_script_append(script, cmd->bytes + cmd->len - left, len);
		if (eadisp_output_add(runner->out, script->bytes, script->len))
			runner->echoed += len;
	}

	return !left;
}

/* Pass the command in hand on. Return: whether the next byte may come. */
bool eadisp_runner_is_ready(struct eadisp_runner *runner)
{
	const struct eadisp_command *cmd = &runner->splitter.cmd;

	if (runner->whole && cmd->effect == EADISP_EFFECT_NONE)
		runner->whole = !eadisp_output_add(runner->out, cmd->bytes, cmd->len);
	else if (runner->whole && cmd->effect == EADISP_EFFECT_ECHO)
		runner->whole = !eadisp_runner_echo(runner, cmd);
	else if (runner->whole)
		runner->whole = !eadisp_output_track(runner->out, cmd);

	return !runner->whole && !eadisp_output_is_busy(runner->out);
}

/* The rest of the command in hand will never come. */
void eadisp_runner_cut(struct eadisp_runner *runner)
{
	const char *name = runner->splitter.cmd.name;

	runner->begun = false;
	runner->marked = 0;
	runner->whole = false;
	if (eadisp_splitter_reset(&runner->splitter))
		eadisp_output_warn(runner->out, "half a command dropped: #%*pEhp\n",
				   (int)strlen(name), name);
}
