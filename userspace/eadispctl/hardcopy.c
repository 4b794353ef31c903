// SPDX-License-Identifier: GPL-2.0
/* Read pixels back from the module itself */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "hardcopy.h"

/* Return: 0, or -1 with errno set: ENOENT if the module cannot send its picture. */
int hardcopy_open(struct hardcopy *copy, const struct module *module)
{
	char path[PATH_MAX], header[32] = "", kind;
	int len = 0;

	copy->fd = open(make_path(path, "%s/screenshot", module->dir), O_RDONLY);
	if (copy->fd < 0)
		return -1;

	errno = EBADMSG;
	if (read(copy->fd, header, sizeof(header) - 1) < 0 ||
	    sscanf(header, "P%c %4u %4u%n", &kind, &copy->width, &copy->height, &len) != 3) {
		close(copy->fd);
		return -1;
	}

	copy->mono = kind == '4';
	copy->start = len + (copy->mono ? sizeof("\n") : sizeof("\n255\n")) - 1;

	return 0;
}

/* In place, and so from the end. A set bit is black. */
static void unpack_bits(uint8_t *pixels, size_t width, size_t rows)
{
	size_t i = width * rows, pitch = (width + 7) / 8;

	while (i--) {
		bool black = pixels[i / width * pitch + i % width / 8] & 0x80 >> i % width % 8;

		memset(pixels + i * PNG_RGB, black ? 0 : 255, PNG_RGB);
	}
}

/* Only these rows cross the wire. Return: RGB pixels, to be freed, or NULL with errno set. */
uint8_t *hardcopy_read(const struct hardcopy *copy, unsigned int top, unsigned int rows)
{
	size_t pitch = copy->mono ? (copy->width + 7) / 8 : copy->width * PNG_RGB;
	uint8_t *pixels = calloc(rows, copy->width * PNG_RGB);
	size_t done = 0;
	ssize_t len;

	while (pixels && done < rows * pitch) {
		errno = EBADMSG;
		len = pread(copy->fd, pixels + done, rows * pitch - done,
			    copy->start + top * pitch + done);
		if (len <= 0) {
			free(pixels);
			return NULL;
		}
		done += len;
	}

	if (pixels && copy->mono)
		unpack_bits(pixels, copy->width, rows);

	return pixels;
}
