// SPDX-License-Identifier: GPL-2.0
/* Spell operations in a dialect */

#include <linux/errno.h>
#include <linux/string.h>

#include "dialect.h"

void eadisp_script_append(struct eadisp_script *script, const u8 *bytes, size_t len)
{
	if (len > sizeof(script->bytes) - script->len) {
		script->err = -EMSGSIZE;
		return;
	}

	memcpy(script->bytes + script->len, bytes, len);
	script->len += len;
}

void eadisp_script_addv(struct eadisp_script *script, enum eadisp_op op, const u32 *args)
{
	const struct eadisp_template *template = &script->dialect->ops[op];
	const u8 *at = (const u8 *)template->bytes;
	size_t i;

	if (!template->len)
		script->err = -EOPNOTSUPP;

	for (i = 0; i < template->len; i++) {
		if ((!i || at[i] == EADISP_ESC) && script->len < sizeof(script->bytes))
			script->starts[script->len / 8] |= 1 << script->len % 8;

		if (at[i] == '%') {
			u32 value = args[at[i + 2] - '1'];
			u8 word[] = { value & 0xff, value >> 8 & 0xff };

			eadisp_script_append(script, word, at[i + 1] == 'w' ? 2 : 1);
			i += 2;
		} else {
			eadisp_script_append(script, at + i, 1);
		}
	}
}

/* Return: the length of as many whole commands from @at on as fit in @room. */
size_t eadisp_script_piece(const struct eadisp_script *script, size_t at, size_t room)
{
	size_t end = at + room;

	if (end >= script->len)
		return script->len - at;

	while (end > at && !(script->starts[end / 8] & 1 << end % 8))
		end--;

	return end > at ? end - at : room;
}
