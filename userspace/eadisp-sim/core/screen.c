// SPDX-License-Identifier: GPL-2.0
/* The layers of the panel, and what the eye makes of them. */
#include <stdlib.h>
#include <string.h>

#include "module.h"

#define STAR_SPACING	61

const struct pen pen_fill = { LINK_SET, BLINK_NONE, SIM_LIT, SIM_DARK, 1, 1 };
const struct pen pen_clear = { LINK_DELETE, BLINK_NONE, SIM_LIT, SIM_DARK, 1, 1 };
const struct pen pen_invert = { LINK_INVERSE, BLINK_NONE, SIM_LIT, SIM_DARK, 1, 1 };

static size_t screen_pixels(const struct screen *s)
{
	return s->width * s->height;
}

static size_t screen_bytes(const struct screen *s)
{
	return screen_pixels(s) * sizeof(uint16_t);
}

void screen_init(struct sim *sim, int width, int height)
{
	struct screen *s = &sim->screen;

	s->width = width;
	s->height = height;
	for (int i = 0; i < 2; i++) {
		s->layer[i] = sim_alloc(screen_bytes(s));
		s->seen[i] = sim_alloc(screen_bytes(s));
	}
	s->clipboard = sim_alloc(screen_bytes(s));
	s->stamp = sim_alloc(screen_pixels(s) * sizeof(*s->stamp));
	/* Enough for any font and orientation. */
	sim->terminal.cells = sim_alloc(screen_pixels(s));
}

void screen_free(struct sim *sim)
{
	for (int i = 0; i < 2; i++) {
		free(sim->screen.layer[i]);
		free(sim->screen.seen[i]);
	}
	free(sim->screen.clipboard);
	free(sim->screen.stamp);
	free(sim->screen.snapshot);
	free(sim->terminal.cells);
}

void screen_reset(struct sim *sim)
{
	for (int i = 0; i < 2; i++)
		memset(sim->screen.layer[i], 0, screen_bytes(&sim->screen));
	sim->screen.clipboard_full = false;
	sim->terminal.ink = SIM_LIT;
	sim->terminal.paper = SIM_DARK;
	terminal_reset(sim);
	sim->touch.held = -1;
	sim->touch.menu_items = 0;
	memset(sim->touch.bar, 0, sizeof(sim->touch.bar));
}

struct rect screen_whole(const struct sim *sim)
{
	const struct screen *s = &sim->screen;

	if (s->orientation & 1)
		return (struct rect){ 0, 0, s->height - 1, s->width - 1 };
	return (struct rect){ 0, 0, s->width - 1, s->height - 1 };
}

struct rect screen_rect(const int64_t *arg)
{
	return (struct rect){ least(arg[0], arg[2]), least(arg[1], arg[3]),
			      most(arg[0], arg[2]), most(arg[1], arg[3]) };
}

/* Each step of the orientation turns the picture a quarter anticlockwise. */
int screen_index(const struct sim *sim, int x, int y)
{
	int width = sim->screen.width, height = sim->screen.height, column = x, row = y;

	switch (sim->screen.orientation) {
	case 1:
		column = y;
		row = height - 1 - x;
		break;
	case 2:
		column = width - 1 - x;
		row = height - 1 - y;
		break;
	case 3:
		column = width - 1 - y;
		row = x;
		break;
	}
	if (column < 0 || column >= width || row < 0 || row >= height)
		return -1;
	return row * width + column;
}

void screen_locate(const struct sim *sim, int *x, int *y)
{
	int64_t size[] = { sim->screen.width, sim->screen.height };

	for (int turn = 0; turn < sim->screen.orientation; turn++) {
		int column = *x;

		*x = size[!(turn & 1)] - 1 - *y;
		*y = column;
	}
}

uint16_t screen_get(const struct sim *sim, int layer, int x, int y)
{
	int index = screen_index(sim, x, y);

	return index < 0 ? SIM_DARK : sim->screen.layer[layer][index];
}

void screen_put(struct sim *sim, int layer, int x, int y, uint16_t colour)
{
	int index = screen_index(sim, x, y);

	if (index >= 0)
		sim->screen.layer[layer][index] = colour;
}

static uint16_t linked(const struct pen *pen, uint16_t old, bool bit)
{
	switch (pen->link) {
	case LINK_SET:
		return pen->colour;
	case LINK_DELETE:
		return pen->background;
	case LINK_INVERSE:
		return ~old;
	default:
		return bit == (pen->link == LINK_REPLACE) ? pen->colour : pen->background;
	}
}

void screen_plot(struct sim *sim, const struct pen *pen, int x, int y, bool bit)
{
	int index = screen_index(sim, x, y);
	uint16_t *graphic, *blink;

	if (index < 0 || (!bit && pen->link < LINK_REPLACE))
		return;
	graphic = &sim->screen.layer[0][index];
	blink = &sim->screen.layer[1][index];
	if (pen->blink != BLINK_OFF_ON)
		*graphic = linked(pen, *graphic, bit);
	if (pen->blink == BLINK_INVERTED)
		*blink = ~*graphic;
	else if (pen->blink != BLINK_ON_OFF)
		*blink = linked(pen, *blink, bit);
}

void screen_save(struct sim *sim, struct rect rect)
{
	struct screen *s = &sim->screen;
	struct rect whole = screen_whole(sim);
	uint16_t *pixel = s->clipboard;

	rect.x2 = least(rect.x2, whole.x2);
	rect.y2 = least(rect.y2, whole.y2);
	s->clipped = rect;
	s->clipboard_full = rect.x1 <= rect.x2 && rect.y1 <= rect.y2;
	for (int y = rect.y1; y <= rect.y2; y++)
		for (int x = rect.x1; x <= rect.x2; x++)
			*pixel++ = screen_get(sim, 0, x, y);
}

void screen_paste(struct sim *sim, int left, int top)
{
	const struct screen *s = &sim->screen;
	const uint16_t *pixel = s->clipboard;

	for (int y = 0; s->clipboard_full && y <= s->clipped.y2 - s->clipped.y1; y++) {
		for (int x = 0; x <= s->clipped.x2 - s->clipped.x1; x++, pixel++) {
			screen_put(sim, 0, left + x, top + y, *pixel);
			screen_put(sim, 1, left + x, top + y, *pixel);
		}
	}
}

static void show_clipboard(const struct sim *sim, uint16_t *pixels)
{
	const struct screen *s = &sim->screen;
	const uint16_t *pixel = s->clipboard;

	for (int y = s->clipped.y1; s->clipboard_full && y <= s->clipped.y2; y++) {
		for (int x = s->clipped.x1; x <= s->clipped.x2; x++, pixel++) {
			int index = screen_index(sim, x, y);

			if (index >= 0)
				pixels[index] = *pixel;
		}
	}
}

static void compose(const struct sim *sim, uint16_t *pixels, int phase)
{
	const struct screen *s = &sim->screen;
	bool legible = sim->family->reflective || sim->model->positive ||
		       (s->light && sim->asleep != ASLEEP_UNLIT);

	memset(pixels, 0, screen_bytes(s));
	if (!sim->power || !s->on || sim->asleep == ASLEEP_BLANK || !legible)
		return;
	if (s->saver_covers) {
		for (size_t i = phase; i < screen_pixels(s); i += STAR_SPACING)
			pixels[i] = SIM_LIT;
		return;
	}
	if (s->show_clipboard) {
		show_clipboard(sim, pixels);
		return;
	}
	memcpy(pixels, s->layer[s->blink_time ? phase : 0], screen_bytes(s));
	terminal_cover(sim, pixels, phase);
	if (sim->family->overlay)
		sim->family->overlay(sim, pixels, phase);
	for (size_t i = 0; s->saver_inverts && i < screen_pixels(s); i++)
		pixels[i] = ~pixels[i];
}

const uint16_t *sim_picture(struct sim *sim, int phase)
{
	struct screen *s = &sim->screen;

	if (s->seen_at[phase] == sim->changes)
		return s->seen[phase];
	compose(sim, s->seen[phase], phase);
	for (size_t i = 0; sim->model->positive && sim->power && i < screen_pixels(s); i++)
		s->seen[phase][i] ^= SIM_LIT;
	s->seen_at[phase] = sim->changes;
	return s->seen[phase];
}

void screen_count_byte(struct sim *sim)
{
	struct screen *s = &sim->screen;

	if (s->snapshot_at && !--s->snapshot_at)
		s->snapshot = memcpy(sim_alloc(screen_bytes(s)), sim_picture(sim, 0),
				     screen_bytes(s));
}

const uint16_t *sim_snapshot(struct sim *sim)
{
	return sim->screen.snapshot ?: sim_picture(sim, 0);
}

static void set_snapshot_at(struct sim *sim, int pin __always_unused, int64_t bytes)
{
	free(sim->screen.snapshot);
	sim->screen.snapshot = NULL;
	sim->screen.snapshot_at = bytes;
}

const uint16_t *sim_graphics(const struct sim *sim)
{
	return sim->screen.layer[0];
}

void sim_load_graphics(struct sim *sim, const uint16_t *pixels)
{
	for (int i = 0; i < 2; i++)
		memmove(sim->screen.layer[i], pixels, screen_bytes(&sim->screen));
	sim->changes++;
}

static int64_t get_width(struct sim *sim, int pin __always_unused)
{
	return sim->screen.width;
}

static int64_t get_height(struct sim *sim, int pin __always_unused)
{
	return sim->screen.height;
}

static int64_t get_colour(struct sim *sim, int pin __always_unused)
{
	return sim->family->colour;
}

static int64_t get_lit(struct sim *sim, int pin __always_unused)
{
	const uint16_t *pixels = sim_picture(sim, 0);
	size_t count = screen_pixels(&sim->screen);
	int64_t lit = 0;

	while (count--)
		lit += *pixels++ != SIM_DARK;
	return lit;
}

static int64_t get_hash(struct sim *sim, int pin __always_unused)
{
	return sim_hash(sim_picture(sim, 0), screen_bytes(&sim->screen));
}

static int64_t get_steady(struct sim *sim, int pin __always_unused)
{
	return !memcmp(sim_picture(sim, 0), sim_picture(sim, 1), screen_bytes(&sim->screen));
}

const struct value screen_values[] = {
	VALUE("other-slant", SWITCH, "slanted lines round the other way",
	      FIELD(screen.other_slant)),
	VALUE("other-patterns", SWITCH, "fill patterns set the other pixels",
	      FIELD(screen.other_patterns)),
	VALUE("centred-points", SWITCH, "a thick point grows from its middle, not its corner",
	      FIELD(screen.centred_points)),
	VALUE("snapshot-at", SETTING, "keep the picture after so many more bytes; counts down",
	      FIELD(screen.snapshot_at), 0, INT64_MAX, .set = set_snapshot_at),
	VALUE("width", STATE, "of the panel", .get = get_width),
	VALUE("height", STATE, "of the panel", .get = get_height),
	VALUE("colour", STATE, "the panel is not monochrome", .get = get_colour),
	VALUE("lit", STATE, "visible pixels that are not dark", .get = get_lit),
	VALUE("hash", STATE, "of the visible picture", .get = get_hash),
	VALUE("steady", STATE, "nothing blinks", .get = get_steady),
	VALUE("display", STATE, "the display is on", FIELD(screen.on), 1),
	VALUE("light", STATE, "the brightness is switched on", FIELD(screen.light), 1),
	VALUE("orientation", STATE, "quarter turns", FIELD(screen.orientation)),
	VALUE("blink-time", STATE, "in 100 ms", FIELD(screen.blink_time), 6),
	VALUE("clipboard-shown", STATE, "in place of the picture", FIELD(screen.show_clipboard)),
	VALUE("saver-inverts", STATE, "the screensaver does so now", FIELD(screen.saver_inverts)),
	VALUE("saver-covers", STATE, "the screensaver does so now", FIELD(screen.saver_covers)),
	VALUE("off-panel", COUNTER, "coordinates and images past the edge",
	      FIELD(screen.off_panel)),
	{}
};
