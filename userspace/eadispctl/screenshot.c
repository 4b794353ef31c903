// SPDX-License-Identifier: GPL-2.0
/* eadispctl screenshot */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hardcopy.h"

#define SCALE_MAX	16

/* A colour panel takes a while, so a bad name should not wait until the end. */
static void check_target(const char *path)
{
	const char *slash = strrchr(path, '/');
	char dir[PATH_MAX];

	if (!strcmp(path, "-")) {
		if (isatty(STDOUT_FILENO))
			usage_error("a PNG would garble the terminal; name a file, or use a pipe");
		return;
	}

	make_path(dir, "%.*s.", slash ? (int)(slash - path + 1) : 0, path);
	if (access(path, W_OK) && (errno != ENOENT || access(dir, W_OK)))
		die_errno("cannot write %s", path);
}

static bool names_png(const char *path)
{
	const char *dot = strrchr(path, '.');

	return !strcmp(path, "-") || (dot && !strcasecmp(dot, ".png"));
}

static int save_picture(int argc, char **argv)
{
	static const struct option options[] = {
		{ "scale", required_argument, NULL, 's' },
		{ }
	};
	const struct module *module;
	const char *path, *name;
	struct hardcopy copy;
	uint8_t *pixels;
	long scale = 1;
	FILE *file;

	while (next_option(argc, argv, "s:", options) != -1)
		scale = parse_number("the scale", optarg, 1, SCALE_MAX);

	if (optind == argc)
		usage_error("name the file to write, such as panel.png");
	path = argv[optind++];
	name = last_argument(argc, argv);

	/* Either order will do. The suffix also keeps a PNG from being written into /dev/fb1. */
	if (name && !names_png(path) && names_png(name)) {
		name = path;
		path = argv[optind];
	}
	if (!names_png(path))
		usage_error("the file's name must end in .png, or be - for the standard output");
	check_target(path);

	module = module_find(name);
	module_need_link(module);
	if (hardcopy_open(&copy, module)) {
		if (errno == ENOENT)
			die("%s (%s) cannot send its picture; read its framebuffer instead",
			    module->name, module->model);
		die_errno("cannot read %s/screenshot", module->dir);
	}

	pixels = hardcopy_read(&copy, 0, copy.height);
	if (!pixels)
		die("%s did not send its picture (%s); check its cable and dmesg", module->name,
		    strerror(errno));
	close(copy.fd);

	file = strcmp(path, "-") ? fopen(path, "wb") : stdout;
	if (!file || png_write(file, pixels, copy.width, copy.height, PNG_RGB, scale) ||
	    (file != stdout && fclose(file)))
		die_errno("cannot write %s", path);
	free(pixels);

	return EXIT_SUCCESS;
}

const struct command screenshot_command = {
	.name = "screenshot",
	.arguments = "[--scale N] FILE.png [MODULE]",
	.summary = "Save the picture, as read back from the module itself",
	.help = "For the standard output, give - as the file.\n"
		"\n"
		"  -s, --scale N    make each pixel N by N, up to 16\n",
	.run = save_picture,
};
