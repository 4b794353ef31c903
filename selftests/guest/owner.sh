#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Who has the screen and the touch panel: the framebuffer or a tty.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

owner_is()
{
	holds "$SYS/screen_owner" "$1"
}

# text_over_picture SEED: leaves descriptor 3 open on the text tty.
text_over_picture()
{
	plug_shared
	find_ttys
	echo framebuffer >"$SYS/screen_owner"
	draws "$1"
	exec 3>"$TTY"
	printf mine >&3
	sim wait terminal-on=1 terminal mine
	owner_is tty
	recount
}

has_frames()
{
	[ "$(counter frames)" -ge "$1" ]
}

# text_outlasts COUNT COMMAND...: COMMAND makes so many frames, and none is drawn.
text_outlasts()
{
	frames=$(($(counter frames) + $1))
	shift
	"$@"
	wait_for has_frames "$frames"
	sim wait quiet 100 + check picture-bytes=0 terminal-on=1 terminal mine
	owner_is tty
}

first_change()
{
	text_over_picture 1
	exec 3>&-
	text_outlasts 1 draw write "$FB" "drawn$SLOT.ppm"
	pictures dots 1 2 >dot.ppm
	draw write "$FB" dot.ppm
	shows dot.ppm
	owner_is framebuffer
}

open_tty_keeps()
{
	text_over_picture 2
	pictures noise 3 1 >hidden.ppm
	text_outlasts 1 draw write "$FB" hidden.ppm
	exec 4>"$TTYC" 3>&-
	pictures noise 4 1 >hidden.ppm
	text_outlasts 1 draw write "$FB" hidden.ppm
	exec 4>&-
	text_outlasts 0 :
	draws 5
}

cursor_is_no_change()
{
	defer reset_console
	text_over_picture 6
	printf '\033c\033[?25h' >/dev/tty1
	text_outlasts 2 :
	exec 3>&-
	text_outlasts 4 :
	printf 'typed\033[?25l' >/dev/tty1
	wait_for owner_is framebuffer
	shows_framebuffer
}

by_sysfs()
{
	text_over_picture 7
	echo Framebuffer >"$SYS/screen_owner"
	shows "drawn$SLOT.ppm"
	printf again >&3
	sim wait terminal-on=1 terminal again
	refuses "Invalid argument" put nobody "$SYS/screen_owner"
	owner_is tty
}

touch_follows()
{
	plug_shared
	find_ttys
	echo framebuffer >"$SYS/screen_owner"
	listen
	finger down 1 2
	echo mine >"$TTY"
	wait_for last_touch_is up:1,2
	sim touch up 1 2 + tap 3 4
	draws 8
	sim wait 'touch-areas>0'
	finger down 5 6
	finger up 5 6
	expect reports "$(touches)" "down:1,2 up:1,2 down:5,6 up:5,6"
}

stream_returns()
{
	find_ttys
	echo mine >"$TTY"
	wait_for owner_is framebuffer
}

blanked()
{
	text_over_picture 9
	echo framebuffer >"$SYS/screen_owner"
	echo 4 >"/sys/class/graphics/${FB##*/}/blank"
	sim wait "$(panel_switch)"=0
	printf seen >&3
	sim wait "$(panel_switch)"=1 'brightness>0' terminal seen
	echo framebuffer >"$SYS/screen_owner"
	sim wait "$(panel_switch)"=0
	echo 0 >"/sys/class/graphics/${FB##*/}/blank"
	sim wait "$(panel_switch)"=1
}

check "after the tty has closed, one changed pixel brings the whole picture back" first_change
check "frames stay off the panel while either tty is open" open_tty_keeps
check "a blinking cursor does not take the screen back, but console text does" cursor_is_no_change
check "screen_owner takes the screen from an open tty, until its next write" by_sysfs
check "touches go to evtest only while the framebuffer has the screen" touch_follows
check "streaming frames take the screen back from echo" while_streaming stream_returns
check "a tty lights a blanked panel, and the framebuffer blanks it again" blanked
finish
