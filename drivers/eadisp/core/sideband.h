/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_CORE_SIDEBAND_H
#define EADISP_CORE_SIDEBAND_H

struct eadisp;

struct gpio_desc *devm_eadisp_sideband_probe(struct eadisp *ea);
int devm_eadisp_sideband_listen(struct eadisp *ea);

#endif
