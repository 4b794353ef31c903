#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A GE's contrast, through the lcd class.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

find_lcd()
{
	plug_shared
	LCD=/sys/class/lcd/$NAME
}

at_first()
{
	find_lcd
	holds "$LCD/max_contrast" 20
	holds "$LCD/contrast" 8
	sim check contrast=8
}

# The lcd class does not pass an error on to the writer.
by_sysfs()
{
	find_lcd
	for level in 0 20 13; do
		echo "$level" >"$LCD/contrast"
		sim wait contrast="$level"
		holds "$LCD/contrast" "$level"
	done
	echo 21 >"$LCD/contrast"
	is_logged 'the contrast must be from 0 to 20'
	holds "$LCD/contrast" 13
}

after_restart()
{
	find_lcd
	echo 5 >"$LCD/contrast"
	echo 1 >"$SYS/repaint_seconds"
	sim wait contrast=5 + restart + wait contrast=5
}

check "a new module keeps its usual contrast" at_first
check "the contrast goes from 0 to 20, and no further" by_sysfs
check "the contrast works while frames stream" while_streaming by_sysfs
check "the background repaint brings the contrast back after a restart" after_restart
finish
