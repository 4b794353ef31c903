// SPDX-License-Identifier: GPL-2.0
/* The small protocol's framing: DC1 or DC2, a length, the data and their sum. */
#include <string.h>

#include "module.h"

#define BYTE_GAP	SIM_MS		/* for "byte-writes" */
#define LATE_ACK	(2 * SIM_MS)
#define SMALL_PACKET	64
#define BABBLE_PERIOD	(5 * SIM_MS)
#define BABBLE_BYTES	64
#define OUT_LIMIT	4096		/* a host that never reads loses the rest */

void protocol_complain(struct sim *sim, const char *what, int number)
{
	struct protocol *p = &sim->protocol;
	struct link *link = sim->link;

	if (!link->excused && link->selected && !p->lenient_framing)
		violation(sim, "%s (0x%02x)", what, number);
	/* One mistake is one violation, however many bytes it drags along. */
	link->excused = true;
}

bool protocol_clocked(const struct sim *sim)
{
	return sim->link->interface == SIM_ON_SPI || sim->link->interface == SIM_ON_I2C;
}

void sim_use_link(struct sim *sim, unsigned int link)
{
	sim->link = &sim->links[link];
}

/* Only a module that can be claimed by one interface serves several. */
bool sim_add_link(struct sim *sim, enum sim_interface interface)
{
	sim->links[1].interface = interface;
	sim->links[1].selected = interface != SIM_ON_SERIAL || sim->bus.address == OPEN_ADDRESS;
	return request_known(sim, 'G');
}

unsigned int protocol_max_packet(struct sim *sim)
{
	unsigned int stated = sim->family->max_packet;

	return sim->quirks.on[QUIRK_SMALL_PACKETS] ? least(stated / 2, SMALL_PACKET) : stated;
}

int64_t link_due(const struct link *link)
{
	int64_t due;

	if (!link->out.len)
		return SIM_NEVER;
	memcpy(&due, fifo_data(&link->due), sizeof(due));
	return most(due, link->out_due);
}

void link_drop_answer(struct link *link)
{
	fifo_clear(&link->out);
	fifo_clear(&link->due);
}

void protocol_disturb(struct sim *sim)
{
	for (struct link *link = sim->links; link < sim->links + SIM_LINKS; link++) {
		link_drop_answer(link);
		link->excused = true;
	}
}

static int64_t answer_delay(struct sim *sim)
{
	int64_t delay = 0;

	if (sim->link->interface == SIM_ON_SERIAL)
		delay = sim->protocol.enable_delay * 10 * SIM_US;
	if (quirk_acts(sim, QUIRK_SLOW_ANSWERS))
		delay += sim->quirks.slow_ms * SIM_MS;
	if (quirk_acts(sim, QUIRK_LATE_ACK) | quirk_acts(sim, QUIRK_I2C_BUSY))
		delay += LATE_ACK;
	return delay;
}

void protocol_transmit(struct sim *sim, int64_t delay, const uint8_t *bytes, size_t len)
{
	struct link *link = sim->link;
	int64_t due = sim->now + delay;

	if (sim->mute || !sim->cable || link->out.len > OUT_LIMIT)
		return;
	if (!link->out.len) {
		link->out_bus = sim->bus;
		link->out_due = sim->now;
	}
	fifo_put(&link->out, bytes, len);
	while (len--)
		fifo_put(&link->due, &due, sizeof(due));
}

static void transmit(struct sim *sim, const uint8_t *bytes, size_t len)
{
	if (len && !sim->replay.speaks)
		protocol_transmit(sim, answer_delay(sim), bytes, len);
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
		sim->link->out_due = sim->now + sim->faults.late_ms * SIM_MS;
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

static bool sum_holds(const struct link *link, size_t len)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < len + 2; i++)
		sum += link->frame[i];
	return sum == link->frame[len + 2];
}

static void frame_received(struct sim *sim)
{
	struct protocol *p = &sim->protocol;
	struct link *link = sim->link;
	const uint8_t *data = link->frame + 2;
	size_t len = link->frame[1];
	bool good = sum_holds(link, len) && !link->damaged && len <= sim->family->max_packet;

	if (p->exclusive && p->exclusive != link->interface)
		return;
	if (!link->selected) {
		if (good && link->frame[0] == DC2 && len == 3 && data[0] == 'A')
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
	link->excused = false;
	p->longest_packet = most(p->longest_packet, len);
	if (fault_strikes(sim, FAULT_LOST_PACKET))
		return;
	if (fault_strikes(sim, FAULT_JUNK_NAK)) {
		protocol_ack(sim, fault_junk(sim, NAK));
	} else if (p->lie_nak || sim->faults.current == FAULT_LATE_NAK ||
		   fault_strikes(sim, FAULT_NAK) ||
		   (len > protocol_max_packet(sim) && quirk_acts(sim, QUIRK_SMALL_PACKETS)) ||
		   (link->frame[0] == DC1 && len > module_room(sim))) {
		protocol_ack(sim, NAK);
	} else if (link->frame[0] == DC2) {
		request_run(sim, data, len);
	} else {
		p->packets++;
		protocol_ack(sim, ACK);
		sim_run(sim, data, len);
	}
}

static enum timer_id packet_timer(const struct sim *sim)
{
	return TIMER_PACKET + (sim->link - sim->links);
}

/* The link whose timer has just fired is the one with half a packet and no timer. */
static void frame_timed_out(struct sim *sim)
{
	struct link *used = sim->link;

	for (sim->link = sim->links; sim->link < sim->links + SIM_LINKS; sim->link++) {
		if (!sim->link->have || sim->timer[packet_timer(sim)].fire)
			continue;
		sim->protocol.timeouts++;
		protocol_complain(sim, "a packet was not complete within the timeout; bytes",
				  sim->link->have);
		sim->link->have = 0;
	}
	sim->link = used;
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
	struct link *link = sim->link;

	if (!sim->family->max_packet) {
		replay_byte(sim, byte);
		receive_unframed(sim, byte);
		return;
	}
	if (!link->have) {
		if (byte != DC1 && byte != DC2) {
			p->stray_bytes++;
			protocol_complain(sim, "a byte is outside any packet", byte);
			return;
		}
		link->damaged = false;
		p->impatient += link->out.len && link_due(link) > sim->now;
		/* The timeout covers the whole packet, not the gap between two bytes. */
		timer_start(sim, packet_timer(sim), p->timeout * 10 * SIM_MS, frame_timed_out);
	}
	link->frame[link->have++] = byte;
	if (link->have > 2 && link->have == link->frame[1] + 3U) {
		link->have = 0;
		timer_stop(sim, packet_timer(sim));
		if (replay_begin(sim, link->frame, link->frame[1] + 3))
			frame_received(sim);
		replay_end(sim);
	}
}

void sim_write(struct sim *sim, const void *bytes, size_t len)
{
	for (size_t i = 0; i < len && module_listens(sim); i++) {
		sim->protocol.bytes_in++;
		if (sim->link->interface == SIM_ON_SERIAL)
			sim->clocked.bus_ns += 10 * SIM_S / sim->bus.baud;
		fault_receive(sim, ((const uint8_t *)bytes)[i]);
		screen_count_byte(sim);
	}
}

size_t sim_read(struct sim *sim, void *bytes, size_t max)
{
	struct protocol *p = &sim->protocol;
	struct link *link = sim->link;
	size_t len = 0;

	if (!sim->family->max_packet && (!link->out.len || sim->replay.speaks)) {
		uint8_t replies[OUT_LIMIT];

		transmit(sim, replies, sim_take_replies(sim, replies, sizeof(replies)));
	}
	for (; len < max && link_due(link) <= sim->now; len++) {
		fifo_take(&link->out, (uint8_t *)bytes + len, 1);
		fifo_take(&link->due, NULL, sizeof(int64_t));
		if (p->byte_writes && !protocol_clocked(sim))
			link->out_due = sim->now + BYTE_GAP;
	}
	p->bytes_out += len;
	if (len && link->interface == SIM_ON_SERIAL)
		sim->clocked.bus_ns += len * (10 * SIM_S / link->out_bus.baud);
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
	sim->link->excused = true;
	timer_start(sim, TIMER_BABBLE, BABBLE_PERIOD, babble);
}

static void update_selected(struct sim *sim)
{
	for (struct link *link = sim->links; link < sim->links + SIM_LINKS; link++)
		link->selected = link->interface != SIM_ON_SERIAL ||
				 sim->bus.address == OPEN_ADDRESS || !sim->family->max_packet;
}

void protocol_reset(struct sim *sim)
{
	struct protocol *p = &sim->protocol;

	for (struct link *link = sim->links; link < sim->links + SIM_LINKS; link++) {
		link->have = 0;
		link->last_len = 0;
		link->excused = true;
	}
	p->stale_len = 0;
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
	sim->link->interface = interface;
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
	      FIELD(links[0].interface), SIM_ON_USB, SIM_ON_USB, SIM_ON_SERIAL,
	      .set = set_interface),
	VALUE("baud", SETTING, "serial speed", FIELD(bus.baud), 0, 4000000, 50),
	VALUE("address", SETTING, "RS-485 address", FIELD(bus.address), OPEN_ADDRESS, 255,
	      .set = set_address),
	VALUE("lenient-framing", SETTING, "bad framing is no violation",
	      FIELD(protocol.lenient_framing)),
	VALUE("selected", STATE, "it obeys the serial line", FIELD(links[0].selected)),
	VALUE("bytes-in", COUNTER, "wire bytes from the host", FIELD(protocol.bytes_in)),
	VALUE("bytes-out", COUNTER, "wire bytes to the host", FIELD(protocol.bytes_out)),
	VALUE("exchanges", COUNTER, "packets of any kind", FIELD(protocol.exchanges)),
	VALUE("packets", COUNTER, "data packets accepted", FIELD(protocol.packets)),
	VALUE("longest-packet", COUNTER, "its data bytes", FIELD(protocol.longest_packet)),
	VALUE("impatient", COUNTER, "packets that began before the last answer was due",
	      FIELD(protocol.impatient)),
	VALUE("naks", COUNTER, "packets refused", FIELD(protocol.naks)),
	VALUE("timeouts", COUNTER, "packets never completed", FIELD(protocol.timeouts)),
	VALUE("stray-bytes", COUNTER, "bytes outside any packet", FIELD(protocol.stray_bytes)),
	{}
};
