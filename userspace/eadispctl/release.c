// SPDX-License-Identifier: GPL-2.0
/* eadispctl release: hand a USB module to cdc_acm */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "port.h"

#define RETRY_US	20000

static int release(int argc, char **argv)
{
	static const struct option options[] = { { } };
	const struct module *module;
	char pattern[PATH_MAX];
	long deadline;
	glob_t found;

	next_option(argc, argv, "", options);
	module = module_find(last_argument(argc, argv));
	if (strcmp(module->bus, "usb"))
		die("%s is on %s, and cdc_acm takes only USB devices; %s", module->name,
		    module->bus, strcmp(module->bus, "serial") ? "unbind it in sysfs" :
		    "end its 'eadispctl attach', or unbind it in sysfs");

	if (write_file(module->device, "driver/unbind", basename(module->device)))
		die_errno("cannot unbind %s", module->name);

	/* The driver offers the device to cdc_acm, which may have to be loaded first. */
	make_path(pattern, "%s/tty/ttyACM*", module->device);
	deadline = now_ms() + PATIENCE_MS;
	while (glob(pattern, 0, NULL, &found)) {
		if (now_ms() > deadline)
			die("%s is released, but cdc_acm has not taken it; run 'modprobe cdc_acm'",
			    module->name);
		usleep(RETRY_US);
	}

	printf("%s is now /dev/%s, until it is plugged in again\n", module->name,
	       basename(found.gl_pathv[0]));
	globfree(&found);

	return EXIT_SUCCESS;
}

const struct command release_command = {
	.name = "release",
	.arguments = "[MODULE]",
	.summary = "Hand a USB module to cdc_acm, for the vendor's tools",
	.help = "Its nodes vanish and a /dev/ttyACMn appears. No pin moves. The driver takes\n"
		"the module again when it is next plugged in.\n",
	.run = release,
};
