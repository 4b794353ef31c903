/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_PROTOCOL_CHARSET_H
#define EADISP_PROTOCOL_CHARSET_H

#include <linux/types.h>

/* The most cells that one character takes */
#define EADISP_SPELLING_MAX	3

struct eadisp_dialect;

unsigned int eadisp_charset_spell(const struct eadisp_dialect *dialect, u32 code, u8 *glyphs);
u32 eadisp_charset_combine(u32 code, u32 mark);

#endif
