#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The kernel's console on the panel.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

empty_console()
{
	plug_shared
	reset_console
	sim wait lit=0
}

text_appears()
{
	empty_console
	printf Hello >/dev/tty1
	sim wait area 0 0 8 8 '>0' + wait area 32 0 8 8 '>0'
	shows_framebuffer
	sim check area 40 0 $((WIDTH - 40)) "$HEIGHT" =0
}

text_scrolls()
{
	empty_console
	for line in $(seq 40); do
		echo "line $((line * line * 7919))" >/dev/tty1
		[ $((line % 5)) != 0 ] || shows_framebuffer
	done
	sim check area 0 0 "$WIDTH" 8 '>0'
}

cursor_blinks()
{
	empty_console
	defer reset_console
	printf '\033[?25h' >/dev/tty1
	sim wait 'lit>0' + wait lit=0 + wait 'lit>0'
}

earlier_text_appears()
{
	unplug_all
	reset_console
	printf early >/dev/tty1
	defer reset_console
	plug
	sim wait area 0 0 40 16 '>0'
	shows_framebuffer
}

check "text written to tty1 appears" text_appears
check "the console scrolls pixel for pixel" text_scrolls
check "the console's cursor blinks" cursor_blinks
check "text from before the module came is shown" earlier_text_appears
finish
