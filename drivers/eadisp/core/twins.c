// SPDX-License-Identifier: GPL-2.0
/*
 * One module on two buses. A PLUG serves all its interfaces at once, and two
 * drivers would undo each other's direction masks. It has no serial number, but
 * one interface can shut the others out.
 */

#include "../protocol/frame.h"
#include "eadisp.h"
#include "twins.h"

static int eadisp_twin_shut_out(struct eadisp *ea, bool on)
{
	u8 request[] = { EADISP_REQ_EXCLUSIVE, on };
	struct eadisp_request req = {
		.flags = EADISP_CONTROL, .bytes = request, .len = sizeof(request),
	};

	return eadisp_link_call(&ea->link, &req);
}

static int eadisp_twin_try(struct device *node, void *data)
{
	struct eadisp *ea = data, *other = to_eadisp(node);
	bool may_be, silent;

	eadisp_lock(other);
	may_be = !eadisp_link_status(&other->link) && other->dialect == ea->dialect &&
		 other->bus->type != ea->bus->type;
	eadisp_unlock(other);
	if (!may_be || !eadisp_link_ping(&ea->link))
		return 0;

	silent = !eadisp_twin_shut_out(other, true) && !eadisp_link_ping(&ea->link) &&
		 !eadisp_link_ping(&ea->link);
	eadisp_twin_shut_out(other, false);
	if (!silent || !eadisp_link_ping(&ea->link))
		return 0;

	dev_err(ea->dev, "this module is also bound as %s, on %s: connect it by one bus only\n",
		dev_name(node), dev_name(other->dev));
	return -EBUSY;
}

/* Before anything is changed in the module. Return: 0, or an error that has been logged. */
int eadisp_twins_refuse(struct eadisp *ea)
{
	if (!ea->dialect->has_controls)
		return 0;

	return class_for_each_device(ea->node.class, NULL, ea, eadisp_twin_try);
}
