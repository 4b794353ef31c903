#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What only a colour panel has: images of several depths, and long repaints.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

every_form()
{
	plug_shared
	recount
	pictures noise 1 3 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
	sim check 'images-1>0' 'images-4>0' 'images-8>0' 'images-16>0' 'images-coded>0'
}

dense_frame()
{
	plug_shared
	pictures dense 2 1 >frame.ppm
	draw -w "$CONTROL" write "$FB" frame.ppm
}

# At this speed the frame takes over four minutes, longer than a case may.
begin_long_repaint()
{
	plug baud=9600
	pictures dense "$1" 1 >frame.ppm
	recount
	sim set pace=1
	draw write "$FB" frame.ppm
	sim wait 'picture-bytes>0'
}

still_repainting()
{
	sim check "picture-bytes<$((WIDTH * HEIGHT / 2))"
}

small_change_overtakes()
{
	begin_long_repaint 3
	pitch=$(cat "/sys/class/graphics/${FB##*/}/stride")
	for row in $((HEIGHT - 9)) $((HEIGHT / 2)); do
		printf '\0\377\0\0' |
			dd of="$FB" bs=4 seek=$((row * pitch / 4 + 300)) conv=notrunc status=none
		sim wait pixel 300 "$row" 0x07e0
	done
	still_repainting
}

touch_and_pins_stay_live()
{
	begin_long_repaint 4
	listen
	finger down 400 200
	finger up 400 200
	gpioset "$CHIP" 13=1
	sim set inputs=0xfe + check pins=0x20
	expect inputs "$(gpioget "$CHIP" 0 1)" "0 1"
	still_repainting
}

# At this speed every other call would wait for 100 s behind it.
slow_image()
{
	plug baud=9600
	find_ttys
	{
		printf '\033UL\0\0\0\0G16\020\0\0\0\0\3\0\0\340\1\144\0'
		printf '\340\1\144\0\036\0\0\0'
		head -c $((480 * 100 * 2)) /dev/zero
		printf '\033RI\0\0\0\0\1\0\1\0'
	} >image
	recount
	cat image >"$TTYC"
	sim wait ran-RI=1 + check ran-UL=0
	is_logged '#UL refused: too long'
}

check "a user's image that would hold the link for over 30 s is refused" slow_image
check "pictures travel in 1, 4, 8 and 16 bpp, plain and run-length coded" every_form
check "a frame in which every pixel is random arrives without loss" dense_frame
check "a small change overtakes a long repaint" small_change_overtakes
check "touch and pins stay live during a long repaint" touch_and_pins_stay_live
finish
