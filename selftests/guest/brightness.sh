#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The backlight device, and the module's own idle dimming.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

find_light()
{
	plug_shared
	LIGHT=/sys/class/backlight/$NAME
}

by_brightnessctl()
{
	find_light
	expect maximum "$(brightnessctl -d "$NAME" max)" "$MAX_BRIGHTNESS"
	brightnessctl -d "$NAME" set 100%
	sim wait "brightness=$MAX_BRIGHTNESS"
	brightnessctl -d "$NAME" set 10-
	sim wait brightness=$((MAX_BRIGHTNESS - 10))
	expect brightness "$(brightnessctl -d "$NAME" get)" $((MAX_BRIGHTNESS - 10))
}

by_sysfs()
{
	find_light
	for level in 0 27; do
		echo "$level" >"$LIGHT/brightness"
		sim wait brightness="$level" + check flash-writes=0
		wait_for holds "$LIGHT/actual_brightness" "$level"
	done
	refuses "Invalid argument" put $((MAX_BRIGHTNESS + 1)) "$LIGHT/brightness"
	sim check brightness=27
}

at_first()
{
	find_light
	draws
	sim check "brightness=$(cat "$LIGHT/brightness")" 'brightness>0'
	holds "$LIGHT/actual_brightness" "$(sim get brightness)"
}

blanking()
{
	find_light
	echo 60 >"$LIGHT/brightness"
	echo 4 >"/sys/class/graphics/${FB##*/}/blank"
	sim wait brightness=0 "$(panel_switch)=0"
	wait_for holds "$LIGHT/actual_brightness" 0
	echo 70 >"$LIGHT/brightness"
	settle
	sim check brightness=0
	echo 0 >"/sys/class/graphics/${FB##*/}/blank"
	sim wait brightness=70 "$(panel_switch)=1"
}

power()
{
	find_light
	echo 50 >"$LIGHT/brightness"
	echo 4 >"$LIGHT/bl_power"
	sim wait brightness=0
	echo 0 >"$LIGHT/bl_power"
	sim wait brightness=50
}

dims()
{
	find_light
	echo 100 >"$LIGHT/brightness"
	holds "$SYS/idle_dim_seconds" 0
	sim check saver-mode=0
	echo 30 >"$SYS/idle_dim_percent"
	echo 1 >"$SYS/idle_dim_seconds"
	sim wait luminance=30 + tap 5 5 + check luminance=100 + wait luminance=30
	echo 0 >"$SYS/idle_dim_seconds"
	sim check luminance=100 saver-mode=0 flash-writes=0
}

dimming_limits()
{
	find_light
	printf '65535\r\n' >"$SYS/idle_dim_seconds"
	refuses "out of range" put 65536 "$SYS/idle_dim_seconds"
	refuses "out of range" put 101 "$SYS/idle_dim_percent"
	refuses "Invalid argument" put soon "$SYS/idle_dim_seconds"
	holds "$SYS/idle_dim_seconds" 65535
	sim check dim-time2=65535
	echo 0 >"$SYS/idle_dim_seconds"
}

after_restart()
{
	find_light
	echo 42 >"$LIGHT/brightness"
	sim wait brightness=42
	[ -z "$DIMS" ] || echo 600 >"$SYS/idle_dim_seconds"
	restart_module
	sim wait brightness=42 ${DIMS:+saver-mode=1 dim-time2=600}
}

# A KIT's light is on or off.
switched()
{
	find_light
	expect maximum "$(brightnessctl -d "$NAME" max)" 1
	for level in 0 1; do
		brightnessctl -d "$NAME" set "$level"
		sim wait light="$level"
	done
	refuses "Invalid argument" put 2 "$LIGHT/brightness"
}

stays_off()
{
	find_light
	echo 0 >"$LIGHT/brightness"
	sim wait light=0
	restart_module
	sim wait light=0
}

if is_a kit; then
	check "brightnessctl switches the backlight" switched
	check "the switch works while frames stream" while_streaming switched
	check "the switch works while a tty has the screen" under_text switched
	check "the backlight goes off again after the module has restarted" stays_off
	finish
fi
check "a new module is lit, and its backlight device says how brightly" at_first
check "brightnessctl sets the brightness in the module's own steps" by_brightnessctl
check "the brightness goes down to 0, and not past its maximum" by_sysfs
check "a blanked panel is dark, and comes back with the newest brightness" blanking
check "bl_power switches the light" power
check "the brightness works while frames stream" while_streaming by_sysfs
check "the brightness works while a tty has the screen" under_text by_sysfs
if [ -n "$DIMS" ]; then
	check "an untouched panel dims, even while frames stream, and a touch wakes it" \
		while_streaming dims
	check "idle dimming refuses values out of range" dimming_limits
fi
check "the settings come back after the module has restarted" after_restart
finish
