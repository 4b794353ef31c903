#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Coloured text on the console. On a monochrome panel it is judged against helpers/cells.c.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

say()
{
	printf '%b' "$@" >/dev/tty1
}

empty_console()
{
	plug_shared
	defer reset_console
	reset_console
	sim wait lit=0
}

# shows_console [DEGREES]: the panel shows the console's cells, turned counter-clockwise.
shows_console()
{
	if [ $((${1:-0} % 180)) = 0 ]; then
		cells "$WIDTH" "$HEIGHT"
	else
		cells "$HEIGHT" "$WIDTH"
	fi >upright.ppm
	turn "${1:-0}" <upright.ppm >cells.ppm
	shows cells.ppm
}

# pairs FIRST COUNT: a letter in each of so many of the 256 inks and papers. Bold makes
# the ink bright, and blinking the paper.
pairs()
{
	awk -v first="$1" -v count="$2" 'BEGIN {
		for (i = first; i < first + count && i < 256; i++)
			printf "\033[0;3%d;4%d%s%sm%c", i % 8, i / 16 % 8, i % 16 < 8 ? "" : ";1",
				i < 128 ? "" : ";5", 65 + i % 26
		printf "\033[m"
	}' >/dev/tty1
}

# every_pair [DEGREES]
every_pair()
{
	page=$(stty -F /dev/tty1 size | awk '{ print $1 * $2 }')
	: >seen
	for first in $(seq 0 "$page" 255); do
		reset_console
		pairs "$first" "$page"
		shows_console "$@"
		od -An -v -j 4 -t x2 -w2 /dev/vcsa1 >>seen
	done
	expect "inks and papers" "$(cut -c 2-3 seen | sort -u | wc -l)" 256
}

as_loaded()
{
	empty_console
	every_pair
}

# loaded_with PARAMETER [DEGREES]
loaded_with()
{
	load_driver "$1"
	plug
	defer reset_console
	every_pair "${2:-0}"
}

turned_by_fbcon()
{
	empty_console
	defer "echo 0 >/sys/class/graphics/fbcon/rotate"
	echo 1 >/sys/class/graphics/fbcon/rotate
	every_pair 270
}

reverse_video()
{
	empty_console
	for colour in 1 2 3 4 5 6 7; do
		say "\033[H\033[0;3${colour}mR\033[7mR"
		shows_console
		ink=$(sim show | head -n 8 | cut -c 1-8 | tr -cd '#' | wc -c)
		expect "the letter's pixels" "$ink" -gt 0
		sim check area 8 0 8 8 "=$((64 - ink))"
	done
}

# blinks_in SGR LIT: the pixels that the cell has without the cursor.
blinks_in()
{
	say "\033c\033[$1m \b\033[?25h"
	sim wait "lit=$2" + wait "lit!=$2" + wait "lit=$2" + wait "lit!=$2"
}

cursor_blinks()
{
	empty_console
	blinks_in 34 0
	blinks_in '30;44' 64
}

scrolls()
{
	empty_console
	for line in $(seq 21); do
		say "\033[3$((line % 8));4$((line * 3 % 7))m\n$((line * 7919))\033[K"
		[ $((line % 7)) != 0 ] || shows_console
	done
	say '\033[H\033M\033M\033[31;40mback\033[3;2H\033[30;41m\033[2@\033[4;1H\033[P\033[L'
	shows_console
}

# Erasing fills an area with its paper alone, and a redraw prints blanks there.
erased_like_blanks()
{
	empty_console
	for colours in '30;46' '37;46' '37;47' '34;41'; do
		say "\033[${colours}m\033[2J\033[Hone\033[2;1Htwo\033[2;2H\033[X\033[3;3H\033[K"
		shows_console
	done
}

other_console()
{
	empty_console
	defer chvt 1
	say '\033[30;46m\033[2Jone \033[31;40mred'
	printf '\033c\033[?25l\033[34mtwo \033[7mblue' >/dev/tty2
	for number in 2 1; do
		chvt "$number"
		shows_console
	done
	echo 4 >"/sys/class/graphics/${FB##*/}/blank"
	echo 0 >"/sys/class/graphics/${FB##*/}/blank"
	shows_console
}

# Red becomes darker than blue, and green as bright as it in another hue.
own_palette()
{
	empty_console
	defer "printf '\033]R' >/dev/tty1"
	say '\033]P1100000\033[31;44m \033[34;41m '
	sim wait lit=64 area 0 0 8 8 =64
	say '\033]P20f0007\033]P3000900\033[m\033[2J\033[H\033[32;43m \033[33;42m \033[30;47m  '
	sim wait lit=192 area 16 0 16 8 =128
}

earlier_text()
{
	unplug_all
	defer reset_console
	say '\033c\033[?25l\033[34mearly\033[30;41mred'
	plug
	shows_console
	sim check 'lit>0'
}

# cost SGR: print the picture bytes of a line in that colour.
cost()
{
	reset_console
	sim wait lit=0
	settle
	recount
	say "\033[$1mThe same"
	shows_console
	settle
	sim get picture-bytes
}

same_bytes()
{
	empty_console
	[ ! -e "$SYS/repaint_seconds" ] || echo 0 >"$SYS/repaint_seconds"
	cost 0 >plain
	cost '1;34' >blue
	expect "bytes of blue text" "$(cat blue)" "$(cat plain)"

	# The same pixels from a program, which nothing has judged
	reset_console
	sim wait lit=0
	settle
	recount
	draw -w "$CONTROL" write "$FB" cells.ppm
	settle
	expect "bytes of plain text" "$(cat plain)" "$(sim get picture-bytes)"
}

stays_coloured()
{
	empty_console
	say '\033[41m \033[44m\033[K'
	sim wait pixel 0 0 0xa800 pixel $((WIDTH - 1)) 0 0x0015
}

if [ "$COLOURS" = mono ]; then
	check "text shows in every pair of colours, the brighter one bright" as_loaded
	check "reverse video inverts a cell of any colour" reverse_video
	check "the cursor blinks in dark ink and on dark paper" cursor_blinks
	check "coloured lines scroll both ways, and make room" scrolls
	check "an erased area looks like the blanks between its words" erased_like_blanks
	check "colours survive a change of console, and blanking" other_console
	check "a console's own palette decides which colour is the brighter" own_palette
	check "text costs the bytes of its pixels, in any colour" same_bytes
	check "every pair shows on a console that fbcon has turned" turned_by_fbcon
	check "coloured text from before the module came is shown" earlier_text
	check "every pair shows at 16 bits a pixel" loaded_with fbdev_bpp=16
	check "every pair shows on a turned panel" loaded_with rotation=90 90
else
	check "a colour panel keeps the console's colours" stays_coloured
fi
finish
