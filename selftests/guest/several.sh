#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Three PLUGs at once, of both sizes.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

plug_three()
{
	load_driver
	for MODEL in plugl128-6 plugs102-6 plugl128-6; do
		connect
	done
	for slot in 0 1 2; do
		use "$slot"
		wait_bound
	done
}

own_pictures()
{
	for slot in "$@"; do
		use "$slot"
		pictures edits $((slot + $#)) 9 >"frames$slot.ppm"
		spawn draw -k flip "$CARD" "frames$slot.ppm"
	done
	for slot in "$@"; do
		use "$slot"
		shows "frames$slot.ppm"
	done
}

independent()
{
	plug_three
	own_pictures 0 1 2
	for slot in 0 1 2; do
		use "$slot"
		listen
		finger down $((slot + 1)) 9
		gpioset "$CHIP" $((slot + 4))=1
	done
	for slot in 0 1 2; do
		use "$slot"
		expect "reports of $NAME" "$(touches)" "down:$((slot + 1)),9"
		sim check driven-high=$((0x10 << slot))
	done
}

one_leaves()
{
	plug_three
	use 0
	unplug
	own_pictures 1 2
}

without_console()
{
	plug
	plug
	expect framebuffer "$FB" /dev/fb1
	draws 1
	printf console >/dev/tty1
	defer reset_console
	use 0
	sim wait 'lit>0'
	use 1
	shows drawn1.ppm
}

check "a plain write shows on a second framebuffer, which has no console" without_console
check "each module has its own picture, touches and pins" independent
check "the others go on when one module is unplugged" one_leaves
finish
