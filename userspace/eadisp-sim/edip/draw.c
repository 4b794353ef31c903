// SPDX-License-Identifier: GPL-2.0
/* An eDIPTFT's areas, lines and strings, and the ways in which each may go wrong. */
#include <string.h>

#include "edip.h"

#define LOWEST_GREEN	BIT(5)

/* S is the foreground, L the background, I inverts and F names a colour. */
static int fill_kind(const struct command *cmd)
{
	static const char letters[] = "SLIF";

	return strchr(letters, cmd->type->name[1]) - letters;
}

static void fill(struct sim *sim, const struct command *cmd, struct rect r)
{
	const struct tft *tft = to_tft(sim);
	uint16_t flipped = tft->partial_invert ? SIM_LIT & ~LOWEST_GREEN : SIM_LIT;
	char letter = cmd->type->name[1];
	struct rect whole = screen_whole(sim);
	uint16_t colour = letter == 'F' ? tft->palette[cmd->arg[cmd->args - 1]] :
					  tft_colour(sim, INK_DISPLAY, letter == 'L');

	for (int y = r.y1; y <= least(r.y2, whole.y2); y++)
		for (int x = r.x1; x <= least(r.x2, whole.x2); x++)
			tft_put(sim, x, y,
				letter == 'I' ? screen_get(sim, 0, x, y) ^ flipped : colour);
}

static void whole_display(struct sim *sim, const struct command *cmd)
{
	if (!to_tft(sim)->bad_display[fill_kind(cmd)])
		fill(sim, cmd, screen_whole(sim));
}

static void area(struct sim *sim, const struct command *cmd)
{
	struct rect rect = screen_rect(cmd->arg);

	if (cmd->type->name[1] != 'F')
		rect.x2 -= to_tft(sim)->bad_area[fill_kind(cmd)];
	fill(sim, cmd, rect);
}

/* In a guest, the time that this takes is taken from the driver's CPU. */
static void copy_rows(struct screen *s, struct rect from, int left, int top)
{
	int height = from.y2 - from.y1 + 1, bytes = (from.x2 - from.x1 + 1) * sizeof(uint16_t);

	for (int i = 0; i < height; i++) {
		int y = top > from.y1 ? height - 1 - i : i, to = (top + y) * s->width + left;

		memmove(s->layer[0] + to, s->layer[0] + (from.y1 + y) * s->width + from.x1, bytes);
		memcpy(s->layer[1] + to, s->layer[0] + to, bytes);
	}
}

static void copy(struct sim *sim, const struct command *cmd)
{
	const struct tft *tft = to_tft(sim);
	struct rect r = screen_rect(cmd->arg), whole = screen_whole(sim);
	int left = cmd->arg[4], top = cmd->arg[5] + tft->bad_copy;
	int width = least(r.x2, whole.x2) - r.x1 + 1, height = least(r.y2, whole.y2) - r.y1 + 1;
	bool runs_off = left + width - 1 > whole.x2 || cmd->arg[5] + height - 1 > whole.y2;
	/* Only this order reads each pixel before it is overwritten. */
	bool backwards = top > r.y1 || (top == r.y1 && left > r.x1);

	sim->screen.off_panel += runs_off;
	if (tft->dead_copy || (tft->copy_refused && runs_off) || width < 1)
		return;
	if (tft->copy_smears_down || tft->copy_smears_up) {
		backwards = tft->copy_smears_up;
	} else if (!runs_off && !tft->bad_copy && !sim->screen.orientation) {
		r.x2 = r.x1 + width - 1;
		r.y2 = r.y1 + height - 1;
		copy_rows(&sim->screen, r, left, top);
		return;
	}
	for (int i = 0; i < width * height; i++) {
		int at = backwards ? width * height - 1 - i : i, x = at % width, y = at / width;

		tft_put(sim, left + x, top + y, screen_get(sim, 0, r.x1 + x, r.y1 + y));
	}
}

static void box(struct sim *sim, const struct command *cmd)
{
	bool flip;
	struct pen pen = tft_pen(sim, INK_PATTERN, &flip);

	if (cmd->args > 4)
		shape_pattern(sim, &pen, screen_rect(cmd->arg), cmd->arg[4]);
	if (cmd->type->name[1] != 'M')
		shape_frame(sim, &pen, screen_rect(cmd->arg));
}

/* False if a line has no colour. A pattern is stood in for by its background. */
static bool line_pen(struct sim *sim, struct pen *pen)
{
	const struct tft *tft = to_tft(sim);
	bool flip;

	*pen = tft_pen(sim, INK_LINE, &flip);
	pen->width = tft->point[0];
	pen->height = tft->point[1];
	if (tft->line_pattern)
		pen->colour = pen->background;
	return !flip;
}

static void line_to(struct sim *sim, int x, int y, bool early)
{
	int64_t *end = to_tft(sim)->line_end;
	struct pen pen;

	shape_begin(sim);
	if (line_pen(sim, &pen))
		shape_line(sim, &pen, end[0], end[1], x - early * ((x > end[0]) - (x < end[0])),
			   y - early * ((y > end[1]) - (y < end[1])));
	end[0] = x;
	end[1] = y;
}

static void line(struct sim *sim, const struct command *cmd)
{
	struct tft *tft = to_tft(sim);
	const int64_t *to = cmd->arg + cmd->args - 2;
	char letter = cmd->type->name[1];

	if (letter != 'W')
		memcpy(tft->line_end, cmd->arg, sizeof(tft->line_end));
	if (letter != 'P' || !tft->bad_points)
		line_to(sim, to[0], to[1], tft->bad_lines);
}

static void rectangle(struct sim *sim, const struct command *cmd)
{
	struct rect rect = screen_rect(cmd->arg);
	struct pen pen;

	rect.x2 -= to_tft(sim)->bad_lines;
	if (line_pen(sim, &pen))
		shape_frame(sim, &pen, rect);
}

static size_t graph_payload(const struct command *cmd)
{
	return 2 * least(cmd->arg[1], 255);
}

static void graph(struct sim *sim, const struct command *cmd)
{
	int step = cmd->arg[0] > 128 ? 128 - cmd->arg[0] : cmd->arg[0];
	const uint8_t *data = fifo_data(&cmd->data);
	const int64_t *end = to_tft(sim)->line_end;

	for (size_t i = 0; i < cmd->data.len; i += 2) {
		int value = data[i] | data[i + 1] << 8;

		if (cmd->type->name[1] == 'X')
			line_to(sim, end[0] + step, value, false);
		else
			line_to(sim, value, end[1] + step, false);
	}
}

static void string(struct sim *sim, const struct command *cmd)
{
	int width = cmd->data.len * CELL, left = cmd->arg[0];
	char letter = cmd->type->name[1];
	bool flip;
	struct pen pen = tft_pen(sim, INK_TEXT, &flip);

	if (letter == 'B' && pen.link == LINK_REPLACE)
		shape_fill(sim, &(struct pen){ .link = LINK_SET, .colour = pen.background },
			   screen_rect(cmd->arg));
	left -= letter == 'C' ? width / 2 : letter == 'R' ? width - 1 : 0;
	shape_string(sim, &pen, left, cmd->arg[1], &cmd->data, flip);
}

const struct command_type tft_draw_commands[] = {
	COMMAND("DL", "", whole_display, DRAWS),
	COMMAND("DS", "", whole_display, DRAWS),
	COMMAND("DI", "", whole_display, DRAWS),
	COMMAND("DF", "1-32", whole_display, DRAWS),
	COMMAND("RL", "x y x y", area, DRAWS),
	COMMAND("RS", "x y x y", area, DRAWS),
	COMMAND("RI", "x y x y", area, DRAWS),
	COMMAND("RF", "x y x y 1-32", area, DRAWS),
	COMMAND("RC", "x y x y x y", copy, DRAWS),
	COMMAND("RM", "x y x y b", box, DRAWS),
	COMMAND("RO", "x y x y b", box, DRAWS),
	COMMAND("RR", "x y x y", box, DRAWS),
	COMMAND("RE", "1-255 0-3"),
	COMMAND("GR", "x y x y", rectangle, DRAWS),
	COMMAND("GD", "x y x y", line, DRAWS),
	COMMAND("GW", "x y", line, DRAWS),
	COMMAND("GP", "x y", line, DRAWS),
	COMMAND("GS", "x y", .store = TFT(line_end)),
	COMMAND("GZ", "1-15 1-15", .store = TFT(point)),
	COMMAND("GM", "b", .store = TFT(line_pattern)),
	COMMAND("GX", "1-127,129-255 1-255 *", graph, DRAWS | WORD_PAYLOAD, 0, graph_payload),
	COMMAND("GY", "1-127,129-255 1-255 *", graph, DRAWS | WORD_PAYLOAD, 0, graph_payload),
	COMMAND("ZF", "b", .store = TFT(font)),
	COMMAND("ZZ", "1-8 1-8"),
	COMMAND("ZY", "0-15 0-15"),
	COMMAND("ZJ", "b"),
	COMMAND("ZW", "0-3"),
	COMMAND("ZL", "x y s", string, DRAWS),
	COMMAND("ZC", "x y s", string, DRAWS),
	COMMAND("ZR", "x y s", string, DRAWS),
	COMMAND("ZB", "x y x y 1-9 s", string, DRAWS),
	{}
};

const struct value tft_draw_values[] = {
	VALUE("partial-invert", SWITCH, "inverting spares the lowest bit of green",
	      TFT(partial_invert)),
	VALUE("copy-smears-down", SWITCH, "a copy always starts at its first pixel",
	      TFT(copy_smears_down)),
	VALUE("copy-smears-up", SWITCH, "a copy always starts at its last pixel",
	      TFT(copy_smears_up)),
	VALUE("copy-refused", SWITCH, "a copy past the edge draws nothing", TFT(copy_refused)),
	VALUE("bad-copy", DEFECT, "ESC R C lands one row too low", TFT(bad_copy)),
	VALUE("dead-copy", DEFECT, "ESC R C does nothing", TFT(dead_copy)),
	VALUE("bad-area-fill", DEFECT, "ESC R S is a column short", TFT(bad_area[0])),
	VALUE("bad-area-clear", DEFECT, "ESC R L is a column short", TFT(bad_area[1])),
	VALUE("bad-area-invert", DEFECT, "ESC R I is a column short", TFT(bad_area[2])),
	VALUE("bad-display-fill", DEFECT, "ESC D S is ignored", TFT(bad_display[0])),
	VALUE("bad-display-clear", DEFECT, "ESC D L is ignored", TFT(bad_display[1])),
	VALUE("bad-display-invert", DEFECT, "ESC D I is ignored", TFT(bad_display[2])),
	VALUE("bad-display-colour", DEFECT, "ESC D F is ignored", TFT(bad_display[3])),
	VALUE("bad-lines", DEFECT, "lines and rectangles are a pixel short", TFT(bad_lines)),
	VALUE("bad-points", DEFECT, "ESC G P is ignored", TFT(bad_points)),
	VALUE("point-width", STATE, "set by ESC G Z", TFT(point[0]), 1),
	VALUE("point-height", STATE, "set by ESC G Z", TFT(point[1]), 1),
	VALUE("line-pattern", STATE, "set by ESC G M", TFT(line_pattern)),
	VALUE("line-x", STATE, "where the last line ended", TFT(line_end[0])),
	VALUE("line-y", STATE, "where the last line ended", TFT(line_end[1])),
	VALUE("font", STATE, "set by ESC Z F", TFT(font), 3),
	{}
};
