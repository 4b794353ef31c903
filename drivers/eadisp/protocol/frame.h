/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Framing of the "small protocol", which PLUG and eDIP speak on every bus:
 *
 *	DC1 or DC2 | length | payload | sum of all bytes before, modulo 256
 *
 * DC1 carries commands and replies, DC2 a request to the protocol itself. The
 * module answers each packet with ACK or NAK, and nothing is numbered.
 */
#ifndef EADISP_PROTOCOL_FRAME_H
#define EADISP_PROTOCOL_FRAME_H

#include <linux/types.h>

#define EADISP_ACK		0x06
#define EADISP_DC1		0x11
#define EADISP_DC2		0x12
#define EADISP_NAK		0x15

#define EADISP_FRAME_HEADER	2
#define EADISP_FRAME_OVERHEAD	3
/* The longest command of the driver's, and a marker, fit. */
#define EADISP_PAYLOAD_MIN	32
#define EADISP_PAYLOAD_MAX	255
#define EADISP_FRAME_MAX	(EADISP_PAYLOAD_MAX + EADISP_FRAME_OVERHEAD)

/* The first payload byte of a DC2 packet */
enum eadisp_control {
	EADISP_REQ_ADDRESS	= 'A',	/* 'S' or 'D', address */
	EADISP_REQ_RESET	= 'B',	/* option */
	EADISP_REQ_BREAK	= 'C',	/* EADISP_BREAK_* */
	EADISP_REQ_SET		= 'D',	/* reply size, timeout in 10 ms */
	EADISP_REQ_EXCLUSIVE	= 'G',	/* on or off -> the interface that has it */
	EADISP_REQ_BUFFERS	= 'I',	/* -> bytes ready, bytes free */
	EADISP_REQ_SETTINGS	= 'P',	/* -> largest size, reply size, timeout */
	EADISP_REQ_REPEAT	= 'R',	/* -> the last packet again */
	EADISP_REQ_FETCH	= 'S',	/* -> reply bytes, in a DC1 packet */
	EADISP_REQ_DELAY	= 'T',	/* RS-485 turnaround in 10 us, 16 bits */
};

#define EADISP_BREAK_WAIT	0x01
#define EADISP_BREAK_MACRO	0x02
#define EADISP_BREAK_REPLIES	0x04
#define EADISP_BREAK_COMMANDS	0x08
#define EADISP_BREAK_ALL	0xff

/* An option of EADISP_REQ_RESET */
#define EADISP_RESET_NO_MACRO	0x02

/* The packet timeout of a module that has just started, in 10 ms */
#define EADISP_DEFAULT_TIMEOUT	200

static inline bool eadisp_frame_starts(u8 byte)
{
	return byte == EADISP_DC1 || byte == EADISP_DC2;
}

size_t eadisp_frame_build(u8 *frame, u8 start, const u8 *payload, size_t len);
bool eadisp_frame_valid(const u8 *frame, size_t room);
bool eadisp_frame_nests(const u8 *payload, size_t len);

#endif
