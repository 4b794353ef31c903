#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The host suspends, or resets the USB device, while a PLUG drives loads.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# A picture, a brightness, a tone, an output and PWM, with cdc_acm waiting for its chance
in_service()
{
	[ "$BUS" != usb ] || { modprobe cdc_acm && defer rmmod cdc_acm; }
	plug
	draws 1
	listen
	echo 40 >"/sys/class/backlight/$NAME/brightness"
	gpioset "$CHIP" 5=1
	find_input Buzzer
	spawn beep -e "$INPUT" -l 300000
	sim wait buzzer=1
	recount
}

is_restored()
{
	wait_for holds "$SYS/link_state" up
	shows "drawn$SLOT.ppm"
	sim wait brightness=40 'touch-areas>0'
	finger down 5 6
	finger up 5 6
	draws 2
}

suspends()
{
	in_service
	sleep_and_wake
	is_restored
	sim check pin-changes=0 driven-high=0x20
	expect "the last commands before it" "$(sim log | grep -B 1 '^DA' | xargs)" "YS 0 DA"
	expect "log lines" "$(logged 'link down')" 0
}

suspends_without_answer()
{
	in_service
	sim set cable=0
	sleep_and_wake
	sim restart + set cable=1
	is_restored
	sim check outputs=0
}

usb_reset()
{
	in_service
	start_pwm
	recount
	usb-reset "/dev/$(sed -n 's/^DEVNAME=//p' "$BUS_DEVICE/../uevent")"
	usb_is_bound_to eadisp-usb
	is_restored
	sim check pin-changes=0 'driven-high&0x20=0x20' driven-pwm=0x10
}

# The interfaces are made anew, so this is a new probe.
authorised_again()
{
	in_service
	device=${BUS_DEVICE%/*}
	echo 0 >"$device/authorized"
	wait_for not find_nodes
	echo 1 >"$device/authorized"
	wait_bound
	draws 2
	listen
	finger down 5 6
	sim check pin-changes=0 driven-high=0x20 buzzer=0
}

check "a suspend goes dark and silent, moves no pin, and resumes as it was" suspends
check "a module that loses power during a suspend comes back with its loads off" \
	suspends_without_answer
if [ "$BUS" = usb ]; then
	check "a USB reset keeps the driver bound, and the state" usb_reset
	check "a device that is authorised again is the driver's, and keeps its pins" authorised_again
fi
finish
