#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage, in a guest: buses.sh [MODEL]
#
# The time that a frame of noise would take on each real bus, as the simulator adds
# it up from the driver's transfers, against the time for its pixels alone.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
set -e
cd "$STATE/scratch"

ONLY=${1-}
# Per cent of the limit
TARGET=85
# For the last column: what a host may add to a transfer, and a USB adapter to an exchange
TRANSFER_NS=20000 EXCHANGE_NS=1000000
missed=0

# The once-a-second check is no part of a frame, so take the frame that had the fewest.
# Without packets the cost depends on the pixels, so there take the median.
time_frames()
{
	has packets && rank=1 || rank=$((($1 + 1) / 2))
	for seed in $(seq "$1"); do
		pictures dense "$seed" 1 >noise.ppm
		settle
		sim clear
		draw write "$FB" noise.ppm
		sim cd "$PWD" + timeout 300 + wait frame noise.ppm -1 + wait quiet 20 + \
			get bus-ns pause-ns exchanges transfers
	done | awk '{ print $1 + $2, $3, $4 }' OFMT=%.0f CONVFMT=%.0f | sort -n | sed -n "${rank}p"
}

# measure MODEL BUS HZ BITS: that bus takes so many clock periods for a byte.
measure()
{
	[ "${ONLY:-$1}" = "$1" ] || return 0
	MODEL=$1 BUS=$2
	describe_model
	case $BUS in
	i2c) relay_set i2c_hz "$3" && plug ;;
	spi) plug ;;
	ldisc) plug baud="$3" ;;
	esac
	[ "$COLOURS" = mono ] && depth=1 frames=5 || depth=16 frames=1
	[ "$COLOURS" = mono ] || echo 1 >"$SYS/exact_only"
	time_frames "$frames" >best
	read -r ns exchanges transfers <best
	unplug

	host_ns=$((transfers ? transfers * TRANSFER_NS : exchanges * EXCHANGE_NS))
	awk -v model="$1" -v bus="${2#ldisc}" -v hz="$3" -v ns="$ns" -v host="$host_ns" \
		-v exchanges="$exchanges" -v bits=$((WIDTH * HEIGHT * depth * $4 / 8)) \
		-v target=$TARGET 'BEGIN {
			limit = bits / hz * 1e9
			printf "%-12s %-6s %8d %9.1f %9.1f %9d %7.1f%% %8.1f%%\n", model,
				bus ? bus : "serial", hz, limit / 1e6, ns / 1e6, exchanges,
				100 * limit / ns, 100 * limit / (ns + host)
			exit 100 * limit / ns < target
		}' || missed=$((missed + 1))
}

echo "A frame of noise on each bus"
echo "Model        Bus          Hz  Limit ms   Time ms Exchanges Of limit Slow host"
measure plugl128-6 spi 1000000 8
measure plugl128-6 i2c 400000 9
measure plugl128-6 ldisc 115200 10
measure ediptft43-a spi 200000 8
measure ediptft43-a i2c 100000 9
measure ediptft43-a ldisc 230400 10
measure kit129-6 ldisc 115200 10
measure ge120-5nv24 ldisc 19200 10
[ $missed = 0 ] || fail "$missed of these are below $TARGET% of the limit"
