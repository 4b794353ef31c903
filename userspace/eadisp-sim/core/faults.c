// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded link faults. The dice are thrown at the first byte of an exchange, and
 * a fault is counted only where it strikes: a data packet has no reply to cut.
 */
#include "module.h"

#define SHORTEST_FRAME	4

uint32_t fault_random(struct sim *sim, uint32_t range)
{
	/* Knuth's MMIX generator; only its upper half is any good. */
	sim->faults.random = sim->faults.random * 6364136223846793005ULL + 1442695040888963407ULL;
	return (sim->faults.random >> 32) * range >> 32;
}

uint8_t fault_junk(struct sim *sim, uint8_t unlike)
{
	uint8_t byte;

	do
		byte = fault_random(sim, 256);
	while (byte == ACK || byte == NAK || byte == unlike);
	return byte;
}

static void count(struct sim *sim, enum fault fault)
{
	sim->faults.count[fault]++;
	sim->faults.total++;
	sim->link->excused = true;
}

bool fault_strikes(struct sim *sim, enum fault fault)
{
	if (sim->faults.current != fault)
		return false;
	sim->faults.current = FAULT_NONE;
	count(sim, fault);
	return true;
}

static enum fault pick(struct sim *sim, uint8_t start)
{
	struct faults *f = &sim->faults;
	enum fault choice[FAULT_NONE];
	unsigned int choices = 0;

	if (!f->rate || (f->limit && f->total >= f->limit) || !sim->link->selected ||
	    fault_random(sim, 100) >= f->rate)
		return FAULT_NONE;
	for (enum fault fault = 0; fault < FAULT_NONE; fault++)
		if (f->enabled[fault] &&
		    (start == DC2 || (fault != FAULT_CORRUPT_REPLY && fault != FAULT_CUT_REPLY)))
			choice[choices++] = fault;
	return choices ? choice[fault_random(sim, choices)] : FAULT_NONE;
}

void fault_receive(struct sim *sim, uint8_t byte)
{
	struct faults *f = &sim->faults;

	if (f->lose_byte && !--f->lose_byte) {
		count(sim, FAULT_LOST_BYTE);
		return;
	}
	if (!sim->family->max_packet) {
		protocol_receive(sim, byte);
		return;
	}
	if (!sim->link->have && (byte == DC1 || byte == DC2)) {
		f->current = pick(sim, byte);
		f->position = 0;
		if (f->current == FAULT_LOST_BYTE || f->current == FAULT_STRAY_IN)
			f->victim = fault_random(sim, SHORTEST_FRAME);
	}
	/* Once the length is known, a victim behind it may be any of the later bytes. */
	if (f->position == 2 && f->victim >= 2 &&
	    (f->current == FAULT_LOST_BYTE || f->current == FAULT_STRAY_IN))
		f->victim = 2 + fault_random(sim, sim->link->frame[1] + 1);
	if (f->position++ == f->victim) {
		if (fault_strikes(sim, FAULT_LOST_BYTE)) {
			sim->link->damaged = true;
			return;
		}
		if (fault_strikes(sim, FAULT_STRAY_IN)) {
			protocol_receive(sim, fault_junk(sim, byte));
			sim->link->damaged = true;
		}
	}
	protocol_receive(sim, byte);
}

static void set_seed(struct sim *sim, int pin __always_unused, int64_t seed)
{
	sim->faults.seed = seed;
	sim->faults.random = seed;
}

static void set_all(struct sim *sim, int pin __always_unused, int64_t on)
{
	for (enum fault fault = 0; fault < FAULT_NONE; fault++)
		sim->faults.enabled[fault] = on;
}

static int64_t get_all(struct sim *sim, int pin __always_unused)
{
	for (enum fault fault = 0; fault < FAULT_NONE; fault++)
		if (!sim->faults.enabled[fault])
			return 0;
	return 1;
}

#define KIND(label, id, text)	VALUE("fault-" label, FAULT, text, FIELD(faults.enabled[id]), 1)
#define COUNT(label, id)	VALUE("faults-" label, COUNTER, "injected", FIELD(faults.count[id]))

const struct value fault_values[] = {
	KIND("nak", FAULT_NAK, "NAK; the packet is not run"),
	KIND("lost-packet", FAULT_LOST_PACKET, "no answer; the packet is not run"),
	KIND("lost-byte", FAULT_LOST_BYTE, "one byte of the packet is lost"),
	KIND("lost-ack", FAULT_LOST_ACK, "no ACK; the packet is run"),
	KIND("late-ack", FAULT_LATE_ACK, "a late ACK; the packet is run"),
	KIND("late-nak", FAULT_LATE_NAK, "a late NAK; the packet is not run"),
	KIND("junk-ack", FAULT_JUNK_ACK, "junk for the ACK; the packet is run"),
	KIND("junk-nak", FAULT_JUNK_NAK, "junk for the NAK; the packet is not run"),
	KIND("corrupt-reply", FAULT_CORRUPT_REPLY, "one byte of the reply packet is changed"),
	KIND("cut-reply", FAULT_CUT_REPLY, "the end of the reply packet is lost"),
	KIND("stray-out", FAULT_STRAY_OUT, "a stray byte reaches the host before the ACK"),
	KIND("stray-in", FAULT_STRAY_IN, "a stray byte reaches the module"),
	VALUE("fault-all", SETTING, "turns every kind of fault on or off", .get = get_all,
	      .set = set_all),
	VALUE("fault-rate", SETTING, "per cent of exchanges that suffer", FIELD(faults.rate),
	      0, 100),
	VALUE("fault-limit", SETTING, "stop when \"faults\" reaches this; 0 never",
	      FIELD(faults.limit), 0, INT64_MAX),
	VALUE("late-ms", SETTING, "how late a late answer is", FIELD(faults.late_ms), 150, 60000),
	VALUE("lose-byte", SETTING, "lose the Nth byte from now, counted from 1",
	      FIELD(faults.lose_byte), 0, INT64_MAX),
	VALUE("seed", SETTING, "of all that is random", FIELD(faults.seed), 0, INT64_MAX,
	      .set = set_seed),
	VALUE("faults", COUNTER, "injected, of all kinds", FIELD(faults.total)),
	COUNT("nak", FAULT_NAK),
	COUNT("lost-packet", FAULT_LOST_PACKET),
	COUNT("lost-byte", FAULT_LOST_BYTE),
	COUNT("lost-ack", FAULT_LOST_ACK),
	COUNT("late-ack", FAULT_LATE_ACK),
	COUNT("late-nak", FAULT_LATE_NAK),
	COUNT("junk-ack", FAULT_JUNK_ACK),
	COUNT("junk-nak", FAULT_JUNK_NAK),
	COUNT("corrupt-reply", FAULT_CORRUPT_REPLY),
	COUNT("cut-reply", FAULT_CUT_REPLY),
	COUNT("stray-out", FAULT_STRAY_OUT),
	COUNT("stray-in", FAULT_STRAY_IN),
	{}
};
