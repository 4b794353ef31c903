#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The contrast of a GE or an eDIP128, through the lcd class.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

is_a ge && max=20 usual=8 || max=40 usual=20

find_lcd()
{
	plug_shared
	LCD=/sys/class/lcd/$NAME
}

at_first()
{
	find_lcd
	holds "$LCD/max_contrast" "$max"
	holds "$LCD/contrast" "$usual"
	sim check contrast="$usual"
}

# The lcd class does not pass an error on to the writer.
by_sysfs()
{
	find_lcd
	for level in 0 "$max" 13; do
		echo "$level" >"$LCD/contrast"
		sim wait contrast="$level"
		holds "$LCD/contrast" "$level"
	done
	echo $((max + 1)) >"$LCD/contrast"
	is_logged "the contrast must be from 0 to $max"
	holds "$LCD/contrast" 13
}

after_restart()
{
	find_lcd
	echo 5 >"$LCD/contrast"
	! is_a ge || echo 1 >"$SYS/repaint_seconds"
	sim wait contrast=5 + restart + wait contrast=5
}

steps()
{
	find_lcd
	open_commands
	talk 'send=#DK9,\eDK+\eDK+\eDK-'
	sim wait ran-DK=4 contrast=10
	wait_for holds "$LCD/contrast" 10
}

check "a new module keeps its usual contrast" at_first
check "the contrast goes from 0 to $max, and no further" by_sysfs
check "the contrast works while frames stream" while_streaming by_sysfs
check "the contrast comes back after a restart" after_restart
is_a ge || check "a user's steps show in sysfs" steps
finish
