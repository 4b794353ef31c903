// SPDX-License-Identifier: GPL-2.0
/* Holds every node of a module through its removal, and then uses each once more. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/kms.h"

static const char usage[] =
	"usage: hold FB CARD EVENT CHIP IIO TTY TTYC\n"
	"Prints \"holding\" and waits for SIGUSR1. Then each node must give ENODEV or\n"
	"a hang-up, and it prints \"gone\". It keeps them all until it is killed.";

/* The one that it drives, low */
#define OUTPUT_LINE	7
#define MAPPED_BYTES	4096

static int open_node(const char *path, int flags)
{
	int fd = open(path, flags | O_NOCTTY | O_NONBLOCK);

	if (fd < 0)
		err(1, "%s", path);
	return fd;
}

static int request_output(const char *chip)
{
	struct gpio_v2_line_request request = {
		.offsets = { OUTPUT_LINE },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};

	if (ioctl(open_node(chip, O_RDWR), GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "%s", chip);
	return request.fd;
}

static void expect_error(const char *what, long result, int wanted)
{
	if (result >= 0)
		errx(1, "%s still works", what);
	if (errno != wanted)
		err(1, "%s: wanted \"%s\"", what, strerror(wanted));
}

static void expect_hang_up(const char *what, int fd)
{
	struct pollfd ended = { .fd = fd };

	if (poll(&ended, 1, 0) != 1 || !(ended.revents & POLLHUP))
		errx(1, "%s has not hung up", what);
	expect_error(what, write(fd, "x", 1), EIO);
}

static void say(const char *word)
{
	puts(word);
	fflush(stdout);
}

int main(int argc, char **argv)
{
	struct gpio_v2_line_values values = { .mask = 1 };
	int fb, event, line, iio, text, commands, number;
	struct drm_mode_card_res resources = {};
	struct input_event buffer;
	sigset_t wake_up;
	struct kms kms;
	void *pixels;

	if (argc != 8)
		errx(2, "%s", usage);
	sigemptyset(&wake_up);
	sigaddset(&wake_up, SIGUSR1);
	sigprocmask(SIG_BLOCK, &wake_up, NULL);

	fb = open_node(argv[1], O_RDWR);
	pixels = mmap(NULL, MAPPED_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");
	memset(pixels, 0xff, MAPPED_BYTES);
	kms_open(&kms, argv[2], 32);
	memset(kms.buffer[0].map, 0xff, MAPPED_BYTES);
	/* A master would keep the framebuffer's frames off the panel. */
	if (ioctl(kms.fd, DRM_IOCTL_DROP_MASTER, 0))
		err(1, "DROP_MASTER");
	event = open_node(argv[3], O_RDONLY);
	line = request_output(argv[4]);
	iio = open_node(argv[5], O_RDONLY);
	text = open_node(argv[6], O_RDWR);
	commands = open_node(argv[7], O_RDWR);

	say("holding");
	sigwait(&wake_up, &number);

	/* A mapping has no way to return an error, and must stay harmless. */
	memset(pixels, 0, MAPPED_BYTES);
	memset(kms.buffer[0].map, 0, MAPPED_BYTES);
	expect_error("the framebuffer", write(fb, "x", 1), ENODEV);
	expect_error("the card", ioctl(kms.fd, DRM_IOCTL_MODE_GETRESOURCES, &resources), ENODEV);
	expect_error("touch", read(event, &buffer, sizeof(buffer)), ENODEV);
	expect_error("the line", ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values), ENODEV);
	expect_error("the IIO buffer", read(iio, &buffer, sizeof(buffer)), ENODEV);
	expect_hang_up("the text tty", text);
	expect_hang_up("the command tty", commands);

	say("gone");
	pause();
	return 0;
}
