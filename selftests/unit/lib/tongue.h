/* SPDX-License-Identifier: GPL-2.0 */
/* Each dialect of the driver, with a simulated model that speaks it */
#ifndef TONGUE_H
#define TONGUE_H

#include "protocol/dialect.h"

#define TONGUES_MAX	16

struct tongue {
	const char *model;
	const struct eadisp_dialect *dialect;
};

extern const struct tongue tongues[];
extern const unsigned int tongue_count;

#endif
