/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_FETCH_H
#define EADISP_LINK_FETCH_H

#include "packets.h"

/**
 * struct eadisp_fetcher - the way from the module's send buffer
 * @p: its packets
 * @fetched: a packet of replies has come, so it is known how one begins
 * @counted: it has told of waiting bytes
 * @uncounted: markers that have come although it told of none
 * @empty_doubts: fetches that brought no packet, or -1 once an empty one has come
 * @waiting: reply bytes that the module has told of, and not yet delivered
 * @last_len: of @last
 * @last: the payload that the module last delivered, and would repeat
 */
struct eadisp_fetcher {
	struct eadisp_packets p;
	bool fetched;
	bool counted;
	unsigned int uncounted;
	int empty_doubts;
	u8 waiting;
	size_t last_len;
	u8 last[EADISP_PAYLOAD_MAX];
};

enum eadisp_outcome eadisp_fetch(struct eadisp_fetcher *f);

#endif
