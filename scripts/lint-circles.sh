#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: lint-circles.sh [DIR]
#
# Fails if calls or includes run in a circle, between the driver's files or between
# its folders. NAME.c and NAME.h are one file. DIR is what modules.sh has built, by
# default for 6.12; of a file that the kernel has no use for, only the includes count.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
. "$TOP/scripts/lib.sh"

# Each of these two prints "FROM TO REASON" for every use of one file by another.
includes()
{
	# shellcheck disable=SC2016
	find drivers include -name '*.[ch]' ! -name '*.mod.c' | sort | xargs awk -F '["<>]' '
		/^# *include/ {
			to = "include/" $2
			if (/^[^<]*"/) {
				to = FILENAME
				sub("[^/]*$", $2, to)
			}
			while (sub("[^/]+/[.][.]/", "", to))
				continue
			print FILENAME, to, "includes " $2
		}'
}

calls()
{
	find drivers -name '*.c' ! -name '*.mod.c' | sort | while read -r source; do
		[ ! -e "${source%c}o" ] || echo "${source%c}o"
	done | xargs nm -gAP | tr -d : | awk '
		$3 == "U" { user[++uses] = $1; symbol[uses] = $2; next }
		{ home[$2] = $1 }
		END {
			for (i = 1; i <= uses; i++)
				if (symbol[i] in home)
					print user[i], home[symbol[i]], "uses " symbol[i]
		}'
}

# circles PATTERN: print the circles among what is left of the names without PATTERN.
circles()
{
	awk -v cut="$1" -f "$TOP/scripts/circles.awk"
}

[ $# != 0 ] || "$TOP/scripts/modules.sh" 6.12
cd "${1:-$BUILD/6.12/modules}"
uses=$(calls)
[ -n "$uses" ] || die "found no objects in $PWD"
uses=$(echo "$uses" && includes)

# See the check find a fault.
! printf '%s\n' 'a.o b.o uses b' 'b.h c.h includes c.h' 'c.c a.h includes a.h' |
	circles '[.][cho]$' >/dev/null || die "the check misses a planted circle"

status=0
echo "$uses" | circles '[.][cho]$' || status=1
echo "$uses" | circles '[^/]*$' || status=1
exit $status
