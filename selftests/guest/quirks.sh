#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Each of the simulator's quirks alone: it may cost its own function, and nothing else.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"
# shellcheck source=selftests/guest/lib/quirks.sh
. "$GUEST_TESTS/lib/quirks.sh"

has_reset_line()
{
	[ "$BUS" = spi ] && [ -e "$(echo /proc/device-tree/relay/spi/display*/reset-gpios)" ]
}

# Counted against the check of once a second: no repeat, no recovery, and no long wait.
polls_briskly()
{
	sim get exchanges polls >counts
	read -r exchanges polls <counts
	sim wait "polls>$((polls + 50))" + get exchanges polls >counts
	read -r exchanges_now polls_now <counts
	expect "other packets among 50 polls" $((exchanges_now - exchanges - polls_now + polls)) -le 5
}

sees_an_edge()
{
	spawn gpiomon -b -F %o:%e "$CHIP" 2 >edges
	sim wait port-scan=1
	wait_for toggled_edge
}

toggled_edge()
{
	sim set in3=$((!$(sim get in3)))
	grep -q 2: edges
}

dims_to_its_level()
{
	echo 100 >"/sys/class/backlight/$NAME/brightness"
	echo 30 >"$SYS/idle_dim_percent"
	echo 1 >"$SYS/idle_dim_seconds"
	sim wait dim-time1=1
	[ "$(sim get dim-time2)" = 0 ] && stage=1 || stage=2
	sim wait "saver-stage=$stage" + check luminance=30
}

outlives_a_bad_reply()
{
	sim set fault-all=0 fault-corrupt-reply fault-limit=1 fault-rate=100 + wait faults=1
	draws 2
	finger down 5 6
}

its_own_function()
{
	case $1 in
	bare-ack-poll | nak-poll) has_reset_line || polls_briskly ;;
	port-long | port-short) ! has inputs || sees_an_edge ;;
	dim-compounds) dims_to_its_level ;;
	repeat-nak) outlives_a_bad_reply ;;
	boot-loop) sim check resets=0 ;;
	boot-hard | boot-reset) sim check 'resets>0' ;;
	esac
}

alone()
{
	plug_quirky "$@"
	all_works
	its_own_function "$1"
	# A colour screenshot is long, and slow answers would stretch it to minutes.
	if with hardcopy-silent; then
		not eadispctl screenshot shot.png
	elif [ "$COLOURS" = mono ] || with coding-other; then
		eadispctl screenshot shot.png
	fi
	# A restart shows only in the settings.
	if ! with settings-nak settings-bare-ack set-nak set-ignored; then
		restart_module
		shows_framebuffer
	fi
	log_is_true
}

check "a module without quirks is not said to differ" alone quirk-seed=0
for quirk in $(list_quirks); do
	case $quirk in
	boot-reset) ! has_reset_line || check "a module with $quirk works" alone boot-reset ;;
	long-reset) ! has_reset_line || check "a module with $quirk works" alone boot-reset long-reset ;;
	*) check "a module with $quirk works" alone "$quirk" ;;
	esac
done
finish
