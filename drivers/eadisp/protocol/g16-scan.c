// SPDX-License-Identifier: GPL-2.0
/* Find the end of a user's G16 image */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "g16.h"
#include "g16-scan.h"

#define G16_FIRST	16
#define G16_LAST	17

/* The byte that came @back bytes before the newest */
static unsigned int recent(const struct eadisp_g16_scan *scan, unsigned int back)
{
	return scan->recent >> (56 - 8 * back) & 0xff;
}

static int scan_record(struct eadisp_g16_scan *scan)
{
	u32 width = scan->recent >> 8 * G16_WIDTH & 0xffff;
	u32 height = scan->recent >> 8 * G16_HEIGHT & 0xffff;
	u32 offset = scan->recent >> 8 * G16_OFFSET & 0xffffff;
	u32 units = (scan->bpp == 16 ? width : DIV_ROUND_UP(width * scan->bpp, 8)) * height;

	if (width > EADISP_MAX_SIDE || height > EADISP_MAX_SIDE || offset != scan->record)
		return -EINVAL;

	scan->next = offset;
	if (recent(scan, 0) & G16_FLAG_RLE)
		scan->units = units;
	else
		scan->next += units * DIV_ROUND_UP(scan->bpp, 8);

	return 0;
}

static int scan_run(struct eadisp_g16_scan *scan, u8 control)
{
	u32 count = (control & ~G16_REPEAT) + 1;

	if (count > scan->units)
		return -EINVAL;

	scan->units -= count;
	scan->next += 1 + (control & G16_REPEAT ? 1 : count) * DIV_ROUND_UP(scan->bpp, 8);
	return 0;
}

/* Return: 1 if more bytes belong to the image, 0 after its last, or -EINVAL. */
int eadisp_g16_scan(struct eadisp_g16_scan *scan, u8 byte)
{
	u32 at = G16_MAGIC + scan->seen++, colours;
	int ret = 0;

	scan->recent = scan->recent >> 8 | (u64)byte << 56;

	if (at == G16_BPP) {
		scan->bpp = byte;
		if (recent(scan, 3) != 'G' || recent(scan, 2) != '1' || recent(scan, 1) != '6' ||
		    (byte != 1 && byte != 4 && byte != 8 && byte != 16))
			ret = -EINVAL;
	} else if (at == G16_COLOURS) {
		colours = scan->bpp == 4 || scan->bpp == 8 ? byte ?: 256 : 0;
		scan->record = G16_OVERHEAD + 2 * colours;
	} else if (at == G16_LAST) {
		/* Fonts and animations hold several pictures, and belong in flash. */
		if (byte != recent(scan, G16_LAST - G16_FIRST))
			ret = -EINVAL;
	} else if (at + 1 == scan->record) {
		ret = scan_record(scan);
	} else if (scan->units && at == scan->next) {
		ret = scan_run(scan, byte);
	}

	return ret ?: !scan->next || scan->units || at + 1 < scan->next;
}
