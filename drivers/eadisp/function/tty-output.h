/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_FUNCTION_TTY_OUTPUT_H
#define EADISP_FUNCTION_TTY_OUTPUT_H

#include <linux/ratelimit.h>

#include "../core/screen.h"
#include "../protocol/command.h"

/**
 * struct eadisp_output - from a tty to the module; guarded by the link's lock
 * @ea: the module
 * @name: of the tty, without its number
 * @text: it is for the terminal, and not worth a marker or another try
 * @work: of the tty, to be queued when @req is finished
 * @log_limit: its own, so that the mistakes of another tty's user hide none here
 * @req: the only one in the queue
 * @tracked: the command in @req, if the driver has to follow it
 * @len: bytes in @batch that have not been submitted
 * @batch: whole commands
 */
struct eadisp_output {
	struct eadisp *ea;
	const char *name;
	bool text;
	struct work_struct work;
	struct ratelimit_state log_limit;
	struct eadisp_request req;
	struct eadisp_command tracked;
	size_t len;
	u8 batch[EADISP_PAYLOAD_MAX];
};

void eadisp_output_init(struct eadisp_output *out, struct eadisp *ea, const char *name, bool text);
__printf(2, 3) void eadisp_output_warn(struct eadisp_output *out, const char *fmt, ...);
void eadisp_output_refuse(struct eadisp_output *out, const char *command, const char *why);
void eadisp_output_report(struct eadisp_output *out, int err);

bool eadisp_output_flush(struct eadisp_output *out);
bool eadisp_output_add(struct eadisp_output *out, const u8 *cmd, size_t len);
bool eadisp_output_track(struct eadisp_output *out, const struct eadisp_command *cmd);
void eadisp_output_alone(struct eadisp_output *out, unsigned int flags, const u8 *bytes,
			 size_t len);

/* Nothing can be added, and a long command has to stay where it is. */
static inline bool eadisp_output_is_busy(const struct eadisp_output *out)
{
	return out->req.queued;
}

#endif
