/* SPDX-License-Identifier: GPL-2.0 */
/* Find the end of a user's G16 image as it streams past, whatever its size */
#ifndef EADISP_PROTOCOL_G16_SCAN_H
#define EADISP_PROTOCOL_G16_SCAN_H

#include <linux/types.h>

#include "g16.h"

/**
 * struct eadisp_g16_scan - zero it to begin
 * @seen: bytes since the "G16"
 * @header: as far as it has come
 * @record: the same, of the picture
 * @flawed: the image breaks the format, so a module might take its pixels for commands
 * @palette_end: where @record begins
 * @next: where the next run begins, or the image ends
 * @row: units in each
 * @units: that are still to come in runs
 */
struct eadisp_g16_scan {
	u32 seen;
	u8 header[G16_PALETTE];
	u8 record[G16_RECORD_SIZE];
	bool flawed;
	u32 palette_end;
	u32 next;
	u32 row;
	u32 units;
};

int eadisp_g16_scan(struct eadisp_g16_scan *scan, u8 byte);

#endif
