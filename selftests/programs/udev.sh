#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The names that udev gives on the buses that the test of installing does not have.

# shellcheck source=selftests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# named PORT NODE=TARGET...
named()
{
	port=$1
	shift
	udevadm settle
	for pair; do
		expect "$port/${pair%=*}" "$(readlink -f "/dev/eadisp/$port/${pair%=*}")" "${pair#*=}"
	done
}

wired_names()
{
	need_udev
	BUS=spi
	plug
	named "${BUS_DEVICE##*/}" fb="$FB" touch="$EVENT"
	BUS=i2c
	plug
	named "i2c-${BUS_DEVICE##*/}" card="$CARD" gpio="/dev/$CHIP"
}

two_chips_and_keys()
{
	need_udev
	PORT_KIND=uart ATTACH_OPTIONS='--extension-outputs 8 --keypad 2x2'
	plug
	find_input Keypad
	named ttyRL0 keypad="$INPUT" gpio="/dev/$(gpiofind OUT1 | cut -d ' ' -f 1)" \
		gpio-extension="/dev/$(gpiofind EXT1 | cut -d ' ' -f 1)"
}

shared_line()
{
	need_udev
	BUS=port PORT_KIND=uart
	load_driver
	connect address=1 --model plugs102-6 address=2
	attach_port --baud 115200 --address 2 --address 1
	attached plugs102
	named ttyRL0 fb="$FB"
	attached plugl128
	named ttyRL0.2 fb="$FB"
}

if is_a plug; then
	check "udev names the modules on SPI and I2C" wired_names
	check "udev names each module of an RS-485 line" shared_line
else
	check "udev names the keypad and both gpiochips" two_chips_and_keys
fi
finish
