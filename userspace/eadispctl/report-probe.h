/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_REPORT_PROBE_H
#define EADISPCTL_REPORT_PROBE_H

#include <stdbool.h>

/* A @device is named as on its bus, and so is its record. */
void probe_warn_if_hidden(void);
bool probe_has_failed(const char *device);
const char *probe_newest_failure(void);
bool probe_explain(const char *device);
void probe_list_failures(const char *except);
void probe_save(const char *device);

#endif
