// SPDX-License-Identifier: GPL-2.0
/*
 * ESC U L on an eDIPTFT. An image does not state its length, so one pass both
 * finds its end while it arrives and decodes it once it is whole.
 */
#include <stdlib.h>
#include <string.h>

#include "edip.h"
#include "g16.h"

#define MAX_PIXELS	(2048 * 2048)

enum { OPAQUE, FIRST_DOT_CLEAR, KEY_CLEAR, KEY_BACKGROUND };

struct image {
	const uint8_t *data;
	size_t len;
	size_t end;		/* as far as the bytes so far can tell */
	const char *error;
	int depth, colours, unit;

	/* of the picture scanned last */
	int width, height;
	size_t row_bytes;
	bool coded;
};

static int word(const uint8_t *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static bool has(struct image *image, size_t end)
{
	image->end = most(image->end, end);
	return end <= image->len;
}

static bool fail(struct image *image, const char *error)
{
	image->error = error;
	return false;
}

static bool scan_header(struct image *image)
{
	const uint8_t *data = image->data;

	if (!has(image, G16_DEPTH))
		return false;
	if (memcmp(data, "G16", G16_DEPTH))
		return fail(image, "not a G16 image");
	if (!has(image, G16_PALETTE))
		return false;
	image->depth = data[G16_DEPTH];
	image->unit = image->depth == 16 ? 2 : 1;
	if (image->depth == 4 || image->depth == 8)
		image->colours = data[G16_COLOURS] ?: 256;
	else if (image->depth != 1 && image->depth != 16)
		return fail(image, "no such depth");
	if (image->colours > BIT(image->depth))
		return fail(image, "more colours than its depth can name");
	if (data[G16_TRANSPARENT] > 1 || data[G16_RESERVED] || data[G16_SIZES] > G16_ALL_EQUAL ||
	    data[G16_FIRST] > data[G16_LAST])
		return fail(image, "a bad header");
	return true;
}

static bool scan_runs(struct image *image, size_t at, uint8_t *out)
{
	size_t unit = image->unit, units = image->row_bytes / unit;
	size_t shortest_row = (units + G16_RUN - 1) / G16_RUN * (1 + unit);

	for (int y = 0; y < image->height; y++) {
		/* A good lower bound saves scanning a long image again at every byte. */
		size_t rest = (image->height - 1 - y) * shortest_row;

		for (size_t x = 0, count; x < units; x += count) {
			bool repeat;

			if (at >= image->len)
				return has(image, at + 1 + unit + rest);
			repeat = image->data[at] & G16_REPEAT;
			count = image->data[at++] % G16_RUN + 1;
			if (x + count > units)
				return fail(image, "a run crosses the end of its row");
			for (size_t i = 0; out && i < count; i++, out += unit)
				memcpy(out, image->data + at + (repeat ? 0 : i * unit), unit);
			at += repeat ? unit : count * unit;
		}
	}
	return has(image, at);
}

/* With @out, which takes the plain rows, the image must be known to be whole. */
static bool scan_picture(struct image *image, int index, uint8_t *out)
{
	const uint8_t *data = image->data;
	size_t table = G16_PALETTE + 2 * image->colours;
	size_t table_end = table + G16_ENTRY * (data[G16_LAST] - data[G16_FIRST] + 1), at;
	const uint8_t *entry;

	if (!has(image, table_end))
		return false;
	entry = data + table + G16_ENTRY * index;
	image->width = word(entry);
	image->height = word(entry + 2);
	image->row_bytes = (image->width * image->depth + 7) / 8;
	image->coded = entry[7] & G16_CODED;
	at = word(entry + 4) | entry[6] << 16;
	if (!image->width || !image->height || image->width > word(data + G16_WIDTH) ||
	    image->height > word(data + G16_HEIGHT) || image->width > MAX_PIXELS / image->height)
		return fail(image, "a bad size");
	if (at < G16_BEFORE + table_end || entry[7] & ~G16_CODED)
		return fail(image, "a bad offset or flag");
	at -= G16_BEFORE;
	if (image->coded)
		return scan_runs(image, at, out);
	if (out)
		memcpy(out, data + at, image->row_bytes * image->height);
	return has(image, at + image->row_bytes * image->height);
}

/* Backwards, so that the first picture, which is the one drawn, is scanned last. */
static struct image scan(const struct command *cmd)
{
	struct image image = { .data = fifo_data(&cmd->data), .len = cmd->data.len };

	if (scan_header(&image))
		for (int i = image.data[G16_LAST] - image.data[G16_FIRST]; i >= 0; i--)
			if (!scan_picture(&image, i, NULL))
				break;
	return image;
}

static size_t g16_payload(const struct command *cmd)
{
	struct image image = scan(cmd);

	return image.error ? image.len : image.end;
}

static int pixel_at(const struct tft *tft, const struct image *image, const uint8_t *rows, int x,
		    int y)
{
	const uint8_t *at = rows + y * image->row_bytes + x * image->depth / 8;

	if (image->depth == 16)
		return tft->big_endian ? at[0] << 8 | at[1] : word(at);
	return *at >> (8 - image->depth - x * image->depth % 8) & (BIT(image->depth) - 1);
}

/* One pixel of the image, zoomed, mirrored and turned anticlockwise about the first. */
static void plot(struct sim *sim, const struct command *cmd, const struct pen *pen, bool bit,
		 int column, int row)
{
	static const int cosine[] = { 1, 0, -1, 0 }, sine[] = { 0, 1, 0, -1 };
	static const int64_t unzoomed[] = { 1, 1 };
	const int64_t *zoom = to_tft(sim)->bad_zoom ? unzoomed : to_tft(sim)->image_zoom;
	int c = cosine[to_tft(sim)->image_angle], s = sine[to_tft(sim)->image_angle];

	for (int y = row * zoom[1]; y < (row + 1) * zoom[1]; y++)
		for (int x = column * zoom[0]; x < (column + 1) * zoom[0]; x++)
			screen_plot(sim, pen, cmd->arg[0] + c * x + s * y,
				    cmd->arg[1] + c * y - s * x, bit);
}

/* The pixel value that is not drawn as it is, or -1. */
static int transparent_key(const struct tft *tft, const struct image *image, const uint8_t *rows)
{
	if (image->depth == 1 || tft->transparency == OPAQUE || tft->bad_transparency)
		return -1;
	if (tft->transparency == FIRST_DOT_CLEAR)
		return pixel_at(tft, image, rows, 0, 0);
	if (!image->data[G16_TRANSPARENT])
		return -1;
	return image->colours ? image->data[G16_KEY] : word(image->data + G16_KEY);
}

static void draw(struct sim *sim, const struct command *cmd, const struct image *image,
		 const uint8_t *rows, bool spoilt)
{
	const struct tft *tft = to_tft(sim);
	int key = transparent_key(tft, image, rows);
	bool flip = false, past_palette = false;
	struct pen pen = image->depth == 1 ? tft_pen(sim, INK_IMAGE, &flip) : pen_fill;

	for (int i = 0; i < image->width * image->height; i++) {
		int x = i % image->width, y = i / image->width;
		int value = pixel_at(tft, image, rows, spoilt ? (x + 1) % image->width : x, y);
		bool bit = true;

		if (image->depth == 1)
			bit = value ^ flip ^ tft->set_is_background;
		else if (image->colours && value >= image->colours)
			past_palette = true;
		else if (value == key && tft->transparency == KEY_BACKGROUND)
			pen.colour = tft_colour(sim, INK_DISPLAY, 1);
		else if (value == key)
			continue;
		else if (image->colours)
			pen.colour = word(image->data + G16_PALETTE + 2 * value);
		else
			pen.colour = value;
		plot(sim, cmd, &pen, bit, tft->image_mirror ? image->width - 1 - x : x, y);
	}
	if (past_palette)
		violation(sim, "%s: a pixel is not in the palette", sim->cause);
}

static void load_image(struct sim *sim, const struct command *cmd)
{
	struct rect whole = screen_whole(sim);
	struct image image = scan(cmd);
	struct tft *tft = to_tft(sim);
	int form = image.depth == 16 ? 3 : image.depth / 4;
	uint8_t *rows;

	if (image.error) {
		violation(sim, "%s: %s", sim->cause, image.error);
		return;
	}
	tft->images[form]++;
	tft->coded_images += image.coded;
	tft->transparent_images += image.data[G16_TRANSPARENT];
	tft->zoomed_images += tft->image_zoom[0] * tft->image_zoom[1] > 1;
	sim->screen.off_panel += cmd->arg[0] + image.width * tft->image_zoom[0] - 1 > whole.x2 ||
				 cmd->arg[1] + image.height * tft->image_zoom[1] - 1 > whole.y2;
	if (tft->dead_g16 || (tft->numbered_from_1 && !image.data[G16_FIRST]))
		return;
	rows = sim_alloc(image.row_bytes * image.height);
	scan_picture(&image, 0, rows);
	draw(sim, cmd, &image, rows, (image.coded ? tft->bad_coded : tft->bad_g16)[form]);
	free(rows);
}

static void code_next(struct sim *sim, const struct command *cmd __always_unused)
{
	to_tft(sim)->code_next = true;
}

/* The flash holds no images and no animations. */
const struct command_type tft_image_commands[] = {
	COMMAND("UL", "x y *", load_image, DRAWS, .payload = g16_payload),
	COMMAND("UZ", "1-8 1-8", .store = TFT(image_zoom)),
	COMMAND("UW", "0-3", .store = TFT(image_angle)),
	COMMAND("UX", "0-1", .store = TFT(image_mirror)),
	COMMAND("UT", "0-3", .store = TFT(transparency)),
	COMMAND("UI", "x y b", NULL, DRAWS),
	COMMAND("UR", "", code_next),
	COMMAND("UH", "x y x y", tft_hardcopy, ASKS),
	COMMAND("WZ", "1-8 1-8"),
	COMMAND("WW", "0-3"),
	COMMAND("WX", "0-1"),
	COMMAND("WT", "0-3"),
	COMMAND("WI", "x y b b", NULL, DRAWS),
	COMMAND("WD", "1-4 x y b 1-7 b"),
	COMMAND("WY", "1-4 1-7"),
	COMMAND("WC", "1-4 b"),
	COMMAND("WN", "1-4"),
	COMMAND("WP", "1-4"),
	COMMAND("WF", "1-4 b"),
	COMMAND("WM", "1-4 b"),
	COMMAND("WL", "1-4"),
	{}
};

#define SPOILT	"land one pixel to the left"

const struct value tft_image_values[] = {
	VALUE("g16-big-endian", SWITCH, "16-bit pixels have their high byte first, both ways",
	      TFT(big_endian)),
	VALUE("g16-set-is-background", SWITCH, "at 1 bpp", TFT(set_is_background)),
	VALUE("g16-numbered-from-1", SWITCH, "a picture numbered 0 is not drawn",
	      TFT(numbered_from_1)),
	VALUE("bad-g16-1", DEFECT, "plain rows of 1 bpp " SPOILT, TFT(bad_g16[0])),
	VALUE("bad-g16-4", DEFECT, "plain rows of 4 bpp " SPOILT, TFT(bad_g16[1])),
	VALUE("bad-g16-8", DEFECT, "plain rows of 8 bpp " SPOILT, TFT(bad_g16[2])),
	VALUE("bad-g16-16", DEFECT, "plain rows of 16 bpp " SPOILT, TFT(bad_g16[3])),
	VALUE("bad-g16-coded-1", DEFECT, "coded rows of 1 bpp " SPOILT, TFT(bad_coded[0])),
	VALUE("bad-g16-coded-4", DEFECT, "coded rows of 4 bpp " SPOILT, TFT(bad_coded[1])),
	VALUE("bad-g16-coded-8", DEFECT, "coded rows of 8 bpp " SPOILT, TFT(bad_coded[2])),
	VALUE("bad-g16-coded-16", DEFECT, "coded rows of 16 bpp " SPOILT, TFT(bad_coded[3])),
	VALUE("bad-g16-transparency", DEFECT, "every pixel is drawn", TFT(bad_transparency)),
	VALUE("bad-image-zoom", DEFECT, "images are not enlarged", TFT(bad_zoom)),
	VALUE("dead-g16", DEFECT, "no image is drawn", TFT(dead_g16)),
	VALUE("image-zoom-x", STATE, "set by ESC U Z", TFT(image_zoom[0]), 1),
	VALUE("image-zoom-y", STATE, "set by ESC U Z", TFT(image_zoom[1]), 1),
	VALUE("image-angle", STATE, "set by ESC U W", TFT(image_angle)),
	VALUE("image-mirror", STATE, "set by ESC U X", TFT(image_mirror)),
	VALUE("transparency", STATE, "set by ESC U T", TFT(transparency), KEY_CLEAR),
	VALUE("code-next", STATE, "set by ESC U R", TFT(code_next)),
	VALUE("images-1", COUNTER, "of 1 bpp", TFT(images[0])),
	VALUE("images-4", COUNTER, "of 4 bpp", TFT(images[1])),
	VALUE("images-8", COUNTER, "of 8 bpp", TFT(images[2])),
	VALUE("images-16", COUNTER, "of 16 bpp", TFT(images[3])),
	VALUE("images-coded", COUNTER, "with run-length coding", TFT(coded_images)),
	VALUE("images-transparent", COUNTER, "with a transparent colour", TFT(transparent_images)),
	VALUE("images-zoomed", COUNTER, "enlarged by ESC U Z", TFT(zoomed_images)),
	{}
};
