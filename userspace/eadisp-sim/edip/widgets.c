// SPDX-License-Identifier: GPL-2.0
/* Keys, bars and instruments, where an eDIPTFT's arguments differ from a PLUG's. */
#include "edip.h"

#define INSTRUMENT_SIZE	64	/* the flash holds no instruments, so a bar stands in */

static void touch_command(struct sim *sim __always_unused, const struct command *cmd)
{
	parser_run_as(touch_commands, cmd->type->name, cmd);
}

static void bar_command(struct sim *sim __always_unused, const struct command *cmd)
{
	parser_run_as(widget_commands, cmd->type->name[1] == 'N' ? "BZ" : cmd->type->name, cmd);
}

static void instrument_command(struct sim *sim __always_unused, const struct command *cmd)
{
	char letter = cmd->type->name[1], name[] = { 'B', letter == 'N' ? 'Z' : letter, 0 };
	struct command bar = *cmd;

	bar.arg[0] += TFT_BARS;
	parser_run_as(widget_commands, letter == '+' ? "AB" : name, &bar);
}

static void define_instrument(struct sim *sim, const struct command *cmd)
{
	const int64_t *arg = cmd->arg;
	struct rect rect = { arg[1], arg[2], arg[1] + INSTRUMENT_SIZE - 1,
			     arg[2] + INSTRUMENT_SIZE - 1 };

	sim->touch.bar[TFT_BARS + arg[0] - 1] = (struct bar){ 'R', rect, arg[5], arg[6], arg[5] };
}

const struct command_type tft_widget_commands[] = {
	COMMAND("AE", "b 0-3"),
	COMMAND("AC", "b 0-3 1-8 1-8"),
	COMMAND("AF", "b"),
	COMMAND("AZ", "1-8 1-8"),
	COMMAND("AY", "0-15 0-15"),
	COMMAND("AW", "0-3"),
	COMMAND("AO", "0-15 0-15"),
	COMMAND("AU", "x y b b s", touch_command, DRAWS),
	COMMAND("AJ", "x y b b s", touch_command, DRAWS),
	COMMAND("AD", "x y x y b " CLEAR, touch_command),
	COMMAND("AB", "1-20", bar_command),
	COMMAND("A+", "1-4", instrument_command),
	COMMAND("BR", "1-20 x y x y b b 0-7", bar_command, DRAWS),
	COMMAND("BL", "1-20 x y x y b b 0-7", bar_command, DRAWS),
	COMMAND("BO", "1-20 x y x y b b 0-7", bar_command, DRAWS),
	COMMAND("BU", "1-20 x y x y b b 0-7", bar_command, DRAWS),
	COMMAND("BA", "1-20 b", bar_command, DRAWS),
	COMMAND("BN", "1-20", bar_command, DRAWS),
	COMMAND("BS", "1-20", bar_command, ASKS),
	COMMAND("BD", "1-20 0-1", bar_command, DRAWS),
	COMMAND("BM", "b"),
	COMMAND("BE", "1-255"),
	COMMAND("BB", "b"),
	COMMAND("BF", "b"),
	COMMAND("BZ", "1-8 1-8"),
	COMMAND("BY", "0-15 0-15"),
	COMMAND("BW", "0-3"),
	COMMAND("BX", "1-20 x y s"),
	COMMAND("IP", "1-4 x y b 0-3 0-254 0-254", define_instrument, DRAWS),
	COMMAND("IA", "1-4 b", instrument_command, DRAWS),
	COMMAND("IN", "1-4", instrument_command, DRAWS),
	COMMAND("IS", "1-4", instrument_command, ASKS),
	COMMAND("ID", "1-4 0-1", instrument_command, DRAWS),
	COMMAND("IF", "b"),
	COMMAND("IZ", "1-8 1-8"),
	COMMAND("IY", "0-15 0-15"),
	COMMAND("IW", "0-3"),
	COMMAND("IX", "1-4 x y s"),
	{}
};
