#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Every function at once, and the module's removal meanwhile.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# Each program's end leaves its name in the file "ended".
start()
{
	# shellcheck disable=SC2016
	spawn sh -c '"$@" >"$0.out" 2>&1; echo "$0" >>ended' "$@" 3>&-
}

have_ended()
{
	[ "$(sort ended | xargs)" = "$1" ]
}

use_everything()
{
	plug
	find_ttys
	find_input Buzzer
	start_pwm
	echo 66 >"/sys/class/backlight/$NAME/brightness"
	spawn beep -e "$INPUT" -l 300000
	expect "the line called IO1" "$(gpiofind IO1)" "$CHIP 0"
	spawn gpiomon -b "$CHIP" 0 >edges
	# The IIO core tells a program in poll() nothing of a removal.
	spawn iio_readdev -T 0 -b 2 "$NAME" >samples
	: >ended
	start text sh -c "while echo more; do usleep 100000; done >$TTY"
	start replies cat "$TTYC"

	sim wait buzzer=1 pwm-hz=1000 brightness=66 'ran-VD>4' 'ran-YR>1' terminal more
	sim set in1=0
	wait_for grep -q FALLING edges
	expect "programs that have ended" "$(cat ended)" ""
	recount
}

# removed COMMAND...
removed()
{
	use_everything
	"$@"
	wait_for have_ended "replies text"
	not test -e "$TTY"
	not test -e "$TTYC"
	sim check pin-changes=0
}

check "all functions work at once, and unplugging hangs up the ttys" removed disconnect
check "unbinding with all functions in use moves no pin" removed unbind
finish
