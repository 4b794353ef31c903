#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# An eDIPTFT's 74HC4094 outputs, declared by an option of "eadispctl attach", or on
# SPI by the device tree.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"
# shellcheck source=selftests/guest/lib/gpiod.sh
. "$GUEST_TESTS/lib/gpiod.sh"

# with_outputs COUNT: sets EXT to their chip.
with_outputs()
{
	RELAY=relay-$1 ATTACH_OPTIONS="--extension-outputs $1" plug ext-chips=$(($1 / 8))
	EXT=$(gpiod gpiodetect | awk -v label="[$NAME-extension]" '$2 == label { print $1 }')
	expect lines "$(line_names "$EXT" output | tr ' ' '\n' | grep -c '^EXT[0-9]*$')" "$1"
	sim check pin-changes=0
}

by_name()
{
	with_outputs 256
	for line in EXT1 EXT10 EXT256; do
		put "$line" 1
	done
	sim check ext=0x201 ext-last=0x80000000 pin-changes=3
	levels=$(lines "/dev/$EXT" 8 8 output set=0x3c get)
	expect levels "$levels" 60
	sim check ext=0x3c01
}

shares_no_line()
{
	with_outputs 16
	for line in 8 9 10; do
		refuses busy set_lines "$CHIP" "$line"=1
	done
	set_lines "$CHIP" 11=1
	set_lines "$EXT" 15=1
	unload_driver
	sim check pins=0x08 ext=0x8000 pin-changes=2
}

check "gpioset moves each extension output by name, and no other" by_name
check "OUT1 to OUT3 belong to the extension, and its outputs outlive the driver" shares_no_line
finish
