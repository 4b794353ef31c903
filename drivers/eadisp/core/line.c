// SPDX-License-Identifier: GPL-2.0
/* Taking turns on a serial line that several modules share */

#include <linux/bitmap.h>
#include <linux/export.h>

#include "eadisp.h"

void eadisp_line_init(struct eadisp_line *line)
{
	*line = (struct eadisp_line){ .talker = -1 };
	mutex_init(&line->lock);
}
EXPORT_SYMBOL_GPL(eadisp_line_init);

/* An earlier host may have left any of them selected. */
void eadisp_line_add(struct eadisp_line *line, u8 address)
{
	line->modules++;
	__set_bit(address, line->selected);
	__set_bit(address, line->acks);
}
EXPORT_SYMBOL_GPL(eadisp_line_add);

bool eadisp_line_is_shared(struct eadisp *ea)
{
	return ea->bus->line && ea->bus->line->modules > 1;
}

/* Return: 0 if the module may have its address, or an error that has been logged. */
int eadisp_line_admit(struct eadisp *ea)
{
	const struct eadisp_bus_limits *limits = ea->model->limits;
	struct eadisp_bus *bus = ea->bus;

	if (!bus->line)
		return 0;

	if (!limits->max_address)
		return dev_err_probe(ea->dev, -EINVAL, "the %s has no address\n",
				     ea->model->product);
	if (bus->address > limits->max_address)
		return dev_err_probe(ea->dev, -EINVAL, "the address must be from 0 to %u\n",
				     limits->max_address);
	if (eadisp_line_is_shared(ea) && bus->address == limits->eager_address)
		return dev_err_probe(ea->dev, -EINVAL,
				     "address %u cannot share a line: such a module is selected whenever it starts, and would run its neighbours' commands\n",
				     bus->address);

	return 0;
}

/*
 * Take the line for one exchange, and select the module. eadisp_line_release()
 * must follow, whatever the result. Unless @insist, silence is not tried again.
 */
int eadisp_line_claim(struct eadisp *ea, bool insist)
{
	const struct eadisp_transport *transport = ea->link.transport;
	struct eadisp_line *line = ea->bus->line;

	if (!line)
		return 0;

	mutex_lock(&line->lock);
	if (line->talker == ea->bus->address || !transport->select)
		return 0;

	line->talker = ea->bus->address;
	return transport->select(ea, insist);
}

/* Return: @result, which is that of the exchange. */
int eadisp_line_release(struct eadisp *ea, int result)
{
	struct eadisp_line *line = ea->bus->line;

	if (!line)
		return result;

	/* A restart deselects. */
	if (result == -ENOLINK || result == -ENODEV)
		line->talker = -1;
	mutex_unlock(&line->lock);

	return result;
}
