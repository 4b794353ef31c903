// SPDX-License-Identifier: GPL-2.0
/* Prints, as a PPM, what a panel should show for the contents of a 32 bpp framebuffer. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/image.h"

static uint32_t to_mono(uint32_t rgb)
{
	unsigned int luma = 299 * (rgb >> 16 & 0xff) + 587 * (rgb >> 8 & 0xff) + 114 * (rgb & 0xff);

	return luma >= 128 * 1000 ? 0xffffff : 0;
}

int main(int argc, char **argv)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	struct image image = {};
	ssize_t row;
	int fd;

	if (argc != 3)
		errx(2, "usage: grab FRAMEBUFFER mono|colour");
	fd = open(argv[1], O_RDONLY);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", argv[1]);
	if (var.bits_per_pixel != 32)
		errx(1, "%s has %u bits a pixel", argv[1], var.bits_per_pixel);

	image_resize(&image, var.xres, var.yres);
	row = var.xres * sizeof(*image.pixels);
	for (unsigned int y = 0; y < var.yres; y++)
		if (pread(fd, image.pixels + y * var.xres, row,
			  (var.yoffset + y) * fix.line_length) != row)
			err(1, "%s", argv[1]);
	if (!strcmp(argv[2], "mono"))
		for (unsigned int i = 0; i < var.xres * var.yres; i++)
			image.pixels[i] = to_mono(image.pixels[i]);
	image_write(&image, stdout);
	return 0;
}
