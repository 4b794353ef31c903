#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The picture and the touch panel, turned by the module parameter.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

right=$((WIDTH - 1))
bottom=$((HEIGHT - 1))

# turned DEGREES CORNER...: where on the panel the picture's top left, top right,
# bottom right and bottom left corners are, each as "X Y".
turned()
{
	degrees=$1
	shift
	load_driver "rotation=$degrees"
	plug
	wide=$WIDTH high=$HEIGHT
	[ $((degrees % 180)) = 0 ] || wide=$HEIGHT high=$WIDTH
	holds "/sys/class/graphics/${FB##*/}/virtual_size" "$wide,$high"

	frames noise "$wide" "$high" "$COLOURS" "$degrees" 1 >frames.ppm
	turn "$degrees" <frames.ppm >turned.ppm
	draw write "$FB" frames.ppm
	shows turned.ppm

	# Only a rectangle of each frame is reported as changed.
	frames edits "$wide" "$high" "$COLOURS" "$degrees" 4 >frames.ppm
	turn "$degrees" <frames.ppm >turned.ppm
	spawn draw -k dirty "$CARD" frames.ppm
	shows turned.ppm

	[ -z "$EVENT" ] || touch_corners "$@"
}

touch_corners()
{
	listen
	expect "axes' maxima" "$(awk '$1 == "Max" { print $2 }' "events$SLOT" | xargs)" \
		"$((wide - 1)) $((high - 1)) 0 $((wide - 1)) $((high - 1)) 65535"
	for corner in 0,0 $((wide - 1)),0 $((wide - 1)),$((high - 1)) 0,$((high - 1)); do
		# shellcheck disable=SC2086
		sim tap $1
		wait_for last_touch_is "up:$corner"
		shift
	done
}

odd_angle()
{
	load_driver rotation=90
	refuses "Invalid argument" put 45 /sys/module/eadisp/parameters/rotation
	refuses "Invalid argument" put 360 /sys/module/eadisp/parameters/rotation
	holds /sys/module/eadisp/parameters/rotation 90
}

check "at 0 degrees the picture and all four touched corners are upright" \
	turned 0 "0 0" "$right 0" "$right $bottom" "0 $bottom"
check "at 90 degrees the picture turns counter-clockwise, and touch follows" \
	turned 90 "0 $bottom" "0 0" "$right 0" "$right $bottom"
check "at 180 degrees the picture is upside down, and touch follows" \
	turned 180 "$right $bottom" "0 $bottom" "0 0" "$right 0"
check "at 270 degrees the picture turns clockwise, and touch follows" \
	turned 270 "$right 0" "$right $bottom" "0 $bottom" "0 0"
check "any other angle is refused" odd_angle
finish
