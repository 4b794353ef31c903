// SPDX-License-Identifier: GPL-2.0
/*
 * Plays frames through the painter into the simulator, and checks each one there.
 *
 *	play MODEL scene	a PBM or PPM sequence from stdin, on a panel of its size
 *	play MODEL tiled	the same, cropped or repeated to the model's own size
 *	play MODEL hard N	N frames made to be hard to plan
 *	play MODEL proof	only the proof: prints its wire bytes and exchanges
 *
 * For frames it prints the panel's pixels, then the means after the first frame:
 * wire bytes, exchanges, bytes of the whole frame, and of one box around the change.
 */

#include <err.h>
#include <stdlib.h>

#include "../guest/helpers/lib/image.h"
#include "lib/doodle.h"
#include "lib/rig.h"
#include "paint/plane.h"

static struct {
	unsigned long frames, bytes, exchanges, box;
} sums;

/* Callgrind closes its count for a frame here. */
static __attribute__((__noipa__)) void frame_done(void)
{
	sums.frames++;
}

static struct rig *open_rig(const struct rig_model *model, unsigned int width, unsigned int height)
{
	struct rig *rig = rig_new(model, width, height);

	/* A panel too small for the proof is given every step. */
	if (rig_prove(rig) != (int)model->ops->steps) {
		if (rig->frame.width >= 16 && rig->frame.height >= 16)
			errx(1, "the proof dropped a step");
		rig->config.steps = model->ops->steps;
	}
	rig_start(rig);
	return rig;
}

static void show(struct rig *rig, const struct eadisp_rect *change)
{
	unsigned long exchanges = rig->exchanges, bytes = rig_show(rig);

	if (!rig_is_exact(rig, NULL))
		errx(1, "frame %lu is wrong on the panel", sums.frames);
	if (sums.frames) {
		sums.bytes += bytes;
		sums.exchanges += rig->exchanges - exchanges;
		sums.box += rig_plain_bytes(rig, change->w, change->h);
	}
	frame_done();
}

static u16 panel_pixel(const struct rig *rig, u32 rgb)
{
	unsigned int r = rgb >> 16, g = rgb >> 8 & 0xff, b = rgb & 0xff;

	if (rig->frame.bpp == 16)
		return r >> 3 << 11 | g >> 2 << 5 | b >> 3;
	return (299 * r + 587 * g + 114 * b >= 128000) != rig->model.set_is_dark;
}

static struct rig *play_scene(const struct rig_model *model, bool tiled)
{
	struct image image = {};
	struct rig *rig = NULL;

	while (image_read(&image, stdin)) {
		struct eadisp_rect change = {};

		if (!rig)
			rig = open_rig(model, tiled ? 0 : image.width, tiled ? 0 : image.height);
		if (!tiled &&
		    (image.width != rig->frame.width || image.height != rig->frame.height))
			errx(1, "frame %lu has another size", sums.frames);

		for (unsigned int y = 0; y < rig->frame.height; y++) {
			const u32 *row = image.pixels + y % image.height * image.width;

			for (unsigned int x = 0; x < rig->frame.width; x++) {
				u16 pixel = panel_pixel(rig, row[x % image.width]);

				if (pixel == eadisp_picture_get(&rig->frame, x, y))
					continue;
				eadisp_picture_put(&rig->frame, x, y, pixel);
				eadisp_rect_join(&change, &(struct eadisp_rect){ x, y, 1, 1 });
			}
		}
		show(rig, &change);
	}
	return rig;
}

/* A tile of noise, repeated: every block is found everywhere. */
static void tile(struct eadisp_picture *pic)
{
	unsigned int w = 1 + doodle_below(9), h = 1 + doodle_below(9);

	doodle_noise(pic, doodle_all(pic), doodle_below(3));
	for (unsigned int y = 0; y < pic->height; y++)
		for (unsigned int x = 0; x < pic->width; x++)
			eadisp_picture_put(pic, x, y, eadisp_picture_get(pic, x % w, y % h));
}

static void speckle(struct eadisp_picture *pic)
{
	for (unsigned int n = pic->width * pic->height >> (2 + doodle_below(7)); n; n--) {
		unsigned int x = doodle_below(pic->width);

		doodle_invert(pic, eadisp_rect(x, doodle_below(pic->height), 1, 1));
	}
}

static struct rig *play_hard(const struct rig_model *model, unsigned int frames)
{
	struct rig *rig = open_rig(model, 0, 0);
	struct eadisp_picture *pic = &rig->frame;
	struct eadisp_rect all = doodle_all(pic);

	doodle_seed(1);
	for (unsigned int i = 0; i < frames; i++) {
		switch (i % 8) {
		case 0:
			doodle_noise(pic, all, i / 8 % 4 * 8);
			break;
		case 2:
			doodle_text(pic, all, 8, 1, 0);
			break;
		case 4:
			/* In colour these take a packet for every few pixels: no limit holds. */
			if (pic->bpp == 1)
				doodle_spell(pic, all, i / 8 % DOODLE_SPELLINGS);
			break;
		case 6:
			tile(pic);
			break;
		default:
			for (unsigned int n = doodle_below(12); n; n--)
				doodle_edit(pic);
			if (doodle_below(2))
				speckle(pic);
		}
		show(rig, &all);
	}
	return rig;
}

int main(int argc, char **argv)
{
	const struct rig_model *model;
	struct rig *rig;
	double frames;

	if (argc < 3)
		errx(2, "usage: play MODEL scene|tiled|proof|hard N");
	model = rig_find_model(argv[1]);
	if (!model)
		errx(2, "no model '%s'", argv[1]);

	if (!strcmp(argv[2], "proof")) {
		rig = open_rig(model, 0, 0);
		printf("%lu %lu\n", rig->bytes, rig->exchanges);
		return 0;
	}
	if (!strcmp(argv[2], "hard") && argc == 4)
		rig = play_hard(model, strtoul(argv[3], NULL, 10));
	else if (!strcmp(argv[2], "scene") || !strcmp(argv[2], "tiled"))
		rig = play_scene(model, !strcmp(argv[2], "tiled"));
	else
		errx(2, "cannot play '%s'", argv[2]);
	if (sums.frames < 2)
		errx(1, "a scene needs at least two frames");

	frames = sums.frames - 1;
	printf("%u %.1f %.2f %lu %.1f\n", rig->frame.width * rig->frame.height, sums.bytes / frames,
	       sums.exchanges / frames, rig_plain_bytes(rig, rig->frame.width, rig->frame.height),
	       sums.box / frames);
	return 0;
}
