// SPDX-License-Identifier: GPL-2.0
/* What all eDIPs share: their version and their address. */
#include <stdio.h>

#include "edip.h"

int edip_version(struct sim *sim, char *text)
{
	int major = sim->identity.firmware / 10, minor = sim->identity.firmware % 10;
	const char *touch = sim->touch.absent ? " TP-" : " TP+";

	snprintf(text, VERSION_SIZE, "EA %s V%d.%d Rev.A%s", sim->model->product, major, minor,
		 sim->family->version_nul ? "" : touch);
	return major << 4 | minor;
}

static void assign_address(struct sim *sim, const struct command *cmd)
{
	if (sim->flash.address)
		violation(sim, "%s: the address pins are not at 0", sim->cause);
	else
		sim->bus.address = cmd->arg[0];
}

const struct command_type edip_commands[] = {
	COMMAND("KA", "b", assign_address),
	{}
};

const struct value edip_values[] = {
	VALUE("firmware", SETTING, "14 is V1.4, which lacks what came later",
	      FIELD(identity.firmware), 0, 99, 10),
	{}
};
