/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_REPORT_HOST_H
#define EADISPCTL_REPORT_HOST_H

#include <stdbool.h>

/* A @device is named as on its bus: "1-1:1.0", "spi0.0" or "eadisp-serial.0.auto". */
void print_lines(const char *dir, const char *name);
bool print_files(const char *dir);
void print_log(const char *device);
void save_descriptors(const char *device);
const char *find_unbound_usb(void);
void explain_unbound_usb(const char *device);

#endif
