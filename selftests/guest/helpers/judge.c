// SPDX-License-Identifier: GPL-2.0
/* Writes frames to a framebuffer, and tells how a simulated colour panel looks meanwhile. */
#include <err.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "lib/control.h"
#include "lib/image.h"
#include "lib/psnr.h"

static const char usage[] =
	"usage: judge SOCKET FRAMEBUFFER FILE [MS wire|clock]\n"
	"  Shows the PPM frames of FILE at 32 bpp. The first is not measured.\n"
	"  Without MS, each waits for the one before: prints for each its PSNR after\n"
	"  5,760 wire bytes, and the wire bytes until it is exact.\n"
	"  With MS, one comes every MS: prints the PSNR of the mean error at their ends.\n"
	"  That time is told by the guest's clock, or by the bytes on a wire of 115200 baud,\n"
	"  which leaves out the time for planning.";

#define MAX_FRAMES	64
/* The simulator counts the host's bytes. Up to 40 of the 5,760 are its own ACKs. */
#define HOST_BYTES	5720
#define BYTES_PER_SECOND	11520
/* A wire that has been silent for so long has nothing more to carry. */
#define IDLE_MS		200

static struct image frames[MAX_FRAMES];
static struct control control;
static int fb;

static size_t frame_pixels(void)
{
	return frames->width * frames->height;
}

static void show(unsigned int number)
{
	if (pwrite(fb, frames[number].pixels, 4 * frame_pixels(), 0) < 0)
		err(1, "write");
}

/* Make @image what the panel would show of it. */
static void narrow(struct image *image, uint16_t *panel)
{
	image_pack(image, panel, 16, 2 * image->width);
	for (size_t i = 0; i < frame_pixels(); i++)
		image->pixels[i] = widen_rgb565(panel[i]);
}

/* Of the picture that the simulator has saved for frame @number */
static double error_seen(unsigned int number)
{
	uint16_t *pixels = calloc(4, frame_pixels());
	char name[32];
	double error;
	FILE *file;

	sprintf(name, "seen%u.raw", number);
	file = fopen(name, "r");
	if (!pixels || !file || fread(pixels, 2 * frame_pixels(), 1, file) != 1)
		err(1, "%s", name);
	fclose(file);
	unlink(name);

	narrow(&frames[number], pixels + frame_pixels());
	error = mean_squared_error(pixels, pixels + frame_pixels(), frame_pixels());
	free(pixels);
	return error;
}

static void wait_exact(unsigned int number)
{
	uint16_t *pixels = calloc(2, frame_pixels());
	FILE *file = fopen("wanted.ppm", "w");

	if (!pixels || !file)
		err(1, "wanted.ppm");
	narrow(&frames[number], pixels);
	image_write(&frames[number], file);
	fclose(file);
	free(pixels);

	/* To compare the pictures after each packet would take most of the guest's time. */
	control_ask(&control, "wait quiet 300");
	control_ask(&control, "wait picture wanted.ppm");
}

/* Of packets that have arrived since "clear" */
static long wire_bytes(void)
{
	long bytes, packets;

	control_ask(&control, "get picture-bytes packets");
	if (sscanf(control.answer, "%ld %ld", &bytes, &packets) != 2)
		errx(1, "the simulator says '%s'", control.answer);
	return bytes + 4 * packets;
}

static void play_page(unsigned int number)
{
	control_ask(&control, "clear");
	control_ask(&control, "set snapshot-at=%u", HOST_BYTES);
	show(number);
	wait_exact(number);
	control_ask(&control, "snapshot seen%u.raw", number);
	printf("%.2f %ld\n", psnr(error_seen(number)), wire_bytes());
}

static void wait_by_clock(long ms)
{
	static struct timespec due;

	if (!due.tv_sec)
		clock_gettime(CLOCK_MONOTONIC, &due);
	due.tv_nsec += ms % 1000 * 1000000;
	due.tv_sec += ms / 1000 + due.tv_nsec / 1000000000;
	due.tv_nsec %= 1000000000;
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
}

/* What the last packet takes too much is taken from the next frame. */
static void wait_by_wire(long ms)
{
	long bytes, before = 0, silent = 0;
	static long due;

	due += ms * BYTES_PER_SECOND / 1000;
	for (; (bytes = wire_bytes()) < due; before = bytes) {
		silent = bytes == before ? silent + 2 : 0;
		if (silent > IDLE_MS)
			due = bytes;
		usleep(2000);
	}
}

static void play_live(unsigned int count, long ms, void (*wait)(long ms))
{
	double errors = 0;

	control_ask(&control, "clear");
	control_ask(&control, "set pace=1");
	show(1);
	for (unsigned int i = 1; i < count; i++) {
		wait(ms);
		control_ask(&control, "set snapshot-at=1");
		if (i + 1 < count)
			show(i + 1);
		control_ask(&control, "snapshot seen%u.raw", i);
	}
	control_ask(&control, "set pace=0");
	wait_exact(count - 1);

	for (unsigned int i = 1; i < count; i++)
		errors += error_seen(i);
	printf("%.2f\n", psnr(errors / (count - 1)));
}

int main(int argc, char **argv)
{
	unsigned int count = 0;
	FILE *file;

	if (argc != 4 && (argc != 6 || (strcmp(argv[5], "wire") && strcmp(argv[5], "clock"))))
		errx(2, "%s", usage);
	file = fopen(argv[3], "r");
	if (!file)
		err(1, "%s", argv[3]);
	while (count < MAX_FRAMES && image_read(&frames[count], file))
		if (frames[count++].width != frames->width ||
		    frames[count - 1].height != frames->height)
			errx(1, "a frame has another size");
	if (count < 2)
		errx(1, "a scene needs at least two frames");
	fb = open(argv[2], O_WRONLY);
	if (fb < 0)
		err(1, "%s", argv[2]);

	control_open(&control, argv[1]);
	control_ask(&control, "cd \"%s\"", get_current_dir_name());
	control_ask(&control, "timeout 120");
	show(0);
	wait_exact(0);
	if (argc == 6)
		play_live(count, atol(argv[4]), *argv[5] == 'w' ? wait_by_wire : wait_by_clock);
	for (unsigned int i = 1; argc == 4 && i < count; i++)
		play_page(i);
	return 0;
}
