# SPDX-License-Identifier: GPL-2.0
#
# Expands the plan into the jobs that run-tests was asked for.

function among(word, list)
{
	return index(" " list " ", " " word " ")
}

function add_job(k, b, m, t, switches,    name, group)
{
	name = k "_" b "_" m "_" t
	if (seen[name]++)
		name = name "_" seen[name]
	group = among(b ".sh", boards) ? k "_" b "_" m : k
	print group, name, b, m, t, switches
	planned[t] = 1
}

function wanted(word, filter)
{
	return filter == "" || among(word, filter)
}

NF {
	nk = split($1, ks, ",")
	nb = split($2, bs, ",")
	nm = split($3, ms, ",")
	nt = split($4, ts, ",")
	$1 = $2 = $3 = $4 = ""
	for (k = 1; k <= nk; k++)
		for (b = 1; b <= nb; b++)
			for (m = 1; m <= nm; m++)
				for (t = 1; t <= nt; t++)
					if (wanted(ks[k], kernel) && wanted(bs[b], bus) &&
					    wanted(ms[m], model) && wanted(ts[t], tests))
						add_job(ks[k], bs[b], ms[m], ts[t], $0)
}

END {
	nt = split(tests, ts, " ")
	for (t = 1; t <= nt; t++)
		if (ts[t] != "unit" && !(ts[t] in planned))
			add_job(kernel ? kernel : "6.12", bus ? bus : "usb",
				model ? model : "plugl128-6", ts[t], "")
}
