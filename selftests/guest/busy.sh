#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What becomes of writes, commands and frames while a module is in a pause or a macro.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# Tenths of a second: more than a write waits, and less
LONGER=50 SHORTER=6

case $FAMILY-$BUS in
plug-*) LOADS='pin pwm dac' ;;
ediptft-ldisc)
	LOADS='pin extension'
	ATTACH_OPTIONS='--extension-outputs 8' SWITCHES="$SWITCHES ext-chips=1"
	;;
*) LOADS=pin ;;
esac

# switch LOAD 0|1
switch()
{
	case $1 in
	pin) gpioset "$CHIP" "$OUTPUT_LINE=$2" ;;
	extension) gpioset "$NAME-extension" "0=$2" ;;
	pwm) put "$2" "$PWM/enable" ;;
	dac) put $(($2 * 200)) "$IIO/out_voltage0_raw" ;;
	esac
}

is_on()
{
	case $1 in
	pin) sim check "$OUTPUT_LEVEL=1" ;;
	extension) sim check ext=1 ;;
	pwm) sim check driven-pwm=0x10 pwm-high=1 pwm-low=3 ;;
	dac) sim check dac=200 ;;
	esac
}

all_off()
{
	plug_shared
	find_iio_device
	PWM=$(echo "$BUS_DEVICE"/pwm/pwmchip*)/pwm0
	! is_a plug || [ -e "$PWM" ] || start_pwm
	for load in $LOADS; do
		switch "$load" 0
	done
	recount
}

nothing_has_moved()
{
	catch_up
	sim check pin-changes=0
	! is_a plug || sim check dac=0 ran-VO=0 ran-YO=0
}

link_stayed_up()
{
	holds "$SYS/link_state" up
	expect "log lines" "$(logged 'link down|lost')" 0
}

new_output()
{
	plug
	keep_busy pause "$LONGER"
	refuses busy switch pin 1
	still_busy gpioset
	catch_up
	sim check pin-changes=0
	switch pin 1
	is_on pin
}

# All at once, so that no write may wait for the others' time too
refused_behind()
{
	all_off
	keep_busy "$1" "$LONGER"
	writers=
	for load in $LOADS; do
		spawn refuses busy switch "$load" 1
		writers="$writers $!"
	done
	for writer in $writers; do
		wait "$writer"
	done
	still_busy "a write"
	nothing_has_moved
	for load in $LOADS; do
		switch "$load" 1
		is_on "$load"
	done
	link_stayed_up
}

delayed_by()
{
	all_off
	for load in $LOADS; do
		keep_busy "$1" "$SHORTER"
		switch "$load" 1
		is_on "$load"
		[ -z "${SENDER-}" ] || wait "$SENDER"
	done
	link_stayed_up
}

# No pause: the module has acknowledged more than it has run.
slow_module()
{
	all_off
	drain=$(sim get drain)
	for load in $LOADS; do
		sim set drain=200 + run "$(points 20)"
		switch "$load" 1
		is_on "$load"
	done
	sim set drain="$drain"
}

# A kernel whose GPIO drivers cannot return an error from a set has to log it.
held_line()
{
	all_off
	pause="eadisp-sim ctl $CONTROL run '\\eX$(byte "$LONGER")'"
	if kernel_is_at_least 6 17; then
		refuses busy lines "/dev/$CHIP" "$OUTPUT_LINE" 1 output "!$pause" set=1
	else
		lines "/dev/$CHIP" "$OUTPUT_LINE" 1 output "!$pause" set=1
		expect "log lines" "$(logged 'cannot set')" 1
	fi
	still_busy "the write"
	nothing_has_moved
	expect level "$(lines "/dev/$CHIP" "$OUTPUT_LINE" 1 as-is get)" 0
}

ran_in_order()
{
	sim timeout 90 + wait logged "$(point_name)99," 1
	catch_up
	expect points "$(sim log "$(point_name)" | sed '/ 120,/d; s/.* //; s/,0$//' | xargs)" \
		"$(seq 0 99 | xargs)"
	link_stayed_up
}

commands_behind()
{
	plug_shared
	recount
	keep_busy "$1" "$LONGER" "$(points 100)"
	ran_in_order
}

# The tty stays open, as close() gives up after 30 s.
longest_pauses()
{
	open_commands
	printf '\033X\377\033X\377' >&3
	talk "send=$(points 100)"
	ran_in_order
}

picture_behind()
{
	plug_shared
	echo framebuffer >"$SYS/screen_owner"
	draws 1
	pictures noise 2 3 >frames.ppm
	keep_busy "$1" "$LONGER"
	draw write "$FB" frames.ppm
	still_busy "a frame"
	shows frames.ppm
	link_stayed_up
}

check "an input stays one when gpioset fails behind a user's pause" new_output
for cause in pause macro own-pause own-macro; do
	check "behind a long $cause, each write fails with EBUSY and never runs" \
		refused_behind $cause
done
for cause in pause own-macro; do
	check "a short $cause only delays a write, which has run when it returns" delayed_by $cause
done
check "a write to a module that lags has run when it returns" slow_module
check "a held line that cannot be set keeps its level, and the failure is told" held_line
for cause in pause own-macro; do
	check "the link outlasts a long $cause, and commands behind it run once, in order" \
		commands_behind $cause
done
[ -z "${LONG-}" ] || check "commands outlast two pauses of the greatest length" longest_pauses
check "the picture catches up after a pause" picture_behind own-pause
finish
