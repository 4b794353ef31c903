// SPDX-License-Identifier: GPL-2.0
/* The way up: at probe, after a restart, and after a silence */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>

#include "../protocol/frame.h"
#include "recovery.h"

/* A stranger's half packet may sit in the module for the longest timeout there is. */
#define EADISP_OPEN_PAUSE_MS	2600
#define EADISP_OPEN_TRIES	3
#define EADISP_RESET_PULSE_MS	100

/*
 * The last resort, as it switches every output off: only for a module that is new
 * to us, or has just started anyway. Return: false if there is none left.
 */
static bool eadisp_recover_reset(struct eadisp_recovery *rec)
{
	if (!rec->reset || rec->resets++)
		return false;

	gpiod_set_value_cansleep(rec->reset, 1);
	msleep(EADISP_RESET_PULSE_MS);
	gpiod_set_value_cansleep(rec->reset, 0);

	return true;
}

/* The same by request, and without the power-on macro, which may never end */
static bool eadisp_recover_restart(struct eadisp_recovery *rec, struct eadisp_transport *t)
{
	static const u8 request[] = { EADISP_REQ_RESET, EADISP_RESET_NO_MACRO };

	return t->dialect->has_controls && !rec->restarts++ &&
	       t->ops->control(t, request, sizeof(request)) != EADISP_NOT_RUN;
}

static enum eadisp_link_state eadisp_recover_down(struct eadisp_recovery *rec)
{
	rec->delay = EADISP_CHECK_PERIOD;

	return EADISP_LINK_DOWN;
}

static enum eadisp_link_state eadisp_recover_silence(struct eadisp_recovery *rec,
						     struct eadisp_transport *t)
{
	/* Without framing, filler has done all that trying again could. */
	if (rec->silences >= EADISP_OPEN_TRIES - 1 || (!t->dialect->framed && !rec->reset))
		return eadisp_recover_down(rec);

	if (++rec->silences == EADISP_OPEN_TRIES - 1)
		eadisp_recover_reset(rec);

	/* Bytes sent into a half packet could complete it, so pause instead. */
	rec->delay = msecs_to_jiffies(EADISP_OPEN_PAUSE_MS);
	return EADISP_LINK_OPENING;
}

static enum eadisp_outcome eadisp_recover_exchange(struct eadisp_recovery *rec,
						   struct eadisp_transport *t,
						   enum eadisp_link_state state,
						   enum eadisp_outcome selected)
{
	/* Selecting a module that we have not met since it started tells of that start too. */
	if (state == EADISP_LINK_OPENING || state == EADISP_LINK_RESTARTED)
		return selected == EADISP_GONE ? selected : t->ops->open(t);
	if (selected != EADISP_RAN)
		return selected;

	return state == EADISP_LINK_DOWN ? t->ops->check(t) : t->ops->resync(t, !rec->searching);
}

/**
 * eadisp_recover() - take one step
 * @rec: where it has got to
 * @t: the way to the module
 * @state: in which the link is not up
 * @selected: the outcome of selecting the module
 *
 * Return: the next state, whose step is due after @rec->delay.
 */
enum eadisp_link_state eadisp_recover(struct eadisp_recovery *rec, struct eadisp_transport *t,
				      enum eadisp_link_state state, enum eadisp_outcome selected)
{
	bool search = state == EADISP_LINK_STARTING || state == EADISP_LINK_RETURNING;
	enum eadisp_outcome outcome;

	t->fresh = state == EADISP_LINK_STARTING;
	outcome = eadisp_recover_exchange(rec, t, state, selected);
	t->fresh = false;
	rec->delay = 0;
	rec->searching = search && outcome == EADISP_PENDING;
	rec->answered = outcome == EADISP_UNKNOWN || outcome == EADISP_NOT_RUN;

	switch (outcome) {
	case EADISP_PENDING:
		return state;
	case EADISP_RESTARTED:
		return EADISP_LINK_RESTARTED;
	case EADISP_RAN:
		if (!search)
			return state == EADISP_LINK_DOWN ? EADISP_LINK_RETURNING :
							   EADISP_LINK_STARTING;
		rec->silences = EADISP_OPEN_TRIES;
		if (rec->stuck)
			eadisp_learn(t, LOOP);
		rec->stuck = false;
		rec->restarts = 0;
		rec->resets = 0;
		t->met = true;
		return EADISP_LINK_UP;
	case EADISP_NOT_RUN:
	case EADISP_UNKNOWN:
		rec->stuck = state == EADISP_LINK_STARTING &&
			     ((outcome == EADISP_NOT_RUN && eadisp_recover_restart(rec, t)) ||
			      eadisp_recover_reset(rec));
		if (!rec->stuck)
			return eadisp_recover_down(rec);
		rec->delay = msecs_to_jiffies(EADISP_START_MS);
		return EADISP_LINK_OPENING;
	default:
		return eadisp_recover_silence(rec, t);
	}
}
