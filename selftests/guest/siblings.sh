#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The models whose own datasheet was not at hand.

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

for model in ediptft32-a ediptft70-a edip128-6 edip240-7; do
	check "an $model shows exact frames, and reports a touch" exact $model
done
check "so does an eDIPTFT of a size that the driver does not know" exact ediptft57-a
check "so does an edip240-7 with old firmware" exact edip240-7 old-firmware
for model in kit129j-6 ge128-6n3v24 ge128-7kv24 ge240-6k2v24; do
	check "a $model shows exact frames" exact $model
done
finish
