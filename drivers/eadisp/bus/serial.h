/* SPDX-License-Identifier: GPL-2.0 */
/* Modules on a serial line, whether serdev or the line discipline has the port */
#ifndef EADISP_SERIAL_H
#define EADISP_SERIAL_H

#include <linux/completion.h>
#include <linux/list.h>

#include <eadisp/bus.h>

struct eadisp_serial;
struct fwnode_handle;

/**
 * struct eadisp_serial_ops - the port; all may sleep
 * @configure: set 8N1, the speed and RTS/CTS. Return: the speed that it took.
 * @write: queue bytes, for @timeout jiffies at most. Return: how many, or an error.
 * @drain: wait until the queue is empty, likewise
 * @flush: empty the queue
 * @modem: Return: the TIOCM_* lines, or an error if it has none.
 */
struct eadisp_serial_ops {
	unsigned int (*configure)(struct eadisp_serial *serial, unsigned int baud, bool rtscts);
	int (*write)(struct eadisp_serial *serial, const u8 *buf, size_t len, long timeout);
	void (*drain)(struct eadisp_serial *serial, long timeout);
	void (*flush)(struct eadisp_serial *serial);
	int (*modem)(struct eadisp_serial *serial);
};

/**
 * struct eadisp_serial - one port
 * @ops: how to use it
 * @multidrop: for the core, if the modules have addresses
 * @modules: on the line. The port's owner makes one change at a time.
 * @baud: its speed, once it has a module
 * @talker: the module that was last written to, and so gets what arrives
 */
struct eadisp_serial {
	const struct eadisp_serial_ops *ops;
	struct eadisp_multidrop multidrop;
	struct list_head modules;
	unsigned int baud;
	struct eadisp_bus *talker;
};

/**
 * struct eadisp_serial_module - one module
 * @bus: for the core
 * @serial: its port
 * @node: in the port's list
 * @child: the device that stands for it, unless the port's own does
 * @probed: completed when the first probe of @child has ended
 * @result: of that probe
 */
struct eadisp_serial_module {
	struct eadisp_bus bus;
	struct eadisp_serial *serial;
	struct list_head node;
	struct platform_device *child;
	struct completion probed;
	int result;
};

/**
 * struct eadisp_serial_wish - what a module needs of the line
 * @model: which it is
 * @baud: 0 for the line's present speed, or else the model's as delivered
 * @addressed: it has to be selected
 * @address: by which
 */
struct eadisp_serial_wish {
	const struct eadisp_model *model;
	u32 baud;
	bool addressed;
	u32 address;
};

void eadisp_serial_init(struct eadisp_serial *serial, const struct eadisp_serial_ops *ops);
void eadisp_serial_receive(struct eadisp_serial *serial, const u8 *data, size_t len);
int eadisp_serial_join(struct eadisp_serial *serial, struct eadisp_serial_module *module,
		       const struct eadisp_serial_wish *wish);
int eadisp_serial_probe(struct eadisp_serial_module *module, struct device *dev);
void eadisp_serial_add_child(struct eadisp_serial_module *module, struct device *parent,
			     struct fwnode_handle *fwnode);
void eadisp_serial_remove_children(struct eadisp_serial *serial);
void eadisp_serial_empty(struct eadisp_serial *serial);

extern const struct dev_pm_ops eadisp_serial_pm;
extern struct platform_driver eadisp_serial_driver;

#endif
