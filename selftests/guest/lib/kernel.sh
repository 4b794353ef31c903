# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The kernel's log and checkers. The log is emptied before each case.

# logged PATTERN: how many lines of the log match the extended regular expression.
logged()
{
	dmesg | grep -Ec -- "$1" || :
}

is_logged()
{
	dmesg | grep -Eq -- "$1"
}

no_kernel_reports()
{
	! dmesg | grep -Eq -f "$GUEST_TESTS/lib/kernel-reports" || fail "the kernel reported a fault"
}

# scan_for_leaks: print what kmemleak finds. It passes over objects younger than
# 5 s, and over those that have changed since the scan before.
scan_for_leaks()
{
	echo scan >/sys/kernel/debug/kmemleak
	sleep 5
	echo scan >/sys/kernel/debug/kmemleak
	cat /sys/kernel/debug/kmemleak
}

# kernel_is_at_least MAJOR MINOR
kernel_is_at_least()
{
	IFS=.-+ read -r _major _minor _ </proc/sys/kernel/osrelease
	[ $((_major * 1000 + _minor)) -ge $(($1 * 1000 + $2)) ]
}
