/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a bus module gives the eadisp core: a way to move bytes. A bus knows no
 * command and no packet.
 */
#ifndef EADISP_BUS_H
#define EADISP_BUS_H

#include <linux/kfifo.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/wait.h>

struct device;
struct eadisp;
struct eadisp_bus;
struct eadisp_model;

enum eadisp_bus_type {
	EADISP_BUS_SERIAL,
	EADISP_BUS_SPI,
	EADISP_BUS_I2C,
	EADISP_BUS_USB,
};

/**
 * struct eadisp_bus_ops - called one at a time, with DMA-safe buffers; may sleep
 * @write: send @len bytes
 * @read: clock in @len bytes. NULL where bytes come by themselves: such a bus
 *	hands them to eadisp_bus_receive().
 *
 * Both return 0 or a negative error. -ENODEV means gone for good.
 */
struct eadisp_bus_ops {
	int (*write)(struct eadisp_bus *bus, const u8 *buf, size_t len);
	int (*read)(struct eadisp_bus *bus, u8 *buf, size_t len);
};

/**
 * struct eadisp_bus - the way to one module
 * @dev: the bound device: parent of all nodes, and holder of the properties
 * @ops: how to move bytes
 * @type: which of the module's interfaces this is
 * @model: what to expect; the module's own report may pick a sibling
 * @bytes_per_second: the line's speed, or 0 if a packet takes no time to speak of
 */
struct eadisp_bus {
	struct device *dev;
	const struct eadisp_bus_ops *ops;
	enum eadisp_bus_type type;
	const struct eadisp_model *model;
	unsigned int bytes_per_second;
	/* private: to the core */
	struct eadisp *ea;
	wait_queue_head_t rx_wait;
	spinlock_t rx_lock;	/* guards rx */
	DECLARE_KFIFO(rx, u8, 1024);
	bool gone;
};

const struct eadisp_model *eadisp_model_find(const char *name);

void eadisp_bus_init(struct eadisp_bus *bus);
void eadisp_bus_receive(struct eadisp_bus *bus, const u8 *data, size_t len);
void eadisp_bus_hangup(struct eadisp_bus *bus);

int devm_eadisp_probe(struct eadisp_bus *bus);
void eadisp_remove(struct eadisp_bus *bus);
void eadisp_suspend(struct eadisp_bus *bus);
void eadisp_resume(struct eadisp_bus *bus);

#endif
