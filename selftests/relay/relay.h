/* SPDX-License-Identifier: GPL-2.0 */
/*
 * For tests only: an SPI controller, an I2C adapter and two GPIO lines, all wired
 * to one simulated module in userspace.
 *
 * Lock order: spi_device_lock, then bus_lock, then message_lock, then line_lock.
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

struct relay {
	struct device *dev;
	struct miscdevice misc;
	wait_queue_head_t wait;

	struct mutex bus_lock;		/* one transfer at a time; guards last_clock */
	ktime_t last_clock;

	struct mutex message_lock;	/* guards the next four */
	struct relay_message message;
	enum { RELAY_IDLE, RELAY_POSTED, RELAY_FETCHED, RELAY_ANSWERED } state;
	u32 last_id;
	bool connected;

	raw_spinlock_t line_lock;	/* guards the next six */
	bool sbuf, sbuf_edge, reset_held, irq_masked;
	unsigned int irq_type;
	unsigned int reset_edges;	/* that the simulator has yet to hear of */
	u32 sbuf_line, reset_line;
	unsigned long outputs;
	struct gpio_chip gpio;
	struct irq_work irq_work;

	struct spi_controller *spi;
	struct mutex spi_device_lock;	/* guards the device made through sysfs */
	struct spi_device *spi_device;
	u64 spi_pause_ns;		/* asked for since the last SPI clock */

	struct i2c_adapter i2c;
	struct i2c_adapter_quirks i2c_quirks;
	u32 i2c_hz;
};

extern unsigned int relay_max_transfer;
extern const struct attribute_group relay_spi_group;

/* The child node of that name, held until the relay goes; or NULL. */
struct fwnode_handle *relay_bus_node(struct relay *relay, const char *name);
int relay_add_channel(struct relay *relay, int number);
int relay_add_lines(struct relay *relay);
int relay_add_spi(struct relay *relay);
int relay_add_i2c(struct relay *relay);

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
