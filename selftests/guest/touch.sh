#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The touch panel, through evtest.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

right=$((WIDTH - 1))
bottom=$((HEIGHT - 1))

axis_range()
{
	awk -v axis="($1)" '$4 == axis { n = 4 } n-- > 0 && /Min|Max/ { printf "%s ", $2 }' \
		"events$SLOT"
}

is_touchscreen()
{
	plug_shared
	listen
	grep -q INPUT_PROP_DIRECT "events$SLOT"
	grep -q BTN_TOUCH "events$SLOT"
	expect ABS_X "$(axis_range ABS_X)" "0 $right "
	expect ABS_Y "$(axis_range ABS_Y)" "0 $bottom "
}

# Qt's evdev handler reads nothing else.
has_one_slot()
{
	plug_shared
	listen
	expect slots "$(axis_range ABS_MT_SLOT)" "0 0 "
	expect ABS_MT_POSITION_X "$(axis_range ABS_MT_POSITION_X)" "0 $right "
	finger down 31 21
	finger drag 32 21
	finger up 32 21
	expect events "$(sed -n 's/^Event: .*(ABS_MT_\(.*\)), value /\1=/p' "events$SLOT" |
		sed 's/ID=[0-9].*/ID/' | xargs)" \
		"TRACKING_ID POSITION_X=31 POSITION_Y=21 POSITION_X=32 TRACKING_ID=-1"
}

drag_to_corners()
{
	plug_shared
	listen
	finger down 30 20
	finger drag 0 0
	finger drag "$right" 0
	finger drag "$right" "$bottom"
	finger drag 0 "$bottom"
	finger up 0 "$bottom"
	expect reports "$(touches)" \
		"down:30,20 down:0,0 down:$right,0 down:$right,$bottom down:0,$bottom up:0,$bottom"
}

quick_taps()
{
	plug_shared
	listen
	sim tap 5 6 + tap 27 27 + tap 17 18
	wait_for last_touch_is up:17,18
	expect reports "$(touches)" "down:5,6 up:5,6 down:27,27 up:27,27 down:17,18 up:17,18"
}

# Long packets and short ones in turn, which is when old bytes show
no_old_touches()
{
	plug stale-replies repeated-replies
	listen
	wanted=
	for x in 1 2 3 4 5 6; do
		sim tap "$x" 1 + tap "$x" 2 + tap "$x" 3
		wait_for last_touch_is up:"$x",3
		sim tap "$x" 4
		wait_for last_touch_is up:"$x",4
		for y in 1 2 3 4; do
			wanted="$wanted down:$x,$y up:$x,$y"
		done
	done
	expect reports " $(touches)" "$wanted"
}

touch_leaves_no_trace()
{
	plug_shared
	draws
	listen
	sim clear
	finger down 10 10
	shows "drawn$SLOT.ppm"
	finger up 10 10
	sim check beeps=0
}

stream_frames()
{
	while :; do
		draw write "$FB" frames.ppm
		usleep 50000
	done
}

touch_while_drawing()
{
	plug_shared
	listen
	pictures noise 2 2 >frames.ppm
	sim clear
	spawn stream_frames
	sim wait 'picture-bytes>0'
	finger down 40 30
	finger drag 41 31
	finger up 41 31
}

without_panel()
{
	plug no-touch
	draws
	expect "touch device" "$EVENT" ""
}

check "the touch panel is a direct input device of the panel's size" is_touchscreen
check "a touch is also a contact in one multi-touch slot" has_one_slot
check "evtest sees a press, a drag to each corner and the release" drag_to_corners
check "quick taps all arrive, in order" quick_taps
check "a touch neither marks the picture nor beeps" touch_leaves_no_trace
check "touch works while frames stream" touch_while_drawing
! is_a plug || check "firmware that repeats old replies causes no touch" no_old_touches
check "a module without a touch panel has no touch device" without_panel
finish
