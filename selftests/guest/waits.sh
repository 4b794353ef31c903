#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Nobody is stuck behind a busy module. Each case ends while the module is still busy.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# Tenths of a second. A wait that ends only with its own time limit outlasts the first.
BRIEF=25 SUSPEND=80 LONGEST=255
! is_a kit || BRIEF=40

# quietly COMMAND...: become it.
quietly()
{
	exec "$@" >/dev/null
}

endless_text()
{
	exec yes >"$TTY"
}

# killed PROGRAM
killed()
{
	plug_shared
	find_ttys
	find_iio_device
	gpioset "$CHIP" "$OUTPUT_LINE=0"
	recount
	jam own-pause "$BRIEF"
	case $1 in
	gpioset) spawn gpioset "$CHIP" "$OUTPUT_LINE=1" ;;
	gpioget) spawn gpioget "$CHIP" 0 ;;
	analog) spawn quietly cat "$IIO/in_voltage0_raw" ;;
	screenshot) spawn quietly cat "$SYS/screenshot" ;;
	text) spawn endless_text ;;
	esac
	program=$!
	wait_for waits_or_has_exited "$program"
	not has_exited "$program" || fail "it did not wait"
	kill_now "$program"
	still_busy "the killed program"

	wait "$SENDER"
	catch_up
	sim check pin-changes=0
	gpioset "$CHIP" "$OUTPUT_LINE=1"
	sim check "$OUTPUT_LEVEL=1"
	echo framebuffer >"$SYS/screen_owner"
	draws
}

killed_in_two_pauses()
{
	plug
	keep_busy pause "$LONGEST" "\\eX$(byte "$LONGEST")"
	spawn gpioset "$CHIP" "$OUTPUT_LINE=1"
	program=$!
	wait_for waits_or_has_exited "$program"
	kill_now "$program"
	kill_now "$SENDER"
	sim check busy=1 ran-X=1 pin-changes=0
}

# leaves HOW CAUSE
leaves()
{
	plug
	gpioset "$CHIP" "$OUTPUT_LINE=1"
	recount
	pictures noise 1 1 >frame.ppm
	if [ "$2" = pause ]; then
		jam pause "$LONGEST"
		kill_now "$SENDER"
	else
		keep_busy "$2" "$LONGEST"
		draw write "$FB" frame.ppm
		settle
	fi
	spawn gpioget "$CHIP" 0
	wait_for waits_or_has_exited $!
	[ "$1" = unbind ] || kill_now $!
	"$1"
	not find_nodes
	still_busy "$1"
	sim check pin-changes=0
}

suspends()
{
	plug
	draws 1
	gpioset "$CHIP" "$OUTPUT_LINE=1"
	modprobe eadisp-awake
	recount
	jam pause "$SUSPEND"
	sleep_and_wake
	still_busy "the suspend"

	catch_up
	wait_for holds "$SYS/link_state" up
	stop "$SENDER"
	echo framebuffer >"$SYS/screen_owner"
	shows "drawn$SLOT.ppm"
	sim wait "$(panel_switch)=1" + check pin-changes=0
}

set_level()
{
	exec 2>/dev/null
	echo "$2" >"$1"
}

# blank_and_print: both take the console's lock, and blanking that of every backlight and lcd.
blank_and_print()
{
	defer reset_console
	echo 4 >"/sys/class/graphics/${FB##*/}/blank"
	echo 0 >"/sys/class/graphics/${FB##*/}/blank"
	echo still going >/dev/tty1
}

brightness()
{
	plug
	jam pause "$BRIEF"
	spawn set_level "/sys/class/backlight/$NAME/brightness" 1
	writer=$!
	wait_for waits_or_has_exited "$writer"
	blank_and_print
	still_busy "the console"
	catch_up
	! wait "$writer" || is_a kit || sim wait brightness=1
}

# A GE has no pause, but holds the line while it is slow.
contrast()
{
	plug
	pictures noise 1 1 >frame.ppm
	settle
	sim set drain=20
	draw write "$FB" frame.ppm
	sim wait rts=0
	spawn set_level "/sys/class/lcd/$NAME/contrast" 13
	wait_for waits_or_has_exited $!
	blank_and_print
	sim check contrast=8 + set drain=3000 + wait contrast=13
}

if is_a ge; then
	check "a contrast write behind a slow module stops neither blanking nor the console" contrast
	finish
fi
check "a waiting gpioset can be killed, and its pin stays" killed gpioset
check "a waiting gpioget can be killed" killed gpioget
is_a kit || check "a waiting analog read can be killed" killed analog
check "a waiting screenshot can be killed" killed screenshot
check "a waiting tty write can be killed" killed text
check "programs behind two of the longest pauses can be killed" killed_in_two_pauses
for cause in pause own-macro; do
	check "rmmod does not wait for the end of a long $cause" leaves unload_driver $cause
	check "unbind does not wait for the end of a long $cause" leaves unbind $cause
done
check "suspend and resume do not wait for a pause, and the picture returns" suspends
check "a brightness write behind a pause stops neither blanking nor the console" brightness
finish
