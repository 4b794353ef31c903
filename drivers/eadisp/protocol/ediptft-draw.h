/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing on the eDIPTFT */
#ifndef EADISP_PROTOCOL_EDIPTFT_DRAW_H
#define EADISP_PROTOCOL_EDIPTFT_DRAW_H

#include "../paint/config.h"

extern const struct eadisp_draw_ops eadisp_ediptft_draw;

#endif
