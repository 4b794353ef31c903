#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A large change reaches a colour panel roughly first, and then exactly.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

FRAME_BYTES=$((15 + 3 * 480 * 272))

# half_a_second: print the PSNR, in whole dB, of a landscape that follows another.
half_a_second()
{
	[ -e "$STATE/two.ppm" ] || scene gradients | head -c $((2 * FRAME_BYTES)) >"$STATE/two.ppm"
	judge "$CONTROL" "$FB" "$STATE/two.ppm" | cut -d. -f1
}

is_rough_first()
{
	expect "dB after half a second" "$(half_a_second)" -ge 30
	sim check 'images-zoomed>0'
}

is_exact_only()
{
	expect "dB after half a second" "$(half_a_second)" -lt 20
	sim check images-zoomed=0
}

switch()
{
	plug
	holds "$SYS/exact_only" 0
	is_rough_first

	refuses "Invalid argument" put perhaps "$SYS/exact_only"
	printf ' On\r\n' >"$SYS/exact_only"
	holds "$SYS/exact_only" 1
	is_exact_only
}

parameter()
{
	load_driver exact_only=1
	plug
	holds "$SYS/exact_only" 1
	is_exact_only
}

wrong_zoom()
{
	plug bad-image-zoom
	is_logged 'drawing steps dropped: zoom$'
	expect "dB after half a second" "$(half_a_second)" -ge 20
	sim check images-zoomed=0
}

# A patch of noise that is sent roughly first, as frame.ppm
begin_rough()
{
	pictures solid 0 1 | head -c 15 >frame.ppm
	pictures dense 1 1 | tail -c $((3 * WIDTH * 24)) >>frame.ppm
	head -c $((3 * WIDTH * (HEIGHT - 24))) /dev/zero >>frame.ppm
	head -c $((15 + 3 * WIDTH * 2)) frame.ppm >top.ppm
	draw write "$FB" frame.ppm
}

read_top()
{
	dd if="$SYS/screenshot" bs=$((15 + 3 * WIDTH * 2)) count=1 iflag=fullblock status=none
}

screenshot_waits()
{
	plug pace=1
	recount
	begin_rough
	read_top >shot.ppm
	cmp top.ppm shot.ppm
	sim cd "$PWD" + check picture frame.ppm
}

# The module's own commands must find it as it starts.
tty_finds_no_zoom()
{
	plug baud=9600
	find_ttys
	recount
	sim set pace=1
	begin_rough
	sim wait 'images-zoomed>0'
	printf '\033DL\033UL\0\0\0\0G16\020\0\0\0\0\3\0\0\1\0\1\0\1\0\1\0\036\0\0\0\377\377' >"$TTYC"
	sim wait ran-DL=1 lit=1
}

check "a page is there in half a second, unless sysfs says exact only" switch
check "so says a parameter" parameter
check "a module that gets zoom wrong ends exact without it" wrong_zoom
check "a screenshot waits for exact pixels" screenshot_waits
check "a tty that cuts into the rough pass finds no zoom set" tty_finds_no_zoom
finish
