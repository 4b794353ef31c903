// SPDX-License-Identifier: GPL-2.0
/* Making contact in the small protocol: selecting a module, and the settings both ways */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "contact.h"

/* A module that is new to us gets long deadlines, during which its neighbours wait. */
#define EADISP_FIRST_TRIES	2

/* Until it has this, its answers may come too early for the host to hear. */
static void eadisp_contact_delay(struct eadisp_packets *p)
{
	unsigned int delay = DIV_ROUND_UP(p->t.delay_us, 10);
	u8 request[] = { EADISP_REQ_DELAY, delay & 0xff, delay >> 8 };

	if (delay && eadisp_packet_transmit(p, EADISP_DC2, request, sizeof(request)) != EADISP_RAN)
		eadisp_packet_transmit(p, EADISP_DC2, request, sizeof(request));
}

static void eadisp_deselect(struct eadisp_packets *p, struct eadisp_multidrop *line, u8 address)
{
	u8 request[] = { EADISP_REQ_ADDRESS, 'D', address };

	if (__test_and_clear_bit(address, line->acks) &&
	    eadisp_packet_transmit(p, EADISP_DC2, request, sizeof(request)) == EADISP_RAN) {
		__clear_bit(address, line->selected);
		return;
	}

	/* Nothing confirms it, and two listeners would share their pin commands: say it twice. */
	eadisp_packet_write(p, EADISP_DC2, request, sizeof(request));
	eadisp_packet_write(p, EADISP_DC2, request, sizeof(request));
}

enum eadisp_outcome eadisp_contact_select(struct eadisp_transport *t)
{
	unsigned int i, other, tries = !t->insist ? 1 : t->met ? EADISP_TRIES : EADISP_FIRST_TRIES;
	struct eadisp_multidrop *line = t->io->bus->multidrop;
	struct eadisp_packets *p = to_eadisp_packets(t);
	u8 address = t->io->bus->address;
	u8 request[] = { EADISP_REQ_ADDRESS, 'S', address };
	enum eadisp_outcome outcome = EADISP_GONE;

	/* Any fault may have been a deselect's, so each try has them all. */
	__clear_bit(address, line->selected);
	for (i = 0; i < tries && outcome == EADISP_GONE; i++) {
		for_each_set_bit(other, line->selected, U8_MAX + 1)
			eadisp_deselect(p, line, other);

		/* Settling skips an ACK that a deselect has had after all. */
		if (eadisp_packet_transmit(p, EADISP_DC2, request, sizeof(request)) == EADISP_RAN)
			outcome = p->has_sign ? eadisp_packets_settle(p, 1) : EADISP_RAN;
		else
			eadisp_contact_delay(p);
	}

	/* The next talker need not wait for the ACK of a module that gives none. */
	__assign_bit(address, line->acks, outcome != EADISP_GONE && t->dialect->acks_deselect);
	if (outcome != EADISP_GONE)
		bitmap_zero(line->selected, U8_MAX + 1);
	__set_bit(address, line->selected);

	return eadisp_is_fatal(outcome) ? outcome : EADISP_RAN;
}

static enum eadisp_outcome eadisp_contact_set(struct eadisp_packets *p)
{
	enum eadisp_outcome outcome = EADISP_NOT_RUN;
	unsigned int i;

	for (i = 0; i < EADISP_TRIES && outcome == EADISP_NOT_RUN; i++)
		outcome = eadisp_packets_set(p, p->timeout);

	return outcome;
}

/* Return: whether @request has an answer, which makes it the settler. */
static bool eadisp_contact_ask(struct eadisp_packets *p, u8 request, size_t least)
{
	struct eadisp_bus *bus = p->t.io->bus;
	bool known = p->t.met || bus->type != EADISP_BUS_I2C || eadisp_knows(&p->t, ONE_READ);
	unsigned int i;

	for (i = 0; i < (known ? 1 : 2) * EADISP_DOUBTS; i++) {
		/* What has not been read when the transaction ends may be lost. */
		if (!known)
			bus->whole_reads = i >= EADISP_DOUBTS;
		if (!eadisp_packet_ask(p, request, least))
			continue;

		if (bus->whole_reads)
			eadisp_learn(&p->t, ONE_READ);
		p->settler = request;
		p->settler_len = p->info[1];
		return true;
	}

	bus->whole_reads = eadisp_knows(&p->t, ONE_READ);
	return false;
}

static bool eadisp_contact_read_sign(struct eadisp_packets *p)
{
	p->has_sign = eadisp_contact_ask(p, EADISP_REQ_SETTINGS, EADISP_SETTINGS_LEN);
	if (p->has_sign)
		memcpy(p->sign, p->info + EADISP_FRAME_HEADER, sizeof(p->sign));

	return p->has_sign;
}

/* The settings of a module that is new to us have come: packet size, reply size and timeout. */
static enum eadisp_outcome eadisp_contact_judge(struct eadisp_packets *p)
{
	struct eadisp_transport *t = &p->t;
	u8 first[EADISP_SETTINGS_LEN];

	if (p->sign[0] >= EADISP_PAYLOAD_MIN && p->sign[0] < t->max_payload) {
		eadisp_learn(t, SMALL_PACKETS);
		t->max_payload = p->sign[0];
		p->reply_size = min(p->reply_size, p->sign[0]);
	}
	if (p->sign[2] == p->timeout)
		return EADISP_RAN;

	/* That timeout might be a new module's too, but a reply size one short is not. */
	memcpy(first, p->sign, sizeof(first));
	p->reply_size--;
	if (eadisp_contact_set(p) == EADISP_UNKNOWN || !eadisp_contact_read_sign(p))
		return EADISP_GONE;

	if (!memcmp(first, p->sign, sizeof(first)))
		eadisp_learn(t, NO_SET);
	else if (p->sign[2] != p->timeout)
		eadisp_learn(t, TIMEOUT);

	return EADISP_RAN;
}

enum eadisp_outcome eadisp_contact_open(struct eadisp_transport *t)
{
	struct eadisp_packets *p = to_eadisp_packets(t);
	enum eadisp_outcome set;

	t->unfinished = true;
	p->refusals = 0;
	eadisp_contact_delay(p);
	set = eadisp_contact_set(p);
	if (set == EADISP_UNKNOWN)
		return EADISP_GONE;
	if (eadisp_knows(t, NO_SETTINGS))
		return EADISP_RAN;

	/* Until a new sign has been read, the old one shows that this is still due. */
	if (t->met) {
		bool read = (set == EADISP_RAN || eadisp_knows(t, NO_SET)) &&
			    eadisp_contact_read_sign(p);

		p->has_sign = true;
		return read ? EADISP_RAN : EADISP_GONE;
	}
	if (eadisp_contact_read_sign(p))
		return eadisp_contact_judge(p);

	/* It has to be there still, and to take something. */
	if (!eadisp_contact_ask(p, EADISP_REQ_BUFFERS, EADISP_BUFFERS_LEN)) {
		if (eadisp_contact_set(p) != EADISP_RAN)
			return EADISP_GONE;
		eadisp_learn(t, NO_BUFFERS);
		p->settler = 0;
	}
	eadisp_learn(t, NO_SETTINGS);
	if (set != EADISP_RAN)
		eadisp_learn(t, NO_SET);

	return EADISP_RAN;
}

void eadisp_contact_close(struct eadisp_transport *t)
{
	eadisp_packets_set(to_eadisp_packets(t), EADISP_DEFAULT_TIMEOUT);
}
