// SPDX-License-Identifier: GPL-2.0
/* The commands of the control socket. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server.h"

#define MAX_SCALE	16
#define MAX_TIMEOUT	86400

struct request {
	struct server *server;
	struct client *client;
	struct sim *sim;
	const char *verb;
	const struct word *arg;
	int args;
};

bool client_fail(struct client *client, const char *format, ...)
{
	char text[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	text[strcspn(text, "\n")] = '\0';
	fifo_printf(&client->out, "error %s\n", text);
	return false;
}

FILE *client_open(struct client *client, const char *path, bool write)
{
	int fd = openat(client->dir, path, write ? O_WRONLY | O_CREAT | O_TRUNC : O_RDONLY, 0666);
	FILE *file = fd < 0 ? NULL : fdopen(fd, write ? "w" : "r");

	if (!file)
		client_fail(client, "%s: %s", path, strerror(errno));
	return file;
}

static bool number_arg(const struct request *r, int index, int64_t min, int64_t max,
		       int64_t *number)
{
	if (words_number(r->arg[index].text, number) && *number >= min && *number <= max)
		return true;
	return client_fail(r->client, "%s: not a number from %jd to %jd",
			   r->arg[index].text, min, max);
}

static bool do_get(const struct request *r)
{
	int64_t value[MAX_WORDS];

	for (int i = 0; i < r->args; i++)
		if (sim_lookup(r->sim, r->arg[i].text, &value[i]))
			return client_fail(r->client, "%s: no such value", r->arg[i].text);
	for (int i = 0; i < r->args; i++)
		fifo_printf(&r->client->out, " %jd", value[i]);
	fifo_put_byte(&r->client->out, '\n');
	return true;
}

static bool do_set(const struct request *r)
{
	for (int i = 0; i < r->args; i++) {
		const char *error = words_assign(r->sim, r->arg[i].text);

		if (error)
			return client_fail(r->client, "%s: %s", r->arg[i].text, error);
	}
	return true;
}

static bool do_state(const struct request *r)
{
	const char *name;
	int64_t value;

	for (enum sim_kind kind = SIM_STATE; kind <= SIM_COUNTER; kind++)
		for (unsigned int i = 0; (name = sim_value_name(r->sim, kind, i, NULL)); i++)
			if (!sim_lookup(r->sim, name, &value))
				fifo_printf(&r->client->out, " %s=%jd\n", name, value);
	return true;
}

static bool do_quirks(const struct request *r)
{
	const char *name;

	for (unsigned int i = 0; (name = sim_value_name(r->sim, SIM_QUIRK, i, NULL)); i++)
		if (sim_get(r->sim, name))
			fifo_printf(&r->client->out, " %s %jd\n", name,
				    sim_quirk_acts(r->sim, name));
	return true;
}

static bool do_project(const struct request *r)
{
	sim_set_project(r->sim, r->arg[0].text);
	return true;
}

static bool do_clear(const struct request *r)
{
	sim_clear(r->sim);
	return true;
}

static bool place_args(const struct request *r, int64_t *x, int64_t *y)
{
	return number_arg(r, r->args - 2, 0, sim_get(r->sim, "width") - 1, x) &&
	       number_arg(r, r->args - 1, 0, sim_get(r->sim, "height") - 1, y);
}

static bool do_touch(const struct request *r)
{
	static const char *const actions[] = {
		[SIM_TOUCH_UP] = "up", [SIM_TOUCH_DOWN] = "down", [SIM_TOUCH_DRAG] = "drag",
	};
	int64_t x, y;

	if (!place_args(r, &x, &y))
		return false;
	for (size_t action = 0; action < ARRAY_SIZE(actions); action++) {
		if (!strcasecmp(r->arg[0].text, actions[action])) {
			sim_touch(r->sim, action, x, y);
			return true;
		}
	}
	return client_fail(r->client, "%s: not down, drag or up", r->arg[0].text);
}

static bool do_tap(const struct request *r)
{
	int64_t x, y;

	if (!place_args(r, &x, &y))
		return false;
	sim_touch(r->sim, SIM_TOUCH_DOWN, x, y);
	sim_touch(r->sim, SIM_TOUCH_UP, x, y);
	return true;
}

static bool do_restart(const struct request *r)
{
	sim_restart(r->sim);
	return true;
}

static bool do_hangup(const struct request *r)
{
	if (r->server->port->ops != &pty_port)
		return client_fail(r->client, "only a pty can be hung up");
	port_close(r->server->port);
	return pty_port.open(r->server->port) ||
	       client_fail(r->client, "pty: %s", strerror(errno));
}

static bool do_run(const struct request *r)
{
	sim_interject(r->sim, r->arg[0].text, r->arg[0].len);
	return true;
}

static bool do_inherit(const struct request *r)
{
	sim_inherit(r->sim, r->arg[0].text, r->arg[0].len);
	return true;
}

static bool do_macro(const struct request *r)
{
	const struct word *commands = &r->arg[r->args - 1];
	const char *error = words_store_macro(r->sim, r->arg[0].text,
					      r->args > 2 ? r->arg[1].text : NULL, commands);

	return !error || client_fail(r->client, "%s", error);
}

static bool do_resume(const struct request *r)
{
	sim_resume(r->sim, r->verb[0] == 'a');
	return true;
}

static bool do_dump(const struct request *r)
{
	const char *path = r->arg[0].text, *suffix = strrchr(path, '.'), *error;
	int64_t scale = 1;
	FILE *file;

	if (!suffix || (strcasecmp(suffix, ".pbm") && strcasecmp(suffix, ".ppm") &&
			strcasecmp(suffix, ".png") && strcasecmp(suffix, ".raw")))
		return client_fail(r->client, "%s: not .pbm, .ppm, .png or .raw", path);
	if (r->args > 1 && !number_arg(r, 1, 1, MAX_SCALE, &scale))
		return false;
	file = client_open(r->client, path, true);
	if (!file)
		return false;
	error = picture_write(file, suffix, r->sim,
			      r->verb[0] == 's' ? sim_snapshot(r->sim) : sim_picture(r->sim, 0),
			      scale);
	fclose(file);
	return !error || client_fail(r->client, "%s: %s", path, error);
}

static bool do_show(const struct request *r)
{
	int width = sim_get(r->sim, "width"), height = sim_get(r->sim, "height");
	const uint16_t *pixel = sim_picture(r->sim, 0);

	for (int y = 0; y < height; y++) {
		fifo_put_byte(&r->client->out, ' ');
		for (int x = 0; x < width; x++)
			fifo_put_byte(&r->client->out, *pixel++ ? '#' : '.');
		fifo_put_byte(&r->client->out, '\n');
	}
	return true;
}

static size_t row_length(struct sim *sim, int row)
{
	size_t len = sim_get(sim, "columns");

	while (len && sim_terminal_row(sim, row)[len - 1] == ' ')
		len--;
	return len;
}

void terminal_text(struct sim *sim, struct fifo *text)
{
	for (int row = 0, rows = sim_get(sim, "rows"); row < rows; row++) {
		fifo_put(text, sim_terminal_row(sim, row), row_length(sim, row));
		fifo_put_byte(text, '\n');
	}
}

void client_print_terminal(struct client *client)
{
	for (int row = 0, rows = sim_get(client->sim, "rows"); row < rows; row++) {
		fifo_put_byte(&client->out, ' ');
		fifo_put_escaped(&client->out, sim_terminal_row(client->sim, row),
				 row_length(client->sim, row));
		fifo_put_byte(&client->out, '\n');
	}
}

static bool do_terminal(const struct request *r)
{
	client_print_terminal(r->client);
	return true;
}

static bool do_log(const struct request *r)
{
	enum sim_log log = r->verb[0] == 'l' ? SIM_LOG_COMMANDS :
			   r->verb[0] == 'p' ? SIM_LOG_PINS : SIM_LOG_VIOLATIONS;
	const char *line;

	for (size_t i = 0; (line = sim_log_line(r->sim, log, i)); i++)
		if (!r->args || !strncmp(line, r->arg[0].text, r->arg[0].len))
			fifo_printf(&r->client->out, " %s\n", line);
	return true;
}

static bool do_module(const struct request *r)
{
	int64_t index;

	if (!number_arg(r, 0, 0, r->server->port->line.modules - 1, &index))
		return false;
	r->client->sim = r->server->port->line.module[index];
	return true;
}

static bool do_timeout(const struct request *r)
{
	char *end;
	double seconds = strtod(r->arg[0].text, &end);

	if (*end || !r->arg[0].len || !(seconds >= 0 && seconds <= MAX_TIMEOUT))
		return client_fail(r->client, "%s: not 0 to %d seconds", r->arg[0].text,
				   MAX_TIMEOUT);
	r->client->timeout = seconds * SIM_S;
	return true;
}

static bool do_cd(const struct request *r)
{
	int dir = openat(r->client->dir, r->arg[0].text, O_PATH | O_DIRECTORY);

	if (dir < 0)
		return client_fail(r->client, "%s: %s", r->arg[0].text, strerror(errno));
	if (r->client->dir != AT_FDCWD)
		close(r->client->dir);
	r->client->dir = dir;
	return true;
}

static bool do_wait(const struct request *r)
{
	struct client *client = r->client;

	client->drawn_at = r->server->port->line.now;
	client->give_up = client->drawn_at + (r->verb[0] == 'w' ? client->timeout : 0);
	if (conditions_parse(client, r->arg, r->args))
		return true;
	conditions_free(client);
	return false;
}

static bool do_quit(const struct request *r)
{
	r->server->quit = true;
	return true;
}

static const struct verb {
	const char *name;
	int min_args, max_args;
	bool (*run)(const struct request *r);
} verbs[] = {
	{ "get", 1, MAX_WORDS, do_get },
	{ "set", 1, MAX_WORDS, do_set },
	{ "state", 0, 0, do_state },
	{ "quirks", 0, 0, do_quirks },
	{ "project", 1, 1, do_project },
	{ "clear", 0, 0, do_clear },
	{ "touch", 3, 3, do_touch },
	{ "tap", 2, 2, do_tap },
	{ "restart", 0, 0, do_restart },
	{ "hangup", 0, 0, do_hangup },
	{ "run", 1, 1, do_run },
	{ "inherit", 1, 1, do_inherit },
	{ "macro", 2, 3, do_macro },
	{ "resume", 0, 0, do_resume },
	{ "abort", 0, 0, do_resume },
	{ "dump", 1, 2, do_dump },
	{ "snapshot", 1, 2, do_dump },
	{ "show", 0, 0, do_show },
	{ "terminal", 0, 0, do_terminal },
	{ "log", 0, 1, do_log },
	{ "pinlog", 0, 1, do_log },
	{ "violations", 0, 1, do_log },
	{ "module", 1, 1, do_module },
	{ "timeout", 1, 1, do_timeout },
	{ "cd", 1, 1, do_cd },
	{ "wait", 1, MAX_WORDS, do_wait },
	{ "check", 1, MAX_WORDS, do_wait },
	{ "quit", 0, 0, do_quit },
};

static bool run_line(struct server *server, struct client *client, char *line)
{
	struct word word[MAX_WORDS];
	int args = words_split(line, word) - 1;

	if (args < -1)
		return client_fail(client, "a bad quote or escape, or too many words");
	if (args < 0)
		return true;
	sim_use_link(client->sim, 0);
	for (const struct verb *verb = verbs; verb < verbs + ARRAY_SIZE(verbs); verb++) {
		if (strcasecmp(word[0].text, verb->name))
			continue;
		if (args < verb->min_args || args > verb->max_args)
			return client_fail(client, "%s: wrong number of arguments", verb->name);
		return verb->run(&(struct request){ server, client, client->sim, verb->name,
						    word + 1, args });
	}
	return client_fail(client, "%s: no such command", word[0].text);
}

void client_serve(struct server *server, struct client *client)
{
	for (;;) {
		int64_t now = server->port->line.now;
		char *line = (char *)fifo_data(&client->in), *end;
		bool ok;

		if (client->conditions) {
			ok = conditions_hold(client, now, now >= client->give_up);
			if (!ok && now < client->give_up)
				return;
			conditions_free(client);
		} else {
			end = line ? memchr(line, '\n', client->in.len) : NULL;
			if (!end)
				return;
			*end = '\0';
			ok = run_line(server, client, line) && !client->conditions;
			fifo_take(&client->in, NULL, end + 1 - line);
			server->stirred = true;
		}
		if (ok)
			fifo_printf(&client->out, "ok\n");
	}
}
