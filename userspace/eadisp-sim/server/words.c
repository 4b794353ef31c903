// SPDX-License-Identifier: GPL-2.0
/* The words of the command line and of the control protocol. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "server.h"

int words_unescape(char *text)
{
	static const char letters[] = "ernft\\", codes[] = "\x1b\r\n\f\t\\";
	char *from = text, *to = text;

	while (*from) {
		if (*from != '\\') {
			*to++ = *from++;
		} else if (from[1] == 'x' && isxdigit((uint8_t)from[2]) &&
			   isxdigit((uint8_t)from[3])) {
			*to++ = strtol((char[]){ from[2], from[3], 0 }, NULL, 16);
			from += 4;
		} else if (from[1] && strchr(letters, from[1])) {
			*to++ = codes[strchr(letters, from[1]) - letters];
			from += 2;
		} else {
			return -1;
		}
	}
	*to = '\0';
	return to - text;
}

int words_split(char *line, struct word *word)
{
	int words = 0;

	while (*(line += strspn(line, " \t\r"))) {
		bool quoted = *line == '"';
		char *text = line + quoted, *end = text + strcspn(text, quoted ? "\"" : " \t\r");
		int len;

		if (words == MAX_WORDS || (quoted && !*end))
			return -1;
		line = end + !!*end;
		*end = '\0';
		len = words_unescape(text);
		if (len < 0)
			return -1;
		word[words++] = (struct word){ text, len };
	}
	return words;
}

bool words_number(const char *text, int64_t *number)
{
	char *end;

	errno = 0;
	*number = strtoll(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return !errno && end != text && !*end;
}

const char *words_assign(struct sim *sim, const char *text)
{
	size_t len = strcspn(text, "=");
	int64_t number = 1;
	char name[64];

	if (text[len] && !words_number(text + len + 1, &number))
		return "not a number";
	snprintf(name, sizeof(name), "%.*s", (int)len, text);
	switch (sim_set(sim, name, number)) {
	case 0:
		return NULL;
	case -EPERM:
		return "can only be read";
	case -ENODEV:
		return "not on this model and bus; see --list quirks";
	case -ERANGE:
		return "out of range";
	default:
		return "no such value; see eadisp-sim --list";
	}
}

const char *words_store_macro(struct sim *sim, const char *kind, const char *number,
			      const struct word *commands)
{
	static const char *const kinds[SIM_MACRO_KINDS] = {
		"normal", "touch", "menu", "port", "bit", "matrix", "process", "analog", "boot",
		"reset",
	};
	enum sim_macro found = 0;
	int64_t value = 0;

	if (!number && isdigit((uint8_t)*kind))
		return words_store_macro(sim, kinds[SIM_NORMAL_MACRO], kind, commands);
	while (strcasecmp(kind, kinds[found]))
		if (++found == SIM_MACRO_KINDS)
			return "no such kind of macro";
	if (found >= SIM_BOOT_MACRO && number)
		return "that kind of macro has no number";
	if (found < SIM_BOOT_MACRO &&
	    (!number || !words_number(number, &value) || value < 0 || value > 255))
		return "that kind of macro needs a number from 0 to 255";
	sim_store_macro(sim, found, value, commands->text, commands->len);
	return NULL;
}
