# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# A module that is busy, and programs that wait for it.

# byte NUMBER: print it as an escape for the simulator and for "talk".
byte()
{
	printf '\\x%02x' "$1"
}

_talk_alone()
{
	exec talk "$@" 3<>"$TTYC"
}

# send_commands BYTES: write them to the command tty. The writer, SENDER, stays in the
# background, as its close() waits until the module has taken them.
send_commands()
{
	find_ttys
	spawn _talk_alone "send=$1"
	SENDER=$!
}

# point X: print the command for a pixel in the top row, whose name is "$(point_name)".
point()
{
	case $FAMILY in
	kit) printf '\\eP\\x%02x\\x00' "$1" ;;
	ediptft) printf '\\eGP\\x%02x\\x00\\x00\\x00' "$1" ;;
	*) printf '\\eGP\\x%02x\\x00' "$1" ;;
	esac
}

point_name()
{
	is_a kit && echo 'P ' || echo 'GP '
}

# points COUNT: so many, from left to right. 100 are more than any module's buffer holds.
points()
{
	_x=0
	while [ $_x -lt "$1" ]; do
		point $_x
		_x=$((_x + 1))
	done
}

# keep_busy CAUSE TENTHS [BYTES]: for so many tenths of a second. BYTES are a user's
# commands behind it. The causes:
#   pause      a user's ESC X
#   macro      a macro that a user calls
#   own-pause  an ESC X that the driver has not seen
#   own-macro  a macro that the module starts by itself
keep_busy()
{
	_half=$(byte $(($2 / 2)))
	case $1 in
	*macro) sim macro 9 "\\eX$_half$(point 120)\\eX$_half" ;;
	esac
	case $1 in
	pause) send_commands "\\eX$(byte "$2")${3-}" ;;
	macro) send_commands "\\eMN\\x09${3-}" ;;
	own-pause) sim run "\\eX$(byte "$2")" ;;
	own-macro)
		# The driver has disabled an eDIPTFT's macros.
		! is_a ediptft || sim run '\eMUA\x00\xff'
		sim run '\eMN\x09'
		;;
	esac
	sim wait busy=1
	case $1 in
	own-*) [ -z "${3-}" ] || send_commands "$3" ;;
	esac
}

# jam CAUSE TENTHS: the same, with the module's buffer full and more waiting for room.
jam()
{
	keep_busy "$1" "$2" "$(points 100)"
	settle
}

# still_busy WHAT: that has not had to wait for the module.
still_busy()
{
	sim check busy=1 || fail "$1 waited for the module"
}

# catch_up: wait until the module has worked off whatever it was sent.
catch_up()
{
	sim wait busy=0 backlog=0 + wait quiet 300 + wait busy=0 backlog=0
}

# is_waiting PID: it sleeps in the driver, or for room in a tty.
is_waiting()
{
	grep -Eqs 'eadisp|n_tty_write' "/proc/$1/stack"
}

# One look can catch a program that is only passing through the driver.
waits_or_has_exited()
{
	{ is_waiting "$1" && usleep 50000 && is_waiting "$1"; } || has_exited "$1"
}

# kill_now PID
kill_now()
{
	kill -KILL "$1" 2>/dev/null || :
	stop "$1"
}
