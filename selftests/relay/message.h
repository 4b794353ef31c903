/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the relay and the simulator say to each other on /dev/eadisp-relayN. Each
 * read() or write() is one message: this header, and then the transfer's bytes.
 */
#ifndef EADISP_RELAY_MESSAGE_H
#define EADISP_RELAY_MESSAGE_H

#include <linux/types.h>

#define RELAY_MAX_TRANSFER	4096
#define RELAY_MAX_NEWS		256

enum relay_kind {
	/* To the simulator, which answers with the same header and the bytes read. */
	RELAY_SPI,
	RELAY_I2C_WRITE,
	RELAY_I2C_READ,
	RELAY_UART_WRITE,
	/* To the simulator, without an answer: RES went low, or high again. */
	RELAY_RESET_BEGINS,
	RELAY_RESET_ENDS,
	/* From the simulator, unasked: @sbuf, @cts and any bytes for the UART. */
	RELAY_NEWS,
};

struct relay_header {
	__u64 idle_ns;		/* the clock stood still so long before the transfer */
	__u64 asked_ns;		/* the part of it that the controller was asked for */
	__u64 word_gap_ns;
	__u32 id;
	__u32 kind;
	__u32 len;
	__u32 hz;
	__u16 address;
	__u8 mode;
	__u8 lsb_first;
	__u8 repeated_start;
	__u8 acknowledged;	/* in an answer */
	__u8 sbuf;		/* in whatever the simulator writes: the line's level */
	__u8 cts;		/* likewise: the module can take bytes */
};

struct relay_message {
	struct relay_header header;
	__u8 data[RELAY_MAX_TRANSFER];
};

#endif
