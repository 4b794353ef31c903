#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: modules.sh [-o DIR] KERNEL [MAKE ARGUMENT]...
#
# Builds the driver and the test-only modules for a kernel of kernel.sh, with
# warnings as errors, in DIR (default build/KERNEL/modules).
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
. "$TOP/scripts/lib.sh"

dir=
if [ "${1-}" = -o ]; then
	dir=$2
	shift 2
fi
choose_toolchain "${1-}"
kernel=$("$TOP/scripts/kernel.sh" "$1")
dir=${dir:-$BUILD/$(basename "$1")/modules}

# A 32-bit kernel is never built, so no symbol of it is known: stop at objects.
# The goal "./" would build nothing before 6.13, and succeed.
test_modules=$(cd "$TOP" && find selftests -name Kbuild -printf '%h/ ')
goals=modules
[ $KARCH != arm ] || goals="drivers/eadisp/ $test_modules"
# The tests and lint.sh share one build.
warnings=
[ "$1" != 6.12 ] || warnings=W=1
shift

# Before 6.13 kbuild writes beside the sources, so each kernel gets a tree of links.
link_sources()
{
	find "$dir" -xtype l -delete
	cd "$TOP"
	find "$TOP/drivers" "$TOP/include" "$TOP/selftests" ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name Kbuild -o -name '*.mk' -o -name Makefile \) |
		while read -r file; do
			link=$dir${file#"$TOP"}
			[ -L "$link" ] || { mkdir -p "${link%/*}" && ln -s "$file" "$link"; }
		done
	{
		echo "include $TOP/Kbuild"
		echo "obj-m += $test_modules"
	} >"$dir/Kbuild"
}

build()
{
	link_sources
	# shellcheck disable=SC2086
	kbuild "$kernel" "$dir" $warnings "$@" $goals
	[ -e "$dir/drivers/eadisp/eadisp.o" ] || die "kbuild has made no eadisp.o in $dir"
}

mkdir -p "$dir"
locked "$dir.lock" build "$@"
