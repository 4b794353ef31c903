// SPDX-License-Identifier: GPL-2.0
/* Taking turns on a serial line that several modules share */

#include <linux/bitmap.h>
#include <linux/export.h>

#include "eadisp.h"

void eadisp_multidrop_init(struct eadisp_multidrop *line)
{
	*line = (struct eadisp_multidrop){ .talker = -1 };
	mutex_init(&line->lock);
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

bool eadisp_multidrop_is_shared(struct eadisp *ea)
{
	return ea->bus->multidrop && bitmap_weight(ea->bus->multidrop->named, U8_MAX + 1) > 1;
}

/*
 * Refusing only the eager module would leave it on the wire, so the whole line
 * stays silent. Return: 0, or an error that has been logged.
 */
int eadisp_multidrop_admit(struct eadisp *ea)
{
	int eager = ea->model->limits->eager_address;

	if (eager < 0 || !eadisp_multidrop_is_shared(ea) ||
	    !test_bit(eager, ea->bus->multidrop->named))
		return 0;

	return dev_err_probe(ea->dev, -EINVAL,
			     "address %d cannot share a line: such a module is selected whenever it starts, and would run its neighbours' commands\n",
			     eager);
}

/*
 * Take the line for one exchange, and select the module. eadisp_multidrop_release()
 * must follow, whatever the result. Unless @insist, silence is not tried again.
 */
int eadisp_multidrop_claim(struct eadisp *ea, bool insist)
{
	const struct eadisp_transport *transport = ea->link.transport;
	struct eadisp_multidrop *line = ea->bus->multidrop;

	if (!line)
		return 0;

	mutex_lock(&line->lock);
	if (line->talker == ea->bus->address || !transport->select)
		return 0;

	line->talker = ea->bus->address;
	return transport->select(ea, insist);
}

/* Return: @result, which is that of the exchange. */
int eadisp_multidrop_release(struct eadisp *ea, int result)
{
	struct eadisp_multidrop *line = ea->bus->multidrop;

	if (!line)
		return result;

	/* A restart deselects. */
	if (result == -ENOLINK || result == -ENODEV)
		line->talker = -1;
	mutex_unlock(&line->lock);

	return result;
}
