/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_SERDEV_H
#define EADISP_SERDEV_H

/* Only with CONFIG_SERIAL_DEV_BUS */
int eadisp_serdev_register(void);
void eadisp_serdev_unregister(void);

#endif
