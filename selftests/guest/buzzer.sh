#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The buzzer, through beep and the console's bell.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

find_buzzer()
{
	plug_shared
	find_input Buzzer
	recount
}

# A tone that lasts until "stop $!"
long_beep()
{
	find_buzzer
	spawn beep -e "$INPUT" -l 300000
	sim wait buzzer=1
}

on_and_off()
{
	long_beep
	stop $!
	sim wait buzzer=0 + check beeps=1
}

short_beep()
{
	find_buzzer
	beep -e "$INPUT" -f 880 -l 1
	sim wait beeps=1 buzzer=0
}

bell()
{
	find_buzzer
	printf '\a' >/dev/tty1
	sim wait beeps=1 buzzer=0
}

# The module is given a short time again and again, each before the last is over.
outlasts_its_orders()
{
	long_beep
	is_a kit && order=J || order=YS
	sim wait "ran-$order>6" + check beeps=1 buzzer=1
}

ends_without_the_link()
{
	long_beep
	sim set cable=0 + wait buzzer=0
	unplug
}

# The link waits for one slow answer from before the beep until after it.
timed_by_the_module()
{
	load_driver reply_deadline_ms=4000
	plug
	find_input Buzzer
	settle
	sim clear + set slow-ms=2000 slow-answers + wait 'exchanges>0' + set slow-answers=0
	beep -e "$INPUT" -l 700
	sim wait beeps=1 buzzer=0 + check ran-YS=1
	expect tenths "$(sim log YS | cut -d ' ' -f 2)" -ge 7
}

unloading()
{
	long_beep
	unload_driver
	sim check buzzer=0
	unplug
}

check "the buzzer sounds for as long as beep runs" on_and_off
check "the shortest beep is heard" short_beep
check "the console's bell rings it" bell
check "the buzzer works while frames stream" while_streaming on_and_off
check "the buzzer works while a tty has the screen" under_text on_and_off
check "a long tone has no gap" outlasts_its_orders
check "a tone ends although its end cannot reach the module" ends_without_the_link
! has packets ||
	check "a beep that had to wait for the link is timed by the module" timed_by_the_module
check "unloading the driver ends a tone" unloading
finish
