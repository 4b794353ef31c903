// SPDX-License-Identifier: GPL-2.0
/* The small protocol's framing: DC1 or DC2, a length, the data and their sum. */
#include <string.h>

#include "module.h"

#define BYTE_GAP	SIM_MS		/* for "byte-writes" */
#define BABBLE_PERIOD	(5 * SIM_MS)
#define BABBLE_BYTES	64
#define OUT_LIMIT	4096		/* a host that never reads loses the rest */

void protocol_complain(struct sim *sim, const char *what, int number)
{
	struct protocol *p = &sim->protocol;

	if (!p->excused && p->selected && !p->lenient_framing)
		violation(sim, "%s (0x%02x)", what, number);
	/* One mistake is one violation, however many bytes it drags along. */
	p->excused = true;
}

bool protocol_clocked(const struct sim *sim)
{
	return sim->protocol.interface == SIM_ON_SPI || sim->protocol.interface == SIM_ON_I2C;
}

static void transmit(struct sim *sim, const uint8_t *bytes, size_t len)
{
	struct protocol *p = &sim->protocol;

	if (sim->mute || !sim->cable || p->out.len > OUT_LIMIT)
		return;
	if (!p->out.len) {
		p->out_bus = sim->bus;
		p->out_due = sim->now;
		if (p->interface == SIM_ON_SERIAL)
			p->out_due += p->enable_delay * 10 * SIM_US;
	}
	fifo_put(&p->out, bytes, len);
}

void protocol_ack(struct sim *sim, uint8_t byte)
{
	uint8_t junk;

	sim->protocol.naks += byte == NAK;
	if (fault_strikes(sim, FAULT_LOST_ACK))
		return;
	if (fault_strikes(sim, FAULT_JUNK_ACK))
		byte = fault_junk(sim, ACK);
	if (fault_strikes(sim, FAULT_STRAY_OUT)) {
		junk = fault_junk(sim, ACK);
		transmit(sim, &junk, 1);
	}
	transmit(sim, &byte, 1);
	if (fault_strikes(sim, FAULT_LATE_ACK) || fault_strikes(sim, FAULT_LATE_NAK))
		sim->protocol.out_due = sim->now + sim->faults.late_ms * SIM_MS;
}

void protocol_answer(struct sim *sim, const uint8_t *frame, size_t len)
{
	uint8_t copy[MAX_FRAME];

	memcpy(copy, frame, len);
	if (sim->protocol.lie_packet_length)
		copy[1] = fault_random(sim, 2) ? 255 : fault_junk(sim, copy[1]);
	if (fault_strikes(sim, FAULT_CORRUPT_REPLY)) {
		size_t at = fault_random(sim, len);

		copy[at] = fault_junk(sim, copy[at]);
	}
	if (fault_strikes(sim, FAULT_CUT_REPLY))
		len = fault_random(sim, len);
	transmit(sim, copy, len);
}

static bool sum_holds(const struct protocol *p, size_t len)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < len + 2; i++)
		sum += p->frame[i];
	return sum == p->frame[len + 2];
}

static void frame_received(struct sim *sim)
{
	struct protocol *p = &sim->protocol;
	const uint8_t *data = p->frame + 2;
	size_t len = p->frame[1];
	bool good = sum_holds(p, len) && !p->damaged && len <= sim->family->max_packet;

	if (!p->selected) {
		if (good && p->frame[0] == DC2 && len == 3 && data[0] == 'A')
			request_run(sim, data, len);
		return;
	}
	p->exchanges++;
	if (!good) {
		if (len > sim->family->max_packet)
			protocol_complain(sim, "a packet is too long", len);
		else
			protocol_complain(sim, "a packet has a wrong checksum", data[len]);
		protocol_ack(sim, NAK);
		return;
	}
	p->excused = false;
	if (fault_strikes(sim, FAULT_LOST_PACKET))
		return;
	if (fault_strikes(sim, FAULT_JUNK_NAK)) {
		protocol_ack(sim, fault_junk(sim, NAK));
	} else if (p->lie_nak || sim->faults.current == FAULT_LATE_NAK ||
		   fault_strikes(sim, FAULT_NAK) ||
		   (p->frame[0] == DC1 && len > module_room(sim))) {
		protocol_ack(sim, NAK);
	} else if (p->frame[0] == DC2) {
		request_run(sim, data, len);
	} else {
		p->packets++;
		protocol_ack(sim, ACK);
		sim_run(sim, data, len);
	}
}

static void frame_timed_out(struct sim *sim)
{
	struct protocol *p = &sim->protocol;

	p->timeouts++;
	protocol_complain(sim, "a packet was not complete within the timeout; bytes", p->have);
	p->have = 0;
}

static void receive_unframed(struct sim *sim, uint8_t byte)
{
	if (module_room(sim)) {
		sim_run(sim, &byte, 1);
		return;
	}
	sim->protocol.overruns++;
	protocol_complain(sim, "the receive buffer overflows, and a byte is lost", byte);
}

void protocol_receive(struct sim *sim, uint8_t byte)
{
	struct protocol *p = &sim->protocol;

	if (!sim->family->max_packet) {
		receive_unframed(sim, byte);
		return;
	}
	if (!p->have) {
		if (byte != DC1 && byte != DC2) {
			p->stray_bytes++;
			protocol_complain(sim, "a byte is outside any packet", byte);
			return;
		}
		p->damaged = false;
		/* The timeout covers the whole packet, not the gap between two bytes. */
		timer_start(sim, TIMER_PACKET, p->timeout * 10 * SIM_MS, frame_timed_out);
	}
	p->frame[p->have++] = byte;
	if (p->have > 2 && p->have == p->frame[1] + 3U) {
		p->have = 0;
		timer_stop(sim, TIMER_PACKET);
		frame_received(sim);
	}
}

void sim_write(struct sim *sim, const void *bytes, size_t len)
{
	for (size_t i = 0; i < len && module_listens(sim); i++) {
		sim->protocol.bytes_in++;
		if (sim->protocol.interface == SIM_ON_SERIAL)
			sim->clocked.bus_ns += 10 * SIM_S / sim->bus.baud;
		fault_receive(sim, ((const uint8_t *)bytes)[i]);
		screen_count_byte(sim);
	}
}

size_t sim_read(struct sim *sim, void *bytes, size_t max)
{
	struct protocol *p = &sim->protocol;
	size_t len;

	if (!sim->family->max_packet && !p->out.len) {
		uint8_t replies[OUT_LIMIT];

		transmit(sim, replies, sim_take_replies(sim, replies, sizeof(replies)));
	}
	if (p->out_due > sim->now || !p->out.len || !max)
		return 0;
	if (p->byte_writes && !protocol_clocked(sim)) {
		max = 1;
		p->out_due = sim->now + BYTE_GAP;
	}
	len = fifo_take(&p->out, bytes, max);
	p->bytes_out += len;
	if (p->interface == SIM_ON_SERIAL)
		sim->clocked.bus_ns += len * (10 * SIM_S / p->out_bus.baud);
	return len;
}

static void babble(struct sim *sim)
{
	uint8_t junk[BABBLE_BYTES];

	if (!sim->protocol.lie_babble || !sim->power)
		return;
	for (size_t i = 0; i < sizeof(junk); i++)
		junk[i] = fault_junk(sim, ACK);
	transmit(sim, junk, sizeof(junk));
	sim->protocol.excused = true;
	timer_start(sim, TIMER_BABBLE, BABBLE_PERIOD, babble);
}

static void update_selected(struct sim *sim)
{
	sim->protocol.selected = sim->protocol.interface != SIM_ON_SERIAL ||
				 sim->bus.address == OPEN_ADDRESS || !sim->family->max_packet;
}

void protocol_reset(struct sim *sim)
{
	struct protocol *p = &sim->protocol;

	p->have = 0;
	p->last_len = 0;
	p->stale_len = 0;
	p->excused = true;
	p->reply_size = p->reply_size_128 ? 128 : 64;
	sim->faults.current = FAULT_NONE;
	update_selected(sim);
	babble(sim);
}

static void set_babble(struct sim *sim, int pin __always_unused, int64_t on)
{
	sim->protocol.lie_babble = on;
	babble(sim);
}

static void set_interface(struct sim *sim, int pin __always_unused, int64_t interface)
{
	sim->protocol.interface = interface;
	update_selected(sim);
}

static void set_address(struct sim *sim, int pin __always_unused, int64_t address)
{
	sim->bus.address = address;
	update_selected(sim);
}

const struct value protocol_values[] = {
	VALUE("byte-writes", SWITCH, "on a tty, answers come one byte a millisecond",
	      FIELD(protocol.byte_writes)),
	VALUE("lie-babble", LIE, "junk pours out without end", FIELD(protocol.lie_babble),
	      .set = set_babble),
	VALUE("lie-nak", LIE, "every packet gets a NAK", FIELD(protocol.lie_nak)),
	VALUE("lie-packet-length", LIE, "packets have a wrong length byte",
	      FIELD(protocol.lie_packet_length)),
	VALUE("lie-reply-length", LIE, "replies in good packets have a wrong length byte",
	      FIELD(protocol.lie_reply_length)),
	VALUE("interface", SETTING, "1 serial, 2 SPI, 3 I2C, 4 USB; follows the port served",
	      FIELD(protocol.interface), SIM_ON_USB, SIM_ON_USB, SIM_ON_SERIAL,
	      .set = set_interface),
	VALUE("baud", SETTING, "serial speed", FIELD(bus.baud), 0, 4000000, 50),
	VALUE("address", SETTING, "RS-485 address", FIELD(bus.address), OPEN_ADDRESS, 255,
	      .set = set_address),
	VALUE("lenient-framing", SETTING, "bad framing is no violation",
	      FIELD(protocol.lenient_framing)),
	VALUE("selected", STATE, "it obeys the serial line", FIELD(protocol.selected)),
	VALUE("bytes-in", COUNTER, "wire bytes from the host", FIELD(protocol.bytes_in)),
	VALUE("bytes-out", COUNTER, "wire bytes to the host", FIELD(protocol.bytes_out)),
	VALUE("exchanges", COUNTER, "packets of any kind", FIELD(protocol.exchanges)),
	VALUE("packets", COUNTER, "data packets accepted", FIELD(protocol.packets)),
	VALUE("naks", COUNTER, "packets refused", FIELD(protocol.naks)),
	VALUE("timeouts", COUNTER, "packets never completed", FIELD(protocol.timeouts)),
	VALUE("stray-bytes", COUNTER, "bytes outside any packet", FIELD(protocol.stray_bytes)),
	{}
};
