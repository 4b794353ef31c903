/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One module, as the core and the functions see it.
 *
 * Talking. Whoever wants something of the module gives the link a request. A
 * process waits for its own with eadisp_link_call(). A setting that only has to
 * arrive some time is a standing request, which is composed when its turn comes.
 *
 * Locks. Whatever mirrors the module's state is guarded by eadisp_lock(), which
 * is the link's lock. Inside it come eadisp_screen.lock and the ttys' spinlocks.
 *
 * Lifetime. The link stops first: it ends all requests, and refuses new ones. Only
 * then does devres remove the functions, so that none of them can move a pin on
 * its way out, or be notified once it is freed. struct eadisp and its workqueue
 * live until the last open tty lets go of eadisp.node.
 */
#ifndef EADISP_CORE_EADISP_H
#define EADISP_CORE_EADISP_H

#include <linux/device.h>

#include "../link/link.h"
#include "model.h"
#include "overrides.h"

#define EADISP_MAX_DEVICES	256
#define EADISP_MAX_GROUPS	6
#define EADISP_TEXT_MAX		65

/* What the core tells the functions, beside enum eadisp_link_event */
enum eadisp_event {
	EADISP_EVENT_RESTORE = EADISP_LINK_EVENTS,	/* send your settings again */
	EADISP_EVENT_TAKEN_OVER,	/* EADISP_OP_TAKE_OVER has run */
	EADISP_EVENT_POWER,	/* eadisp_screen.lit has changed */
	EADISP_EVENT_USER_ASKS,	/* a struct eadisp_command, which an error refuses */
	EADISP_EVENT_USER_RAN,	/* the same, once the module has taken it */
};

/**
 * struct eadisp - one module
 * @node: /sys/class/eadisp/eadispN, which holds the reference count
 * @id: that N
 * @dev: the bus device
 * @bus: valid until the link has stopped
 * @model: its row in the table
 * @dialect: what it speaks
 * @width: of the panel in pixels, before rotation
 * @height: likewise
 * @rotation: of the picture, in degrees counter-clockwise
 * @has_touch: it has a touch panel
 * @version: its firmware, in printable ASCII; empty if it has not told
 * @project: likewise the macros in its flash, under the link's lock
 * @overrides: its owner's
 * @step: of the probe, for the report
 * @link: the worker and the protocol
 * @screen: the picture, and who owns it
 * @pins: what its pins are doing
 * @groups: sysfs files of @node
 * @dimming: the state behind some of those
 * @greys: likewise
 * @heal: likewise
 *
 * @link and @project aside, nothing changes after probe.
 */
struct eadisp {
	struct device node;
	int id;
	struct device *dev;
	struct eadisp_bus *bus;
	const struct eadisp_model *model;
	const struct eadisp_dialect *dialect;
	unsigned int width;
	unsigned int height;
	unsigned int rotation;
	bool has_touch;
	char version[EADISP_TEXT_MAX];
	char project[EADISP_TEXT_MAX];
	struct eadisp_overrides overrides;
	const char *step;
	struct eadisp_link link;
	struct eadisp_screen *screen;
	struct eadisp_pins *pins;
	const struct attribute_group *groups[EADISP_MAX_GROUPS + 1];
	struct eadisp_dimming *dimming;
	struct eadisp_greys *greys;
	struct eadisp_heal *heal;
};

static inline struct eadisp *to_eadisp(struct device *node)
{
	return container_of(node, struct eadisp, node);
}

static inline bool eadisp_is_sideways(const struct eadisp *ea)
{
	return ea->rotation == 90 || ea->rotation == 270;
}

static inline void eadisp_lock(struct eadisp *ea)
{
	mutex_lock(&ea->link.events.lock);
}

static inline void eadisp_unlock(struct eadisp *ea)
{
	mutex_unlock(&ea->link.events.lock);
}

static inline int eadisp_tell(struct eadisp *ea, unsigned long event, const void *data)
{
	return eadisp_events_tell(&ea->link.events, event, data);
}

#define EADISP_SCRIPT(ea)	((struct eadisp_script){ .dialect = (ea)->dialect })

/* Have one operation run, or with EADISP_OP_COUNT none. Return: as eadisp_link_call(). */
static inline int eadisp_dov(struct eadisp *ea, unsigned int flags, enum eadisp_op op,
			     const u32 *args)
{
	struct eadisp_request req = { .flags = flags, .script.dialect = ea->dialect };

	if (op != EADISP_OP_COUNT)
		eadisp_script_addv(&req.script, op, args);

	return eadisp_link_call(&ea->link, &req);
}

#define eadisp_do(ea, flags, op, ...) \
	eadisp_dov(ea, flags, op, (const u32[EADISP_OP_ARGS]) { __VA_ARGS__ })

/* Wait for the requests so far, and then for the steps in @flags. */
static inline int eadisp_sync(struct eadisp *ea, unsigned int flags)
{
	return eadisp_dov(ea, flags, EADISP_OP_COUNT, NULL);
}

#endif
