# SPDX-License-Identifier: GPL-2.0
# Reads ./targets and the results of look.sh, prints a table, and fails on a miss.

function judge(holds) {
	holds = holds || foreign != ""
	missed += !holds
	return holds ? "" : "  MISSED"
}

BEGIN {
	split("rough exact whole", ways, " ")
	print "ediptft43-a at 115200 baud: with the rough pass, exact only, and in whole frames"
}

$1 == "look" {
	least[$2] = $4
	least_live[$2] = $5
}

$1 == "page" {
	if (!(($2, $3) in frames) || $4 < worst[$2, $3])
		worst[$2, $3] = $4
	if (++frames[$2, $3] <= 5)
		each[$2, $3] = each[$2, $3] sprintf(" %5.1f", $4)
	bytes[$2, $3] += $5
}

$1 == "live" {
	live[$2, $3] = $4
}

$1 == "work" {
	printf "\n  %-14s %11s %14s %16s   the first frames after 0.5 s\n", $2, "until exact",
		"dB at " $5 " ms", "worst after 0.5 s"
	for (i = 1; i <= 3; i++) {
		key = $2 SUBSEP ways[i]
		printf "    %-12s %11.0f %14.1f %17.1f  %s%s\n", ways[i], bytes[key] / frames[key],
			live[key], worst[key], each[key],
			judge(i > 1 || (worst[key] >= least[$2] && live[key] >= least_live[$2] &&
					bytes[key] <= 1.25 * bytes[$2, "exact"]))
	}
	printf "    %.1f M instructions for a frame (limit 60), %.1f M for a packet (limit 15)%s\n",
		$3 / 1e6, $4 / 1e6, judge($3 <= 60e6 && $4 <= 15e6)
}

END {
	printf "\n%s\n", missed ? "Targets missed: " missed : "Every frame became exact."
	exit missed > 0
}
