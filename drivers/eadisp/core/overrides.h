/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_CORE_OVERRIDES_H
#define EADISP_CORE_OVERRIDES_H

#include <linux/types.h>

struct device;
struct eadisp_model;

enum eadisp_touch_wish {
	EADISP_TOUCH_AUTO,
	EADISP_TOUCH_ON,
	EADISP_TOUCH_OFF,
};

/**
 * struct eadisp_overrides - what the owner knows better than the driver; 0 for no wish
 * @force_model: whatever the module reports
 * @touch: likewise
 * @packet_size: the most bytes of commands in a packet
 * @reply_deadline_ms: for each answer
 * @reply_delay_us: that the module waits before it answers
 * @skip_steps: a mask of the drawing steps that are not to be used
 */
struct eadisp_overrides {
	const struct eadisp_model *force_model;
	enum eadisp_touch_wish touch;
	u32 packet_size;
	u32 reply_deadline_ms;
	u32 reply_delay_us;
	u32 skip_steps;
};

int eadisp_overrides_read(struct device *dev, struct eadisp_overrides *overrides);

#endif
