/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the command tty and its imitation of the small protocol */
#ifndef EADISP_FUNCTION_TTY_COMMAND_H
#define EADISP_FUNCTION_TTY_COMMAND_H

#include "../protocol/command.h"
#include "tty.h"

enum eadisp_command_mode {
	EADISP_COMMAND_CLOSED,
	EADISP_COMMAND_UNDECIDED,	/* nothing has been written yet */
	EADISP_COMMAND_PLAIN,
	EADISP_COMMAND_FRAMED,
};

/**
 * struct eadisp_server - the module's side of the small protocol, toward a program
 * @reply_size: as the program has set it
 * @timeout: likewise, in 10 ms
 * @idle: the program's writes had run dry
 * @idle_since: when, in jiffies
 * @len: bytes in @packet
 * @packet: the one that is coming in
 * @last_len: bytes in @last
 * @last: the last packet given to the program
 */
struct eadisp_server {
	u8 reply_size;
	u8 timeout;
	bool idle;
	unsigned long idle_since;
	size_t len;
	u8 packet[EADISP_FRAME_MAX];
	size_t last_len;
	u8 last[EADISP_FRAME_MAX];
};

/**
 * struct eadisp_command_tty - all but @et belongs to the worker
 * @et: the tty
 * @nb: for the link's events
 * @mode: what its user speaks
 * @splitter: the command in hand
 * @batch: whole commands that have not been sent yet
 * @server: for EADISP_COMMAND_FRAMED
 * @replies: that the user has not taken yet; they outlast a close
 * @reply_memory: behind @replies
 * @overflow: replies are being dropped
 * @deliver: moves @replies to the tty when there is room and a reader
 */
struct eadisp_command_tty {
	struct eadisp_tty et;
	struct notifier_block nb;
	enum eadisp_command_mode mode;
	struct eadisp_splitter splitter;
	struct eadisp_batch batch;
	struct eadisp_server server;
	struct kfifo replies;
	void *reply_memory;
	bool overflow;
	struct delayed_work deliver;
};

/* tty-command.c */
void eadisp_command_take(struct eadisp_command_tty *ct, const u8 *bytes, size_t len);
void eadisp_command_flush(struct eadisp_command_tty *ct);
void eadisp_command_drop_half(struct eadisp_command_tty *ct);

/* tty-server.c */
void eadisp_server_init(struct eadisp_command_tty *ct);
void eadisp_server_take(struct eadisp_command_tty *ct, const u8 *bytes, size_t len);
void eadisp_server_idle(struct eadisp_command_tty *ct);

#endif
