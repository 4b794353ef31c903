/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing on the PLUG and on the monochrome eDIPs */
#ifndef EADISP_PROTOCOL_PLUG_DRAW_H
#define EADISP_PROTOCOL_PLUG_DRAW_H

#include "../paint/config.h"

extern const struct eadisp_draw_ops eadisp_plug_draw;

#endif
