# SPDX-License-Identifier: GPL-2.0
# Reads ./targets and the results of painter.sh, prints tables, and fails on a miss.

function judge(holds) {
	missed += !holds
	return holds ? "" : "  MISSED"
}

function judge_work(instructions) {
	return judge(foreign != "" || instructions <= limit[model])
}

$1 == "model" {
	limit[$2] = $5
	for (i = 7; i <= NF; i++)
		bus[$2, ++buses[$2]] = $i
}

$1 == "scene" && foreign == "" {
	reference[$2, $3] = $4
	factor[$2, $3] = $5
}

$1 == "proof" {
	model = $2
	printf "\n%s\n", model
	seconds = $3 / 11520 + $4 / 1000
	if ($3)
		printf "  proof: %d bytes in %d exchanges, %.2f s at 115200 baud (limit 0.5)%s\n",
			$3, $4, seconds, judge(seconds <= 0.5)
	printf "  %-10s %9s %9s %9s %9s %9s   frames/s:", "scene", "bytes", "reference",
		"one box", "whole", "M instr"
	for (i = 1; i <= buses[model]; i++) {
		split(bus[model, i], part, ":")
		printf " %7s", part[1]
	}
	print ""
}

$1 == "result" {
	known = (model, $3) in reference
	printf "  %-10s %9.1f %9s %9.1f %9d %9.2f            ", $3, $5,
		known ? reference[model, $3] : "-", $8, $7, $9 / 1e6
	for (i = 1; i <= buses[model]; i++) {
		split(bus[model, i], part, ":")
		printf " %7s", $5 ? sprintf("%.2f", 1 / ($5 / part[2] + $6 * part[3] / 1000)) + 0 : "-"
	}
	print judge(!known || $5 <= reference[model, $3] * factor[model, $3]) judge_work($9)
}

$1 == "hard" {
	printf "  hardest generated frame: %.2f M instructions (limit %.1f)%s\n", $8 / 1e6,
		limit[model] / 1e6, judge_work($8)
}

END {
	printf "\n%s\n", missed ? "Targets missed: " missed : "Every frame was exact, and every target met."
	exit missed > 0
}
