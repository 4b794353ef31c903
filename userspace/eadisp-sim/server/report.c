// SPDX-License-Identifier: GPL-2.0
/* The first record of a probe in a report. Lines of any other form are passed over. */
#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "server.h"

#define LONGEST_MS	1e9

static const char *known_model(const char *word)
{
	const char *name;

	for (unsigned int i = 0; (name = sim_model_name(i)); i++)
		if (!strcasecmp(word, name))
			break;
	return name;
}

static bool parse_bytes(const char *text, struct fifo *bytes)
{
	fifo_clear(bytes);
	for (; *(text += strspn(text, " \t\r\n")); text += 2) {
		if (!isxdigit((uint8_t)text[0]) || !isxdigit((uint8_t)text[1]))
			return false;
		fifo_put_byte(bytes, strtol((char[]){ text[0], text[1], 0 }, NULL, 16));
	}
	return bytes->len;
}

void report_replay(const char *path, struct sim *(*module)(const char *model))
{
	FILE *file = fopen(path, "r");
	const char *model = NULL;
	struct fifo bytes = {};
	struct sim *sim = NULL;
	char *line = NULL;
	size_t size = 0;

	if (!file)
		err(2, "%s", path);
	for (int number = 1; getline(&line, &size, file) >= 0; number++) {
		char word[32] = "", value[32] = "", way[2];
		double ms;
		int end;

		if (sscanf(line, "%lf %1[<>]%n", &ms, way, &end) == 2) {
			if (!(ms >= 0 && ms <= LONGEST_MS) || !parse_bytes(line + end, &bytes))
				errx(2, "%s:%d: not a time and bytes in hex", path, number);
			sim = module(model);
			sim_replay_add(sim, ms * SIM_MS, *way == '>', fifo_data(&bytes), bytes.len);
		} else if (sscanf(line, "%31s %31s", word, value) < 1) {
			continue;
		} else if (!strcasecmp(word, "model")) {
			model = known_model(value) ?: model;
		} else if (sim && !strcasecmp(word, "cut")) {
			sim_replay_cut(sim);
			break;
		} else if (sim && !strcasecmp(word, "device")) {
			break;
		}
	}
	if (!sim)
		errx(2, "%s: it holds no bytes of a probe", path);
	fifo_free(&bytes);
	free(line);
	fclose(file);
}
