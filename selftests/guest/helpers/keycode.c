// SPDX-License-Identifier: GPL-2.0
/* Remaps one key of an input device, as udev's hardware database does. */
#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <stdlib.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	unsigned int codes[2];
	int fd;

	if (argc != 4)
		errx(2, "usage: keycode EVDEV SCANCODE KEYCODE");
	codes[0] = atoi(argv[2]);
	codes[1] = atoi(argv[3]);
	fd = open(argv[1], O_RDWR);
	if (fd < 0 || ioctl(fd, EVIOCSKEYCODE, codes))
		err(1, "%s", argv[1]);
	return 0;
}
