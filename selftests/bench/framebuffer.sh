#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# framebuffer.sh OUT [FOLDER [MS]]: as look.sh, but through /dev/fb0 and the real driver,
# in a guest that runs an instruction in each nanosecond of its clock.
set -e

HERE=$(cd "${0%/*}" && pwd)
TOP=$HERE/../..

in_guest()
{
	plug
	while read -r name ms half live; do
		[ -e "$OUT/$name.ppm" ] || scene "$name" >"$OUT/$name.ppm"
		judge "$CONTROL" "$FB" "$OUT/$name.ppm" >pages
		db=$(judge "$CONTROL" "$FB" "$OUT/$name.ppm" "$ms" wire)
		timed=$(judge "$CONTROL" "$FB" "$OUT/$name.ppm" "$ms" clock)
		echo 1 >"$SYS/exact_only"
		exact=$(judge "$CONTROL" "$FB" "$OUT/$name.ppm" "$ms" clock)
		echo 0 >"$SYS/exact_only"
		awk -v name="$name" -v ms="$ms" -v db="$db" -v timed="$timed" -v exact="$exact" \
			-v half="$half" -v live="$live" '
			{ bytes += $2; miss += $1 < half }
			NR <= 5 { each = each sprintf(" %.1f", $1) }
			END {
				miss += db < live
				printf "%-12s %6.0f bytes until exact; after 0.5 s%s dB\n", name,
					bytes / NR, each
				printf "%12s at %d ms: %.1f dB by the wire, %.1f by the clock", "", ms,
					db, timed
				printf " (exact only: %.1f)%s\n", exact, miss ? "  MISSED" : ""
				exit miss > 0
			}' pages || missed=$((missed + 1))
	done <"$OUT/scenes"
	end_report
}

if [ -n "${GUEST_TESTS-}" ]; then
	# shellcheck source=selftests/guest/lib/lib.sh
	. "$GUEST_TESTS/lib/lib.sh"
	# shellcheck source=selftests/bench/report.sh
	. "$HERE/report.sh"
	in_guest
	exit
fi

out=$1 folder=${2-} pace=${3:-100}
mkdir -p "$out"
rm -f "$out"/*.ppm
if [ -n "$folder" ]; then
	[ -d "$folder" ] || folder=$TOP/$folder
	for file in "$folder"/*; do
		name=$(printf %s "${file##*/}" | tr '[:upper:] ' '[:lower:]_')
		case $name in
		*.ppm | *.ppm.xz)
			xz -dcf -- "$file" >"$out/${name%.xz}"
			echo "${name%%.ppm*} $pace 0 0"
			;;
		esac
	done
else
	sed -n 's/^look //p' "$HERE/targets"
fi >"$out/scenes"
"$HERE/../vm/boot" -c 0 -b ldisc -m ediptft43-a -o "$out" -t 1800 selftests/bench/framebuffer.sh
