/* SPDX-License-Identifier: GPL-2.0 */
/* Turning jobs into packets of whole commands that are safe to lose a byte of */
#ifndef EADISP_PACKET_H
#define EADISP_PACKET_H

#include "cover.h"

/* No step is shorter than five bytes. */
#define EADISP_MAX_TOUCHED	(EADISP_PAYLOAD_MAX / 5)

/* A payload, and the areas that its steps draw on */
struct eadisp_packet {
	struct eadisp_pen pen;
	unsigned int steps;
	struct eadisp_rect touched[EADISP_MAX_TOUCHED];
};

void eadisp_packet_open(struct eadisp_packet *pkt);
unsigned int eadisp_packet_copy_cost(const struct eadisp_packet *pkt,
				     const struct eadisp_move *move);
bool eadisp_packet_copy(struct eadisp_packet *pkt, const struct eadisp_move *move);
void eadisp_packet_fill(struct eadisp_packet *pkt, struct eadisp_plan *plan);

#endif
