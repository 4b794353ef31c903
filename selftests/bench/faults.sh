#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In a guest: what faults cost a PLUGL128-6 on a serial line at 115200 baud.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
# shellcheck source=selftests/bench/report.sh
. "$GUEST_TESTS/../bench/report.sh"

TRIES=8

# The longest time from one packet of picture to the next, in ms
longest_stop()
{
	awk '/eadisp_tx.*len=[0-9]+ 11 / {
			match($0, /[0-9]+\.[0-9]+:/)
			now = substr($0, RSTART, RLENGTH - 1)
			if (packets++ && now - last > most) most = now - last
			last = now
		}
		END { print (packets > 10 ? most * 1000 : 9999) }' $TRACING/trace
}

# fault KIND: one at a time, among frames and polls.
fault()
{
	sim set fault-rate=0 fault-all=0 "fault-$1" + clear
	start_trace eadisp:eadisp_tx
	for count in $(seq $TRIES); do
		sim set fault-rate=30 "fault-limit=$count" + wait "faults=$count"
		sim wait "packets>$(($(sim get packets) + 3))"
	done
	stop_trace
	row "one fault: $1" "$(longest_stop)" ms 250
}

faults()
{
	listen
	pictures noise 1 40 >noise.ppm
	spawn sh -c "while :; do draw write $FB noise.ppm; usleep 20000; done"
	writer=$!
	for kind in $(eadisp-sim --list faults); do
		fault "${kind#fault-}"
	done
	stop "$writer"
	sim set fault-rate=0
}

# Among frames a fault seldom strikes the check for a restart. On an idle link it must.
faults_in_checks()
{
	settle
	start_trace workqueue:workqueue_execute_start workqueue:workqueue_execute_end
	for kind in $(eadisp-sim --list faults); do
		sim set fault-all=0 "$kind" fault-limit=1 fault-rate=100 + clear + wait faults=1
		sim wait quiet 400
	done
	stop_trace
	sim set fault-rate=0
	row "one fault in a check, worst kind" "$(awk '/eadisp_link_work/ {
			match($0, /[0-9]+\.[0-9]+:/)
			now = substr($0, RSTART, RLENGTH - 1)
			if (/execute_start/) { start = now; checks++ }
			else if (checks && now - start > most) most = now - start
		}
		END { print (checks > 10 ? most * 1000 : 9999) }' $TRACING/trace)" ms 250
}

# comes_back NAME WHILE-AWAY...: the worst time from the module's return to its settings
# and the first of its picture. It returns at various points of the driver's second.
comes_back()
{
	name=$1 worst=0
	shift
	draws
	for try in $(seq $TRIES); do
		sim set "$@"
		[ "$1" = cable=1 ] || wait_for holds "$SYS/link_state" down
		usleep $((try * 125000))
		clock
		start=$NOW
		sim restart + clear + set cable=1 + wait brightness=40 'touch-areas>0' 'picture-bytes>0'
		clock
		worst=$((NOW - start > worst ? NOW - start : worst))
		shows drawn0.ppm
	done
	row "$name" $((worst * 10)) ms 3000
}

call_fails()
{
	sim set cable=0
	clock
	start=$NOW
	not gpioset "$CHIP" 5=1 2>/dev/null
	clock
	row "cable out: the first call fails in" $(((NOW - start) * 10)) ms
}

# touches NEIGHBOUR [LIMIT]
touches()
{
	latency "$CONTROL" "$EVENT" 200 | sort -n | awk '{ print $1 / 1000 }' >delays
	row "beside $1: median touch" "$(sed -n "$(($(wc -l <delays) / 2))p" delays)" ms
	row "beside $1: worst touch" "$(tail -n 1 delays)" ms "${2-}"
}

# The touch latency of another module, on USB. An emulated CPU has its own delays, so
# the same is measured again once the dead one has been removed.
beside_stalled()
{
	dead=$SLOT
	BUS=usb
	plug
	touches "a dead module" 25
	other=$SLOT
	use "$dead"
	unplug
	use "$other"
	touches "none"
}

echo "Faults, $MODEL at 115200 baud"
plug pace=1
echo 40 >"/sys/class/backlight/$NAME/brightness"
faults_in_checks
faults
comes_back "back after a restart" cable=1
comes_back "back after a power failure" cable=0
call_fails
beside_stalled
end_report
