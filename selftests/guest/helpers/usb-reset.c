// SPDX-License-Identifier: GPL-2.0
/* Resets the port of a USB device, as usbreset(1) does. */
#include <err.h>
#include <fcntl.h>
#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>

int main(int argc, char **argv)
{
	int fd;

	if (argc != 2)
		errx(2, "usage: usb-reset /dev/bus/usb/BUS/DEVICE");

	fd = open(argv[1], O_WRONLY);
	if (fd < 0 || ioctl(fd, USBDEVFS_RESET, 0))
		err(1, "%s", argv[1]);
	return 0;
}
