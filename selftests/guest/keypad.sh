#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A KIT's touch fields or keys, and an eDIPTFT's key matrix, through evtest.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

FIRST_CODE=704 # BTN_TRIGGER_HAPPY1
KEY_A=30

watch_keys()
{
	find_input Keypad
	: >keys
	spawn evtest "$INPUT" >>keys 2>&1
	wait_for grep -q '^Testing' keys
}

# saw EVENTS: CODE:1 is a press and CODE:0 a release.
saw()
{
	[ "$(awk '/^Event: .*EV_KEY/ { print $8 ":" $NF }' keys | xargs)" = "$1" ]
}

# strikes KEY CODE
strikes()
{
	: >keys
	sim set "key=$1"
	if is_a kit; then
		wait_for saw "$2:1"
	fi
	sim set key=0
	wait_for saw "$2:1 $2:0"
}

every_field()
{
	plug_shared
	watch_keys
	for key in $(seq 15); do
		strikes "$key" $((FIRST_CODE + key - 1))
	done
}

held_finger()
{
	plug_shared
	draws
	watch_keys
	recount
	sim touch down 1 1
	wait_for saw "$FIRST_CODE:1"
	shows "drawn$SLOT.ppm"
	sim touch drag 30 1
	wait_for saw "$FIRST_CODE:1 $FIRST_CODE:0 $((FIRST_CODE + 1)):1"
	sim touch up 30 1 + check beeps=0
}

# Key 7 is in row 1 and column 1.
remapped()
{
	plug_shared
	watch_keys
	keycode "$INPUT" 9 "$KEY_A"
	strikes 7 "$KEY_A"
	keycode "$INPUT" 9 $((FIRST_CODE + 6))
}

one_key()
{
	plug_shared
	watch_keys
	strikes 3 $((FIRST_CODE + 2))
}

keys_are_no_replies()
{
	plug_shared
	watch_keys
	sim set key=9 inputs=0x42
	expect levels "$(gpioget "$CHIP" 0 1 3 6)" "0 1 0 1"
	sim set key=0 inputs=0xff
}

# On a slow line, a poll falls due while the driver is still setting the module up.
after_restart()
{
	# A device tree fixes the speed.
	[ "$BUS" = serdev ] || set -- baud=2400
	plug "$@"
	sim set pace=1
	watch_keys
	for _ in 1 2 3 4; do
		restart_module
		sim wait key-query=2
	done
	strikes 15 $((FIRST_CODE + 14))
}

matrix()
{
	RELAY=relay-keypad ATTACH_OPTIONS='--keypad 4x4' plug
	sim check matrix-inputs=4 matrix-outputs=4 driven-pwm=0xf0
	watch_keys
	strikes 1 "$FIRST_CODE"
	strikes 16 $((FIRST_CODE + 15))
	keycode "$INPUT" 9 "$KEY_A"
	strikes 6 "$KEY_A"
	refuses busy gpioget "$CHIP" 4
	refuses busy gpioset "$CHIP" 12=1
	gpioset "$CHIP" 11=1
	sim check driven-high=0x08
	restart_module
	sim wait matrix-inputs=4
	strikes 2 $((FIRST_CODE + 1))
}

no_matrix()
{
	plug
	find_input Keypad
	expect keypad "$INPUT" ""
	sim check ran-YM=0
}

if is_a kit; then
	check "each of the 15 fields is a key with press and release" every_field
	check "a key is down while the finger is, and neither marks the picture nor beeps" held_finger
	check "a key can be remapped" remapped
	check "keys work while frames stream" while_streaming one_key
	check "a held key is not taken for the level of a pin" keys_are_no_replies
	check "keys work again after the module has restarted" after_restart
else
	check "a declared matrix is a remappable keypad, and keeps its lines to itself" matrix
	check "without a declared matrix there is no keypad, and no line is scanned" no_matrix
fi
finish
