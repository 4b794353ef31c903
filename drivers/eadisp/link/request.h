/* SPDX-License-Identifier: GPL-2.0 */
/* One thing for the module to do */
#ifndef EADISP_LINK_REQUEST_H
#define EADISP_LINK_REQUEST_H

#include <linux/bits.h>
#include <linux/list.h>

#include "replies.h"

/* Steps, in the order in which they are taken */
#define EADISP_DRAIN	BIT(0)	/* first fetch the replies that wait */
#define EADISP_CHECK	BIT(1)	/* first look for a restart */
#define EADISP_FENCE	BIT(2)	/* first see that the module has nothing else to run */
#define EADISP_SEND	BIT(3)	/* every request has this one */
#define EADISP_MEND	BIT(4)	/* then get the module to the start of a command */

/* Without these, commands are safe to repeat, and have run once they are taken. */
#define EADISP_CONFIRM	BIT(5)	/* wait until they have really run */
#define EADISP_ONCE	BIT(6)	/* never send them again if they may have run */
#define EADISP_TRACE	BIT(7)	/* spend a marker on knowing whether they have */
#define EADISP_CONTROL	BIT(8)	/* they are a request to the protocol */
#define EADISP_PATIENT	BIT(9)	/* wait for a busy module, however long it takes */
#define EADISP_URGENT	BIT(10)	/* go in front of all that wait */

/* For what moves a load: it runs now, on a module whose state is known, or never. */
#define EADISP_SWITCH	(EADISP_CHECK | EADISP_FENCE | EADISP_CONFIRM)
/* For what a restart has undone: before anything newer */
#define EADISP_SWITCH_BACK	(EADISP_SWITCH | EADISP_PATIENT | EADISP_URGENT)

/**
 * struct eadisp_request - guarded by the link's lock, under which its callbacks run
 * @flags: from above
 * @compose: fill in @script, which is empty, once the first steps are done. It may
 *	leave it so, or refuse with an error. A restart has it called again. Optional.
 * @done: @outcome is set, and the request may be submitted again. Optional.
 * @script: the commands
 * @bytes: more of them than a script holds, in its place
 * @len: of @bytes
 * @answer: set its type to ask a question
 * @buf: takes the answer's bytes; optional
 * @size: of @buf
 * @outcome: what has become of it
 * @refusal: the error of @compose or of @script
 * @node: in the queue
 * @queued: it is there
 * @again: it has been submitted again since @compose
 * @since: when it was submitted, in jiffies
 */
struct eadisp_request {
	unsigned int flags;
	int (*compose)(struct eadisp_request *req);
	void (*done)(struct eadisp_request *req);
	struct eadisp_script script;
	const u8 *bytes;
	size_t len;
	struct eadisp_answer answer;
	u8 *buf;
	size_t size;
	enum eadisp_outcome outcome;
	int refusal;
	struct list_head node;
	bool queued;
	bool again;
	unsigned long since;
};

#endif
