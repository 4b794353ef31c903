#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# LVGL on fbdev and libinput, as unl0kr has it: a keyboard for a disk's password. Its font
# is too large for a PLUG.

# shellcheck source=selftests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# theme_is RGB565: by the top left corner. All the rest is as LVGL has drawn it.
theme_is()
{
	has_colour 0 0 "$1"
	wait_for shows_framebuffer_now
}

shows_framebuffer_now()
{
	grab "$FB" "$COLOURS" >grabbed.ppm
	turn "$DEGREES" <grabbed.ppm >turned.ppm
	sim cd "$PWD" + timeout 2 + wait frame turned.ppm -1
}

# keys DEGREES X Y X Y: where "q" and the tick are.
keys()
{
	ready "$1"
	printf '%s\n' '[general]' animations=false \
		'[theme]' default=breezy-dark alternate=breezy-light >unl0kr.conf
	logging unl0kr -C unl0kr.conf
	theme_is 0x2125
	sim wait 'touch-areas>0'
	touch_at tap 34 34
	theme_is 0xffff
	touch_at tap "$2" "$3"
	touch_at tap "$4" "$5"
	says '^q$'
}

check "LVGL draws, and its buttons work" keys 0 27 154 436 250
check "LVGL draws, and its buttons work, at 90 degrees" keys 90 17 341 249 455
finish
