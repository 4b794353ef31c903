/* SPDX-License-Identifier: GPL-2.0 */
/* The order in which a colour panel's exact pixels are sent */
#ifndef EADISP_ORDER_H
#define EADISP_ORDER_H

#include "cover.h"

void eadisp_plan_order(struct eadisp_plan *plan, const struct eadisp_canvas *c);

#endif
