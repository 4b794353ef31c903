/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_PACKETS_H
#define EADISP_LINK_PACKETS_H

#include "../protocol/frame.h"
#include "transport.h"

/* With one exchange in twenty failing, this many in a row fail once in 64 million. */
#define EADISP_TRIES		6
/* What has never worked, and fails this often in a row, is taken to be missing. */
#define EADISP_DOUBTS		4

#define EADISP_SETTINGS_LEN	3
#define EADISP_BUFFERS_LEN	2
/* The longest answer to a request that is taken */
#define EADISP_INFO_MAX		16

/**
 * struct eadisp_packets - the host's side of the small protocol
 * @t: what every transport has
 * @timeout: the module's packet timeout as the driver sets it, in 10 ms
 * @reply_size: likewise the most in a reply packet
 * @forgotten: when, in jiffies, the module will have dropped any half packet
 * @settler: the request whose answer ends all that is late, or 0 if there is none
 * @settler_len: of that answer
 * @has_sign: @sign is valid
 * @sign: the settings that came back after the driver had set its own
 * @info: the last answer to a request, framed
 * @refusals: tries to send since a data packet got a NAK, or 0
 * @buffer_doubts: questions for the buffers that have failed, or -1 once one has worked
 */
struct eadisp_packets {
	struct eadisp_transport t;
	u8 timeout;
	u8 reply_size;
	unsigned long forgotten;
	u8 settler;
	u8 settler_len;
	bool has_sign;
	u8 sign[EADISP_SETTINGS_LEN];
	u8 info[EADISP_INFO_MAX + EADISP_FRAME_OVERHEAD];
	unsigned int refusals;
	int buffer_doubts;
};

static inline struct eadisp_packets *to_eadisp_packets(struct eadisp_transport *t)
{
	return container_of(t, struct eadisp_packets, t);
}

/* Whether replies and the answers to requests begin with the same byte */
static inline bool eadisp_packets_look_alike(struct eadisp_packets *p)
{
	return eadisp_knows(&p->t, ANSWERS_IN_DC1) != eadisp_knows(&p->t, REPLIES_IN_DC2);
}

static inline u8 eadisp_packets_info_start(struct eadisp_packets *p)
{
	return eadisp_knows(&p->t, ANSWERS_IN_DC1) ? EADISP_DC1 : EADISP_DC2;
}

/* What has come after an ACK */
enum eadisp_received {
	EADISP_RECEIVED_PACKET,
	EADISP_RECEIVED_JUNK,
	EADISP_RECEIVED_NOTHING,
};

void eadisp_packets_init(struct eadisp_packets *p);
bool eadisp_packet_write(struct eadisp_packets *p, u8 start, const u8 *payload, size_t len);
enum eadisp_outcome eadisp_packet_transmit(struct eadisp_packets *p, u8 start, const u8 *payload,
					   size_t len);
enum eadisp_received eadisp_packet_receive(struct eadisp_packets *p, bool may_be_bare);
bool eadisp_packet_ask(struct eadisp_packets *p, u8 request, size_t least);
enum eadisp_outcome eadisp_packets_set(struct eadisp_packets *p, u8 timeout);
enum eadisp_outcome eadisp_packets_settle(struct eadisp_packets *p, unsigned int tries);
enum eadisp_outcome eadisp_packets_recheck(struct eadisp_packets *p, enum eadisp_outcome otherwise);
enum eadisp_outcome eadisp_packets_buffers(struct eadisp_packets *p, u8 *waiting, u8 *room);
enum eadisp_outcome eadisp_packets_check(struct eadisp_transport *t);
enum eadisp_outcome eadisp_packets_send(struct eadisp_transport *t, const u8 *cmds, size_t len);
enum eadisp_outcome eadisp_packets_control(struct eadisp_transport *t, const u8 *request,
					   size_t len);

#endif
