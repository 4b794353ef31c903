// SPDX-License-Identifier: GPL-2.0
/* SPI and I2C: the host clocks every byte, and must leave the module time to answer. */
#include "module.h"

#define IDLE_BYTE	0xff
#define I2C_BYTE_BITS	9
#define I2C_FRAME_BITS	(I2C_BYTE_BITS + 2)	/* START, the address and STOP */

/* Returns false if the transfer is too fast to be understood. */
static bool begin(struct sim *sim, enum sim_interface interface, const struct sim_transfer *xfer,
		  int64_t bits)
{
	const struct bus_rules *rules = interface == SIM_ON_SPI ? &sim->family->spi :
								  &sim->family->i2c;
	bool gapped = rules->gap && (xfer->len > 1 ? xfer->word_gap : xfer->idle) >= rules->gap;
	uint32_t max_hz = gapped ? rules->gapped_hz : rules->max_hz;

	sim->link->interface = interface;
	sim->link->selected = true;
	sim->clocked.transfers++;
	sim->clocked.bus_ns += bits * SIM_S / most(xfer->hz, 1);
	sim->clocked.pause_ns += xfer->asked + xfer->word_gap * most((int64_t)xfer->len - 1, 0);
	if (xfer->hz <= max_hz)
		return true;
	violation(sim, "the %s clock is %u Hz, above the limit of %u Hz",
		  interface == SIM_ON_SPI ? "SPI" : "I2C", xfer->hz, max_hz);
	return false;
}

static uint8_t read_byte(struct sim *sim, const struct bus_rules *rules,
			 const struct sim_transfer *xfer, size_t index)
{
	struct clocked_bus *bus = &sim->clocked;
	bool stretches = index && sim->quirks.on[QUIRK_I2C_ONE_READ];
	bool needs_pause = !stretches && (!bus->reading || rules->pause_each_byte ||
					  (!index && bus->pause_each_read));
	int64_t pause = index ? xfer->word_gap : xfer->idle;
	uint8_t byte = IDLE_BYTE;

	bus->reading = true;
	/* A host that sleeps by itself is taken to sleep just long enough. */
	if (needs_pause && !index)
		bus->pause_ns += most(rules->read_pause - xfer->asked, 0);
	if (!sim_read(sim, &byte, 1))
		return sim->link->out.len && sim->quirks.on[QUIRK_LATE_ACK] ? fault_junk(sim, 0) :
									      IDLE_BYTE;
	if (!needs_pause || pause >= rules->read_pause)
		return byte;
	/* After a fault, a NUL in the middle of an SPI write can pass for a read. */
	if (index && sim->link->excused)
		return byte;
	violation(sim, "a read after a pause of %jd us, not %jd us",
		  pause / (int64_t)SIM_US, rules->read_pause / (int64_t)SIM_US);
	sim->link->excused = true;
	return fault_junk(sim, byte);
}

static void write_byte(struct sim *sim, uint8_t byte)
{
	struct link *link = sim->link;

	if (link->out.len && !link->have) {
		protocol_complain(sim, "a new packet, while the last answer is unread",
				  *fifo_data(&link->out));
		link_drop_answer(link);
	}
	sim->clocked.reading = false;
	sim_write(sim, &byte, 1);
}

/* A command that changes the bus settings is still answered with the old ones. */
static const struct bus_settings *settings(const struct sim *sim)
{
	return sim->link->out.len ? &sim->link->out_bus : &sim->bus;
}

void sim_spi_transfer(struct sim *sim, const struct sim_transfer *xfer)
{
	bool heard = begin(sim, SIM_ON_SPI, xfer, 8 * xfer->len) && module_listens(sim);
	bool reversed = xfer->lsb_first != settings(sim)->spi_lsb_first;

	if (heard && xfer->mode != settings(sim)->spi_mode) {
		violation(sim, "SPI mode %u, not %jd", xfer->mode, settings(sim)->spi_mode);
		heard = false;
	}
	for (size_t i = 0; i < xfer->len; i++) {
		uint8_t in = xfer->tx ? xfer->tx[i] : 0, out = IDLE_BYTE;
		bool dummy = !sim->link->have && (in == 0x00 || in == 0xff);

		if (heard && dummy)
			out = read_byte(sim, &sim->family->spi, xfer, i);
		else if (heard)
			write_byte(sim, reversed ? reverse_bits(in) : in);
		if (xfer->rx)
			xfer->rx[i] = reversed ? reverse_bits(out) : out;
	}
}

bool sim_i2c_transfer(struct sim *sim, const struct sim_transfer *xfer)
{
	struct link *link = sim->link;
	bool ready = link_due(link) <= sim->now;

	if (xfer->address == settings(sim)->i2c_address && sim->asleep) {
		sim->asleep = 0;
		sim->changes++;
	}
	if (xfer->address != settings(sim)->i2c_address || !module_listens(sim) ||
	    (link->out.len && !ready && sim->quirks.on[QUIRK_I2C_BUSY])) {
		sim->clocked.unanswered++;
		return false;
	}
	if (!begin(sim, SIM_ON_I2C, xfer, I2C_FRAME_BITS + I2C_BYTE_BITS * xfer->len))
		return false;
	if (xfer->repeated_start)
		violation(sim, "an I2C repeated start, in place of a STOP and a pause");
	for (size_t i = 0; i < xfer->len; i++) {
		if (xfer->tx)
			write_byte(sim, xfer->tx[i]);
		else
			xfer->rx[i] = read_byte(sim, &sim->family->i2c, xfer, i);
	}
	if (!xfer->tx && ready && link->out.len && quirk_acts(sim, QUIRK_I2C_ONE_READ))
		link_drop_answer(link);
	return true;
}

const struct value bus_values[] = {
	VALUE("pause-each-read", SWITCH, "each SPI or I2C read needs the pause, not just the first",
	      FIELD(clocked.pause_each_read)),
	VALUE("spi-mode", SETTING, "0 to 3", FIELD(bus.spi_mode), 3, 3),
	VALUE("spi-lsb-first", SETTING, "its bit order", FIELD(bus.spi_lsb_first)),
	VALUE("i2c-address", SETTING, "7 bits", FIELD(bus.i2c_address), 0x6f, 0x7f),
	VALUE("bus-ns", COUNTER, "time that the bits took on SPI, I2C or a serial line",
	      FIELD(clocked.bus_ns)),
	VALUE("pause-ns", COUNTER, "pauses that the host asked for, or that a read needed",
	      FIELD(clocked.pause_ns)),
	VALUE("transfers", COUNTER, "on SPI or I2C", FIELD(clocked.transfers)),
	VALUE("unanswered", COUNTER, "I2C transfers whose address it did not acknowledge",
	      FIELD(clocked.unanswered)),
	{}
};
