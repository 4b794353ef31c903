// SPDX-License-Identifier: GPL-2.0
/* Holds GPIO lines through several steps, which gpioset and gpioget cannot. */
#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const char usage[] =
	"usage: lines DEVICE FIRST COUNT as-is|output|open-drain|pull-down|button STEP...\n"
	"A button is pulled up, and has both edges with 10 ms of debounce.\n"
	"An output starts low. Bit 0 of a value is line FIRST. The steps:\n"
	"  get       print the levels\n"
	"  set=N     set them all at once\n"
	"  edge      wait for one, and print the new level\n"
	"  period    print the first line's debounce period\n"
	"  !COMMAND  run a shell command, which must succeed";

static const struct gpio_v2_line_config button = {
	.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP |
		 GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING,
	.num_attrs = 1,
	.attrs[0] = { { .id = GPIO_V2_LINE_ATTR_ID_DEBOUNCE, .debounce_period_us = 10000 }, 1 },
};

static struct gpio_v2_line_info first;
static int chip;

static void print_period(void)
{
	if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &first))
		err(1, "info");
	printf("%u\n", first.num_attrs ? first.attrs[0].debounce_period_us : 0);
}

static void print_edge(int fd)
{
	struct gpio_v2_line_event event;

	if (read(fd, &event, sizeof(event)) != sizeof(event))
		err(1, "edge");
	printf("%d\n", event.id == GPIO_V2_LINE_EVENT_RISING_EDGE);
}

static void run_step(int fd, const char *step, unsigned int count)
{
	struct gpio_v2_line_values values = { .mask = ~0ULL >> (64 - count) };

	if (!strcmp(step, "get")) {
		if (ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
			err(1, "get");
		printf("%llu\n", values.bits);
	} else if (!strcmp(step, "edge")) {
		print_edge(fd);
	} else if (!strcmp(step, "period")) {
		print_period();
	} else if (!strncmp(step, "set=", 4)) {
		values.bits = strtoull(step + 4, NULL, 0);
		if (ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
			err(1, "set");
	} else if (step[0] != '!') {
		errx(2, "%s", usage);
	} else if (system(step + 1)) {
		errx(1, "failed: %s", step + 1);
	}
	fflush(stdout);
}

int main(int argc, char **argv)
{
	struct gpio_v2_line_request request = { .consumer = "lines" };

	if (argc < 6)
		errx(2, "%s", usage);
	request.num_lines = atoi(argv[3]);
	if (!request.num_lines || request.num_lines > GPIO_V2_LINES_MAX)
		errx(2, "%s", usage);
	for (unsigned int i = 0; i < request.num_lines; i++)
		request.offsets[i] = atoi(argv[2]) + i;

	if (!strcmp(argv[4], "open-drain"))
		request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_OPEN_DRAIN;
	else if (!strcmp(argv[4], "output"))
		request.config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
	else if (!strcmp(argv[4], "pull-down"))
		request.config.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN;
	else if (!strcmp(argv[4], "button"))
		request.config = button;
	else if (strcmp(argv[4], "as-is"))
		errx(2, "%s", usage);
	first.offset = request.offsets[0];

	chip = open(argv[1], O_RDWR);
	if (chip < 0 || ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "%s", argv[1]);
	for (int i = 5; i < argc; i++)
		run_step(request.fd, argv[i], request.num_lines);
	return 0;
}
