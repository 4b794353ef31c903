#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Modules and the driver come and go.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

nodes_are_gone()
{
	for node in "$SYS" "$FB" "$CARD" ${EVENT:+"$EVENT"} ${CHIP:+"/dev/$CHIP"} \
		"/sys/kernel/debug/eadisp/$NAME"; do
		wait_for not test -e "$node"
	done
}

unplug_and_return()
{
	plug
	draws 1
	first="$NAME $FB $CARD"
	unplug
	nodes_are_gone
	plug
	expect nodes "$NAME $FB $CARD" "$first"
	draws 2
}

unplug_in_mid_frame()
{
	plug
	sim set pace=38400 + clear
	pictures noise 3 1 >frame.ppm
	draw write "$FB" frame.ppm
	sim wait 'picture-bytes>0' + set lenient-framing
	unplug
	nodes_are_gone
}

rmmod_and_return()
{
	plug
	draws 4
	unload_driver
	nodes_are_gone
	load_driver
	wait_bound
	draws 5
}

check "an unplug removes every node, and the next module gets the same ones" unplug_and_return
check "an unplug in mid-frame is clean" unplug_in_mid_frame
check "rmmod removes every node, and the driver can be loaded again" rmmod_and_return
finish
