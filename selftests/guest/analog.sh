#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The analog channels, through libiio's programs and sysfs.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

find_iio()
{
	plug_shared
	set -- "$BUS_DEVICE"/iio:device*
	IIO=$1
}

# reads CHANNEL MILLIVOLTS
reads()
{
	sim set "ain$(($1 + 1))=$2"
	expect "input $1" "$(cat "$IIO/in_voltage$1_raw")" "$2"
}

by_iio_attr()
{
	find_iio
	sim set ain1=1234 ain2=3100
	expect AIN1 "$(iio_attr -i -c "$NAME" voltage0 raw)" 1234
	expect AIN2 "$(iio_attr -i -c "$NAME" voltage1 raw)" 3100
	expect scales "$(cat "$IIO/in_voltage0_scale" "$IIO/in_voltage1_scale" | xargs)" "1 1"
}

# 27 is the escape byte, and 17 and 18 begin packets.
fresh_values()
{
	find_iio
	for millivolts in 0 27 17 $((0x0612)) 3099; do
		reads 0 "$millivolts"
		reads 1 $((millivolts + 1))
	done
}

# capture SAMPLES CHANNEL...: print each sample as 16-bit words.
capture()
{
	count=$1
	shift
	iio_readdev -T $((WAIT_SECONDS * 1000)) -b "$count" -s "$count" "$NAME" "$@" >samples
	od -An -v -tu2 -w$(($(wc -c <samples) / count)) samples
}

buffer()
{
	find_iio
	sim set ain1=27 ain2=2500
	echo 50 >"$IIO/sampling_frequency"
	before=$(date +%s)
	capture 10 >words
	after=$(date +%s)
	expect samples "$(awk '$1 == 27 && $2 == 2500' words | wc -l)" 10

	last=$((before * 1000000000))
	while read -r _ _ _ _ a b c d; do
		time=$((d << 48 | c << 32 | b << 16 | a))
		expect timestamp "$time" -gt "$last"
		last=$time
	done <words
	expect "last timestamp" "$last" -lt $(((after + 1) * 1000000000))
}

one_channel()
{
	find_iio
	sim set ain1=1 ain2=2
	expect samples "$(capture 3 voltage1 | xargs)" "2 2 2"
	recount
	sim wait quiet 200 + check ran-VD=0
}

rates()
{
	find_iio
	for hz in 1 100; do
		echo "$hz" >"$IIO/sampling_frequency"
		holds "$IIO/sampling_frequency" "$hz"
	done
	for hz in 0 101 -1 2.5; do
		refuses "Invalid argument" put "$hz" "$IIO/sampling_frequency"
	done
}

output()
{
	find_iio
	iio_attr -o -c "$NAME" voltage0 raw 255
	sim check dac=255
	expect "full scale" "$(awk '{ printf "%.0f", $1 * 255 }' "$IIO/out_voltage0_scale")" "$DAC_MV"
	for value in 0 27; do
		echo "$value" >"$IIO/out_voltage0_raw"
		sim check dac="$value"
		holds "$IIO/out_voltage0_raw" "$value"
	done
	for value in 256 -1 1.5; do
		refuses "Invalid argument" put "$value" "$IIO/out_voltage0_raw"
	done
	sim check dac=27
}

unknown_output()
{
	find_iio
	refuses "No data available" cat "$IIO/out_voltage0_raw"
	sim check pin-changes=0
}

every_channel()
{
	find_iio
	reads 0 700
	reads 1 800
	expect samples "$(capture 2 voltage0 voltage1 | xargs)" "700 800 700 800"
	[ -n "$DAC_MV" ] || return 0
	value=$(($(sim get dac) + 1))
	echo "$value" >"$IIO/out_voltage0_raw"
	sim check dac="$value"
}

after_restart()
{
	find_iio
	restart_module
	reads 0 1500
	[ -z "$DAC_MV" ] || holds "$IIO/out_voltage0_raw" "$(sim get dac)"
}

[ -z "$DAC_MV" ] || check "the output is left alone, and unknown, until it is written" unknown_output
check "iio_attr reads both inputs in millivolts" by_iio_attr
check "each read gives the present voltage" fresh_values
check "iio_readdev gets both inputs with rising timestamps" buffer
check "a buffer may hold one input, and its sampling ends with it" one_channel
check "the sampling frequency goes from 1 to 100 Hz" rates
[ -z "$DAC_MV" ] || check "iio_attr sets the output, and a value out of range is refused" output
check "the analog channels work while frames stream" while_streaming every_channel
check "the analog channels work while a tty has the screen" under_text every_channel
check "the analog channels are true after the module has restarted" after_restart
finish
