#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: add-to-kernel.sh KERNEL_SOURCE
#
# Copies the driver into a kernel's source tree, or renews the copy that is there.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
ACM=drivers/usb/class/cdc-acm.c

if [ $# != 1 ] || [ ! -e "$1/$ACM" ]; then
	echo "Usage: ${0##*/} KERNEL_SOURCE" >&2
	exit 2
fi
cd "$1"

# hook FILE SED_COMMAND: edit a file of the kernel's, once.
hook()
{
	grep -qi eadisp "$1" || sed -i "$2" "$1"
	grep -qi eadisp "$1" || { echo "${0##*/}: found no place for the driver in $1" >&2 && exit 1; }
}

rm -rf drivers/eadisp include/eadisp
(cd "$TOP" && find drivers include Documentation/ABI Documentation/devicetree -type f \
	! -name '.*' ! -name '*.o' ! -name '*.ko' ! -name '*.mod' ! -name '*.mod.c' \
	! -name modules.order | tar -c -T -) | tar -x -m --no-same-owner
cat >>drivers/eadisp/Makefile <<'END'

include $(srctree)/include/eadisp/compat.mk
ccflags-y += $(eadisp-compat)
END

# shellcheck disable=SC2016
hook drivers/Kconfig '$s|^endmenu|source "drivers/eadisp/Kconfig"\n\n&|'
# Last, so that when it is built in it starts after the subsystems that it uses.
# shellcheck disable=SC2016
hook drivers/Makefile '$a obj-$(CONFIG_EADISP)\t\t+= eadisp/'
hook $ACM '/^static const struct usb_device_id acm_ids/a\
#if IS_ENABLED(CONFIG_EADISP_USB)\
	/* EA PLUG, which has a driver of its own */\
	{ USB_DEVICE(0x2da9, 0x0ce4), .driver_info = IGNORE_DEVICE },\
#endif\
'
