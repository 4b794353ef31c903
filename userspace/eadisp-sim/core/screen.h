/* SPDX-License-Identifier: GPL-2.0 */
/* The panel: its layers, the terminal above them and the touch panel on top. */
#ifndef EADISP_SIM_SCREEN_H
#define EADISP_SIM_SCREEN_H

#include "family.h"

#define CELL		8	/* a terminal character's width and height */
#define TOUCH_AREAS	60	/* the most of any family */
#define BARS		32
#define TFT_BARS	20	/* an eDIPTFT's instruments are numbered after these */

/* Both corners are inside. */
struct rect {
	int x1, y1, x2, y2;
};

/* Numbered as the datasheets do. */
enum link_mode { LINK_SET = 1, LINK_DELETE, LINK_INVERSE, LINK_REPLACE, LINK_INVERSE_REPLACE };
enum blink { BLINK_NONE, BLINK_ON_OFF, BLINK_INVERTED, BLINK_OFF_ON };

struct pen {
	enum link_mode link;
	enum blink blink;
	uint16_t colour, background;
	int width, height;	/* of a point */
};

struct screen {
	int64_t width, height;
	uint16_t *layer[2];	/* the graphic layer, and what blinks in its place */
	uint16_t *clipboard;	/* row by row, as wide as @clipped */
	struct rect clipped;
	bool clipboard_full;
	uint32_t *stamp, stroke;	/* so that a stroke inverts no pixel twice */
	uint16_t *seen[2];
	int64_t seen_at[2];	/* the count of changes that @seen shows */
	uint16_t *snapshot;	/* NULL until it is taken */
	int64_t snapshot_at;

	int64_t on, light, orientation, blink_time, show_clipboard;
	int64_t saver_inverts, saver_covers;
	int64_t other_slant, centred_points, other_patterns, off_panel;
};

struct terminal {
	uint8_t *cells;
	int left, top, width, height;	/* of the first character, in pixels */
	uint16_t ink, paper;
	int64_t columns, rows, on, cursor, column, row, saved_column, saved_row;
	int64_t late_wrap, cursor_hides_terminal;
};

struct touch {
	struct area {
		enum { AREA_KEY, AREA_SWITCH, AREA_MENU, AREA_DRAWING, AREA_FREE, AREA_BAR } type;
		struct rect rect;
		int down, up, group;
		int number;	/* of the bar, first menu code, or line width */
		int items;
		bool on;
	} area[TOUCH_AREAS];
	struct bar {
		char direction;	/* 0 while it is not defined */
		struct rect rect;
		int from, to, value;
	} bar[BARS];
	int held, x, y;		/* the area under the finger or -1, and where */
	int menu_items, menu_item;
	int64_t areas, on, group, inverts, beeps, bar_reports, menu_opens;
	int64_t absent, lie;
};

/* screen.c: coordinates follow the orientation, and all drawing is clipped */
extern const struct value screen_values[];
extern const struct pen pen_fill, pen_clear, pen_invert;
void screen_init(struct sim *sim, int width, int height);
void screen_free(struct sim *sim);
void screen_reset(struct sim *sim);
/* Call after each byte from the host, for "snapshot-at". */
void screen_count_byte(struct sim *sim);
struct rect screen_whole(const struct sim *sim);
/* From four arguments, with the corners put in order. */
struct rect screen_rect(const int64_t *arg);
/* Turn a pixel of the unrotated panel into coordinates. */
void screen_locate(const struct sim *sim, int *x, int *y);
/* Where a pixel is in a layer, or -1 if it is off the panel. */
int screen_index(const struct sim *sim, int x, int y);
uint16_t screen_get(const struct sim *sim, int layer, int x, int y);
void screen_put(struct sim *sim, int layer, int x, int y, uint16_t colour);
/* One bit of a picture or pattern, linked with what is there. */
void screen_plot(struct sim *sim, const struct pen *pen, int x, int y, bool bit);
void screen_save(struct sim *sim, struct rect rect);
void screen_paste(struct sim *sim, int left, int top);

/* shapes.c */
void shape_fill(struct sim *sim, const struct pen *pen, struct rect rect);
void shape_pattern(struct sim *sim, const struct pen *pen, struct rect rect, int pattern);
/* Starts a stroke: until the next, lines touch each pixel once. */
void shape_begin(struct sim *sim);
void shape_line(struct sim *sim, const struct pen *pen, int x1, int y1, int x2, int y2);
void shape_frame(struct sim *sim, const struct pen *pen, struct rect rect);
/* The fonts are not simulated: each code has a pattern of its own in their place. */
bool shape_glyph(uint8_t code, int x, int y);
/* @flip: the background of each character is drawn in place of its strokes */
void shape_string(struct sim *sim, const struct pen *pen, int left, int top,
		  const struct fifo *text, bool flip);

/* terminal.c */
extern const struct command_type terminal_commands[];
extern const struct value terminal_values[];
void terminal_reset(struct sim *sim);
/* A window that starts at a column and row of the panel, counted from 0. */
void terminal_window(struct sim *sim, int width, int height, int column, int row);
void terminal_put(struct sim *sim, uint8_t byte);
void terminal_print(struct sim *sim, const char *text);
void terminal_cover(const struct sim *sim, uint16_t *pixels, int phase);

/* touch.c */
extern const struct command_type touch_commands[];
extern const struct value touch_values[];
/* In the report of a free area. */
unsigned int touch_coordinate_bytes(const struct sim *sim);
/* A new area, or NULL if there are too many. */
struct area *touch_define(struct sim *sim, int type, struct rect rect);
void touch_remove(struct sim *sim, struct area *area, bool erase);

/* widgets.c */
extern const struct command_type widget_commands[];
void bar_touched(struct sim *sim, int number, enum sim_touch action, int x, int y);
int menu_count_items(const struct command *cmd);

#endif
