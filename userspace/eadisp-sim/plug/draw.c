// SPDX-License-Identifier: GPL-2.0
/* A PLUG's drawing commands, and the ways in which each may go wrong. */
#include <string.h>

#include "plug.h"

static struct pen make_pen(int link, int blink)
{
	return (struct pen){ link, blink, SIM_LIT, SIM_DARK, 1, 1 };
}

/* The letters S, L and I fill, clear and invert: link modes 1 to 3. */
static int letter_link(const struct command *cmd)
{
	char letter = cmd->type->name[1];

	return letter == 'S' ? LINK_SET : letter == 'L' ? LINK_DELETE : LINK_INVERSE;
}

static void whole_display(struct sim *sim, const struct command *cmd)
{
	struct pen pen = make_pen(letter_link(cmd), BLINK_NONE);

	if (!to_plug(sim)->bad_display[pen.link - 1])
		shape_fill(sim, &pen, screen_whole(sim));
}

static void area(struct sim *sim, const struct command *cmd)
{
	struct pen pen = make_pen(letter_link(cmd), BLINK_NONE);
	struct rect rect = screen_rect(cmd->arg);

	rect.x2 -= to_plug(sim)->bad_area[pen.link - 1];
	shape_fill(sim, &pen, rect);
}

static void box(struct sim *sim, const struct command *cmd)
{
	struct rect rect = screen_rect(cmd->arg);
	char letter = cmd->type->name[1];

	if (letter == 'O' || letter == 'T')
		shape_fill(sim, &pen_clear, rect);
	if (letter == 'M' || letter == 'O')
		shape_pattern(sim, &pen_fill, rect, cmd->arg[4]);
	if (letter == 'O' || (letter != 'M' && cmd->arg[4]))
		shape_frame(sim, &pen_fill, rect);
}

static struct pen line_pen(const struct plug *plug)
{
	struct pen pen = make_pen(plug->line_mode, plug->line_blink);

	pen.width = plug->point[0];
	pen.height = plug->point[1];
	return pen;
}

static void stroke(struct sim *sim, int x1, int y1, int x2, int y2)
{
	struct plug *plug = to_plug(sim);
	struct pen pen = line_pen(plug);

	plug->line_end[0] = x2;
	plug->line_end[1] = y2;
	shape_begin(sim);
	shape_line(sim, &pen, x1, y1, x2, y2);
}

static void point(struct sim *sim, const struct command *cmd)
{
	if (!to_plug(sim)->bad_points)
		stroke(sim, cmd->arg[0], cmd->arg[1], cmd->arg[0], cmd->arg[1]);
}

static void line(struct sim *sim, const struct command *cmd)
{
	struct plug *plug = to_plug(sim);
	const int64_t *from = cmd->args == 4 ? cmd->arg : plug->line_end;
	const int64_t *to = cmd->arg + cmd->args - 2;
	int x = to[0], y = to[1];

	if (plug->bad_lines) {
		x -= (x > from[0]) - (x < from[0]);
		y -= (y > from[1]) - (y < from[1]);
	}
	stroke(sim, from[0], from[1], x, y);
}

static void rectangle(struct sim *sim, const struct command *cmd)
{
	struct pen pen = line_pen(to_plug(sim));
	struct rect r = screen_rect(cmd->arg);

	r.x2 -= to_plug(sim)->bad_lines;
	if (!to_plug(sim)->corners_twice) {
		shape_frame(sim, &pen, r);
		return;
	}
	stroke(sim, r.x1, r.y1, r.x2, r.y1);
	stroke(sim, r.x2, r.y1, r.x2, r.y2);
	stroke(sim, r.x2, r.y2, r.x1, r.y2);
	stroke(sim, r.x1, r.y2, r.x1, r.y1);
}

static void string(struct sim *sim, const struct command *cmd)
{
	struct pen pen = make_pen(to_plug(sim)->text_mode, to_plug(sim)->text_blink);
	int width = cmd->data.len * CELL, left = cmd->arg[0];
	char letter = cmd->type->name[1];

	left -= letter == 'C' ? width / 2 : letter == 'R' ? width - 1 : 0;
	shape_string(sim, &pen, left, cmd->arg[1], &cmd->data, false);
}

struct image {
	int left, top, width, height;
	const uint8_t *blh;	/* NULL for the clipboard */
};

static bool image_bit(const struct sim *sim, const struct image *image, int x, int y)
{
	if (!image->blh)
		return sim->screen.clipboard[y * image->width + x] != SIM_DARK;
	return image->blh[y * ((image->width + 7) / 8) + x / 8] & 0x80 >> x % 8;
}

static struct image clipboard_image(const struct sim *sim, int left, int top)
{
	const struct rect *r = &sim->screen.clipped;

	if (!sim->screen.clipboard_full)
		return (struct image){};
	return (struct image){ left, top, r->x2 - r->x1 + 1, r->y2 - r->y1 + 1, NULL };
}

static bool runs_off(const struct sim *sim, const struct image *image)
{
	struct rect whole = screen_whole(sim);

	return image->left + image->width - 1 > whole.x2 ||
	       image->top + image->height - 1 > whole.y2;
}

static int image_link(const struct plug *plug)
{
	if (!plug->bad_mode[plug->image_mode - 1])
		return plug->image_mode;
	return plug->image_mode == LINK_REPLACE ? LINK_SET : LINK_REPLACE;
}

/* With all the image attributes. It turns anticlockwise about its first pixel. */
static void place(struct sim *sim, const struct image *image)
{
	static const int cosine[] = { 1, 0, -1, 0 }, sine[] = { 0, 1, 0, -1 };
	const struct plug *plug = to_plug(sim);
	struct pen pen = make_pen(image_link(plug), plug->image_blink);
	int c = cosine[plug->image_angle], s = sine[plug->image_angle];
	int zoom_x = plug->image_zoom[0], zoom_y = plug->image_zoom[1];

	sim->screen.off_panel += runs_off(sim, image);
	for (int y = 0; y < image->height * zoom_y; y++)
		for (int x = 0; x < image->width * zoom_x; x++)
			screen_plot(sim, &pen, image->left + c * x + s * y,
				    image->top + c * y - s * x,
				    image_bit(sim, image, x / zoom_x, y / zoom_y));
}

static size_t blh_payload(const struct command *cmd)
{
	return (least(cmd->arg[2], 255) + 7) / 8 * least(cmd->arg[3], 255);
}

static void load_image(struct sim *sim, const struct command *cmd)
{
	const int64_t *arg = cmd->arg;

	place(sim, &(struct image){ arg[0], arg[1], arg[2], arg[3], fifo_data(&cmd->data) });
}

static void save(struct sim *sim, const struct command *cmd)
{
	screen_save(sim, cmd->args ? screen_rect(cmd->arg) : screen_whole(sim));
}

/* ESC C K, ESC C R and ESC U C */
static void paste(struct sim *sim, const struct command *cmd)
{
	const struct plug *plug = to_plug(sim);
	struct pen pen = make_pen(plug->copy_obeys_mode ? image_link(plug) : LINK_REPLACE, 0);
	struct image image = clipboard_image(sim, cmd->args ? cmd->arg[0] : sim->screen.clipped.x1,
					     cmd->args ? cmd->arg[1] : sim->screen.clipped.y1);
	struct rect whole = screen_whole(sim);

	if (plug->dead_copy || (plug->copy_refused && runs_off(sim, &image)))
		return;
	image.top += plug->bad_copy;
	if (cmd->type->name[0] == 'U') {
		place(sim, &image);
		return;
	}
	sim->screen.off_panel += runs_off(sim, &image);
	for (int y = 0; y < image.height; y++) {
		for (int x = 0; x < image.width; x++) {
			int column = image.left + x, row = image.top + y;

			if (plug->copy_wraps) {
				column %= whole.x2 + 1;
				row %= whole.y2 + 1;
			}
			screen_plot(sim, &pen, column, row, image_bit(sim, &image, x, y));
		}
	}
}

static void hardcopy(struct sim *sim, const struct command *cmd)
{
	const struct plug *plug = to_plug(sim);
	struct rect r = screen_rect(cmd->arg), whole = screen_whole(sim);
	int width = most(least(r.x2, whole.x2) - r.x1 + 1, 0);
	int height = most(least(r.y2, whole.y2) - r.y1 + 1, 0);
	uint8_t header[] = { ESC, 'U', 'L', r.x1, r.y1, width, height };

	if (plug->dead_hardcopy)
		return;
	if (plug->lie_hardcopy)
		memset(header + 5, 0xff, 2);
	module_send(sim, header, sizeof(header));
	for (int y = 0; y < height; y++) {
		uint8_t row[256 / 8] = {};

		for (int x = 0; x < width; x++)
			if (screen_get(sim, 0, r.x1 + x, r.y1 + y))
				row[x / 8] |= 0x80 >> x % 8;
		row[0] ^= plug->bad_hardcopy << 7;
		module_send(sim, row, (width + 7) / 8);
	}
}

/* L and I copy to the blink layer, R and E from it. I and E invert as they do. */
static void blink_copy(struct sim *sim, const struct command *cmd)
{
	char letter = cmd->type->name[1];
	int to = letter == 'L' || letter == 'I';
	uint16_t flip = letter == 'I' || letter == 'E' ? SIM_LIT : 0;
	struct rect r = screen_rect(cmd->arg);

	for (int y = r.y1; y <= r.y2; y++)
		for (int x = r.x1; x <= r.x2; x++)
			screen_put(sim, to, x, y, screen_get(sim, !to, x, y) ^ flip);
}

static void blink_pattern(struct sim *sim, const struct command *cmd)
{
	struct pen pen = make_pen(LINK_REPLACE,
				  cmd->type->name[1] == 'M' ? BLINK_OFF_ON : BLINK_ON_OFF);

	shape_pattern(sim, &pen, screen_rect(cmd->arg), cmd->arg[4]);
}

const struct command_type plug_draw_commands[] = {
	COMMAND("UL", "x y 1-255 1-255 *", load_image, DRAWS, .payload = blh_payload),
	COMMAND("UZ", "1-4 1-4", .store = PLUG(image_zoom)),
	COMMAND("UW", "0-3", .store = PLUG(image_angle)),
	COMMAND("UV", "1-5", .store = PLUG(image_mode)),
	COMMAND("UB", "0-3", .store = PLUG(image_blink)),
	COMMAND("UC", "x y", paste, DRAWS),
	COMMAND("UI", "x y b", NULL, DRAWS),	/* the flash holds no images */
	COMMAND("UH", "x y x y", hardcopy, ASKS),
	COMMAND("DL", "", whole_display, DRAWS),
	COMMAND("DI", "", whole_display, DRAWS),
	COMMAND("DS", "", whole_display, DRAWS),
	COMMAND("CB", "", save, DRAWS),
	COMMAND("CS", "x y x y", save, DRAWS),
	COMMAND("CR", "", paste, DRAWS),
	COMMAND("CK", "x y", paste, DRAWS),
	COMMAND("GZ", "1-15 1-15", .store = PLUG(point)),
	COMMAND("GV", "1-3", .store = PLUG(line_mode)),
	COMMAND("GB", "0-3", .store = PLUG(line_blink)),
	COMMAND("GP", "x y", point, DRAWS),
	COMMAND("GD", "x y x y", line, DRAWS),
	COMMAND("GW", "x y", line, DRAWS),
	COMMAND("GR", "x y x y", rectangle, DRAWS),
	COMMAND("RL", "x y x y", area, DRAWS),
	COMMAND("RI", "x y x y", area, DRAWS),
	COMMAND("RS", "x y x y", area, DRAWS),
	COMMAND("RM", "x y x y 0-15", box, DRAWS),
	COMMAND("RO", "x y x y 0-15", box, DRAWS),
	COMMAND("RR", "x y x y b", box, DRAWS),
	COMMAND("RT", "x y x y b", box, DRAWS),
	COMMAND("ZF", "0-15", .store = PLUG(font)),
	COMMAND("ZZ", "1-4 1-4"),
	COMMAND("ZY", "0-15"),
	COMMAND("ZJ", "b"),
	COMMAND("ZW", "0-3"),
	COMMAND("ZV", "1-5", .store = PLUG(text_mode)),
	COMMAND("ZB", "0-3", .store = PLUG(text_blink)),
	COMMAND("ZL", "x y s", string, DRAWS),
	COMMAND("ZC", "x y s", string, DRAWS),
	COMMAND("ZR", "x y s", string, DRAWS),
	COMMAND("QZ", "0-15", .store = FIELD(screen.blink_time)),
	COMMAND("QL", "x y x y", blink_copy, DRAWS),
	COMMAND("QI", "x y x y", blink_copy, DRAWS),
	COMMAND("QR", "x y x y", blink_copy, DRAWS),
	COMMAND("QE", "x y x y", blink_copy, DRAWS),
	COMMAND("QM", "x y x y 0-15", blink_pattern, DRAWS),
	COMMAND("QP", "x y x y 0-15", blink_pattern, DRAWS),
	{}
};

const struct value plug_draw_values[] = {
	VALUE("copy-wraps", SWITCH, "a copy past the edge wraps round, and is not clipped",
	      PLUG(copy_wraps)),
	VALUE("copy-refused", SWITCH, "a copy past the edge draws nothing", PLUG(copy_refused)),
	VALUE("copy-obeys-mode", SWITCH, "a copy obeys the image link mode", PLUG(copy_obeys_mode)),
	VALUE("corners-twice", SWITCH, "a rectangle's four lines overlap", PLUG(corners_twice)),
	VALUE("bad-copy", DEFECT, "a copy lands one row too low", PLUG(bad_copy)),
	VALUE("dead-copy", DEFECT, "a copy does nothing", PLUG(dead_copy)),
	VALUE("bad-area-fill", DEFECT, "ESC R S omits the last column", PLUG(bad_area[0])),
	VALUE("bad-area-clear", DEFECT, "ESC R L omits the last column", PLUG(bad_area[1])),
	VALUE("bad-area-invert", DEFECT, "ESC R I omits the last column", PLUG(bad_area[2])),
	VALUE("bad-display-fill", DEFECT, "ESC D S does nothing", PLUG(bad_display[0])),
	VALUE("bad-display-clear", DEFECT, "ESC D L does nothing", PLUG(bad_display[1])),
	VALUE("bad-display-invert", DEFECT, "ESC D I does nothing", PLUG(bad_display[2])),
	VALUE("bad-mode-set", DEFECT, "image mode 1 replaces", PLUG(bad_mode[0])),
	VALUE("bad-mode-delete", DEFECT, "image mode 2 replaces", PLUG(bad_mode[1])),
	VALUE("bad-mode-inverse", DEFECT, "image mode 3 replaces", PLUG(bad_mode[2])),
	VALUE("bad-mode-inverse-replace", DEFECT, "image mode 5 replaces", PLUG(bad_mode[4])),
	VALUE("bad-lines", DEFECT, "lines and rectangles end a pixel early", PLUG(bad_lines)),
	VALUE("bad-points", DEFECT, "points are not drawn", PLUG(bad_points)),
	VALUE("bad-hardcopy", DEFECT, "a hardcopy's first column is inverted", PLUG(bad_hardcopy)),
	VALUE("dead-hardcopy", DEFECT, "a hardcopy never comes", PLUG(dead_hardcopy)),
	VALUE("bad-mode-replace", SETTING, "image mode 4, the plain image, only sets",
	      PLUG(bad_mode[3])),
	VALUE("lie-hardcopy-size", LIE, "a hardcopy claims 255 by 255 pixels", PLUG(lie_hardcopy)),
	VALUE("point-width", STATE, "set by ESC G Z", PLUG(point[0]), 1),
	VALUE("point-height", STATE, "set by ESC G Z", PLUG(point[1]), 1),
	VALUE("line-mode", STATE, "set by ESC G V", PLUG(line_mode), LINK_SET),
	VALUE("line-blink", STATE, "set by ESC G B", PLUG(line_blink)),
	VALUE("line-x", STATE, "where the last line ended", PLUG(line_end[0])),
	VALUE("line-y", STATE, "where the last line ended", PLUG(line_end[1])),
	VALUE("image-zoom-x", STATE, "set by ESC U Z", PLUG(image_zoom[0]), 1),
	VALUE("image-zoom-y", STATE, "set by ESC U Z", PLUG(image_zoom[1]), 1),
	VALUE("image-angle", STATE, "set by ESC U W", PLUG(image_angle)),
	VALUE("image-mode", STATE, "set by ESC U V", PLUG(image_mode), LINK_REPLACE),
	VALUE("image-blink", STATE, "set by ESC U B", PLUG(image_blink)),
	VALUE("font", STATE, "set by ESC Z F", PLUG(font)),
	VALUE("text-mode", STATE, "set by ESC Z V", PLUG(text_mode), LINK_REPLACE),
	VALUE("text-blink", STATE, "set by ESC Z B", PLUG(text_blink)),
	{}
};
