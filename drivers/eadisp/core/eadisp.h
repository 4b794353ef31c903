/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One module, as the core and the functions see it.
 *
 * Ownership. One ordered workqueue, "the worker", does all the talking to a
 * module. Whatever mirrors the module's state belongs to the worker and needs
 * no lock. Others get there through eadisp_call(), or queue a work item.
 *
 * Locks. The worker takes eadisp_screen.lock and the spinlocks of the bus and
 * of the ttys, one at a time, inside eadisp_multidrop.lock if it holds that. Nobody
 * waits for the worker while holding one of them, and the worker never waits for
 * a subsystem that calls the driver.
 *
 * Lifetime. The link stops first: it refuses new calls and finishes the one in
 * hand. Only then does devres remove the functions, so that none of them can
 * move a pin on its way out, or be notified once it is freed. struct eadisp and
 * its workqueue live until the last open tty lets go of eadisp.node.
 */
#ifndef EADISP_CORE_EADISP_H
#define EADISP_CORE_EADISP_H

#include <linux/device.h>
#include <linux/notifier.h>

#include <eadisp/bus.h>

#include "../protocol/dialect.h"
#include "link.h"
#include "model.h"
#include "pins.h"
#include "screen.h"

#define EADISP_MAX_DEVICES	256
#define EADISP_MAX_GROUPS	4

/*
 * What the worker tells the functions. A handler may talk to the module only
 * where that is said, and ignores errors: the link recovers by itself.
 */
enum eadisp_event {
	EADISP_EVENT_REPLY,	/* a struct eadisp_reply that the driver did not ask for */
	EADISP_EVENT_GAP,	/* replies were lost, or go elsewhere from now on */
	EADISP_EVENT_RESTARTED,	/* the module has forgotten everything; may talk */
	EADISP_EVENT_RESTORE,	/* send your settings again; may talk */
	EADISP_EVENT_POWER,	/* eadisp_screen.lit has changed; may talk */
	EADISP_EVENT_QUIESCE,	/* the driver is about to stop talking; may talk */
	EADISP_EVENT_USER_ASKS,	/* a struct eadisp_command, which an error refuses */
	EADISP_EVENT_USER_RAN,	/* the same, once the module has taken it */
};

/**
 * struct eadisp - one module
 * @node: /sys/class/eadisp/eadispN, which holds the reference count
 * @id: that N
 * @dev: the bus device
 * @bus: valid until the link has stopped
 * @reset: its RES pin, or NULL
 * @model: its row in the table
 * @dialect: what it speaks
 * @width: of the panel in pixels, before rotation
 * @height: likewise
 * @rotation: of the picture, in degrees counter-clockwise
 * @has_touch: it has a touch panel
 * @version: its firmware, in printable ASCII
 * @link: the worker and the protocol
 * @screen: the picture, and who owns it
 * @pins: what its pins are doing
 * @groups: sysfs files of @node
 * @dimming: the state behind two of those
 * @debugfs: its folder of counters
 *
 * @link, @screen and @pins aside, nothing changes after probe.
 */
struct eadisp {
	struct device node;
	int id;
	struct device *dev;
	struct eadisp_bus *bus;
	struct gpio_desc *reset;
	const struct eadisp_model *model;
	const struct eadisp_dialect *dialect;
	unsigned int width;
	unsigned int height;
	unsigned int rotation;
	bool has_touch;
	char version[65];
	struct eadisp_link link;
	struct eadisp_screen screen;
	struct eadisp_pins pins;
	const struct attribute_group *groups[EADISP_MAX_GROUPS + 1];
	struct eadisp_dimming *dimming;
	struct dentry *debugfs;
};

static inline struct eadisp *to_eadisp(struct device *node)
{
	return container_of(node, struct eadisp, node);
}

static inline bool eadisp_is_sideways(const struct eadisp *ea)
{
	return ea->rotation == 90 || ea->rotation == 270;
}

#define EADISP_SCRIPT(ea)	((struct eadisp_script){ .dialect = (ea)->dialect })

/* On the worker: send one operation that is safe to repeat */
#define eadisp_do(ea, op, ...) \
	eadisp_link_do(ea, op, (const u32[EADISP_OP_ARGS]) { __VA_ARGS__ })

/* wiring.c */
int devm_eadisp_wiring_probe(struct eadisp *ea);
int devm_eadisp_wiring_listen(struct eadisp *ea);
bool eadisp_wiring_reset(struct eadisp *ea);

/* sysfs.c */
int eadisp_parse_number(const char *text, unsigned int max);
void eadisp_add_group(struct eadisp *ea, const struct attribute_group *group);
extern const struct attribute_group eadisp_group;

/* debugfs.c */
void eadisp_debugfs_init(void);
void eadisp_debugfs_exit(void);
void eadisp_debugfs_add(struct eadisp *ea);

#endif
