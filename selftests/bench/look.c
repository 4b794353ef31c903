// SPDX-License-Identifier: GPL-2.0
/*
 * How a colour panel looks while frames are on their way at 115200 baud. Reads a PPM
 * sequence from stdin, and judges by the simulator's pixels.
 *
 *	look MODEL WAY pages [FILE]	each frame waits for the one before. Prints for each
 *					the PSNR after half a second and its wire bytes, and
 *					writes what the panel showed then to FILE.
 *	look MODEL WAY curve		the same, but prints frame, seconds and PSNR
 *					after each packet
 *	look MODEL WAY live MS [FILE]	a frame comes every MS. Prints the PSNR of the mean
 *					error at the end of each frame's time.
 *
 * WAY is "rough", "exact" for no rough pass, or "whole" for uncoded rows from the top.
 * The first frame is not measured.
 */

#include <err.h>
#include <stdlib.h>

#include "../guest/helpers/lib/image.h"
#include "../guest/helpers/lib/psnr.h"
#include "lib/rig.h"

static struct rig *rig;
static bool whole;
static FILE *pictures;

/* Callgrind closes its counts here. */
static __attribute__((__noipa__)) void frame_done(void)
{
}

static __attribute__((__noipa__)) void piece_done(void)
{
}

static bool read_frame(const struct rig_model *model, bool exact_only)
{
	static struct image image;

	if (!image_read(&image, stdin))
		return false;
	if (!rig) {
		rig = rig_new(model, image.width, image.height);
		rig_start(rig);
		if (exact_only)
			eadisp_painter_set_speed(rig->painter, 0);
	}
	if (image.width != rig->frame.width || image.height != rig->frame.height)
		errx(1, "a frame has another size");
	image_pack(&image, rig->frame.data, 16, rig->frame.pitch);
	return true;
}

static size_t panel_pixels(void)
{
	return rig->frame.width * rig->frame.height;
}

static double panel_error(void)
{
	return mean_squared_error(sim_picture(rig->sim, 0), rig->frame.data, panel_pixels());
}

static void save_panel(void)
{
	const u16 *seen = sim_picture(rig->sim, 0);
	static struct image image;

	if (!pictures)
		return;
	image_resize(&image, rig->frame.width, rig->frame.height);
	for (size_t i = 0; i < panel_pixels(); i++)
		image.pixels[i] = widen_rgb565(seen[i]);
	image_write(&image, pictures);
}

/* Where a driver that sends whole frames has got to */
static struct {
	unsigned int row;
	u16 *frame;
} scan;

/* The wire bytes of the next packet, or of the next row of a whole frame; 0 if there is none */
static unsigned int prepare(bool *fresh)
{
	if (!whole) {
		if (*fresh)
			eadisp_painter_set_frame(rig->painter, &rig->frame);
		*fresh = false;
		rig_next(rig);
		piece_done();
		return rig->len ? rig->len + rig->config.packet_overhead : 0;
	}
	if (!scan.row && !*fresh)
		return 0;
	if (!scan.row) {
		scan.frame = realloc(scan.frame, 2 * panel_pixels());
		memcpy(scan.frame, rig->frame.data, 2 * panel_pixels());
		*fresh = false;
	}
	return rig_plain_bytes(rig, rig->frame.width, 1);
}

static void deliver(void)
{
	size_t at = scan.row * rig->frame.width;
	static u16 *panel;

	if (!whole) {
		rig_send(rig);
		eadisp_painter_acked(rig->painter);
		return;
	}
	panel = realloc(panel, 2 * panel_pixels());
	memcpy(panel, sim_picture(rig->sim, 0), 2 * panel_pixels());
	memcpy(panel + at, scan.frame + at, rig->frame.pitch);
	sim_load_graphics(rig->sim, panel);
	scan.row = (scan.row + 1) % rig->frame.height;
}

static void must_be_exact(void)
{
	if (!rig_is_exact(rig, NULL))
		errx(1, "a frame is wrong on the panel");
}

static void play_page(unsigned int number, bool curve)
{
	unsigned long sent = 0, bytes;
	bool fresh = true, early = true;

	do {
		bytes = prepare(&fresh);
		if (curve)
			printf("%u %.3f %.2f\n", number, (double)sent / RIG_BYTES_PER_SECOND,
			       psnr(panel_error()));
		if (!curve && early && (!bytes || sent + bytes > RIG_HALF_SECOND)) {
			printf("%.2f ", psnr(panel_error()));
			save_panel();
			early = false;
		}
		if (bytes)
			deliver();
		sent += bytes;
	} while (bytes);

	must_be_exact();
	if (!curve)
		printf("%lu\n", sent);
}

/* Let @time pass, in wire bytes. The last packet arrives, and its excess is taken from the next. */
static void play_for(double time)
{
	static double left;
	bool fresh = true;

	for (left += time; left > 0;) {
		unsigned int bytes = prepare(&fresh);

		if (bytes)
			deliver();
		left = bytes ? left - bytes : 0;
	}
	if (fresh && !whole)
		eadisp_painter_set_frame(rig->painter, &rig->frame);
}

int main(int argc, char **argv)
{
	const struct rig_model *model = argc > 3 ? rig_find_model(argv[1]) : NULL;
	bool live = argc > 4 && !strcmp(argv[3], "live");
	unsigned int frames = 0;
	double errors = 0;

	if (!model || model->ops->bpp != 16)
		errx(2, "usage: look COLOUR-MODEL rough|exact|whole pages|curve|live MS [FILE]");
	whole = !strcmp(argv[2], "whole");
	if (argc > 4 + live) {
		pictures = fopen(argv[4 + live], "w");
		if (!pictures)
			err(1, "%s", argv[4 + live]);
	}

	if (read_frame(model, strcmp(argv[2], "rough")))
		rig_show(rig);
	for (frame_done(); read_frame(model, false); frame_done()) {
		frames++;
		if (!live) {
			play_page(frames, !strcmp(argv[3], "curve"));
			continue;
		}
		play_for(atof(argv[4]) * RIG_BYTES_PER_SECOND / 1000);
		errors += panel_error();
		save_panel();
	}
	if (!frames)
		errx(1, "a scene needs at least two frames");
	if (live) {
		if (!whole) {
			play_for(1e9);
			must_be_exact();
		}
		printf("%.2f\n", psnr(errors / frames));
	}
	return 0;
}
