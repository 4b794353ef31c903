#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Each function of an eDIP once, on one probe: its column in the manual's table of models.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

picture()
{
	plug_shared
	holds "$SYS/model" "$MODEL"
	pictures edits 1 4 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
	screenshot_is_true
	! is_a ediptft || sim check 'ran-UR>0'
	listen
	finger down $((WIDTH - 1)) $((HEIGHT - 1))
	finger up $((WIDTH - 1)) $((HEIGHT - 1))
	sim check pin-changes=0
}

brightness()
{
	plug_shared
	holds "/sys/class/backlight/$NAME/max_brightness" 100
	echo 27 >"/sys/class/backlight/$NAME/brightness"
	sim wait brightness=27
}

buzzer()
{
	plug_shared
	find_input Buzzer
	recount
	beep -e "$INPUT" -l 50
	sim wait beeps=1 buzzer=0
}

text()
{
	plug_shared
	find_ttys
	printf '\fone\n#two' >"$TTY"
	sim wait terminal 'one\n#two'
	is_a ediptft && rows=$((HEIGHT / 16)) || rows=$((HEIGHT / 8))
	expect size "$(stty -F "$TTY" size)" "$rows $((WIDTH / 8))"
}

# Each is sent a command that a relative has, and its own manual lacks.
commands()
{
	open_commands
	case $MODEL in
	edip128*) lacks='DZ1,1,' ;;
	edip240* | ediptft[!4]*) lacks='DO1,' ;;
	*) lacks='UV1,' ;;
	esac
	talk "send=#$lacks#UZ2,2,#YH33,#AT0,0,30,30,7,8,CKey\\r#SB1,46," want=.
	is_logged "command #${lacks%%[0-9]*} refused: unknown"
	sim check image-zoom-x=2 brightness=33 + tap 5 5
	talk 'want=\eA\x01\x07\eA\x01\x08'
	wait_for holds "/sys/class/backlight/$NAME/brightness" 33
	exec 3>&-
	draws
}

inputs()
{
	plug_shared
	sim set inputs=0x4d
	expect levels "$(gpioget "$CHIP" 0 1 2 3 4 5 6 7)" "1 0 1 1 0 0 1 0"
	spawn gpiomon -b -F %o:%e "$CHIP" 1 >edges
	wait_for sh -c "gpioinfo $CHIP | grep -q gpiomon"
	sim wait port-scan=1 quiet 200 + set inputs=0xff
	wait_for holds edges 1:1
}

named_lines()
{
	expect names "$(gpioinfo "$CHIP" | awk '$1 == "line" { print $3 }' | xargs)" "$PINS"
}

# fixed_outputs FIRST-LINE: each in turn leaves the level that it has after a start.
fixed_outputs()
{
	plug_shared
	named_lines
	before=$(sim get pins) count=$(($(echo "$PINS" | wc -w) - $1))
	for n in $(seq 0 $((count - 1))); do
		gpioset "$CHIP" $(($1 + n))=$((~before >> n & 1))
		sim check pins=$((before ^ ((2 << n) - 1)))
	done
	restart_module
	expect "after a restart" "$(lines "/dev/$CHIP" "$1" "$count" as-is get)" \
		$((before & (1 << count) - 1))
}

mirrored_outputs()
{
	open_commands
	named_lines
	refuses "Invalid argument" gpioset "$CHIP" 9=1
	refuses "Invalid argument" gpioset "$CHIP" 7=1
	gpioset "$CHIP" 8=1
	gpioset "$CHIP" 9=0
	refuses busy gpioget "$CHIP" 6
	sim check out1=1 driven-high=0x80 driven-low=0x40
	lines "/dev/$CHIP" 8 2 output set=2
	sim check driven-high=0x40 driven-low=0x80
	gpioget "$CHIP" 9
	expect IN7 "$(gpioget "$CHIP" 6)" 1
	sim check driven-high=0 driven-low=0x80
	talk 'send=#YM3,#YW0,1,#YW3,1,#SB1,46,' want=.
	sim check driven-high=0xa0
	expect "OUT1 to OUT3" "$(lines "/dev/$CHIP" 8 3 as-is get)" 5

	spawn gpioset -m signal "$CHIP" 8=0 3>&-
	sim wait out1=0
	talk 'send=#YW1,1,#YW0,255,#YE0,0,1,#YM0,#YW2,1,#SB1,46,' want=.
	sim check driven-high=0x60 driven-low=0x80 ran-YE=0
}

analog()
{
	plug_shared
	sim set ain1=4321 ain2=27
	expect millivolts "$(cat "$BUS_DEVICE"/iio:device*/in_voltage[01]_raw | xargs)" "4321 27"
}

check "it shows exact frames, reads them back, and reports a touch" picture
check "its brightness can be set" brightness
check "its buzzer sounds" buzzer
check "the text tty fills its terminal" text
check "the command tty takes its commands, and no others" commands
! has inputs || check "its inputs can be read and watched" inputs
case $MODEL in
edip128*) check "its outputs count from the last input, for GPIO and for commands" mirrored_outputs ;;
edip240*) check "each output that the bus leaves free moves alone" fixed_outputs 0 ;;
*)
	check "each output moves alone" fixed_outputs 8
	check "both analog inputs can be read" analog
	;;
esac
finish
