# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# libgpiod's tools, in either syntax: Debian 12's of version 1, or with the switch
# @gpiod2 in the plan, Debian 13's of version 2. Those are only in the amd64 guests.

case " $SWITCHES " in
*" @gpiod2 "*) GPIOD=2 SWITCHES="${SWITCHES%@gpiod2*}${SWITCHES#*@gpiod2}" ;;
*) GPIOD=1 ;;
esac

# by_version ONE TWO: print the one for this version.
by_version()
{
	shift $((GPIOD - 1))
	echo "$1"
}

# exec_gpiod PROGRAM ARGUMENT...: as exec. Debian 13's programs need their own C library.
exec_gpiod()
{
	[ $GPIOD = 2 ] || exec "$@"
	_program=$1 _libraries=/debian13/usr/lib/x86_64-linux-gnu
	shift
	[ -e "$_program" ] || _program=/debian13/usr/bin/$_program
	exec $_libraries/ld-linux-x86-64.so.2 --library-path $_libraries "$_program" "$@"
}

gpiod()
(
	exec_gpiod "$@"
)

# get_lines CHIP LINE...: make them inputs, and print their levels.
get_lines()
{
	[ $GPIOD = 1 ] || set -- --numeric -c "$@"
	gpiod gpioget "$@"
}

# set_lines CHIP LINE=LEVEL...: and release them.
set_lines()
{
	[ $GPIOD = 1 ] || set -- -t0 -c "$@"
	gpiod gpioset "$@"
}

# get NAME, and put NAME LEVEL: the same by a line's name
# shellcheck disable=SC2046 # gpiofind prints a chip and an offset
get()
{
	case $GPIOD in
	1) gpioget $(gpiofind "$1") ;;
	2) gpiod gpioget --numeric "$1" ;;
	esac
}

# shellcheck disable=SC2046
put()
{
	case $GPIOD in
	1) gpioset $(gpiofind "$1")="$2" ;;
	2) gpiod gpioset -t0 "$1=$2" ;;
	esac
}

# line_names CHIP [output]: on one line, the names of all its lines or of its outputs.
line_names()
{
	gpiod gpioinfo "$(by_version '' --chip=)$1" |
		awk -v only="${2-}" '$1 == "line" && $0 ~ only { print $3 }' | xargs
}

# _has_requested PID COUNT: version 1 has a descriptor for each line.
_has_requested()
{
	[ "$(stat -c %N "/proc/$1/fd"/* 2>/dev/null | grep -Ec 'gpio-(event|line)')" = \
		"$(by_version "$2" 1)" ]
}

# watch_edges FILE both|rising|falling LINE...: run gpiomon on CHIP. Sets MONITOR.
watch_edges()
{
	_file=$1 _edges=$2
	shift 2
	case $GPIOD,$_edges in
	1,both) _options=-b ;;
	1,*) _options="-b --$_edges-edge" ;;
	2,*) _options="--edges=$_edges -c" ;;
	esac
	: >"$_file"
	# shellcheck disable=SC2086
	spawn exec_gpiod gpiomon -F %o:%e $_options "$CHIP" "$@" >>"$_file"
	MONITOR=$!
	wait_for _has_requested $MONITOR $#
}

# edges_in FILE: one a line. LINE:1 is a rising one and LINE:0 a falling one.
edges_in()
{
	sed "s/:$(by_version 0 2)\$/:0/" "$1"
}
