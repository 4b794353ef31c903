// SPDX-License-Identifier: GPL-2.0
/* First contact: what the module says that it is */

#include <linux/ctype.h>

#include "../paint/config.h"
#include "eadisp.h"
#include "identity.h"
#include "screen.h"

#define EADISP_IMAGE_HEADER_MAX	1024

/* A user may turn the panel, which pads the rows differently. */
static size_t eadisp_image_max(struct eadisp *ea)
{
	return eadisp_picture_size(ea->width, ea->height, ea->dialect->draw->bpp) +
	       max(ea->width, ea->height) + EADISP_IMAGE_HEADER_MAX;
}

static int eadisp_identity_ask(struct eadisp *ea, enum eadisp_op op, struct eadisp_request *req)
{
	req->script = EADISP_SCRIPT(ea);
	eadisp_script_add(&req->script, op);

	return eadisp_link_call(&ea->link, req);
}

static int eadisp_identity_read(struct eadisp *ea, struct eadisp_request *info)
{
	struct eadisp_request version = {
		.answer.type = EADISP_REPLY_VERSION,
		.buf = (u8 *)ea->version, .size = sizeof(ea->version) - 1,
	};
	unsigned int i;
	int ret;

	/* A module that cannot tell is taken for what it was declared to be. */
	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_INFO)) {
		info->answer.x = ea->model->width;
		info->answer.y = ea->model->height;
		strscpy(ea->version, "unknown", sizeof(ea->version));
		return 0;
	}

	ret = eadisp_identity_ask(ea, EADISP_OP_VERSION, &version);
	for (i = 0; ea->version[i]; i++)
		if (!isascii(ea->version[i]) || !isprint(ea->version[i]))
			ea->version[i] = '?';

	return ret ?: eadisp_identity_ask(ea, EADISP_OP_INFO, info);
}

/* Return: 0, or an error that has been logged. */
int eadisp_identify(struct eadisp *ea, struct gpio_desc *reset)
{
	struct eadisp_request info = { .answer.type = EADISP_REPLY_INFO };
	struct eadisp_link_config config = {
		.dialect = ea->dialect,
		.version = ea->version,
		.max_payload = ea->model->max_payload,
		.image_max = eadisp_image_max(ea),
		.reset = reset,
	};
	const struct eadisp_model *model;
	int ret;

	ret = eadisp_link_open(&ea->link, &config);
	if (!ret) {
		/* The size that a module reports may follow its orientation, so reset that. */
		eadisp_screen_init(ea);
		ret = eadisp_do(ea, 0, EADISP_OP_TAKE_OVER) ?: eadisp_identity_read(ea, &info);
	}
	if (ret == -ENOLINK)
		dev_err(ea->dev, "the module does not answer: check its power, wiring and speed%s\n",
			ea->dialect->framed ? ", and that DPROT is open" : "");
	else if (ret && ret != -ENODEV && ret != -EINTR)
		dev_err(ea->dev, "the module takes packets but its replies make no sense (%pe): restart it\n",
			ERR_PTR(ret));
	if (ret)
		return ret;

	model = eadisp_model_sibling(ea->model, info.answer.x, info.answer.y);
	if (!model) {
		dev_err(ea->dev, "\"%s\" reports %ux%u pixels, which no model of the %s family has\n",
			ea->version, info.answer.x, info.answer.y, ea->model->product);
		return -EPROTO;
	}

	ea->model = model;
	ea->width = info.answer.x;
	ea->height = info.answer.y;
	ea->has_touch = info.answer.value;
	eadisp_link_resize(&ea->link, eadisp_image_max(ea));

	return 0;
}
