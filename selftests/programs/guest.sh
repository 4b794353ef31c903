#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest: libinput, Weston and Xorg, which find the module through udev, and
# the names that udev gives on the buses that the test of installing does not have.

: "${WAIT_SECONDS:=120}"
CASE_SECONDS=400
# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"

export XDG_RUNTIME_DIR=/run/user DISPLAY=:0

start_udev()
{
	mkdir -m 700 "$XDG_RUNTIME_DIR"
	mkdir -p /var/log /var/lib/xkb /var/cache
	ln -s /usr/lib/systemd /lib/
	ln -s /usr/bin/udevadm /bin/
	mkdir -p /run/udev/rules.d
	sed "s|eadisp-id|$TOP/userspace/udev/&|" "$TOP/userspace/udev/70-eadisp.rules" \
		>/run/udev/rules.d/70-eadisp.rules
	/lib/systemd/systemd-udevd --daemon --resolve-names=never 2>/dev/null
}

ready()
{
	plug_shared
	udevadm settle
	reset_console
	sim wait lit=0 touch-areas=0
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

slowly()
{
	sim timeout "$WAIT_SECONDS" + cd "$PWD" + "$@"
}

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

# ends: the program goes, and the empty console is back.
ends()
{
	stop "$PROGRAM"
	sim wait lit=0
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

# named PORT NODE=TARGET...
named()
{
	port=$1
	shift
	udevadm settle
	for pair; do
		expect "$port/${pair%=*}" "$(readlink -f "/dev/eadisp/$port/${pair%=*}")" "${pair#*=}"
	done
}

wired_names()
{
	unplug_all
	BUS=spi
	plug
	named "${BUS_DEVICE##*/}" fb="$FB" touch="$EVENT"
	BUS=i2c
	plug
	named "i2c-${BUS_DEVICE##*/}" card="$CARD" gpio="/dev/$CHIP"
}

two_chips_and_keys()
{
	unplug_all
	PORT_KIND=uart ATTACH_OPTIONS='--extension-outputs 8 --keypad 2x2'
	plug
	find_input Keypad
	named ttyRL0 keypad="$INPUT" gpio="/dev/$(gpiofind OUT1 | cut -d ' ' -f 1)" \
		gpio-extension="/dev/$(gpiofind EXT1 | cut -d ' ' -f 1)"
}

shared_line()
{
	unplug_all
	BUS=port PORT_KIND=uart
	load_driver
	connect address=1 --model plugs102-6 address=2
	attach_port --baud 115200 --address 2 --address 1
	attached plugs102
	named ttyRL0 fb="$FB"
	attached plugl128
	named ttyRL0.2 fb="$FB"
}

start_udev
check "libinput reports a touch where it is" libinput_reports
check "Weston shows its wallpaper pixel for pixel" weston_draws
check "Weston passes a touch to its client" weston_passes_touch
check "Xorg draws and takes touches with modesetting" xorg_works modesetting kmsdev
check "Xorg draws and takes touches with fbdev" xorg_works fbdev fbdev
if is_a plug; then
	check "udev names the modules on SPI and I2C" wired_names
	check "udev names each module of an RS-485 line" shared_line
else
	check "udev names the keypad and both gpiochips" two_chips_and_keys
fi
finish
