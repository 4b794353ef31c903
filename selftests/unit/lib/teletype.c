// SPDX-License-Identifier: GPL-2.0

#include "grammar.h"
#include "ktap.h"
#include "teletype.h"

bool teletype_start(struct teletype *tty, const struct tongue *tongue, bool late_wrap)
{
	const struct eadisp_dialect *dialect = tongue->dialect;
	struct eadisp_script script = { .dialect = dialect };

	if (!eadisp_dialect_has(dialect, EADISP_OP_TERMINAL))
		return false;

	if (!tty->sim)
		tty->sim = sim_new_sized(tongue->model, TELETYPE_COLUMNS * dialect->cell_width,
					 TELETYPE_LINES * dialect->cell_height);
	tty->dialect = dialect;
	tty->text = (struct eadisp_text){ .columns = TELETYPE_COLUMNS, .lines = TELETYPE_LINES };
	tty->late_wrap = late_wrap;
	tty->bytes = 0;

	CHECK(!sim_set(tty->sim, "late-wrap", late_wrap));
	eadisp_script_add(&script, EADISP_OP_TERMINAL, TELETYPE_COLUMNS, TELETYPE_LINES);
	grammar_run(tty->sim, script.bytes, script.len);
	CHECK_EQ(sim_get(tty->sim, "columns"), TELETYPE_COLUMNS);
	CHECK_EQ(sim_get(tty->sim, "rows"), TELETYPE_LINES);
	return true;
}

static void check_cursor(const struct teletype *tty, const struct grammar_terminal *found)
{
	unsigned int column = tty->text.column, line = tty->text.line;

	if (column == TELETYPE_COLUMNS && !tty->late_wrap) {
		column = 0;
		if (++line == TELETYPE_LINES)
			line = tty->dialect->scrolls ? line - 1 : 0;
	}
	CHECK_EQ(found->column, column + 1);
	CHECK_EQ(found->row, line + 1);
}

void teletype_print(struct teletype *tty, const void *bytes, size_t len)
{
	for (const u8 *at = bytes; len; at++, len--) {
		struct eadisp_script out = { .dialect = tty->dialect };
		struct grammar_terminal found;

		eadisp_text_feed(&tty->text, *at, &out);
		found = grammar_run(tty->sim, out.bytes, out.len);
		CHECK(!out.err && found.only_text);
		check_cursor(tty, &found);
		tty->bytes += out.len;
	}
}

const char *teletype_screen(struct teletype *tty)
{
	char *end = tty->screen;

	for (int row = 0; row < TELETYPE_LINES; row++) {
		end = mempcpy(end, sim_terminal_row(tty->sim, row), TELETYPE_COLUMNS);
		while (end > tty->screen && end[-1] == ' ')
			end--;
		*end++ = '|';
	}
	while (end > tty->screen && end[-1] == '|')
		end--;
	*end = '\0';
	return tty->screen;
}
