#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What goes over the link, and what does not.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# The count is set against the time that really passed, so a slow guest cannot fail it.
stays_quiet()
{
	settle
	clock
	start=$NOW
	sim clear + wait 'exchanges>=4'
	exchanges=$(sim get exchanges)
	clock
	expect "exchanges in $((NOW - start))0 ms" "$exchanges" -le $(((NOW - start) / 100 + 1))
}

idle()
{
	plug_shared
	draws
	stays_quiet
}

idle_after_listener()
{
	plug_shared
	listen
	evtest=$!
	finger down 3 4
	finger up 3 4
	stop "$evtest"
	stays_quiet
}

# fast_writer METHOD: had it waited for the link, all 40 frames would have been sent.
fast_writer()
{
	plug_shared
	[ "$1" = flip ] && device=$CARD || device=$FB
	pictures noise "${#1}" 40 >frames.ppm
	sim set pace=38400 + clear
	spawn draw -k "$1" "$device" frames.ppm >progress
	wait_for grep -q drawn progress
	sim check "picture-bytes<$((20 * WIDTH * HEIGHT / 8))"
	shows frames.ppm
	sim set pace=0
}

# Counted in packets, which a slow guest can only make fewer.
polls_among_frames()
{
	plug_shared
	listen
	pictures noise 1 20 >frames.ppm
	sim set pace=115200
	spawn sh -c "while :; do draw write $FB frames.ppm; done"
	sim clear + wait 'packets>60'
	sim get packets polls >counts
	sim set pace=0
	read -r packets polls <counts
	expect "polls among $packets packets" "$polls" -ge $((packets / 2))
}

check "with no listener and no drawing there is at most one exchange a second" idle
check "the link goes quiet again when the touch listener leaves" idle_after_listener
check "a fast writer never waits for the link, and the panel ends on its last frame" \
	fast_writer write
check "fast page flips never wait for the link, and the panel ends on the last" fast_writer flip
check "frames that keep coming do not starve the polls for touch" polls_among_frames
finish
