// SPDX-License-Identifier: GPL-2.0
/* Passes a dumb buffer from one card to another, as a compositor with two GPUs does. */
#include <err.h>
#include <fcntl.h>
#include <sys/ioctl.h>

#include "lib/kms.h"

int main(int argc, char **argv)
{
	struct drm_mode_create_dumb dumb = { .width = 128, .height = 64, .bpp = 32 };
	struct drm_prime_handle prime = {};
	int exporter;

	if (argc != 3)
		errx(2, "usage: import-buffer FROM-CARD TO-CARD");

	exporter = open(argv[1], O_RDWR);
	if (ioctl(exporter, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		err(1, "%s", argv[1]);
	prime.handle = dumb.handle;
	if (ioctl(exporter, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime))
		errx(1, "%s exports nothing", argv[1]);
	if (ioctl(open(argv[2], O_RDWR), DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime))
		err(1, "import");
	return 0;
}
