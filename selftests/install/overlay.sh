#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In a guest with the last release's overlay, and its modules in OUT. No package
# touches the copy of an overlay that a board boots with, so it outlives an upgrade.

BUS=spi
# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"

takes_over()
{
	# For the kernel's modules that it needs
	load_driver
	unload_driver
	insmod "$OUT/eadisp.ko"
	insmod "$OUT/eadisp-spi.ko"
	connect
	wait_bound
	[ -e "$BUS_DEVICE/of_node/reset-gpios" ]
	[ ! -e "$SYS/dither" ] || fail "this is not 0.1"
	draws 1
	gpioset "$CHIP" 6=1 7=0
	sim check driven-high=0x40 driven-low=0x80 + clear

	unload_driver
	load_driver
	wait_bound
	[ -e "$SYS/dither" ] || fail "this is still 0.1"
	draws 2
	listen
	finger down 100 20
	expect touches "$(touches)" down:100,20
	sim check driven-high=0x40 driven-low=0x80 pin-changes=0
}

check "a module in 0.1's overlay comes back with this driver, and no pin moves" takes_over
finish
