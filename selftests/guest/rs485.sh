#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Three PLUGs on one line: by the device tree for BUS=serdev, or else attached.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

[ "$BUS" = serdev ] && BUS=tree || BUS=port
MEMBER=1

sim()
{
	eadisp-sim ctl "$CONTROL" module $((MEMBER - 1)) + "$@"
}

tree_driver()
{
	serdev_driver
}

tree_attach()
{
	RELAY=relay-rs485 relay_start --uart "$@"
	echo uart >/sys/devices/platform/relay-rs485/bus
}

tree_detach()
{
	relay_stop
}

# line [SIMULATOR ARGUMENT]...: the arguments are for the first module.
line()
{
	load_driver
	connect address=1 "$@" --model plugs102-6 address=2 --model plugl128-6 address=3
	[ "$BUS" = tree ] || attach_port --address 1 --address 2,3
}

is_in_tree()
{
	for BUS_DEVICE in /sys/bus/platform/devices/eadisp-serial.*; do
		[ "$(basename "$(readlink "$BUS_DEVICE/of_node")")" != "display@$MEMBER" ] || return 0
	done
	return 1
}

# member ADDRESS: turn to that module.
member()
{
	MEMBER=$1
	[ "$1" = 2 ] && MODEL=plugs102-6 || MODEL=plugl128-6
	describe_model
	if [ "$BUS" = tree ]; then
		wait_for is_in_tree
		wait_bound
	else
		attached "$MODEL on $PORT, address $1,"
	fi
}

# start_frames SEED ADDRESS...
start_frames()
{
	seed=$1
	shift
	for address; do
		member "$address"
		pictures noise $((seed + address)) 1 >"frame$address.ppm"
		draw write "$FB" "frame$address.ppm"
	done
}

all_show()
{
	for address; do
		member "$address"
		shows "frame$address.ppm"
		sim violations + check violations=0
	done
}

independent()
{
	line
	start_frames 0 1 2 3
	all_show 1 2 3
	for address in 1 2 3; do
		member "$address"
		listen
		finger down "$address" 9
		stop $!
		gpioset "$CHIP" $((address + 3))=1
	done
	for MEMBER in 1 2 3; do
		sim check driven-high=$((8 << MEMBER))
	done
}

# The line is slowed down, so that the restart falls inside the neighbour's frame.
restart_in_other_turn()
{
	line
	start_frames 0 1 2 3
	all_show 1 2 3
	MEMBER=1
	sim set pace=1 + clear
	pictures noise 9 1 >frame1.ppm
	member 1
	draw write "$FB" frame1.ppm &
	sim wait selected=1 'picture-bytes>0' + module 1 + restart
	wait $!
	all_show 1 2 3
	member 2
	expect restarts "$(counter restarts)" 1
}

# While two get new frames without end, the third's arrives.
fair_shares()
{
	line pace=1
	for address in 1 2; do
		member "$address"
		pictures noise "$address" 4 >"stream$address.ppm"
		spawn sh -c "while draw write $FB stream$address.ppm; do usleep 50000; done"
	done
	start_frames 5 3
	all_show 3
}

dead_from_start()
{
	line cable=0
	start_frames 0 2 3
	all_show 2 3
	wait_for is_logged 'does not answer'
	[ "$BUS" = tree ] || has_said "no module answers on $PORT, address 1"
}

dies_and_returns()
{
	line
	start_frames 0 1 2 3
	member 1
	sim set cable=0
	wait_for holds "$SYS/link_state" down
	start_frames 3 2 3
	all_show 2 3
	MEMBER=1
	sim set cable=1
	all_show 1 2 3
}

check "three modules on a line have their own pictures, touches and pins" independent
check "one that restarts in another's turn gets its picture back" restart_in_other_turn
[ "$BUS" = tree ] || check "busy modules do not starve a neighbour" fair_shares
check "a module that is dead from the start does not fail the others" dead_from_start
[ "$BUS" = tree ] || check "one that dies stalls no other, and comes back" dies_and_returns
finish
