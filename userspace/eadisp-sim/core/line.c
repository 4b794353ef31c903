// SPDX-License-Identifier: GPL-2.0
#include "line.h"
#include "module.h"

#define BYTE_BITS	10		/* 8N1 */
/* Paced bytes move in batches, to spare the wake-ups. */
#define IN_BATCH	256
#define OUT_LATENCY	(4 * SIM_MS)
#define OUT_LIMIT	65536

static int64_t byte_time(const struct line *line)
{
	const struct sim *sim = line->module[0];

	if (!sim->pace)
		return 0;
	return BYTE_BITS * SIM_S / (sim->pace == 1 ? sim->bus.baud : sim->pace);
}

static bool wire_level(const uint8_t *bytes, size_t len, size_t bit)
{
	if (bit >= len * BYTE_BITS)
		return true;
	return (bytes[bit / BYTE_BITS] << 1 | 0x200) >> bit % BYTE_BITS & 1;
}

/* What a UART at @heard baud makes of bytes that were sent at @sent baud. */
static void resample(struct fifo *to, const uint8_t *bytes, size_t len, int64_t sent,
		     int64_t heard)
{
	for (size_t bit = 0; bit < len * BYTE_BITS; bit++) {
		uint8_t byte = 0;

		if (wire_level(bytes, len, bit) || (bit && !wire_level(bytes, len, bit - 1)))
			continue;
		for (int i = 0; i < 8; i++)
			byte |= wire_level(bytes, len, bit + (2 * i + 3) * sent / (2 * heard)) << i;
		fifo_put_byte(to, byte);
		bit += 19 * sent / (2 * heard);
	}
}

static bool speeds_differ(const struct line *line, int64_t baud)
{
	return line->host_baud && line->host_baud != baud;
}

static void collect(struct line *line)
{
	const struct sim *speaker = NULL;
	uint8_t bytes[512];
	size_t len;

	if (!line->out.len)
		line->out_clock = line->now;
	for (unsigned int i = 0; i < line->modules; i++) {
		struct sim *sim = line->module[i];

		/* On SPI and I2C the answer waits for the host's clock. */
		if (protocol_clocked(sim))
			continue;
		while ((len = sim_read(sim, bytes, sizeof(bytes)))) {
			int64_t baud = sim->link->out_bus.baud;

			if (line->out.len > OUT_LIMIT)
				continue;
			if (speaker && speaker != sim && line->out.len) {
				violation(sim, "addresses %d and %d answer at once",
					  (int)speaker->bus.address, (int)sim->bus.address);
				fifo_data(&line->out)[line->out.len - 1] = fault_junk(sim, 0);
			} else if (speeds_differ(line, baud)) {
				resample(&line->out, bytes, len, baud, line->host_baud);
			} else {
				fifo_put(&line->out, bytes, len);
			}
			if (!speaker)
				speaker = sim;
		}
	}
}

static void use_link(struct line *line)
{
	for (unsigned int i = 0; i < line->modules; i++)
		sim_use_link(line->module[i], line->link);
}

static void set_clock(struct line *line, int64_t now)
{
	line->now = most(line->now, now);
	for (unsigned int i = 0; i < line->modules; i++)
		sim_advance(line->module[i], line->now);
}

static bool held_back(const struct line *line)
{
	const struct sim *sim = line->module[0];

	return line->host_heeds_cts && !sim->family->max_packet &&
	       (int64_t)module_backlog(sim) >= sim->receive_size;
}

void line_advance(struct line *line, int64_t now)
{
	uint8_t byte;

	use_link(line);
	while (line->in.len && line->in_clock + byte_time(line) <= now) {
		set_clock(line, line->in_clock + byte_time(line));
		if (held_back(line)) {
			line->in_clock = least(most(sim_deadline(line->module[0]), line->now + 1),
					       now + 1);
			continue;
		}
		line->in_clock = line->now;
		fifo_take(&line->in, &byte, 1);
		for (unsigned int i = 0; i < line->modules; i++)
			if (!speeds_differ(line, line->module[i]->bus.baud))
				sim_write(line->module[i], &byte, 1);
		if (line->modules > 1 || byte_time(line))
			collect(line);
	}
	set_clock(line, now);
	collect(line);
}

void line_write(struct line *line, const void *bytes, size_t len)
{
	struct fifo junk = {};
	bool understood = false;

	use_link(line);
	for (unsigned int i = 0; i < line->modules; i++) {
		struct sim *sim = line->module[i];

		if (!speeds_differ(line, sim->bus.baud)) {
			understood = true;
			continue;
		}
		/* A host may search for the speed, so this junk is no violation. */
		resample(&junk, bytes, len, line->host_baud, sim->bus.baud);
		sim->link->excused = true;
		sim_write(sim, fifo_data(&junk), junk.len);
		fifo_free(&junk);
	}
	if (!line->in.len)
		line->in_clock = line->now;
	if (understood)
		fifo_put(&line->in, bytes, len);
	line_advance(line, line->now);
}

size_t line_read(struct line *line, void *bytes, size_t max)
{
	int64_t each = byte_time(line);
	size_t len;

	if (each)
		max = least(max, (line->now - line->out_clock) / each);
	len = fifo_take(&line->out, bytes, max);
	line->out_clock += len * each;
	return len;
}

int64_t line_deadline(const struct line *line)
{
	int64_t due = SIM_NEVER, each = byte_time(line);

	for (unsigned int i = 0; i < line->modules; i++)
		due = least(due, sim_deadline(line->module[i]));
	if (line->in.len && !held_back(line))
		due = least(due, line->in_clock + each * least(line->in.len, IN_BATCH));
	/* Bytes that are due already wait for the host, not for the clock. */
	if (line->out.len && line->out_clock + each > line->now)
		due = least(due, line->out_clock + least(each * line->out.len, each + OUT_LATENCY));
	return due;
}

void line_excuse(struct line *line)
{
	use_link(line);
	for (unsigned int i = 0; i < line->modules; i++)
		line->module[i]->link->excused = true;
}

void line_hang_up(struct line *line)
{
	line_excuse(line);
	fifo_clear(&line->in);
	fifo_clear(&line->out);
	for (unsigned int i = 0; i < line->modules; i++)
		link_drop_answer(line->module[i]->link);
}

void line_free(struct line *line)
{
	while (line->modules && !line->link)
		sim_free(line->module[--line->modules]);
	fifo_free(&line->in);
	fifo_free(&line->out);
}
