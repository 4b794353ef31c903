// SPDX-License-Identifier: GPL-2.0
/* Shows a sequence of pictures in one of the ways that programs have. */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include "lib/control.h"
#include "lib/kms.h"

static const char usage[] =
	"usage: draw [-w SOCKET] [-b BPP] [-p PAGE] [-k] METHOD DEVICE FILE\n"
	"  METHOD  write, mmap or print (the raw bytes, to stdout) for a framebuffer;\n"
	"          flip or dirty for a DRM card\n"
	"  FILE    PBM or PPM pictures of the panel's size\n"
	"  -w      after each picture, wait until that simulator shows it\n"
	"  -b      for a card: 32 (XRGB8888, default), 16 (RGB565) or 1 (R1)\n"
	"  -p      for a framebuffer that is higher than the panel: which page, from 0\n"
	"  -k      print \"drawn\" at the end, and keep the device open until killed";

static struct {
	int fd;
	unsigned int bpp, page;
	size_t pitch, size;
	void *memory;
} fb;

static struct kms kms;
static unsigned int width, height;

static void open_fb(const char *device, bool map)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	fb.fd = open(device, O_RDWR);
	if (fb.fd < 0 || ioctl(fb.fd, FBIOGET_VSCREENINFO, &var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", device);
	width = var.xres;
	height = var.yres;
	fb.bpp = var.bits_per_pixel;
	fb.pitch = fix.line_length;
	fb.size = fb.pitch * height;
	fb.memory = mmap(NULL, fb.size, PROT_READ | PROT_WRITE,
			 map ? MAP_SHARED : MAP_PRIVATE | MAP_ANONYMOUS, map ? fb.fd : -1,
			 fb.page * fb.size);
	if (fb.memory == MAP_FAILED)
		err(1, "mmap");
}

static void by_mmap(const struct image *image)
{
	image_pack(image, fb.memory, fb.bpp, fb.pitch);
}

static void by_write(const struct image *image)
{
	image_pack(image, fb.memory, fb.bpp, fb.pitch);
	if (pwrite(fb.fd, fb.memory, fb.size, fb.page * fb.size) != (ssize_t)fb.size)
		err(1, "write");
}

static void by_print(const struct image *image)
{
	image_pack(image, fb.memory, fb.bpp, fb.pitch);
	if (fwrite(fb.memory, fb.size, 1, stdout) != 1)
		err(1, "stdout");
}

static void by_flip(const struct image *image)
{
	kms_flip(&kms, image);
}

/* Reports the tightest box around the change, so that a driver's off-by-one shows. */
static void by_dirty(const struct image *image)
{
	struct drm_clip_rect box = { .x1 = width, .y1 = height };
	static struct image before;

	image_resize(&before, width, height);
	for (unsigned int i = 0; i < width * height; i++) {
		if (kms.lit && before.pixels[i] != image->pixels[i]) {
			box.x1 = MIN(box.x1, i % width);
			box.y1 = MIN(box.y1, i / width);
			box.x2 = MAX(box.x2, i % width + 1);
			box.y2 = i / width + 1;
		}
		before.pixels[i] = image->pixels[i];
	}
	kms_dirty(&kms, image, box);
}

static const struct method {
	const char *name;
	void (*show)(const struct image *image);
	bool card;
} methods[] = {
	{ "write", by_write, false },
	{ "mmap", by_mmap, false },
	{ "print", by_print, false },
	{ "flip", by_flip, true },
	{ "dirty", by_dirty, true },
	{}
};

static const struct method *open_device(const char *name, const char *device, unsigned int bpp)
{
	const struct method *method = methods;

	while (method->name && strcmp(method->name, name))
		method++;
	if (!method->name)
		errx(2, "%s", usage);
	if (method->card) {
		kms_open(&kms, device, bpp);
		width = kms.mode.hdisplay;
		height = kms.mode.vdisplay;
	} else {
		open_fb(device, method->show == by_mmap);
	}
	return method;
}

int main(int argc, char **argv)
{
	const struct method *method;
	struct control control = {};
	struct image image = {};
	unsigned int bpp = 32, count;
	bool keep = false;
	FILE *file;
	char *path;
	int option;

	while ((option = getopt(argc, argv, "w:b:p:k")) != -1) {
		if (option == 'w')
			control_open(&control, optarg);
		else if (option == 'b')
			bpp = atoi(optarg);
		else if (option == 'p')
			fb.page = atoi(optarg);
		else if (option == 'k')
			keep = true;
		else
			errx(2, "%s", usage);
	}
	if (argc - optind != 3)
		errx(2, "%s", usage);
	path = realpath(argv[optind + 2], NULL);
	file = path ? fopen(path, "r") : NULL;
	if (!file)
		err(1, "%s", argv[optind + 2]);
	method = open_device(argv[optind], argv[optind + 1], bpp);

	for (count = 0; image_read(&image, file); count++) {
		if (image.width != width || image.height != height)
			errx(1, "the picture is %ux%u, the panel %ux%u",
			     image.width, image.height, width, height);
		method->show(&image);
		if (control.socket)
			control_ask(&control, "wait frame \"%s\" %u", path, count);
	}
	if (!count)
		errx(1, "%s holds no picture", path);
	if (keep) {
		puts("drawn");
		fflush(stdout);
		pause();
	}
	return 0;
}
