#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# eadispctl attach on a USB adapter that the kernel's ftdi_sio drives. No module is behind it.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

TIMER=/sys/class/tty/ttyUSB0/device/latency_timer

timer_is()
{
	[ "$(cat "$TIMER")" = "$1" ]
}

# attach_slowly TIMER: it then waits long for an answer.
attach_slowly()
{
	modprobe uhci_hcd
	modprobe ftdi_sio
	modprobe eadisp-serial
	wait_for test -e "$TIMER"
	echo "$1" >"$TIMER"
	spawn eadispctl attach --model plugl128-6 --baud 115200 --reply-deadline-ms 1000 \
		/dev/ttyUSB0 2>said
	wait_for timer_is 1
}

after_failure()
{
	attach_slowly 16
	not wait $!
	grep 'nothing answers' said
	timer_is 16
}

after_signal()
{
	attach_slowly 7
	stop $!
	timer_is 7
}

# The search of a silent line takes many seconds.
signal_in_search()
{
	attach_slowly 16
	stop $!
	spawn eadispctl attach /dev/ttyUSB0
	wait_for timer_is 1
	stop $!
	timer_is 16
}

check "the latency timer is 1 ms while attach runs, and is put back when it fails" after_failure
check "a signal puts back the owner's own value" after_signal
check "so does a signal during the search" signal_in_search
finish
