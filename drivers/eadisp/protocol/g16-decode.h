/* SPDX-License-Identifier: GPL-2.0 */
/* Reading a hardcopy in G16 format */
#ifndef EADISP_PROTOCOL_G16_DECODE_H
#define EADISP_PROTOCOL_G16_DECODE_H

#include "../paint/picture.h"

int eadisp_g16_length(const u8 *file, size_t len);
int eadisp_g16_decode(const u8 *file, size_t len, const struct eadisp_rect *area, u32 steps,
		      struct eadisp_picture *pic);

#endif
