// SPDX-License-Identifier: GPL-2.0
/* Find the end of a user's G16 image */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../paint/picture.h"
#include "g16-scan.h"

static int scan_header(struct eadisp_g16_scan *scan)
{
	const u8 *header = scan->header;
	u32 bpp = header[G16_BPP];
	u32 colours = bpp == 4 || bpp == 8 ? header[G16_COLOURS] ?: 256 : 0;

	/* Fonts and animations hold several pictures, and belong in flash. */
	if (header[G16_FIRST] != header[G16_LAST])
		return -EINVAL;

	scan->palette_end = G16_PALETTE + 2 * colours;
	scan->flawed = colours > BIT(bpp) || header[G16_TRANSPARENT] > 1 ||
		       header[G16_RESERVED] || header[G16_SIZES] > G16_SAME_SIZES;
	return 0;
}

static int scan_record(struct eadisp_g16_scan *scan)
{
	const u8 *record = scan->record;
	u32 bpp = scan->header[G16_BPP];
	u32 width = eadisp_g16_word(record + G16_WIDTH);
	u32 height = eadisp_g16_word(record + G16_HEIGHT);

	scan->next = scan->palette_end + G16_RECORD_SIZE;
	if (width > EADISP_MAX_SIDE || height > EADISP_MAX_SIDE ||
	    eadisp_g16_offset(record) != scan->next)
		return -EINVAL;

	if (!width || width > eadisp_g16_word(scan->header + G16_MAX_WIDTH) ||
	    !height || height > eadisp_g16_word(scan->header + G16_MAX_HEIGHT) ||
	    record[G16_FLAGS] & ~G16_FLAG_RLE)
		scan->flawed = true;

	scan->row = bpp == 16 ? width : DIV_ROUND_UP(width * bpp, 8);
	if (record[G16_FLAGS] & G16_FLAG_RLE)
		scan->units = scan->row * height;
	else
		scan->next += scan->row * height * DIV_ROUND_UP(bpp, 8);

	return 0;
}

static int scan_run(struct eadisp_g16_scan *scan, u8 control)
{
	u32 count = (control & ~G16_REPEAT) + 1;
	u32 unit = DIV_ROUND_UP(scan->header[G16_BPP], 8);

	if (count > scan->units)
		return -EINVAL;
	if (count > (scan->units % scan->row ?: scan->row))
		scan->flawed = true;

	scan->units -= count;
	scan->next += 1 + (control & G16_REPEAT ? 1 : count) * unit;
	return 0;
}

/*
 * Return: 1 if more bytes belong to the image, 0 after its last, or -EINVAL if its
 * end cannot be told.
 */
int eadisp_g16_scan(struct eadisp_g16_scan *scan, u8 byte)
{
	u32 at = G16_MAGIC + scan->seen++;
	int ret = 0;

	if (at < G16_PALETTE)
		scan->header[at] = byte;
	else if (at >= scan->palette_end && !scan->next)
		scan->record[at - scan->palette_end] = byte;

	if (at == G16_BPP) {
		if (memcmp(scan->header + G16_MAGIC, "G16", 3) ||
		    (byte != 1 && byte != 4 && byte != 8 && byte != 16))
			ret = -EINVAL;
	} else if (at == G16_LAST) {
		ret = scan_header(scan);
	} else if (at > G16_LAST && at + 1 == scan->palette_end + G16_RECORD_SIZE) {
		ret = scan_record(scan);
	} else if (scan->units && at == scan->next) {
		ret = scan_run(scan, byte);
	}

	return ret ?: !scan->next || scan->units || at + 1 < scan->next;
}
