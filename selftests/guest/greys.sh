#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Greys on a monochrome panel: the threshold and the dither.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

PARAMETERS=/sys/module/eadisp/parameters
ALL=$((WIDTH * HEIGHT))
# Whole tiles of the dither, which are 8 by 8
TILES=$(((WIDTH >> 3) * (HEIGHT >> 3)))
TILED="area 0 0 $((WIDTH & ~7)) $((HEIGHT & ~7))"

# greys THRESHOLD DITHER
greys()
{
	echo "$1" >"$SYS/threshold"
	echo "$2" >"$SYS/dither"
}

as_delivered()
{
	plug_shared
	greys 128 0
	[ ! -e "$SYS/repaint_seconds" ] || echo 0 >"$SYS/repaint_seconds"
}

grey()
{
	pictures solid $(($1 * 0x010101)) 1 >grey.ppm
	draw write "$FB" grey.ppm
}

# shows_share SIXTY-FOURTHS: so much of the first tile is bright, and of all tiles.
shows_share()
{
	# shellcheck disable=SC2086
	sim wait area 0 0 8 8 "=$1" $TILED "=$(($1 * TILES))"
}

# shows_ramp THRESHOLD: column X of a ramp has the luma X, so those from there on are bright.
shows_ramp()
{
	sim wait "lit=$(((WIDTH - $1) * HEIGHT))" area 0 0 "$1" "$HEIGHT" =0
}

defaults()
{
	plug
	holds "$SYS/threshold" 128
	holds "$SYS/dither" 0
	grey 128
	sim wait lit="$ALL"
	grey 127
	sim wait lit=0
}

threshold_decides()
{
	as_delivered
	for threshold in 1 77 255; do
		greys "$threshold" 0
		grey "$threshold"
		sim wait lit="$ALL"
		grey $((threshold - 1))
		sim wait lit=0
	done
}

# follows_ramp: nothing is drawn meanwhile.
follows_ramp()
{
	for threshold in 40 1 90; do
		echo "$threshold" >"$SYS/threshold"
		shows_ramp "$threshold"
	done
	echo 1 >"$SYS/dither"
	sim wait area 0 0 40 "$HEIGHT" '>0'
	echo 0 >"$SYS/dither"
	shows_ramp 90
}

standing_framebuffer()
{
	as_delivered
	pictures ramp 0 1 >ramp.ppm
	draw write "$FB" ramp.ppm
	follows_ramp
}

standing_card()
{
	as_delivered
	pictures ramp 0 1 >ramp.ppm
	spawn draw -k flip "$CARD" ramp.ppm >said
	wait_for grep -q drawn said
	follows_ramp
}

# Without the console, which newer kernels redraw after blanking
changed_in_the_dark()
{
	as_delivered
	switch=$(dirname "$(grep -l 'frame buffer' /sys/class/vtconsole/*/name)")/bind
	defer "echo 1 >$switch"
	echo 0 >"$switch"
	pictures ramp 0 1 >ramp.ppm
	draw write "$FB" ramp.ppm
	echo 4 >"/sys/class/graphics/${FB##*/}/blank"
	echo 33 >"$SYS/threshold"
	sim wait lit="$(blank_pixels "$ALL")"
	echo 0 >"/sys/class/graphics/${FB##*/}/blank"
	shows_ramp 33
}

dither_is_proportional()
{
	as_delivered
	greys 128 1
	for luma in 4 32 64 100 128 192 251 0 255; do
		grey "$luma"
		shows_share $(((luma * 64 + 127) / 255))
	done
	# Half is a chequerboard, and not a clump.
	grey 128
	shows_share 32
	sim check area 0 0 2 1 =1 area 0 0 1 2 =1 area 1 1 2 1 =1 area 5 3 1 2 =1
}

threshold_moves_dither()
{
	as_delivered
	grey 64
	greys 64 1
	shows_share 32
	grey 32
	shows_share 16
	grey 160
	shows_share 48
}

# A dither that spreads its error would change the pixels behind the dot too.
dither_is_local()
{
	as_delivered
	greys 128 1
	grey 100
	shows_share 25
	settle
	recount
	grey 100
	settle
	sim check picture-bytes=0
	lit=$(sim get lit)
	printf '\0\0\0\0\0\0\0\0' | dd of="$FB" bs=8 seek=$((WIDTH * 4 + 4)) conv=notrunc
	sim wait lit=$((lit - 1))
	settle
	sim check picture-commands=1
}

black_and_white()
{
	as_delivered
	# Of several, each could meet the painter before or after it is done with the last.
	pictures noise 5 1 >frames.ppm
	for mode in '128 0' '128 1' '1 1' '255 1' '1 0' '255 0'; do
		grey 0
		sim wait lit=0
		# shellcheck disable=SC2086
		greys $mode
		settle
		recount
		draw -w "$CONTROL" write "$FB" frames.ppm
		settle
		sim get picture-bytes >>costs
	done
	expect costs "$(uniq costs | xargs)" "$(head -n 1 costs)"

	recount
	greys 100 1
	settle
	sim check picture-bytes=0
}

console_stays_sharp()
{
	as_delivered
	defer reset_console
	grey 0
	greys 250 1
	printf '\033c\033[?25lplain \033[31mred \033[30;46mcyan\033[K' >/dev/tty1
	cells "$WIDTH" "$HEIGHT" >cells.ppm
	shows cells.ppm
}

bad_values()
{
	as_delivered
	greys 77 1
	for value in 0 256; do
		refuses "out of range" put "$value" "$SYS/threshold"
		refuses "Invalid argument" put "$value" "$PARAMETERS"/threshold
	done
	for value in '' -1 half 12x; do
		refuses "Invalid argument" put "$value" "$SYS/threshold"
	done
	refuses "Invalid argument" put maybe "$SYS/dither"
	holds "$SYS/threshold" 77
	holds "$SYS/dither" 1
	holds "$PARAMETERS"/threshold 128

	printf ' 99\r\n' >"$SYS/threshold"
	printf 'Off\r\n' >"$SYS/dither"
	holds "$SYS/threshold" 99
	holds "$SYS/dither" 0
}

by_parameter()
{
	load_driver threshold=64 dither=1 fbdev_bpp=16 rotation=180
	plug
	holds "$SYS/threshold" 64
	holds "$SYS/dither" 1
	# In RGB565 this grey has a luma of 65.
	grey 64
	shows_share 32
	greys 65 0
	sim wait lit="$ALL"
	greys 66 0
	sim wait lit=0
}

# The options become properties.
by_property()
{
	BUS=ldisc ATTACH_OPTIONS='--threshold 64 --dither --invert'
	load_driver threshold=200
	plug
	holds "$SYS/threshold" 64
	holds "$SYS/dither" 1
	grey 32
	shows_share 48
	greys 32 0
	sim wait lit=0
}

each_its_own()
{
	BUS=ldisc
	plug
	grey 100
	plug
	grey 100
	greys 100 0
	sim wait lit="$ALL"
	use 0
	holds "$SYS/threshold" 128
	echo 1 >"$SYS/dither"
	shows_share 25
	use 1
	sim check lit="$ALL"
}

colour_has_none()
{
	load_driver threshold=64 dither=1
	plug
	not test -e "$SYS/threshold"
	not test -e "$SYS/dither"
	grey 32
	sim wait pixel 0 0 0x2104 pixel 1 0 0x2104
}

if [ "$COLOURS" = mono ]; then
	check "at first a luma of 128 is bright, and nothing is dithered" defaults
	check "a luma from the threshold up is bright" threshold_decides
	check "a new setting changes the framebuffer's standing picture" standing_framebuffer
	check "a new setting changes a KMS program's standing picture" standing_card
	check "a setting made while the panel is blanked shows afterwards" changed_in_the_dark
	check "the dither lights as much of an area as its luma says" dither_is_proportional
	check "the threshold is the luma that the dither shows as half" threshold_moves_dither
	check "an unchanged dithered area is not sent again" dither_is_local
	check "black and white look and cost the same with every setting" black_and_white
	check "the console's text is never dithered" console_stays_sharp
	check "a bad setting is refused, and changes nothing" bad_values
	check "each module has its own settings" each_its_own
	check "the parameters set threshold and dither" by_parameter
	check "the properties set them too, and beat the parameters" by_property
else
	check "a colour panel has neither threshold nor dither" colour_has_none
fi
finish
