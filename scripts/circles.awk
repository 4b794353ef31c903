# SPDX-License-Identifier: GPL-2.0
#
# Reads "FROM TO REASON", with "cut" taken off both names. Prints the shortest circle
# through each name that is in none printed before, and fails if there is any.

{
	from = $1
	to = $2
	sub(cut, "", from)
	sub(cut, "", to)
	if (from == to || (from, to) in reason)
		next
	if (!(from in targets))
		names[++count] = from
	targets[from] = targets[from] " " to
	reason[from, to] = $1 " " $3 " " $4
}

function search(start,    queue, head, tail, before, n, i, list)
{
	queue[tail++] = start
	for (head = 0; head < tail && !(start in before); head++) {
		n = split(targets[queue[head]], list, " ")
		for (i = 1; i <= n; i++)
			if (!(list[i] in before)) {
				before[list[i]] = queue[head]
				queue[tail++] = list[i]
			}
	}
	if (start in before)
		show(start, before)
}

function show(start, before,    at, steps)
{
	at = start
	do {
		shown[at] = found = 1
		steps = "\n\t" reason[before[at], at] " (" at ")" steps
		at = before[at]
	} while (at != start)
	print "A circle:" steps
}

END {
	for (first = 1; first <= count; first++)
		if (!(names[first] in shown))
			search(names[first])
	exit found
}
