#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A program that is slow to read its replies from the command tty.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

LIMIT=65536
SIZE=$((7 + HEIGHT * ((WIDTH + 7) / 8)))

# ask_for COUNT: so many hardcopies, all fetched from the module.
ask_for()
{
	recount
	for _ in $(seq "$1"); do
		printf '#UH0,0,%d,%d,' $((WIDTH - 1)) $((HEIGHT - 1))
	done >&3
	sim timeout 120 + wait "ran-UH=$1" replies=0
}

# reads_back COUNT: so many hardcopies of a full panel can be read.
reads_back()
{
	dd bs=$(($1 * SIZE)) count=1 iflag=fullblock status=none <&3 >replies
	expect "bytes read" "$(wc -c <replies)" $(($1 * SIZE))
	expect "different hardcopies" "$(od -An -v -tx1 -w"$SIZE" replies | uniq | wc -l)" 1
}

slow_reader()
{
	open_commands
	printf '#DS' >&3
	ask_for 8
	gpioset "$CHIP" 5=1
	sim check io6=1
	reads_back 8
}

touch_goes_on()
{
	open_commands
	ask_for 8
	echo framebuffer >"$SYS/screen_owner"
	listen 3>&-
	finger down 1 2
	finger up 1 2
	reads_back 8
}

past_the_limit()
{
	open_commands
	exec 3>&-
	exec 3>"$TTYC"
	ask_for $((LIMIT / SIZE))
	expect "log lines" "$(logged ttyEAC)" 0
	ask_for 2
	expect "log lines" "$(logged 'ttyEAC[0-9]+: replies dropped')" 1
	sim set inputs=0xff
	expect IO1 "$(gpioget "$CHIP" 0)" 1
	exec 3>&-
	exec 3<"$TTYC"
	reads_back $((LIMIT / SIZE))
}

check "a slow reader loses nothing, and does not stall the pins" slow_reader
check "a slow reader does not stall touch" touch_goes_on
check "64 KiB of replies wait for a reader, and more are dropped with one log line" past_the_limit
finish
