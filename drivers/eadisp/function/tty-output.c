// SPDX-License-Identifier: GPL-2.0
/* A user's commands and text, packed into packets and run at most once */

#include <linux/string.h>

#include "tty-output.h"

/* Log lines in five seconds: enough for all that is wrong with a script */
#define EADISP_OUTPUT_LOG_BURST	32

/* write() has returned long ago, so the log is the only place left for a failure. */
void eadisp_output_warn(struct eadisp_output *out, const char *fmt, ...)
{
	va_list args;
	struct va_format vaf = { .fmt = fmt, .va = &args };

	if (!__ratelimit(&out->log_limit))
		return;

	va_start(args, fmt);
	dev_warn(out->ea->dev, "%s%d: %pV", out->name, out->ea->id, &vaf);
	va_end(args);
}

void eadisp_output_refuse(struct eadisp_output *out, const char *command, const char *why)
{
	eadisp_output_warn(out, "command #%*pEhp refused: %s\n", (int)strlen(command), command,
			   why);
}

void eadisp_output_report(struct eadisp_output *out, int err)
{
	if (err && eadisp_link_status(&out->ea->link) != -ENODEV)
		eadisp_output_warn(out, "%s (%pe)\n",
				   err == -EIO ? "a packet may have been lost" : "output was lost",
				   ERR_PTR(err));
}

static void eadisp_output_submit(struct eadisp_output *out)
{
	eadisp_screen_give(out->ea, EADISP_OWNER_TTY);
	eadisp_output_report(out, eadisp_link_submit(&out->ea->link, &out->req));
}

static int eadisp_output_compose(struct eadisp_request *req)
{
	struct eadisp_output *out = container_of(req, struct eadisp_output, req);

	if (eadisp_screen_is_ours(out->ea))
		return -EAGAIN;
	if (!out->tracked.effect)
		return 0;

	return eadisp_tell(out->ea, EADISP_EVENT_USER_ASKS, &out->tracked);
}

static void eadisp_output_done(struct eadisp_request *req)
{
	struct eadisp_output *out = container_of(req, struct eadisp_output, req);
	int err = eadisp_request_error(req);

	/* The screen has been taken away meanwhile. Text was not meant for the next one. */
	if (req->refusal == -EAGAIN && !out->text)
		eadisp_output_submit(out);
	else if (req->refusal == -EBUSY)
		eadisp_output_refuse(out, out->tracked.name, "someone else holds that line");
	else if (!req->refusal)
		eadisp_output_report(out, err);

	/* If it may have run or not, that is as much as is known of a macro. */
	if (out->tracked.effect && err == -EIO)
		out->tracked.effect = EADISP_EFFECT_MACRO;
	if (out->tracked.effect && (!err || err == -EIO))
		eadisp_tell(out->ea, EADISP_EVENT_USER_RAN, &out->tracked);

	queue_work(out->ea->link.wq, &out->work);
}

static void eadisp_output_send(struct eadisp_output *out, unsigned int flags, const u8 *bytes,
			       size_t len)
{
	out->req.flags = flags | EADISP_PATIENT;
	out->req.bytes = bytes;
	out->req.len = len;
	out->tracked.effect = EADISP_EFFECT_NONE;
	out->len = 0;
	eadisp_output_submit(out);
}

static unsigned int eadisp_output_once(struct eadisp_output *out)
{
	return EADISP_ONCE | (out->text ? 0 : EADISP_TRACE);
}

/* Send what has been gathered. Return: whether all that came before is finished. */
bool eadisp_output_flush(struct eadisp_output *out)
{
	if (out->text && !out->ea->screen->terminal)
		out->len = 0;
	if (out->len)
		eadisp_output_send(out, eadisp_output_once(out), out->batch, out->len);

	return !eadisp_output_is_busy(out);
}

/* Return: whether the whole command, which may exceed a packet, has been taken. */
bool eadisp_output_add(struct eadisp_output *out, const u8 *cmd, size_t len)
{
	bool framed = out->ea->dialect->framed;
	size_t room = out->ea->screen->config.max_payload -
		      (framed && !out->text ? EADISP_MARKER_MAX : 0);

	if (eadisp_output_is_busy(out))
		return false;

	if (out->len + len <= room) {
		memcpy(out->batch + out->len, cmd, len);
		if (!framed || !eadisp_frame_nests(out->batch, out->len + len)) {
			out->len += len;
			return true;
		}
	}

	if (!eadisp_output_flush(out))
		return false;

	eadisp_output_send(out, eadisp_output_once(out), cmd, len);
	return true;
}

/* A command that changes the driver's state travels alone, so that its fate is known. */
bool eadisp_output_track(struct eadisp_output *out, const struct eadisp_command *cmd)
{
	if (!eadisp_output_flush(out))
		return false;

	eadisp_output_send(out, EADISP_CHECK | eadisp_output_once(out), cmd->bytes, cmd->len);
	out->tracked = *cmd;

	return true;
}

/* In place of what has been gathered: bytes that are safe to repeat */
void eadisp_output_alone(struct eadisp_output *out, unsigned int flags, const u8 *bytes, size_t len)
{
	memcpy(out->batch, bytes, len);
	eadisp_output_send(out, flags, out->batch, len);
}

void eadisp_output_init(struct eadisp_output *out, struct eadisp *ea, const char *name, bool text)
{
	out->ea = ea;
	out->name = name;
	out->text = text;
	out->req.compose = eadisp_output_compose;
	out->req.done = eadisp_output_done;
	ratelimit_state_init(&out->log_limit, DEFAULT_RATELIMIT_INTERVAL, EADISP_OUTPUT_LOG_BURST);
}
