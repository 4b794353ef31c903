// SPDX-License-Identifier: GPL-2.0
/* The command line of eadispctl */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "eadispctl.h"

static const struct command *const commands[] = {
	&list_command,
	&attach_command,
	&screenshot_command,
	&configure_command,
	&calibrate_command,
	&release_command,
	&report_command,
};

static const struct command *running;

void usage_error(const char *format, ...)
{
	va_list args;

	fputs("eadispctl: ", stderr);
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fprintf(stderr, "\nTry 'eadispctl %s%s--help'.\n", running ? running->name : "",
		running ? " " : "");
	exit(EXIT_USAGE);
}

/* As getopt_long(), but it deals with every bad option itself. */
int next_option(int argc, char **argv, const char *letters, const struct option *options)
{
	char quiet[32];
	int option;

	snprintf(quiet, sizeof(quiet), ":%s", letters);
	option = getopt_long(argc, argv, quiet, options, NULL);
	if (option == ':')
		usage_error("%s needs a value", argv[optind - 1]);
	if (option == '?' && optopt && strncmp(argv[optind - 1], "--", 2))
		usage_error("%s has no option -%c", running->name, optopt);
	if (option == '?')
		usage_error("%s has no option %s", running->name, argv[optind - 1]);

	return option;
}

/* Return: the one argument that is left, or NULL. */
const char *last_argument(int argc, char **argv)
{
	if (optind + 1 < argc)
		usage_error("'%s' is one argument too many", argv[optind + 1]);

	return optind < argc ? argv[optind] : NULL;
}

static int show_help(void)
{
	size_t i;

	if (running) {
		printf("Usage: eadispctl %s %s\n%s.\n\n%s", running->name, running->arguments,
		       running->summary, running->help);
		return EXIT_SUCCESS;
	}

	puts("Usage: eadispctl COMMAND [ARGUMENT]...\n"
	     "Manage ELECTRONIC ASSEMBLY (DISPLAY VISIONS) display modules.\n");
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-12s%s\n", commands[i]->name, commands[i]->summary);
	puts("\nA MODULE is eadisp0, 0 or one of its nodes, such as /dev/fb1. The only module\n"
	     "need not be named. 'eadispctl COMMAND --help' and eadispctl(1) tell more.");

	return EXIT_SUCCESS;
}

static bool asks_for_help(const char *word)
{
	return !strcasecmp(word, "--help") || !strcmp(word, "-h");
}

static const struct command *find_command(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcasecmp(commands[i]->name, name))
			return commands[i];

	usage_error("there is no command '%s'", name);
}

static int run(int argc, char **argv)
{
	char *at;
	int i;

	if (!argc)
		usage_error("name a command");

	if (asks_for_help(argv[0]) || !strcasecmp(argv[0], "help")) {
		running = argc > 1 ? find_command(argv[1]) : NULL;
		return show_help();
	}

	running = find_command(argv[0]);
	for (i = 1; i < argc && strcmp(argv[i], "--"); i++) {
		if (asks_for_help(argv[i]))
			return show_help();
		if (!strncmp(argv[i], "--", 2))
			for (at = argv[i]; *at && *at != '='; at++)
				*at = tolower((unsigned char)*at);
	}

	return running->run(argc, argv);
}

int main(int argc, char **argv)
{
	int status = run(argc - 1, argv + 1);

	if (fflush(stdout) || ferror(stdout))
		die_errno("cannot write the output");

	return status;
}
