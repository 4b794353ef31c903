/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing on the GE units */
#ifndef EADISP_PROTOCOL_GE_DRAW_H
#define EADISP_PROTOCOL_GE_DRAW_H

#include "../paint/config.h"

extern const struct eadisp_draw_ops eadisp_ge_draw;
extern const struct eadisp_draw_ops eadisp_ge_rows_draw;

#endif
