# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# USB, where cdc_acm has the device before our driver is loaded. One module only.

acm_driver()
{
	usb_driver
}

acm_attach()
{
	[ ! -d /sys/module/eadisp_usb ] || rmmod eadisp_usb
	modprobe cdc_acm
	usb_attach "$@"
	wait_for usb_is_bound_to cdc_acm
	modprobe eadisp-usb
}

acm_detach()
{
	usb_detach
	rmmod cdc_acm
}
