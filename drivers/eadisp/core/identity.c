// SPDX-License-Identifier: GPL-2.0
/* First contact: what the module says that it is */

#include <linux/ctype.h>
#include <linux/string.h>

#include "../protocol/frame.h"
#include "identity.h"
#include "screen.h"
#include "twins.h"

#define EADISP_IMAGE_HEADER_MAX	1024
#define EADISP_FENCE_TRIES	3
/* A colour image of one pixel, and the marker of its proof */
#define EADISP_COLOUR_PAYLOAD_MIN	64

/* A user may turn the panel, which pads the rows differently. */
static size_t eadisp_image_max(struct eadisp *ea)
{
	return eadisp_picture_size(ea->width, ea->height, ea->dialect->draw->bpp) +
	       max(ea->width, ea->height) + EADISP_IMAGE_HEADER_MAX;
}

static void eadisp_identity_adopt(struct eadisp *ea, const struct eadisp_model *model,
				  size_t max_payload)
{
	eadisp_lock(ea);
	ea->model = model;
	ea->dialect = model->dialect;
	eadisp_link_adapt(&ea->link, ea->dialect, max_payload, eadisp_image_max(ea));
	eadisp_unlock(ea);
}

/**
 * eadisp_identity_text() - ask for a line of text
 * @ea: the module
 * @op: the question
 * @type: of its answer
 * @text: takes the first line, in printable ASCII; EADISP_TEXT_MAX bytes
 *
 * Return: as eadisp_link_call().
 */
int eadisp_identity_text(struct eadisp *ea, enum eadisp_op op, enum eadisp_reply_type type,
			 char *text)
{
	u8 buf[U8_MAX + 1] = { };
	struct eadisp_request req = {
		.script.dialect = ea->dialect, .answer.type = type, .buf = buf, .size = U8_MAX,
	};
	unsigned int i, len;
	int ret;

	eadisp_script_add(&req.script, op);
	ret = eadisp_link_call(&ea->link, &req);
	if (ret)
		return ret;

	len = min_t(size_t, strcspn((char *)buf, "\r\n"), EADISP_TEXT_MAX - 1);
	for (i = 0; i < len; i++)
		text[i] = isascii(buf[i]) && isprint(buf[i]) ? buf[i] : '?';
	text[len] = '\0';

	return 0;
}

/* A question that the module passes over, or answers with nonsense, loses only its answer. */
static int eadisp_identity_forgive(struct eadisp *ea, int ret, enum eadisp_quirk quirk)
{
	unsigned int i;

	/* On a slow module that takes as long to show as a pause does. */
	for (i = 0; i < EADISP_FENCE_TRIES && ret == -EBUSY; i++)
		ret = eadisp_sync(ea, EADISP_FENCE) ?: -ETIMEDOUT;
	if (ret != -ETIMEDOUT && ret != -EIO)
		return ret;

	eadisp_quirk_learn(&ea->link.io.quirks, quirk);
	return 0;
}

/* The version says whose datasheet to follow. The size may depend on the orientation. */
static int eadisp_identity_read(struct eadisp *ea, struct eadisp_request *info)
{
	int ret;

	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_INFO))
		return eadisp_do(ea, 0, EADISP_OP_TAKE_OVER);

	ret = eadisp_identity_text(ea, EADISP_OP_VERSION, EADISP_REPLY_VERSION, ea->version);
	if (!ea->overrides.force_model)
		eadisp_identity_adopt(ea, eadisp_model_named(ea->model, ea->version),
				      eadisp_link_payload(&ea->link));
	eadisp_script_add(&info->script, EADISP_OP_INFO);

	return eadisp_identity_forgive(ea, ret, EADISP_QUIRK_NO_VERSION) ?:
	       eadisp_do(ea, 0, EADISP_OP_TAKE_OVER) ?:
	       eadisp_identity_forgive(ea, eadisp_link_call(&ea->link, info), EADISP_QUIRK_NO_INFO);
}

/* A module that cannot tell its settings shows by a NAK that a packet is too long. */
static int eadisp_identity_fit(struct eadisp *ea)
{
	struct eadisp_script harmless = EADISP_SCRIPT(ea);
	u8 bytes[EADISP_PAYLOAD_MAX];
	struct eadisp_request req = { .bytes = bytes };
	size_t room = eadisp_link_payload(&ea->link);
	int ret;

	if (!eadisp_knows(ea->link.transport, NO_SETTINGS))
		return 0;

	eadisp_script_add(&harmless, EADISP_OP_TOUCH_OFF);
	for (;;) {
		for (req.len = 0; req.len + harmless.len <= room; req.len += harmless.len)
			memcpy(bytes + req.len, harmless.bytes, harmless.len);

		ret = eadisp_link_call(&ea->link, &req);
		room = DIV_ROUND_UP(room, 2);
		if (ret != -EBUSY || room < EADISP_PAYLOAD_MIN)
			return ret;

		eadisp_learn(ea->link.transport, SMALL_PACKETS);
		eadisp_identity_adopt(ea, ea->model, room);
	}
}

static int eadisp_identity_choose(struct eadisp *ea, const struct eadisp_answer *info)
{
	const struct eadisp_model *model = eadisp_model_sibling(ea->model, info->x, info->y);

	/* A module that cannot tell is taken for what its version or its owner says. */
	if ((ea->overrides.force_model || !info->whole) && (model || ea->model->width))
		model = ea->model;
	if (!model) {
		dev_err(ea->dev, "\"%s\" reports %ux%u pixels, which no model of the %s family has\n",
			ea->version, info->x, info->y, ea->model->product);
		return -EPROTO;
	}

	ea->width = model->width ?: info->x;
	ea->height = model->height ?: info->y;

	/* A touch panel that is not there does less harm than one that is missed. */
	ea->has_touch = eadisp_dialect_has(ea->dialect, EADISP_OP_TOUCH_ON) &&
			(ea->overrides.touch ? ea->overrides.touch == EADISP_TOUCH_ON :
					       !info->whole || info->value);
	eadisp_identity_adopt(ea, model, eadisp_link_payload(&ea->link));

	return 0;
}

/* Parameters are for every module, so one that does not suit this one is passed over. */
static int eadisp_identity_configure(struct eadisp *ea, struct gpio_desc *reset)
{
	struct eadisp_overrides *wish = &ea->overrides;
	struct eadisp_link_config config = {
		.version = ea->version,
		.deadline_ms = wish->reply_deadline_ms,
		.reset = reset,
	};

	if (wish->force_model && !eadisp_models_are_kin(wish->force_model, ea->model)) {
		dev_warn(ea->dev, "force-model ignored: %s is of another family\n",
			 wish->force_model->name);
		wish->force_model = NULL;
	}
	ea->model = wish->force_model ?: ea->model;
	ea->dialect = ea->model->dialect;
	config.dialect = ea->dialect;

	if (ea->dialect->has_controls && ea->bus->type == EADISP_BUS_SERIAL)
		config.delay_us = wish->reply_delay_us;
	else if (wish->reply_delay_us)
		dev_warn(ea->dev, "reply-delay-us ignored: only a PLUG on a serial line has it\n");

	config.max_payload = min_not_zero(wish->packet_size, (u32)ea->model->max_payload);
	if (ea->dialect->draw->bpp > 1 && config.max_payload < EADISP_COLOUR_PAYLOAD_MIN) {
		dev_warn(ea->dev, "packet-size raised: colour needs %d\n",
			 EADISP_COLOUR_PAYLOAD_MIN);
		config.max_payload = EADISP_COLOUR_PAYLOAD_MIN;
	}
	config.image_max = eadisp_image_max(ea);

	return eadisp_link_configure(&ea->link, &config);
}

/* Return: 0, or an error that has been logged. */
int eadisp_identify(struct eadisp *ea, struct gpio_desc *reset)
{
	struct eadisp_request info = {
		.script.dialect = ea->dialect, .answer.type = EADISP_REPLY_INFO,
	};
	int ret;

	ret = eadisp_identity_configure(ea, reset) ?: eadisp_twins_refuse(ea);
	if (ret)
		return ret;

	ret = eadisp_link_open(&ea->link);
	ea->step = ret == -EPROTO ? "commands" : ret ? "contact" : "identity";
	if (!ret) {
		eadisp_screen_init(ea);
		ret = eadisp_identity_fit(ea) ?: eadisp_identity_read(ea, &info);
	}

	/* This also shows how it says that it has nothing to send. */
	if (!ret && ea->dialect->framed)
		ret = eadisp_sync(ea, EADISP_DRAIN);

	if (ret == -ENOLINK)
		dev_err(ea->dev, "the module does not answer: check its power, wiring and speed%s\n",
			ea->dialect->framed ? ", and that DPROT is open" : "");
	else if (ret && ret != -ENODEV && ret != -EINTR)
		dev_err(ea->dev, "the module takes packets but its replies make no sense (%pe): restart it\n",
			ERR_PTR(ret));

	return ret ?: eadisp_identity_choose(ea, &info.answer);
}
