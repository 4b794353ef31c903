// SPDX-License-Identifier: GPL-2.0
/* Prints the microseconds from each touch of the simulator's panel to its report. */
#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "lib/control.h"

/* Pauses of up to this long put the touches at every phase of the driver's poll. */
#define PAUSE_US	30000

static long long microseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static void await_contact(int fd, int down)
{
	struct input_event event;

	do {
		if (read(fd, &event, sizeof(event)) != sizeof(event))
			err(1, "cannot read an event");
	} while (event.type != EV_KEY || event.code != BTN_TOUCH || event.value != down);
}

int main(int argc, char **argv)
{
	struct control control;
	int fd, i;

	if (argc != 4)
		errx(2, "usage: latency SOCKET EVENT-DEVICE COUNT");

	control_open(&control, argv[1]);
	fd = open(argv[2], O_RDONLY);
	if (fd < 0)
		err(1, "%s", argv[2]);

	for (i = 0; i < atoi(argv[3]); i++) {
		int down = i % 2 == 0;
		long long start;

		usleep(rand() % PAUSE_US);
		start = microseconds();
		control_ask(&control, "touch %s 10 10", down ? "down" : "up");
		await_contact(fd, down);
		printf("%lld\n", microseconds() - start);
	}

	return 0;
}
