/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_PACKETS_H
#define EADISP_LINK_PACKETS_H

#include "../protocol/frame.h"
#include "transport.h"

/**
 * struct eadisp_packets - the host's side of the small protocol
 * @t: what every transport has
 * @timeout: the module's packet timeout as the driver set it, in 10 ms
 * @forgotten: when, in jiffies, the module will have dropped any half packet
 * @no_settings: its firmware cannot tell its settings, so a restart goes unnoticed
 * @refusals: tries to send since a data packet got a NAK, or 0
 * @waiting: reply bytes that the module has told of, and not yet delivered
 * @last_len: of @last
 * @last: the payload that the module last delivered, and would repeat
 */
struct eadisp_packets {
	struct eadisp_transport t;
	u8 timeout;
	unsigned long forgotten;
	bool no_settings;
	unsigned int refusals;
	u8 waiting;
	size_t last_len;
	u8 last[EADISP_PAYLOAD_MAX];
};

static inline struct eadisp_packets *to_eadisp_packets(struct eadisp_transport *t)
{
	return container_of(t, struct eadisp_packets, t);
}

void eadisp_packets_init(struct eadisp_packets *p);
enum eadisp_outcome eadisp_packets_select(struct eadisp_transport *t);
enum eadisp_outcome eadisp_packets_open(struct eadisp_transport *t);
enum eadisp_outcome eadisp_packets_check(struct eadisp_transport *t);
enum eadisp_outcome eadisp_packets_send(struct eadisp_transport *t, const u8 *cmds, size_t len);
enum eadisp_outcome eadisp_packets_fetch(struct eadisp_transport *t);
enum eadisp_outcome eadisp_packets_control(struct eadisp_transport *t, const u8 *request,
					   size_t len);
void eadisp_packets_close(struct eadisp_transport *t);

#endif
