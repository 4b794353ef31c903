// SPDX-License-Identifier: GPL-2.0
/* /dev/ttyEAn: the module's own terminal */

#include <linux/slab.h>

#include <eadisp/compat.h>

#include "../protocol/text.h"
#include "function.h"
#include "tty.h"

/* @script holds what @text has made of the last byte, until the output has taken it. */
struct eadisp_text_tty {
	struct eadisp_tty et;
	struct eadisp_text text;
	struct eadisp_script script;
};

static struct eadisp_text_tty *to_eadisp_text_tty(struct eadisp_tty *et)
{
	return container_of(et, struct eadisp_text_tty, et);
}

static bool eadisp_text_tty_is_ready(struct eadisp_tty *et, bool more)
{
	struct eadisp_text_tty *tt = to_eadisp_text_tty(et);
	struct eadisp_script *script = &tt->script;
	struct eadisp *ea = et->out.ea;

	if (eadisp_output_is_busy(&et->out))
		return false;

	/* Text from before the screen changed hands is not for this one. */
	if (!ea->screen->terminal && more) {
		*script = EADISP_SCRIPT(ea);
		eadisp_script_add(script, EADISP_OP_TERMINAL, et->size.ws_col, et->size.ws_row);
		eadisp_output_alone(&et->out, 0, script->bytes, script->len);
		ea->screen->terminal = true;
		tt->text = (struct eadisp_text){
			.columns = et->size.ws_col, .lines = et->size.ws_row,
		};
	} else if (script->len && !eadisp_output_add(&et->out, script->bytes, script->len)) {
		return false;
	}

	script->len = 0;
	return !eadisp_output_is_busy(&et->out);
}

static void eadisp_text_tty_feed(struct eadisp_tty *et, u8 byte)
{
	struct eadisp_text_tty *tt = to_eadisp_text_tty(et);

	eadisp_text_feed(&tt->text, byte, &tt->script);
}

static void eadisp_text_tty_release(struct eadisp_tty *et)
{
	kfree(to_eadisp_text_tty(et));
}

static const struct eadisp_tty_ops eadisp_text_tty_ops = {
	.kind = EADISP_TTY_TEXT,
	.is_ready = eadisp_text_tty_is_ready,
	.feed = eadisp_text_tty_feed,
	.release = eadisp_text_tty_release,
};

int eadisp_text_tty_probe(struct eadisp *ea)
{
	struct eadisp_text_tty *tt;

	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_TERMINAL))
		return 0;

	tt = kzalloc_obj(*tt);
	if (!tt)
		return -ENOMEM;

	tt->et.size = (struct winsize){
		.ws_col = ea->width / ea->dialect->cell_width,
		.ws_row = ea->height / ea->dialect->cell_height,
		.ws_xpixel = ea->width,
		.ws_ypixel = ea->height,
	};

	return devm_eadisp_tty_add(ea, &tt->et, &eadisp_text_tty_ops);
}
