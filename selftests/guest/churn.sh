#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A PLUG goes away at the worst moments, again and again.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# For each of the two ways that a bus has to lose a module
ROUNDS=${LONG:+50}
: "${ROUNDS:=2}"
CASE_SECONDS=$((CASE_SECONDS + 60 * ROUNDS))
# The module's memory is about 250 KiB, and caches move by this much.
SLACK_KIB=128

hold_everything()
{
	find_ttys
	start_pwm
	set -- "$BUS_DEVICE"/iio:device*
	echo 1 >"$1/scan_elements/in_voltage0_en"
	echo 1 >"$1/buffer/enable"
	: >held
	spawn hold "$FB" "$CARD" "$EVENT" "/dev/$CHIP" "/dev/${1##*/}" "$TTY" "$TTYC" >>held
	holder=$!
	spawn gpiomon "$CHIP" 0
	monitor=$!
	wait_for holder_says holding
	sim wait port-scan=1 'ran-VD>0'
}

holder_says()
{
	not has_exited "$holder" || fail "hold has ended"
	grep -q "$1" held
}

# vanish HOW: unplug, unbind or hang-up. Whatever was on its way is cut short.
vanish()
{
	sim set lenient-framing
	case $1 in
	unplug) disconnect ;;
	unbind) unbind ;;
	hang-up) sim hangup ;;
	esac
	wait_for not test -e "$BUS_DEVICE/eadisp"
}

# in_mid_frame HOW SEED
in_mid_frame()
{
	hold_everything
	pictures noise "$2" 1 >frame.ppm
	sim set drain=2000 + clear
	draw write "$FB" frame.ppm
	sim wait 'picture-bytes>0'
	vanish "$1"
	wait_for not test -e "$TTY"
	wait_for not test -e "/sys/class/backlight/$NAME"
	kill -USR1 "$holder"
	wait_for holder_says gone
	wait_for has_exited "$monitor"
	sim check pin-changes=0
	stop "$monitor"
	stop "$holder"
	unplug
}

# in_mid_probe HOW EXCHANGES
in_mid_probe()
{
	connect drain=500
	sim wait "exchanges>=$2"
	vanish "$1"
	sim check pin-changes=0
	unplug
}

# rounds HOW
rounds()
{
	load_driver
	for round in $(seq "$ROUNDS"); do
		in_mid_probe "$1" $((round * 7 % 30 + 1))
		plug
		find_ttys
		numbers="$NAME $FB $CARD $EVENT $TTY $TTYC"
		# Linux 6.1 never frees a chip that was removed while one of its lines was held.
		! kernel_is_at_least 6 2 || numbers="$numbers $CHIP"
		expect "nodes in round $round" "$numbers" "${first:=$numbers}"
		draws "$round"
		in_mid_frame "$1" $((round + 100))
		[ "$round" != 1 ] || before=$(kernel_memory)
	done
	wait_for is_unused
	growth=$(($(kernel_memory) - before))
	note "kernel memory grew by $growth KiB in $ROUNDS rounds"
	expect "growth in KiB" "$growth" -lt "$SLACK_KIB"
}

# Only the buses' modules hold it.
is_unused()
{
	set -- /sys/module/eadisp/holders/*
	holds /sys/module/eadisp/refcnt $#
}

old_card_is_open()
{
	plug
	pictures noise 1 1 >old.ppm
	spawn draw -k flip "$CARD" old.ppm
	shows old.ppm
	unplug
	plug
	draws 2
	pictures noise 3 1 >new.ppm
	spawn draw -k flip "$CARD" new.ppm
	shows new.ppm
}

[ "$BUS" = ldisc ] && way=hang-up || way=unplug
for how in $way unbind; do
	check "after each $how in mid-probe or mid-frame, held nodes fail and nothing leaks" \
		rounds "$how"
done
check "a new module draws while the old one's card is still open" old_card_is_open
finish
