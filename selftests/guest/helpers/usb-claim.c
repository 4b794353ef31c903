// SPDX-License-Identifier: GPL-2.0
/*
 * Takes a CDC device from its driver as libusb does, but slowly. It prints the
 * device's line coding, sets another, and lets the kernel's drivers have it again.
 */
#include <endian.h>
#include <err.h>
#include <fcntl.h>
#include <linux/usb/cdc.h>
#include <linux/usb/ch9.h>
#include <linux/usbdevice_fs.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define DAWDLE_US	500000
#define TIMEOUT_MS	1000

static int fd;

static void ask(const char *what, unsigned long request, void *arg)
{
	if (ioctl(fd, request, arg) < 0)
		err(1, "cannot %s", what);
}

static void move_coding(int direction, int request, struct usb_cdc_line_coding *coding)
{
	struct usbdevfs_ctrltransfer transfer = {
		.bRequestType = direction | USB_TYPE_CLASS | USB_RECIP_INTERFACE,
		.bRequest = request,
		.wLength = sizeof(*coding),
		.timeout = TIMEOUT_MS,
		.data = coding,
	};

	ask("move the line coding", USBDEVFS_CONTROL, &transfer);
}

int main(int argc, char **argv)
{
	struct usb_cdc_line_coding found, other = { htole32(300), 2, 1, 7 };
	unsigned int control = 0;

	if (argc != 2)
		errx(2, "usage: usb-claim /dev/bus/usb/BUS/DEVICE");
	fd = open(argv[1], O_RDWR);
	if (fd < 0)
		err(1, "%s", argv[1]);

	ask("detach", USBDEVFS_IOCTL,
	    &(struct usbdevfs_ioctl){ .ioctl_code = USBDEVFS_DISCONNECT });
	usleep(DAWDLE_US);
	ask("claim", USBDEVFS_CLAIMINTERFACE, &control);

	move_coding(USB_DIR_IN, USB_CDC_REQ_GET_LINE_CODING, &found);
	printf("%u %u%c%u\n", le32toh(found.dwDTERate), found.bDataBits,
	       found.bParityType ? 'P' : 'N', found.bCharFormat ? 2 : 1);
	move_coding(USB_DIR_OUT, USB_CDC_REQ_SET_LINE_CODING, &other);

	ask("release", USBDEVFS_RELEASEINTERFACE, &control);
	ask("attach", USBDEVFS_IOCTL, &(struct usbdevfs_ioctl){ .ioctl_code = USBDEVFS_CONNECT });
	return 0;
}
