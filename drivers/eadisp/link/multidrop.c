// SPDX-License-Identifier: GPL-2.0
/* Taking turns on a serial line that several modules share */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/export.h>

#include "multidrop.h"

/* Longer than a neighbour's exchange, unless that has to be tried again and again */
#define EADISP_TURN_WAIT	(HZ / 2)

void eadisp_multidrop_init(struct eadisp_multidrop *line)
{
	*line = (struct eadisp_multidrop){ .talker = -1 };
	sema_init(&line->turn, 1);
}
EXPORT_SYMBOL_GPL(eadisp_multidrop_init);

/* An earlier host may have left any of them selected. */
void eadisp_multidrop_add(struct eadisp_multidrop *line, u8 address)
{
	__set_bit(address, line->named);
	__set_bit(address, line->selected);
	__set_bit(address, line->acks);
}
EXPORT_SYMBOL_GPL(eadisp_multidrop_add);

bool eadisp_multidrop_is_shared(const struct eadisp_bus *bus)
{
	return bus->multidrop && bitmap_weight(bus->multidrop->named, U8_MAX + 1) > 1;
}

/*
 * Refusing only the module at the @eager address would leave it on the wire, so
 * the whole line stays silent. Return: 0, or an error that has been logged.
 */
int eadisp_multidrop_admit(const struct eadisp_bus *bus, int eager)
{
	if (eager < 0 || !eadisp_multidrop_is_shared(bus) ||
	    !test_bit(eager, bus->multidrop->named))
		return 0;

	return dev_err_probe(bus->dev, -EINVAL,
			     "address %d cannot share a line: such a module is selected whenever it starts, and would run its neighbours' commands\n",
			     eager);
}

/* Return: whether it is this module's turn. A turn may last for several work items. */
bool eadisp_multidrop_claim(struct eadisp_bus *bus)
{
	struct eadisp_multidrop *line = bus->multidrop;

	if (!line || READ_ONCE(line->holder) == bus)
		return true;
	if (down_timeout(&line->turn, EADISP_TURN_WAIT))
		return false;

	WRITE_ONCE(line->holder, bus);
	return true;
}

void eadisp_multidrop_release(struct eadisp_bus *bus)
{
	struct eadisp_multidrop *line = bus->multidrop;

	if (line && READ_ONCE(line->holder) == bus) {
		WRITE_ONCE(line->holder, NULL);
		up(&line->turn);
	}
}
