# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# No bus, but what those over the relay share. The first module takes the relay of
# the device tree if there is one; RELAY=NAME picks another platform device.

relay_load()
{
	[ -d /sys/module/eadisp_relay ] || modprobe eadisp-relay relays=4
}

# relay_start --relay|--uart [SIMULATOR ARGUMENT]...: sets _relay and _relay_number.
relay_start()
{
	relay_load
	_relay=/sys/devices/platform/${RELAY:-relay}
	if [ -z "${RELAY-}" ] && ! relay_tree_suits; then
		_relay=/sys/devices/platform/eadisp-relay.$SLOT
	fi
	echo "$_relay" >"$STATE/slot$SLOT/relay"
	_node "$_relay"/misc/*
	_relay_number=${_found#eadisp-relay} _port=$1
	shift
	start_sim "$_port" "/dev/$_found" "$@"
}

relay_tree_suits()
{
	[ "$BUS" = serdev ] && _bus_node=serial || _bus_node=$BUS
	[ "$SLOT" = 0 ] &&
		grep -qs ",$MODEL" "/proc/device-tree/relay/$_bus_node"/display*/compatible
}

relay_is_in_tree()
{
	[ -e "$_relay/of_node" ]
}

relay_stop()
{
	read -r _relay <"$STATE/slot$SLOT/relay"
	echo none >"$_relay/bus"
}

# relay_set PARAMETER VALUE: for the buses that this case makes.
relay_set()
{
	relay_load
	set -- "/sys/module/eadisp_relay/parameters/$1" "$2"
	defer "echo $(cat "$1") >$1"
	echo "$2" >"$1"
}
