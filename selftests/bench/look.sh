#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# look.sh OUT [FOLDER [MS]]: how an eDIPTFT43-A looks while frames are on their way, by
# OUT/look. FOLDER replaces the scenes in ./targets, is played at a frame every MS, and has
# no targets. Without it this also writes OUT/psnr.svg and OUT/half-a-second.png.
set -eu

HERE=$(cd "${0%/*}" && pwd)
TOP=$HERE/../..
out=$1 folder=${2-} pace=${3:-100}
# shellcheck source=scripts/lib.sh
. "$TOP/scripts/lib.sh"
need_packages valgrind xz-utils

look()
{
	"$out/look" ediptft43-a "$@" <"$out/frames"
}

# Prints the most instructions that a frame took, and that a packet did.
instructions()
{
	valgrind -q --tool=callgrind --callgrind-out-file="$out/callgrind" --combine-dumps=yes \
		--dump-after=frame_done --dump-after=piece_done \
		--toggle-collect=eadisp_painter_set_frame --toggle-collect=eadisp_painter_next \
		"$out/look" ediptft43-a rough "$@" <"$out/frames" >/dev/null
	awk '/^desc: Trigger/ { ends = /frame_done/ }
		$1 == "totals:" {
			sum += $2
			if (begun && $2 > piece) piece = $2
			if (begun && sum > frame) frame = sum
			if (ends) { begun = 1; sum = 0 }
		}
		END { if (!piece) exit 1; print frame, piece }' "$out/callgrind"
}

# measure NAME MS: the frames in OUT/frames
measure()
{
	say "Looking at $1"
	for way in rough exact whole; do
		look $way pages >"$out/pages" || die "$1 failed"
		live=$(look $way live "$2")
		sed "s/^/page $1 $way /" "$out/pages"
		echo "live $1 $way $live"
	done
	work=$(instructions pages)
	echo "work $1 $work $2"
}

# frame FILE N: print that one of a sequence of 480x272 frames.
frame()
{
	dd if="$1" bs=$((15 + 3 * 480 * 272)) skip="$2" count=1 status=none
}

illustrate()
{
	for scene in gradients cards; do
		"$out/scene" $scene >"$out/frames"
		for way in rough exact whole; do
			look $way curve | sed -n "s/^3 /$scene $way /p"
		done
	done | awk -f "$HERE/curves.awk" >"$out/psnr.svg"

	look exact pages "$out/exact.ppm" >/dev/null
	look rough pages "$out/rough.ppm" >/dev/null
	{ frame "$out/exact.ppm" 2 && frame "$out/rough.ppm" 2; } |
		"$out/strip" >"$out/half-a-second.png"
}

if [ -n "$folder" ]; then
	# make runs this from here, but the folder was named from the top.
	[ -d "$folder" ] || folder=$TOP/$folder
	for file in "$folder"/*; do
		name=$(printf %s "${file##*/}" | tr '[:upper:] ' '[:lower:]_')
		case $name in
		*.ppm | *.ppm.xz)
			xz -dcf -- "$file" >"$out/frames"
			measure "${name%%.ppm*}" "$pace"
			;;
		esac
	done >"$out/looks"
	[ -s "$out/looks" ] || exit 0
else
	grep '^look' "$HERE/targets" | while read -r _ name ms _; do
		"$out/scene" "$name" >"$out/frames"
		measure "$name" "$ms"
	done >"$out/looks"
	illustrate
fi
awk -v foreign="$folder" -f "$HERE/look.awk" "$HERE/targets" "$out/looks"
