/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_CORE_IDENTITY_H
#define EADISP_CORE_IDENTITY_H

#include "eadisp.h"

int eadisp_identify(struct eadisp *ea, struct gpio_desc *reset);
int eadisp_identity_text(struct eadisp *ea, enum eadisp_op op, enum eadisp_reply_type type,
			 char *text);

#endif
