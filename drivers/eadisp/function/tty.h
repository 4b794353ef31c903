/* SPDX-License-Identifier: GPL-2.0 */
/* What the text tty and the command tty have in common */
#ifndef EADISP_FUNCTION_TTY_H
#define EADISP_FUNCTION_TTY_H

#include <linux/kfifo.h>
#include <linux/ratelimit.h>
#include <linux/spinlock.h>
#include <linux/tty.h>
#include <linux/workqueue.h>

#include "../core/eadisp.h"

enum eadisp_tty_kind {
	EADISP_TTY_TEXT,
	EADISP_TTY_COMMAND,
	EADISP_TTY_KINDS
};

struct eadisp_tty;

/**
 * struct eadisp_tty_ops - one kind of tty; all but @release run on the worker
 * @kind: which
 * @opened: by its first user; optional
 * @consume: bytes that were written, once the screen is the tty's
 * @flush: nothing more is waiting, so send what has been gathered
 * @cut: the bytes after those consumed have been discarded; optional
 * @closed: by its last user; optional
 * @release: free the structure around struct eadisp_tty
 */
struct eadisp_tty_ops {
	enum eadisp_tty_kind kind;
	void (*opened)(struct eadisp_tty *et);
	void (*consume)(struct eadisp_tty *et, const u8 *bytes, size_t len);
	void (*flush)(struct eadisp_tty *et);
	void (*cut)(struct eadisp_tty *et);
	void (*closed)(struct eadisp_tty *et);
	void (*release)(struct eadisp_tty *et);
};

/**
 * struct eadisp_tty - one tty
 * @port: holds the reference count, and a reference to @ea
 * @ea: the module
 * @ops: its kind
 * @size: of the window, if it has one
 * @work: takes bytes from @queue, on the worker
 * @lock: guards @queue, @cut and @busy
 * @queue: bytes written
 * @cut: some have been discarded since @work last took any
 * @busy: bytes taken from @queue have not reached the module yet
 * @broken: commands were dropped, so nobody knows where the next one begins
 * @readable: its user has opened it for reading
 * @log_limit: its own, so that the mistakes of another tty's user hide none here
 */
struct eadisp_tty {
	struct tty_port port;
	struct eadisp *ea;
	const struct eadisp_tty_ops *ops;
	struct winsize size;
	struct work_struct work;
	spinlock_t lock;	/* see above */
	DECLARE_KFIFO(queue, u8, 2048);
	bool cut;
	bool busy;
	bool broken;
	bool readable;
	struct ratelimit_state log_limit;
};

int devm_eadisp_tty_add(struct eadisp *ea, struct eadisp_tty *et, const struct eadisp_tty_ops *ops);
__printf(2, 3) void eadisp_tty_warn(struct eadisp_tty *et, const char *fmt, ...);
void eadisp_tty_report(struct eadisp_tty *et, int err);

#endif
