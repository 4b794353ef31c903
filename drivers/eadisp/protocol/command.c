// SPDX-License-Identifier: GPL-2.0
/* The command splitter */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "command.h"
#include "dialect.h"

#define EADISP_TABLE_LEN	100

static bool eadisp_is_escape(u8 byte)
{
	return byte == EADISP_ESC || byte == '#';
}

static bool eadisp_is_newline(u8 byte)
{
	return byte == '\r' || byte == '\n';
}

static void eadisp_split_put(struct eadisp_splitter *split, u8 byte)
{
	if (split->cmd.len < split->room)
		split->cmd.bytes[split->cmd.len++] = byte;
	else
		split->err = -E2BIG;
}

static void eadisp_split_begin(struct eadisp_splitter *split, u8 escape)
{
	*split = (struct eadisp_splitter){
		.syntax = split->syntax,
		.room = split->room,
		.cmd.bytes = split->cmd.bytes,
		.ascii = escape == '#',
	};
}

/*
 * Nothing says where a malformed command ends. Its rest must not become text,
 * so drop it up to the next command or line. @byte may begin that already.
 */
static int eadisp_split_fail(struct eadisp_splitter *split, u8 byte, int err)
{
	split->ascii = byte == '#';
	if (eadisp_is_escape(byte))
		split->state = EADISP_SPLIT_GROUP;
	else if (eadisp_is_newline(byte))
		split->state = EADISP_SPLIT_TEXT;
	else
		split->state = EADISP_SPLIT_SKIP;

	return err;
}

/* Turn to the argument at @args; the command is whole if there is none. */
static int eadisp_split_next(struct eadisp_splitter *split, const char *args)
{
	split->args = args;
	split->field = 0;
	split->count = *args == 't' ? EADISP_TABLE_LEN : *args == 'i' ? 2 : 1;
	split->state = *args ? EADISP_SPLIT_ARGS : EADISP_SPLIT_TEXT;

	if (*args)
		return 0;
	return split->err ?: 1;
}

static int eadisp_split_string(struct eadisp_splitter *split, u8 byte)
{
	if (!byte || eadisp_is_newline(byte)) {
		eadisp_split_put(split, 0);
		return eadisp_split_next(split, split->args + 1);
	}

	if (split->field < EADISP_STRING_MAX) {
		split->field++;
		eadisp_split_put(split, byte);
	} else {
		split->err = -E2BIG;
	}

	return 0;
}

/* A number of @width bytes is complete. */
static int eadisp_split_value(struct eadisp_splitter *split, unsigned int width)
{
	struct eadisp_command *cmd = &split->cmd;
	u32 value = split->value;
	unsigned int i;

	if (split->value >> 8 * width)
		split->err = -ERANGE;
	split->value = 0;
	split->digits = 0;

	for (i = 0; i < width; i++)
		eadisp_split_put(split, value >> 8 * i & 0xff);
	if (split->nargs < EADISP_COMMAND_ARGS)
		cmd->arg[split->nargs++] = value;

	value &= 0xff;
	if (*split->args == 'n' && split->field == 0)
		split->count += value;
	if (*split->args == 'i' && split->field == 1)
		split->count += DIV_ROUND_UP(cmd->bytes[cmd->len - 2], 8) * value;

	if (++split->field < split->count)
		return 0;
	return eadisp_split_next(split, split->args + 1);
}

static int eadisp_split_argument(struct eadisp_splitter *split, u8 byte)
{
	char kind = *split->args;
	unsigned int width = kind == 'l' ? 4 : kind == 'w' ? 2 : 1;
	int ret;

	if (kind == 's')
		return eadisp_split_string(split, byte);

	/* Images and echoed bytes are data, not numbers, in either form. */
	if (!split->ascii || kind == 'i' || (kind == 'n' && split->field)) {
		split->value |= (u64)byte << 8 * split->digits;
		return ++split->digits < width ? 0 : eadisp_split_value(split, width);
	}

	if (isdigit(byte)) {
		split->digits = 1;
		if (split->value <= U32_MAX)
			split->value = split->value * 10 + byte - '0';
		return 0;
	}

	if (!split->digits && (byte == ' ' || byte == '\t'))
		return 0;
	if (!split->digits || !(byte == ',' || byte == ';' || isspace(byte) || !byte))
		return eadisp_split_fail(split, byte, -EINVAL);

	/* A line that ends early must not borrow its numbers from the next one. */
	ret = eadisp_split_value(split, width);
	if (!ret && eadisp_is_newline(byte) && *split->args != 't')
		return eadisp_split_fail(split, byte, -EINVAL);

	return ret;
}

/* The row for @group and @letter; a @letter of 0 asks for a name of one letter. */
static const struct eadisp_syntax *eadisp_split_find(const struct eadisp_splitter *split,
						     char group, char letter)
{
	const struct eadisp_syntax *row;

	for (row = split->syntax; row->group; row++) {
		if (row->group != group)
			continue;
		if (letter ? !!strchr(row->letters, letter) : !*row->letters)
			return row;
	}

	return NULL;
}

static int eadisp_split_name(struct eadisp_splitter *split, u8 byte)
{
	bool first = split->state == EADISP_SPLIT_GROUP;
	const struct eadisp_syntax *row;
	char *name = split->cmd.name;
	u8 letter = split->ascii ? toupper(byte) : byte;

	if (first) {
		eadisp_split_begin(split, split->ascii ? '#' : EADISP_ESC);
		/* "##" is how the terminal gets a '#'. */
		if (split->ascii && byte == '#') {
			eadisp_split_put(split, '#');
			eadisp_split_put(split, '#');
			return 1;
		}
		eadisp_split_put(split, EADISP_ESC);
	}

	name[!first] = letter;
	eadisp_split_put(split, letter);
	if (!isgraph(byte) || byte == '#')
		return eadisp_split_fail(split, byte, -ENOENT);

	row = eadisp_split_find(split, name[0], name[1]);
	if (row) {
		split->cmd.effect = row->effect;
		return eadisp_split_next(split, row->args);
	}
	if (!first)
		return eadisp_split_fail(split, byte, -ENOENT);

	split->state = EADISP_SPLIT_LETTER;
	return 0;
}

/**
 * eadisp_splitter_feed() - take one byte from the user
 * @split: the splitter
 * @byte: the byte
 *
 * Return: 1 if @split->cmd is whole, and 0 if more is needed. An error refuses
 * the command that @split->cmd.name names: -ENOENT if there is no such command,
 * -EINVAL if a number is malformed or missing, -ERANGE if one is too large for
 * its place, and -E2BIG if the command is too long.
 */
int eadisp_splitter_feed(struct eadisp_splitter *split, u8 byte)
{
	bool after_cr = split->after_cr;
	int ret;

	split->after_cr = false;

	switch (split->state) {
	case EADISP_SPLIT_TEXT:
		if (eadisp_is_escape(byte))
			return eadisp_split_fail(split, byte, 0);
		if (after_cr && byte == '\n')
			return 0;
		eadisp_split_begin(split, 0);
		eadisp_split_put(split, byte);
		return 1;
	case EADISP_SPLIT_SKIP:
		ret = eadisp_split_fail(split, byte, 0);
		split->after_cr = byte == '\r';
		return ret;
	case EADISP_SPLIT_ARGS:
		ret = eadisp_split_argument(split, byte);
		break;
	default:
		ret = eadisp_split_name(split, byte);
		break;
	}

	split->after_cr = ret && split->ascii && byte == '\r';
	return ret;
}

/* Return: true if half a command was dropped; @split->cmd.name names it. */
bool eadisp_splitter_reset(struct eadisp_splitter *split)
{
	bool half = split->state != EADISP_SPLIT_TEXT && split->state != EADISP_SPLIT_SKIP;

	if (split->state == EADISP_SPLIT_GROUP)
		eadisp_split_begin(split, 0);
	split->state = EADISP_SPLIT_TEXT;
	split->after_cr = false;

	return half;
}
