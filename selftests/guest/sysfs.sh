#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The module's files in sysfs and debugfs.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

ABI=$GUEST_TESTS/../../Documentation/ABI/testing

identity()
{
	plug_shared
	holds "$SYS/model" "$MODEL"
	grep -Eq ' V[0-9]\.[0-9]' "$SYS/firmware_version"
	expect device "$(realpath "$SYS/device")" "$(realpath "$BUS_DEVICE")"
}

link_state()
{
	plug_shared
	find_ttys
	holds "$SYS/link_state" up
	sim set cable=0
	wait_for holds "$SYS/link_state" down
	refuses "output error" put lost "$TTY"
	sim set cable=1
	wait_for holds "$SYS/link_state" up
	echo back >"$TTY"
	sim wait terminal back
}

documented()
{
	plug_shared
	for file in "$SYS"/* "/sys/kernel/debug/eadisp/$NAME"/*; do
		[ ! -f "$file" ] || [ "${file##*/}" = uevent ] ||
			echo "${file%/*/*}/eadisp<N>/${file##*/}"
	done >files
	expect files "$(wc -l <files)" -gt 10
	sed -n 's/^What:[[:space:]]*//p' "$ABI"/*-eadisp >described
	expect "files without a description" "$(grep -Fvxf described files || :)" ""
}

check "model and firmware_version say what the module is" identity
check "link_state follows the cable, and a tty fails while it is down" link_state
check "Documentation/ABI describes every file" documented
finish
