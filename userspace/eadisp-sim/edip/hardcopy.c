// SPDX-License-Identifier: GPL-2.0
/* ESC U H on an eDIPTFT. The datasheet says only that the answer is a G16 image. */
#include <stdlib.h>
#include <string.h>

#include "edip.h"
#include "g16.h"

struct hardcopy {
	struct sim *sim;
	int left, top, width, height, depth, colours;
	uint16_t palette[256];
	bool coded;
	struct fifo out;
};

static uint16_t pixel(const struct hardcopy *h, int x, int y)
{
	uint16_t colour = screen_get(h->sim, 0, h->left + x, h->top + y);

	return to_tft(h->sim)->bad_hardcopy && !x ? ~colour : colour;
}

/* Adds the colour if it is new. -1 if the palette is full. */
static int palette_index(struct hardcopy *h, uint16_t colour)
{
	for (int i = 0; i < h->colours; i++)
		if (h->palette[i] == colour)
			return i;
	if (h->colours == ARRAY_SIZE(h->palette))
		return -1;
	h->palette[h->colours] = colour;
	return h->colours++;
}

static void try_palette(struct hardcopy *h)
{
	for (int i = 0; i < h->width * h->height; i++) {
		if (palette_index(h, pixel(h, i % h->width, i / h->width)) < 0) {
			h->colours = 0;
			return;
		}
	}
	h->depth = h->colours > 16 ? 8 : 4;
}

static void put_word(struct fifo *out, int word)
{
	fifo_put(out, (uint8_t[]){ word, word >> 8 }, 2);
}

static void put_header(struct hardcopy *h)
{
	const struct tft *tft = to_tft(h->sim);
	int width = tft->lie_hardcopy ? 0xffff : h->width;
	int height = tft->lie_hardcopy ? 0xffff : h->height;
	uint8_t head[G16_WIDTH] = {
		'G', '1', '6', h->depth, [G16_COLOURS] = h->colours, [G16_SIZES] = G16_ALL_EQUAL,
		tft->numbered_from_1, tft->numbered_from_1
	};

	fifo_put(&h->out, (uint8_t[]){ ESC, 'U', 'L' }, 3);
	put_word(&h->out, h->left);
	put_word(&h->out, h->top);
	fifo_put(&h->out, head, sizeof(head));
	put_word(&h->out, width);
	put_word(&h->out, height);
	for (int i = 0; i < h->colours; i++)
		put_word(&h->out, h->palette[i]);
	put_word(&h->out, width);
	put_word(&h->out, height);
	put_word(&h->out, G16_BEFORE + G16_PALETTE + 2 * h->colours + G16_ENTRY);
	fifo_put(&h->out, (uint8_t[]){ 0, h->coded ? G16_CODED : 0 }, 2);
}

static void put_runs(struct hardcopy *h, const uint8_t *row, int units, int unit)
{
	bool from_1 = quirk_acts(h->sim, QUIRK_CODING_OTHER);

	for (int count; units; units -= count, row += count * unit) {
		bool repeat = units > 1 && !memcmp(row, row + unit, unit);

		for (count = 1; count < least(units, G16_RUN - from_1); count++) {
			const uint8_t *next = row + count * unit;

			if (repeat ? memcmp(row, next, unit) :
				     count + 1 < units && !memcmp(next, next + unit, unit))
				break;
		}
		fifo_put_byte(&h->out, (count - !from_1) | (repeat ? G16_REPEAT : 0));
		fifo_put(&h->out, row, repeat ? unit : count * unit);
	}
}

static void put_row(struct hardcopy *h, int y)
{
	bool swapped = to_tft(h->sim)->big_endian != to_tft(h->sim)->hardcopy_swapped;
	int bytes = (h->width * h->depth + 7) / 8, unit = h->depth == 16 ? 2 : 1;
	uint8_t *row = sim_alloc(bytes);

	for (int x = 0; x < h->width; x++) {
		uint16_t colour = pixel(h, x, y);

		if (h->depth == 16) {
			row[2 * x + swapped] = colour;
			row[2 * x + !swapped] = colour >> 8;
		} else {
			row[x * h->depth / 8] |= palette_index(h, colour) <<
						 (8 - h->depth - x * h->depth % 8);
		}
	}
	if (h->coded)
		put_runs(h, row, bytes / unit, unit);
	else
		fifo_put(&h->out, row, bytes);
	free(row);
}

void tft_hardcopy(struct sim *sim, const struct command *cmd)
{
	struct rect r = screen_rect(cmd->arg), whole = screen_whole(sim);
	struct tft *tft = to_tft(sim);
	struct hardcopy h = {
		.sim = sim,
		.left = r.x1,
		.top = r.y1,
		.width = most(least(r.x2, whole.x2) - r.x1 + 1, 0),
		.height = most(least(r.y2, whole.y2) - r.y1 + 1, 0),
		.depth = 16,
		.coded = tft->code_next || tft->hardcopy_coded,
	};

	tft->code_next = false;
	if (tft->dead_hardcopy)
		return;
	if (tft->hardcopy_palette)
		try_palette(&h);
	put_header(&h);
	for (int y = 0; y < h.height; y++)
		put_row(&h, y);
	module_send(sim, fifo_data(&h.out), h.out.len);
	fifo_free(&h.out);
}

const struct value tft_hardcopy_values[] = {
	VALUE("hardcopy-swapped", SWITCH, "a hardcopy's byte order is not that of images",
	      TFT(hardcopy_swapped)),
	VALUE("hardcopy-palette", SWITCH, "a hardcopy has 4 or 8 bpp where that is enough",
	      TFT(hardcopy_palette)),
	VALUE("hardcopy-coded", SWITCH, "a hardcopy is run-length coded even without ESC U R",
	      TFT(hardcopy_coded)),
	VALUE("bad-hardcopy", DEFECT, "a hardcopy's first column is inverted", TFT(bad_hardcopy)),
	VALUE("dead-hardcopy", DEFECT, "a hardcopy never comes", TFT(dead_hardcopy)),
	VALUE("lie-hardcopy-size", LIE, "a hardcopy claims 65535 by 65535 pixels",
	      TFT(lie_hardcopy)),
	{}
};
