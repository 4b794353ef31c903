// SPDX-License-Identifier: GPL-2.0
/* For a report: the driver's records of its probes, and what a failed one means */

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "eadispctl.h"
#include "report-probe.h"

#define PROBES_DIR	DEBUG_DIR "/probes"
#define WORD_SIZE	256

/**
 * struct record - one probe
 * @bus: "usb", "spi", "i2c" or "serial"
 * @model: as far as it is known
 * @version: the module's own, or "unknown"
 * @step: the last that was begun
 * @error: a positive errno, or 0
 * @heard: bytes have come in
 */
struct record {
	char bus[WORD_SIZE];
	char model[WORD_SIZE];
	char version[WORD_SIZE];
	char step[WORD_SIZE];
	int error;
	bool heard;
};

static const struct step {
	const char *name;
	const char *meaning;
} steps[] = {
	{ "settings", "The driver refused one of its settings for this module." },
	{ "contact", "The module did not answer." },
	{ "twin", "The driver already has this module, on another bus." },
	{ "commands", "The module answered, but did not run the commands that it was sent." },
	{ "identity", "The module did not describe itself as a model of the expected family." },
	{ "proof", "The module stopped answering while its drawing was being tested." },
	{ "functions", "The module works, but one of its nodes could not be set up." },
};

/* @bus is NULL for all. */
static const struct advice {
	const char *step;
	const char *bus;
	const char *text;
} advice[] = {
	{ "settings", NULL, "Correct the property, option or parameter that the log names." },
	{ "contact", "usb", "Use another cable, and a port without a hub." },
	{ "contact", "serial", "Check the supply, the ground, and that RxD and TxD are crossed." },
	{ "contact", "serial", "Check the speed, and the address unless that is 7." },
	{ "contact", "serial", "On an eDIP, leave DPROT open. On a KIT, wire RTS and CTS." },
	{ "contact", "spi", "Check the supply, the ground, the chip select, MOSI and MISO." },
	{ "contact", "spi", "Set the module to mode 3, and check its bit order." },
	{ "contact", "i2c", "Check the supply, the ground, the pull-ups and the address." },
	{ "contact", NULL, "For a slow module, set reply-deadline-ms to 2000." },
	{ "twin", NULL, "Use one bus: unplug, detach or unbind the other first." },
	{ "commands", NULL, "A macro may be looping: switch the module off and on, or wire RES." },
	{ "commands", NULL, "An eDIP skips its power-on macro while DPOM is low." },
	{ "commands", NULL, "Set packet-size to 32, and reply-deadline-ms to 2000." },
	{ "identity", NULL, "Check the declared model against the label on the module." },
	{ "identity", NULL, "If that is right, set force-model to it." },
	{ "proof", NULL, "Check the supply, which must also carry a fully lit panel." },
	{ "proof", NULL, "Set packet-size to 32, and reply-deadline-ms to 2000." },
	{ "proof", NULL, "Set skip-steps to copy,invert." },
	{ "functions", NULL, "Correct the property or option that the log names, if any." },
	{ "functions", NULL, "If it names the touch panel, set touch to off." },
};

static FILE *open_record(const char *device)
{
	char path[PATH_MAX];

	return strchr(device, '/') ? NULL : fopen(make_path(path, PROBES_DIR "/%s", device), "r");
}

/* Return: what follows the word @key at the start of @line, or NULL. */
static const char *value_of(const char *line, const char *key)
{
	size_t len = strlen(key);

	return !strncmp(line, key, len) && line[len] == ' ' ? line + len + 1 : NULL;
}

static void take(const char *line, const char *key, char word[WORD_SIZE])
{
	const char *value = value_of(line, key);

	if (value)
		snprintf(word, WORD_SIZE, "%.*s", (int)strcspn(value, "\n"), value);
}

/* Return: whether @device has a record, and that tells of a failure. */
static bool read_failure(const char *device, struct record *record)
{
	char result[WORD_SIZE] = "", *line = NULL, direction;
	FILE *file = open_record(device);
	size_t size;

	*record = (struct record){ };
	if (!file)
		return false;

	while (getline(&line, &size, file) > 0) {
		take(line, "bus", record->bus);
		take(line, "model", record->model);
		take(line, "version", record->version);
		take(line, "step", record->step);
		take(line, "result", result);
		record->heard |= sscanf(line, "%*u %c", &direction) == 1 && direction == '<';
	}
	free(line);
	fclose(file);

	record->error = abs(atoi(result));
	return record->error;
}

bool probe_has_failed(const char *device)
{
	struct record record;

	return read_failure(device, &record);
}

void probe_warn_if_hidden(void)
{
	if (!access("/sys/module/eadisp", F_OK) && access(DEBUG_DIR, F_OK))
		fputs("eadispctl: a failed probe shows only to root, with debugfs mounted\n",
		      stderr);
}

static bool find_records(glob_t *found)
{
	return !glob(PROBES_DIR "/*", 0, NULL, found);
}

/* Return: its device, or NULL. */
const char *probe_newest_failure(void)
{
	static char device[PATH_MAX];
	double newest = -1, made;
	struct stat status;
	glob_t found;
	size_t i;

	if (!find_records(&found))
		return NULL;

	for (i = 0; i < found.gl_pathc; i++) {
		if (!probe_has_failed(basename(found.gl_pathv[i])) ||
		    stat(found.gl_pathv[i], &status))
			continue;

		made = status.st_mtim.tv_sec + status.st_mtim.tv_nsec / 1e9;
		if (made > newest) {
			newest = made;
			make_path(device, "%s", basename(found.gl_pathv[i]));
		}
	}
	globfree(&found);

	return newest < 0 ? NULL : device;
}

void probe_list_failures(const char *except)
{
	glob_t found;
	size_t i;

	if (!find_records(&found))
		return;

	for (i = 0; i < found.gl_pathc; i++) {
		const char *device = basename(found.gl_pathv[i]);

		if (strcmp(device, except) && probe_has_failed(device))
			show("Another probe has failed: see 'eadispctl report %s'\n", device);
	}
	globfree(&found);
}

static void advise(const struct record *record)
{
	const struct advice *row;
	bool wired = !strcmp(record->bus, "spi") || !strcmp(record->bus, "i2c");

	show("What to try:\n");
	/* Where the host clocks them in, bytes come even from nobody. */
	if (!strcmp(record->step, "contact") && record->heard && !wired)
		show("  - Bytes came back, but made no sense. Suspect the speed or the levels.\n");

	for (row = advice; row < advice + ARRAY_SIZE(advice); row++)
		if (!strcmp(row->step, record->step) &&
		    !strcmp(row->bus ?: record->bus, record->bus))
			show("  - %s\n", row->text);

	show("  NAME is set as the parameter eadisp.NAME, the property displayvisions,NAME\n"
	     "  or with 'eadispctl attach --NAME'. Then connect the module again.\n");
}

/* Return: false if the last probe of @device has not failed. */
bool probe_explain(const char *device)
{
	struct record record;
	size_t i;

	if (!read_failure(device, &record))
		return false;

	show("%s: the probe of a %s on %s has failed\n", device, record.model, record.bus);
	show("  %-18s%s\n", "firmware_version", record.version);
	if (record.error == EBUSY && !strcmp(record.step, "contact"))
		strcpy(record.step, "twin");
	show("  %-18s%s: %s\n", "failed_step", record.step, strerror(record.error));
	for (i = 0; i < ARRAY_SIZE(steps); i++)
		if (!strcmp(steps[i].name, record.step))
			show("  %s\n", steps[i].meaning);
	advise(&record);

	return true;
}

/* Unchanged, for eadisp-sim --replay */
void probe_save(const char *device)
{
	FILE *file = open_record(device);
	int byte;

	if (!file) {
		fprintf(transcript, "No record of the probe: %s\n", strerror(errno));
		fprintf(stderr, "eadispctl: the file lacks the probe's bytes; %s\n",
			"they need root, debugfs, and a probe since the driver was loaded");
		return;
	}

	fputs("Record of the probe:\n", transcript);
	while ((byte = getc(file)) != EOF)
		putc(byte, transcript);
	fclose(file);
}
