/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_H
#define EADISPCTL_H

#include <getopt.h>
#include <linux/limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#define ATTRIBUTE(what)		__attribute__((what))
#define __printf(at, first)	ATTRIBUTE(__format__(printf, at, first))
#define __noreturn		ATTRIBUTE(__noreturn__)

#define EXIT_USAGE		2
#define DEBUG_DIR		"/sys/kernel/debug/eadisp"

/**
 * struct command - a word after "eadispctl"
 * @name: that word
 * @arguments: what follows it in the usage line
 * @summary: its line in the list of commands
 * @help: the rest of its --help
 * @run: gets the arguments from the name on, and returns the exit status
 */
struct command {
	const char *name;
	const char *arguments;
	const char *summary;
	const char *help;
	int (*run)(int argc, char **argv);
};

extern const struct command attach_command;
extern const struct command list_command;
extern const struct command screenshot_command;
extern const struct command configure_command;
extern const struct command calibrate_command;
extern const struct command release_command;
extern const struct command report_command;

/* main.c */
__noreturn __printf(1, 2) void usage_error(const char *format, ...);
int next_option(int argc, char **argv, const char *letters, const struct option *options);
const char *last_argument(int argc, char **argv);

/* util.c */
extern FILE *transcript;
__printf(1, 2) void show(const char *format, ...);
__noreturn __printf(1, 2) void die(const char *format, ...);
__noreturn __printf(1, 2) void die_errno(const char *format, ...);
__printf(2, 3) char *make_path(char path[PATH_MAX], const char *format, ...);
long parse_number(const char *what, const char *text, long min, long max);
long now_ms(void);
int read_file(const char *dir, const char *name, char *text, size_t size);
int write_file(const char *dir, const char *name, const char *text);

#endif
