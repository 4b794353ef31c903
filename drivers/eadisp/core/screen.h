/* SPDX-License-Identifier: GPL-2.0 */
/* The picture on its way to the panel, and who owns the panel */
#ifndef EADISP_CORE_SCREEN_H
#define EADISP_CORE_SCREEN_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "../paint/painter.h"

struct eadisp;

enum eadisp_owner {
	EADISP_OWNER_FRAMEBUFFER,
	EADISP_OWNER_TTY,
};

/**
 * struct eadisp_heal - the background repaint
 * @work: has one band sent again
 * @seconds: for the whole panel, or 0; anyone may change it
 * @row: where the next band begins
 */
struct eadisp_heal {
	struct delayed_work work;
	unsigned int seconds;
	unsigned int row;
};

/**
 * struct eadisp_screen - one panel
 * @config: for the painter; fixed after probe
 * @invert: a set pixel is the dark one; fixed after probe
 * @work: sends one packet, and queues itself again
 * @lock: guards the members from here to @enabled
 * @frame: the newest picture
 * @parting: the last picture of a program that has left, which still has to be shown
 * @fresh: the painter has not seen @frame
 * @has_parting: nor @parting
 * @console: @frame is the console's
 * @enabled: the framebuffer is not blanked
 * @painter: it and the rest belong to the worker
 * @base: the picture when the last tty closed
 * @holding: the painter has to finish before it gets another frame
 * @owner: who may draw; anyone may read it
 * @terminal: the module's terminal is set up for text
 * @ttys: how many are open
 * @lit: the panel is switched on
 * @spoiled: stray bytes may have drawn anywhere and changed any mode
 * @heal: for modules without framing
 */
struct eadisp_screen {
	struct eadisp_paint_config config;
	bool invert;
	struct work_struct work;

	struct mutex lock;	/* see above */
	struct eadisp_picture frame;
	struct eadisp_picture parting;
	bool fresh;
	bool has_parting;
	bool console;
	bool enabled;

	struct eadisp_painter *painter;
	struct eadisp_picture base;
	bool holding;
	enum eadisp_owner owner;
	bool terminal;
	unsigned int ttys;
	bool lit;
	bool spoiled;
	struct eadisp_heal heal;
};

int devm_eadisp_screen_probe(struct eadisp *ea);
int eadisp_heal_probe(struct eadisp *ea);

/* For the source of the picture. None of these waits for the wire. */
struct eadisp_picture *eadisp_screen_begin(struct eadisp *ea);
void eadisp_screen_commit(struct eadisp *ea, bool console);
void eadisp_screen_keep(struct eadisp *ea);
void eadisp_screen_enable(struct eadisp *ea, bool on);

/* On the worker */
int eadisp_screen_light(struct eadisp *ea, bool on);
void eadisp_screen_spoil(struct eadisp *ea);
void eadisp_screen_refresh(struct eadisp *ea, const struct eadisp_rect *area);
void eadisp_screen_restore(struct eadisp *ea);
int eadisp_screen_hand_back(struct eadisp *ea);
int eadisp_screen_set_owner(struct eadisp *ea, enum eadisp_owner owner);
void eadisp_screen_tty_open(struct eadisp *ea, bool open);

#endif
