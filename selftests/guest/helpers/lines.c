// SPDX-License-Identifier: GPL-2.0
/* Holds GPIO lines through several steps, which gpioset and gpioget cannot. */
#include <err.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

static const char usage[] =
	"usage: lines DEVICE FIRST COUNT as-is|output|open-drain STEP...\n"
	"An output starts low. Bit 0 of a value is line FIRST. The steps:\n"
	"  get       print the levels\n"
	"  set=N     set them all at once\n"
	"  !COMMAND  run a shell command, which must succeed";

static void run_step(int fd, const char *step, unsigned int count)
{
	struct gpio_v2_line_values values = { .mask = ~0ULL >> (64 - count) };

	if (!strcmp(step, "get")) {
		if (ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
			err(1, "get");
		printf("%llu\n", values.bits);
		fflush(stdout);
	} else if (!strncmp(step, "set=", 4)) {
		values.bits = strtoull(step + 4, NULL, 0);
		if (ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
			err(1, "set");
	} else if (step[0] != '!') {
		errx(2, "%s", usage);
	} else if (system(step + 1)) {
		errx(1, "failed: %s", step + 1);
	}
}

int main(int argc, char **argv)
{
	struct gpio_v2_line_request request = { .consumer = "lines" };
	int chip;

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
	else if (strcmp(argv[4], "as-is"))
		errx(2, "%s", usage);

	chip = open(argv[1], O_RDWR);
	if (chip < 0 || ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		err(1, "%s", argv[1]);
	for (int i = 5; i < argc; i++)
		run_step(request.fd, argv[i], request.num_lines);
	return 0;
}
