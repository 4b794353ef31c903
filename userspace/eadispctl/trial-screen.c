// SPDX-License-Identifier: GPL-2.0
/* Try the functions that use the screen, and leave it as it was */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "hardcopy.h"
#include "port.h"
#include "trial.h"

/* From drm.h, which the C library's headers need not include */
#define DRM_IOCTL_SET_MASTER	_IO('d', 0x1e)

/* The pattern: rings in a square at the centre, the same under every rotation */
#define SIDE		22
#define RING		3
#define PIXEL_MAX	4
#define DRAW_US		100000

struct square {
	int fd;
	off_t start;
	size_t pitch;
	size_t len;
};

static bool is_bright(int x, int y)
{
	int dx = abs(2 * x + 1 - SIDE), dy = abs(2 * y + 1 - SIDE);

	return (dx > dy ? dx : dy) / 2 / RING % 2;
}

/* Return: 0 if the framebuffer has the device, or an errno: EBUSY if a DRM client has. */
static int probe_master(const struct module *module)
{
	int fd = open(module->nodes[NODE_DRM].path, O_RDWR);
	int err = fd < 0 || ioctl(fd, DRM_IOCTL_SET_MASTER, 0) ? errno : 0;

	if (fd >= 0)
		close(fd);

	return err;
}

enum verdict try_drm(struct trial *trial)
{
	char name[PATH_MAX], mode[32];
	glob_t found;

	errno = probe_master(trial->module);
	if (errno && errno != EBUSY)
		return trial_failed(trial, "open");

	errno = ENOENT;
	if (glob(make_path(name, "%s/card*", trial->node->dir), 0, NULL, &found))
		return trial_failed(trial, "find the connector");
	read_file(found.gl_pathv[0], "modes", mode, sizeof(mode));
	globfree(&found);

	return *mode ? conclude(trial, VERDICT_OK, "mode %s", mode) :
		       conclude(trial, VERDICT_FAILED, "the connector has no mode");
}

static bool tty_has_screen(struct trial *trial)
{
	return !strcmp(trial->module->owner, "tty") &&
	       conclude(trial, VERDICT_SKIPPED,
			"it would erase what a tty has drawn; write 'framebuffer' to %s/screen_owner first",
			trial->module->dir);
}

static int square_move(const struct square *square, uint8_t rows[SIDE][SIDE * PIXEL_MAX], bool out)
{
	int y;

	for (y = 0; y < SIDE; y++) {
		off_t at = square->start + y * square->pitch;

		if ((out ? pwrite(square->fd, rows[y], square->len, at) :
			   pread(square->fd, rows[y], square->len, at)) < 0)
			return -1;
	}

	return 0;
}

/* Return: how many of the pattern's pixels the module has wrong, or -1. */
static int count_wrong(const struct hardcopy *copy)
{
	uint8_t *pixels = hardcopy_read(copy, (copy->height - SIDE) / 2, SIDE);
	unsigned int left = (copy->width - SIDE) / 2;
	int x, y, wrong = 0;

	if (!pixels)
		return -1;

	for (y = 0; y < SIDE; y++) {
		for (x = 0; x < SIDE; x++) {
			uint8_t *pixel = pixels + (y * copy->width + left + x) * PNG_RGB;

			wrong += pixel[0] + pixel[1] + pixel[2] != PNG_RGB * 255 * is_bright(x, y);
		}
	}
	free(pixels);

	return wrong;
}

/* A console may draw over the pattern, so each round draws it anew. */
static enum verdict show_pattern(struct trial *trial, const struct square *square,
				 const struct hardcopy *copy)
{
	long deadline = now_ms() + PATIENCE_MS;
	uint8_t rows[SIDE][SIDE * PIXEL_MAX];
	size_t x, y;
	int wrong;

	for (y = 0; y < SIDE; y++)
		for (x = 0; x < square->len; x++)
			rows[y][x] = 255 * is_bright(x * SIDE / square->len, y);

	do {
		if (square_move(square, rows, true))
			return trial_failed(trial, "write");
		usleep(copy ? DRAW_US : 9 * DRAW_US);
		if (!copy)
			return conclude(trial, VERDICT_SENT, "a pattern; it cannot be read back");
		wrong = count_wrong(copy);
	} while (wrong > 0 && now_ms() < deadline);

	if (wrong < 0)
		return trial_failed(trial, "read the picture back");
	if (wrong)
		return conclude(trial, VERDICT_FAILED,
				"%d of %d pixels came back wrong; is the screen blanked?", wrong,
				SIDE * SIDE);

	return conclude(trial, VERDICT_OK, "a pattern of %d pixels came back exact", SIDE * SIDE);
}

static enum verdict borrow_square(struct trial *trial, int fd, const struct hardcopy *copy)
{
	uint8_t saved[SIDE][SIDE * PIXEL_MAX];
	struct square square = { .fd = fd };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	enum verdict verdict;
	sigset_t all, before;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		return trial_failed(trial, "ask for the mode");

	square.pitch = fix.line_length;
	square.len = SIDE * var.bits_per_pixel / 8;
	square.start = (var.yoffset + (var.yres - SIDE) / 2) * square.pitch +
		       (var.xoffset + (var.xres - SIDE) / 2) * var.bits_per_pixel / 8;
	if (square_move(&square, saved, false))
		return trial_failed(trial, "read");

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	verdict = show_pattern(trial, &square, copy);
	if (square_move(&square, saved, true))
		verdict = trial_failed(trial, "put the picture back");
	sigprocmask(SIG_SETMASK, &before, NULL);

	return verdict;
}

enum verdict try_framebuffer(struct trial *trial)
{
	struct hardcopy copy;
	enum verdict verdict;
	bool readable;
	int fd;

	if (tty_has_screen(trial))
		return VERDICT_SKIPPED;
	if (probe_master(trial->module) == EBUSY)
		return conclude(trial, VERDICT_SKIPPED, "a program is drawing through DRM");

	readable = !hardcopy_open(&copy, trial->module);
	if (!readable && errno != ENOENT)
		return trial_failed(trial, "open the screenshot");

	fd = open(trial->node->path, O_RDWR);
	if (fd < 0) {
		verdict = trial_failed(trial, "open");
	} else {
		verdict = borrow_square(trial, fd, readable ? &copy : NULL);
		close(fd);
	}
	if (readable)
		close(copy.fd);

	return verdict;
}

static enum verdict close_tty(struct trial *trial, enum verdict verdict)
{
	return port_close() && verdict != VERDICT_FAILED ?
	       trial_failed(trial, "give the screen back") : verdict;
}

enum verdict try_text_tty(struct trial *trial)
{
	static const char text[] = "eadispctl";

	if (tty_has_screen(trial))
		return VERDICT_SKIPPED;
	if (port_open(trial->module, NODE_TEXT_TTY))
		return trial_failed(trial, "open");

	return close_tty(trial, port_write(text, strlen(text)) ? trial_failed(trial, "write") :
				conclude(trial, VERDICT_SENT, "the word '%s'", text));
}

enum verdict try_command_tty(struct trial *trial)
{
	long start;

	if (!family_of(trial->module)->echo)
		return conclude(trial, VERDICT_SKIPPED, "this model never answers");
	if (port_open(trial->module, NODE_COMMAND_TTY))
		return trial_failed(trial, "open");

	start = now_ms();
	return close_tty(trial, port_sync(trial->module, PATIENCE_MS) ?
			 trial_failed(trial, "get an echo") :
			 conclude(trial, VERDICT_OK, "an echo in %ld ms", now_ms() - start));
}
