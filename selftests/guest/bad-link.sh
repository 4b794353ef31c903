#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A PLUG on a link that spoils one exchange in twenty. FAULTS is how many each
# case suffers.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

: "${FAULTS:=25}"

# spoil SEED
spoil()
{
	plug
	recount
	sim set fault-rate=5 "seed=$1"
	round=0
}

more_faults_wanted()
{
	round=$((round + 1))
	[ "$(sim get faults)" -lt "$FAULTS" ]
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

pictures_heal()
{
	spoil 1
	for number in 1 2 3; do
		spelled $number
	done >frames.pbm
	pictures edits 1 9 >edits.ppm
	while more_faults_wanted; do
		draw -w "$CONTROL" write "$FB" frames.pbm
		draw -w "$CONTROL" write "$FB" edits.ppm
	done
	sim check pin-changes=0 ran-YM=0 text-bytes=0
}

commands_run_once()
{
	spoil 2
	find_ttys
	exec 3<>"$TTYC"
	while more_faults_wanted; do
		for x in $(seq 0 19); do
			echo "send=#RI$x,0,$x,$((round % 64)),#SB1,$((65 + x)),"
			printf 'want=\\x%x\n' $((65 + x))
		done | talk
	done
	sim wait "ran-RI=$((20 * (round - 1)))"
}

touches_end()
{
	spoil 3
	listen
	while more_faults_wanted; do
		finger down $((round % WIDTH)) 1
		finger up $((round % WIDTH)) 2
	done
	expect releases "$(touches | tr ' ' '\n' | grep -c '^up:.*,2$')" $((round - 1))
}

pins_follow()
{
	spoil 4
	gpioset "$CHIP" 7=0
	while more_faults_wanted; do
		sim set "inputs=$((round % 16))"
		gpioset "$CHIP" "7=$((round % 2))"
		sim check "io8=$((round % 2))" outputs=0x80
		expect "IO1" "$(gpioget "$CHIP" 0)" $((round % 2))
	done
	sim check "io8-changes=$round"
}

check "pixels that spell commands stay pixels, and every frame ends exact" pictures_heal
check "each command from the tty runs once, and its reply comes once" commands_run_once
check "no touch stays down" touches_end
check "pins move once for each write, and read true" pins_follow
finish
