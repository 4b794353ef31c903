/* SPDX-License-Identifier: GPL-2.0 */
/* The text filter wired to a simulated terminal */
#ifndef TELETYPE_H
#define TELETYPE_H

#include "protocol/text.h"
#include "sim.h"
#include "tongue.h"

/* Few cells, so that short texts wrap and scroll */
#define TELETYPE_COLUMNS	12
#define TELETYPE_LINES		4

/**
 * struct teletype - all zeros at first
 * @dialect: in use
 * @sim: the module, which is kept from one start to the next
 * @text: the filter
 * @late_wrap: the module wraps at the next character, not at once
 * @bytes: sent since the start
 * @screen: for teletype_screen()
 */
struct teletype {
	const struct eadisp_dialect *dialect;
	struct sim *sim;
	struct eadisp_text text;
	bool late_wrap;
	size_t bytes;
	char screen[(TELETYPE_COLUMNS + 1) * TELETYPE_LINES + 1];
};

/* An empty terminal. Returns false if the dialect has none. */
bool teletype_start(struct teletype *tty, const struct tongue *tongue, bool late_wrap);

/*
 * Checks after each byte that the module has run no command but a move of the
 * cursor, and that its cursor is where the filter thinks.
 */
void teletype_print(struct teletype *tty, const void *bytes, size_t len);

/* The rows, joined by '|', without trailing blanks or trailing empty rows */
const char *teletype_screen(struct teletype *tty);

#endif
