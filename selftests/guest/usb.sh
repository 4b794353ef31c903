#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Who gets the USB device: our driver or cdc_acm.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

with_cdc_acm()
{
	modprobe cdc_acm
	defer rmmod cdc_acm
}

is_ours()
{
	wait_bound
	expect "ports of cdc_acm" "$(find /dev -name 'ttyACM*')" ""
	draws
}

has_acm_node()
{
	usb_is_bound_to cdc_acm && [ -c "/dev/$(ls "$BUS_DEVICE/tty" 2>/dev/null)" ]
}

# On descriptor 3
open_acm()
{
	wait_for has_acm_node
	exec 3<>"/dev/$(ls "$BUS_DEVICE/tty")"
}

# The vendor's tools talk to the port: a DC2 I request must be acknowledged.
is_cdc_acms()
{
	open_acm
	stty raw -echo min 0 time 200 <&3
	printf '\022\001\111\134' >&3
	expect answer "$(dd bs=1 count=6 <&3 2>/dev/null | xxd -p | cut -c 1-6)" 061202
	exec 3<&-
	usb_is_bound_to cdc_acm
	not find_nodes
}

# This is udev's rule for a new device.
autoloads()
{
	unload_driver
	connect
	defer '[ ! -d /sys/module/cdc_acm ] || rmmod cdc_acm'
	/usr/sbin/modprobe -b "$(cat "$BUS_DEVICE/modalias")"
	is_ours
}

cdc_acm_had_the_device()
{
	unload_driver
	with_cdc_acm
	connect
	is_cdc_acms
	load_driver
	is_ours
}

# ModemManager tries AT commands, and then a Qualcomm modem's diagnostic frame.
after_modem_manager()
{
	unload_driver
	with_cdc_acm
	connect lenient-framing
	open_acm
	stty raw -echo <&3
	printf 'AT\rAT\rAT+CGMI\r~\0x\360~' >&3
	sim wait 'stray-bytes>=19'
	load_driver
	is_ours
	sim check pin-changes=0 text-bytes=0
}

cdc_acm_was_loaded_first()
{
	unload_driver
	with_cdc_acm
	load_driver
	for _ in 1 2; do
		connect
		is_ours
		unplug
	done
}

cdc_acm_comes_second()
{
	[ ! -d /sys/module/cdc_acm ] || rmmod cdc_acm
	plug
	with_cdc_acm
	is_ours
	unplug
	connect
	is_ours
}

leave_to_acm()
{
	unload_driver
	with_cdc_acm
	modprobe eadisp-usb leave_to_acm=1
	defer unload_driver
	connect
	is_cdc_acms
}

manual_unbind()
{
	with_cdc_acm
	plug
	echo "${BUS_DEVICE##*/}" >"$BUS_DEVICE/driver/unbind"
	is_cdc_acms
}

usb_node()
{
	echo "/dev/$(sed -n 's/^DEVNAME=//p' "$BUS_DEVICE/../uevent")"
}

libusb_detaches()
{
	with_cdc_acm
	plug
	usb-claim "$(usb_node)"
}

# The gadget remembers what it was last told, and usb-claim tells it something else.
line_coding()
{
	plug
	usb-claim "$(usb_node)"
	wait_bound
	expect "the line coding" "$(usb-claim "$(usb_node)")" "9600 8N1"
}

failed_probe()
{
	unload_driver
	with_cdc_acm
	load_driver
	connect mute
	wait_for is_logged 'does not answer'
	sim set mute=0
	is_cdc_acms
}

other_device()
{
	with_cdc_acm
	plug
	unplug
	echo 0x0ce5 >"$GADGETS/slot0/idProduct"
	defer "echo 0x0ce4 >$GADGETS/slot0/idProduct"
	connect
	is_cdc_acms
}

check "the device's modalias loads the driver" autoloads
check "the driver takes a device that cdc_acm already has" cdc_acm_had_the_device
check "the driver takes a device that ModemManager has open and has written to" after_modem_manager
check "the driver gets each new device although cdc_acm was loaded first" cdc_acm_was_loaded_first
check "the driver keeps its devices when cdc_acm is loaded second" cdc_acm_comes_second
check "leave_to_acm leaves a working port to cdc_acm" leave_to_acm
check "a manual unbind hands a working port to cdc_acm" manual_unbind
check "a libusb program that detaches the driver gets the device" libusb_detaches
check "the device is told the line coding that cdc_acm tells it" line_coding
check "a device that fails the probe goes back to cdc_acm" failed_probe
check "a CDC device with another id stays with cdc_acm" other_device
finish
