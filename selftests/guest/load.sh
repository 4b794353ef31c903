#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Eight PLUGs at once, each with frames, a pin and touches.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

SLOTS='0 1 2 3 4 5 6 7'
# How long the load lasts at least. Each module does one round in any case.
LOAD_SECONDS=${LONG:+600}
: "${LOAD_SECONDS:=0}"
CASE_SECONDS=$((600 + LOAD_SECONDS)) WAIT_SECONDS=120
SLACK_KIB=256

plug_eight()
{
	for _ in $SLOTS; do
		plug
	done
}

# one_round NUMBER
one_round()
{
	pictures edits $(($1 * 8 + SLOT)) 3 >"frames$SLOT.ppm"
	draw write "$FB" "frames$SLOT.ppm"
	gpioset "$CHIP" 5=$(($1 % 2))
	sim check io6=$(($1 % 2))
	latency "$CONTROL" "$EVENT" 2 >/dev/null
	sim cd "$PWD" + timeout "$WAIT_SECONDS" + wait frame "frames$SLOT.ppm" -1
}

# The build machine's time. The guest's counts instructions, and is slow under load.
real_time()
{
	echo >>"$OUT/clock$SLOT"
	date -r "$OUT/clock$SLOT" +%s
}

# work SLOT END: rounds until that time.
work()
{
	use "$1"
	round=0
	while [ "$round" = 0 ] || [ "$(real_time)" -lt "$2" ]; do
		round=$((round + 1))
		one_round "$round"
	done
	echo "$round" >>rounds
}

# all_work SECONDS SLOT...
all_work()
{
	end=$(($(real_time) + $1)) workers=
	shift
	: >rounds
	for slot; do
		spawn work "$slot" "$end"
		workers="$workers $!"
	done
	for worker in $workers; do
		wait "$worker"
	done
}

# shellcheck disable=SC2086
under_load()
{
	plug_eight
	all_work 0 $SLOTS
	before=$(kernel_memory)
	all_work "$LOAD_SECONDS" $SLOTS
	growth=$(($(kernel_memory) - before))
	note "rounds: $(xargs <rounds); kernel memory grew by $growth KiB"
	expect "growth in KiB" "$growth" -lt $SLACK_KIB
	expect "log lines" "$(logged 'link down')" 0
}

# A full buffer keeps a user's commands, and so that module's worker, waiting for 30 s.
one_is_stalled()
{
	plug
	find_ttys
	sim set drain=1
	seq 300 >lines
	spawn cp lines "$TTY"
	sim wait 'naks>0'
	stalled=$SLOT
	plug
	one_round 1
	use "$stalled"
	sim check 'text-bytes<300'
	holds "$SYS/link_state" up
	sim set drain=0 + wait terminal 300
}

check "eight modules draw, switch and report touches at once, with flat memory" under_load
check "a module is probed and works while another is stalled" one_is_stalled
finish
