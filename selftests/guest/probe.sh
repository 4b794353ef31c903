#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Probing a PLUG in whatever state it is found.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

MUTE='the module does not answer'

identifies()
{
	plug
	expect model "$(cat "$SYS/model")" "$MODEL"
	grep -q '1\.[0-9]' "$SYS/firmware_version"
	sim check 'ran-SI>0' 'ran-SV>0' resets=0 flash-writes=0 pin-changes=0
}

# copes SIMULATOR ARGUMENT...: the module works, and its outputs have stayed put.
copes()
{
	plug --inherit '#YM240,#YW0,160,' "$@"
	expect model "$(cat "$SYS/model")" "$MODEL"
	pictures edits 1 5 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
	listen
	finger down 20 30
	finger up 20 30
	expect reports "$(touches)" "down:20,30 up:20,30"
	expect levels "$(lines "/dev/$CHIP" 4 4 as-is get)" 10
	sim check outputs=240 'pins&0xf0=160' ran-YW=0 ran-YM=0 flash-writes=0
}

stops_demo()
{
	plug demo
	draws
	sim check processes-on=0
	listen
	finger down 20 30
	shows "drawn$SLOT.ppm"
}

# logged_at PATTERN: the time of the first such line, in milliseconds.
logged_at()
{
	dmesg | awk -F '[][]' -v pattern="$1" '$0 ~ pattern { printf "%d\n", $2 * 1000; exit }'
}

mute_device()
{
	load_driver
	connect mute
	sim wait 'bytes-in>0'
	echo "first byte" >/dev/kmsg
	wait_for is_logged "$MUTE"
	expect "milliseconds to fail" $(($(logged_at "$MUTE") - $(logged_at 'first byte'))) -lt 10000
	wait_for_probe
	not find_nodes
	expect "log lines" "$(logged "eadisp.* ${BUS_DEVICE##*/}: ")" 1
}

check "probe asks for size and version, and neither resets nor writes flash" identifies
check "probe stops a demo that runs from flash" stops_demo
check "probe copes with unread replies" copes --inherit '#SV#SI#YR0,\eAH\x00\x00\x09\x09#UH0,0,40,30,'
check "probe copes with half a port write, and moves no pin" copes --inherit '\eYW'
check "probe copes with half an image" copes --inherit '\eUL\x00\x00\x60\x40\x01\x02'
check "probe copes with a string that has no end" copes --inherit '\eZL\x00\x00abc'
check "probe copes with half an ASCII command" copes --inherit '#GD0,0,1'
check "probe undoes the modes that an earlier host left" \
	copes --inherit '#DO1,#UZ2,2,#UW1,#UV3,#UB1,#GZ3,3,#GV3,#GB1,#YI1,#DA#AT0,0,60,60,1,2,key\x00'
check "a device that never answers gives one log line and a failed probe within 10 s" mute_device
finish
