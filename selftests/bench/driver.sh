#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In a guest: the real driver and a simulated PLUGL128-6 on USB. Wire bytes are
# the simulator's count, and the order of packets is the tracepoints'.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
# shellcheck source=selftests/bench/report.sh
. "$GUEST_TESTS/../bench/report.sh"

SELFTESTS=$GUEST_TESTS/..
# The check for a restart, there and back
CHECK_BYTES=11

# bytes_each COUNT: wire bytes since "sim clear", less the checks, divided by COUNT.
bytes_each()
{
	settle
	sim get bytes-in bytes-out exchanges packets |
		awk -v n="$1" -v check=$CHECK_BYTES '{ print ($1 + $2 - check * ($3 - $4)) / n }'
}

scenes()
{
	size=$((10 + WIDTH * HEIGHT / 8))
	grep "^scene $MODEL " "$SELFTESTS/bench/targets" >scenes
	while read -r _ _ scene reference factor; do
		xzcat "$SELFTESTS/scenes/128x64/$scene.pbm.xz" >all.pbm
		head -c $size all.pbm >first.pbm
		tail -c +$((size + 1)) all.pbm >rest.pbm
		draw -w "$CONTROL" write "$FB" first.pbm
		settle
		sim clear
		draw -w "$CONTROL" write "$FB" rest.pbm
		row "$FB: $scene" "$(bytes_each $(($(wc -c <rest.pbm) / size)))" bytes \
			"$(awk "BEGIN { print $reference * $factor }")"
	done <scenes
}

# type_slowly TEXT...: each on its own, once the one before is on the panel.
type_slowly()
{
	settle
	sim clear
	for text; do
		changes=$(sim get changes)
		printf '%b' "$text" >/dev/tty1
		sim wait "changes>$changes" + wait quiet 100
	done
}

console()
{
	dd if=/dev/zero of="$FB" bs=$((4 * WIDTH * HEIGHT)) count=1 2>/dev/null
	reset_console
	# shellcheck disable=SC2046
	type_slowly $(echo TheQuickBrownFoxJumpsOver | sed 's/./& /g')
	row "fbcon: a character" "$(bytes_each 25)" bytes

	ls /sys/class >/dev/tty1
	# shellcheck disable=SC2046
	type_slowly $(find /sys/module -maxdepth 1 -mindepth 1 | head -n 20 |
		sed 's|.*/\(.\{1,15\}\).*|\1\\n|')
	row "fbcon: a line that scrolls" "$(bytes_each 20)" bytes

	printf '\033c\033[?25h' >/dev/tty1
	sim wait lit=0 + wait 'lit>0' + clear
	for _ in $(seq 10); do
		sim wait lit=0 + wait 'lit>0'
	done
	row "fbcon: a blink of the cursor" "$(sim get picture-bytes packets |
		awk '{ print ($1 + 4 * $2) / 20 }')" bytes
	reset_console
}

idle()
{
	settle
	sim clear + wait 'exchanges>=1' + clear
	sleep 10
	row "idle: exchanges in 10 s" "$(sim get exchanges)" "" 10
}

touch_latency()
{
	latency "$CONTROL" "$EVENT" 200 | sort -n >latencies
	row "touch to report, median" "$(awk 'NR == 100 { print $1 / 1000 }' latencies)" ms
	row "touch to report, worst of 200" "$(awk 'END { print $1 / 1000 }' latencies)" ms 25
}

# A pin write begins when it is queued, and a touch may come just after any poll.
# The packet that is on the wire at that moment counts too, but not the write's own fence.
count_waits()
{
	awk '
		/eadisp_request.*flags=0x26$/ { waiting = 1; ahead = 1 }
		!/eadisp_tx/ { next }
		/ 12 01 53 66$/ { if (polls++ && between > touch) touch = between; between = 0; next }
		/len=[0-9]+ 11 .. 1b 59 57/ { if (waiting && ahead > pin) pin = ahead; waiting = 0; next }
		/len=9 11 06 1b 53 42/ { next }
		/len=[0-9]+ 11 / { between++; ahead++; pictures++ }
		END { print (pin && pictures > 100 ? pin : 99), (polls > 10 ? touch : 99) }
	' $TRACING/trace
}

under_noise()
{
	pictures noise 1 40 >noise.ppm
	sim set pace=115200
	listen
	evtest=$!
	gpioset "$CHIP" 5=0
	spawn sh -c "while :; do draw write $FB noise.ppm; done"
	writer=$!
	sim clear + wait 'picture-bytes>2000'

	start_trace eadisp:eadisp_tx eadisp:eadisp_request
	for level in $(seq 40); do
		gpioset "$CHIP" 5=$((level % 2))
	done
	sim clear + wait 'packets>100'
	stop_trace
	stop "$writer"
	stop "$evtest"

	count_waits >waits
	read -r pin touch <waits
	row "under noise: a pin write waits for" "$pin" packets 2
	row "under noise: a touch waits for" "$touch" packets 2
}

# The link needs 40 times 1,134 bytes for these: 3.9 s.
fast_writer()
{
	pictures noise 2 40 >noise.ppm
	for pace in 0 115200; do
		sim set pace=$pace
		settle
		clock
		start=$NOW
		draw flip "$CARD" noise.ppm
		clock
		took=$(((NOW - start) * 10))
		[ $pace = 0 ] && row "40 noise frames, link unpaced" $took ms
	done
	row "40 noise frames, 115200 baud" "$took" ms 1950
	draw write "$FB" noise.ppm
	shows noise.ppm
}

# A loop that does nothing but wait for the refresh
refresh()
{
	for method in flip vblank vsync; do
		[ $method = vsync ] && device=$FB || device=$CARD
		rate=$(pace $method "$device" 300 | cut -d ' ' -f 1)
		row "a loop of $method: each wait" "$(awk "BEGIN { print 1000 / $rate }")" ms 17.5
	done
}

echo "The driver in QEMU, $MODEL on $BUS"
plug
scenes
console
idle
touch_latency
under_noise
fast_writer
refresh
end_report
