# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# What must work on a module with any quirks.

DIFFERS='differs from its datasheet: '

# These need not be logged: they cost nothing, or do not show in what the module says.
UNSEEN='slow-start long-reset slow-conversion dim-compounds io-inverted late-ack i2c-busy'
UNSEEN="$UNSEEN buffers-long buffers-zero settings-long repeat-nak long-reply-packets slow-echo"

# list_quirks: print those that MODEL can have on BUS.
list_quirks()
{
	case $BUS in
	usb | acm) set -- 4 ;;
	i2c) set -- 3 ;;
	spi) set -- 2 ;;
	*) set -- 1 ;;
	esac
	eadisp-sim --model "$MODEL" "interface=$1" --list quirks
}

# plug_quirky SIMULATOR ARGUMENT...: sets QUIRKS to the names of those that it has.
plug_quirky()
{
	load_driver
	connect "$@"
	QUIRKS=$(sim quirks | awk '{ printf "%s ", $1 }')
	echo "$MODEL on $BUS with $QUIRKS"
	wait_for _has_probed
	wait_bound
}

# The kernel logs a failed probe, which saves waiting for a module that never binds.
_has_probed()
{
	! is_logged "probe .*${BUS_DEVICE##*/} failed|${BUS_DEVICE##*/}: probe .* failed" ||
		fail "the probe has failed"
	find_nodes
}

# with QUIRK...: the module has one of them.
with()
{
	for _quirk; do
		case " $QUIRKS" in
		*" $_quirk "*) return 0 ;;
		esac
	done
	return 1
}

# A mono frame of noise may cost 1,500 wire bytes for each 1,024 of its own.
picture_works()
{
	pictures noise 1 1 >noise.ppm
	settle
	_before=$(sim get bytes-in)
	draw -w "$CONTROL" write "$FB" noise.ppm
	[ "$COLOURS" != mono ] || expect "bytes for a frame of noise" \
		$(($(sim get bytes-in) - _before)) -lt $((WIDTH * HEIGHT * 1500 / 8192))
}

touch_works()
{
	has packets || return 0
	listen
	finger down $((WIDTH - 2)) 30
	finger up $((WIDTH - 2)) 30
	expect reports "$(touches)" "down:$((WIDTH - 2)),30 up:$((WIDTH - 2)),30"
}

pins_work()
{
	sim check pin-changes=0 flash-writes=0
	if has inputs; then
		sim set in2=0
		expect inputs "$(gpioget "$CHIP" 0 1)" "1 0"
	fi
	[ -n "$OUTPUT_PIN" ] || return 0
	# shellcheck disable=SC2046
	gpioset $(gpiofind "$OUTPUT_PIN")=1
	sim check 'driven-high>0'
}

analog_works()
{
	is_a plug ediptft || return 0
	sim set ain2=1234
	expect AIN2 "$(cat "$BUS_DEVICE"/iio:device*/in_voltage1_raw)" 1234
}

# No difference is logged twice or made up, and one that has shown is logged.
log_is_true()
{
	dmesg | sed -n "s/.*$DIFFERS//p" >differences
	expect "repeated lines" "$(sort differences | uniq -d)" ""
	sim quirks | awk -v unseen=" $UNSEEN " '
		$2 && !index(unseen, " " $1 " ") { shown = 1 }
		END { print shown + 0, NR }' >bounds
	read -r _least _most <bounds
	set -- "$(wc -l <differences)" "differences ($(xargs -0 <differences))"
	expect "$2" "$1" -ge "$_least"
	expect "$2" "$1" -le "$_most"
	while read -r _words; do
		grep -qF -- "$_words" "$SYS/quirks" || fail "sysfs lacks '$_words'"
	done <differences
}

all_works()
{
	with boot-loop boot-hard boot-reset slow-start || sim check resets=0
	picture_works
	touch_works
	pins_work
	analog_works
}
