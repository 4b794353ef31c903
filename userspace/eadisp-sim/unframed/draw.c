// SPDX-License-Identifier: GPL-2.0
/* The drawing that a KIT and a GE share. A set pixel is SIM_LIT in the layer. */
#include <string.h>

#include "unframed.h"

enum { PATTERN_WHITE, PATTERN_BLACK };

static char last_letter(const struct command *cmd)
{
	return cmd->type->name[strlen(cmd->type->name) - 1];
}

static struct pen pen_for(int link)
{
	struct pen pen = pen_fill;

	pen.link = link;
	return pen;
}

void draw_area(struct sim *sim, const struct command *cmd)
{
	static const char letters[] = "SLI";
	int kind = strchr(letters, last_letter(cmd)) - letters;
	struct rect rect = cmd->args ? screen_rect(cmd->arg) : screen_whole(sim);
	struct pen pen = pen_for(LINK_SET + kind);

	if (cmd->args)
		rect.x2 -= to_unframed(sim)->bad_area[kind];
	if (cmd->args || !to_unframed(sim)->bad_display[kind])
		shape_fill(sim, &pen, rect);
}

static void fill_pattern(struct sim *sim, int link, struct rect rect, int pattern)
{
	struct pen pen = pen_for(link);

	if (pattern > PATTERN_BLACK) {
		shape_pattern(sim, &pen, rect, pattern);
		return;
	}
	for (int y = rect.y1; y <= rect.y2; y++)
		for (int x = rect.x1; x <= rect.x2; x++)
			screen_plot(sim, &pen, x, y, pattern);
}

/* R and N are frames, M is a pattern, O and J are both. N and J have round corners. */
void draw_box(struct sim *sim, const struct command *cmd)
{
	const struct unframed *own = to_unframed(sim);
	char letter = last_letter(cmd);
	struct pen pen = pen_for(letter == 'O' || letter == 'J' ? LINK_REPLACE : own->mode);
	struct rect r = screen_rect(cmd->arg);

	if (cmd->args > 4)
		fill_pattern(sim, pen.link, r, cmd->arg[4]);
	r.x2 -= own->bad_lines;
	if (letter != 'M')
		shape_frame(sim, &pen, r);
	for (int i = 0; (letter == 'N' || letter == 'J') && i < 4; i++)
		screen_plot(sim, &pen_invert, i & 1 ? r.x1 : r.x2, i & 2 ? r.y1 : r.y2, true);
}

static void draw_line(struct sim *sim, const struct command *cmd)
{
	struct unframed *own = to_unframed(sim);
	const int64_t *from = last_letter(cmd) == 'W' ? own->line_end : cmd->arg;
	const int64_t *to = cmd->arg + cmd->args - 2;
	struct pen pen = pen_for(own->mode);
	int end[2];

	for (int i = 0; i < 2; i++)
		end[i] = to[i] - own->bad_lines * ((to[i] > from[i]) - (to[i] < from[i]));
	shape_begin(sim);
	if (last_letter(cmd) != 'P' || !own->bad_points)
		shape_line(sim, &pen, from[0], from[1], end[0], end[1]);
	memcpy(own->line_end, to, sizeof(own->line_end));
}

/* The stand-in for the fonts is neither aligned nor turned. */
void draw_string(struct sim *sim, const struct command *cmd)
{
	struct pen pen = pen_for(to_unframed(sim)->text_mode[0]);
	uint8_t code = cmd->arg[cmd->args - 1];
	struct fifo one = { .memory = &code, .len = 1 };

	shape_string(sim, &pen, cmd->arg[0], cmd->arg[1], cmd->args > 2 ? &one : &cmd->data, false);
}

static void draw_image(struct sim *sim, const struct command *cmd, bool vertical)
{
	int left = cmd->arg[0], top = cmd->arg[1], width = cmd->arg[2], height = cmd->arg[3];
	const uint8_t *data = fifo_data(&cmd->data);
	struct pen pen = pen_for(LINK_REPLACE);

	sim->screen.off_panel += left + width > sim->screen.width ||
				 top + height > sim->screen.height;
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			screen_plot(sim, &pen, left + x, top + y,
				    vertical ? data[y / 8 * width + x] & 1 << y % 8 :
					       data[x / 8 * height + y] & 0x80 >> x % 8);
}

size_t vertical_payload(const struct command *cmd)
{
	return (cmd->arg[3] + 7) / 8 * cmd->arg[2];
}

void draw_vertical(struct sim *sim, const struct command *cmd)
{
	draw_image(sim, cmd, true);
}

size_t horizontal_payload(const struct command *cmd)
{
	return (cmd->arg[2] + 7) / 8 * cmd->arg[3];
}

void draw_horizontal(struct sim *sim, const struct command *cmd)
{
	draw_image(sim, cmd, false);
}

const struct command_type unframed_commands[] = {
	COMMAND("DL", "", draw_area, DRAWS),
	COMMAND("DI", "", draw_area, DRAWS),
	COMMAND("DS", "", draw_area, DRAWS),
	COMMAND("V", "1-5", .store = OWN(mode)),
	COMMAND("P", "x y", draw_line, DRAWS),
	COMMAND("G", "x y x y", draw_line, DRAWS),
	COMMAND("W", "x y", draw_line, DRAWS),
	{}
};

static int64_t get_rts(struct sim *sim, int pin __always_unused)
{
	return module_listens(sim) &&
	       sim->receive_size - (int64_t)module_backlog(sim) > to_unframed(sim)->rts_margin;
}

const struct value unframed_values[] = {
	VALUE("forgive-loss", SETTING, "once a byte is lost, violations count as \"forgiven\"",
	      FIELD(faults.forgive_loss)),
	VALUE("rts-margin", SETTING, "bytes that still fit when RTS drops", OWN(rts_margin), 4, 15),
	VALUE("rts", STATE, "it asks for more bytes", .get = get_rts),
	VALUE("line-mode", STATE, "set by V", OWN(mode), LINK_SET),
	VALUE("line-x", STATE, "where the last line ended", OWN(line_end[0])),
	VALUE("line-y", STATE, "where the last line ended", OWN(line_end[1])),
	VALUE("text-mode", STATE, "how strings are linked", OWN(text_mode[0]), LINK_SET),
	VALUE("font", STATE, "set by F", OWN(font[0]), 3),
	VALUE("overruns", COUNTER, "bytes lost to a full receive buffer", FIELD(protocol.overruns)),
	VALUE("forgiven", COUNTER, "violations that followed a lost byte", FIELD(faults.forgiven)),
	{}
};

/* Only for a module with a hardcopy, by which a host can find them. */
const struct value unframed_defects[] = {
	VALUE("bad-area-fill", DEFECT, "ESC R S is a column short", OWN(bad_area[0])),
	VALUE("bad-area-clear", DEFECT, "ESC R L is a column short", OWN(bad_area[1])),
	VALUE("bad-area-invert", DEFECT, "ESC R I is a column short", OWN(bad_area[2])),
	VALUE("bad-display-fill", DEFECT, "ESC D S is ignored", OWN(bad_display[0])),
	VALUE("bad-display-clear", DEFECT, "ESC D L is ignored", OWN(bad_display[1])),
	VALUE("bad-display-invert", DEFECT, "ESC D I is ignored", OWN(bad_display[2])),
	VALUE("bad-lines", DEFECT, "lines and rectangles are a pixel short", OWN(bad_lines)),
	VALUE("bad-points", DEFECT, "ESC P is ignored", OWN(bad_points)),
	{}
};
