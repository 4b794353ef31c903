#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Programs that wait for the refresh. helpers/pace.c judges counts and times; that they
# wait no longer than they must is the benchmark's to say.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

TRACING=/sys/kernel/tracing

# The kernel's tracepoint tells of each refresh for which the timer has run.
count_ticks()
{
	defer "echo >$TRACING/set_event"
	: >"$TRACING"/trace
	echo drm:drm_vblank_event >"$TRACING"/set_event
}

ticks()
{
	grep -c drm_vblank_event: "$TRACING"/trace || :
}

is_ticking()
{
	[ "$(ticks)" -ge 3 ]
}

blank()
{
	echo "$1" >"/sys/class/graphics/${FB##*/}/blank"
}

# paced METHOD [OPTION]...
paced()
{
	plug_shared
	method=$1
	shift
	case $method in
	vsync | pan) pace "$@" "$method" "$FB" 30 ;;
	*) pace "$@" "$method" "$CARD" 30 ;;
	esac
}

# The timer stops and starts between these waits.
stays_true()
{
	paced flip -s 70
	paced event -s 70
	paced query -s 30
}

# mode_of HZ FOUND
mode_of()
{
	plug_shared
	pace -m "$1" flip "$CARD" 10 >rate
	expect "the mode's rate" "$(awk '{ printf "%.0f", $NF }' rate)" "$2"
}

other_modes()
{
	mode_of 30 30
	mode_of 1000 60
	mode_of 1 60
	draws 1
}

# The module takes a byte a second, so the frames cannot be through when the flips are.
ignores_the_wire()
{
	plug_shared
	pictures noise 2 10 >frames.ppm
	settle
	sim set drain=1 + clear
	spawn draw -k flip "$CARD" frames.ppm >said
	wait_for grep -q drawn said
	sim check "picture-bytes<$((WIDTH * HEIGHT / 16))" + set drain=0
	shows frames.ppm
}

timer_stops()
{
	plug_shared
	count_ticks
	pace vblank "$CARD" 5
	is_ticking
	: >"$TRACING"/trace
	settle
	expect "ticks after the last wait" "$(ticks)" -le 1
	not grep vblank /proc/timer_list
}

nobody_else_waits()
{
	plug_shared
	defer reset_console
	pictures edits 3 4 >frames.ppm
	settle
	count_ticks
	draw -w "$CONTROL" write "$FB" frames.ppm
	draw -w "$CONTROL" mmap "$FB" frames.ppm
	reset_console
	seq 20 >/dev/tty1
	chvt 2
	chvt 1
	shows_framebuffer
	expect "ticks for the framebuffer and the console" "$(ticks)" 0

	# Only its first buffer is a flip.
	pictures dots 4 20 >frames.ppm
	draw -w "$CONTROL" dirty "$CARD" frames.ppm
	expect "ticks for DIRTYFB" "$(ticks)" -le 3
}

# An event that is hours away
await_far_event()
{
	count_ticks
	spawn pace -a 1000000 event "$CARD" 1
	far=$!
	wait_for is_ticking
}

blanked()
{
	plug_shared
	await_far_event
	blank 4
	wait_for has_exited "$far"
	wait "$far"
	# The last close of the card lights the panel again.
	blank 0
	blank 4
	pace vsync "$FB" 10
	refuses "Invalid argument" pace vblank "$CARD" 1
	not grep vblank /proc/timer_list
	blank 0
	pace vblank "$CARD" 5
	draws 5
}

# unplugged METHOD
unplugged()
{
	plug
	await_far_event
	spawn pace vsync "$FB" 1000000 2>vsync.said
	vsync=$!
	stream
	: >"$TRACING"/trace
	spawn pace "$1" "$CARD" 1000000 2>card.said
	card=$!
	wait_for is_ticking
	stop "$STREAM"
	disconnect
	for waiter in $far $vsync $card; do
		wait_for has_exited "$waiter"
	done
	grep "No such device" vsync.said
	grep -E "No such device|Invalid argument|before it was awaited" card.said
	not grep vblank /proc/timer_list
}

if [ "$BUS" = bootargs ]; then
	check "panning from page to page keeps to the refresh" paced pan
	finish
fi
check "page flips keep to the refresh, with true counts and times" paced flip
check "so does drmWaitVBlank" paced vblank
check "so do vblank events" paced event
check "a commit that blocks for a new buffer keeps to the refresh" paced setcrtc
check "FBIO_WAITFORVSYNC keeps to the refresh" paced vsync
check "counts and times stay true for a program that misses refreshes" stays_true
check "a mode of 30 Hz is kept, and one too fast or slow becomes the panel's" other_modes
! is_a plug || check "a page flip does not wait for the link" ignores_the_wire
check "the timer stops when nobody waits" timer_stops
check "write(), mmap, DIRTYFB and the console do not wait for the refresh" nobody_else_waits
check "no wait hangs on a blanked panel, and FBIO_WAITFORVSYNC does not spin" blanked
check "unplugging ends a loop of page flips, and every other wait" unplugged flip
check "unplugging ends a loop of drmWaitVBlank" unplugged vblank
finish
