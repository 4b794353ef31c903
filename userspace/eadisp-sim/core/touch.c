// SPDX-License-Identifier: GPL-2.0
/* Touch areas. Where they overlap, the one defined first has the finger. */
#include <string.h>

#include "module.h"

#define USUAL_AREAS	40
#define IMAGE_KEY_SIZE	16	/* the flash holds no images, so this stands in */

static bool inside(struct rect rect, int x, int y)
{
	return x >= rect.x1 && x <= rect.x2 && y >= rect.y1 && y <= rect.y2;
}

static struct area *area_at(struct touch *t, int x, int y)
{
	for (struct area *area = t->area; area < t->area + t->areas; area++)
		if (inside(area->rect, x, y))
			return area;
	return NULL;
}

static struct area *area_with_code(struct touch *t, int code)
{
	for (struct area *area = t->area; area < t->area + t->areas; area++)
		if (!code || area->down == code || area->up == code)
			return area;
	return NULL;
}

struct area *touch_define(struct sim *sim, int type, struct rect rect)
{
	struct touch *t = &sim->touch;
	int limit = sim->family->touch_areas ?: USUAL_AREAS;

	if (t->areas == limit) {
		violation(sim, "%s: more than %d touch areas", sim->cause, limit);
		return NULL;
	}
	t->area[t->areas] = (struct area){ .type = type, .rect = rect };
	return &t->area[t->areas++];
}

void touch_remove(struct sim *sim, struct area *area, bool erase)
{
	struct touch *t = &sim->touch;
	int index = area - t->area;

	if (erase)
		shape_fill(sim, &pen_clear, area->rect);
	memmove(area, area + 1, (--t->areas - index) * sizeof(*area));
	if (t->held >= index)
		t->held = t->held == index ? -1 : t->held - 1;
}

static void send_code(struct sim *sim, char letter, uint8_t code)
{
	if (code && !event_touch(sim, letter == 'N' ? SIM_MENU_MACRO : SIM_TOUCH_MACRO, code))
		module_reply(sim, letter, &code, 1);
}

static void show_switch(struct sim *sim, struct area *area, bool on)
{
	if (area->on != on)
		shape_fill(sim, &pen_invert, area->rect);
	area->on = on;
}

static void set_switch(struct sim *sim, struct area *area, bool on)
{
	struct touch *t = &sim->touch;

	for (struct area *other = t->area; on && other < t->area + t->areas; other++)
		if (area->group && other->group == area->group && other != area)
			show_switch(sim, other, false);
	show_switch(sim, area, on);
}

static void key_touched(struct sim *sim, struct area *area, enum sim_touch action, int y)
{
	bool down = action == SIM_TOUCH_DOWN;
	/* A menu is taken to open below its key, one character row for each item. */
	int item = y > area->rect.y2 ? (y - area->rect.y2 - 1) / CELL : area->items;

	if (action == SIM_TOUCH_DRAG)
		return;
	if (down && sim->touch.beeps)
		sim->beeps++;
	if (area->type == AREA_SWITCH) {
		if (down) {
			set_switch(sim, area, area->group || !area->on);
			send_code(sim, 'A', area->on ? area->down : area->up);
		}
		return;
	}
	show_switch(sim, area, down && sim->touch.inverts);
	if (!down && item < area->items)
		send_code(sim, 'N', area->number + item);
	else
		send_code(sim, 'A', down ? area->down : area->up);
	if (down && area->type == AREA_MENU && !sim->touch.menu_opens)
		module_reply(sim, 'T', NULL, 0);
}

unsigned int touch_coordinate_bytes(const struct sim *sim)
{
	return sim->family->wide_touch ? 2 : sim->family->coordinate_bytes;
}

static void report_free(struct sim *sim, enum sim_touch action, int x, int y)
{
	unsigned int bytes = touch_coordinate_bytes(sim);
	uint8_t data[5] = { action };

	for (unsigned int i = 0; i < bytes; i++) {
		data[1 + i] = sim->touch.lie ? 0xff : x >> 8 * i;
		data[1 + bytes + i] = sim->touch.lie ? 0xfe : y >> 8 * i;
	}
	module_reply(sim, 'H', data, 1 + 2 * bytes);
}

static void touched(struct sim *sim, enum sim_touch action, int x, int y)
{
	struct touch *t = &sim->touch;
	struct pen pen = pen_fill;
	struct area *area;

	if (!sim->power || t->absent)
		return;
	sim->changes++;
	if (sim->family->activity)
		sim->family->activity(sim, true);
	if (sim->family->touch && sim->family->touch(sim, action, x, y))
		return;
	screen_locate(sim, &x, &y);
	if (action == SIM_TOUCH_DOWN) {
		area = area_at(t, x, y);
		t->held = area ? area - t->area : -1;
		t->x = x;
		t->y = y;
	}
	if (t->held < 0)
		return;
	area = &t->area[t->held];
	if (action == SIM_TOUCH_UP)
		t->held = -1;
	if (!t->on)
		return;
	if (area->type <= AREA_MENU) {
		key_touched(sim, area, action, y);
		return;
	}

	/* Outside its area the finger is not followed, but its release is told. */
	if (!inside(area->rect, x, y)) {
		if (action == SIM_TOUCH_DRAG)
			return;
		x = t->x;
		y = t->y;
	}
	if (area->type == AREA_FREE) {
		report_free(sim, action, x, y);
	} else if (area->type == AREA_BAR) {
		bar_touched(sim, area->number, action, x, y);
	} else {
		pen.width = area->number;
		pen.height = area->number;
		shape_begin(sim);
		shape_line(sim, &pen, t->x, t->y, x, y);
	}
	t->x = x;
	t->y = y;
}

void sim_touch(struct sim *sim, enum sim_touch action, int x, int y)
{
	touched(sim, action, x, y);
	module_pump(sim);
}

static void define_key(struct sim *sim, const struct command *cmd)
{
	char letter = cmd->type->name[1];
	bool image = letter == 'U' || letter == 'J';
	int type = letter == 'M' ? AREA_MENU : letter == 'K' || letter == 'J' ? AREA_SWITCH :
									      AREA_KEY;
	const int64_t *arg = cmd->arg, *code = arg + cmd->args - (type == AREA_MENU ? 3 : 2);
	int64_t corners[] = { arg[0], arg[1], arg[0] + IMAGE_KEY_SIZE - 1,
			      arg[1] + IMAGE_KEY_SIZE - 1 };
	struct area *area = touch_define(sim, type, screen_rect(image ? corners : arg));

	if (!area)
		return;
	area->down = code[0];
	area->up = code[1];
	if (type == AREA_SWITCH)
		area->group = sim->touch.group;
	if (type == AREA_MENU) {
		area->number = code[2];
		area->items = menu_count_items(cmd) - 1;
	}
	shape_fill(sim, &pen_clear, area->rect);
	shape_frame(sim, &pen_fill, area->rect);
}

static void define_free(struct sim *sim, const struct command *cmd)
{
	touch_define(sim, AREA_FREE, screen_rect(cmd->arg));
}

static void define_drawing(struct sim *sim, const struct command *cmd)
{
	struct area *area = touch_define(sim, AREA_DRAWING, screen_rect(cmd->arg));

	if (area)
		area->number = cmd->arg[4];
}

static void invert_key(struct sim *sim, const struct command *cmd)
{
	struct area *area = area_with_code(&sim->touch, cmd->arg[0]);

	if (area)
		shape_fill(sim, &pen_invert, area->rect);
}

static void put_switch(struct sim *sim, const struct command *cmd)
{
	struct area *area = area_with_code(&sim->touch, cmd->arg[0]);

	if (area && area->type == AREA_SWITCH)
		set_switch(sim, area, cmd->arg[1]);
}

static void ask_switch(struct sim *sim, const struct command *cmd)
{
	struct area *area = area_with_code(&sim->touch, cmd->arg[0]);

	module_reply(sim, 'X', (uint8_t[]){ cmd->arg[0], area && area->on }, 2);
}

static void ask_group(struct sim *sim, const struct command *cmd)
{
	struct touch *t = &sim->touch;
	uint8_t data[] = { cmd->arg[0], 0 };

	for (struct area *area = t->area; area < t->area + t->areas; area++)
		if (area->group == cmd->arg[0] && area->on)
			data[1] = area->down;
	module_reply(sim, 'G', data, sizeof(data));
}

static void delete_by_code(struct sim *sim, const struct command *cmd)
{
	struct area *area;

	while ((area = area_with_code(&sim->touch, cmd->arg[0])))
		touch_remove(sim, area, cmd->arg[1]);
}

static void delete_by_place(struct sim *sim, const struct command *cmd)
{
	struct area *area = area_at(&sim->touch, cmd->arg[0], cmd->arg[1]);

	if (area)
		touch_remove(sim, area, cmd->arg[2]);
}

const struct command_type touch_commands[] = {
	COMMAND("AE", "b"),
	COMMAND("AR", "b", .store = FIELD(touch.group)),
	COMMAND("AF", "0-15"),
	COMMAND("AZ", "1-4 1-4"),
	COMMAND("AY", "0-15"),
	COMMAND("AW", "0-1"),
	COMMAND("AT", "x y x y b b s", define_key, DRAWS),
	COMMAND("AU", "x y b b b s", define_key, DRAWS),
	COMMAND("AK", "x y x y b b s", define_key, DRAWS),
	COMMAND("AJ", "x y b b b s", define_key, DRAWS),
	COMMAND("AM", "x y x y b b b s", define_key, DRAWS),
	COMMAND("AD", "x y x y b", define_drawing),
	COMMAND("AH", "x y x y", define_free),
	COMMAND("AA", "0-1", .store = FIELD(touch.on)),
	COMMAND("AI", "0-1", .store = FIELD(touch.inverts)),
	COMMAND("AS", "0-1", .store = FIELD(touch.beeps)),
	COMMAND("AQ", "0-2", .store = FIELD(touch.bar_reports)),
	COMMAND("AN", "b", invert_key, DRAWS),
	COMMAND("AP", "b 0-1", put_switch, DRAWS),
	COMMAND("AX", "b", ask_switch, ASKS),
	COMMAND("AG", "b", ask_group, ASKS),
	COMMAND("AL", "b 0-1", delete_by_code),
	COMMAND("AV", "x y 0-1", delete_by_place),
	{}
};

const struct value touch_values[] = {
	VALUE("no-touch", SWITCH, "it has no touch panel", FIELD(touch.absent)),
	VALUE("lie-touch", LIE, "touches are far off the panel", FIELD(touch.lie)),
	VALUE("touch-on", STATE, "the panel is scanned", FIELD(touch.on), 1),
	VALUE("touch-areas", STATE, "how many are defined", FIELD(touch.areas)),
	VALUE("touch-group", STATE, "for new switches", FIELD(touch.group)),
	VALUE("touch-inverts", STATE, "a pressed key is inverted", FIELD(touch.inverts), 1),
	VALUE("touch-beeps", STATE, "a pressed key sounds", FIELD(touch.beeps), 1),
	VALUE("bar-reports", STATE, "set by ESC A Q", FIELD(touch.bar_reports), 1),
	VALUE("menu-opens", STATE, "a touch menu opens by itself", FIELD(touch.menu_opens), 1),
	{}
};
