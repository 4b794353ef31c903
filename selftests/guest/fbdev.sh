#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The picture, through /dev/fbN.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# Enough for a scroll in each direction, and on a quick module for two.
is_a plug && edits=33 || edits=14

starts_empty()
{
	plug_shared
	expect size "$(cat "/sys/class/graphics/${FB##*/}/virtual_size")" "$WIDTH,$HEIGHT"
	expect depth "$(cat "/sys/class/graphics/${FB##*/}/bits_per_pixel")" 32
	sim wait steady=1 lit=0
}

# each_frame METHOD KIND SEED COUNT
each_frame()
{
	plug_shared
	pictures "$2" "$3" "$4" >frames.ppm
	draw -w "$CONTROL" "$1" "$FB" frames.ppm
}

# exit_at_once METHOD SEED
exit_at_once()
{
	plug_shared
	pictures noise "$2" 1 >frame.ppm
	draw "$1" "$FB" frame.ppm
	shows frame.ppm
}

# close_does_not_wait METHOD SEED: the module takes a byte a second, so the frame cannot
# be through when the program has ended.
close_does_not_wait()
{
	plug_shared
	pictures noise "$2" 1 >frame.ppm
	settle
	sim set drain=1 + clear
	draw "$1" "$FB" frame.ppm
	sim check "picture-bytes<$((WIDTH * HEIGHT / 16))" + set drain=0
	shows frame.ppm
}

# copied_by_dd BYTES
copied_by_dd()
{
	plug_shared
	pictures noise "$1" 1 >frame.ppm
	draw print "$FB" frame.ppm >frame.raw
	dd if=frame.raw of="$FB" bs="$1"
	shows frame.ppm
}

# The last frame differs in one pixel. Once it shows, those before it are dealt with.
same_frame_is_free()
{
	plug_shared
	[ ! -e "$SYS/repaint_seconds" ] || echo 0 >"$SYS/repaint_seconds"
	pictures dots 7 1 >same.ppm
	pictures dots 7 2 >dot.ppm
	draw -w "$CONTROL" write "$FB" same.ppm
	settle
	sim clear
	draw write "$FB" same.ppm
	draw mmap "$FB" same.ppm
	settle
	sim check picture-bytes=0
	draw -w "$CONTROL" write "$FB" dot.ppm
	sim check picture-commands=1 'picture-bytes<=48'
}

# solid COLOUR CONDITION
solid()
{
	pictures solid "$1" 1 >solid.ppm
	draw write "$FB" solid.ppm
	sim wait "$2"
}

luma_decides()
{
	plug_shared
	all=$((WIDTH * HEIGHT))
	solid 0x808080 lit="$all"
	solid 0x7f7f7f lit=0
	solid 0x00ff00 lit="$all"
	solid 0xff00ff lit=0
}

blanking()
{
	plug_shared
	blank=/sys/class/graphics/${FB##*/}/blank
	draws 8
	echo 4 >"$blank"
	sim wait lit="$(blank_pixels $((WIDTH * HEIGHT)))"
	echo 0 >"$blank"
	shows_framebuffer
	draws 9
}

sixteen_bits()
{
	load_driver fbdev_bpp=16
	plug
	expect depth "$(cat "/sys/class/graphics/${FB##*/}/bits_per_pixel")" 16
	pictures edits 10 5 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
}

check "a new panel is empty, without the module's own terminal or cursor" starts_empty
check "random frames arrive pixel for pixel through write()" each_frame write noise 1 5
check "scrolls, fills and inversions arrive pixel for pixel" each_frame write edits 2 "$edits"
check "frames drawn through mmap arrive pixel for pixel" each_frame mmap edits 3 6
check "a frame arrives although its program exits right after write()" exit_at_once write 4
check "a frame arrives although its program exits right after mmap" exit_at_once mmap 5
if is_a plug; then
	check "close() after write() does not wait for the link" close_does_not_wait write 11
	check "close() after mmap does not wait for the link" close_does_not_wait mmap 12
fi
check "dd can copy a frame in pieces that end in mid-line" copied_by_dd 3000
check "dd can copy a frame one line at a time" copied_by_dd $((WIDTH * 4))
check "the same frame again sends no picture data, and one pixel one command" same_frame_is_free
[ "$COLOURS" != mono ] || check "luma of 128 or more is bright" luma_decides
check "blanking turns the panel off, and unblanking brings the picture back" blanking
check "fbdev_bpp=16 gives an RGB565 framebuffer" sixteen_bits
finish
