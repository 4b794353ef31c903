#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The picture, through /dev/dri/cardN.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# each_frame METHOD BPP KIND
each_frame()
{
	plug_shared
	pictures "$3" "$2" 6 >frames.ppm
	draw -w "$CONTROL" -b "$2" "$1" "$CARD" frames.ppm
}

# last_frame METHOD: nothing waits for the panel between the frames.
last_frame()
{
	plug_shared
	pictures edits 40 12 >frames.ppm
	spawn draw -k "$1" "$CARD" frames.ppm
	shows frames.ppm
}

framebuffer_returns()
{
	plug_shared
	pictures noise 41 3 >frames.ppm
	draw -w "$CONTROL" flip "$CARD" frames.ppm
	shows_framebuffer
	draw flip "$CARD" frames.ppm
	shows_framebuffer
	draws 42
}

# The lender is a second module, as that is a card which every test kernel has.
borrowed_buffers()
{
	plug
	lender=$CARD
	plug
	pictures edits 44 4 >frames.ppm
	spawn import-buffer "$lender" "$CARD" "$CONTROL" frames.ppm >said
	program=$!
	wait_for grep -q shown said
	(use 0 && unplug)
	stop "$program"
	draws 45
}

connector_id()
{
	modetest -M eadisp -c | awk '$3 == "connected" { print $1 }'
}

# bar NUMBER RGB565 MONO: the middle of one of the seven upper SMPTE bars.
bar()
{
	[ "$COLOURS" = mono ] && wanted=$3 || wanted=$2
	sim wait pixel $(((2 * $1 + 1) * WIDTH / 14)) $((HEIGHT / 3)) "$wanted"
}

# modetest holds its picture until it reads a line.
run_modetest()
{
	exec modetest -M eadisp "$@" <>"$STATE/never"
}

# modetest_pattern FORMAT
modetest_pattern()
{
	plug_shared
	draws 43
	spawn run_modetest -s "$(connector_id):${WIDTH}x$HEIGHT@$1"
	bar 0 0xc618 0xffff
	bar 1 0xc600 0xffff
	bar 2 0x0618 0xffff
	bar 4 0xc018 0
	bar 5 0xc000 0
	bar 6 0x0018 0
	sim wait area 0 0 $((WIDTH / 7)) $((HEIGHT / 2)) "=$(((WIDTH / 7) * (HEIGHT / 2)))"
}

is_atomic()
{
	plug_shared
	modetest -M eadisp -a -p >planes
	grep -q FB_DAMAGE_CLIPS planes
	grep -q 'formats:.* XR24' planes
	grep -q 'formats:.* RG16' planes
}

check "the card is atomic and takes damage clips" is_atomic
check "modetest shows its pattern in XRGB8888" modetest_pattern XR24
check "modetest shows its pattern in RGB565" modetest_pattern RG16
check "page flips arrive pixel for pixel in XRGB8888" each_frame flip 32 edits
check "page flips arrive pixel for pixel in RGB565" each_frame flip 16 edits
check "DIRTYFB arrives pixel for pixel in XRGB8888" each_frame dirty 32 edits
check "DIRTYFB of a single pixel arrives in RGB565" each_frame dirty 16 dots
if [ "$COLOURS" = mono ]; then
	check "page flips arrive pixel for pixel in R1" each_frame flip 1 edits
	check "DIRTYFB of a single pixel arrives in R1" each_frame dirty 1 dots
fi
check "a burst of page flips ends on its last frame" last_frame flip
check "a burst of DIRTYFB calls ends on its last frame" last_frame dirty
check "the framebuffer's picture returns when a KMS program exits" framebuffer_returns
check "another card's buffers arrive pixel for pixel, and may outlast it" borrowed_buffers
finish
