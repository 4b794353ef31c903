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

void terminal_window(struct sim *sim, int width, int height, int column, int row)
{
	struct rect whole = screen_whole(sim);
	struct terminal *t = &sim->terminal;

	t->width = width;
	t->height = height;
	t->left = column * width;
	t->top = row * height;
	t->columns = most((whole.x2 + 1) / width - column, 1);
	t->rows = most((whole.y2 + 1) / height - row, 1);
	t->saved_column = 1;
	t->saved_row = 1;
	terminal_clear(t);
}

/* Also fits the grid to the orientation. */
void terminal_reset(struct sim *sim)
{
	terminal_window(sim, sim->family->terminal.width ?: CELL,
			sim->family->terminal.height ?: CELL, 0, 0);
}

/* For a terminal that has no layer of its own. */
static void draw_cells(struct sim *sim, int first, int count)
{
	const struct terminal *t = &sim->terminal;
	struct pen pen = { LINK_REPLACE, BLINK_NONE, t->ink, t->paper, 1, 1 };

	for (int cell = first; sim->family->terminal.draws && cell < first + count; cell++)
		for (int y = 0; y < t->height; y++)
			for (int x = 0; x < t->width; x++)
				screen_plot(sim, &pen, t->left + cell % t->columns * t->width + x,
					    t->top + cell / t->columns * t->height + y,
					    shape_glyph(t->cells[cell], x, y * CELL / t->height));
}

static void scroll_pixels(struct sim *sim)
{
	const struct terminal *t = &sim->terminal;

	for (int y = t->top; y < t->top + (t->rows - 1) * t->height; y++)
		for (int x = t->left; x < t->left + t->columns * t->width; x++)
			for (int i = 0; i < 2; i++)
				screen_put(sim, i, x, y, screen_get(sim, i, x, y + t->height));
}

static void line_feed(struct sim *sim)
{
	struct terminal *t = &sim->terminal;
	size_t kept = t->columns * (t->rows - 1);

	if (t->row < t->rows || sim->family->terminal.wraps) {
		t->row = t->row % t->rows + 1;
		return;
	}
	memmove(t->cells, t->cells + t->columns, kept);
	memset(t->cells + kept, ' ', t->columns);
	if (sim->family->terminal.draws)
		scroll_pixels(sim);
	draw_cells(sim, kept, t->columns);
}

static void wrap(struct sim *sim)
{
	struct terminal *t = &sim->terminal;

	if (t->column <= t->columns)
		return;
	t->column = 1;
	line_feed(sim);
}

void terminal_put(struct sim *sim, uint8_t byte)
{
	struct terminal *t = &sim->terminal;
	int cell;

	if (!t->on || !byte)
		return;
	if (byte == '\f') {
		terminal_clear(t);
		draw_cells(sim, 0, t->columns * t->rows);
	} else if (byte == '\r') {
		t->column = 1;
	} else if (byte == '\n') {
		line_feed(sim);
	} else {
		wrap(sim);
		cell = (t->row - 1) * t->columns + t->column++ - 1;
		t->cells[cell] = byte;
		draw_cells(sim, cell, 1);
		if (!t->late_wrap)
			wrap(sim);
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
		uint8_t code = sim->family->terminal.draws ? ' ' : t->cells[cell];

		for (int i = 0; (code != ' ' || cell == cursor) && i < t->width * t->height; i++) {
			int x = i % t->width, y = i / t->width;
			int index = screen_index(sim, t->left + cell % t->columns * t->width + x,
						 t->top + cell / t->columns * t->height + y);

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
