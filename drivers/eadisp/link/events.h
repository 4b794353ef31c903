/* SPDX-License-Identifier: GPL-2.0 */
/* How the link tells those above it what happens, without knowing them */
#ifndef EADISP_LINK_EVENTS_H
#define EADISP_LINK_EVENTS_H

#include <linux/mutex.h>
#include <linux/notifier.h>

enum eadisp_link_event {
	EADISP_EVENT_REPLY,	/* a struct eadisp_reply that the driver did not ask for */
	EADISP_EVENT_GAP,	/* replies were lost, or go elsewhere from now on */
	EADISP_EVENT_STATE,	/* the link has gone up or down */
	EADISP_EVENT_RESTARTED,	/* the module has forgotten everything */
	EADISP_EVENT_SPOILED,	/* the link is up, but any mode or pixel may have changed */
	EADISP_EVENT_QUIESCE,	/* the last chance to submit a request */
	EADISP_LINK_EVENTS
};

/**
 * struct eadisp_events - the subscribers of one link
 * @lock: the link's lock, under which they are called
 * @chain: their handlers, which may submit requests but never wait for one
 */
struct eadisp_events {
	struct mutex lock;	/* see above */
	struct raw_notifier_head chain;
};

static inline int eadisp_events_tell(struct eadisp_events *events, unsigned long event,
				     const void *data)
{
	lockdep_assert_held(&events->lock);

	return notifier_to_errno(raw_notifier_call_chain(&events->chain, event, (void *)data));
}

#endif
