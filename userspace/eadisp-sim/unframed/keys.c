// SPDX-License-Identifier: GPL-2.0
/* A KIT's 5 by 3 touch fields, or the keys wired in their place. Fields count from 0 here. */
#include "unframed.h"

#define COLUMNS	5
#define ROWS	3

enum { QUERY_OFF, QUERY_SENDS, QUERY_ON_REQUEST };

static struct rect field_rect(const struct sim *sim, int field)
{
	int width = sim->screen.width, height = sim->screen.height;
	int column = field % COLUMNS, row = field / COLUMNS;

	return (struct rect){ column * width / COLUMNS, row * height / ROWS,
			      (column + 1) * width / COLUMNS - 1, (row + 1) * height / ROWS - 1 };
}

static void invert_key(struct sim *sim, int code)
{
	for (int field = 0; field < KIT_FIELDS; field++)
		if (to_unframed(sim)->code[field] == code)
			shape_fill(sim, &pen_invert, field_rect(sim, field));
}

static uint8_t held_code(const struct unframed *own)
{
	return own->key ? own->code[own->key - 1] : 0;
}

static void press_key(struct sim *sim, int pin __always_unused, int64_t key)
{
	struct unframed *own = to_unframed(sim);
	uint8_t code;

	if (key == own->key)
		return;
	if (own->key_inverted)
		invert_key(sim, held_code(own));
	if (held_code(own) && own->key_query != QUERY_OFF && sim->power)
		event_touch(sim, SIM_TOUCH_MACRO, 0);
	own->key = key;
	code = own->key_query != QUERY_OFF && sim->power ? held_code(own) : 0;
	own->key_inverted = code && sim->touch.inverts;
	if (own->key_inverted)
		invert_key(sim, code);
	sim->beeps += code && sim->touch.beeps;
	if (code && !event_touch(sim, SIM_TOUCH_MACRO, code) && own->key_query == QUERY_SENDS &&
	    sim->link->selected)
		module_send(sim, &code, 1);
}

bool keys_touched(struct sim *sim, enum sim_touch action, int x, int y)
{
	int column = least(x * COLUMNS / sim->screen.width, COLUMNS - 1);
	int row = least(y * ROWS / sim->screen.height, ROWS - 1);

	press_key(sim, 0, action == SIM_TOUCH_UP ? 0 : row * COLUMNS + column + 1);
	return true;
}

static void number_fields(struct sim *sim, bool ascending)
{
	for (int field = 0; field < KIT_FIELDS; field++)
		to_unframed(sim)->code[field] = ascending ? field + 1 : 0;
}

void keys_started(struct sim *sim)
{
	number_fields(sim, true);
	to_unframed(sim)->key_inverted = false;
}

static void preset(struct sim *sim, const struct command *cmd)
{
	number_fields(sim, cmd->type->name[1] == 'P');
}

static void define_key(struct sim *sim, const struct command *cmd)
{
	struct rect a = field_rect(sim, cmd->arg[0] - 1), b = field_rect(sim, cmd->arg[1] - 1);
	struct rect key = { least(a.x1, b.x1), least(a.y1, b.y1), most(a.x2, b.x2),
			    most(a.y2, b.y2) };

	for (int field = 0; field < KIT_FIELDS; field++) {
		struct rect r = field_rect(sim, field);

		if (r.x1 >= key.x1 && r.x2 <= key.x2 && r.y1 >= key.y1 && r.y2 <= key.y2)
			to_unframed(sim)->code[field] = cmd->arg[2];
	}
	if (cmd->arg[3])
		shape_fill(sim, &pen_clear, key);
	if (cmd->arg[3] == 2)
		shape_frame(sim, &pen_fill, key);
	shape_string(sim, &pen_fill, key.x1 + 2, key.y1 + 2, &cmd->data, false);
}

static void invert_by_command(struct sim *sim, const struct command *cmd)
{
	invert_key(sim, cmd->arg[0]);
}

static void send_key(struct sim *sim, const struct command *cmd __always_unused)
{
	const struct unframed *own = to_unframed(sim);
	uint8_t code = held_code(own);

	if (own->key_query == QUERY_OFF)
		violation(sim, "%s: the key query is off", sim->cause);
	else if (code || !own->silent_without_key)
		module_send(sim, &code, 1);
}

/* The datasheet's own example has field 21, which is on a larger KIT. */
const struct command_type key_commands[] = {
	COMMAND("TH", "1-60 1-60 b 0-2 s", define_key, DRAWS),
	COMMAND("TV", "1-60 1-60 b 0-2 s", define_key, DRAWS),
	COMMAND("TP", "", preset),
	COMMAND("TR", "", preset),
	COMMAND("TI", "0-1", .store = FIELD(touch.inverts)),
	COMMAND("TS", "0-1", .store = FIELD(touch.beeps)),
	COMMAND("TM", "b", invert_by_command, DRAWS),
	COMMAND("TW", "", send_key, ASKS),
	COMMAND("TA", "0-2", .store = OWN(key_query)),
	{}
};

const struct value key_values[] = {
	VALUE("silent-without-key", SWITCH, "ESC T W sends nothing, not 0, while no key is held",
	      OWN(silent_without_key)),
	VALUE("key", SETTING, "the key that is held, or 0", OWN(key), 0, KIT_FIELDS,
	      .set = press_key),
	VALUE("key-query", STATE, "set by ESC T A", OWN(key_query), QUERY_SENDS),
	VALUE("touch-inverts", STATE, "set by ESC T I", FIELD(touch.inverts), 1),
	VALUE("touch-beeps", STATE, "set by ESC T S", FIELD(touch.beeps), 1),
	{}
};
