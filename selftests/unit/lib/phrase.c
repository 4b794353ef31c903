// SPDX-License-Identifier: GPL-2.0

#include "doodle.h"
#include "phrase.h"
#include "protocol/kit-draw.h"

#define G16_COLOURS	16
#define G16_HEADERS	30

unsigned int phrase_pick(unsigned int limit)
{
	return doodle_below(limit);
}

void phrase_append(struct phrase *phrase, const void *bytes, size_t len)
{
	len = min(len, PHRASE_MAX - phrase->len);
	memcpy(phrase->bytes + phrase->len, bytes, len);
	phrase->len += len;
}

void phrase_put(struct phrase *phrase, uint8_t byte)
{
	phrase_append(phrase, &byte, 1);
}

void phrase_word(struct phrase *phrase, unsigned int word)
{
	phrase_put(phrase, word);
	phrase_put(phrase, word >> 8);
}

void phrase_noise(struct phrase *phrase, size_t len)
{
	while (len--)
		phrase_put(phrase, doodle_below(256));
}

static void put_g16_row(struct phrase *phrase, unsigned int width, unsigned int bpp, bool coded)
{
	unsigned int unit = bpp == 16 ? 2 : 1, units = DIV_ROUND_UP(width * bpp, 8 * unit);

	while (units) {
		unsigned int run = coded ? 1 + doodle_below(min(units, 128U)) : units;
		bool repeat = coded && doodle_below(2);

		if (coded)
			phrase_put(phrase, repeat << 7 | (run - 1));
		for (unsigned int i = unit * (repeat ? 1 : run); i; i--)
			phrase_put(phrase, doodle_below(bpp == 8 ? G16_COLOURS : 256));
		units -= run;
	}
}

void phrase_g16(struct phrase *phrase, unsigned int width, unsigned int height)
{
	unsigned int bpp = "\x01\x04\x08\x10"[doodle_below(4)];
	unsigned int colours = bpp == 4 || bpp == 8 ? G16_COLOURS : 0;
	const u8 header[] = { 'G', '1', '6', bpp, 0, 0, colours, 0, 3, 0, 0 };
	bool coded = doodle_below(2);

	phrase_append(phrase, header, sizeof(header));
	phrase_word(phrase, width);
	phrase_word(phrase, height);
	phrase_noise(phrase, 2 * colours);
	phrase_word(phrase, width);
	phrase_word(phrase, height);
	phrase_word(phrase, G16_HEADERS + 2 * colours);
	phrase_word(phrase, coded << 15);

	while (height--)
		put_g16_row(phrase, width, bpp, coded);
}

void phrase_hardcopy(struct phrase *phrase, const struct eadisp_draw_ops *draw,
		     const struct eadisp_rect *area)
{
	const u8 place[] = { area->x, area->y, area->w, area->h };

	if (draw == &eadisp_kit_draw) {
		phrase_append(phrase, place + 2, 2);
		phrase_noise(phrase, area->w * DIV_ROUND_UP(area->h, 8));
		return;
	}

	phrase_append(phrase, "\033UL", 3);
	if (draw->bpp == 16) {
		phrase_word(phrase, area->x);
		phrase_word(phrase, area->y);
		phrase_g16(phrase, area->w, area->h);
	} else {
		phrase_append(phrase, place, sizeof(place));
		phrase_noise(phrase, DIV_ROUND_UP(area->w, 8) * area->h);
	}
}
