# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# The line discipline, by "eadispctl attach" with any further ATTACH_OPTIONS, and as
# ATTACH_MODEL if that is set. The port is a pty, or the relay's UART for a model that
# needs CTS or with PORT_KIND=uart.

ldisc_driver()
{
	echo eadisp-serial
}

# serial_port [SIMULATOR ARGUMENT]...: sets PORT.
serial_port()
{
	PORT=$STATE/slot$SLOT/port
	case ${PORT_KIND:-$MODEL} in
	uart | kit* | ge*)
		RELAY=eadisp-relay.$SLOT relay_start --uart "$@"
		echo uart >"$_relay/bus"
		ln -s "/dev/ttyRL$_relay_number" "$PORT"
		;;
	*)
		start_sim --pty "$PORT" "$@"
		;;
	esac
}

# attach_port OPTION...: run the tool in the background. Its output goes to the slot's
# file "said", and its exit status to "status".
attach_port()
{
	_slot=$STATE/slot$SLOT
	rm -f "$_slot/status" "$_slot/attach"
	(
		eadispctl attach "$@" "$_slot/port" &
		echo $! >"$_slot/attach"
		wait $! && _status=0 || _status=$?
		echo "$_status" >"$_slot/status"
	) >"$_slot/said" 2>&1 &
	wait_for test -s "$_slot/attach"
}

# detach_port [SIGNAL]
detach_port()
{
	_slot=$STATE/slot$SLOT
	[ -e "$_slot/attach" ] || return 0
	[ -s "$_slot/status" ] || kill "-${1:-TERM}" "$(cat "$_slot/attach")" || :
	wait_for test -s "$_slot/status"
	rm "$_slot/attach"
}

# _new_serial_device OLD: sets BUS_DEVICE to one that is not in that list.
_new_serial_device()
{
	for _device in /sys/bus/platform/devices/eadisp-serial.*; do
		case " $1 " in
		*" $_device "*) ;;
		*) [ ! -e "$_device" ] || { BUS_DEVICE=$(realpath "$_device") && return; } ;;
		esac
	done
	[ ! -s "$STATE/slot$SLOT/status" ] || fail "attach: $(cat "$STATE/slot$SLOT/said")"
	return 1
}

_ldisc_start()
{
	_before=$(echo /sys/bus/platform/devices/eadisp-serial.*)
	# shellcheck disable=SC2046
	attach_port --model "${ATTACH_MODEL:-$MODEL}" --baud "$(sim get baud)" \
		$(cat "$STATE/slot$SLOT/options")
	wait_for _new_serial_device "$_before"
}

ldisc_attach()
{
	serial_port "$@"
	echo "${ATTACH_OPTIONS-}" >"$STATE/slot$SLOT/options"
	_ldisc_start
}

ldisc_detach()
{
	detach_port
	[ ! -e "$STATE/slot$SLOT/relay" ] || relay_stop
}

# An attached port holds the driver. So here, as for a user, unloading it means ending
# the tool first, and loading it means starting the tool again.
rmmod()
{
	[ "$1" != eadisp_serial ] || each_module _ldisc_pause
	command rmmod "$@"
}

modprobe()
{
	command modprobe "$@" || return
	[ "$1" != eadisp-serial ] || each_module _ldisc_resume
}

_ldisc_pause()
{
	[ ! -e "$STATE/slot$SLOT/attach" ] || { detach_port && : >"$STATE/slot$SLOT/paused"; }
}

_ldisc_resume()
{
	[ ! -e "$STATE/slot$SLOT/paused" ] || { rm "$STATE/slot$SLOT/paused" && _ldisc_start; }
}

# BUS=port is the same line with nothing attached, for the tests of the tool itself.
port_driver()
{
	ldisc_driver
}

port_attach()
{
	serial_port "$@"
}

port_detach()
{
	ldisc_detach
}

# has_said TEXT: the tool's output contains it.
has_said()
{
	grep -qF -- "$1" "$STATE/slot$SLOT/said" && return
	[ ! -s "$STATE/slot$SLOT/status" ] || grep -qF -- "$1" "$STATE/slot$SLOT/said" ||
		fail "attach ended with: $(cat "$STATE/slot$SLOT/said")"
	return 1
}

# attached TEXT: wait for the tool to announce a module in these words, and turn to it.
attached()
{
	wait_for has_said "$1"
	_name=$(grep -F -- "$1" "$STATE/slot$SLOT/said" | cut -d : -f 1)
	BUS_DEVICE=$(realpath "/sys/class/eadisp/$_name/device")
	wait_bound
}
