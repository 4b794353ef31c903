// SPDX-License-Identifier: GPL-2.0
/* eadispctl report: try every function, and print what a bug report needs */

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "report-host.h"
#include "report-probe.h"
#include "trial.h"

#define WAIT_SECONDS		10
#define WAIT_SECONDS_MAX	600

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
		show("  %-18s%-9s%s\n", node_name(kind), words[verdict], trial->detail);
	}

	return failures;
}

static void print_versions(void)
{
	struct utsname system;
	char source[64];

	uname(&system);
	show("%s %s on %s\n", system.sysname, system.release, system.machine);
	show("eadispctl " VERSION);
	if (!read_file("/sys/module/eadisp", "srcversion", source, sizeof(source)))
		show(", driver's srcversion %s", source);
	show("\n");
}

/* Return: how many trials failed. */
static int report_module(struct trial *trial, struct module *module)
{
	char dir[PATH_MAX];
	int failures = 1;

	trial->module = module;
	module_read_project(module);
	module_print(module);
	show("Differences from its datasheet:\n");
	print_lines(module->dir, "quirks");

	show("Trials:\n");
	if (strcmp(module->link, "up"))
		show("  %-18s%-9s%s\n", "link", "FAILED",
		     "the module does not answer; check its cable and its supply");
	else
		failures = try_all(trial);

	show("Counters:\n");
	if (!print_files(make_path(dir, DEBUG_DIR "/%s", module->name)))
		show("  (they need root, and debugfs mounted)\n");

	return failures;
}

/* Return: the device on a bus that has no module although it should, if the user means one. */
static const char *find_failure(const char *name, size_t modules)
{
	if (name)
		return probe_has_failed(name) ? name : NULL;

	return modules ? NULL : probe_newest_failure() ?: find_unbound_usb();
}

static void save(const char *path, const char *device)
{
	save_descriptors(device);
	probe_save(device);
	if (ferror(transcript) | fclose(transcript))
		die_errno("cannot write %s", path);

	printf("Saved as %s\n", path);
}

static int report(int argc, char **argv)
{
	static const struct option options[] = {
		{ "wait", required_argument, NULL, 'w' },
		{ "beep", no_argument, NULL, 'b' },
		{ "save", required_argument, NULL, 's' },
		{ }
	};
	struct trial trial = { .wait_seconds = isatty(STDIN_FILENO) ? WAIT_SECONDS : 0 };
	const char *name, *device, *path = NULL;
	struct module *module = NULL, *all;
	int option, failures = 1;

	while ((option = next_option(argc, argv, "w:bs:", options)) != -1) {
		if (option == 'w')
			trial.wait_seconds = parse_number("the wait in seconds", optarg, 0,
							  WAIT_SECONDS_MAX);
		else if (option == 's')
			path = optarg;
		else
			trial.beep = true;
	}
	name = last_argument(argc, argv);

	device = find_failure(name, module_find_all(&all));
	free(all);
	if (!device) {
		probe_warn_if_hidden();
		module = module_find(name);
		device = basename(module->device);
	}

	transcript = path ? fopen(path, "w") : NULL;
	if (path && !transcript)
		die_errno("cannot write %s", path);

	print_versions();
	if (module)
		failures = report_module(&trial, module);
	else if (!probe_explain(device))
		explain_unbound_usb(device);
	probe_list_failures(device);

	show("Parameters:\n");
	print_files("/sys/module/eadisp/parameters");
	show("Kernel log:\n");
	print_log(device);
	show("Result: %d failed\n", failures);
	if (path)
		save(path, device);

	return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command report_command = {
	.name = "report",
	.arguments = "[--wait SECONDS] [--beep] [--save FILE] [MODULE]",
	.summary = "Try every function harmlessly, or tell why a probe has failed",
	.help = "It moves no pin, writes no flash, and leaves the screen as it was. MODULE may\n"
		"also be the device of a failed probe, as dmesg names it.\n"
		"\n"
		"  -s, --save FILE     for a bug report: with descriptors, and the probe's bytes\n"
		"  -w, --wait SECONDS  for a finger; 10 at a terminal, otherwise 0\n"
		"  -b, --beep          also sound the buzzer, which moves its pin\n",
	.run = report,
};
