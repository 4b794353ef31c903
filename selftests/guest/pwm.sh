#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The PWM output on IO5, through sysfs.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# An exported, disabled output in $PWM, which is released when the case ends
export_pwm()
{
	plug_shared
	set -- "$BUS_DEVICE"/pwm/pwmchip*
	PWMCHIP=$1 PWM=$1/pwm0
	echo 0 >"$PWMCHIP/export"
	defer "[ ! -e $PWM ] || echo 0 >$PWMCHIP/unexport"
	holds "$PWM/enable" 0 || echo 0 >"$PWM/enable"
}

# wave PERIOD DUTY_CYCLE
wave()
{
	holds "$PWM/duty_cycle" 0 || echo 0 >"$PWM/duty_cycle"
	echo "$1" >"$PWM/period"
	echo "$2" >"$PWM/duty_cycle"
	echo 1 >"$PWM/enable"
}

# pulses HZ HIGH LOW
pulses()
{
	sim check driven-pwm=0x10 "pwm-hz=$1" "pwm-high=$2" "pwm-low=$3"
}

# is_flat low|high: a wave with only one phase counts too.
is_flat()
{
	[ "$1" = low ] && missing=high || missing=low
	sim check driven-pwm=0 "driven-$1&0x10=0x10" 2>/dev/null ||
		sim check driven-pwm=0x10 "pwm-$missing=0"
}

set_up_quietly()
{
	export_pwm
	echo 1000000 >"$PWM/period"
	echo 500000 >"$PWM/duty_cycle"
	sim check pin-changes=0 outputs=0
}

on_and_off()
{
	export_pwm
	wave 1000000 250000
	pulses 1000 1 3
	echo 0 >"$PWM/enable"
	is_flat low
}

# The PWM core asks the driver for its state at each export.
reported()
{
	echo 0 >"$PWMCHIP/unexport"
	echo 0 >"$PWMCHIP/export"
	cat "$PWM/period" "$PWM/duty_cycle" "$PWM/enable" | xargs
}

rounding()
{
	export_pwm
	while read -r period duty hz high low true_period true_duty; do
		wave "$period" "$duty"
		pulses "$hz" "$high" "$low"
		expect "state for $duty of $period ns" "$(reported)" "$true_period $true_duty 1"
		wave "$true_period" "$true_duty"
		pulses "$hz" "$high" "$low"
	done <<-END
		500000000	250000000	2	1 1	500000000	250000000
		9000000000	125000000	2	1 3	500000000	125000000
		300000000	100000000	4	2 3	250000000	100000000
		1000000		333333		1000	127 255	1000000		332461
		1000000		999999		1000	255 1	1000000		996094
		41667		20834		24000	1 1	41667		20834
	END
}

extremes()
{
	export_pwm
	wave 1000000 500000
	echo 1000000 >"$PWM/duty_cycle"
	is_flat high
	expect state "$(reported)" "1000000 1000000 1"
	echo 3000 >"$PWM/duty_cycle"
	is_flat low
	expect state "$(reported)" "1000000 0 1"
}

impossible()
{
	export_pwm
	wave 100000 20000
	refuses "Invalid argument" put 41666 "$PWM/period"
	refuses "Invalid argument" put inversed "$PWM/polarity"
	pulses 10000 1 4
}

neighbours()
{
	plug_shared
	gpioset "$CHIP" 3=0 5=1
	recount
	on_and_off
	expect "changes of other pins" "$(sim pinlog | grep -Evc '^(IO5|PWM)' || :)" 0
}

gpio_is_second()
{
	export_pwm
	wave 1000000 500000
	refuses busy gpioset "$CHIP" 4=1
	refuses busy gpioget "$CHIP" 4
	pulses 1000 1 1
	echo 0 >"$PWMCHIP/unexport"
	gpioset "$CHIP" 4=1
	is_flat high
}

pwm_is_second()
{
	export_pwm
	echo 0 >"$PWMCHIP/unexport"
	refuses busy lines "/dev/$CHIP" 4 1 output "!echo 0 >$PWMCHIP/export"
	on_and_off
}

after_restart()
{
	export_pwm
	wave 1000000 500000
	echo 1 >"$SYS/restore_outputs"
	restart_module
	sim wait driven-pwm=0x10
	pulses 1000 1 1
	echo 0 >"$SYS/restore_outputs"
	restart_module
	expect enabled "$(reported | cut -d ' ' -f 3)" 0
	sim check driven-pwm=0 outputs=0
}

check "setting up a disabled output moves no pin" set_up_quietly
check "an enabled output pulses, and a disabled one is low" on_and_off
check "period and duty cycle round down, and read back as they were set" rounding
check "a full duty cycle is high, and one too short for the module is low" extremes
check "a period too short and an inverse polarity are refused" impossible
check "PWM moves no other pin" neighbours
check "GPIO gets EBUSY while PWM has the pin, and can use it afterwards" gpio_is_second
check "PWM gets EBUSY while GPIO has the pin, and can use it afterwards" pwm_is_second
check "PWM works while frames stream" while_streaming on_and_off
check "PWM works while a tty has the screen" under_text on_and_off
check "after a restart PWM resumes only with restore_outputs" after_restart
finish
