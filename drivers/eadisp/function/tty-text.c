// SPDX-License-Identifier: GPL-2.0
/* /dev/ttyEAn: the module's own terminal */

#include <linux/slab.h>

#include <eadisp/compat.h>

#include "../protocol/text.h"
#include "function.h"
#include "tty.h"

/* All but @et belongs to the worker. */
struct eadisp_text_tty {
	struct eadisp_tty et;
	struct eadisp_text text;
	struct eadisp_batch batch;
};

static struct eadisp_text_tty *to_eadisp_text_tty(struct eadisp_tty *et)
{
	return container_of(et, struct eadisp_text_tty, et);
}

/* Text that was gathered before the screen changed hands is not for this one. */
static void eadisp_text_tty_flush(struct eadisp_tty *et)
{
	struct eadisp_text_tty *tt = to_eadisp_text_tty(et);

	if (!et->ea->screen.terminal)
		tt->batch.len = 0;
	eadisp_tty_report(et, eadisp_batch_flush(et->ea, &tt->batch));
}

static void eadisp_text_tty_consume(struct eadisp_tty *et, const u8 *bytes, size_t len)
{
	struct eadisp_text_tty *tt = to_eadisp_text_tty(et);
	struct eadisp *ea = et->ea;
	int ret;

	if (!ea->screen.terminal) {
		ret = eadisp_do(ea, EADISP_OP_TERMINAL, et->size.ws_col, et->size.ws_row);
		eadisp_tty_report(et, ret);
		if (ret)
			return;

		ea->screen.terminal = true;
		tt->batch.len = 0;
		tt->text = (struct eadisp_text){
			.columns = et->size.ws_col, .lines = et->size.ws_row,
		};
	}

	while (len--) {
		struct eadisp_script out = EADISP_SCRIPT(ea);

		eadisp_text_feed(&tt->text, *bytes++, &out);
		if (out.len)
			eadisp_tty_report(et, eadisp_batch_add(ea, &tt->batch, out.bytes, out.len));
	}
}

static void eadisp_text_tty_release(struct eadisp_tty *et)
{
	kfree(to_eadisp_text_tty(et));
}

static const struct eadisp_tty_ops eadisp_text_tty_ops = {
	.kind = EADISP_TTY_TEXT,
	.consume = eadisp_text_tty_consume,
	.flush = eadisp_text_tty_flush,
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
