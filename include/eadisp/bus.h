/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a bus module gives the eadisp core: a way to move bytes. A bus knows no
 * command and no packet.
 */
#ifndef EADISP_BUS_H
#define EADISP_BUS_H

#include <linux/kfifo.h>
#include <linux/semaphore.h>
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
 * struct eadisp_bus_limits - what a family demands of its buses
 * @spi_max_hz: the fastest clock; 0 if it has no SPI
 * @spi_lsb_first: its bit order as delivered; the mode is 3
 * @spi_pause_us: before a read
 * @i2c_max_hz: the fastest clock; 0 if it has no I2C
 * @i2c_pause_us: before a read
 * @pause_each_byte: on both, that pause comes before every byte read, not just the first
 * @baud: the speed as delivered
 * @min_baud: the slowest
 * @max_baud: the fastest
 * @buffer: for a family without framing, the bytes that it can hold once it has
 *	dropped RTS; 0 for the others, which need no flow control
 * @max_address: on a shared line; 0 if it cannot share one
 * @eager_address: an address that is selected at every start, or -1
 */
struct eadisp_bus_limits {
	u32 spi_max_hz;
	bool spi_lsb_first;
	u16 spi_pause_us;
	u32 i2c_max_hz;
	u16 i2c_pause_us;
	bool pause_each_byte;
	u32 baud;
	u32 min_baud;
	u32 max_baud;
	u8 buffer;
	u8 max_address;
	int eager_address;
};

/**
 * struct eadisp_multidrop - a serial line whose modules have addresses
 * @named: the addresses that eadisp_multidrop_add() was given
 * @turn: held for a whole command, which may take several work items; guards the rest
 * @holder: who has it, or NULL
 * @selected: the addresses that may be selected
 * @acks: those that may acknowledge being deselected
 * @talker: the one address that surely is the only one selected, or -1
 *
 * All of it is the core's. One module talks at a time, so received bytes belong
 * to the bus that was last written to.
 */
struct eadisp_multidrop {
	DECLARE_BITMAP(named, 256);
	struct semaphore turn;
	struct eadisp_bus *holder;
	DECLARE_BITMAP(selected, 256);
	DECLARE_BITMAP(acks, 256);
	int talker;
};

/**
 * struct eadisp_bus_ops - called one at a time, with DMA-safe buffers; may sleep
 * @write: send @len bytes. Return: how many are on their way. For a module
 *	without framing that is fewer after a third of a second, or once it has held
 *	CTS off for 20 ms, and only then none. The rest may follow later.
 * @read: clock in @len bytes. Return: 0. NULL where bytes come by themselves: such
 *	a bus hands them to eadisp_bus_receive().
 *
 * Either may return a negative error, after any part of the bytes. -ENODEV means
 * gone for good. A port that takes nothing for 500 ms has failed.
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
 * @irq: for the SBUF pin, or 0
 * @multidrop: NULL unless the module has to be selected
 * @address: on @multidrop
 * @whole_reads: set by the core if a read must be one transaction, without pauses
 */
struct eadisp_bus {
	struct device *dev;
	const struct eadisp_bus_ops *ops;
	enum eadisp_bus_type type;
	const struct eadisp_model *model;
	unsigned int bytes_per_second;
	int irq;
	struct eadisp_multidrop *multidrop;
	u8 address;
	bool whole_reads;
	/* private: to the core */
	struct eadisp *ea;
	wait_queue_head_t rx_wait;
	spinlock_t rx_lock;	/* guards rx */
	DECLARE_KFIFO(rx, u8, 1024);
	bool gone;
};

const struct eadisp_model *eadisp_model_find(const char *name);
const struct eadisp_bus_limits *eadisp_model_limits(const struct eadisp_model *model);

/* Name every module of a line before the first of them is probed. */
void eadisp_multidrop_init(struct eadisp_multidrop *line);
void eadisp_multidrop_add(struct eadisp_multidrop *line, u8 address);

void eadisp_bus_init(struct eadisp_bus *bus);
void eadisp_bus_receive(struct eadisp_bus *bus, const u8 *data, size_t len);
void eadisp_bus_hangup(struct eadisp_bus *bus);

int devm_eadisp_probe(struct eadisp_bus *bus);
void eadisp_remove(struct eadisp_bus *bus);
void eadisp_suspend(struct eadisp_bus *bus);
void eadisp_resume(struct eadisp_bus *bus);

#endif
