/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_PROTOCOL_CHARSET_H
#define EADISP_PROTOCOL_CHARSET_H

#include <linux/types.h>

/* The most cells that one character takes */
#define EADISP_SPELLING_MAX	3

struct eadisp_dialect;

/**
 * struct eadisp_utf8 - a character that comes a byte at a time
 * @missing: bytes that it still lacks
 * @least: the smallest character that needs as many bytes as it has
 * @code: its bits so far
 */
struct eadisp_utf8 {
	unsigned int missing;
	u32 least;
	u32 code;
};

static inline bool eadisp_utf8_is_cut_by(const struct eadisp_utf8 *utf8, u8 byte)
{
	return utf8->missing && (byte & 0xc0) != 0x80;
}

static inline bool eadisp_charset_is_mark(u32 code)
{
	return code >= 0x0300 && code <= 0x036f;
}

int eadisp_utf8_feed(struct eadisp_utf8 *utf8, u8 byte);
unsigned int eadisp_charset_spell(const struct eadisp_dialect *dialect, u32 code, u8 *glyphs);
u32 eadisp_charset_combine(u32 code, u32 mark);
size_t eadisp_charset_convert(const struct eadisp_dialect *dialect, u8 *text, size_t len);

#endif
