// SPDX-License-Identifier: GPL-2.0
/*
 * Shows pictures on one card from the buffers of another, as a desktop does for a
 * second screen. It waits for each on the simulator, and keeps the last until killed.
 */
#include <err.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/control.h"
#include "lib/kms.h"

int main(int argc, char **argv)
{
	struct control control = {};
	struct image image = {};
	struct kms kms;
	FILE *file;
	char *path;

	if (argc != 5)
		errx(2, "usage: import-buffer FROM-CARD TO-CARD SOCKET FILE");
	path = realpath(argv[4], NULL);
	file = path ? fopen(path, "r") : NULL;
	if (!file)
		err(1, "%s", argv[4]);
	control_open(&control, argv[3]);
	kms_open(&kms, argv[2], 32);
	kms_borrow_buffers(&kms, argv[1]);

	/* In turn a flip, and a change of the buffer that is shown */
	for (unsigned int i = 0; image_read(&image, file); i++) {
		struct drm_clip_rect all = { .x2 = image.width, .y2 = image.height };

		if (i % 2)
			kms_dirty(&kms, &image, all);
		else
			kms_flip(&kms, &image);
		control_ask(&control, "wait frame \"%s\" %u", path, i);
	}
	if (!kms.lit)
		errx(1, "%s holds no picture", path);
	puts("shown");
	fflush(stdout);
	pause();
	return 0;
}
