#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The macros in an owner's flash do not start because of the driver.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# Its program has left the analog scan on, a key on the panel, and the picture turned.
plug_programmed()
{
	case $MODEL in
	plug* | ediptft43-a) set -- --inherit '#VA1,#AT0,0,60,60,1,2,\r#DO2,' ;;
	ediptft*) set -- --inherit '#VA1,#AT0,0,60,60,1,2,\r' ;;
	edip128*) set -- --inherit '#AT0,0,60,60,1,2,\r#DO2,' ;;
	edip*) set -- --inherit '#AT0,0,60,60,1,2,\r' ;;
	esac
	for macro in normal:1 touch:1 touch:2 bit:1 bit:9 port:254 port:255 analog:0 analog:4 \
		analog:8; do
		set -- "$@" --macro "$macro=\\eDI"
	done
	plug "$@"
	find_ttys
	draws
}

# The world moves, and the module has time to notice.
none_starts()
{
	sim set in1=0 in1=1 + tap 5 5
	! is_a plug ediptft || sim set ain1=2000 ain1=100
	sim wait busy=0 backlog=0 + check macros-run=0
}

in_use()
{
	plug_programmed
	none_starts
	if is_a kit; then
		find_input Keypad
		spawn evtest "$INPUT" >keys 2>&1
		wait_for grep -q '^Testing' keys
		sim wait key-query=2 + set key=1
		wait_for grep -q 'EV_KEY.*value 1' keys
		sim set key=0
	else
		listen
		finger down 5 5
		finger up 5 5
	fi
	none_starts
	shows "drawn$SLOT.ppm"
}

handed_over()
{
	plug_programmed
	printf '\ftext' >"$TTY"
	sim wait terminal text
	none_starts
	echo framebuffer >"$SYS/screen_owner"
	shows "drawn$SLOT.ppm"
	none_starts
	unload_driver
	sim check cursor=1
	sim set in1=0 in1=1
	! is_a plug ediptft || sim set ain1=2000
	sim check macros-run=0
}

# A PLUG cannot lock its macros, so there the scan must at least end with the read.
measuring()
{
	plug_programmed
	sim set ain1=700
	expect AIN1 "$(cat "$BUS_DEVICE"/iio:device*/in_voltage0_raw)" 700
	sim wait analog-scan=0
	! is_a plug || recount
	none_starts
}

still_there()
{
	plug_programmed
	exec 3<>"$TTYC"
	talk 'send=\eMN\x01'
	sim wait macros-run-normal=1
}

check "no macro starts at probe, nor while picture and touch are in use" in_use
check "no macro starts when the screen changes hands, nor at rmmod" handed_over
! is_a plug ediptft || check "a measurement leaves no analog macro running" measuring
check "a program on the command tty can still call a macro" still_there
finish
