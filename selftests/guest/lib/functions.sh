# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# The ttys, and the circumstances in which every function has to work.

# find_ttys: set TTY and TTYC, the text tty and the command tty.
find_ttys()
{
	TTY=/dev/ttyEA${NAME#eadisp} TTYC=/dev/ttyEAC${NAME#eadisp}
}

# find_iio_device: set IIO to the module's folder, which need not exist.
find_iio_device()
{
	set -- "$BUS_DEVICE"/iio:device*
	IIO=$1
}

# recount: zero the simulator's counters and logs, without losing a violation.
recount()
{
	sim check violations=0 + clear
}

# holds FILE TEXT: the file's first line is TEXT.
holds()
{
	read -r _line <"$1" && [ "$_line" = "$2" ]
}

# put TEXT FILE: a write that "refuses" can run.
put()
{
	echo "$1" >"$2"
}

# start_pwm: 1 kHz on IO5, through sysfs.
start_pwm()
{
	set -- "$BUS_DEVICE"/pwm/pwmchip*
	echo 0 >"$1/export"
	echo 1000000 >"$1/pwm0/period"
	echo 250000 >"$1/pwm0/duty_cycle"
	echo 1 >"$1/pwm0/enable"
}

_stream()
{
	while :; do
		for _seed in 7 8; do
			cat "stream$_seed" >"$FB"
			usleep 100000
		done
	done
}

# stream: keep new frames coming until "stop $STREAM".
stream()
{
	for _seed in 7 8; do
		pictures noise $_seed 1 >stream.ppm
		draw print "$FB" stream.ppm >"stream$_seed"
	done
	echo framebuffer >"$SYS/screen_owner"
	recount
	spawn _stream
	STREAM=$!
	sim wait 'picture-bytes>0'
}

# while_streaming COMMAND...: it works among frames, and spoils none.
while_streaming()
{
	plug_shared
	stream
	"$@"
	stop "$STREAM"
	wait_for _shows_framebuffer_now
}

# The stream's last write may still be under way.
_shows_framebuffer_now()
{
	grab "$FB" "$COLOURS" >grabbed.ppm
	sim cd "$PWD" + timeout 2 + wait frame grabbed.ppm -1
}

# under_text COMMAND...: it works while a tty has the screen, and leaves it there.
under_text()
{
	plug_shared
	find_ttys
	printf '\fstill here' >"$TTY"
	"$@"
	sim check terminal-on=1 terminal 'still here'
	echo framebuffer >"$SYS/screen_owner"
}

# restart_module: cycle its power, and wait until the driver has it again.
restart_module()
{
	_restarts=$(counter restarts)
	sim restart
	wait_for not holds "/sys/kernel/debug/eadisp/$NAME/restarts" "$_restarts"
	wait_for holds "$SYS/link_state" up
}

# open_commands: descriptor 3 on the command tty, with the screen and no old replies.
open_commands()
{
	plug_shared
	find_ttys
	echo framebuffer >"$SYS/screen_owner"
	echo tty >"$SYS/screen_owner"
	exec 3<>"$TTYC"
	recount
}

# commands_ran: print the simulator's log without the driver's markers, and with
# the text that they have cut joined again.
commands_ran()
{
	sim log | awk '
		/^SB? 2,<9b|^K[DS] / { next }
		/^text "/ { text = text substr($0, 7, length($0) - 7); next }
		text != "" { print "text \"" text "\""; text = "" }
		{ print }
		END { if (text != "") print "text \"" text "\"" }'
}
