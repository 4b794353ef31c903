// SPDX-License-Identifier: GPL-2.0
/* This sees the simulator's tables, and nothing of the driver. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/module.h"
#include "grammar.h"

#define MAX_COMMANDS	512
#define IMAGE_SIDE	20

struct grammar {
	struct sim *sim;
	const struct family *real;
	struct family family;
	const struct command_type *tables[2];
	struct command_type commands[MAX_COMMANDS];
	size_t count;
	char line[1024];
};

static void note(void *ctx, enum sim_log log, const char *line)
{
	struct grammar *grammar = ctx;

	snprintf(grammar->line, sizeof(grammar->line), "%s", line);
}

struct grammar *grammar_new(const char *model)
{
	struct grammar *grammar = sim_alloc(sizeof(*grammar));

	grammar->sim = sim_new(model);
	/* Scrolling would take far longer than parsing. */
	grammar->sim->terminal.on = false;
	grammar->real = grammar->sim->family;
	for (const struct command_type *const *table = grammar->real->commands; *table; table++) {
		for (const struct command_type *type = *table; type->name; type++) {
			if (type->name[1] &&
			    parser_find(grammar->sim, type->name[0], type->name[1]) != type)
				continue;
			grammar->commands[grammar->count] = *type;
			grammar->commands[grammar->count++].run = NULL;
		}
	}

	grammar->tables[0] = grammar->commands;
	grammar->family = *grammar->real;
	grammar->family.commands = grammar->tables;
	grammar->sim->family = &grammar->family;
	sim_on_log(grammar->sim, note, grammar);
	return grammar;
}

void grammar_free(struct grammar *grammar)
{
	grammar->sim->family = grammar->real;
	sim_free(grammar->sim);
	free(grammar);
}

size_t grammar_count(const struct grammar *grammar)
{
	return grammar->count;
}

const char *grammar_name(const struct grammar *grammar, size_t index)
{
	return grammar->commands[index].name;
}

/* Half of all bytes are those that mean something to a parser. */
static uint8_t pick_byte(void)
{
	static const uint8_t special[] = { 0, '\n', '\r', ESC, '#', ',', '0', 255 };

	return phrase_pick(2) ? special[phrase_pick(sizeof(special))] : phrase_pick(256);
}

/* @spec is one argument of a struct command_type. */
static int64_t pick_number(const char *spec, unsigned int bytes)
{
	int64_t number = 0;
	unsigned int seen = 0;
	char *end;

	if (!isdigit(*spec) && !isdigit(*++spec)) {
		while (bytes--)
			number = number << 8 | pick_byte();
		return number;
	}

	do {
		long low = strtol(spec, &end, 10);
		long high = *end == '-' ? strtol(end + 1, &end, 10) : low;

		if (!phrase_pick(++seen))
			number = low + phrase_pick(high - low + 1);
		spec = end + 1;
	} while (*end == ',');
	return number;
}

static void put_number(int64_t number, unsigned int bytes, struct phrase *binary,
		       struct phrase *ascii)
{
	char digits[24];

	for (unsigned int i = 0; i < bytes; i++)
		phrase_put(binary, number >> 8 * i);
	phrase_append(ascii, digits, snprintf(digits, sizeof(digits), "%jd,", (intmax_t)number));
}

static void put_string(struct phrase *binary, struct phrase *ascii)
{
	for (unsigned int left = phrase_pick(40); left; left--) {
		uint8_t byte = pick_byte();

		if (byte && byte != '\r' && byte != '\n') {
			phrase_put(binary, byte);
			phrase_put(ascii, byte);
		}
	}
	phrase_put(binary, 0);
	phrase_put(ascii, "\r\n"[phrase_pick(2)]);
}

static void put_payload(struct command *cmd, const char *spec, struct phrase *binary,
			struct phrase *ascii)
{
	unsigned int bytes = cmd->type->flags & WORD_PAYLOAD ? 2 : 1;
	struct phrase image = { .len = 0 };

	if (cmd->sim->family->colour && !strcmp(cmd->type->name, "UL"))
		phrase_g16(&image, 1 + phrase_pick(IMAGE_SIDE), 1 + phrase_pick(IMAGE_SIDE));

	while (cmd->data.len < cmd->type->payload(cmd)) {
		int64_t number = image.len ? image.bytes[cmd->data.len] : pick_number(spec, bytes);

		put_number(number, bytes, binary, ascii);
		fifo_put(&cmd->data, binary->bytes + binary->len - bytes, bytes);
	}
	fifo_free(&cmd->data);
}

void grammar_sample(struct grammar *grammar, size_t index, struct phrase *binary,
		    struct phrase *ascii)
{
	struct command cmd = { .sim = grammar->sim, .type = &grammar->commands[index] };
	const char *name = cmd.type->name, *spec = cmd.type->args;

	binary->len = 0;
	ascii->len = 0;
	if (!grammar->family.no_escape)
		phrase_put(binary, ESC);
	phrase_put(ascii, '#');
	phrase_append(binary, name, strlen(name));
	phrase_append(ascii, name, strlen(name));

	for (; *spec && *spec != 's' && *spec != '*'; spec += strspn(spec, " ")) {
		unsigned int bytes = strchr("xy", *spec) ? grammar->family.coordinate_bytes :
				     *spec == 'l' ? 4 : *spec == 'w' ? 2 : 1;
		bool side = cmd.type->payload && strchr(name, 'U') && cmd.args >= 2;

		cmd.arg[cmd.args] = side ? 1 + phrase_pick(IMAGE_SIDE) : pick_number(spec, bytes);
		put_number(cmd.arg[cmd.args++], bytes, binary, ascii);
		spec += strcspn(spec, " ");
	}

	if (*spec == 's')
		put_string(binary, ascii);
	if (*spec == '*')
		put_payload(&cmd, spec, binary, ascii);
	if (!grammar->family.ascii)
		ascii->len = 0;
}

const char *grammar_read(struct grammar *grammar, const uint8_t *bytes, size_t len)
{
	struct sim *sim = grammar->sim;
	int64_t violations = sim->violations, commands = sim->commands;

	sim->parser.state = PARSE_IDLE;
	for (size_t i = 0; i < len; i++) {
		parser_feed(sim, &sim->parser, bytes[i]);
		if (sim->parser.state == PARSE_IDLE ? i < len - 1 : i == len - 1)
			return NULL;
	}

	if (sim->violations != violations)
		return strstr(grammar->line, GRAMMAR_OUT_OF_RANGE) ? GRAMMAR_OUT_OF_RANGE : NULL;
	return sim->commands == commands ? GRAMMAR_TEXT : grammar->line;
}

struct grammar_terminal grammar_run(struct sim *sim, const uint8_t *bytes, size_t len)
{
	const char *place = sim->family->ascii ? "TP" : "O";
	uint32_t *moves = parser_count(sim, parser_find(sim, place[0], place[1]));
	int64_t others = sim->commands - *moves;

	for (size_t i = 0; i < len; i++)
		parser_feed(sim, &sim->parser, bytes[i]);

	return (struct grammar_terminal){
		.only_text = sim->commands - *moves == others && !sim->violations &&
			     sim->parser.state == PARSE_IDLE,
		.column = sim->terminal.column,
		.row = sim->terminal.row,
	};
}
