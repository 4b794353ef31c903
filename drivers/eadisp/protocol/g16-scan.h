/* SPDX-License-Identifier: GPL-2.0 */
/* Find the end of a user's G16 image as it streams past, whatever its size */
#ifndef EADISP_PROTOCOL_G16_SCAN_H
#define EADISP_PROTOCOL_G16_SCAN_H

#include <linux/types.h>

/**
 * struct eadisp_g16_scan - zero it to begin
 * @seen: bytes since the "G16"
 * @recent: the last eight of them, the newest on top
 * @bpp: of the image
 * @record: where the picture's record ends
 * @next: where the next run begins, or the image ends
 * @units: that are still to come in runs
 */
struct eadisp_g16_scan {
	u32 seen;
	u64 recent;
	u8 bpp;
	u32 record;
	u32 next;
	u32 units;
};

int eadisp_g16_scan(struct eadisp_g16_scan *scan, u8 byte);

#endif
