#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A PLUG or an eDIPTFT restarts, or its cable is pulled, with no word from the bus.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# Two outputs high, PWM running and the DAC set
load_outputs()
{
	plug
	gpioset "$CHIP" 5=1 6=1
	start_pwm
	set -- "$BUS_DEVICE"/iio:device*
	DAC=$1/out_voltage0_raw
	echo 200 >"$DAC"
}

comes_back()
{
	plug
	draws 1
	listen
	echo 40 >"/sys/class/backlight/$NAME/brightness"
	restart_module
	shows "drawn$SLOT.ppm"
	sim wait brightness=40 'touch-areas>0'
	finger down 5 6
	expect "log lines" "$(logged 'link down')" 1
}

loads_stay_off()
{
	load_outputs
	restart_module
	draws 2
	sim check outputs=0 driven-pwm=0 dac=0
	expect DAC "$(cat "$DAC")" 0
	gpioset "$CHIP" 5=1
	sim check outputs=0x20 driven-high=0x20
}

unnoticed_restart()
{
	plug
	gpioset "$CHIP" 5=1 6=1
	sim restart
	wait_for gpioset "$CHIP" 7=1
	sim check outputs=0x80
}

write_after_restart()
{
	plug
	gpioset "$CHIP" 5=1
	sim restart
	wait_for gpioset "$CHIP" 5=1
	sim check outputs=0x20 driven-high=0x20
}

loads_restored()
{
	load_outputs
	echo 1 >"$SYS/restore_outputs"
	restart_module
	sim wait 'driven-high&0x60=0x60' driven-pwm=0x10 pwm-hz=1000 dac=200
}

cable_pulled()
{
	plug
	gpioset "$CHIP" "$OUTPUT_LINE=1"
	listen
	finger down 5 6
	recount
	: >uevents
	# shellcheck disable=SC2016
	spawn uevent sh -c '[ -z "$EADISP_LINK" ] || echo "${DEVPATH##*/}:$EADISP_LINK" >>uevents'
	wait_for grep -q " 15  $! " /proc/net/netlink
	sim set cable=0
	wait_for holds "$SYS/link_state" down
	wait_for holds uevents "$NAME:down"
	wait_for last_touch_is up:5,6
	refuses "Link has been severed" gpioset "$CHIP" "$OUTPUT_LINE=0"
	pictures noise 3 1 >meanwhile.ppm
	draw write "$FB" meanwhile.ppm
	sim set cable=1
	shows meanwhile.ppm
	holds "$SYS/link_state" up
	wait_for grep -q up uevents
	expect uevents "$(xargs <uevents)" "$NAME:down $NAME:up"
	sim check pin-changes=0
	expect "log lines" "$(logged 'link down')" 1
}

# in_rough_pass SIMULATOR-COMMAND...
in_rough_pass()
{
	plug baud=9600
	scene gradients | head -c $((15 + 3 * WIDTH * HEIGHT)) >frame.ppm
	recount
	sim set pace=1
	draw write "$FB" frame.ppm
	sim wait 'images-zoomed>0' + "$@"
	wait_for is_logged 'link down'
	sim set pace=0 cable=1
	shows frame.ppm
	sim check image-zoom-x=1
}

check "picture, touch and brightness come back after a restart" comes_back
check "calls fail while the cable is out, uevents tell of it, and the picture catches up" cable_pulled
if is_a plug; then
	check "pins, PWM and DAC stay off after a restart until each is written" loads_stay_off
	check "a new output does not bring back the old ones of a module that just restarted" \
		unnoticed_restart
	check "a write just after a restart takes effect" write_after_restart
	check "restore_outputs drives them again" loads_restored
else
	check "a restart in the rough pass ends in the exact picture" in_rough_pass restart
	check "so does a pulled cable" in_rough_pass set cable=0
fi
finish
