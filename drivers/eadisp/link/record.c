// SPDX-License-Identifier: GPL-2.0
/* The bytes of a probe both ways, so that an owner can send them in a report */

#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/mm.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "record.h"

#define EADISP_RECORD_MAX	SZ_64K
/* For the start of a line, and the word at the end */
#define EADISP_RECORD_SPARE	32

/* Without memory nothing is recorded. */
void eadisp_record_start(struct eadisp_record *record)
{
	mutex_init(&record->lock);
	record->text = kvzalloc(EADISP_RECORD_MAX + EADISP_RECORD_SPARE, GFP_KERNEL);
	record->start = jiffies;
}

/* Each write has a line, and so has all that is read after it. */
void eadisp_record_add(struct eadisp_record *record, char way, const u8 *bytes, size_t len)
{
	if (!READ_ONCE(record->text))
		return;

	mutex_lock(&record->lock);
	if (record->text && len && record->len < EADISP_RECORD_MAX) {
		char *at = record->text + record->len;

		if (record->len + 3 * len >= EADISP_RECORD_MAX - EADISP_RECORD_SPARE) {
			strscpy(at, "\ncut", EADISP_RECORD_SPARE);
			record->len = EADISP_RECORD_MAX;
			goto out;
		}

		if (way == '>' || way != record->way)
			at += sprintf(at, "\n%u %c", jiffies_to_msecs(jiffies - record->start),
				      way);
		while (len--)
			at += sprintf(at, " %02x", *bytes++);
		record->len = at - record->text;
		record->way = way;
	}
out:
	mutex_unlock(&record->lock);
}

/* Return: the lines, each after a newline, for kvfree(); or NULL. */
char *eadisp_record_end(struct eadisp_record *record)
{
	char *text;

	mutex_lock(&record->lock);
	text = record->text;
	WRITE_ONCE(record->text, NULL);
	mutex_unlock(&record->lock);

	return text;
}
