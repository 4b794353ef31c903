/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_CORE_IDENTITY_H
#define EADISP_CORE_IDENTITY_H

struct eadisp;
struct gpio_desc;

int eadisp_identify(struct eadisp *ea, struct gpio_desc *reset);

#endif
