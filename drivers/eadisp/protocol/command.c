// SPDX-License-Identifier: GPL-2.0
/* The command splitter */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "command.h"
#include "dialect.h"

#define EADISP_TABLE_LEN	100
#define EADISP_ZOOM_MAX		4

static bool eadisp_is_escape(const struct eadisp_splitter *split, u8 byte)
{
	return (byte == EADISP_ESC && !split->dialect->bare) ||
	       (byte == '#' && split->dialect->framed);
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
		.dialect = split->dialect,
		.font = split->font,
		.room = split->room,
		.cmd.bytes = split->cmd.bytes,
		.ascii = escape == '#',
	};
}

/*
 * Nothing says where a malformed command ends. Its rest must not become text,
 * so drop it up to the next command or line. @byte may begin that already.
 * Where commands have no escape, any byte could move a pin: drop all that follows.
 */
static int eadisp_split_fail(struct eadisp_splitter *split, u8 byte, int err)
{
	split->ascii = byte == '#' && split->dialect->framed;
	if (eadisp_is_escape(split, byte))
		split->state = EADISP_SPLIT_GROUP;
	else if (eadisp_is_newline(byte) && !split->dialect->bare)
		split->state = EADISP_SPLIT_TEXT;
	else
		split->state = EADISP_SPLIT_SKIP;

	return err;
}

/* The string of a malformed command may hold a '#', which must not begin the next. */
static int eadisp_split_bad_number(struct eadisp_splitter *split, u8 byte)
{
	if (!strchr(split->args, 's') || !byte || eadisp_is_newline(byte) ||
	    eadisp_is_escape(split, byte))
		return eadisp_split_fail(split, byte, -EINVAL);

	split->state = EADISP_SPLIT_SKIP_STRING;
	return -EINVAL;
}

/* Return: how many values an argument of @kind has at least; 0 if nobody knows. */
static unsigned int eadisp_split_count(const struct eadisp_splitter *split, char kind)
{
	static const u8 glyph_bytes[] = { [1] = 4, [2] = 6, [3] = 16 };

	switch (kind) {
	case 't':
		return EADISP_TABLE_LEN;
	case 'e':
		return split->font < ARRAY_SIZE(glyph_bytes) ? glyph_bytes[split->font] : 0;
	case 'i':
	case 'v':
		return 2;
	default:
		return 1;
	}
}

/* Return: the font that @cmd chooses; 0 if a bad zoom may make the module keep its old one. */
static unsigned int eadisp_split_font(const struct eadisp_command *cmd)
{
	u32 x = cmd->arg[1], y = cmd->arg[2];

	return x && y && max(x, y) <= EADISP_ZOOM_MAX ? cmd->arg[0] : 0;
}

/* Turn to the argument at @args; the command is whole if there is none. */
static int eadisp_split_next(struct eadisp_splitter *split, const char *args)
{
	split->args = args;
	split->field = 0;
	split->count = eadisp_split_count(split, *args);
	split->state = *args ? EADISP_SPLIT_ARGS : EADISP_SPLIT_TEXT;

	if (!split->count)
		return eadisp_split_fail(split, 0, -EINVAL);
	if (*args)
		return 0;

	if (split->image.flawed)
		return -EINVAL;
	if (split->cmd.effect == EADISP_EFFECT_FONT)
		split->font = eadisp_split_font(&split->cmd);
	return split->err ?: 1;
}

static int eadisp_split_string(struct eadisp_splitter *split, u8 byte)
{
	if (!byte || (eadisp_is_newline(byte) && split->dialect->framed)) {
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

/* Some arguments say their own length. Return: how many more values @value announces. */
static int eadisp_split_more(struct eadisp_splitter *split, u8 value)
{
	const struct eadisp_command *cmd = &split->cmd;

	switch (*split->args) {
	case 'n':
	case 'm':
		return split->field ? 0 : value;
	case 'N':
		return split->field ? 0 : value ?: 256;
	case 'i':
		return split->field == 1 ? DIV_ROUND_UP(cmd->bytes[cmd->len - 2], 8) * value : 0;
	case 'v':
		return split->field == 1 ? cmd->bytes[cmd->len - 2] * DIV_ROUND_UP(value, 8) : 0;
	case 'g':
		return eadisp_g16_scan(&split->image, value);
	default:
		return 0;
	}
}

/* A number of @width bytes is complete. */
static int eadisp_split_value(struct eadisp_splitter *split, unsigned int width)
{
	struct eadisp_command *cmd = &split->cmd;
	u32 value = split->value;
	unsigned int i;
	int more;

	if (split->value >> 8 * width)
		split->err = -ERANGE;
	split->value = 0;
	split->digits = 0;

	for (i = 0; i < width; i++)
		eadisp_split_put(split, value >> 8 * i & 0xff);
	if (split->nargs < EADISP_COMMAND_ARGS)
		cmd->arg[split->nargs++] = value;

	more = eadisp_split_more(split, value & 0xff);
	if (more < 0)
		return eadisp_split_fail(split, 0, more);

	split->count += more;
	if (++split->field < split->count)
		return 0;
	return eadisp_split_next(split, split->args + 1);
}

static int eadisp_split_argument(struct eadisp_splitter *split, u8 byte)
{
	char kind = *split->args;
	unsigned int width = kind == 'l' ? 4 : kind == 'w' || (kind == 'm' && split->field) ? 2 : 1;
	int ret;

	if (kind == 's')
		return eadisp_split_string(split, byte);

	if (!split->ascii) {
		split->value |= (u64)byte << 8 * split->digits;
		return ++split->digits < width ? 0 : eadisp_split_value(split, width);
	}

	if (kind == 'c' && !split->digits && isascii(byte) && isalpha(byte)) {
		split->digits = 1;
		split->value = toupper(byte);
		return 0;
	}

	if (isdigit(byte)) {
		split->digits = 1;
		if (split->value <= U32_MAX)
			split->value = split->value * 10 + byte - '0';
		return 0;
	}

	/* Only a list may go on over several lines. */
	if (!split->digits && isspace(byte) && (!eadisp_is_newline(byte) || split->count > 1))
		return 0;
	if (!split->digits || !(byte == ',' || byte == ';' || isspace(byte) || !byte))
		return eadisp_split_bad_number(split, byte);

	/* A line that ends early must not borrow its numbers from the next one. */
	ret = eadisp_split_value(split, width);
	if (!ret && eadisp_is_newline(byte) && split->count == 1)
		return eadisp_split_fail(split, byte, -EINVAL);

	return ret;
}

/* The row for @group and @letter; a @letter of 0 asks for a name of one letter. */
static const struct eadisp_syntax *eadisp_split_find(const struct eadisp_splitter *split,
						     char group, char letter)
{
	const struct eadisp_syntax *row;

	for (row = split->dialect->syntax; row->group; row++) {
		if (row->group != group)
			continue;
		if (letter ? !!strchr(row->letters, letter) : !*row->letters)
			return row;
	}

	return NULL;
}

static bool eadisp_split_has_letters(const struct eadisp_splitter *split, char group)
{
	const struct eadisp_syntax *row;

	for (row = split->dialect->syntax; row->group; row++)
		if (row->group == group && *row->letters)
			return true;

	return false;
}

static int eadisp_split_start(struct eadisp_splitter *split, const struct eadisp_syntax *row)
{
	split->cmd.effect = row->effect;
	return eadisp_split_next(split, row->args);
}

static int eadisp_split_group(struct eadisp_splitter *split, u8 byte)
{
	u8 letter = split->ascii ? toupper(byte) : byte;
	const struct eadisp_syntax *row;

	eadisp_split_begin(split, split->ascii ? '#' : EADISP_ESC);

	/* "##" is how the terminal gets a '#'. */
	if (split->ascii && byte == '#') {
		eadisp_split_put(split, '#');
		eadisp_split_put(split, '#');
		return 1;
	}

	if (!split->dialect->bare)
		eadisp_split_put(split, EADISP_ESC);
	eadisp_split_put(split, letter);
	split->cmd.name[0] = letter;

	row = eadisp_split_find(split, letter, 0);
	if (row && !eadisp_split_has_letters(split, letter))
		return eadisp_split_start(split, row);
	if (!isgraph(byte) || (split->dialect->bare && !eadisp_split_has_letters(split, letter)))
		return eadisp_split_fail(split, byte, -ENOENT);

	split->state = EADISP_SPLIT_LETTER;
	return 0;
}

static int eadisp_split_letter(struct eadisp_splitter *split, u8 byte)
{
	u8 letter = split->ascii ? toupper(byte) : byte;
	char *name = split->cmd.name;
	const struct eadisp_syntax *row;

	row = letter ? eadisp_split_find(split, name[0], letter) : NULL;
	if (row) {
		name[1] = letter;
		eadisp_split_put(split, letter);
		return eadisp_split_start(split, row);
	}

	row = eadisp_split_find(split, name[0], 0);
	if (row)
		return eadisp_split_start(split, row) ?: eadisp_split_argument(split, byte);

	name[1] = letter;
	return eadisp_split_fail(split, byte, -ENOENT);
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
		if (split->dialect->bare)
			return eadisp_is_newline(byte) ? 0 : eadisp_split_group(split, byte);
		if (eadisp_is_escape(split, byte))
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
	case EADISP_SPLIT_SKIP_STRING:
		if (!byte || eadisp_is_newline(byte))
			split->state = EADISP_SPLIT_TEXT;
		split->after_cr = byte == '\r';
		return 0;
	case EADISP_SPLIT_ARGS:
		ret = eadisp_split_argument(split, byte);
		break;
	case EADISP_SPLIT_GROUP:
		ret = eadisp_split_group(split, byte);
		break;
	default:
		ret = eadisp_split_letter(split, byte);
		break;
	}

	split->after_cr = ret && split->ascii && byte == '\r';
	return ret;
}

/* A number that was cut off is another number, so it must not decide what a pin does. */
static bool eadisp_split_is_harmless(const struct eadisp_command *cmd)
{
	/* Bar graphs can drive the analog output, and the others choose what macros start. */
	static const char *const indirect[] = { "BA", "MU", "VB", "VK", "VM", "YA", "YD" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(indirect); i++)
		if (!strcmp(cmd->name, indirect[i]))
			return false;

	return cmd->effect == EADISP_EFFECT_NONE || cmd->effect == EADISP_EFFECT_ECHO ||
	       cmd->effect == EADISP_EFFECT_BRIGHTNESS || cmd->effect == EADISP_EFFECT_CONTRAST;
}

/* Return: whether a line end would make the command in hand whole, and may stand in for EOF. */
bool eadisp_splitter_may_end(const struct eadisp_splitter *split)
{
	if (split->state != EADISP_SPLIT_ARGS || split->args[1] || !split->dialect->framed ||
	    !eadisp_split_is_harmless(&split->cmd))
		return false;

	return *split->args == 's' ||
	       (split->ascii && split->digits && split->field + 1 == split->count);
}

/* Return: true if half a command was dropped; @split->cmd.name names it. */
bool eadisp_splitter_reset(struct eadisp_splitter *split)
{
	bool half = split->state >= EADISP_SPLIT_GROUP;

	if (split->state == EADISP_SPLIT_GROUP)
		eadisp_split_begin(split, 0);
	split->state = EADISP_SPLIT_TEXT;
	split->after_cr = false;

	return half;
}
