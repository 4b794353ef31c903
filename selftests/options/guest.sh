#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest of ./run: a build has exactly the functions that it was given.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"

BUILDS=$TOP/build/$KERNEL/options

# works OPTION: use that function once. The first step fails if it is missing.
works()
{
	case $1 in
	DRM) [ -n "$FB" ] && draws ;;
	TOUCH) [ -n "$EVENT" ] && listen && finger down 1 2 && finger up 1 2 && stop $! ;;
	BUZZER) find_input Buzzer && [ -n "$INPUT" ] && beep -e "$INPUT" -l 1 && sim wait beeps=1 ;;
	GPIO) [ -n "$CHIP" ] && gpioset "$CHIP" 5=1 && sim check io6=1 ;;
	GPIO_IRQ) [ -n "$CHIP" ] && sees_edge ;;
	PWM) pulses "$BUS_DEVICE"/pwm/pwmchip* ;;
	IIO) holds "$BUS_DEVICE"/iio:device*/in_voltage0_raw 123 ;;
	BACKLIGHT) lights "/sys/class/backlight/$NAME" ;;
	DIMMING) put 9 "$SYS/idle_dim_seconds" && sim check dim-time2=9 ;;
	SCREENSHOT) [ "$(head -c 2 "$SYS/screenshot")" = P4 ] ;;
	TEXT_TTY) [ -c "$TTY" ] && put hello "$TTY" && sim wait terminal hello ;;
	COMMAND_TTY) [ -c "$TTYC" ] && put '#TE#ZTworld' "$TTYC" && sim wait terminal world ;;
	esac
}

sees_edge()
{
	spawn gpiomon -n 1 "$CHIP" 0
	monitor=$!
	until has_exited "$monitor"; do
		sim set in1=$((!$(sim get in1)))
		usleep 200000
	done
	wait "$monitor"
}

# Without DRM the panel is dark until a tty has it.
lights()
{
	put tty "$SYS/screen_owner" && put 12 "$1/brightness" && sim wait brightness=12
}

pulses()
{
	put 0 "$1/export" && put 1000000 "$1/pwm0/period" && put 500000 "$1/pwm0/duty_cycle" &&
		put 1 "$1/pwm0/enable" && sim check pwm-hz=1000
}

runs()
{
	# The full build brings in whatever this one needs of the kernel.
	load_driver
	unload_driver
	defer "unplug_all; unload_driver"
	insmod "$BUILDS/$1/eadisp.ko"
	insmod "$BUILDS/$1/$("${BUS}_driver").ko"
	connect ain1=123
	wait_for find_nodes
	find_ttys
	holds "$SYS/link_state" up

	for option in DRM TOUCH BUZZER GPIO GPIO_IRQ PWM IIO BACKLIGHT DIMMING SCREENSHOT TEXT_TTY \
		COMMAND_TTY; do
		if grep -qx -e "CONFIG_EADISP_$option=n" -e "CONFIG_EADISP_${option%_IRQ}=n" \
			"$BUILDS/$1.off"; then
			! works "$option" || fail "$option is there"
		else
			works "$option" || fail "$option does not work"
		fi
	done
}

check "a build without any function binds" runs none
check "a build with every odd function has just those" runs odd
check "a build with every even function has just those" runs even
finish
