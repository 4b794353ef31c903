#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# lcd4linux, which speaks a GE's own commands, on the command tty.

# shellcheck source=selftests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# bar_is PIXELS
bar_is()
{
	slowly wait area 0 16 "$1" 8 =0 area "$1" 16 $((WIDTH - $1)) 8 "=$(((WIDTH - $1) * 8))"
}

bar_and_text()
{
	plug
	find_ttys
	mkdir -p /var/lock
	cat >lcd4linux.conf <<-END
		Display GE {
			Driver 'EA232graphic'
			Model 'GE120-5NV24'
			Port '$TTYC'
			Speed 9600
		}
		Widget Title {
			class 'Text'
			expression 'Load'
			width 4
		}
		Widget Level {
			class 'Bar'
			expression file::readline('$PWD/level', 1)
			length 20
			min 0
			max 120
			direction 'E'
			update 200
		}
		Layout Page {
			Row1.Col1 'Title'
			Row3.Col1 'Level'
		}
		Display 'GE'
		Layout 'Page'
	END
	chmod 600 lcd4linux.conf
	echo 30 >level
	logging lcd4linux -F -q -f lcd4linux.conf
	bar_is 30

	# The ink is dark. These are the stem and the foot of the L.
	sim check area 1 0 1 7 =0 area 1 6 5 1 =0 area 2 0 4 6 =24
	echo 89 >level
	bar_is 89
	stop "$PROGRAM"
	sim wait lit=$((WIDTH * HEIGHT))
}

check "lcd4linux draws a text and a bar that moves" bar_and_text
finish
