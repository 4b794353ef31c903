#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# eadispctl report where something is wrong, and the file that it saves.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# has FILE TEXT...
has()
{
	file=$1
	shift
	for text; do
		grep -qF -- "$text" "$file" || fail "no '$text' in: $(head -n 40 "$file")"
	done
}

record()
{
	echo "/sys/kernel/debug/eadisp/probes/${BUS_DEVICE##*/}"
}

# The records of earlier cases go with the driver.
fresh_driver()
{
	unplug_all
	unload_driver
	load_driver
}

# failed_probe SIMULATOR ARGUMENT...
failed_probe()
{
	connect "$@"
	wait_for grep -qs '^result -\?[1-9]' "$(record)"
}

# saved_whole: the file is what was said, then the descriptors, then the record.
saved_whole()
{
	lines=$(($(wc -l <said) - 1))
	expect "the file's start" "$(head -n "$lines" saved)" "$(head -n "$lines" said)"
	has saved "$(uname -r)" "eadispctl 0." "12 01 " " a9 2d e4 0c "
	tail -c "$(wc -c <"$(record)")" saved | cmp - "$(record)"
}

silent()
{
	fresh_driver
	failed_probe mute
	not eadispctl report --save saved >said
	has said "${BUS_DEVICE##*/}: the probe of a" "did not answer" "another cable" "1 failed"
	not grep -i MOSI said
	saved_whole
}

# The saved file makes a sound module fail in the same way.
wrong_size()
{
	fresh_driver
	failed_probe lie-huge-size
	not eadispctl report --save saved >said
	has said "did not describe itself" "set force-model"
	unplug
	fresh_driver
	failed_probe --replay saved
	sim check replay-left=0 replay-strays=0
	not eadispctl report >said
	has said "did not describe itself"
}

beside_a_sound_one()
{
	fresh_driver
	failed_probe lie-zero-size
	failed=${BUS_DEVICE##*/}
	plug --project 'oven 2' timeout-in-ms
	eadispctl report --save saved >said
	has said "see 'eadispctl report $failed'" "oven 2" "$(head -n 1 "$SYS/quirks")" "0 failed"
	has saved "learnt "
	saved_whole
	expect "the JSON's project" "$(eadispctl list -j | jq -r '.[0].project_name')" 'oven 2'
	refuses "did not describe itself" eadispctl report "$failed"
	refuses "cannot write /dev/full" eadispctl report --save /dev/full "$failed"
	echo precious >kept
	refuses "neither a module" eadispctl report --save kept ../probes
	has kept precious
}

without_driver()
{
	unplug_all
	unload_driver
	connect
	not eadispctl report --save saved >said
	has said "2da9:0ce4 is there" "modprobe eadisp-usb"
	has saved " a9 2d e4 0c "
}

check "after a probe that nothing answered, report says so, and saves all that is known" silent
check "it names the way out for a wrong size, and the simulator replays its file" wrong_size
check "a sound module's report has its project and quirks, and points at a failed one" \
	beside_a_sound_one
check "report finds a USB module that no driver has" without_driver
finish
