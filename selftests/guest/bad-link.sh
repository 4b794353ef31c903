#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A PLUG or an eDIPTFT on a link that spoils one exchange in twenty.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# The cases' shares add up to 20: in a long run, 2,000 faults on each of five buses.
FAULTS_A_SHARE=${LONG:+100}
: "${FAULTS_A_SHARE:=2}"
CASE_SECONDS=$((CASE_SECONDS + 30 * FAULTS_A_SHARE))

# spoiled SHARES ROUND: repeat that function, with a new $round, for so many faults.
spoiled()
{
	recount
	sim set fault-rate=5 "seed=0x$(echo "$BUS $2" | md5sum | cut -c 1-6)"
	round=0
	while [ "$(sim get faults)" -lt $(($1 * FAULTS_A_SHARE)) ]; do
		round=$((round + 1))
		"$2"
	done
	sim set fault-rate=0
	note "$(sim get faults) faults in $(sim get exchanges) exchanges"
	expect "log lines" "$(logged 'link down')" 0
}

# spelled NUMBER: a picture whose rows hold a whole packet that makes every pin an
# output, and that command bare. In a PBM, each bit is the opposite of the panel's.
spelled()
{
	printf 'P4\n128 64\n'
	for row in $(seq 64); do
		byte=$((($1 * 64 + row) * 37 % 256))
		byte=\\0$((byte / 64))$((byte / 8 % 8))$((byte % 8))
		printf '%b\356\373\344\246\262\0\052%b\344\246\262\0%b' \
			"$byte" "$byte$byte" "$byte$byte"
	done
}

draw_round()
{
	draw -w "$CONTROL" write "$FB" frames.pnm
	draw -w "$CONTROL" write "$FB" edits.ppm
}

pictures_heal()
{
	plug
	for number in 1 2 3; do
		spelled "$number"
	done >frames.pnm
	pictures edits 1 9 >edits.ppm
	spoiled 9 draw_round
	sim check pin-changes=0 ran-YM=0 text-bytes=0
}

# The losses hit the rough pass too, whose packets set a zoom.
colour_heals()
{
	plug
	scene gradients | head -c $((2 * (15 + 3 * WIDTH * HEIGHT))) >frames.pnm
	pictures edits 1 9 >edits.ppm
	spoiled 9 draw_round
	sim check 'images-zoomed>0' image-zoom-x=1 pin-changes=0 text-bytes=0
}

# A scroll or an inversion that ran twice would stay wrong.
lost_acks()
{
	plug
	pictures edits 2 9 >edits.ppm
	size=$(($(wc -c <edits.ppm) / 9))
	for frame in $(seq 0 8); do
		dd if=edits.ppm of=frame.ppm bs="$size" skip="$frame" count=1 status=none
		draw -w "$CONTROL" write "$FB" frame.ppm
		settle
		shows frame.ppm
		sim set fault-all=0 fault-lost-ack "fault-limit=$((frame + 1))" fault-rate=100
	done
	sim check 'faults>=8' + set fault-rate=0
}

# If one of its packets were sent again, the end of this image would run as commands.
long_command()
{
	plug
	find_ttys
	exec 3<>"$TTYC"
	{
		printf '\033UL\0\0\200\100'
		for _ in $(seq 256); do
			printf '\033YM\377'
		done
	} >image
	recount
	sim set fault-all=0 fault-lost-ack fault-rate=10 seed=1
	until [ "$(logged 'may have been lost')" -ge 2 ]; do
		cat image >&3
		talk 'send=#SB1,46,#SB1,47,' want=./
		sim check pin-changes=0 ran-YM=0
	done
}

# No two echoes in a row are alike, or the protocol could not tell them from a repeat.
# No command holds DC1 or DC2, which could make the driver cut it across packets.
command_round()
{
	for x in $(seq 20 39); do
		echo "send=#RI$x,0,$x,9,#SB1,$((65 + x)),"
		printf 'want=\\x%x\n' $((65 + x))
	done | talk
}

commands_run_once()
{
	plug
	find_ttys
	exec 3<>"$TTYC"
	spoiled 6 command_round
	sim wait "ran-RI=$((20 * round))"
}

# It waits for each press and each release.
touch_round()
{
	latency "$CONTROL" "$EVENT" 20 >/dev/null
}

touches_end()
{
	plug
	listen
	spoiled 3 touch_round
	wait_for last_touch_is up:10,10
	expect presses "$(grep -c 'BTN_TOUCH), value 1' "events$SLOT")" $((10 * round))
}

pin_round()
{
	sim set "inputs=$((round % 16))"
	expect "four inputs" "$(lines "/dev/$CHIP" 0 4 as-is get get get | uniq)" $((round % 16))
	lines "/dev/$CHIP" "$OUTPUT_LINE" 1 output set=1 set=0 set=1 set=0 set=1 set=0 set=1 set=0
	sim check driven-high=0 "driven-low=$low" "pin-changes=$((8 * round))"
}

pins_follow()
{
	plug
	gpioset "$CHIP" "$OUTPUT_LINE=0"
	is_a plug && low=0x20 || low=0xff
	spoiled 2 pin_round
}

if is_a plug; then
	check "pixels that spell commands stay pixels, and every frame ends exact" pictures_heal
	check "a user's image that loses a packet is padded out, and moves no pin" long_command
else
	check "every frame ends exact, and no zoom stays set" colour_heals
fi
check "drawing whose ACK is lost never runs twice" lost_acks
check "each command from the tty runs once, and its reply comes once" commands_run_once
check "each touch arrives once, and none stays down" touches_end
check "pins move once for each write, and read true" pins_follow
finish
