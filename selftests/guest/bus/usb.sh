# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# USB: a CDC ACM gadget with the PLUG's ids, on a dummy_hcd controller for each slot.

GADGETS=/sys/kernel/config/usb_gadget

usb_driver()
{
	echo eadisp-usb
}

usb_make_gadget()
(
	if [ ! -d /sys/module/dummy_hcd ]; then
		modprobe dummy_hcd num=8 is_high_speed=0
		modprobe usb_f_acm
	fi
	mkdir "$GADGETS/slot$SLOT"
	cd "$GADGETS/slot$SLOT" || exit
	mkdir configs/c.1 functions/acm.0
	echo 0x2da9 >idVendor
	echo 0x0ce4 >idProduct
	ln -s functions/acm.0 configs/c.1/
)

usb_attach()
{
	[ -d "$GADGETS/slot$SLOT" ] || usb_make_gadget
	read -r _port <"$GADGETS/slot$SLOT/functions/acm.0/port_num"
	start_sim --tty "/dev/ttyGS$_port" "$@"

	set -- "/sys/devices/platform/dummy_hcd.$SLOT"/usb*
	BUS_DEVICE=$1/${1##*/usb}-1/${1##*/usb}-1:1.0
	echo "dummy_udc.$SLOT" >"$GADGETS/slot$SLOT/UDC"
	wait_for test -e "$BUS_DEVICE"
}

usb_detach()
{
	echo >"$GADGETS/slot$SLOT/UDC"
	wait_for not test -e "${BUS_DEVICE%/*}"
}

# usb_is_bound_to DRIVER
usb_is_bound_to()
{
	[ -e "/sys/bus/usb/drivers/$1/${BUS_DEVICE##*/}" ]
}
