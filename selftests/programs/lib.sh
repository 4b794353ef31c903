# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# What the tests of other people's programs share, in the guest.

: "${WAIT_SECONDS:=120}"
CASE_SECONDS=400
# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"

export XDG_RUNTIME_DIR=/run/user

# need_udev: no module is plugged, and udev will see the next.
need_udev()
{
	unplug_all
	[ ! -d /run/udev ] || return 0
	mkdir -m 700 "$XDG_RUNTIME_DIR"
	mkdir -p /var/log /var/lib/xkb /var/cache /run/udev/rules.d
	ln -s /usr/lib/systemd /lib/
	ln -s /usr/bin/udevadm /bin/
	sed "s|eadisp-id|$TOP/userspace/udev/&|" "$TOP/userspace/udev/70-eadisp.rules" \
		>/run/udev/rules.d/70-eadisp.rules
	/lib/systemd/systemd-udevd --daemon --resolve-names=never 2>/dev/null
}

# ready [DEGREES]: an empty panel, upright or turned by 90. Programs see it WIDE by HIGH.
ready()
{
	DEGREES=${1:-0} WIDE=$WIDTH HIGH=$HEIGHT
	need_udev
	if [ "$DEGREES" = 90 ]; then
		WIDE=$HEIGHT HIGH=$WIDTH
		load_driver rotation=90
	fi
	plug
	udevadm settle

	# Weston leaves its own console in front, whose cursor blinks.
	chvt 1
	reset_console
	sim wait lit=0 touch-areas=0
}

# on_panel X Y: print where a program's point is on the panel.
on_panel()
{
	[ "$DEGREES" = 90 ] && echo "$2 $((HEIGHT - 1 - $1))" || echo "$1 $2"
}

# touch_at tap|down|drag|up X Y: a finger on a program's point.
touch_at()
{
	[ "$1" = tap ] && _action=tap || _action="touch $1"
	# shellcheck disable=SC2046,SC2086
	sim $_action $(on_panel "$2" "$3")
}

# logging PROGRAM...: spawn it, with its output in "said" and in the guest's folder.
logging()
{
	defer "cp $PWD/said $OUT/case$CASE_NUMBER.log"
	: >said
	spawn "$@" >>said 2>&1
	PROGRAM=$!
}

says()
{
	wait_for grep -Eq -- "$1" said
}

# slowly COMMAND...: a patient "sim". The panel is saved while the program still runs.
slowly()
{
	sim timeout "$WAIT_SECONDS" + cd "$PWD" + "$@" && _seen=0 || _seen=1
	sim dump "$OUT/case$CASE_NUMBER.png" 2
	return "$_seen"
}

# has_colour X Y RGB565: wait until a program's point has it.
has_colour()
{
	# shellcheck disable=SC2046
	slowly wait pixel $(on_panel "$1" "$2") "$3"
}

# picture NAME SEED [COUNT]: make NAME.ppm for a program to show.
picture()
{
	frames edits "$WIDE" "$HIGH" "$COLOURS" "$2" "${3:-1}" >"$1.ppm"
}

# appears NAME: wait until the panel shows the last picture of NAME.ppm.
appears()
{
	turn "$DEGREES" <"$1.ppm" >turned.ppm
	slowly wait frame turned.ppm -1
}

# ends: the program goes, and the empty console is back.
ends()
{
	stop "$PROGRAM"
	sim wait lit=0
}
