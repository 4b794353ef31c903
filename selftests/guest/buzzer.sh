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
check "unloading the driver ends a tone" unloading
finish
