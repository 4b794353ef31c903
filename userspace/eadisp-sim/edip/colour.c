// SPDX-License-Identifier: GPL-2.0
/* An eDIPTFT's palette, and the colours that each kind of drawing has chosen from it. */
#include <string.h>

#include "edip.h"

#define KEEP	255

static uint16_t rgb565(int red, int green, int blue)
{
	return red >> 3 << 11 | green >> 2 << 5 | blue >> 3;
}

uint16_t tft_colour(struct sim *sim, enum ink_id id, int side)
{
	const struct tft *tft = to_tft(sim);
	const struct ink *ink = &tft->ink[id];

	return tft->colours_latch ? ink->chosen[side] : tft->palette[ink->number[side]];
}

struct pen tft_pen(struct sim *sim, enum ink_id id, bool *flip)
{
	const int *number = to_tft(sim)->ink[id].number;
	struct pen pen = pen_fill;

	*flip = !number[0] && number[1];
	pen.colour = tft_colour(sim, id, *flip);
	pen.background = tft_colour(sim, id, 1);
	if (!number[0] == !number[1])
		pen.link = number[0] ? LINK_REPLACE : LINK_INVERSE;
	return pen;
}

void tft_put(struct sim *sim, int x, int y, uint16_t colour)
{
	int index = screen_index(sim, x, y);

	for (int layer = 0; index >= 0 && layer < 2; layer++)
		sim->screen.layer[layer][index] = colour;
}

static void update_terminal(struct sim *sim)
{
	sim->terminal.ink = tft_colour(sim, INK_TERMINAL, 0);
	sim->terminal.paper = tft_colour(sim, INK_TERMINAL, 1);
}

static void choose(struct sim *sim, enum ink_id id, const int64_t *number)
{
	struct tft *tft = to_tft(sim);

	for (int side = 0; side < 2; side++) {
		if (number[side] == KEEP)
			continue;
		tft->ink[id].number[side] = number[side];
		tft->ink[id].chosen[side] = tft->palette[number[side]];
	}
	update_terminal(sim);
}

void tft_colours_reset(struct sim *sim)
{
	static const uint8_t preset[][3] = {
		{ 0, 0, 0 }, { 0, 0, 255 }, { 255, 0, 0 }, { 0, 255, 0 },
		{ 255, 0, 255 }, { 0, 255, 255 }, { 255, 255, 0 }, { 255, 255, 255 },
		{ 111, 111, 111 }, { 255, 143, 0 }, { 143, 0, 255 }, { 255, 0, 143 },
		{ 0, 255, 143 }, { 143, 255, 0 }, { 0, 143, 255 }, { 175, 175, 175 },
	};
	static const int64_t chosen[INKS][2] = {
		{ 8, 1 }, { 8, 0 }, { 8, 1 }, { 8, 1 }, { 1, 8 }, { 8, 1 }
	};

	/* The upper half is not defined, so it holds colours that no host would expect. */
	for (size_t i = 0; i < PALETTE; i++)
		to_tft(sim)->palette[i + 1] = i >= ARRAY_SIZE(preset) ? 0x1357 * i :
			rgb565(preset[i][0], preset[i][1], preset[i][2]);
	for (enum ink_id id = 0; id < INKS; id++)
		choose(sim, id, chosen[id]);
}

static void set_ink(struct sim *sim, const struct command *cmd)
{
	static const char letters[INKS + 1] = "DZGMUT";

	choose(sim, strchr(letters, cmd->type->name[1]) - letters, cmd->arg);
}

/* The datasheet's table is garbled where it names these. */
static void guessed(struct sim *sim, const struct command *cmd)
{
	if (to_tft(sim)->no_guessed_colours)
		violation(sim, "%s: unknown command", sim->cause);
	else if (cmd->type->name[1] == 'M')
		set_ink(sim, cmd);
}

static void define_colour(struct sim *sim, const struct command *cmd)
{
	to_tft(sim)->palette[cmd->arg[0]] = rgb565(cmd->arg[1], cmd->arg[2], cmd->arg[3]);
	update_terminal(sim);
}

const struct command_type tft_colour_commands[] = {
	COMMAND("FP", "1-32 b b b", define_colour),
	COMMAND("FD", SOLID " " SOLID, set_ink),
	COMMAND("FT", SOLID " " SOLID, set_ink),
	COMMAND("FZ", CLEAR " " CLEAR, set_ink),
	COMMAND("FG", CLEAR " " CLEAR, set_ink),
	COMMAND("FU", CLEAR " " CLEAR, set_ink),
	COMMAND("FM", CLEAR " " CLEAR, guessed),
	COMMAND("FR", CLEAR " " CLEAR " " CLEAR, guessed),
	COMMAND("FV", "1-2 " CLEAR " " CLEAR, guessed),
	COMMAND("FW", CLEAR " " CLEAR),
	COMMAND("FB", CLEAR " " CLEAR " " CLEAR),
	COMMAND("FX", CLEAR " " CLEAR),
	COMMAND("FI", CLEAR " " CLEAR),
	COMMAND("FE", CLEAR " " CLEAR " " CLEAR " " CLEAR " " CLEAR " " CLEAR),
	COMMAND("FC", CLEAR " " CLEAR " " CLEAR " " CLEAR),
	COMMAND("FA", CLEAR " " CLEAR),
	{}
};

const struct value tft_colour_values[] = {
	VALUE("colours-latch", SWITCH, "ESC F P does not change a colour that is already chosen",
	      TFT(colours_latch)),
	VALUE("no-guessed-colours", SWITCH, "ESC F M, ESC F R and ESC F V do not exist",
	      TFT(no_guessed_colours)),
	{}
};
