# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The example of userspace/examples; see dashboard.c for its grid.

# charts MILLIVOLTS: the chart's newest column gets as high as that voltage.
charts()
{
	_top=$(((63 - $1 * 33 / 3300) * HEIGHT / 64)) _foot=$((30 * HEIGHT / 64))
	sim set "ain1=$1" + wait area $((WIDTH - 1)) $_foot 1 $((HEIGHT - _foot)) "=$((HEIGHT - _top))"
}

# dashboard_works: one that was started for a PLUG's IO6 follows AIN1, and switches that pin alone.
dashboard_works()
{
	charts 2550
	charts 1050
	sim check io6=0 + clear
	for _level in 1 0; do
		sim tap $((WIDTH * 5 / 6)) $((HEIGHT / 5)) + wait io6=$_level
	done
	sim check pin-changes=2
}
