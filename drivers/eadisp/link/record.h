/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_LINK_RECORD_H
#define EADISP_LINK_RECORD_H

#include <linux/mutex.h>

/**
 * struct eadisp_record - the bytes of a probe, as text
 * @lock: guards the rest
 * @text: NULL once the probe is over
 * @len: of @text, which stops growing when it is full
 * @start: of the probe, in jiffies
 * @way: of the last line, '>' to the module or '<' from it
 */
struct eadisp_record {
	struct mutex lock;	/* see above */
	char *text;
	size_t len;
	unsigned long start;
	char way;
};

void eadisp_record_start(struct eadisp_record *record);
void eadisp_record_add(struct eadisp_record *record, char way, const u8 *bytes, size_t len);
char *eadisp_record_end(struct eadisp_record *record);

#endif
