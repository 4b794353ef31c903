#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A KIT or a GE, whose bytes no packet guards.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# The module takes less than a third of what the line could bring.
slow_module()
{
	plug_shared
	recount
	sim set drain=300
	draws 5
	sim check overruns=0 + set drain=3000
}

lost_byte()
{
	plug forgive-loss
	for position in 60 1 2 4 5 6; do
		# A KIT's echo shows every loss but that of an ESC, and 60 is inside an image.
		{ has answers && [ "$position" = 60 ]; } || echo 1 >"$SYS/repaint_seconds"
		sim set lose-byte="$position"
		draws "$position"
	done
	sim check faults=6 pin-changes=0
}

heals()
{
	plug_shared
	draws 6
	echo 1 >"$SYS/repaint_seconds"
	sim run "$(is_a kit && printf '%s' '\eDI' || echo DI)"
	shows "drawn$SLOT.ppm"
	sim restart
	shows "drawn$SLOT.ppm"
}

repaint_ends()
{
	plug_shared
	echo 1 >"$SYS/repaint_seconds"
	recount
	sim wait 'picture-bytes>0'
	echo 0 >"$SYS/repaint_seconds"
	settle
	recount
	sim wait quiet 1500 + check picture-bytes=0
	refuses "out of range" put 86401 "$SYS/repaint_seconds"
	refuses "Invalid argument" put often "$SYS/repaint_seconds"
	holds "$SYS/repaint_seconds" 0
}

usual_repaint()
{
	plug_shared
	holds "$SYS/repaint_seconds" "$(has answers && echo 0 || echo 30)"
}

# The datasheet says that ESC Y A 1 runs the macro for the present inputs.
no_port_macro()
{
	plug
	find_ttys
	echo text >"$TTY"
	sim wait terminal text
	disconnect
	sim check port-scan=0
}

# Each pair of columns is an echo that the driver may be waiting for.
pixels_like_echoes()
{
	for number in $(seq 128 191); do
		printf '\\x9b\\x%x' "$number"
	done >stripe
	open_commands
	talk "send=\\eDL\\eUL\\x00\\x00\\x80\\x08$(cat stripe)"
	sim wait 'lit>0'
	cat "$SYS/screenshot" >shot.pbm
	shows shot.pbm
}

# on_module NUMBER COMMAND...
on_module()
{
	number=$1
	shift
	sim cd "$PWD" + module "$number" + "$@"
}

two_on_a_line()
{
	load_driver
	ATTACH_OPTIONS='--address 1,2' connect address=1 --model "$MODEL" address=2
	for n in 0 1; do
		wait_for is_logged "eadisp$n: EA"
		pictures noise $((n + 1)) 1 >frame"$n".ppm
		# They are probed side by side, so either can be fb0.
		BUS_DEVICE=/sys/class/eadisp/eadisp$n/device find_nodes
		draw write "$FB" frame"$n".ppm
	done
	gpioset eadisp1 7=1
	for n in 0 1; do
		on_module "$n" wait frame frame"$n".ppm 0 + check violations=0 driven-high=$((n << 7))
	done

	printf '\033X\377' >/dev/ttyEAC1
	is_logged 'refused: it would hold up the shared line'
	echo framebuffer >/sys/class/eadisp/eadisp1/screen_owner
	on_module 1 wait frame frame1.ppm 0

	# A KIT is selected whenever it starts: here between two of its neighbour's checks.
	on_module 1 wait quiet 300 + clear + wait ran-S=1 + module 0 + restart
	gpioset eadisp1 7=0
	on_module 0 wait frame frame0.ppm 0 + check pin-changes=0
	on_module 1 violations + check frame frame1.ppm 0 driven-low=0x80 violations=0
}

check "only a module that cannot answer is repainted unasked" usual_repaint
check "a slow module's buffer never overflows" slow_module
check "the background repaint heals a spoilt picture" heals
check "repaint_seconds=0 ends the background repaint" repaint_ends
check "the picture becomes exact after a lost byte, and no pin moves" lost_byte
if is_a kit; then
	check "neither a tty nor the driver's end starts a port macro" no_port_macro
	check "a screenshot is exact although its pixels look like the link's echo" pixels_like_echoes
fi
if is_a kit && [ "$BUS" = ldisc ]; then
	check "two KITs on one line each have their own picture and pins" two_on_a_line
fi
finish
