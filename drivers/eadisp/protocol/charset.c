// SPDX-License-Identifier: GPL-2.0
/* From Unicode to the glyphs of a module's terminal */

#include <linux/kernel.h>
#include <linux/string.h>

#include "charset.h"
#include "dialect.h"

#define EADISP_EURO		0x20ac
#define EADISP_MARKS		0x0300
#define EADISP_LATIN_ROW	64

/* Characters 0x80 to 0xff: code page 437, less what the modules' fonts differ in */
static const u16 eadisp_upper_half[128] = {
	[0x00] = 0x00c7, 0x00fc, 0x00e9, 0x00e2, 0x00e4, 0x00e0, 0x00e5, 0x00e7,
	[0x08] = 0x00ea, 0x00eb, 0x00e8, 0x00ef, 0x00ee, 0x00ec, 0x00c4, 0x00c5,
	[0x10] = 0x00c9, 0x00e6, 0x00c6, 0x00f4, 0x00f6, 0x00f2, 0x00fb, 0x00f9,
	[0x18] = 0x00ff, 0x00d6, 0x00dc, 0x00a2, 0x00a3, 0x00a5, 0x0000, 0x0192,
	[0x20] = 0x00e1, 0x00ed, 0x00f3, 0x00fa, 0x00f1, 0x00d1, 0x00aa, 0x00ba,
	[0x28] = 0x00bf, 0x0000, 0x00ac, 0x00bd, 0x00bc, 0x00a1, 0x00ab, 0x00bb,
	[0x60] = 0x03b1, 0x00df, 0x0393, 0x03c0, 0x03a3, 0x03c3, 0x00b5, 0x03c4,
	[0x68] = 0x03a6, 0x0398, 0x03a9, 0x03b4, 0x221e, 0x03c6, 0x03b5, 0x2229,
	[0x70] = 0x2261, 0x00b1, 0x2265, 0x2264, 0x0000, 0x0000, 0x00f7, 0x2248,
	[0x78] = 0x00b0, 0x2219, 0x00b7, 0x221a, 0x207f, 0x00b2, 0x0000, 0x0000,
};

/* The combining mark that makes each of those of its base letter, plus 1, from U+0300 */
static const u8 eadisp_upper_marks[] = {
	[0x00] = 0x28, 0x09, 0x02, 0x03, 0x09, 0x01, 0x0b, 0x28,
	[0x08] = 0x03, 0x09, 0x01, 0x09, 0x03, 0x01, 0x09, 0x0b,
	[0x10] = 0x02, 0x00, 0x00, 0x03, 0x09, 0x01, 0x03, 0x01,
	[0x18] = 0x09, 0x09, 0x09,
	[0x20] = 0x02, 0x02, 0x02, 0x02, 0x04, 0x04,
};

/* The base letters of U+00C0 to U+024F, by their Unicode names; a dot for none */
static const char eadisp_latin[][EADISP_LATIN_ROW + 1] = {
	"AAAAAA.CEEEEIIIIDNOOOOO.OUUUUY..aaaaaa.ceeeeiiiidnooooo.ouuuuy.y",
	"AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi..JjKkkLlLlLlL",
	"lLlNnNnNnnNnOoOoOo..RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs",
	"bBBb...Cc.DDd....FfG...IKkl..NnOOo..Pp.....tTtTUu.VYyZz.........",
	".............AaIiOoUuUuUuUuUu.AaAa..GgGgKkOoOo..j...Gg..NnAa..Oo",
	"AaAaEeEeIiIiOoOoRrRrUuUuSsTt..HhNd..ZzAaEeOoOoOoOoYylntj..ACcLTs",
	"z..B..EeJj.qRrYy",
};

/* And of U+1E00 to U+1EFF */
static const char eadisp_latin_more[][EADISP_LATIN_ROW + 1] = {
	"AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm",
	"MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv",
	"WwWwWwWwWwXxXxYyZzZzZzhtwyasss..AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe",
	"EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy....Yy",
};

/* Return: the ASCII letter that @code is, or is made of; or 0. */
static char eadisp_charset_base(u32 code)
{
	char base = '.';

	if ((code | 0x20) >= 'a' && (code | 0x20) <= 'z')
		base = code;
	else if (code >= 0xc0 && code <= 0x24f)
		base = eadisp_latin[(code - 0xc0) / EADISP_LATIN_ROW][code % EADISP_LATIN_ROW];
	else if (code >= 0x1e00 && code <= 0x1eff)
		base = eadisp_latin_more[(code & 0xff) / EADISP_LATIN_ROW][code % EADISP_LATIN_ROW];

	return base == '.' ? 0 : base;
}

/* Return: the letter @code with a combining @mark, as far as any module has it. */
u32 eadisp_charset_combine(u32 code, u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(eadisp_upper_marks); i++)
		if (eadisp_upper_marks[i] == mark - EADISP_MARKS + 1 &&
		    (u32)eadisp_charset_base(eadisp_upper_half[i]) == code)
			return eadisp_upper_half[i];

	return eadisp_charset_base(code) ?: code;
}

/* Return: how @code is written in ASCII, if not by its base letter. */
static const char *eadisp_charset_ascii(u32 code)
{
	switch (code) {
	case 0x00a0:		/* spaces, such as the one in a time or before a unit */
	case 0x2000 ... 0x200a:
	case 0x202f:
		return " ";
	case 0x2010 ... 0x2015:	/* hyphens, dashes and the minus sign */
	case 0x2212:
		return "-";
	case 0x2018 ... 0x201b:	/* the quotes of error messages in a UTF-8 locale */
		return "'";
	case 0x201c ... 0x201f:
		return "\"";
	case 0x00de:
		return "Th";
	case 0x00df:
		return "ss";
	case 0x00fe:
		return "th";
	case 0x0132:
		return "IJ";
	case 0x0133:
		return "ij";
	case 0x0152:
		return "OE";
	case 0x0153:
		return "oe";
	case 0x1e9e:
		return "SS";
	case EADISP_EURO:
		return "EUR";
	default:
		return "?";
	}
}

/* Return: the glyph for @code, or 0. */
static u8 eadisp_charset_glyph(const struct eadisp_dialect *dialect, u32 code)
{
	unsigned int i;

	switch (code) {
	case 0x0000 ... 0x007f:
		return code;
	case 0x03b2:	/* beta shares its glyph with sharp s */
		code = 0x00df;
		break;
	case 0x03bc:	/* mu with the micro sign */
		code = 0x00b5;
		break;
	case 0x2126:	/* and the ohm sign with omega */
		code = 0x03a9;
		break;
	}

	for (i = 0; 0x80 + i <= dialect->last_glyph; i++)
		if (code == (!i && dialect->has_euro ? EADISP_EURO : eadisp_upper_half[i]))
			return 0x80 + i;

	return 0;
}

/* Return: how many @glyphs come closest to @code. */
unsigned int eadisp_charset_spell(const struct eadisp_dialect *dialect, u32 code, u8 *glyphs)
{
	const char *ascii = eadisp_charset_ascii(code);
	size_t len = strlen(ascii);

	glyphs[0] = eadisp_charset_glyph(dialect, code) ?: eadisp_charset_base(code);
	if (glyphs[0])
		return 1;

	memcpy(glyphs, ascii, len);
	return len;
}
