#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# painter.sh OUT [MODEL] [FOLDER]: measure the painter with OUT/play on the models
# in ./targets. FOLDER replaces the bundled scenes, and has no targets for bytes.
# Writes OUT/results, after a full run also OUT/bytes.svg, and fails if a target is missed.
set -eu

HERE=$(cd "${0%/*}" && pwd)
TOP=$HERE/../..
out=$1
only=$(printf %s "${2-}" | tr '[:upper:]' '[:lower:]')
folder=${3-}
# shellcheck source=scripts/lib.sh
. "$TOP/scripts/lib.sh"
need_packages valgrind xz-utils

# counted ARG...: run play, and add the most instructions that a frame took to its line.
counted()
{
	line=$(valgrind -q --tool=callgrind --callgrind-out-file="$out/callgrind" \
		--combine-dumps=yes --dump-after=frame_done \
		--toggle-collect=eadisp_painter_set_frame --toggle-collect=eadisp_painter_next \
		--toggle-collect=eadisp_painter_acked "$out/play" "$@") || return
	awk -v line="$line" '$1 == "totals:" && $2 > most { most = $2 }
		END { if (!most) exit 1; print line, most }' "$out/callgrind"
}

# play_folder MODEL FOLDER HOW
play_folder()
{
	found=
	for file in "$2"/*; do
		name=$(printf %s "${file##*/}" | tr '[:upper:] ' '[:lower:]_')
		case $name in
		*.p[bp]m | *.p[bp]m.xz) found=1 ;;
		*) continue ;;
		esac
		xz -dcf -- "$file" >"$out/frames"
		result=$(counted "$1" "$3" <"$out/frames") || die "$file failed on $1"
		echo "result $1 ${name%%.p[bp]m*} $result"
	done
	[ -n "$found" ] || die "$2 has no .pbm or .ppm file"
}

measure()
{
	grep '^model' "$HERE/targets" | while read -r _ model scenes how _ hard _; do
		[ "${only:-$model}" = "$model" ] || continue
		say "Measuring $model"
		result=$("$out/play" "$model" proof)
		echo "proof $model $result"
		if [ -n "$folder" ]; then
			play_folder "$model" "$folder" scene
			continue
		fi
		play_folder "$model" "$HERE/../scenes/$scenes" "$how"
		[ "$hard" != 0 ] || continue
		result=$(counted "$model" hard "$hard" </dev/null)
		echo "hard $model $result"
	done
}

if [ -n "$folder" ]; then
	# make runs this from here, but the folder was named from the top.
	[ -d "$folder" ] || folder=$TOP/$folder
	[ -d "$folder" ] || die "there is no folder $3"
	if [ -z "$only" ]; then
		only=plugl128-6
		! find "$folder/" -maxdepth 1 -iname '*.ppm*' | grep -q . || only=ediptft43-a
	fi
fi

measure >"$out/results"
[ -s "$out/results" ] || die "no model '$only' in $HERE/targets"
[ -n "$only" ] || awk -f "$HERE/chart.awk" "$HERE/targets" "$out/results" >"$out/bytes.svg"
awk -v foreign="$folder" -f "$HERE/report.awk" "$HERE/targets" "$out/results"
