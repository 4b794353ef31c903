/* SPDX-License-Identifier: GPL-2.0 */
/* What the text tty and the command tty have in common */
#ifndef EADISP_FUNCTION_TTY_H
#define EADISP_FUNCTION_TTY_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>
#include <linux/tty.h>

#include "tty-output.h"

enum eadisp_tty_kind {
	EADISP_TTY_TEXT,
	EADISP_TTY_COMMAND,
	EADISP_TTY_KINDS
};

struct eadisp_tty;

/* Bytes that are taken from the queue at a time, and then no tcflush() reaches */
#define EADISP_TTY_CHUNK	128

/**
 * struct eadisp_tty_ops - one kind of tty; all but @release run under the link's lock
 * @kind: which
 * @opened: by its first user, or closed by its last; optional
 * @is_ready: pass on what has come so far. Return: whether @feed may follow, as it
 *	will if there is @more; if not, the output is busy.
 * @feed: a byte that was written
 * @end: its user has written all that it meant to; optional
 * @cut: the bytes after those have been discarded; optional
 * @release: free the structure around struct eadisp_tty
 */
struct eadisp_tty_ops {
	enum eadisp_tty_kind kind;
	void (*opened)(struct eadisp_tty *et, bool open);
	bool (*is_ready)(struct eadisp_tty *et, bool more);
	void (*feed)(struct eadisp_tty *et, u8 byte);
	void (*end)(struct eadisp_tty *et);
	void (*cut)(struct eadisp_tty *et);
	void (*release)(struct eadisp_tty *et);
};

/**
 * struct eadisp_tty - one tty
 * @port: holds the reference count, and a reference to the module
 * @ops: its kind
 * @size: of the window, if it has one
 * @readable: its user has opened it for reading
 * @lock: guards the members from here to @busy
 * @queue: bytes written
 * @cut: some have been discarded since any were last taken
 * @whole: the last thing that its user did was to write, not to flush
 * @ending: and now it is closing
 * @busy: bytes taken from @queue have not reached the module yet
 * @out: takes them there; the link's lock guards it, and the rest
 * @broken: commands were dropped, so nobody knows where the next one begins
 * @at: the next byte of @chunk
 * @len: bytes in it
 * @chunk: taken from @queue
 */
struct eadisp_tty {
	struct tty_port port;
	const struct eadisp_tty_ops *ops;
	struct winsize size;
	bool readable;
	spinlock_t lock;	/* see above */
	DECLARE_KFIFO(queue, u8, 2048);
	bool cut;
	bool whole;
	bool ending;
	bool busy;
	struct eadisp_output out;
	bool broken;
	size_t at;
	size_t len;
	u8 chunk[EADISP_TTY_CHUNK];
};

int devm_eadisp_tty_add(struct eadisp *ea, struct eadisp_tty *et, const struct eadisp_tty_ops *ops);

#endif
