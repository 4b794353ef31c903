/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_FUNCTION_TTY_SERVER_H
#define EADISP_FUNCTION_TTY_SERVER_H

#include <linux/kfifo.h>

#include "tty-runner.h"

/**
 * struct eadisp_server - guarded by the link's lock
 * @port: where its answers go
 * @runner: and the program's commands
 * @replies: the module's, which the program has not fetched yet
 * @reply_size: as the program has set it
 * @timeout: likewise, in 10 ms
 * @idle: the program's writes had run dry
 * @idle_since: when, in jiffies
 * @len: bytes in @packet
 * @served: how far a whole one has got: commands passed on, or 1 once the link has been asked
 * @packet: the one that is coming in
 * @last_len: bytes in @last
 * @last: the last packet given to the program
 */
struct eadisp_server {
	struct tty_port *port;
	struct eadisp_runner *runner;
	struct kfifo *replies;
	u8 reply_size;
	u8 timeout;
	bool idle;
	unsigned long idle_since;
	size_t len;
	size_t served;
	u8 packet[EADISP_FRAME_MAX];
	size_t last_len;
	u8 last[EADISP_FRAME_MAX];
};

void eadisp_server_start(struct eadisp_server *server);
bool eadisp_server_is_ready(struct eadisp_server *server);
void eadisp_server_feed(struct eadisp_server *server, u8 byte);
void eadisp_server_idle(struct eadisp_server *server);
void eadisp_server_cut(struct eadisp_server *server);

#endif
