#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Edges on the inputs, through gpiomon.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"
# shellcheck source=selftests/guest/lib/gpiod.sh
. "$GUEST_TESTS/lib/gpiod.sh"

# monitor LINE...: both edges, into the file "edges"
monitor()
{
	watch_edges edges both "$@"
}

saw()
{
	[ "$(edges_in edges | xargs)" = "$1" ]
}

all_high()
{
	plug_shared
	sim set inputs=0xff
}

both_edges()
{
	all_high
	monitor 2
	sim set in3=0
	wait_for saw 2:0
	sim set in3=1
	wait_for saw "2:0 2:1"
}

# Line 7 shows that the driver has seen each change.
one_edge()
{
	all_high
	monitor 7
	watch_edges chosen "$1" 0
	sim set inputs=0x7e
	wait_for saw 7:0
	sim set inputs=0xff
	wait_for saw "7:0 7:1"
	wait_for test -s chosen
	expect edges "$(edges_in chosen)" "$2"
}

every_line()
{
	all_high
	sim set inputs=0x1b
	monitor 0 1 2 3 4 5 6 7
	sim set inputs=0xe4
	wait_for awk 'END { exit NR < 8 }' edges
	expect edges "$(edges_in edges | sort | xargs)" "0:0 1:0 2:1 3:0 4:0 5:1 6:1 7:1"
	is_a ediptft || sim check outputs=0
}

stale_changes()
{
	all_high
	monitor 1
	stop "$MONITOR"
	sim set in2=0 + set in2=1 + set in2=0
	monitor 1
	sim set in2=1
	wait_for saw 1:1
}

# The module queues these, so that no pace of the guest can lose one.
quick_changes()
{
	plug port-macro=0 slow-scan=0
	monitor 4
	sim set in5=0 + set in5=1 + set in5=0 + set in5=1 + set in5=0 + set in5=1
	wait_for saw "4:0 4:1 4:0 4:1 4:0 4:1"

	sim set port-macro=1 slow-scan=1 + set in5=0
	wait_for saw "4:0 4:1 4:0 4:1 4:0 4:1 4:0"
}

# At this pace the answer is often still in the module when the report joins it.
behind_a_read()
{
	plug port-macro=0 slow-scan=0
	monitor 0 1
	sim set pace=9600 + clear + wait 'ran-YR>0' + set in1=0 pace=0
	sim clear + wait 'ran-YR>1' + set in2=0
	wait_for grep -q ^1: edges
	expect edges "$(edges_in edges | xargs)" "0:0 1:0"
}

# A bounce that made an edge would take the place of the next, which has the other level.
bouncing_button()
{
	plug port-macro=0 slow-scan=0
	set -- "!eadisp-sim ctl $CONTROL"
	press="$1 set in5=0 in5=1 in5=0 in5=1 in5=0" release="$1 set in5=1 in5=0 in5=1"
	lines "/dev/$CHIP" 4 2 button period "$press" edge get "$1 set in6=0" edge \
		"$release" edge get "$1 set in6=1" edge >seen
	expect "period, edges and levels" "$(xargs <seen)" "10000 0 2 0 1 1 1"
	expect "log lines" "$(logged bias)" 0
}

no_pull_down()
{
	all_high
	refuses "not supported" lines "/dev/$CHIP" 4 1 pull-down get
	is_logged 'bias of I.5 not set: it has a fixed pull-up'
}

after_restart()
{
	all_high
	monitor 3
	restart_module
	sim set in4=0
	wait_for saw 3:0
}

check "gpiomon sees a falling and a rising edge" both_edges
check "gpiomon can ask for only the rising edge" one_edge rising 0:1
check "gpiomon can ask for only the falling edge" one_edge falling 0:0
check "all eight inputs report their edges at once" every_line
check "changes from before gpiomon started are no edges" stale_changes
check "edges come while frames stream" while_streaming both_edges
check "edges come while a tty has the screen" under_text both_edges
check "edges come again after the module has restarted" after_restart
check "a pull-down is refused" no_pull_down
if has packets; then
	check "a change right behind a read of the port is one edge" behind_a_read
	check "a bouncing press is one edge on a line with a debounce period" bouncing_button
	check "quick changes arrive in order, and a macro in flash does not hide an edge" quick_changes
fi
finish
