#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What only a device tree gives, on the board of BUS=spi.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# Over several of the driver's once-a-second checks, in which it would poll 100 times each
sbuf_ends_polling()
{
	plug_shared
	listen
	settle
	sim clear + wait 'exchanges>=3' + check polls=0
	finger down 20 30
	finger up 20 30
	expect reports "$(touches)" "down:20,30 up:20,30"
}

reset_is_spared()
{
	plug --inherit '#YM240,#YW0,160,'
	draws
	disconnect
	sim check resets=0 power=1 'pins&0xf0=160'
}

reset_revives()
{
	load_driver
	connect mute
	sim wait power=1 'resets>0' + set mute=0
	wait_bound
	draws
}

plug_consumers()
{
	RELAY=relay-consumers
	plug
}

supply()
{
	plug_consumers
	sim check power=1
	disconnect
	sim wait power=0
}

has_keys()
{
	KEYS=$(echo /sys/devices/platform/keys/input/input*/event*)
	[ -e "$KEYS" ]
}

consumers()
{
	plug_consumers
	expect "rotated size" "$(cat "/sys/class/graphics/${FB##*/}/virtual_size")" "$HEIGHT,$WIDTH"

	wait_for test -e /sys/class/leds/alarm
	echo 1 >/sys/class/leds/alarm/brightness
	sim wait driven-high=0x20 outputs=0x20
	echo 0 >/sys/class/leds/alarm/brightness
	sim wait driven-high=0 outputs=0x20

	wait_for has_keys
	spawn evtest "/dev/input/${KEYS##*/}" >keys 2>&1
	wait_for grep -q '^Testing' keys
	sim set in1=0
	wait_for grep -q 'KEY_ENTER), value 1' keys
	sim set in1=1
	wait_for grep -q 'KEY_ENTER), value 0' keys

	disconnect
	echo 1 >/sys/class/leds/alarm/brightness
	sim check driven-high=0
}

check "with SBUF wired, touches arrive and nothing polls" sbuf_ends_polling
check "a module that answers is never reset, and keeps its outputs" reset_is_spared
check "a module that does not answer is reset" reset_revives
# The consumers bind to the first module of that node, and stay with it.
check "gpio-leds and gpio-keys work on the module's pins, and outlive it safely" consumers
check "the supply is on while the driver has the module" supply
finish
