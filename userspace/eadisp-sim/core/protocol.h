/* SPDX-License-Identifier: GPL-2.0 */
/* The link: the small protocol, the buses below it and the faults on them. */
#ifndef EADISP_SIM_PROTOCOL_H
#define EADISP_SIM_PROTOCOL_H

#include "family.h"

#define ACK	0x06
#define DC1	0x11
#define DC2	0x12
#define NAK	0x15

#define MAX_FRAME	(255 + 3)
#define OPEN_ADDRESS	7	/* is selected whenever it starts */

struct bus_settings {
	int64_t baud, address, spi_mode, spi_lsb_first, i2c_address;
};

/* One cable. A PLUG serves several at once, into the same buffers. */
struct link {
	uint8_t frame[MAX_FRAME];	/* coming in */
	size_t have;
	bool damaged;			/* by a fault; it must not pass by chance */
	uint8_t last[MAX_FRAME];	/* for DC2 R */
	size_t last_len;

	struct fifo out, due;		/* the answer, and an int64_t for each byte of it */
	int64_t out_due;		/* no byte leaves before this */
	struct bus_settings out_bus;	/* in force when the answer was made */

	/* The link has been disturbed, so bad framing is not the host's fault. */
	bool excused;

	int64_t interface, selected;
};

struct protocol {
	uint8_t stale[255];		/* what the send buffer held before */
	size_t stale_len;

	int64_t reply_size, timeout, enable_delay, exclusive;
	int64_t bytes_in, bytes_out, exchanges, packets, polls, naks, timeouts, stray_bytes;
	int64_t longest_packet, impatient;
	int64_t byte_replies, byte_writes, reply_size_128, repeated_replies, stale_replies;
	int64_t repeat_data_only, break_ends_command, deselect_acks, select_deselects;
	int64_t lenient_framing, deselected_skims, overruns;
	int64_t lie_endless, lie_babble, lie_packet_length, lie_reply_length, lie_buffer, lie_nak;
};

struct clocked_bus {
	bool reading;		/* the last byte on the bus went to the host */
	int64_t pause_each_read;
	int64_t bus_ns, pause_ns, transfers, unanswered;
};

struct replay {
	struct exchange {
		struct fifo request, answer;
		int64_t asked_at, delay;
		bool acknowledged;	/* the answer has an ACK or a NAK */
	} *exchange;
	size_t count, next;
	size_t matched;		/* bytes of the next request, without framing */
	size_t replies;		/* in the send buffer before this packet */
	bool speaks;		/* so the module's own answers are dropped */
	int64_t strays;
};

enum fault {
	FAULT_NAK,
	FAULT_LOST_PACKET,
	FAULT_LOST_BYTE,
	FAULT_LOST_ACK,
	FAULT_LATE_ACK,
	FAULT_LATE_NAK,
	FAULT_JUNK_ACK,
	FAULT_JUNK_NAK,
	FAULT_CORRUPT_REPLY,
	FAULT_CUT_REPLY,
	FAULT_STRAY_OUT,
	FAULT_STRAY_IN,
	FAULT_NONE
};

struct faults {
	uint64_t random;
	enum fault current;	/* of the exchange under way */
	size_t position, victim;
	int64_t seed, rate, limit, late_ms, lose_byte, forgive_loss, forgiven;
	int64_t enabled[FAULT_NONE], count[FAULT_NONE], total;
};

/* protocol.c */
extern const struct value protocol_values[];
void protocol_reset(struct sim *sim);
bool protocol_clocked(const struct sim *sim);
/* The most data bytes that it takes in a packet. */
unsigned int protocol_max_packet(struct sim *sim);
/* When the next byte of the answer is ready, or SIM_NEVER. */
int64_t link_due(const struct link *link);
void link_drop_answer(struct link *link);
/* On every link: answers are lost, and bad framing is excused. */
void protocol_disturb(struct sim *sim);
void protocol_receive(struct sim *sim, uint8_t byte);
/* A violation, unless the link has been disturbed since the last good packet. */
void protocol_complain(struct sim *sim, const char *what, int number);
/* Puts bytes on the wire as they are. */
void protocol_transmit(struct sim *sim, int64_t delay, const uint8_t *bytes, size_t len);
void protocol_ack(struct sim *sim, uint8_t byte);
void protocol_answer(struct sim *sim, const uint8_t *frame, size_t len);

/* requests.c */
extern const struct value request_values[];
bool request_known(const struct sim *sim, char letter);
void request_run(struct sim *sim, const uint8_t *data, size_t len);

/* replay.c */
extern const struct value replay_values[];
/* Around each packet. False if the recorded module refused it, so that it must not run. */
bool replay_begin(struct sim *sim, const uint8_t *frame, size_t len);
void replay_end(struct sim *sim);
/* For a module without packets. */
void replay_byte(struct sim *sim, uint8_t byte);
/* How many reply bytes the record has for a DC2 S now. */
size_t replay_waiting(const struct sim *sim);
void replay_free(struct sim *sim);

/* bus.c */
extern const struct value bus_values[];

/* faults.c */
extern const struct value fault_values[];
uint32_t fault_random(struct sim *sim, uint32_t range);
/* A random byte that is neither ACK, NAK nor @unlike. */
uint8_t fault_junk(struct sim *sim, uint8_t unlike);
/* Passes a byte from the wire on to protocol_receive(), or not. */
void fault_receive(struct sim *sim, uint8_t byte);
/* Whether this exchange suffers @fault now. True at most once. */
bool fault_strikes(struct sim *sim, enum fault fault);

#endif
