// SPDX-License-Identifier: GPL-2.0
/* What a PLUG or an eDIP says about itself, and its echo. */
#include <stdio.h>
#include <string.h>

#include "module.h"

#define SHORT_INFO	14

static const char *version(struct sim *sim, char *text)
{
	sim->family->version(sim, text);
	return text;
}

static void send_version(struct sim *sim, const struct command *cmd __always_unused)
{
	char text[255];

	if (sim->identity.lie_version) {
		for (size_t i = 0; i < sizeof(text); i++)
			text[i] = fault_random(sim, 256);
		module_reply(sim, 'V', text, sizeof(text));
	} else {
		module_reply(sim, 'V', text, strlen(version(sim, text)) + sim->family->version_nul);
	}
}

void sim_set_project(struct sim *sim, const char *name)
{
	snprintf(sim->identity.project, sizeof(sim->identity.project), "%s", name);
}

static void send_project(struct sim *sim, const struct command *cmd __always_unused)
{
	module_reply(sim, 'J', sim->identity.project, strlen(sim->identity.project));
}

static void send_info(struct sim *sim, const struct command *cmd __always_unused)
{
	const struct identity *id = &sim->identity;
	bool turned = id->info_rotates && sim->screen.orientation & 1;
	int width = turned ? sim->screen.height : sim->screen.width;
	int height = turned ? sim->screen.width : sim->screen.height;
	int kilobytes = sim->family->colour ? 4096 : 64;
	char touch = sim->touch.absent ? '-' : '+', text[VERSION_SIZE];
	uint8_t info[21] = {
		width, width >> 8, height, height >> 8,
		sim->family->version(sim, text), 'A', touch, touch,
		0x5a, 0xc3, 0x5a, 0xc3,		/* the ROM's checksum, found and expected */
		kilobytes, kilobytes >> 8,	/* of flash */
		0x3c, 0xa5, 0x3c, 0xa5,		/* the flash's checksum */
		0x80, 0, 0,			/* bytes of it in use */
	};

	if (id->lie_huge_size || id->lie_zero_size)
		memset(info, id->lie_huge_size ? 0xff : 0, 4);
	module_reply(sim, 'I', info,
		     id->firmware < sim->family->long_info_from ? SHORT_INFO : sizeof(info));
}

static size_t counted_payload(const struct command *cmd)
{
	return least(cmd->arg[0], 255);
}

static void send_bytes(struct sim *sim, const struct command *cmd)
{
	module_send(sim, fifo_data(&cmd->data), cmd->data.len);
}

static void print_info(struct sim *sim, const struct command *cmd)
{
	char letter = cmd->type->name[1], text[VERSION_SIZE];

	if (letter == 'I') {
		sim->terminal.on = true;
		terminal_reset(sim);
	}
	if (letter != 'J')
		terminal_print(sim, version(sim, text));
	if (letter == 'I')
		terminal_print(sim, "\r\n");
	if (letter != 'V')
		terminal_print(sim, sim->identity.project);
}

const struct command_type identity_commands[] = {
	COMMAND("SB", "1-255 *", send_bytes, ASKS, .payload = counted_payload),
	COMMAND("SV", "", send_version, ASKS),
	COMMAND("SJ", "", send_project, ASKS),
	COMMAND("SI", "", send_info, ASKS),
	COMMAND("TV", "", print_info),
	COMMAND("TJ", "", print_info),
	COMMAND("TI", "", print_info),
	{}
};

const struct value identity_values[] = {
	VALUE("info-rotates", SWITCH, "ESC S I tells the size in the present orientation",
	      FIELD(identity.info_rotates)),
	VALUE("lie-huge-size", LIE, "it claims 65535 by 65535 pixels",
	      FIELD(identity.lie_huge_size)),
	VALUE("lie-zero-size", LIE, "it claims no pixels", FIELD(identity.lie_zero_size)),
	VALUE("lie-version", LIE, "its version is 255 random bytes", FIELD(identity.lie_version)),
	{}
};
