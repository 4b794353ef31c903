#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Several quirks at once. Each seed has its own model and bus, whatever the plan says.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"
# shellcheck source=selftests/guest/lib/quirks.sh
. "$GUEST_TESTS/lib/quirks.sh"

ROUNDS=4
[ -z "${LONG-}" ] || ROUNDS=200

mixed()
{
	plug_quirky "$@"
	all_works
	log_is_true
}

seeded()
{
	case $(($1 % 10)) in
	1 | 5) BUS=usb MODEL=plugl128-6 ;;
	2) BUS=spi MODEL=plugl128-6 ;;
	3) BUS=i2c MODEL=edip128-6 ;;
	4) BUS=ldisc MODEL=plugs102-6 ;;
	6) BUS=i2c MODEL=plugl128-6 ;;
	7) BUS=spi MODEL=edip240-7 ;;
	8) BUS=ldisc MODEL=ediptft43-a ;;
	9) BUS=ldisc MODEL=edip128-6 ;;
	0) BUS=usb MODEL=plugs102-6 ;;
	esac
	describe_model
	mixed "quirk-seed=$1"
}

check "a PLUG works with the likeliest quirks together" mixed timeout-in-ms hardcopy-silent \
	touch-wide info-long info-touch-letter break-nak boot-loop bare-ack-poll
for seed in $(seq $ROUNDS); do
	check "a module works with the quirks of seed $(printf %03d "$seed")" seeded "$seed"
done
finish
