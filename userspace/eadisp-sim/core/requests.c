// SPDX-License-Identifier: GPL-2.0
/* The DC2 requests of the small protocol. */
#include <string.h>

#include "module.h"

#define MAX_REPLY	128

enum {
	BREAK_WAIT = BIT(0),
	BREAK_MACRO = BIT(1),
	BREAK_SEND_BUFFER = BIT(2),
	BREAK_RECEIVE_BUFFER = BIT(3),
	BREAK_SCANS = BIT(4),
	BREAK_ALL = 0xff,
};

static void answer(struct sim *sim, uint8_t stated, const uint8_t *data, size_t len)
{
	bool swapped = quirk_acts(sim, stated == DC1 ? QUIRK_FETCH_IN_DC2 : QUIRK_ANSWERS_IN_DC1);
	uint8_t start = swapped ? DC1 + DC2 - stated : stated;
	struct protocol *p = &sim->protocol;
	struct link *link = sim->link;
	uint8_t frame[MAX_FRAME] = { start, len }, sum = start + len;

	for (size_t i = 0; i < len; i++) {
		frame[2 + i] = data[i];
		sum += data[i];
	}
	frame[len + 2] = sum;
	if (stated == DC1 || !p->repeat_data_only) {
		link->last_len = len + 3;
		memcpy(link->last, frame, link->last_len);
	}
	protocol_answer(sim, frame, len + 3);
}

/*
 * Firmware 1.0 does not always reset the length of its send buffer. Then the
 * bytes of the packet before show again, alone or behind the new ones.
 */
static size_t add_stale_bytes(struct sim *sim, uint8_t *data, size_t len)
{
	struct protocol *p = &sim->protocol;
	size_t old_len = least(p->stale_len, p->reply_size);
	bool forgets = len ? p->stale_replies : p->repeated_replies;

	memcpy(p->stale, data, len);
	if (len || !p->stale_replies)
		p->stale_len = len;
	if (!forgets || sim->send.len || old_len <= len || fault_random(sim, 3))
		return len;
	memcpy(data, p->stale, old_len);
	return old_len;
}

static void send_buffer(struct sim *sim, const uint8_t *arg __always_unused)
{
	struct protocol *p = &sim->protocol;
	size_t len = p->byte_replies ? 1 : p->reply_size;
	uint8_t data[255];

	p->polls++;
	if (sim->send.len > len && quirk_acts(sim, QUIRK_LONG_REPLY_PACKETS))
		len = sizeof(data);
	len = sim_take_replies(sim, data, len);
	answer(sim, DC1, data, add_stale_bytes(sim, data, len));
	while (p->lie_endless && sim->send.len < MAX_REPLY)
		module_reply(sim, 'A', &(uint8_t){ fault_random(sim, 256) }, 1);
}

static void repeat(struct sim *sim, const uint8_t *arg __always_unused)
{
	if (sim->link->last_len)
		protocol_answer(sim, sim->link->last, sim->link->last_len);
	else
		answer(sim, DC1, NULL, 0);
}

static void buffer_info(struct sim *sim, const uint8_t *arg __always_unused)
{
	uint8_t room = least(module_room(sim), 255);
	uint8_t info[] = { least(sim->send.len, 255), room, 0x01, 0x5a };

	sim->protocol.polls++;
	if (info[0] && quirk_acts(sim, QUIRK_BUFFERS_ZERO))
		info[0] = 0;
	if (sim->protocol.lie_buffer)
		memcpy(info, (uint8_t[]){ 255, 0 }, 2);
	answer(sim, DC2, info, quirk_acts(sim, QUIRK_BUFFERS_LONG) ? 4 : 2);
}

static void set_protocol(struct sim *sim, const uint8_t *arg)
{
	if (!arg[0] || arg[0] > least(MAX_REPLY, sim->family->max_packet) || !arg[1]) {
		violation(sim, "DC2 D %u,%u: an argument is out of range", arg[0], arg[1]);
		return;
	}
	sim->protocol.reply_size = least(arg[0], protocol_max_packet(sim));
	sim->protocol.timeout = arg[1];
}

static void protocol_info(struct sim *sim, const uint8_t *arg __always_unused)
{
	const struct protocol *p = &sim->protocol;
	uint8_t info[] = { protocol_max_packet(sim), p->reply_size, p->timeout, 0x01, 0x5a };

	quirk_acts(sim, QUIRK_SMALL_PACKETS);
	if (quirk_acts(sim, QUIRK_TIMEOUT_IN_MS))
		info[2] = least(10 * p->timeout, 255);
	answer(sim, DC2, info, quirk_acts(sim, QUIRK_SETTINGS_LONG) ? 5 : 3);
}

static void select_address(struct sim *sim, const uint8_t *arg)
{
	struct protocol *p = &sim->protocol;
	struct link *link = sim->link;
	bool select = arg[0] == 'S';

	if (!select && arg[0] != 'D') {
		protocol_complain(sim, "DC2 A takes S or D", arg[0]);
	} else if (arg[1] == sim->bus.address) {
		p->exchanges += !link->selected;
		if (select || p->deselect_acks)
			protocol_ack(sim, ACK);
		link->selected = select || link->interface != SIM_ON_SERIAL;
	} else if (select && p->select_deselects && link->interface == SIM_ON_SERIAL) {
		link->selected = false;
	}
}

static void set_enable_delay(struct sim *sim, const uint8_t *arg)
{
	sim->protocol.enable_delay = arg[0] | arg[1] << 8;
}

static void claim_interface(struct sim *sim, const uint8_t *arg)
{
	struct protocol *p = &sim->protocol;
	struct link *link = sim->link;

	if (arg[0] > 1)
		violation(sim, "DC2 G %u: an argument is out of range", arg[0]);
	else
		p->exclusive = arg[0] ? link->interface : 0;
	answer(sim, DC2, &(uint8_t){ p->exclusive }, 1);
}

static void interrupt(struct sim *sim, const uint8_t *arg)
{
	if (*arg & BREAK_WAIT)
		module_end_pause(sim);
	if (*arg & BREAK_MACRO)
		macro_abort(sim);
	if (*arg & BREAK_SEND_BUFFER)
		fifo_clear(&sim->send);
	if (*arg & BREAK_RECEIVE_BUFFER) {
		fifo_clear(&sim->receive);
		fifo_clear(&sim->inherited);
		if (sim->protocol.break_ends_command) {
			sim->parser.state = PARSE_IDLE;
			sim->parser.origin = FROM_HOST;
		}
	}
	if ((*arg & BREAK_SCANS) && sim->family->stop_scans)
		sim->family->stop_scans(sim);
	if (*arg == BREAK_ALL) {
		process_stop_all(sim);
		quirks_break(sim);
	}
	module_pump(sim);
}

static void restart(struct sim *sim, const uint8_t *arg)
{
	if (*arg > 2)
		violation(sim, "DC2 B %u: an argument is out of range", *arg);
	else
		module_reset(sim, *arg ? START_WITHOUT_MACRO : START_POWER_ON);
}

static const struct request {
	char letter;
	size_t args;
	void (*run)(struct sim *sim, const uint8_t *arg);
} requests[] = {
	{ 'S', 0, send_buffer },
	{ 'R', 0, repeat },
	{ 'I', 0, buffer_info },
	{ 'D', 2, set_protocol },
	{ 'P', 0, protocol_info },
	{ 'A', 2, select_address },
	{ 'T', 2, set_enable_delay },
	{ 'G', 1, claim_interface },
	{ 'C', 1, interrupt },
	{ 'B', 1, restart },
};

/* True if a quirk has answered in place of the request. */
static bool refused(struct sim *sim, char letter)
{
	static const struct refusal {
		char letter;
		enum quirk quirk;
		uint8_t answer;
	} refusals[] = {
		{ 'S', QUIRK_BARE_ACK_POLL, ACK },
		{ 'S', QUIRK_NAK_POLL, NAK },
		{ 'R', QUIRK_REPEAT_NAK, NAK },
		{ 'I', QUIRK_BUFFERS_NAK, NAK },
		{ 'D', QUIRK_SET_NAK, NAK },
		{ 'D', QUIRK_SET_IGNORED, ACK },
		{ 'P', QUIRK_SETTINGS_NAK, NAK },
		{ 'P', QUIRK_SETTINGS_BARE_ACK, ACK },
		{ 'C', QUIRK_BREAK_NAK, NAK },
		{ 'C', QUIRK_BREAK_SILENT, 0 },
	};

	if (letter == 'S' && sim->send.len)
		return false;
	for (const struct refusal *r = refusals; r < refusals + ARRAY_SIZE(refusals); r++) {
		if (r->letter != letter || !quirk_acts(sim, r->quirk))
			continue;
		sim->protocol.polls += letter == 'S' || letter == 'I';
		if (r->answer)
			protocol_ack(sim, r->answer);
		return true;
	}
	return false;
}

bool request_known(const struct sim *sim, char letter)
{
	for (const struct addition *a = sim->family->added; a && a->firmware; a++)
		if (sim->identity.firmware < a->firmware && strchr(a->requests, letter))
			return false;
	return sim->family->requests && strchr(sim->family->requests, letter);
}

void request_run(struct sim *sim, const uint8_t *data, size_t len)
{
	for (const struct request *r = requests; r < requests + ARRAY_SIZE(requests); r++) {
		if (len != r->args + 1 || data[0] != r->letter || !request_known(sim, r->letter))
			continue;
		if (refused(sim, r->letter))
			return;
		/* Only the module that is meant may answer an address. */
		if (r->letter != 'A')
			protocol_ack(sim, ACK);
		r->run(sim, data + 1);
		return;
	}
	/* Asking is how a host learns that old firmware has no settings to tell. */
	if (len != 1 || data[0] != 'P')
		violation(sim, "unknown request DC2 0x%02x of %zu bytes", len ? data[0] : 0, len);
	protocol_ack(sim, ACK);
}

static void set_reply_size_128(struct sim *sim, int pin __always_unused, int64_t on)
{
	sim->protocol.reply_size_128 = on;
	sim->protocol.reply_size = on ? 128 : 64;
}

static void set_endless(struct sim *sim, int pin __always_unused, int64_t on)
{
	sim->protocol.lie_endless = on;
	if (on)
		module_reply(sim, 'A', "\1", 1);
}

const struct value request_values[] = {
	VALUE("byte-replies", SWITCH, "each DC2 S brings one byte", FIELD(protocol.byte_replies)),
	VALUE("reply-size-128", SWITCH, "the reply size starts at 128, not 64",
	      FIELD(protocol.reply_size_128), .set = set_reply_size_128),
	VALUE("repeated-replies", SWITCH, "firmware 1.0: an empty DC2 S may repeat the one before",
	      FIELD(protocol.repeated_replies)),
	VALUE("stale-replies", SWITCH, "firmware 1.0: old bytes may follow a shorter reply",
	      FIELD(protocol.stale_replies)),
	VALUE("repeat-data-only", SWITCH, "DC2 R repeats only answers to DC2 S",
	      FIELD(protocol.repeat_data_only)),
	VALUE("break-ends-command", SWITCH, "DC2 C 08 also drops half a command",
	      FIELD(protocol.break_ends_command)),
	VALUE("deselect-acks", SWITCH, "a deselect is acknowledged", FIELD(protocol.deselect_acks)),
	VALUE("select-deselects", SWITCH, "selecting another address deselects this one",
	      FIELD(protocol.select_deselects)),
	VALUE("lie-endless-replies", LIE, "the send buffer never runs dry",
	      FIELD(protocol.lie_endless), .set = set_endless),
	VALUE("lie-buffer-info", LIE, "DC2 I tells of replies and of no room, always",
	      FIELD(protocol.lie_buffer)),
	VALUE("reply-size", STATE, "set by DC2 D", FIELD(protocol.reply_size)),
	VALUE("packet-timeout", STATE, "set by DC2 D, in 10 ms", FIELD(protocol.timeout), 200),
	VALUE("enable-delay", STATE, "set by DC2 T, in 10 us", FIELD(protocol.enable_delay)),
	VALUE("exclusive", STATE, "the interface claimed by DC2 G", FIELD(protocol.exclusive)),
	VALUE("polls", COUNTER, "DC2 S and DC2 I requests", FIELD(protocol.polls)),
	{}
};
