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
#include "screen.h"

/* No console font is larger, so neither is its cursor. */
#define EADISP_CURSOR_WIDTH_MAX		32
#define EADISP_CURSOR_HEIGHT_MAX	32

/* No rough pass begins for so long after a part of the picture has been read back. */
#define EADISP_EXACT_MS			2000

/* What may be due, in the order in which it is done */
#define EADISP_DUE_TAKE_OVER	BIT(0)
#define EADISP_DUE_HAND_BACK	BIT(1)	/* the modes that everybody but the driver expects */
#define EADISP_DUE_INPUTS	BIT(2)	/* and those that let the owner's macros run */
#define EADISP_DUE_LEAVE	BIT(3)
#define EADISP_DUE_CLEAR	BIT(4)
#define EADISP_DUE_RESTORE	BIT(5)	/* the functions' settings */

static size_t eadisp_frame_size(const struct eadisp_screen *screen)
{
	return eadisp_picture_size(screen->config.width, screen->config.height,
				   screen->config.ops->bpp);
}

static void eadisp_screen_kick(struct eadisp *ea)
{
	if (ea->screen->painter)
		queue_work(ea->link.wq, &ea->screen->work);
}

/* Return: the newest picture, locked, to be changed in place. */
struct eadisp_picture *eadisp_screen_begin(struct eadisp *ea)
{
	mutex_lock(&ea->screen->lock);
	return &ea->screen->frame;
}

void eadisp_screen_commit(struct eadisp *ea, bool console)
{
	struct eadisp_screen *screen = ea->screen;

	screen->fresh = true;
	screen->console = console;
	screen->frames++;
	mutex_unlock(&screen->lock);

	eadisp_screen_kick(ea);
}

/* Show the newest picture in full, whatever is committed after it. */
void eadisp_screen_keep(struct eadisp *ea)
{
	struct eadisp_screen *screen = ea->screen;

	mutex_lock(&screen->lock);
	memcpy(screen->parting.data, screen->frame.data, eadisp_frame_size(screen));
	screen->has_parting = true;
	mutex_unlock(&screen->lock);
}

void eadisp_screen_enable(struct eadisp *ea, bool on)
{
	mutex_lock(&ea->screen->lock);
	ea->screen->enabled = on;
	mutex_unlock(&ea->screen->lock);

	eadisp_screen_kick(ea);
}

static bool eadisp_screen_has_shown(struct eadisp_screen *screen, unsigned int asked)
{
	return (int)(READ_ONCE(screen->shown) - asked) >= 0 ||
	       READ_ONCE(screen->owner) == EADISP_OWNER_TTY;
}

/**
 * eadisp_screen_wait_exact() - have no rough pixel on the panel, now and for a while
 * @ea: the module
 * @anew: wait for the newest picture, even if the last call's while has not passed
 *
 * Return: 0, -ERESTARTSYS, or why the module takes no picture.
 */
int eadisp_screen_wait_exact(struct eadisp *ea, bool anew)
{
	struct eadisp_screen *screen = ea->screen;
	unsigned int asked;
	long ret = 0;

	if (screen->config.ops->bpp == 1)
		return 0;

	mutex_lock(&screen->lock);
	screen->asked += anew || ktime_after(ktime_get(), screen->exact_until);
	screen->exact_until = ktime_add_ms(ktime_get(), EADISP_EXACT_MS);
	asked = screen->asked;
	mutex_unlock(&screen->lock);

	while (ret >= 0 && !eadisp_screen_has_shown(screen, asked)) {
		eadisp_screen_kick(ea);
		ret = wait_event_interruptible_timeout(screen->wait,
						       eadisp_screen_has_shown(screen, asked),
						       HZ / 2);
		/* The picture itself would wait for a busy or missing module for ever. */
		ret = ret ?: eadisp_sync(ea, 0);

		mutex_lock(&screen->lock);
		screen->exact_until = ktime_add_ms(ktime_get(), EADISP_EXACT_MS);
		mutex_unlock(&screen->lock);
	}

	return min(ret, 0L);
}

static bool eadisp_screen_has_switch(struct eadisp *ea)
{
	return eadisp_dialect_has(ea->dialect, EADISP_OP_DISPLAY_OFF);
}

static void eadisp_screen_rebase(struct eadisp_screen *screen)
{
	mutex_lock(&screen->lock);
	memcpy(screen->base.data, screen->frame.data, eadisp_frame_size(screen));
	mutex_unlock(&screen->lock);
}

/* Have the panel @lit or not, after whatever is @due. */
static void eadisp_screen_update(struct eadisp *ea, unsigned int due, bool lit)
{
	struct eadisp_screen *screen = ea->screen;

	/* Touches and replies that wait are the old owner's. */
	screen->modes.flags = EADISP_PATIENT;
	if (screen->owner == EADISP_OWNER_TTY && screen->wanted != screen->owner)
		screen->modes.flags |= EADISP_DRAIN;

	screen->due |= due;
	eadisp_link_submit(&ea->link, &screen->modes);
	if (screen->lit != lit) {
		screen->lit = lit;
		eadisp_tell(ea, EADISP_EVENT_POWER, NULL);
	}
}

static int eadisp_screen_compose(struct eadisp_request *req)
{
	struct eadisp_screen *screen = container_of(req, struct eadisp_screen, modes);
	struct eadisp *ea = screen->ea;

	if (screen->owner != screen->wanted) {
		WRITE_ONCE(screen->owner, screen->wanted);
		eadisp_tell(ea, EADISP_EVENT_GAP, NULL);
	}
	screen->doing = screen->due ?: screen->doing;
	screen->due = 0;

	/* A panel that cannot be switched off is cleared instead. */
	if (!screen->lit && !eadisp_screen_has_switch(ea))
		screen->doing |= EADISP_DUE_CLEAR;
	if (screen->painter && screen->doing & (EADISP_DUE_TAKE_OVER | EADISP_DUE_CLEAR))
		eadisp_painter_forget(screen->painter);

	if (screen->doing & EADISP_DUE_TAKE_OVER)
		eadisp_script_add(&req->script, EADISP_OP_TAKE_OVER);
	if (screen->doing & EADISP_DUE_HAND_BACK)
		eadisp_script_add(&req->script, EADISP_OP_HAND_BACK);
	if (screen->doing & EADISP_DUE_INPUTS && screen->keys_moved)
		eadisp_script_add(&req->script, EADISP_OP_KEYS_RESET);
	if (screen->doing & EADISP_DUE_INPUTS && eadisp_dialect_has(ea->dialect, EADISP_OP_INPUTS))
		eadisp_script_add(&req->script, EADISP_OP_INPUTS);
	if (screen->doing & EADISP_DUE_LEAVE && eadisp_dialect_has(ea->dialect, EADISP_OP_LEAVE))
		eadisp_script_add(&req->script, EADISP_OP_LEAVE);
	if (screen->doing & EADISP_DUE_CLEAR)
		eadisp_script_add(&req->script, EADISP_OP_CLEAR);
	if (eadisp_screen_has_switch(ea))
		eadisp_script_add(&req->script,
				  screen->lit ? EADISP_OP_DISPLAY_ON : EADISP_OP_DISPLAY_OFF);

	return 0;
}

static void eadisp_screen_is_set(struct eadisp_request *req)
{
	struct eadisp_screen *screen = container_of(req, struct eadisp_screen, modes);
	struct eadisp *ea = screen->ea;
	unsigned int done = screen->doing;

	screen->doing = 0;
	if (req->outcome == EADISP_UNKNOWN)
		eadisp_screen_update(ea, screen->due ?: done, screen->lit);
	if (req->outcome != EADISP_RAN)
		return;

	if (done & EADISP_DUE_TAKE_OVER)
		eadisp_tell(ea, EADISP_EVENT_TAKEN_OVER, NULL);
	if (done & EADISP_DUE_INPUTS)
		screen->keys_moved = false;
	if (done & EADISP_DUE_RESTORE)
		eadisp_tell(ea, EADISP_EVENT_RESTORE, NULL);
	eadisp_screen_kick(ea);
}

/* Nothing about the module is known: send every setting, and the picture. */
static void eadisp_screen_restore(struct eadisp *ea)
{
	struct eadisp_screen *screen = ea->screen;

	screen->terminal = false;
	eadisp_link_cancel(&ea->link, &screen->picture);
	if (screen->wanted == EADISP_OWNER_TTY) {
		eadisp_screen_update(ea, EADISP_DUE_RESTORE, true);
	} else {
		screen->due = 0;
		screen->inputs = false;
		eadisp_screen_update(ea, EADISP_DUE_TAKE_OVER | EADISP_DUE_RESTORE,
				     READ_ONCE(screen->enabled));
	}
}

/* Requests that are submitted from now on find the screen @owner's. */
void eadisp_screen_give(struct eadisp *ea, enum eadisp_owner owner)
{
	struct eadisp_screen *screen = ea->screen;

	if (screen->wanted == owner)
		return;

	screen->wanted = owner;
	if (owner == EADISP_OWNER_FRAMEBUFFER) {
		eadisp_screen_restore(ea);
		return;
	}

	/* What was drawn before a tty took over must not show up after it. */
	eadisp_link_cancel(&ea->link, &screen->picture);
	eadisp_screen_rebase(screen);
	eadisp_screen_update(ea, EADISP_DUE_HAND_BACK, true);
}

/* Whoever writes commands expects the inputs to report, as on a module that has just started. */
void eadisp_screen_give_inputs(struct eadisp *ea)
{
	eadisp_screen_give(ea, EADISP_OWNER_TTY);
	if (!ea->screen->inputs)
		eadisp_screen_update(ea, EADISP_DUE_INPUTS, true);
	ea->screen->inputs = true;
}

/* For a tty: an empty screen in the usual modes */
void eadisp_screen_reset(struct eadisp *ea)
{
	ea->screen->terminal = false;
	eadisp_screen_give_inputs(ea);
	eadisp_screen_update(ea, EADISP_DUE_TAKE_OVER | EADISP_DUE_HAND_BACK | EADISP_DUE_INPUTS |
				 EADISP_DUE_CLEAR, true);
}

static int eadisp_screen_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp_screen *screen = container_of(nb, struct eadisp_screen, nb);
	const enum eadisp_link_state *state = data;

	if (event == EADISP_EVENT_SPOILED)
		eadisp_screen_restore(screen->ea);
	else if (event == EADISP_EVENT_QUIESCE && *state == EADISP_LINK_CLOSING)
		eadisp_screen_update(screen->ea, EADISP_DUE_HAND_BACK | EADISP_DUE_LEAVE, true);
	else if (event == EADISP_EVENT_QUIESCE)
		eadisp_screen_update(screen->ea, 0, false);

	return NOTIFY_DONE;
}

void eadisp_screen_refresh(struct eadisp *ea, const struct eadisp_rect *area)
{
	eadisp_painter_refresh(ea->screen->painter, area);
	eadisp_screen_kick(ea);
}

void eadisp_screen_tty_open(struct eadisp *ea, bool open)
{
	struct eadisp_screen *screen = ea->screen;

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
	bool enabled, exact;

	mutex_lock(&screen->lock);
	if (screen->has_parting) {
		eadisp_painter_set_frame(screen->painter, &screen->parting);
		screen->has_parting = false;
		screen->holding = true;
		screen->fresh = true;
	} else if (!screen->holding) {
		if (screen->fresh)
			eadisp_painter_set_frame(screen->painter, &screen->frame);
		screen->fresh = false;
		screen->holding = screen->showing != screen->asked;
		screen->showing = screen->asked;
	}
	exact = READ_ONCE(screen->exact_only) || ktime_before(ktime_get(), screen->exact_until);
	eadisp_painter_set_speed(screen->painter, exact ? 0 : screen->ea->bus->bytes_per_second);
	enabled = screen->enabled;
	mutex_unlock(&screen->lock);

	return enabled;
}

static void eadisp_screen_painted(struct eadisp_request *req)
{
	struct eadisp_screen *screen = container_of(req, struct eadisp_screen, picture);

	/* Only the worker gets this far. Any other packet counts as lost. */
	if (req->outcome == EADISP_RAN)
		eadisp_painter_acked(screen->painter);
	screen->picture_packets++;
	screen->picture_bytes += req->len + screen->config.packet_overhead;
	eadisp_screen_kick(screen->ea);
}

static bool eadisp_screen_is_ready(struct eadisp_screen *screen)
{
	return !eadisp_link_status(&screen->ea->link) && !screen->modes.queued &&
	       !screen->picture.queued;
}

/* Return: whether the next thing to send is picture. */
static bool eadisp_screen_prepare(struct eadisp_screen *screen)
{
	bool enabled;

	if (!eadisp_screen_is_ready(screen))
		return false;

	if (screen->owner == EADISP_OWNER_TTY) {
		if (eadisp_screen_wants_back(screen))
			eadisp_screen_give(screen->ea, EADISP_OWNER_FRAMEBUFFER);
		return false;
	}

	enabled = eadisp_screen_take_frame(screen);
	if (enabled == screen->lit || (!enabled && screen->holding))
		return true;

	eadisp_screen_update(screen->ea, 0, enabled);
	return false;
}

static void eadisp_screen_work(struct work_struct *work)
{
	struct eadisp_screen *screen = container_of(work, struct eadisp_screen, work);
	struct eadisp *ea = screen->ea;
	bool paint, visible;
	size_t len;

	eadisp_lock(ea);
	paint = eadisp_screen_prepare(screen);
	visible = screen->lit || eadisp_screen_has_switch(ea);
	eadisp_unlock(ea);
	if (!paint)
		return;

	len = visible ? eadisp_painter_next(screen->painter, screen->packet) : 0;
	if (!len) {
		if (screen->holding)
			eadisp_screen_kick(ea);
		screen->holding = false;
		WRITE_ONCE(screen->shown, screen->showing);
		wake_up_all(&screen->wait);
		return;
	}

	eadisp_lock(ea);
	screen->picture.len = len;
	if (eadisp_screen_is_ready(screen))
		eadisp_link_submit(&ea->link, &screen->picture);
	eadisp_unlock(ea);
}

static int eadisp_screen_ask(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max)
{
	struct eadisp_request req = {
		.flags = EADISP_ONCE, .bytes = cmds, .len = len, .buf = reply, .size = reply_max,
		.answer.type = reply_max ? EADISP_REPLY_HARDCOPY : EADISP_REPLY_OTHER,
	};
	struct eadisp *ea = ctx;
	int ret = eadisp_link_call(&ea->link, &req);

	/* A module that misread an image may still be inside it. */
	if (ret == -EBUSY)
		return eadisp_sync(ea, EADISP_MEND | EADISP_PATIENT) ?: -ETIMEDOUT;

	return ret == -EIO ? -EAGAIN : ret ?: req.answer.len;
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
	struct eadisp_paint_config config = ea->screen->config;
	int ret;

	eadisp_lock(ea);
	eadisp_screen_update(ea, 0, false);
	eadisp_unlock(ea);

	config.max_payload -= EADISP_MARKER_MAX;
	ret = eadisp_prove_steps(mem, &config, eadisp_screen_ask, ea);
	if (ret < 0)
		return ret;

	ea->screen->config.steps = ret;
	eadisp_screen_report(ea, config.ops->steps & ~ret & ~config.skip_steps);
	if (ret & EADISP_QUIRK_UNPROVED && config.ops->hardcopy_request)
		eadisp_learn(ea->link.transport, NO_PROOF);

	return eadisp_do(ea, 0, EADISP_OP_CLEAR);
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
	struct eadisp_screen *screen = ea->screen;
	struct eadisp_picture *pictures[] = { &screen->frame, &screen->parting, &screen->base };
	unsigned int i;
	size_t size;
	void *mem;
	int ret;

	screen->invert = ea->model->set_is_dark ^
			 device_property_read_bool(ea->dev, "displayvisions,invert");
	screen->config = (struct eadisp_paint_config){
		.ops = ea->dialect->draw,
		.width = ea->width,
		.height = ea->height,
		.max_payload = eadisp_link_payload(&ea->link),
		.skip_steps = ea->overrides.skip_steps,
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

	ret = eadisp_screen_prove(ea, mem);
	if (ret)
		return ret;

	eadisp_lock(ea);
	ret = devm_work_autocancel(ea->dev, &screen->work, eadisp_screen_work);
	if (!ret)
		screen->painter = eadisp_painter_init(mem, &screen->config);
	eadisp_unlock(ea);

	return ret;
}

/* The functions are there: have them send their settings. */
void eadisp_screen_start(struct eadisp *ea)
{
	eadisp_lock(ea);
	/* Without DRM nobody would ever switch it on. */
	if (!IS_ENABLED(CONFIG_EADISP_DRM))
		eadisp_screen_enable(ea, true);
	if (READ_ONCE(ea->screen->enabled) && !ea->screen->lit)
		eadisp_screen_update(ea, 0, true);
	eadisp_tell(ea, EADISP_EVENT_RESTORE, NULL);
	eadisp_unlock(ea);

	eadisp_sync(ea, 0);
}

/* As soon as the link is up, so that even a probe that fails hands the screen back */
void eadisp_screen_init(struct eadisp *ea)
{
	struct eadisp_screen *screen = ea->screen;

	screen->ea = ea;
	mutex_init(&screen->lock);
	init_waitqueue_head(&screen->wait);
	screen->modes.compose = eadisp_screen_compose;
	screen->modes.done = eadisp_screen_is_set;
	screen->picture.flags = EADISP_ONCE | EADISP_PATIENT;
	screen->picture.bytes = screen->packet;
	screen->picture.done = eadisp_screen_painted;

	/* The panel goes dark last. */
	screen->nb.priority = -1;
	eadisp_link_subscribe(&ea->link, &screen->nb, eadisp_screen_event);
}
