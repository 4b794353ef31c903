// SPDX-License-Identifier: GPL-2.0
/* The terminal layer. Its column and row count from 1, as its commands do. */
#include <string.h>

#include "module.h"

static void terminal_clear(struct terminal *t)
{
	memset(t->cells, ' ', t->columns * t->rows);
	t->column = 1;
	t->row = 1;
}

/* Also fits the grid to the orientation. */
void terminal_reset(struct sim *sim)
{
	struct rect whole = screen_whole(sim);
	struct terminal *t = &sim->terminal;

	t->columns = most((whole.x2 + 1) / CELL, 1);
	t->rows = most((whole.y2 + 1) / CELL, 1);
	t->saved_column = 1;
	t->saved_row = 1;
	terminal_clear(t);
}

static void line_feed(struct terminal *t)
{
	size_t kept = t->columns * (t->rows - 1);

	if (t->row < t->rows) {
		t->row++;
		return;
	}
	memmove(t->cells, t->cells + t->columns, kept);
	memset(t->cells + kept, ' ', t->columns);
}

static void wrap(struct terminal *t)
{
	if (t->column <= t->columns)
		return;
	t->column = 1;
	line_feed(t);
}

void terminal_put(struct sim *sim, uint8_t byte)
{
	struct terminal *t = &sim->terminal;

	if (!t->on || !byte)
		return;
	if (byte == '\f') {
		terminal_clear(t);
	} else if (byte == '\r') {
		t->column = 1;
	} else if (byte == '\n') {
		line_feed(t);
	} else {
		wrap(t);
		t->cells[(t->row - 1) * t->columns + t->column++ - 1] = byte;
		if (!t->late_wrap)
			wrap(t);
	}
}

void terminal_print(struct sim *sim, const char *text)
{
	while (*text)
		terminal_put(sim, *text++);
}

const uint8_t *sim_terminal_row(const struct sim *sim, int row)
{
	return sim->terminal.cells + row * sim->terminal.columns;
}

void terminal_cover(const struct sim *sim, uint16_t *pixels, int phase)
{
	const struct terminal *t = &sim->terminal;
	int cursor = (t->row - 1) * t->columns + least(t->column, t->columns) - 1;

	if (!t->on || (t->cursor_hides_terminal && !t->cursor))
		return;
	if (!t->cursor || phase)
		cursor = -1;
	for (int cell = 0; cell < t->columns * t->rows; cell++) {
		uint8_t code = t->cells[cell];

		for (int i = 0; (code != ' ' || cell == cursor) && i < CELL * CELL; i++) {
			int x = i % CELL, y = i / CELL;
			int index = screen_index(sim, cell % t->columns * CELL + x,
						 cell / t->columns * CELL + y);

			if (index >= 0 && code != ' ')
				pixels[index] = shape_glyph(code, x, y) ? SIM_LIT : SIM_DARK;
			if (index >= 0 && cell == cursor)
				pixels[index] = ~pixels[index];
		}
	}
}

static void position(struct sim *sim, const struct command *cmd)
{
	struct terminal *t = &sim->terminal;

	if (cmd->arg[0] > t->columns || cmd->arg[1] > t->rows) {
		violation(sim, "%s: the terminal has no such place", sim->cause);
		return;
	}
	t->column = cmd->arg[0];
	t->row = cmd->arg[1];
}

static void save_or_restore(struct sim *sim, const struct command *cmd)
{
	struct terminal *t = &sim->terminal;

	if (cmd->type->name[1] == 'S') {
		t->saved_column = t->column;
		t->saved_row = t->row;
	} else {
		t->column = t->saved_column;
		t->row = t->saved_row;
	}
}

static void on_or_off(struct sim *sim, const struct command *cmd)
{
	sim->terminal.on = cmd->type->name[1] == 'E';
}

static void print_string(struct sim *sim, const struct command *cmd)
{
	for (size_t i = 0; i < cmd->data.len; i++)
		terminal_put(sim, fifo_data(&cmd->data)[i]);
}

const struct command_type terminal_commands[] = {
	COMMAND("TP", "1-255 1-255", position),
	COMMAND("TC", "0-1", .store = FIELD(terminal.cursor)),
	COMMAND("TS", "", save_or_restore),
	COMMAND("TR", "", save_or_restore),
	COMMAND("TA", "", on_or_off),
	COMMAND("TE", "", on_or_off),
	COMMAND("ZT", "s", print_string),
	{}
};

const struct value terminal_values[] = {
	VALUE("late-wrap", SWITCH, "a full line wraps at the next character, not at once",
	      FIELD(terminal.late_wrap)),
	VALUE("cursor-hides-terminal", SWITCH, "ESC T C 0 hides the text too",
	      FIELD(terminal.cursor_hides_terminal)),
	VALUE("terminal-on", STATE, "it shows and takes text", FIELD(terminal.on), 1),
	VALUE("cursor", STATE, "it is visible", FIELD(terminal.cursor), 1),
	VALUE("column", STATE, "of the cursor, from 1", FIELD(terminal.column)),
	VALUE("row", STATE, "of the cursor, from 1", FIELD(terminal.row)),
	VALUE("columns", STATE, "of the terminal", FIELD(terminal.columns)),
	VALUE("rows", STATE, "of the terminal", FIELD(terminal.rows)),
	{}
};
