#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The kernel's messages go to the panel, and its framebuffer has two pages. BUS=bootargs.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

two_pages()
{
	plug_shared
	fb=/sys/class/graphics/${FB##*/}
	holds "$fb/virtual_size" "$WIDTH,$((2 * HEIGHT))"
	echo 0,0 >"$fb/pan"
	draws 1
	for way in mmap:2 write:3; do
		pictures noise "${way#*:}" 1 >hidden.ppm
		draw -p 1 "${way%:*}" "$FB" hidden.ppm
		echo "0,$HEIGHT" >"$fb/pan"
		shows hidden.ppm
		pictures noise 4 1 >shown.ppm
		draw -p 1 write "$FB" shown.ppm
		shows shown.ppm
		echo 0,0 >"$fb/pan"
		shows drawn0.ppm
	done
}

# A console prints with a spinlock held and interrupts off.
messages_appear()
{
	plug_shared
	reset_console
	sim wait lit=0
	for number in $(seq 8); do
		echo "<3>message $number" >/dev/kmsg
	done
	sim wait 'lit>0'
	settle
	shows_framebuffer
}

# The line about a dead link is drawn over that link.
no_loop()
{
	plug_shared
	reset_console
	sim wait lit=0 + set cable=0
	wait_for holds "$SYS/link_state" down
	timeouts=$(counter timeouts)
	wait_for has_tried $((timeouts + 2))
	sim set cable=1 + wait 'lit>0'
	settle
	shows_framebuffer
	expect "log lines" "$(logged "eadisp.* ${BUS_DEVICE##*/}: ")" 1
}

has_tried()
{
	[ "$(counter timeouts)" -ge "$1" ]
}

check "with drm_fbdev_overalloc=200 both pages can be shown" two_pages
check "kernel messages appear on the panel" messages_appear
check "the driver's own messages on the panel cause no more of them" no_loop
finish
