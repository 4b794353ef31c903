/* SPDX-License-Identifier: GPL-2.0 */
/* The numbered colours of an eDIPTFT */
#ifndef EADISP_PROTOCOL_EDIPTFT_INK_H
#define EADISP_PROTOCOL_EDIPTFT_INK_H

#include "../paint/encoder.h"

/* Bytes that give a colour a number */
#define EDIPTFT_INK_COST	7

u8 eadisp_ediptft_ink(struct eadisp_pen *pen, u16 colour);

#endif
