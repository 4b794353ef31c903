// SPDX-License-Identifier: GPL-2.0
/*
 * The hardcopy decoders. An input is the family, the area's x, y, width and
 * height, and the reply.
 */

#include "fuzz.h"
#include "protocol/ediptft-draw.h"
#include "protocol/kit-draw.h"
#include "protocol/plug-draw.h"

#define HEADER	5
/* No multiples of 8, so that rows and stripes end in padding */
#define WIDTH	37
#define HEIGHT	19

static const struct eadisp_draw_ops *const families[] = {
	&eadisp_plug_draw, &eadisp_ediptft_draw, &eadisp_kit_draw,
};

static void sample(struct phrase *input)
{
	struct eadisp_rect area = { doodle_below(WIDTH), doodle_below(HEIGHT) };
	u8 family = doodle_below(256);

	area.w = 1 + doodle_below(WIDTH - area.x);
	area.h = 1 + doodle_below(HEIGHT - area.y);
	phrase_append(input, (u8[]){ family, area.x, area.y, area.w, area.h }, HEADER);
	phrase_hardcopy(input, families[family % ARRAY_SIZE(families)], &area);
}

/* Each beginning is moved to the end of a block, where a read past it is caught. */
static int check_length(const struct eadisp_draw_ops *draw, const u8 *reply, size_t len)
{
	u8 *block = malloc(len);
	int known = 0;

	for (size_t have = 1; have <= len; have += have < 64 || len - have < 16 ? 1 : 13) {
		int total = draw->hardcopy_length(memcpy(block + len - have, reply, have), have);

		CHECK(total >= 0 || total == -EPROTO);
		/* More bytes never change an answer that has been given. */
		CHECK(!known || total == known);
		known = total;
	}
	free(block);
	return known;
}

static void check(const u8 *bytes, size_t len)
{
	const struct eadisp_draw_ops *draw = families[bytes[0] % ARRAY_SIZE(families)];
	size_t size = eadisp_picture_size(WIDTH, HEIGHT, draw->bpp);
	u32 steps = bytes[0] & 0x80 ? EADISP_QUIRK_HARDCOPY : 0;
	struct eadisp_picture dark, lit;
	struct eadisp_rect area;
	int total, ret;

	if (len <= HEADER)
		return;
	area = (struct eadisp_rect){ bytes[1], bytes[2], bytes[3], bytes[4] };
	bytes += HEADER;
	len -= HEADER;
	total = check_length(draw, bytes, len);

	eadisp_picture_init(&dark, WIDTH, HEIGHT, draw->bpp, calloc(1, size));
	eadisp_picture_init(&lit, WIDTH, HEIGHT, draw->bpp, memset(malloc(size), 0xff, size));
	ret = draw->hardcopy_decode(bytes, len, &area, steps, &dark);
	CHECK_EQ(draw->hardcopy_decode(bytes, len, &area, steps, &lit), ret);
	CHECK(ret == -EPROTO || (!ret && total == (int)len && eadisp_picture_holds(&lit, &area)));

	/* Nothing outside the area is written, and on success all inside it is. */
	for (unsigned int y = 0; y < HEIGHT; y++) {
		for (unsigned int x = 0; x < WIDTH; x++) {
			u16 a = eadisp_picture_get(&dark, x, y), b = eadisp_picture_get(&lit, x, y);

			if (x - area.x >= area.w || y - area.y >= area.h)
				CHECK(!a && b == GENMASK(draw->bpp - 1, 0));
			else if (!ret)
				CHECK_EQ(a, b);
		}
	}

	if (!ret)
		CHECK_EQ(draw->hardcopy_decode(bytes, len - 1, &area, steps, &lit), -EPROTO);
	free(dark.data);
	free(lit.data);
}

const struct fuzz_target fuzz_hardcopy = { sample, check };
