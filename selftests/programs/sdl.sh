#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# SDL 2 on KMSDRM. Its testgesture has a grey ground, draws a blue ring with a radius of 10
# around the first touch, and a blue dot wherever that finger moves.

# shellcheck source=selftests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

export SDL_VIDEODRIVER=kmsdrm

# follows_finger DEGREES
follows_finger()
{
	ready "$1"
	grey=0x4a49 blue=0x001e
	if [ "$COLOURS" = mono ]; then
		echo 50 >"$SYS/threshold"
		grey=0xffff blue=0
	fi
	export SDL_KMSDRM_DEVICE_INDEX="${CARD##*card}"
	logging /usr/libexec/installed-tests/SDL2/testgesture --geometry "${WIDE}x$HIGH"
	slowly wait 'touch-areas>0' lit=$((WIDTH * HEIGHT)) pixel 0 0 "$grey"

	touch_at down 24 20
	for point in '14 20' '33 20' '24 10' '24 30'; do
		# shellcheck disable=SC2086
		has_colour $point "$blue"
	done
	has_colour 24 20 "$grey"
	touch_at drag 40 50
	has_colour 40 50 "$blue"
	ends
}

check "SDL draws, and follows a finger" follows_finger 0
check "SDL draws, and follows a finger, at 90 degrees" follows_finger 90
finish
