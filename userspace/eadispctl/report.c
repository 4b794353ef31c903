// SPDX-License-Identifier: GPL-2.0
/* eadispctl report: try every function, and print what a bug report needs */

#include <errno.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "trial.h"

#define WAIT_SECONDS		10
#define WAIT_SECONDS_MAX	600
#define LOG_LINES		20
#define SYSLOG_READ_ALL		3
#define SYSLOG_SIZE_BUFFER	10

static enum verdict (*const trials[NODE_KINDS])(struct trial *trial) = {
	[NODE_DRM] = try_drm,
	[NODE_FRAMEBUFFER] = try_framebuffer,
	[NODE_TOUCH] = try_input,
	[NODE_KEYPAD] = try_input,
	[NODE_BUZZER] = try_buzzer,
	[NODE_GPIO] = try_gpio,
	[NODE_GPIO_EXTENSION] = try_outputs,
	[NODE_IIO] = try_iio,
	[NODE_PWM] = try_outputs,
	[NODE_BACKLIGHT] = try_backlight,
	[NODE_LCD] = try_lcd,
	[NODE_TEXT_TTY] = try_text_tty,
	[NODE_COMMAND_TTY] = try_command_tty,
};

enum verdict conclude(struct trial *trial, enum verdict verdict, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(trial->detail, sizeof(trial->detail), format, args);
	va_end(args);

	return verdict;
}

/* For a @step that has set errno. A lack of rights, or another user, is no fault. */
enum verdict trial_failed(struct trial *trial, const char *step)
{
	if (errno == EACCES || errno == EPERM)
		return conclude(trial, VERDICT_SKIPPED, "not allowed to %s; try it as root", step);
	if (errno == EBUSY)
		return conclude(trial, VERDICT_SKIPPED, "another program is using it");

	return conclude(trial, VERDICT_FAILED, "cannot %s: %s", step, strerror(errno));
}

/* Return: how many failed. */
static int try_all(struct trial *trial)
{
	static const char *const words[] = {
		[VERDICT_OK] = "ok",
		[VERDICT_SENT] = "sent",
		[VERDICT_SKIPPED] = "skipped",
		[VERDICT_FAILED] = "FAILED",
	};
	int kind, failures = 0;
	enum verdict verdict;

	for (kind = 0; kind < NODE_KINDS; kind++) {
		trial->node = &trial->module->nodes[kind];
		if (!*trial->node->path)
			continue;

		fflush(stdout);
		*trial->detail = '\0';
		verdict = trials[kind](trial);
		failures += verdict == VERDICT_FAILED;
		printf("  %-18s%-9s%s\n", node_name(kind), words[verdict], trial->detail);
	}

	return failures;
}

static void print_counters(const struct module *module)
{
	char pattern[PATH_MAX], value[256];
	glob_t found;
	size_t i;

	if (glob(make_path(pattern, "/sys/kernel/debug/eadisp/%s/*", module->name), 0, NULL,
		 &found)) {
		puts("  (they need root, and debugfs mounted)");
		return;
	}

	for (i = 0; i < found.gl_pathc; i++)
		if (!read_file("", found.gl_pathv[i], value, sizeof(value)))
			printf("  %-17s %s\n", basename(found.gl_pathv[i]), value);
	globfree(&found);
}

/* The log's last lines that name the module's device */
static void print_log(const struct module *module)
{
	char *log, *line, *rest, *last[LOG_LINES], name[PATH_MAX];
	int size = klogctl(SYSLOG_SIZE_BUFFER, NULL, 0);
	size_t i, count = 0;

	log = size > 0 ? calloc(size + 1, 1) : NULL;
	if (!log || klogctl(SYSLOG_READ_ALL, log, size) < 0) {
		puts("  (it needs root)");
		free(log);
		return;
	}

	make_path(name, " %s: ", basename(module->device));
	for (line = strtok_r(log, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		if (strstr(line, name))
			last[count++ % LOG_LINES] = line + strspn(line, "<0123456789>");

	for (i = count > LOG_LINES ? count - LOG_LINES : 0; i < count; i++)
		printf("  %s\n", last[i % LOG_LINES]);
	free(log);
}

static int report(int argc, char **argv)
{
	static const struct option options[] = {
		{ "wait", required_argument, NULL, 'w' },
		{ "beep", no_argument, NULL, 'b' },
		{ }
	};
	struct trial trial = { .wait_seconds = isatty(STDIN_FILENO) ? WAIT_SECONDS : 0 };
	struct utsname system;
	int option, failures;

	while ((option = next_option(argc, argv, "w:b", options)) != -1) {
		if (option == 'w')
			trial.wait_seconds = parse_number("the wait in seconds", optarg, 0,
							  WAIT_SECONDS_MAX);
		else
			trial.beep = true;
	}
	trial.module = module_find(last_argument(argc, argv));

	uname(&system);
	printf("%s %s on %s\n", system.sysname, system.release, system.machine);
	module_print(trial.module);

	puts("Trials:");
	if (strcmp(trial.module->link, "up")) {
		printf("  %-18s%-9s%s\n", "link", "FAILED",
		       "the module does not answer; check its cable and its supply");
		failures = 1;
	} else {
		failures = try_all(&trial);
	}

	puts("Counters:");
	print_counters(trial.module);
	puts("Kernel log:");
	print_log(trial.module);
	printf("Result: %d failed\n", failures);

	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command report_command = {
	.name = "report",
	.arguments = "[--wait SECONDS] [--beep] [MODULE]",
	.summary = "Try every function harmlessly, for a bug report",
	.help = "It moves no pin, writes no flash, and leaves the screen as it was.\n"
		"\n"
		"  -w, --wait SECONDS  for a finger; 10 at a terminal, otherwise 0\n"
		"  -b, --beep          also sound the buzzer, which moves its pin\n",
	.run = report,
};
