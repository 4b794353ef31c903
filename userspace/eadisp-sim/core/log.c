// SPDX-License-Identifier: GPL-2.0
/* The logs of commands, pin changes and violations. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "module.h"

#define LOG_LINES	8192
#define LINE_LENGTH	1024
#define TEXT_LENGTH	256	/* of a line of terminal text, before the next begins */
#define PAYLOAD_SHOWN	32

static void log_add(struct sim *sim, enum sim_log id, const char *line)
{
	struct log *log = &sim->log[id];
	size_t size = strlen(line) + 1;
	char **slot;

	if (!log->lines)
		log->lines = sim_alloc(LOG_LINES * sizeof(*log->lines));
	slot = &log->lines[(log->first + log->count) % LOG_LINES];
	*slot = memcpy(sim_realloc(*slot, size), line, size);
	if (log->count < LOG_LINES)
		log->count++;
	else
		log->first = (log->first + 1) % LOG_LINES;

	if (sim->on_log)
		sim->on_log(sim->log_ctx, id, line);
	else if (id == SIM_LOG_VIOLATIONS)
		fprintf(stderr, "eadisp-sim: violation: %s\n", line);
}

static void close_text(struct sim *sim)
{
	if (sim->open_text.len)
		log_add(sim, SIM_LOG_COMMANDS, (char *)fifo_data(&sim->open_text));
	fifo_clear(&sim->open_text);
}

/* Text gathers in one line, so that the log does not show how it was split. */
void log_text(struct sim *sim, uint8_t byte)
{
	struct fifo *text = &sim->open_text;

	if (text->len >= TEXT_LENGTH)
		close_text(sim);
	if (text->len)
		text->len--;
	else
		fifo_printf(text, "text \"");
	fifo_put_escaped(text, &byte, 1);
	fifo_printf(text, "\"");
}

void log_printf(struct sim *sim, enum sim_log log, const char *format, ...)
{
	char line[LINE_LENGTH];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	if (log == SIM_LOG_COMMANDS)
		close_text(sim);
	log_add(sim, log, line);
}

void violation(struct sim *sim, const char *format, ...)
{
	char line[LINE_LENGTH];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	if (sim->excused)
		return;
	if (sim->faults.forgive_loss && sim->faults.count[FAULT_LOST_BYTE]) {
		sim->faults.forgiven++;
		return;
	}
	sim->violations++;
	log_add(sim, SIM_LOG_VIOLATIONS, line);
}

const char *log_describe(struct sim *sim, const struct command *cmd)
{
	static const char hex[] = "0123456789abcdef";
	const uint8_t *data = fifo_data(&cmd->data);
	struct fifo *text = &sim->scratch;
	char separator = ' ';

	fifo_clear(text);
	fifo_printf(text, "%s", cmd->type->name);
	for (unsigned int i = 0; i < cmd->args; i++, separator = ',')
		fifo_printf(text, "%c%jd", separator, cmd->arg[i]);

	if (strchr(cmd->type->args, 's')) {
		fifo_printf(text, "%c\"", separator);
		fifo_put_escaped(text, data, cmd->data.len);
		fifo_printf(text, "\"");
	} else if (cmd->data.len) {
		fifo_printf(text, "%c<", separator);
		for (size_t i = 0; i < cmd->data.len && i < PAYLOAD_SHOWN; i++) {
			fifo_put_byte(text, hex[data[i] >> 4]);
			fifo_put_byte(text, hex[data[i] & 15]);
		}
		if (cmd->data.len > PAYLOAD_SHOWN)
			fifo_printf(text, "... %zu bytes, hash %08x", cmd->data.len,
				    sim_hash(data, cmd->data.len));
		fifo_printf(text, ">");
	}
	return (char *)fifo_data(text);
}

const char *sim_log_line(struct sim *sim, enum sim_log id, size_t index)
{
	const struct log *log = &sim->log[id];

	if (index < log->count)
		return log->lines[(log->first + index) % LOG_LINES];
	if (id == SIM_LOG_COMMANDS && index == log->count && sim->open_text.len)
		return (char *)fifo_data(&sim->open_text);
	return NULL;
}

void sim_on_log(struct sim *sim, void (*fn)(void *ctx, enum sim_log log, const char *line),
		void *ctx)
{
	sim->on_log = fn;
	sim->log_ctx = ctx;
}

void log_clear(struct sim *sim)
{
	close_text(sim);
	for (struct log *log = sim->log; log < sim->log + SIM_LOGS; log++) {
		for (size_t i = 0; i < log->count; i++)
			free(log->lines[i]);
		free(log->lines);
		*log = (struct log){};
	}
}
