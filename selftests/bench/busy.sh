#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: busy.sh DIR
#
# How long the host waits for a module that is in the longest pause, with its buffer full.
# It runs itself in a guest, whose logs go to DIR and tell the time of the shutdown.

if [ -z "${GUEST_TESTS-}" ]; then
	"$(dirname "$0")/../vm/boot" -r -o "${1:?}" -t 900 -a printk.devkmsg=on \
		selftests/bench/busy.sh
	status=$?
	awk -F '[][]' '/powering off/ { start = $2 } /reboot: Power down/ { s = $2 - start }
		END {
			miss = !start || !s || s > 2
			printf "%-34s %8.1f %-8s at most 2000%s\n", "all three: shutdown", s * 1000,
				"ms", miss ? "  MISSED" : ""
			exit miss
		}' "$1/kernel.log" && exit $status
	exit 1
fi

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
# shellcheck source=selftests/bench/report.sh
. "$GUEST_TESTS/../bench/report.sh"

MODULES='usb:plugl128-6 ldisc:ediptft43-a ldisc:kit129-6'
WAIT_SECONDS=120

# timed NAME LIMIT COMMAND...
timed()
{
	name=$1 limit=$2
	shift 2
	clock
	start=$NOW
	"$@"
	clock
	row "$FAMILY: $name" $(((NOW - start) * 10)) ms "$limit"
}

# paused BUS:MODEL: a new module, which gpioset has used once.
paused()
{
	BUS=${1%:*} MODEL=${1#*:}
	describe_model
	plug
	gpioset "$CHIP" "$OUTPUT_LINE=0"
	jam pause 255
}

write_pin()
{
	! gpioset "$CHIP" "$OUTPUT_LINE=1" 2>said && grep -q busy said && return
	echo "$FAMILY: gpioset did not get EBUSY  MISSED"
	missed=$((missed + 1))
}

kill_and_wait()
{
	kill -KILL "$1" 2>/dev/null || :
	wait "$1" 2>/dev/null || :
}

# The simulator's pause need not be waited out.
discard()
{
	sim set lenient-framing + restart
	kill_and_wait "$SENDER"
	unplug
}

echo "Behind a pause of 25.5 s"
modprobe eadisp-awake
for module in $MODULES; do
	paused "$module"
	timed "gpioset gets EBUSY" 3000 write_pin
	discard

	paused "$module"
	spawn gpioset "$CHIP" "$OUTPUT_LINE=1" 2>/dev/null
	wait_for waits_or_has_exited $!
	timed "kill gpioset" 2000 kill_and_wait $!
	timed "kill a tty's writer" 2000 kill_and_wait "$SENDER"
	discard

	paused "$module"
	timed "suspend and resume" 2000 sleep_and_wake
	discard

	paused "$module"
	timed unbind 2000 unbind
	discard

	paused "$module"
	kill_and_wait "$SENDER"
	timed rmmod 2000 unload_driver
	discard
done

for module in $MODULES; do
	paused "$module"
done
echo "powering off" >/dev/kmsg
[ "$missed" = 0 ] || fail "$missed targets missed"
