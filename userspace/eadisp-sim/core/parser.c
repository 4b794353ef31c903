// SPDX-License-Identifier: GPL-2.0
/* Turns the byte stream into commands, in their binary and their ASCII form. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "module.h"

#define LONGEST_STRING	4096

static bool lacked(const struct sim *sim, const struct command_type *type)
{
	if (!type->name[1])
		return false;
	for (const struct addition *a = sim->family->added; a && a->firmware; a++)
		if (sim->identity.firmware < a->firmware && strstr(a->commands, type->name))
			return true;
	return sim->family->lacks && strstr(sim->family->lacks, type->name);
}

/* A module without packets is deselected by a command, and so must go on parsing. */
static bool overhears(const struct sim *sim, const struct parser *parser)
{
	return !sim->family->max_packet && !sim->link->selected && parser->origin == FROM_HOST;
}

/*
 * The host cannot know what an earlier one left, so it is not blamed for the outcome.
 * Nor is it for what a disturbance does to bytes that no checksum guards.
 */
static bool blamed(const struct sim *sim, enum origin origin)
{
	return origin != FROM_EARLIER_HOST &&
	       (sim->family->max_packet || (sim->link->selected && !sim->link->excused));
}

/* With @second 0, any command that begins with @first is found. */
const struct command_type *parser_find(const struct sim *sim, char first, char second)
{
	for (const struct command_type *const *table = sim->family->commands; *table; table++)
		for (const struct command_type *type = *table; type->name; type++)
			if (type->name[0] == first && (!second || type->name[1] == second) &&
			    !lacked(sim, type))
				return type;
	return NULL;
}

uint32_t *parser_count(struct sim *sim, const struct command_type *type)
{
	return &sim->ran[type->name[0] % 64][type->name[1] % 64];
}

void parser_run_as(const struct command_type *table, const char *name, const struct command *cmd)
{
	while (strcmp(table->name, name))
		table++;
	table->run(cmd->sim, cmd);
}

/* A letter may be a command by itself, and also begin longer ones that are listed before it. */
static const struct command_type *find_single(const struct sim *sim, char letter)
{
	for (const struct command_type *const *table = sim->family->commands; *table; table++)
		for (const struct command_type *type = *table; type->name; type++)
			if (type->name[0] == letter && !type->name[1])
				return type;
	return NULL;
}

static void finish(struct parser *parser)
{
	parser->state = PARSE_IDLE;
	if (parser->origin == FROM_EARLIER_HOST)
		parser->origin = FROM_HOST;
}

static void reject(struct sim *sim, struct parser *parser, const char *why, uint8_t byte)
{
	if (blamed(sim, parser->origin)) {
		if (parser->state == PARSE_ARGS)
			violation(sim, "%s: %s 0x%02x", log_describe(sim, &parser->cmd), why, byte);
		else if (parser->letter)
			violation(sim, "%s %c 0x%02x", why, parser->letter, byte);
		else
			violation(sim, "%s 0x%02x", why, byte);
	}
	finish(parser);
}

static void put_text(struct sim *sim, struct parser *parser, uint8_t byte)
{
	if (overhears(sim, parser))
		return;
	if (parser->origin == FROM_HOST) {
		sim->text_bytes++;
		log_text(sim, byte);
	}
	terminal_put(sim, byte);
	sim->changes++;
	finish(parser);
}

static void execute(struct sim *sim, struct parser *parser)
{
	const struct command *cmd = &parser->cmd;
	const struct command_type *type = cmd->type;
	enum origin origin = parser->origin;

	finish(parser);
	if (overhears(sim, parser) && !(type->flags & SELECTS))
		return;
	sim->cause = log_describe(sim, cmd);
	if (parser->refused) {
		if (blamed(sim, origin))
			violation(sim, "%s: an argument is out of range", sim->cause);
		return;
	}
	if (origin == FROM_HOST) {
		log_printf(sim, SIM_LOG_COMMANDS, "%s", sim->cause);
		sim->commands++;
		if (!sim->family->max_packet)
			sim->link->excused = false;
		++*parser_count(sim, type);
		if (type->flags & DRAWS) {
			sim->picture_commands++;
			sim->picture_bytes += parser->bytes;
		}
	}
	if (type->store)
		memcpy((char *)sim + type->store, cmd->arg, cmd->args * sizeof(*cmd->arg));
	sim->excused = origin == FROM_EARLIER_HOST;
	if (!quirk_command(sim, cmd) && type->run)
		type->run(sim, cmd);
	sim->excused = false;
	if (!(type->flags & ASKS))
		sim->changes++;
}

/* Runs the command if nothing more is to come. */
static void next_argument(struct sim *sim, struct parser *parser)
{
	parser->number = 0;
	parser->digits = 0;
	if (*parser->spec == '*' && parser->cmd.data.len >= parser->wanted) {
		parser->wanted = parser->cmd.type->payload(&parser->cmd);
		if (parser->cmd.data.len >= parser->wanted)
			execute(sim, parser);
	} else if (!*parser->spec) {
		execute(sim, parser);
	}
}

static unsigned int argument_bytes(const struct sim *sim, const struct parser *parser)
{
	char kind = *parser->spec;

	if (kind == '*' && parser->cmd.type->flags & WORD_PAYLOAD)
		return 2;
	if (kind == 'x' || kind == 'y')
		return sim->family->coordinate_bytes;
	return kind == 'l' ? 4 : kind == 'w' ? 2 : 1;
}

static bool allowed(const char *spec, int64_t number)
{
	char *end;

	if (!isdigit(*spec) && !isdigit(*++spec))
		return true;
	do {
		long low = strtol(spec, &end, 10);
		long high = *end == '-' ? strtol(end + 1, &end, 10) : low;

		if (number >= low && number <= high)
			return true;
		spec = end + 1;
	} while (*end == ',');
	return false;
}

static void take_number(struct sim *sim, struct parser *parser)
{
	struct command *cmd = &parser->cmd;
	struct rect whole = screen_whole(sim);
	int64_t number = parser->number;
	char kind = *parser->spec;

	if (number >= BIT(8 * argument_bytes(sim, parser)) || !allowed(parser->spec, number))
		parser->refused = true;
	if (kind == '*') {
		fifo_put_byte(&cmd->data, number);
		if (cmd->type->flags & WORD_PAYLOAD)
			fifo_put_byte(&cmd->data, number >> 8);
	} else {
		if ((kind == 'x' && number > whole.x2) || (kind == 'y' && number > whole.y2))
			sim->screen.off_panel += parser->origin == FROM_HOST;
		cmd->arg[cmd->args++] = number;
		parser->spec += strcspn(parser->spec, " ");
		parser->spec += strspn(parser->spec, " ");
	}
	next_argument(sim, parser);
}

static void feed_argument(struct sim *sim, struct parser *parser, uint8_t byte)
{
	if (*parser->spec == 's') {
		if (!byte || (sim->family->ascii && (byte == '\r' || byte == '\n')))
			execute(sim, parser);
		else if (parser->cmd.data.len < LONGEST_STRING)
			fifo_put_byte(&parser->cmd.data, byte);
	} else if (!parser->ascii) {
		parser->number |= (int64_t)byte << 8 * parser->digits++;
		if (parser->digits == argument_bytes(sim, parser))
			take_number(sim, parser);
	} else if (isdigit(byte)) {
		parser->number = least(parser->number * 10 + byte - '0', BIT(32));
		parser->digits++;
	} else if (byte == '#' || byte == ESC) {
		reject(sim, parser, "cut short by", byte);
	} else if (parser->digits) {
		take_number(sim, parser);
	} else if (byte != ' ') {
		reject(sim, parser, "a number cannot begin with", byte);
	}
}

static void begin_arguments(struct sim *sim, struct parser *parser,
			    const struct command_type *type)
{
	parser->state = PARSE_ARGS;
	parser->spec = type->args;
	parser->wanted = 0;
	parser->refused = false;
	parser->cmd.sim = sim;
	parser->cmd.type = type;
	parser->cmd.args = 0;
	fifo_clear(&parser->cmd.data);
	next_argument(sim, parser);
}

static void feed_name(struct sim *sim, struct parser *parser, uint8_t byte)
{
	const struct command_type *type = NULL;

	if (parser->ascii && !parser->letter && byte == '#') {
		put_text(sim, parser, byte);
		return;
	}
	if (byte)
		type = parser->letter ? parser_find(sim, parser->letter, byte) :
					parser_find(sim, byte, 0);
	if (type && overhears(sim, parser) && sim->protocol.deselected_skims &&
	    !(type->flags & SELECTS)) {
		finish(parser);
	} else if (!type && parser->letter && find_single(sim, parser->letter)) {
		begin_arguments(sim, parser, find_single(sim, parser->letter));
		feed_argument(sim, parser, byte);
	} else if (!type) {
		reject(sim, parser, "unknown command", byte);
	} else if (type->name[1] && !parser->letter) {
		parser->letter = byte;
	} else {
		begin_arguments(sim, parser, type);
	}
}

void parser_feed(struct sim *sim, struct parser *parser, uint8_t byte)
{
	parser->bytes++;
	if (parser->state == PARSE_ARGS) {
		feed_argument(sim, parser, byte);
	} else if (parser->state == PARSE_NAME) {
		feed_name(sim, parser, byte);
	} else if (sim->family->no_escape ? byte :
		   byte == ESC || (byte == '#' && sim->family->ascii)) {
		parser->state = PARSE_NAME;
		parser->ascii = byte == '#' && sim->family->ascii;
		parser->letter = 0;
		parser->bytes = 1;
		if (sim->family->no_escape)
			feed_name(sim, parser, byte);
	} else {
		put_text(sim, parser, byte);
	}
}
