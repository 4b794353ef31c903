/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_USB_TAKEOVER_H
#define EADISP_USB_TAKEOVER_H

#include <linux/usb.h>

#ifdef CONFIG_EADISP_USB_TAKEOVER
int eadisp_takeover_start(struct usb_driver *driver);
void eadisp_takeover_stop(void);
void eadisp_takeover_flush(void);
bool eadisp_takeover_may_probe(struct usb_interface *intf);
void eadisp_takeover_give_back(struct usb_interface *intf);
#else
static inline int eadisp_takeover_start(struct usb_driver *driver) { return 0; }
static inline void eadisp_takeover_stop(void) { }
static inline void eadisp_takeover_flush(void) { }
static inline bool eadisp_takeover_may_probe(struct usb_interface *intf) { return true; }
static inline void eadisp_takeover_give_back(struct usb_interface *intf) { }
#endif

#endif
