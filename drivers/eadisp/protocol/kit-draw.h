/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing on the KIT129 */
#ifndef EADISP_PROTOCOL_KIT_DRAW_H
#define EADISP_PROTOCOL_KIT_DRAW_H

#include "../paint/config.h"

extern const struct eadisp_draw_ops eadisp_kit_draw;

#endif
