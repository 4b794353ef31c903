// SPDX-License-Identifier: GPL-2.0
/*
 * The picture on its way to the panel, and who owns the panel.
 *
 * A write to a tty takes the screen. The framebuffer takes it back with its
 * first change after the ttys have closed.
 */

#include <linux/devm-helpers.h>
#include <linux/mm.h>
#include <linux/property.h>
#include <linux/seq_buf.h>
#include <linux/slab.h>

#include "../paint/proof.h"
#include "eadisp.h"

/* No console font is larger, so neither is its cursor. */
#define EADISP_CURSOR_WIDTH_MAX		32
#define EADISP_CURSOR_HEIGHT_MAX	32

static size_t eadisp_frame_size(const struct eadisp_screen *screen)
{
	return eadisp_picture_size(screen->config.width, screen->config.height,
				   screen->config.ops->bpp);
}

static void eadisp_screen_kick(struct eadisp *ea)
{
	queue_work(ea->link.wq, &ea->screen.work);
}

/* Return: the newest picture, locked, to be changed in place. */
struct eadisp_picture *eadisp_screen_begin(struct eadisp *ea)
{
	mutex_lock(&ea->screen.lock);
	return &ea->screen.frame;
}

void eadisp_screen_commit(struct eadisp *ea, bool console)
{
	struct eadisp_screen *screen = &ea->screen;

	screen->fresh = true;
	screen->console = console;
	ea->link.stats.frames++;
	mutex_unlock(&screen->lock);

	eadisp_screen_kick(ea);
}

/* Show the newest picture in full, whatever is committed after it. */
void eadisp_screen_keep(struct eadisp *ea)
{
	struct eadisp_screen *screen = &ea->screen;

	mutex_lock(&screen->lock);
	memcpy(screen->parting.data, screen->frame.data, eadisp_frame_size(screen));
	screen->has_parting = true;
	mutex_unlock(&screen->lock);
}

void eadisp_screen_enable(struct eadisp *ea, bool on)
{
	mutex_lock(&ea->screen.lock);
	ea->screen.enabled = on;
	mutex_unlock(&ea->screen.lock);

	eadisp_screen_kick(ea);
}

static bool eadisp_screen_has_switch(struct eadisp *ea)
{
	return eadisp_dialect_has(ea->dialect, EADISP_OP_DISPLAY_OFF);
}

/* A panel that cannot be switched off is cleared instead. */
int eadisp_screen_light(struct eadisp *ea, bool on)
{
	int ret = 0;

	if (eadisp_screen_has_switch(ea)) {
		ret = eadisp_do(ea, on ? EADISP_OP_DISPLAY_ON : EADISP_OP_DISPLAY_OFF);
	} else if (!on) {
		ret = eadisp_do(ea, EADISP_OP_CLEAR);
		if (ea->screen.painter)
			eadisp_painter_forget(ea->screen.painter);
	}

	if (!ret && ea->screen.lit != on) {
		ea->screen.lit = on;
		eadisp_notify(ea, EADISP_EVENT_POWER, NULL);
	}

	return ret;
}

/* Put back the modes that everybody but the driver expects */
int eadisp_screen_hand_back(struct eadisp *ea)
{
	int ret = eadisp_do(ea, EADISP_OP_HAND_BACK);

	ea->screen.terminal = false;
	return ret ?: eadisp_screen_light(ea, true);
}

void eadisp_screen_spoil(struct eadisp *ea)
{
	/* On its way up the link restores everything anyway. */
	if (ea->link.state == EADISP_LINK_UP) {
		ea->screen.spoiled = true;
		eadisp_screen_kick(ea);
	}
}

void eadisp_screen_refresh(struct eadisp *ea, const struct eadisp_rect *area)
{
	eadisp_painter_refresh(ea->screen.painter, area);
	eadisp_screen_kick(ea);
}

/* Nothing about the module is known: send every setting, and the picture. */
void eadisp_screen_restore(struct eadisp *ea)
{
	struct eadisp_screen *screen = &ea->screen;
	int ret;

	screen->spoiled = false;
	if (screen->owner == EADISP_OWNER_FRAMEBUFFER) {
		eadisp_painter_forget(screen->painter);
		ret = eadisp_do(ea, EADISP_OP_TAKE_OVER);
		if (!ret) {
			eadisp_pins_taken_over(ea);
			ret = eadisp_screen_light(ea, READ_ONCE(screen->enabled));
		}
	} else {
		screen->terminal = false;
		ret = eadisp_screen_light(ea, true);
	}

	if (ret) {
		eadisp_link_give_up(ea, ret);
		return;
	}

	eadisp_notify(ea, EADISP_EVENT_RESTORE, NULL);
	eadisp_screen_kick(ea);
}

static void eadisp_screen_rebase(struct eadisp_screen *screen)
{
	mutex_lock(&screen->lock);
	memcpy(screen->base.data, screen->frame.data, eadisp_frame_size(screen));
	mutex_unlock(&screen->lock);
}

int eadisp_screen_set_owner(struct eadisp *ea, enum eadisp_owner owner)
{
	struct eadisp_screen *screen = &ea->screen;

	if (screen->owner == owner)
		return 0;

	/* What was drawn before a tty took over must not show up after it. */
	if (owner == EADISP_OWNER_TTY) {
		int ret = eadisp_screen_hand_back(ea);

		if (ret)
			return ret;
		eadisp_screen_rebase(screen);
	} else {
		eadisp_link_drain(ea);
	}

	WRITE_ONCE(screen->owner, owner);
	eadisp_notify(ea, EADISP_EVENT_GAP, NULL);
	if (owner == EADISP_OWNER_FRAMEBUFFER)
		eadisp_screen_restore(ea);

	return eadisp_link_status(ea);
}

void eadisp_screen_tty_open(struct eadisp *ea, bool open)
{
	struct eadisp_screen *screen = &ea->screen;

	if (open)
		screen->ttys++;
	else if (!--screen->ttys)
		eadisp_screen_rebase(screen);
}

/* A console's cursor flips every pixel of one small rectangle, and is no change. */
static bool eadisp_screen_changed(const struct eadisp_screen *screen)
{
	const struct eadisp_picture *now = &screen->frame, *base = &screen->base;
	unsigned int left = UINT_MAX, top = UINT_MAX, right = 0, bottom = 0;
	unsigned int x, y, flipped = 0;

	for (y = 0; y < now->height; y++) {
		if (!memcmp(eadisp_picture_row(now, y), eadisp_picture_row(base, y), now->pitch))
			continue;

		for (x = 0; x < now->width; x++) {
			if (eadisp_picture_get(now, x, y) == eadisp_picture_get(base, x, y))
				continue;
			left = min(left, x);
			right = max(right, x + 1);
			top = min(top, y);
			bottom = y + 1;
			flipped++;
		}
	}

	return flipped && (!screen->console || flipped != (right - left) * (bottom - top) ||
			   right - left > EADISP_CURSOR_WIDTH_MAX ||
			   bottom - top > EADISP_CURSOR_HEIGHT_MAX);
}

static bool eadisp_screen_wants_back(struct eadisp_screen *screen)
{
	bool changed;

	mutex_lock(&screen->lock);
	screen->has_parting = false;
	changed = !screen->ttys && eadisp_screen_changed(screen);
	mutex_unlock(&screen->lock);

	return changed;
}

/* Give the painter the frame that is due. Return: whether the panel should be on. */
static bool eadisp_screen_take_frame(struct eadisp_screen *screen)
{
	bool enabled;

	mutex_lock(&screen->lock);
	if (screen->has_parting) {
		eadisp_painter_set_frame(screen->painter, &screen->parting);
		screen->has_parting = false;
		screen->holding = true;
		screen->fresh = true;
	} else if (screen->fresh && !screen->holding) {
		eadisp_painter_set_frame(screen->painter, &screen->frame);
		screen->fresh = false;
	}
	enabled = screen->enabled;
	mutex_unlock(&screen->lock);

	return enabled;
}

static void eadisp_screen_work(struct work_struct *work)
{
	struct eadisp *ea = container_of(work, struct eadisp, screen.work);
	struct eadisp_screen *screen = &ea->screen;
	u8 packet[EADISP_PAYLOAD_MAX];
	bool enabled;
	size_t len;

	if (ea->link.state != EADISP_LINK_UP)
		return;

	if (screen->spoiled) {
		eadisp_screen_restore(ea);
		return;
	}

	if (screen->owner == EADISP_OWNER_TTY) {
		if (eadisp_screen_wants_back(screen))
			eadisp_screen_set_owner(ea, EADISP_OWNER_FRAMEBUFFER);
		return;
	}

	enabled = eadisp_screen_take_frame(screen);
	if (enabled != screen->lit && (enabled || !screen->holding)) {
		eadisp_screen_light(ea, enabled);
		eadisp_screen_kick(ea);
		return;
	}

	len = screen->lit || eadisp_screen_has_switch(ea) ?
	      eadisp_painter_next(screen->painter, packet) : 0;
	if (!len) {
		if (screen->holding)
			eadisp_screen_kick(ea);
		screen->holding = false;
		return;
	}

	if (eadisp_link_send(ea, packet, len, EADISP_PATIENCE_MS))
		eadisp_painter_lost(screen->painter);
	else
		eadisp_painter_acked(screen->painter);
	ea->link.stats.picture_packets++;
	ea->link.stats.picture_bytes += len + screen->config.packet_overhead;

	eadisp_link_poll_if_due(ea);
	eadisp_screen_kick(ea);
}

static int eadisp_screen_ask(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max)
{
	struct eadisp_answer answer = {
		.type = EADISP_REPLY_HARDCOPY, .buf = reply, .size = reply_max,
	};
	int ret;

	if (!reply_max)
		return eadisp_link_send(ctx, cmds, len, EADISP_PATIENCE_MS);

	ret = eadisp_ask(ctx, cmds, len, &answer);
	if (ret == -EBADMSG)
		return -EAGAIN;

	/* A module that misread an image may still be inside it. */
	if (ret == -ETIMEDOUT)
		return eadisp_find_boundary(ctx) ?: ret;

	return ret ?: answer.len;
}

static void eadisp_screen_report(struct eadisp *ea, unsigned long dropped)
{
	unsigned int step;
	struct seq_buf names;
	char buf[160];

	seq_buf_init(&names, buf, sizeof(buf));
	for_each_set_bit(step, &dropped, EADISP_STEP_COUNT)
		seq_buf_printf(&names, "%s%s", names.len ? ", " : "", eadisp_step_name(step));

	if (names.len)
		dev_notice(ea->dev, "drawing steps dropped: %.*s\n", (int)seq_buf_used(&names),
			   buf);
}

/* Find out, in the dark, which drawing steps this module gets right */
static int eadisp_screen_prove(struct eadisp *ea, void *mem)
{
	struct eadisp_paint_config config = ea->screen.config;
	int ret;

	ret = eadisp_screen_light(ea, false);
	if (ret)
		return ret;

	config.max_payload -= EADISP_MARKER_MAX;
	ret = eadisp_prove_steps(mem, &config, eadisp_screen_ask, ea);
	if (ret < 0)
		return ret;

	ea->screen.config.steps = ret;
	eadisp_screen_report(ea, config.ops->steps & ~ret);

	return eadisp_do(ea, EADISP_OP_CLEAR);
}

static void eadisp_screen_free(void *mem)
{
	kvfree(mem);
}

static void *devm_eadisp_kvzalloc(struct device *dev, size_t size)
{
	void *mem = kvzalloc(size, GFP_KERNEL);

	return mem && !devm_add_action_or_reset(dev, eadisp_screen_free, mem) ? mem : NULL;
}

/* Framing and ACK, or the echo there and back, or nothing */
static unsigned int eadisp_screen_overhead(struct eadisp *ea)
{
	struct eadisp_script echo = EADISP_SCRIPT(ea);

	if (ea->dialect->framed)
		return EADISP_FRAME_OVERHEAD + 1;

	eadisp_script_add(&echo, EADISP_OP_ECHO);
	return echo.err ? 0 : echo.len + 2 * EADISP_TAG_LEN;
}

int devm_eadisp_screen_probe(struct eadisp *ea)
{
	struct eadisp_screen *screen = &ea->screen;
	struct eadisp_picture *pictures[] = { &screen->frame, &screen->parting, &screen->base };
	unsigned int i;
	size_t size;
	void *mem;
	int ret;

	mutex_init(&screen->lock);
	/* Without DRM nobody would ever switch it on. */
	screen->enabled = !IS_ENABLED(CONFIG_EADISP_DRM);
	screen->invert = ea->model->set_is_dark ^
			 device_property_read_bool(ea->dev, "displayvisions,invert");
	screen->config = (struct eadisp_paint_config){
		.ops = ea->dialect->draw,
		.width = ea->width,
		.height = ea->height,
		.max_payload = ea->model->max_payload,
		.packet_overhead = eadisp_screen_overhead(ea),
	};

	for (i = 0; i < ARRAY_SIZE(pictures); i++) {
		mem = devm_eadisp_kvzalloc(ea->dev, eadisp_frame_size(screen));
		if (!mem)
			return -ENOMEM;
		eadisp_picture_init(pictures[i], ea->width, ea->height, screen->config.ops->bpp,
				    mem);
	}

	size = eadisp_painter_size(&screen->config);
	if (!size)
		return -EINVAL;
	mem = devm_eadisp_kvzalloc(ea->dev, size);
	if (!mem)
		return -ENOMEM;

	ret = eadisp_call(ea, eadisp_screen_prove, mem);
	if (ret)
		return ret;
	screen->painter = eadisp_painter_init(mem, &screen->config);

	return devm_work_autocancel(ea->dev, &screen->work, eadisp_screen_work);
}
