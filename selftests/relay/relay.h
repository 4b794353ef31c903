/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For tests only: an SPI controller, an I2C adapter, a UART and two GPIO lines,
 * all wired to one simulator in userspace.
 *
 * Lock order: wiring_lock, bus_lock, message_lock, then line_lock or the UART's.
 */
#ifndef EADISP_RELAY_H
#define EADISP_RELAY_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/irq_work.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/spi/spi.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "message.h"

#define RELAY_RESET_LINE	24
#define RELAY_SBUF_LINE		25
#define RELAY_MAX_NUMBER	15

struct relay {
	struct device *dev;
	u32 number;
	struct miscdevice misc;
	wait_queue_head_t wait;

	struct mutex bus_lock;		/* one transfer at a time; guards last_clock */
	ktime_t last_clock;

	struct mutex message_lock;	/* guards the next six */
	struct relay_message message;
	enum { RELAY_IDLE, RELAY_POSTED, RELAY_FETCHED, RELAY_ANSWERED } state;
	u32 last_id;
	bool connected, cts;
	struct relay_uart *uart;

	raw_spinlock_t line_lock;	/* guards the next six */
	bool sbuf, sbuf_edge, reset_held, irq_masked;
	unsigned int irq_type;
	unsigned int reset_edges;	/* that the simulator has yet to hear of */
	u32 sbuf_line, reset_line;
	unsigned long outputs;
	struct gpio_chip gpio;
	struct irq_work irq_work;

	struct mutex wiring_lock;	/* guards the next one, and the making of buses */
	void *wiring;			/* the devres group of the present bus */

	u64 spi_pause_ns;		/* asked for since the last SPI clock */
	u32 i2c_hz;
};

extern unsigned int relay_max_transfer;

/* The child node of that name, held until the bus goes; or NULL. */
struct fwnode_handle *relay_bus_node(struct relay *relay, const char *name);
/* A platform device for the bus, with that child node or else with @properties. */
struct device *relay_add_controller(struct relay *relay, const char *name, const char *node,
				    const struct property_entry *properties);
int relay_add_channel(struct relay *relay);
int relay_add_lines(struct relay *relay);
/* @device is "MODALIAS HZ [sbuf]", or blank. */
int relay_add_spi(struct relay *relay, const char *device);
int relay_add_i2c(struct relay *relay);
int relay_add_uart(struct relay *relay);
int relay_uart_register(void);
void relay_uart_unregister(void);
/* Call this with the message_lock held. */
void relay_uart_hears(struct relay *relay, bool cts, const u8 *bytes, size_t len);

/*
 * Adds the time since the last transfer to @header's idle_ns if @timed. Returns
 * -ENXIO if no module acknowledged; @rx then holds what an empty bus reads.
 */
int relay_transfer(struct relay *relay, const struct relay_header *header, bool timed,
		   const void *tx, void *rx);
void relay_set_sbuf(struct relay *relay, bool level);
/* The next RELAY_RESET_ message, or -EAGAIN. */
int relay_take_reset(struct relay *relay);
/* For a new simulator: of the past, only a RES that is still low concerns it. */
void relay_forget_resets(struct relay *relay);

#endif
