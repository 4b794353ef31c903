# SPDX-License-Identifier: GPL-2.0
# Reads ./targets and the results of painter.sh, and draws wire bytes as an SVG:
# a column for each model that has references, on a logarithmic scale.

function length_of(bytes) {
	return bytes > 1 ? log(bytes) / log(10) * DECADE : 0
}

function text(x, y, words, more) {
	svg = svg sprintf("<text x=\"%d\" y=\"%d\"%s>%s</text>\n", x, y, more, words)
}

function bar(x, y, width, colour) {
	svg = svg sprintf("<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"9\" fill=\"%s\"/>\n",
			  x, y, width, colour)
}

BEGIN {
	DECADE = 48; COLUMN = 400; LABEL = 70; ROW = 52; TOP = 74
	split("eadisp|greedy reference|one box around the change|whole frame", legend, "|")
	split("#0b62a4 #e69f00 #8a8a8a #cfcfcf", colours, " ")
}

$1 == "scene" {
	if (!($2 in column))
		column[$2] = columns++
	row[$2, $3] = rows[$2]++
	reference[$2, $3] = $4
	if (rows[$2] > most)
		most = rows[$2]
}

$1 == "result" && ($2, $3) in row {
	x = column[$2] * COLUMN + LABEL
	y = TOP + row[$2, $3] * ROW
	if (!row[$2, $3])
		text(x, TOP - 10, $2, " font-weight=\"bold\" font-size=\"13\"")
	text(x - 8, y + 25, $3, " text-anchor=\"end\" font-size=\"12\"")
	split($5 " " reference[$2, $3] " " $8 " " $7, bytes, " ")
	for (i = 1; i <= 4; i++) {
		bar(x, y + 11 * (i - 1), length_of(bytes[i]), colours[i])
		text(x + length_of(bytes[i]) + 4, y + 11 * i - 3, sprintf("%.0f", bytes[i]), "")
	}
}

END {
	text(LABEL, 18, "Wire bytes per frame, logarithmic scale", " font-size=\"14\"")
	for (i = 1; i <= 4; i++) {
		bar(LABEL + 170 * (i - 1), 30, 12, colours[i])
		text(LABEL + 170 * (i - 1) + 16, 38, legend[i], "")
	}
	printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\"",
		2 * COLUMN, TOP + most * ROW
	print " font-family=\"sans-serif\" font-size=\"10\">"
	printf "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n", svg
}
