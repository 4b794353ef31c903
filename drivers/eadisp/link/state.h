/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The states of a link. In each the worker does one exchange, and comes back.
 *
 *                 reset
 *           +---------------+
 *           v    answers    |     runs commands          stalls
 * probe -> OPENING ---> STARTING ---------------> UP -------------> BUSY
 *           |            |    ^                  ^  ^   goes on      |
 *           |            |    | answers          |  +----------------+
 *           |            |    |                  |
 *           |            |   RESTARTED <---------|------ (any): a restart shows
 *           |  silence,  |                       |
 *           |  nonsense  v       answers         |
 *           +--------> DOWN ---------------> RETURNING
 *                       ^ ^------------------------------- (any): silence
 *                       |
 *                       +-------+ resume
 *                               |
 * UP, BUSY -> SUSPENDING -> SUSPENDED     Any other state goes to SUSPENDED or
 * UP, BUSY -> CLOSING ----> GONE          GONE at once.
 */
#ifndef EADISP_LINK_STATE_H
#define EADISP_LINK_STATE_H

#include <linux/types.h>

enum eadisp_link_state {
	EADISP_LINK_OPENING,	/* first contact */
	EADISP_LINK_STARTING,	/* it has to show that it runs commands */
	EADISP_LINK_UP,
	EADISP_LINK_BUSY,	/* it answers, but is in a pause or a macro */
	EADISP_LINK_RESTARTED,	/* it has to be greeted again */
	EADISP_LINK_DOWN,	/* it is asked once a second */
	EADISP_LINK_RETURNING,	/* it is back, and has not restarted */
	EADISP_LINK_SUSPENDING,	/* the last requests are going out */
	EADISP_LINK_SUSPENDED,
	EADISP_LINK_CLOSING,	/* likewise */
	EADISP_LINK_GONE,
};

/* Whether requests are taken */
static inline bool eadisp_state_is_up(enum eadisp_link_state state)
{
	return state == EADISP_LINK_UP || state == EADISP_LINK_BUSY;
}

#endif
