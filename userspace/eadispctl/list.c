// SPDX-License-Identifier: GPL-2.0
/* eadispctl list */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "module.h"

static void print_row(const char *name, const char *value)
{
	if (!*value)
		return;

	show("  %-18s", name);
	for (; *value; value++)
		show("%c", *value >= ' ' && *value <= '~' ? *value : '?');
	show("\n");
}

void module_print(const struct module *module)
{
	int kind;

	show("%s: %s on %s %s\n", module->name, module->model, module->bus,
	     basename(module->device));
	print_row("firmware_version", module->firmware);
	print_row("project_name", module->project);
	print_row("link_state", module->link);
	print_row("screen_owner", module->owner);
	for (kind = 0; kind < NODE_KINDS; kind++)
		print_row(node_name(kind), module->nodes[kind].path);
}

/* The version comes from the wire and need not be UTF-8, so each odd byte is escaped alone. */
static void print_member(const char *before, const char *name, const char *value)
{
	const unsigned char *at = (const unsigned char *)value;

	printf("%s\"%s\": \"", before, name);
	for (; *at; at++) {
		if (*at == '"' || *at == '\\')
			printf("\\%c", *at);
		else if (*at < ' ' || *at > '~')
			printf("\\u%04x", *at);
		else
			putchar(*at);
	}
	putchar('"');
}

static void print_json(const struct module *module)
{
	const char *next = ",\n    ", *before = "\n      ";
	int kind;

	print_member("\n  {\n    ", "name", module->name);
	print_member(next, "model", module->model);
	print_member(next, "bus", module->bus);
	print_member(next, "device", module->device);
	print_member(next, "firmware_version", module->firmware);
	print_member(next, "project_name", module->project);
	print_member(next, "link_state", module->link);
	print_member(next, "screen_owner", module->owner);
	printf("%s\"nodes\": {", next);
	for (kind = 0; kind < NODE_KINDS; kind++) {
		if (*module->nodes[kind].path) {
			print_member(before, node_name(kind), module->nodes[kind].path);
			before = ",\n      ";
		}
	}
	fputs("\n    }\n  }", stdout);
}

static int list(int argc, char **argv)
{
	static const struct option options[] = {
		{ "json", no_argument, NULL, 'j' },
		{ }
	};
	struct module *modules, *all = NULL;
	size_t i, count = 1;
	bool json = false;
	const char *name;

	while (next_option(argc, argv, "j", options) != -1)
		json = true;

	name = last_argument(argc, argv);
	if (!name)
		count = module_find_all(&all);
	modules = name ? module_find(name) : all;
	for (i = 0; i < count; i++)
		module_read_project(&modules[i]);

	if (json) {
		putchar('[');
		for (i = 0; i < count; i++) {
			print_json(&modules[i]);
			putchar(i + 1 < count ? ',' : '\n');
		}
		puts("]");
	} else {
		for (i = 0; i < count; i++)
			module_print(&modules[i]);
		if (!count)
			fputs("No module is connected.\n", stderr);
	}
	free(all);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	.name = "list",
	.arguments = "[--json] [MODULE]",
	.summary = "Show each module and all its nodes",
	.help = "  -j, --json    print an array with one object for each module\n",
	.run = list,
};
