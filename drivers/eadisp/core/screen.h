/* SPDX-License-Identifier: GPL-2.0 */
/* The picture on its way to the panel, and who owns the panel */
#ifndef EADISP_CORE_SCREEN_H
#define EADISP_CORE_SCREEN_H

#include "../paint/painter.h"
#include "eadisp.h"

enum eadisp_owner {
	EADISP_OWNER_FRAMEBUFFER,
	EADISP_OWNER_TTY,
};

/**
 * struct eadisp_screen - one panel
 * @ea: its module
 * @config: for the painter; fixed after probe
 * @invert: a set pixel is the dark one; fixed after probe
 * @work: plans one packet, on the link's worker
 * @painter: belongs to that worker
 * @holding: likewise: the painter has to finish before it gets another frame
 * @exact_only: there is to be no rough pass; anyone may write it
 * @showing: the worker's: which of @asked the frame that is being finished answers
 * @shown: the last of them that has been answered; anyone may read it
 * @wait: for @shown
 * @lock: guards the members from here to @enabled
 * @frame: the newest picture
 * @parting: the last picture of a program that has left, which still has to be shown
 * @base: the picture when the last tty closed
 * @frames: how many there have been
 * @asked: how often somebody has waited for an exact picture
 * @exact_until: that somebody is expected to look at it so long
 * @fresh: the painter has not seen @frame
 * @has_parting: nor @parting
 * @console: @frame is the console's
 * @enabled: the framebuffer is not blanked
 * @nb: for the link's events, whose lock guards the rest
 * @owner: who may draw; anyone may read it
 * @wanted: who will, once @modes has had its turn
 * @lit: the panel is switched on by then
 * @terminal: the module's terminal is set up for text by then
 * @inputs: the command tty has the inputs by then
 * @keys_moved: the keypad has given the keys codes of its own
 * @ttys: how many are open
 * @due: what else @modes has to do
 * @doing: what it is doing
 * @modes: sets the module up for its owner
 * @picture: carries @packet
 * @picture_packets: how many there have been
 * @picture_bytes: and their bytes on the wire
 * @packet: drawing commands
 */
struct eadisp_screen {
	struct eadisp *ea;
	struct eadisp_paint_config config;
	bool invert;
	struct work_struct work;
	struct eadisp_painter *painter;
	bool holding;
	bool exact_only;
	unsigned int showing;
	unsigned int shown;
	wait_queue_head_t wait;

	struct mutex lock;	/* see above */
	struct eadisp_picture frame;
	struct eadisp_picture parting;
	struct eadisp_picture base;
	unsigned long frames;
	unsigned int asked;
	ktime_t exact_until;
	bool fresh;
	bool has_parting;
	bool console;
	bool enabled;

	struct notifier_block nb;
	enum eadisp_owner owner;
	enum eadisp_owner wanted;
	bool lit;
	bool terminal;
	bool inputs;
	bool keys_moved;
	unsigned int ttys;
	unsigned int due;
	unsigned int doing;
	struct eadisp_request modes;
	struct eadisp_request picture;
	unsigned long picture_packets;
	unsigned long picture_bytes;
	u8 packet[EADISP_PAINT_MAX];
};

/* At probe, in this order */
void eadisp_screen_init(struct eadisp *ea);
int devm_eadisp_screen_probe(struct eadisp *ea);
void eadisp_screen_start(struct eadisp *ea);

/* For the source of the picture. None of these waits for the wire. */
struct eadisp_picture *eadisp_screen_begin(struct eadisp *ea);
void eadisp_screen_commit(struct eadisp *ea, bool console);
void eadisp_screen_keep(struct eadisp *ea);
void eadisp_screen_enable(struct eadisp *ea, bool on);

int eadisp_screen_wait_exact(struct eadisp *ea, bool anew);

/* Under the link's lock, until it stops */
void eadisp_screen_give(struct eadisp *ea, enum eadisp_owner owner);
void eadisp_screen_give_inputs(struct eadisp *ea);
void eadisp_screen_reset(struct eadisp *ea);
void eadisp_screen_tty_open(struct eadisp *ea, bool open);

/* On the link's worker */
void eadisp_screen_refresh(struct eadisp *ea, const struct eadisp_rect *area);

static inline bool eadisp_screen_is_ours(const struct eadisp *ea)
{
	return ea->screen->owner == EADISP_OWNER_FRAMEBUFFER;
}

#endif
