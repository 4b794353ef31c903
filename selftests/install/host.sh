# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Cases that run on the build machine, in the current folder.

. "$TOP/scripts/lib.sh"

number=0

# check NAME COMMAND...: COMMAND fails at its first failing command.
check()
{
	number=$((number + 1)) name=$1
	shift
	set +e
	(set -ex && "$@") >"case$number.log" 2>&1
	status=$?
	set -e
	if [ $status != 0 ]; then
		tail -n 30 "case$number.log" | sed 's/^/# /'
		printf 'not '
	fi
	echo "ok $number $name"
}

not()
{
	! "$@"
}
