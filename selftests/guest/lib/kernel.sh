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
	_our_leaks </sys/kernel/debug/kmemleak
}

# gpiolib itself loses the labels of a line that is still held when its chip goes.
_our_leaks()
{
	awk 'function end_record() {
			if (record !~ /desc_set_label|kstrdup_and_replace[^ ]* +gpio_ioctl/)
				printf "%s", record
			record = ""
		}
		/^unreferenced object/ { end_record() }
		{ record = record $0 "\n" }
		END { end_record() }'
}

# kernel_memory: print the KiB that kmalloc and vmalloc have handed out. Shrinking a
# cache makes KASAN let go of what was freed.
kernel_memory()
{
	echo 3 >/proc/sys/vm/drop_caches
	for _cache in /sys/kernel/slab/kmalloc-[0-9]*/shrink; do
		echo 1 >"$_cache"
	done
	awk '/^kmalloc-[0-9]/ { bytes += $2 * $4 }
		/^VmallocUsed:/ { bytes += $2 * 1024 }
		END { printf "%d\n", bytes / 1024 }' /proc/slabinfo /proc/meminfo
}

# kernel_is_at_least MAJOR MINOR
kernel_is_at_least()
{
	IFS=.-+ read -r _major _minor _ </proc/sys/kernel/osrelease
	[ $((_major * 1000 + _minor)) -ge $(($1 * 1000 + $2)) ]
}
