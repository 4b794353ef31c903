/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_CORE_SYSFS_H
#define EADISP_CORE_SYSFS_H

#include <linux/sysfs.h>

struct eadisp;

extern const struct attribute_group eadisp_group;

int eadisp_parse_number(const char *text, unsigned int max);
int eadisp_parse_switch(const char *text);
void eadisp_add_group(struct eadisp *ea, const struct attribute_group *group);

#endif
