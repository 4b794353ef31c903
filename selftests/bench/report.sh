# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Shared by the benchmarks that run the real driver in a guest.

set -e
cd "$STATE/scratch"
: >"$STATE/spawned"

TRACING=/sys/kernel/tracing
missed=0

# row NAME VALUE UNIT [LIMIT]
row()
{
	awk -v name="$1" -v value="$2" -v unit="$3" -v limit="${4-}" 'BEGIN {
		miss = limit != "" && value + 0 > limit + 0
		printf "%-34s %8.1f %-8s", name, value, unit
		print limit == "" ? "" : " at most " limit (miss ? "  MISSED" : "")
		exit miss
	}' || missed=$((missed + 1))
}

# start_trace EVENT...
start_trace()
{
	echo 4096 >$TRACING/buffer_size_kb
	: >$TRACING/trace
	echo "$*" >$TRACING/set_event
}

stop_trace()
{
	echo >$TRACING/set_event
}

end_report()
{
	unplug_all
	[ $missed = 0 ] || fail "$missed targets missed"
}
