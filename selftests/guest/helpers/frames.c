// SPDX-License-Identifier: GPL-2.0
/* Prints seeded sequences of PPM pictures. A panel can show all but greys exactly. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/image.h"

static const char usage[] =
	"usage: frames KIND WIDTH HEIGHT mono|colour SEED COUNT\n"
	"  dense  every pixel random\n"
	"  noise  the same, but in colour only in patches, which keeps it quick to send\n"
	"  edits  noise, then in turn a scroll, a fill, an inversion, a patch of noise\n"
	"  dots   noise, then one more pixel inverted in each picture\n"
	"  ramp   greys: column X has the luma SEED + X, up to 255\n"
	"  solid  all in the colour SEED, 0xRRGGBB, whether or not the panel has it";

#define PATCH_WIDTH	40
#define PATCH_HEIGHT	12

struct box {
	unsigned int x, y, width, height;
};

static struct image image;
static bool colour;

static uint32_t *box_pixel(struct box box, unsigned int i)
{
	return &image.pixels[(box.y + i / box.width) * image.width + box.x + i % box.width];
}

/* The low bits repeat the high ones, as when RGB565 is widened. */
static uint32_t random_colour(void)
{
	uint32_t rgb = random() & 0xf8fcf8;

	if (!colour)
		return rgb & 0x8000 ? 0xffffff : 0;
	return rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
}

/* At least half the panel each way, so that the module's shortcuts pay. */
static struct box random_box(void)
{
	struct box box;

	box.width = image.width - random() % (image.width / 2);
	box.height = image.height - random() % (image.height / 2);
	box.x = random() % (image.width - box.width + 1);
	box.y = random() % (image.height - box.height + 1);
	return box;
}

static void scatter_densely(struct box box)
{
	for (unsigned int i = 0; i < box.width * box.height; i++)
		*box_pixel(box, i) = random_colour();
}

/* Each pixel becomes (pixel & keep) ^ flip. */
static void blend(struct box box, uint32_t keep, uint32_t flip)
{
	for (unsigned int i = 0; i < box.width * box.height; i++)
		*box_pixel(box, i) = (*box_pixel(box, i) & keep) ^ flip;
}

static void ramp(unsigned int first)
{
	for (unsigned int i = 0; i < image.width * image.height; i++)
		image.pixels[i] = MIN(first + i % image.width, 255) * 0x010101;
}

/* Runs of one of so many colours, each about @run pixels long. */
static void patch(struct box box, unsigned int colours, unsigned int run)
{
	uint32_t palette[256], rgb = 0;

	for (unsigned int i = 0; i < colours; i++)
		palette[i] = random_colour();
	for (unsigned int i = 0; i < box.width * box.height; i++) {
		if (!i || random() % run == 0)
			rgb = palette[random() % colours];
		*box_pixel(box, i) = rgb;
	}
}

/* In colour: a plain ground, with a patch for each depth of image. */
static void scatter(struct box box)
{
	static const unsigned int kinds[][2] = { { 2, 1 }, { 12, 1 }, { 40, 1 }, { 12, 9 } };
	struct box part = { box.x, box.y, PATCH_WIDTH, PATCH_HEIGHT };

	if (!colour) {
		scatter_densely(box);
		return;
	}
	blend(box, 0, random_colour());
	scatter_densely(part);
	for (unsigned int i = 0; i < 4; i++) {
		part.x = box.x + (box.width - PATCH_WIDTH) * (i + 1) / 4;
		part.y = box.y + (box.height - PATCH_HEIGHT) * (i & 1 ? 4 : i) / 4;
		patch(part, kinds[i][0], kinds[i][1]);
	}
}

/* Directions 0 to 3 are up, left, down and right. */
static void scroll(struct box box, unsigned int direction)
{
	unsigned int step = 1 + random() % 8, count;
	unsigned int dx = direction & 1 ? step : 0, dy = step - dx;
	struct box near = { box.x, box.y, box.width - dx, box.height - dy }, far = near;

	far.x += dx;
	far.y += dy;
	count = near.width * near.height;
	for (unsigned int i = 0; i < count; i++) {
		if (direction & 2)
			*box_pixel(far, count - 1 - i) = *box_pixel(near, count - 1 - i);
		else
			*box_pixel(near, i) = *box_pixel(far, i);
	}
}

static void edit(unsigned int number)
{
	struct box box = random_box();

	switch (number % 4) {
	case 0:
		scroll(box, number / 4 % 4);
		break;
	case 1:
		blend(box, 0, random_colour());
		break;
	case 2:
		blend(box, 0xffffff, 0xffffff);
		break;
	default:
		scatter(box);
	}
}

int main(int argc, char **argv)
{
	unsigned long seed, count;
	struct box all = {};
	const char *kind;

	if (argc != 7)
		errx(2, "%s", usage);
	kind = argv[1];
	all.width = atoi(argv[2]);
	all.height = atoi(argv[3]);
	colour = !strcmp(argv[4], "colour");
	seed = strtoul(argv[5], NULL, 0);
	count = strtoul(argv[6], NULL, 0);
	image_resize(&image, all.width, all.height);
	srandom(seed);

	scatter(all);
	for (unsigned int n = 0; n < count; n++) {
		if (!strcmp(kind, "solid"))
			blend(all, 0, seed);
		else if (!strcmp(kind, "ramp"))
			ramp(seed);
		else if (!strcmp(kind, "dense"))
			scatter_densely(all);
		else if (!strcmp(kind, "noise"))
			scatter(all);
		else if (strcmp(kind, "edits") && strcmp(kind, "dots"))
			errx(2, "%s", usage);
		else if (n && !strcmp(kind, "edits"))
			edit(n - 1);
		else if (n)
			*box_pixel(all, random() % (all.width * all.height)) ^= 0xffffff;
		image_write(&image, stdout);
	}
	return 0;
}
