// SPDX-License-Identifier: GPL-2.0
/* The conditions of "wait" and "check". Each can say why it does not hold. */
#include <stdlib.h>
#include <string.h>

#include "server.h"

#define SHOWN_WIDTH	128
#define SHOWN_HEIGHT	24

struct test {
	struct client *client;
	struct sim *sim;
	const struct condition *cond;
	int64_t now;
	bool explain;
};

struct condition_type {
	const char *name;
	/* 'f' a picture file, 't' text, 'n' a number, 'r' a relation and a number */
	const char *args;
	bool (*holds)(const struct test *test);
};

static bool compare(const struct test *test, const char *what, int64_t found)
{
	const struct condition *cond = test->cond;
	int64_t value = found & cond->mask;
	bool holds = strchr(cond->relation, value < cond->wanted ? '<' :
					    value > cond->wanted ? '>' : '=');

	if (cond->relation[0] == '!')
		holds = value != cond->wanted;
	if (holds || !test->explain)
		return holds;
	return client_fail(test->client, "%s%s is %jd (0x%jx), wanted %s%jd",
			   what, cond->mask == -1 ? "" : ", masked,", value, value, cond->relation,
			   cond->wanted);
}

static bool value_holds(const struct test *test)
{
	return compare(test, test->cond->text, sim_get(test->sim, test->cond->text));
}

/* '+' is lit and should not be, '-' is missing, 'x' has another colour. */
static char difference_mark(uint16_t found, uint16_t wanted)
{
	if (found == wanted)
		return found ? '#' : '.';
	return !wanted ? '+' : !found ? '-' : 'x';
}

static bool explain_picture(const struct test *test, int phase, int width, int height)
{
	const uint16_t *found = sim_picture(test->sim, phase), *wanted = test->cond->pixels;
	int wrong = 0, x1 = width, y1 = height, x2 = 0, y2 = 0;
	struct fifo *out = &test->client->out;

	for (int i = 0; i < width * height; i++) {
		if (found[i] == wanted[i])
			continue;
		wrong++;
		x1 = least(x1, i % width);
		x2 = most(x2, i % width);
		y1 = least(y1, i / width);
		y2 = i / width;
	}
	for (int y = y1; y <= least(y2, y1 + SHOWN_HEIGHT - 1); y++) {
		fifo_put_byte(out, ' ');
		for (int x = x1; x <= least(x2, x1 + SHOWN_WIDTH - 1); x++)
			fifo_put_byte(out, difference_mark(found[y * width + x],
							   wanted[y * width + x]));
		fifo_put_byte(out, '\n');
	}
	return client_fail(test->client,
			   "%d pixels differ from %s within %d,%d to %d,%d (+ extra, - missing)%s%s%s",
			   wrong, test->cond->text, x1, y1, x2, y2,
			   sim_get(test->sim, "steady") ? "" : "; something blinks",
			   sim_get(test->sim, "display") ? "" : "; the display is off",
			   sim_get(test->sim, "terminal-on") ? "; the terminal is on" : "");
}

static bool picture_holds(const struct test *test)
{
	int width = test->cond->arg[2], height = test->cond->arg[3];

	for (int phase = 0; phase < 2; phase++)
		if (memcmp(sim_picture(test->sim, phase), test->cond->pixels,
			   width * height * sizeof(uint16_t)))
			return test->explain && explain_picture(test, phase, width, height);
	return true;
}

static bool area_holds(const struct test *test)
{
	int64_t width = sim_get(test->sim, "width"), height = sim_get(test->sim, "height"), lit = 0;
	const uint16_t *pixels = sim_picture(test->sim, 0);
	const int64_t *arg = test->cond->arg;
	bool single = test->cond->type->name[0] == 'p';
	int64_t right = arg[0] + (single ? 1 : arg[2]), bottom = arg[1] + (single ? 1 : arg[3]);

	if (least(arg[0], arg[1]) < 0 || right > width || bottom > height)
		return test->explain && client_fail(test->client, "that place is off the panel");
	if (single)
		return compare(test, "the pixel", pixels[arg[1] * width + arg[0]]);
	for (int y = arg[1]; y < bottom; y++)
		for (int x = arg[0]; x < right; x++)
			lit += pixels[y * width + x] != SIM_DARK;
	return compare(test, "the number of lit pixels", lit);
}

static bool terminal_holds(const struct test *test)
{
	struct fifo text = {};
	bool holds;

	terminal_text(test->sim, &text);
	holds = memmem(fifo_data(&text), text.len, test->cond->text, strlen(test->cond->text));
	fifo_free(&text);
	if (holds || !test->explain)
		return holds;
	client_print_terminal(test->client);
	return client_fail(test->client, "the terminal does not show that text");
}

static bool logged_holds(const struct test *test)
{
	const char *line, *prefix = test->cond->text;
	size_t len = strlen(prefix), count = 0;

	for (size_t i = 0; (line = sim_log_line(test->sim, SIM_LOG_COMMANDS, i)); i++)
		count += !strncmp(line, prefix, len);
	return compare(test, "the number of such commands", count);
}

static bool quiet_holds(const struct test *test)
{
	struct client *client = test->client;
	int64_t drawn = sim_get(test->sim, "picture-bytes") + sim_get(test->sim, "text-bytes");
	int64_t end;

	/* The pieces of a long image are drawing too. */
	if (sim_get(test->sim, "in-command") || sim_get(test->sim, "backlog"))
		drawn += sim_get(test->sim, "packets");
	if (drawn != client->drawn)
		client->drawn_at = test->now;
	client->drawn = drawn;
	end = client->drawn_at + test->cond->arg[0] * SIM_MS;
	if (test->now >= end)
		return true;
	client->wake = least(client->wake, end);
	return test->explain && client_fail(client, "it has been quiet for only %d ms",
					    (int)((test->now - client->drawn_at) / SIM_MS));
}

static const struct condition_type value_type = { "", "", value_holds };
static const struct condition_type types[] = {
	{ "picture", "f", picture_holds },
	{ "frame", "fn", picture_holds },
	{ "pixel", "nnr", area_holds },
	{ "area", "nnnnr", area_holds },
	{ "terminal", "t", terminal_holds },
	{ "logged", "tr", logged_holds },
	{ "quiet", "n", quiet_holds },
};

static char *copy_text(const char *text, size_t len)
{
	return memcpy(sim_alloc(len + 1), text, len);
}

/* A bare number means "equal to". */
static bool parse_relation(struct condition *cond, const char *text)
{
	static const char *const relations[] = { "!=", "<=", ">=", "<", ">", "=" };

	for (size_t i = 0; i < ARRAY_SIZE(relations); i++) {
		size_t len = strlen(relations[i]);

		if (!strncmp(text, relations[i], len)) {
			memcpy(cond->relation, text, len);
			return words_number(text + len, &cond->wanted);
		}
	}
	cond->relation[0] = '=';
	return words_number(text, &cond->wanted);
}

static bool parse_value(struct client *client, struct condition *cond, char *text)
{
	size_t name = strcspn(text, "&!<>="), relation = strcspn(text, "!<>=");
	int64_t value;

	cond->type = &value_type;
	cond->text = copy_text(text, name);
	if (!parse_relation(cond, text + relation))
		return client_fail(client, "%s: not a condition", text);
	text[relation] = '\0';
	if (name < relation && !words_number(text + name + 1, &cond->mask))
		return client_fail(client, "%s: the mask is not a number", text);
	if (sim_lookup(client->sim, cond->text, &value))
		return client_fail(client, "%s: no such value", cond->text);
	return true;
}

static bool load_picture(struct client *client, struct condition *cond)
{
	FILE *file = client_open(client, cond->text, false);
	const char *error;

	if (!file)
		return false;
	cond->arg[2] = sim_get(client->sim, "width");
	cond->arg[3] = sim_get(client->sim, "height");
	cond->pixels = sim_alloc(cond->arg[2] * cond->arg[3] * sizeof(uint16_t));
	error = picture_read(file, cond->arg[0], client->sim, cond->pixels);
	fclose(file);
	return !error || client_fail(client, "%s: %s", cond->text, error);
}

static bool parse_args(struct client *client, struct condition *cond, const struct word *word)
{
	int64_t *number = cond->arg;

	for (const char *kind = cond->type->args; *kind; kind++, word++) {
		if (*kind == 'f' || *kind == 't')
			cond->text = copy_text(word->text, word->len);
		else if (*kind == 'r' ? !parse_relation(cond, word->text) :
					!words_number(word->text, number) ||
					llabs(*number++) > INT32_MAX)
			return client_fail(client, "%s: not a usable number", word->text);
	}
	return cond->type->args[0] != 'f' || load_picture(client, cond);
}

bool conditions_parse(struct client *client, const struct word *word, int words)
{
	for (const struct word *end = word + words; word < end; word++) {
		struct condition *cond = &client->condition[client->conditions];

		if (client->conditions == MAX_CONDITIONS)
			return client_fail(client, "more than %d conditions", MAX_CONDITIONS);
		client->conditions++;
		*cond = (struct condition){ .mask = -1 };
		for (size_t i = 0; i < ARRAY_SIZE(types); i++)
			if (!strcasecmp(word->text, types[i].name))
				cond->type = &types[i];
		if (cond->type && word + strlen(cond->type->args) >= end)
			return client_fail(client, "%s: too few words follow", word->text);
		if (cond->type ? !parse_args(client, cond, word + 1) :
				 !parse_value(client, cond, word->text))
			return false;
		word += strlen(cond->type->args);
	}
	return true;
}

bool conditions_hold(struct client *client, int64_t now, bool explain)
{
	struct test test = { client, client->sim, client->condition, now, explain };

	client->wake = client->give_up;
	for (; test.cond < client->condition + client->conditions; test.cond++)
		if (!test.cond->type->holds(&test))
			return false;
	return true;
}

void conditions_free(struct client *client)
{
	while (client->conditions) {
		struct condition *cond = &client->condition[--client->conditions];

		free(cond->text);
		free(cond->pixels);
	}
}
