/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_CORE_TWINS_H
#define EADISP_CORE_TWINS_H

struct eadisp;

int eadisp_twins_refuse(struct eadisp *ea);

#endif
