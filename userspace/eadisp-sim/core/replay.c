// SPDX-License-Identifier: GPL-2.0
/*
 * Answers from the record of a real module's probe. The module still runs what it is
 * sent, so it can take over where the host leaves the record or the record ends.
 */
#include <stdlib.h>
#include <string.h>

#include "module.h"

/* A shorter wait for the answer is taken to be the recording host's own. */
#define LATENCY		(10 * SIM_MS)
#define MARKER_HEAD	4	/* ESC S B and a count */

static bool is_whole(const struct sim *sim, const struct exchange *x)
{
	const uint8_t *bytes = fifo_data(&x->request);

	if (x->answer.len || !sim->family->max_packet)
		return x->answer.len;
	if (bytes[0] != DC1 && bytes[0] != DC2)
		return true;
	return x->request.len > 1 && x->request.len == bytes[1] + 3U;
}

void sim_replay_add(struct sim *sim, int64_t time, bool to_module, const void *bytes, size_t len)
{
	struct replay *r = &sim->replay;
	struct exchange *x = r->count ? &r->exchange[r->count - 1] : NULL;

	for (size_t i = 0; to_module && i < len; i++) {
		if (!x || is_whole(sim, x)) {
			r->exchange = sim_realloc(r->exchange, (r->count + 1) * sizeof(*x));
			x = memset(&r->exchange[r->count++], 0, sizeof(*x));
		}
		fifo_put(&x->request, (const uint8_t *)bytes + i, 1);
		x->asked_at = time;
	}
	if (to_module || !x)
		return;
	/* Until the answer is ready, a host that clocks the bus reads anything. */
	if (!x->answer.len || (sim->family->max_packet && !x->acknowledged))
		x->delay = time - x->asked_at;
	x->acknowledged |= memchr(bytes, ACK, len) || memchr(bytes, NAK, len);
	fifo_put(&x->answer, bytes, len);
}

static bool is_request(const struct exchange *x, char letter)
{
	const uint8_t *bytes = fifo_data(&x->request);

	return x->request.len == 4 && bytes[0] == DC2 && bytes[2] == letter;
}

static bool is_poll(const struct exchange *x)
{
	return is_request(x, 'S') || is_request(x, 'I') || is_request(x, 'R');
}

static void drop_last(struct replay *r)
{
	r->count--;
	fifo_free(&r->exchange[r->count].request);
	fifo_free(&r->exchange[r->count].answer);
}

void sim_replay_cut(struct sim *sim)
{
	struct replay *r = &sim->replay;

	while (r->count && is_poll(&r->exchange[r->count - 1]))
		drop_last(r);
	if (r->count)
		drop_last(r);
}

void replay_free(struct sim *sim)
{
	while (sim->replay.count)
		drop_last(&sim->replay);
	free(sim->replay.exchange);
}

/* The packet behind the ACK of a DC2 S, if it is whole. */
static uint8_t *fetched(const struct exchange *x)
{
	uint8_t *start = fifo_data(&x->answer), *end = start ? start + x->answer.len : NULL;
	uint8_t *ack = start && is_request(x, 'S') ? memchr(start, ACK, end - start) : NULL;

	return ack && end - ack > 3 && end - ack > 3 + ack[2] ? ack + 1 : NULL;
}

size_t replay_waiting(const struct sim *sim)
{
	const struct replay *r = &sim->replay;

	for (size_t i = r->next; i < r->count && is_poll(&r->exchange[i]); i++)
		if (fetched(&r->exchange[i]) && fetched(&r->exchange[i])[1])
			return fetched(&r->exchange[i])[1];
	return 0;
}

/* A host may choose its markers anew each time, and must get its own back. */
static void replace_echo(struct replay *r, size_t from, const uint8_t *old, const uint8_t *now,
			 size_t len)
{
	for (struct exchange *x = r->exchange + from; x < r->exchange + r->count; x++) {
		uint8_t *packet = fetched(x);
		uint8_t *echo = packet ? memmem(packet + 2, packet[1], old, len) : NULL;

		if (!echo)
			continue;
		for (size_t i = 0; i < len; i++)
			packet[packet[1] + 2] += now[i] - old[i];
		memcpy(echo, now, len);
		return;
	}
}

/* Apart from its markers and its checksum. With @adopt, the record takes those markers. */
static bool matches(struct replay *r, size_t index, const uint8_t *frame, size_t len, bool adopt)
{
	const uint8_t *old = fifo_data(&r->exchange[index].request);

	if (r->exchange[index].request.len != len)
		return false;
	for (size_t i = 0; i < len - 1; i++) {
		if (frame[i] != old[i])
			return false;
		if (i < MARKER_HEAD || memcmp(frame + i + 1 - MARKER_HEAD, "\x1bSB", 3) ||
		    i + frame[i] >= len - 1)
			continue;
		if (adopt)
			replace_echo(r, index, old + i + 1, frame + i + 1, frame[i]);
		i += frame[i];
	}
	return true;
}

static void answer(struct sim *sim, const struct exchange *x)
{
	const uint8_t *bytes = fifo_data(&x->answer);
	size_t skip = 0;

	while (protocol_clocked(sim) && x->acknowledged && bytes[skip] != ACK && bytes[skip] != NAK)
		skip++;
	if (x->answer.len)
		protocol_transmit(sim, x->delay < LATENCY ? 0 : x->delay, bytes + skip,
				  x->answer.len - skip);
}

/* The host may leave out recorded packets, but a poll takes no reply of a later command. */
bool replay_begin(struct sim *sim, const uint8_t *frame, size_t len)
{
	bool polls = frame[0] == DC2 && len == 4 && frame[2] && strchr("SIR", frame[2]);
	struct replay *r = &sim->replay;
	const struct exchange *x;
	size_t at = r->next;

	/* A packet that the record lacks may have asked for a reply. */
	if (at == r->count || (polls && sim->send.len))
		return true;
	while (!matches(r, at, frame, len, false)) {
		if ((polls && !is_poll(&r->exchange[at])) || ++at == r->count) {
			r->strays += !polls;
			return true;
		}
	}
	for (; r->next < at; r->next++)
		r->strays += !is_poll(&r->exchange[r->next]);
	matches(r, at, frame, len, true);
	x = &r->exchange[r->next++];
	answer(sim, x);
	r->speaks = true;
	r->replies = sim->send.len;
	return !x->answer.len || fifo_data(&x->answer)[x->answer.len - 1] != NAK || fetched(x);
}

void replay_end(struct sim *sim)
{
	if (!sim->replay.speaks)
		return;
	sim->replay.speaks = false;
	sim->send.len = least(sim->send.len, sim->replay.replies);
	/* What the host does with a strange answer is not held against it. */
	sim->link->excused = true;
}

/* Without packets there is nothing to find the way back by, so the first stray ends it. */
void replay_byte(struct sim *sim, uint8_t byte)
{
	struct replay *r = &sim->replay;
	const struct exchange *x;

	if (r->speaks)
		fifo_clear(&sim->send);
	r->speaks = r->next < r->count && !r->strays;
	if (!r->speaks)
		return;
	x = &r->exchange[r->next];
	if (byte != fifo_data(&x->request)[r->matched]) {
		r->strays++;
		r->speaks = false;
	} else if (++r->matched == x->request.len) {
		answer(sim, x);
		r->matched = 0;
		r->next++;
	}
}

static int64_t get_left(struct sim *sim, int pin __always_unused)
{
	return sim->replay.count - sim->replay.next;
}

const struct value replay_values[] = {
	VALUE("replay-left", STATE, "exchanges of the record that are to come", .get = get_left),
	VALUE("replay-strays", COUNTER, "packets that the host added to it or left out, but polls",
	      FIELD(replay.strays)),
	{}
};
