# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The touch panel, as evtest sees it.

# listen: run evtest on the touch panel, into the file events$SLOT.
listen()
{
	: >"events$SLOT"
	spawn evtest "$EVENT" >>"events$SLOT" 2>&1
	wait_for grep -q '^Testing' "events$SLOT"
	sim wait touch-on=1 'touch-areas>0'
}

# touches: print each report so far as down:X,Y or up:X,Y, on one line.
touches()
{
	awk '
		!/^Event: / { next }
		/\(ABS_X\)/ { x = $NF }
		/\(ABS_Y\)/ { y = $NF }
		/\(BTN_TOUCH\)/ { down = $NF }
		/SYN_REPORT/ { printf "%s%s:%d,%d", blank, down ? "down" : "up", x, y; blank = " " }
	' "events$SLOT"
}

# last_touch_is REPORT
last_touch_is()
{
	_touches=$(touches)
	[ "${_touches##* }" = "$1" ]
}

# finger down|drag|up X Y [X Y]: do that, and wait until evtest has seen it there, or
# at the second point.
finger()
{
	sim touch "$1" "$2" "$3"
	[ "$1" = up ] && _contact=up || _contact=down
	wait_for last_touch_is "$_contact:${4:-$2},${5:-$3}"
}
