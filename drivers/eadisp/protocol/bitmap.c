// SPDX-License-Identifier: GPL-2.0
/* Images and areas of the monochrome families */

#include <linux/errno.h>

#include "bitmap.h"

#define SIZE_BYTES	2

void eadisp_bitmap_corners(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	eadisp_pen_put(pen, r->x);
	eadisp_pen_put(pen, r->y);
	eadisp_pen_put(pen, eadisp_right(r) - 1);
	eadisp_pen_put(pen, eadisp_bottom(r) - 1);
}

void eadisp_bitmap_fill(struct eadisp_pen *pen, const struct eadisp_rect *r, u16 colour)
{
	eadisp_pen_command(pen, 'R', colour ? 'S' : 'L');
	eadisp_bitmap_corners(pen, r);
}

void eadisp_bitmap_invert(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	eadisp_pen_command(pen, 'R', 'I');
	eadisp_bitmap_corners(pen, r);
}

struct eadisp_strip eadisp_bitmap_fit(struct eadisp_pen *pen, const struct eadisp_rect *r,
				      unsigned int room)
{
	const struct eadisp_encoder *enc = eadisp_encoder(pen);
	unsigned int row_bytes = DIV_ROUND_UP(r->w, 1U << enc->x_shift);
	unsigned int rows = min(DIV_ROUND_UP(r->h, 1U << enc->y_shift),
				(room - enc->image_cost) / row_bytes);

	return (struct eadisp_strip){
		.rows = min_t(unsigned int, rows << enc->y_shift, r->h),
		.bytes = enc->image_cost + rows * row_bytes,
		.form = BIT(EADISP_STEP_IMAGE1),
	};
}

static void put_place(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	eadisp_pen_put(pen, r->x);
	eadisp_pen_put(pen, r->y);
	eadisp_pen_put(pen, r->w);
	eadisp_pen_put(pen, r->h);
}

/* Both taboo bytes are odd. Pixel @x, @y, which is the lowest bit, can be set afterwards. */
static void put_pixels(struct eadisp_pen *pen, u8 byte, unsigned int x, unsigned int y)
{
	if (byte & 1 && byte == eadisp_encoder(pen)->taboo && pen->flaws < EADISP_MAX_FLAWS) {
		pen->flaw[pen->flaws++] = eadisp_rect(x, y, 1, 1);
		byte--;
	}
	eadisp_pen_put(pen, byte);
}

static void put_horizontal(struct eadisp_pen *pen, const struct eadisp_rect *r, unsigned int x,
			   unsigned int y)
{
	const u16 *pixels = eadisp_wanted(pen->canvas, x, y);
	unsigned int count = min(eadisp_right(r) - x, 8U), byte = 0, i;

	for (i = 0; i + 4 <= count; i += 4)
		byte = byte << 4 | pixels[i] << 3 | pixels[i + 1] << 2 | pixels[i + 2] << 1 |
		       pixels[i + 3];
	for (; i < count; i++)
		byte = byte << 1 | pixels[i];
	put_pixels(pen, byte << (8 - count), x + 7, y);
}

void eadisp_bitmap_rows(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	unsigned int x, y;

	put_place(pen, r);
	for (y = r->y; y < eadisp_bottom(r); y++)
		for (x = r->x; x < eadisp_right(r); x += 8)
			put_horizontal(pen, r, x, y);
}

void eadisp_bitmap_stacks(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	unsigned int x, y;

	put_place(pen, r);
	for (x = r->x; x < eadisp_right(r); x += 8)
		for (y = r->y; y < eadisp_bottom(r); y++)
			put_horizontal(pen, r, x, y);
}

void eadisp_bitmap_stripes(struct eadisp_pen *pen, const struct eadisp_rect *r)
{
	unsigned int x, y, i;

	put_place(pen, r);
	for (y = r->y; y < eadisp_bottom(r); y += 8) {
		for (x = r->x; x < eadisp_right(r); x++) {
			unsigned int byte = 0;

			for (i = min(eadisp_bottom(r) - y, 8U); i--;)
				byte = 2 * byte + *eadisp_wanted(pen->canvas, x, y + i);
			put_pixels(pen, byte, x, y);
		}
	}
}

size_t eadisp_bitmap_request(u8 *buf, const struct eadisp_rect *area, u32 steps)
{
	const u8 command[] = {
		EADISP_PEN_ESC, 'U', 'H',
		area->x, area->y, eadisp_right(area) - 1, eadisp_bottom(area) - 1,
	};

	memcpy(buf, command, sizeof(command));
	return sizeof(command);
}

int eadisp_bitmap_length(const u8 *image, size_t len, bool stripes)
{
	if (len < SIZE_BYTES)
		return 0;
	if (!image[0] || !image[1])
		return -EPROTO;
	return SIZE_BYTES + (stripes ? image[0] * DIV_ROUND_UP(image[1], 8) :
				       DIV_ROUND_UP(image[0], 8) * image[1]);
}

int eadisp_bitmap_decode(const u8 *image, size_t len, bool stripes,
			 const struct eadisp_rect *area, struct eadisp_picture *pic)
{
	unsigned int pitch = DIV_ROUND_UP(area->w, 8), x, y;
	int expected = eadisp_bitmap_length(image, len, stripes);

	if (expected <= 0 || len != (size_t)expected || image[0] != area->w ||
	    image[1] != area->h || !eadisp_picture_holds(pic, area))
		return -EPROTO;

	image += SIZE_BYTES;
	for (y = 0; y < area->h; y++)
		for (x = 0; x < area->w; x++)
			eadisp_picture_put(pic, area->x + x, area->y + y,
					   stripes ? image[y / 8 * area->w + x] >> y % 8 & 1 :
						     image[y * pitch + x / 8] >> (7 - x % 8) & 1);
	return 0;
}
