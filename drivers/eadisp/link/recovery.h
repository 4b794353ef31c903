/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_RECOVERY_H
#define EADISP_LINK_RECOVERY_H

#include "state.h"
#include "transport.h"

#define EADISP_CHECK_PERIOD	HZ
/* The datasheets give no time. A module that takes longer is asked again later. */
#define EADISP_START_MS		300

struct gpio_desc;

/**
 * struct eadisp_recovery - the way up; belongs to the worker
 * @reset: the RES pin, or NULL
 * @silences: tries at first contact that have failed
 * @resets: that have been used since the link was last up
 * @restarts: likewise, by request
 * @stuck: one of those was needed to make it run commands
 * @searching: the transport is in the middle of a resync
 * @answered: the module did take packets on the way that has failed
 * @delay: until the next step, in jiffies
 */
struct eadisp_recovery {
	struct gpio_desc *reset;
	unsigned int silences;
	unsigned int resets;
	unsigned int restarts;
	bool stuck;
	bool searching;
	bool answered;
	unsigned long delay;
};

enum eadisp_link_state eadisp_recover(struct eadisp_recovery *rec, struct eadisp_transport *t,
				      enum eadisp_link_state state, enum eadisp_outcome selected);

#endif
