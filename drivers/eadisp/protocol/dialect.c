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
