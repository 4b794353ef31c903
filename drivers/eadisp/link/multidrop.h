/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_MULTIDROP_H
#define EADISP_LINK_MULTIDROP_H

#include <eadisp/bus.h>

bool eadisp_multidrop_is_shared(const struct eadisp_bus *bus);
int eadisp_multidrop_admit(const struct eadisp_bus *bus, int eager);
bool eadisp_multidrop_claim(struct eadisp_bus *bus);
void eadisp_multidrop_release(struct eadisp_bus *bus);

#endif
