# SPDX-License-Identifier: GPL-2.0
# Reads lines of SCENE WAY SECONDS PSNR, and draws them as an SVG: a chart for each of
# two scenes, with time on a logarithmic scale. An exact picture is at the top edge.

function x_of(seconds) {
	return left + (seconds > FIRST ? log(seconds / FIRST) / log(LAST / FIRST) * WIDTH : 0)
}

function y_of(db) {
	return TOP + HEIGHT - (db < MOST ? db : MOST) / MOST * HEIGHT
}

function text(x, y, words, anchor) {
	svg = svg sprintf("<text x=\"%d\" y=\"%d\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, words)
}

function path(steps, colour, width) {
	svg = svg sprintf("<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%d\"/>\n",
			  steps, colour, width)
}

function axes(scene,    i, n, ticks) {
	text(left, TOP - 8, scene, "start")
	for (i = 0; i <= MOST; i += 10) {
		path(sprintf("M%d %dh%d", left, y_of(i), WIDTH), "#e4e4e4", 1)
		text(left - 5, y_of(i) + 4, i < MOST ? i " dB" : "exact", "end")
	}
	n = split("0.1 0.5 1 5 10 30", ticks, " ")
	for (i = 1; i <= n; i++) {
		path(sprintf("M%d %dv%d", x_of(ticks[i]), TOP, HEIGHT),
		     ticks[i] == 0.5 ? "#707070" : "#e4e4e4", 1)
		text(x_of(ticks[i]), TOP + HEIGHT + 15, ticks[i] " s", "middle")
	}
}

BEGIN {
	FIRST = 0.03; LAST = 30; MOST = 60; WIDTH = 330; HEIGHT = 240; TOP = 70; left = -345
	split("rough exact whole", ways, " ")
	split("rough, then exact|exact only|whole frames", legend, "|")
	split("#0b62a4 #e69f00 #8a8a8a", colours, " ")
}

$1 != scene {
	scene = $1
	scenes[++count] = scene
	left += 395
	axes(scene)
}

{
	x = int(x_of($3))
	y = int(y_of($4))
	if (!(($1, $2) in curve))
		curve[$1, $2] = "M" x " " y
	else if (y != last)
		curve[$1, $2] = curve[$1, $2] "H" x "V" y
	last = y
}

END {
	text(50, 18, "PSNR of the panel after a new frame, at 115200 baud", "start")
	for (i = 1; i <= 3; i++) {
		path(sprintf("M%d 35h16", 150 * i - 100), colours[i], 3)
		text(150 * i - 78, 39, legend[i], "start")
		for (n = 1; n <= count; n++)
			path(curve[scenes[n], ways[i]], colours[i], 2)
	}
	printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"800\" height=\"%d\"", TOP + HEIGHT + 25
	print " font-family=\"sans-serif\" font-size=\"12\">"
	printf "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n%s</svg>\n", svg
}
