// SPDX-License-Identifier: GPL-2.0
/* Try inputs and outputs without moving a pin */

#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "trial.h"

#define BEEP_US		100000

static enum verdict with_node(struct trial *trial, enum verdict (*use)(struct trial *, int))
{
	int fd = open(trial->node->path, O_RDWR);
	enum verdict verdict;

	if (fd < 0)
		return trial_failed(trial, "open");
	verdict = use(trial, fd);
	close(fd);

	return verdict;
}

static enum verdict wait_for_finger(struct trial *trial, int fd)
{
	long left, deadline = now_ms() + 1000 * trial->wait_seconds;
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	struct input_absinfo x, y;
	struct input_event event;

	if (!trial->wait_seconds)
		return conclude(trial, VERDICT_SKIPPED, "it opens; use --wait to try a finger");

	/* This press must not work a button of some program. */
	if (ioctl(fd, EVIOCGRAB, 1))
		return trial_failed(trial, "grab it");

	fprintf(stderr, "Press the panel or a key within %ld s.\n", trial->wait_seconds);
	do {
		left = deadline - now_ms();
		if (left <= 0 || !poll(&ready, 1, left))
			return conclude(trial, VERDICT_SKIPPED, "nothing was pressed within %ld s",
					trial->wait_seconds);
		if (read(fd, &event, sizeof(event)) < 0)
			return trial_failed(trial, "read");
	} while (event.type != EV_KEY || !event.value);

	if (event.code != BTN_TOUCH)
		return conclude(trial, VERDICT_OK, "key %u", event.code);
	if (ioctl(fd, EVIOCGABS(ABS_X), &x) || ioctl(fd, EVIOCGABS(ABS_Y), &y))
		return trial_failed(trial, "ask for the position");

	return conclude(trial, VERDICT_OK, "a touch at %d,%d", x.value, y.value);
}

enum verdict try_input(struct trial *trial)
{
	return with_node(trial, wait_for_finger);
}

/* The buzzer sounds until it is told to stop, so no signal may come between. */
static enum verdict sound(struct trial *trial, int fd)
{
	struct input_event on = { .type = EV_SND, .code = SND_BELL, .value = 1 };
	struct input_event off = { .type = EV_SND, .code = SND_BELL };
	sigset_t all, before;
	bool failed;

	if (!trial->beep)
		return conclude(trial, VERDICT_SKIPPED, "it opens; --beep moves the buzzer's pin");

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	failed = write(fd, &on, sizeof(on)) < 0 || usleep(BEEP_US) ||
		 write(fd, &off, sizeof(off)) < 0;
	sigprocmask(SIG_SETMASK, &before, NULL);

	return failed ? trial_failed(trial, "write") : conclude(trial, VERDICT_SENT, "a beep");
}

enum verdict try_buzzer(struct trial *trial)
{
	return with_node(trial, sound);
}

/* A request without a direction leaves the line as it is. Return: its level, or -1. */
static int read_line(int chip, unsigned int offset)
{
	struct gpio_v2_line_request request = {
		.offsets = { offset }, .num_lines = 1, .consumer = "eadispctl",
	};
	struct gpio_v2_line_values values = { .mask = 1 };
	int ret;

	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		return -1;
	ret = ioctl(request.fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values);
	close(request.fd);

	return ret ?: (int)values.bits;
}

static enum verdict read_lines(struct trial *trial, int fd)
{
	enum verdict verdict = VERDICT_SKIPPED;
	struct gpiochip_info chip;
	unsigned int i;

	if (ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &chip))
		return trial_failed(trial, "count the lines");

	for (i = 0; i < chip.lines; i++) {
		struct gpio_v2_line_info line = { .offset = i };
		size_t len = strlen(trial->detail);
		int level;

		if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &line))
			return trial_failed(trial, "ask about a line");

		level = read_line(fd, i);
		if (level < 0 && errno != EBUSY && errno != ENODATA)
			return trial_failed(trial, "read a line");
		if (level >= 0)
			verdict = VERDICT_OK;

		snprintf(trial->detail + len, sizeof(trial->detail) - len, "%s%s=%s%s",
			 i ? " " : "", line.name,
			 level > 0 ? "1" : !level ? "0" : errno == EBUSY ? "held" : "?",
			 line.flags & GPIO_V2_LINE_FLAG_OUTPUT ? "(out)" : "");
	}

	return verdict;
}

enum verdict try_gpio(struct trial *trial)
{
	return with_node(trial, read_lines);
}

enum verdict try_iio(struct trial *trial)
{
	long first, second;

	if (module_read_analog(trial->module, 1, &first) ||
	    module_read_analog(trial->module, 2, &second))
		return trial_failed(trial, "read an input");

	return conclude(trial, VERDICT_OK, "AIN1=%ld mV AIN2=%ld mV", first, second);
}

enum verdict try_outputs(struct trial *trial)
{
	return conclude(trial, VERDICT_SKIPPED, "it would move a pin");
}

/* The same value again makes the whole trip to the module, and changes nothing. */
static enum verdict rewrite(struct trial *trial, const char *name)
{
	char value[16];

	if (read_file(trial->node->dir, name, value, sizeof(value)) ||
	    write_file(trial->node->dir, name, value))
		return trial_failed(trial, "set it");

	return conclude(trial, VERDICT_SENT, "%s %s, as before", name, value);
}

enum verdict try_backlight(struct trial *trial)
{
	return rewrite(trial, "brightness");
}

enum verdict try_lcd(struct trial *trial)
{
	return rewrite(trial, "contrast");
}
