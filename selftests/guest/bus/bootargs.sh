# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# USB, in a guest whose kernel has the command line of vm/boards/bootargs.sh.

bootargs_driver()
{
	usb_driver
}

bootargs_attach()
{
	usb_attach "$@"
}

bootargs_detach()
{
	usb_detach
}
