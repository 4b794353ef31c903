#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Which module this is: its project, its twin on another bus, and the record of its probe.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

project_name()
{
	plug --project 'oven 2 / door'
	holds "$SYS/project_name" 'oven 2 / door'
	eadispctl list | grep -qF 'oven 2 / door' || eadispctl report | grep -qF 'oven 2 / door'
}

twins()
{
	load_driver
	modprobe eadisp-serial
	plug --pty "$STATE/slot0/port"
	draws
	listen
	attach_port --model "$MODEL" --baud 115200
	wait_for is_logged "is also bound as $NAME"
	detach_port
	expect modules "$(echo /sys/class/eadisp/*)" "$SYS"
	shows "drawn$SLOT.ppm"
	finger down 20 30
	draws 2
	sim check resets=0 pin-changes=0
}

# probe_into FILE SIMULATOR ARGUMENT...: keep the record, and in FILE.verdict its words.
probe_into()
{
	file=$1
	shift
	connect "$@"
	sim wait 'bytes-in>0'
	wait_for_probe
	cat "/sys/kernel/debug/eadisp/probes/${BUS_DEVICE##*/}" >"$file"
	grep -E '^(model|version|step|result|learnt) ' "$file" >"$file.verdict"
}

# replays VERDICT SIMULATOR ARGUMENT...: a plain module then goes the same way.
replays()
{
	verdict=$1
	shift
	load_driver
	probe_into first "$@"
	grep -q "$verdict" first.verdict || fail "no '$verdict' in: $(cat first.verdict)"
	unplug
	probe_into second --replay first
	diff first.verdict second.verdict
	sim check replay-left=0 replay-strays=0
}

check "the project's name is in sysfs, and the tool shows it" project_name
[ "$BUS" != usb ] ||
	check "a PLUG on a second bus is refused, and goes on working on the first" twins
check "a replayed probe learns what the real one learnt" replays '^learnt' info-long timeout-in-ms
check "a replayed probe fails where the real one failed" replays '^result -\?[1-9]' lie-nak
finish
