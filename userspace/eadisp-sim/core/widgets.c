// SPDX-License-Identifier: GPL-2.0
/* Bar graphs and menu boxes: their values and replies, with plain shapes for their looks. */
#include "module.h"

#define MENU_WIDTH	(5 * CELL)

static struct bar *bar_numbered(struct sim *sim, int number)
{
	return &sim->touch.bar[number - 1];
}

static bool bar_level(const struct bar *bar)
{
	return bar->direction == 'L' || bar->direction == 'R';
}

/* In pixels, less one. */
static int bar_span(const struct bar *bar)
{
	return bar_level(bar) ? bar->rect.x2 - bar->rect.x1 : bar->rect.y2 - bar->rect.y1;
}

static void bar_show(struct sim *sim, struct bar *bar, int value)
{
	struct rect full = bar->rect;
	int empty = 0;

	if (!bar->direction)
		return;
	bar->value = least(most(value, least(bar->from, bar->to)), most(bar->from, bar->to));
	if (bar->from != bar->to)
		empty = (bar_span(bar) + 1) * (bar->to - bar->value) / (bar->to - bar->from);
	full.x1 += bar->direction == 'L' ? empty : 0;
	full.x2 -= bar->direction == 'R' ? empty : 0;
	full.y1 += bar->direction == 'O' ? empty : 0;
	full.y2 -= bar->direction == 'U' ? empty : 0;
	shape_fill(sim, &pen_clear, bar->rect);
	shape_fill(sim, &pen_fill, full);
}

static void bar_report(struct sim *sim, int number)
{
	bool instrument = sim->family->colour && number > TFT_BARS;
	uint8_t data[] = { number - instrument * TFT_BARS, bar_numbered(sim, number)->value };

	module_reply(sim, instrument ? 'F' : 'B', data, sizeof(data));
}

void bar_touched(struct sim *sim, int number, enum sim_touch action, int x, int y)
{
	struct bar *bar = bar_numbered(sim, number);
	int along = bar_level(bar) ? x - bar->rect.x1 : y - bar->rect.y1, old = bar->value;

	if (bar->direction == 'L' || bar->direction == 'O')
		along = bar_span(bar) - along;
	bar_show(sim, bar, bar->from + (bar->to - bar->from) * along / most(bar_span(bar), 1));
	if ((sim->touch.bar_reports == 1 && action == SIM_TOUCH_UP) ||
	    (sim->touch.bar_reports == 2 && bar->value != old))
		bar_report(sim, number);
}

static void define_bar(struct sim *sim, const struct command *cmd)
{
	struct bar *bar = bar_numbered(sim, cmd->arg[0]);

	*bar = (struct bar){ cmd->type->name[1], screen_rect(cmd->arg + 1), cmd->arg[5],
			     cmd->arg[6], 0 };
	bar_show(sim, bar, bar->from);
}

static void delete_bar(struct sim *sim, const struct command *cmd)
{
	struct bar *bar = bar_numbered(sim, cmd->arg[0]);
	struct touch *t = &sim->touch;

	for (int i = t->areas - 1; i >= 0; i--)
		if (t->area[i].type == AREA_BAR && t->area[i].number == cmd->arg[0])
			touch_remove(sim, &t->area[i], false);
	if (bar->direction && cmd->arg[1])
		shape_fill(sim, &pen_clear, bar->rect);
	bar->direction = 0;
}

static void update_bar(struct sim *sim, const struct command *cmd)
{
	struct bar *bar = bar_numbered(sim, cmd->arg[0]);

	bar_show(sim, bar, cmd->args > 1 ? cmd->arg[1] : bar->value);
}

static void ask_bar(struct sim *sim, const struct command *cmd)
{
	bar_report(sim, cmd->arg[0]);
}

static void bar_by_touch(struct sim *sim, const struct command *cmd)
{
	struct bar *bar = bar_numbered(sim, cmd->arg[0]);
	struct area *area = bar->direction ? touch_define(sim, AREA_BAR, bar->rect) : NULL;

	if (area)
		area->number = cmd->arg[0];
}

int menu_count_items(const struct command *cmd)
{
	int items = 1;

	for (size_t i = 0; i < cmd->data.len; i++)
		items += fifo_data(&cmd->data)[i] == '|';
	return items;
}

static void close_menu(struct sim *sim, const struct command *cmd)
{
	struct touch *t = &sim->touch;

	if (cmd->type->name[1] == 'S')
		module_reply(sim, 'N', &(uint8_t){ t->menu_items ? t->menu_item : 0 }, 1);
	if (cmd->type->name[1] == 'M' && t->menu_items)
		macro_trigger(sim, SIM_MENU_MACRO, cmd->arg[0] + t->menu_item - 1);
	if (t->menu_items)
		screen_paste(sim, sim->screen.clipped.x1, sim->screen.clipped.y1);
	t->menu_items = 0;
}

static void open_menu(struct sim *sim, const struct command *cmd)
{
	int items = menu_count_items(cmd);
	struct rect rect = { cmd->arg[0], cmd->arg[1], cmd->arg[0] + MENU_WIDTH,
			     cmd->arg[1] + items * CELL };

	close_menu(sim, cmd);
	sim->touch.menu_items = items;
	sim->touch.menu_item = least(most(cmd->arg[2], 1), items);
	screen_save(sim, rect);
	shape_fill(sim, &pen_clear, rect);
	shape_frame(sim, &pen_fill, rect);
}

static void move_in_menu(struct sim *sim, const struct command *cmd)
{
	struct touch *t = &sim->touch;

	t->menu_item += cmd->type->name[1] == 'N' ? 1 : -1;
	t->menu_item = least(most(t->menu_item, 1), t->menu_items);
}

static void menu_automation(struct sim *sim, const struct command *cmd)
{
	if (cmd->arg[0] < 2)
		sim->touch.menu_opens = cmd->arg[0];
}

const struct command_type widget_commands[] = {
	COMMAND("BR", "1-32 x y x y b b 0-3 b", define_bar, DRAWS),
	COMMAND("BL", "1-32 x y x y b b 0-3 b", define_bar, DRAWS),
	COMMAND("BO", "1-32 x y x y b b 0-3 b", define_bar, DRAWS),
	COMMAND("BU", "1-32 x y x y b b 0-3 b", define_bar, DRAWS),
	COMMAND("BD", "1-32 0-1", delete_bar, DRAWS),
	COMMAND("BA", "1-32 b", update_bar, DRAWS),
	COMMAND("BZ", "1-32", update_bar, DRAWS),
	COMMAND("BS", "1-32", ask_bar, ASKS),
	COMMAND("AB", "1-32", bar_by_touch),
	COMMAND("NF", "0-15"),
	COMMAND("NZ", "1-4 1-4"),
	COMMAND("NY", "0-15"),
	COMMAND("NW", "0-1"),
	COMMAND("NT", "0-2", menu_automation),
	COMMAND("ND", "x y b s", open_menu, DRAWS),
	COMMAND("NN", "", move_in_menu, DRAWS),
	COMMAND("NP", "", move_in_menu, DRAWS),
	COMMAND("NS", "", close_menu, DRAWS),
	COMMAND("NM", "b", close_menu, DRAWS),
	COMMAND("NA", "", close_menu, DRAWS),
	{}
};
