#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# libinput, Weston and Xorg.

# shellcheck source=selftests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

export DISPLAY=:0

# tap_until COMMAND...: for wait_for, as nothing tells when a client begins to listen.
tap_until()
{
	sim tap $((WIDTH / 2)) $((HEIGHT / 4))
	"$@"
}

libinput_reports()
{
	ready
	logging libinput debug-events
	says 'DEVICE_ADDED.*Touchscreen.*cap:t .*size [0-9]+x[0-9]+mm'
	sim wait 'touch-areas>0' + touch down $((WIDTH / 4)) $((HEIGHT / 2))
	says 'TOUCH_DOWN.* 25.00/50.00 '
	sim touch drag $((WIDTH / 2)) $((HEIGHT / 4))
	says 'TOUCH_MOTION.* 50.00/25.00 '
	sim touch up $((WIDTH / 2)) $((HEIGHT / 4))
	says TOUCH_UP
	not grep -i bug said
}

# start_weston [LINE]...: for the section "shell" of its settings
start_weston()
{
	printf '%s\n' '[shell]' panel-position=none startup-animation=none "$@" >weston.ini
	logging weston --backend=drm-backend.so --use-pixman --tty=2 \
		--drm-device="${CARD##*/}" --config="$PWD/weston.ini" --socket=panel
	export WAYLAND_DISPLAY=panel
	says 'Output .* enabled'
}

weston_draws()
{
	ready
	draws 71
	sim dump "$PWD/wallpaper.png" 1
	ready
	start_weston "background-image=$PWD/wallpaper.png" background-type=tile
	slowly wait frame "drawn$SLOT.ppm" -1
	ends
}

# The client's window is larger than the panel, and so starts at its corner.
weston_passes_touch()
{
	ready
	start_weston
	spawn env WAYLAND_DEBUG=1 weston-simple-touch >>said 2>&1
	says 'wl_surface.*\.attach'
	wait_for tap_until grep -Eq \
		"wl_touch.*down.* $((WIDTH / 2))\\.0*, $((HEIGHT / 4))\\.0*" said
	says 'wl_touch.*\.up\('
	ends
}

# xorg_works DRIVER OPTION
xorg_works()
{
	ready
	[ "$1" = fbdev ] && node=$FB || node=$CARD
	cat >xorg.conf <<-END
		Section "Device"
			Identifier "panel"
			Driver "$1"
			Option "$2" "$node"
		EndSection
	END
	logging /usr/lib/xorg/Xorg -config "$PWD/xorg.conf" -noreset -nocursor -verbose 3 vt2
	says 'Adding extended input device.*Touchscreen'

	xsetroot -mod 8 8 -fg white -bg black
	slowly wait lit=$((WIDTH * HEIGHT - WIDTH * HEIGHT * 49 / 64)) \
		area 0 0 "$WIDTH" 1 "=$WIDTH" area 1 1 7 7 =0
	xsetroot -solid yellow
	[ "$COLOURS" = mono ] && yellow=0xffff || yellow=0xffe0
	slowly wait lit=$((WIDTH * HEIGHT)) pixel $((WIDTH - 1)) $((HEIGHT - 1)) "$yellow"

	spawn xinput test-xi2 --root >>said
	wait_for tap_until x_saw_tap
	ends
}

x_saw_tap()
{
	awk -F '[ /]+' '$2 == "root:" { printf "%.0f,%.0f\n", $3, $4 }' said |
		grep -qx "$((WIDTH / 2)),$((HEIGHT / 4))"
}

check "libinput reports a touch where it is" libinput_reports
check "Weston shows its wallpaper pixel for pixel" weston_draws
check "Weston passes a touch to its client" weston_passes_touch
check "Xorg draws and takes touches with modesetting" xorg_works modesetting kmsdev
check "Xorg draws and takes touches with fbdev" xorg_works fbdev fbdev
finish
