// SPDX-License-Identifier: GPL-2.0
/*
 * A voltmeter with a chart, and a button that switches a pin. It knows nothing
 * of the driver: it uses a framebuffer, evdev, libgpiod and libiio.
 *
 *   dashboard /dev/fb0 /dev/input/event1 eadisp0 IO6
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <gpiod.h>
#include <iio.h>
#include <linux/fb.h>
#include <linux/input.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/timerfd.h>
#include <unistd.h>

#define SAMPLE_MS	100
#define FULL_SCALE_MV	3300
#define BLACK		0x000000
#define WHITE		0xffffff
#define AMBER		0xffc030
#define GREEN		0x50ff70

/* Everything is laid out on this grid, and stretched to the panel. */
#define COLUMNS		128
#define ROWS		64

struct box {
	int x, y, width, height;
};

static const struct box button = { 88, 2, 38, 24 };
static const struct box chart = { 0, 30, COLUMNS, 34 };

static struct {
	int fd, width, height, stride;
	uint32_t *pixels;
} screen;

static int history[COLUMNS];	/* in millivolts, the newest last */
static bool switched_on;

static void open_screen(const char *path)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	screen.fd = open(path, O_RDWR);
	if (screen.fd < 0 || ioctl(screen.fd, FBIOGET_VSCREENINFO, &var) ||
	    ioctl(screen.fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", path);
	if (var.bits_per_pixel != 32)
		errx(1, "%s has %u bits a pixel, not 32", path, var.bits_per_pixel);

	screen.width = var.xres;
	screen.height = var.yres;
	screen.stride = fix.line_length / sizeof(*screen.pixels);
	screen.pixels = calloc(screen.height, fix.line_length);
	if (!screen.pixels)
		err(1, "the picture");
}

static void fill(int x, int y, int width, int height, uint32_t colour)
{
	int left = x * screen.width / COLUMNS, right = (x + width) * screen.width / COLUMNS;
	int top = y * screen.height / ROWS, bottom = (y + height) * screen.height / ROWS;

	for (int row = top; row < bottom; row++)
		for (int column = left; column < right; column++)
			screen.pixels[row * screen.stride + column] = colour;
}

/* Each glyph is five rows of three dots, an octal digit for a row. */
static void print(int x, int y, int dot, const char *text, uint32_t colour)
{
	static const uint16_t glyphs[128] = {
		['0'] = 075557, ['1'] = 026227, ['2'] = 071747, ['3'] = 071717, ['4'] = 055711,
		['5'] = 074717, ['6'] = 074757, ['7'] = 071111, ['8'] = 075757, ['9'] = 075717,
		['.'] = 000002, ['F'] = 074644, ['N'] = 075555, ['O'] = 075557, ['V'] = 055552,
	};

	for (; *text; text++, x += 4 * dot)
		for (int i = 0; i < 15; i++)
			if (glyphs[*text & 0x7f] & 040000 >> i)
				fill(x + i % 3 * dot, y + i / 3 * dot, dot, dot, colour);
}

/* The whole picture each time: the driver finds what has changed, and sends only that. */
static void draw(void)
{
	size_t size = screen.height * screen.stride * sizeof(*screen.pixels);
	char reading[16];

	memset(screen.pixels, 0, size);
	snprintf(reading, sizeof(reading), "%.2fV", history[COLUMNS - 1] / 1000.0);
	print(2, 4, 4, reading, WHITE);

	fill(button.x, button.y, button.width, button.height, GREEN);
	if (switched_on) {
		print(button.x + 9, button.y + 5, 3, "ON", BLACK);
	} else {
		fill(button.x + 1, button.y + 1, button.width - 2, button.height - 2, BLACK);
		print(button.x + 3, button.y + 5, 3, "OFF", GREEN);
	}

	for (int x = 0; x < COLUMNS; x++) {
		int mv = MIN(history[x], FULL_SCALE_MV);
		int height = 1 + mv * (chart.height - 1) / FULL_SCALE_MV;

		fill(chart.x + x, chart.y + chart.height - height, 1, height, AMBER);
	}

	if (pwrite(screen.fd, screen.pixels, size, 0) < 0)
		err(1, "drawing");
}

/* libgpiod has no macro for its version, but only version 1 has this one. */
#ifndef GPIOD_LINE_BULK_MAX_LINES
static struct gpiod_line_request *pin;

static struct gpiod_chip *open_chip(const char *label)
{
	struct gpiod_chip *found = NULL;
	glob_t paths = { 0 };

	glob("/dev/gpiochip*", 0, NULL, &paths);
	/* Unless a chip cannot be opened, which is the better reason */
	errno = ENOENT;
	for (size_t i = 0; i < paths.gl_pathc && !found; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(paths.gl_pathv[i]);
		struct gpiod_chip_info *info = chip ? gpiod_chip_get_info(chip) : NULL;

		if (info && !strcmp(gpiod_chip_info_get_label(info), label))
			found = chip;
		else
			gpiod_chip_close(chip);
		gpiod_chip_info_free(info);
	}

	globfree(&paths);
	return found;
}

static int open_pin(const char *module, const char *name)
{
	struct gpiod_request_config *request = gpiod_request_config_new();
	struct gpiod_line_settings *output = gpiod_line_settings_new();
	struct gpiod_line_config *lines = gpiod_line_config_new();
	struct gpiod_chip *chip = open_chip(module);
	int line = chip ? gpiod_chip_get_line_offset_from_name(chip, name) : -1;

	if (line >= 0 && request && output && lines) {
		gpiod_request_config_set_consumer(request, "dashboard");
		gpiod_line_settings_set_direction(output, GPIOD_LINE_DIRECTION_OUTPUT);
		if (!gpiod_line_config_add_line_settings(lines, &(unsigned int){ line }, 1, output))
			pin = gpiod_chip_request_lines(chip, request, lines);
	}

	gpiod_request_config_free(request);
	gpiod_line_settings_free(output);
	gpiod_line_config_free(lines);
	gpiod_chip_close(chip);
	return pin ? 0 : -1;
}

static int set_pin(bool on)
{
	enum gpiod_line_value value = on ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;

	return gpiod_line_request_set_values(pin, &value);
}
#else
static struct gpiod_line *pin;

static int open_pin(const char *module, const char *name)
{
	struct gpiod_chip *chip = gpiod_chip_open_by_label(module);

	pin = chip ? gpiod_chip_find_line(chip, name) : NULL;
	return pin ? gpiod_line_request_output(pin, "dashboard", 0) : -1;
}

static int set_pin(bool on)
{
	return gpiod_line_set_value(pin, on);
}
#endif

static struct iio_channel *open_input(const char *module)
{
	struct iio_context *context = iio_create_local_context();
	struct iio_device *device = context ? iio_context_find_device(context, module) : NULL;
	struct iio_channel *input = NULL;

	if (device)
		input = iio_device_find_channel(device, "voltage0", false);
	if (!input)
		errx(1, "%s has no analog input", module);
	return input;
}

/* While the link is down a read fails, and the chart stands still. */
static void sample(struct iio_channel *input)
{
	double raw, scale;

	if (iio_channel_attr_read_double(input, "raw", &raw) ||
	    iio_channel_attr_read_double(input, "scale", &scale))
		return;

	memmove(history, history + 1, sizeof(history) - sizeof(*history));
	history[COLUMNS - 1] = raw * scale;
}

/* Events tell only of changes, so a press where the last one was brings no position. */
static int position(int touch, unsigned int axis)
{
	struct input_absinfo info;

	if (ioctl(touch, EVIOCGABS(axis), &info))
		err(1, "the touch panel");
	return info.value;
}

/* Takes one event, and tells whether it is a press on the button. */
static bool button_pressed(int touch)
{
	struct input_event event;
	int x, y;

	if (read(touch, &event, sizeof(event)) != sizeof(event))
		err(1, "the touch panel");
	if (event.type != EV_KEY || event.code != BTN_TOUCH || !event.value)
		return false;

	x = position(touch, ABS_X) * COLUMNS / screen.width - button.x;
	y = position(touch, ABS_Y) * ROWS / screen.height - button.y;
	return x >= 0 && x < button.width && y >= 0 && y < button.height;
}

int main(int argc, char **argv)
{
	const struct timespec period = { .tv_nsec = SAMPLE_MS * 1000000 };
	struct pollfd waits[2] = { { .events = POLLIN }, { .events = POLLIN } };
	struct pollfd *touch = &waits[0], *timer = &waits[1];
	struct iio_channel *input;
	uint64_t ticks;

	if (argc != 5)
		errx(2, "usage: dashboard FRAMEBUFFER TOUCH MODULE PIN");

	open_screen(argv[1]);
	touch->fd = open(argv[2], O_RDONLY);
	if (touch->fd < 0)
		err(1, "%s", argv[2]);
	input = open_input(argv[3]);
	if (open_pin(argv[3], argv[4]))
		err(1, "pin %s of %s", argv[4], argv[3]);
	timer->fd = timerfd_create(CLOCK_MONOTONIC, 0);
	if (timerfd_settime(timer->fd, 0, &(struct itimerspec){ period, period }, NULL))
		err(1, "the timer");

	while (poll(waits, 2, -1) > 0) {
		if (touch->revents) {
			if (button_pressed(touch->fd) && !set_pin(!switched_on))
				switched_on = !switched_on;
		} else if (read(timer->fd, &ticks, sizeof(ticks)) > 0) {
			sample(input);
			draw();
		}
	}
	err(1, "poll");
}
