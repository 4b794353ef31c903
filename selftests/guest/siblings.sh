#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Variants, older firmware, and the models whose own datasheet was not at hand.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# exact MODEL [SWITCH]...
exact()
{
	MODEL=$1
	shift
	describe_model
	[ "$MODEL" != ediptft57-a ] || ATTACH_MODEL=ediptft
	plug "$@"
	holds "/sys/class/graphics/${FB##*/}/virtual_size" "$WIDTH,$HEIGHT"
	pictures edits 1 4 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
	if has packets; then
		listen
		finger down $((WIDTH - 1)) $((HEIGHT - 1))
	fi
	[ -n "$PINS" ] || expect "GPIO chip" "$CHIP" ""
	sim check pin-changes=0
}

black_on_white()
{
	exact "$1"
	holds "$SYS/model" "$1"
	screenshot_is_true
}

old_edip240()
{
	exact edip240-7 old-firmware
	expect "GPIO chip" "$CHIP" ""
}

# coded MODEL FIRMWARE RELATION: to the number of coded hardcopies
coded()
{
	MODEL=$1
	describe_model
	plug "firmware=$2"
	draws
	screenshot_is_true
	sim check logged UR "$3"
}

# Such a model has no size to fall back on.
sizeless()
{
	MODEL=ediptft57-a
	describe_model
	load_driver
	BUS=port connect lie-zero-size
	refuses dmesg eadispctl attach --model ediptft --baud "$(sim get baud)" "$PORT"
	is_logged 'reports 0x0 pixels'
	sim check pin-changes=0
}

old_extension()
{
	MODEL=ediptft43-a ATTACH_OPTIONS='--extension-outputs 8'
	describe_model
	plug firmware=13
	is_logged 'extension outputs ignored'
	expect chips "$(gpiodetect | grep -c "$NAME")" 1
}

check "an eDIPTFT of a size that the driver does not know shows exact frames" exact ediptft57-a
check "such an eDIPTFT is refused if it claims no pixels" sizeless
for model in edip128w-6 edip240j-7; do
	check "an $model keeps its name, and shows no negative" black_on_white $model
done
check "an edip240-7 with old firmware works, without outputs" old_edip240
check "an ediptft43-a codes its screenshot from V1.5" coded ediptft43-a 15 '>0'
check "an ediptft43-a before V1.5 is not asked to code it" coded ediptft43-a 14 =0
check "an ediptft32-a before V1.2 is not asked to code it" coded ediptft32-a 11 =0
check "an ediptft43-a before V1.4 works, without extension outputs" old_extension
for model in kit129j-6 ge128-6n3v24 ge128-7kv24 ge240-6k2v24; do
	check "a $model shows exact frames" exact $model
done
finish
