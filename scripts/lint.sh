#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: lint.sh [FILE]...
#
# Runs checkpatch --strict on C, shellcheck on shell, sparse and W=1 on the kernel
# modules, and dt-schema on the bindings, and looks for circles among the driver's files.
# Without a FILE it takes all that git does not ignore.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
. "$TOP/scripts/lib.sh"

PASSED=$BUILD/lint/passed

# check_file FILE: a file that passed is remembered by a hash of all that counts.
check_file()
{
	case $1 in
	*.[ch]) checker=check_c inputs=$CHECKPATCH ;;
	*) checker=check_shell inputs=$SHELL_LIBRARIES ;;
	esac
	# shellcheck disable=SC2086
	stamp=$PASSED/$({ echo "$1" && cat "$1" scripts/lint.sh $inputs; } | digest)
	[ -e "$stamp" ] || { "$checker" "$1" && touch "$stamp"; }
}

# exempt FILE: print the rules of checkpatch that FILE cannot keep.
exempt()
{
	# lint-bindings.sh checks the compatibles, against our own bindings.
	printf UNDOCUMENTED_DT_STRING,
	case $1 in
	# It spells the types and initialisers of older kernels.
	include/eadisp/compat.h) echo COMPLEX_MACRO,CONST_STRUCT,ALLOC_WITH_SIZEOF ;;
	# One list makes the id tables of all buses, by macros that expand to rows.
	include/eadisp/models.h | */wired.h) echo COMPLEX_MACRO,MACRO_ARG_REUSE ;;
	# C asks this of a flag that a signal handler sets.
	*/eadispctl/attach.c) echo VOLATILE ;;
	# Its fb_ops are copied from the kernel's at run time.
	*/drm-fbdev.c) echo CONST_STRUCT ;;
	esac
}

check_c()
{
	# Under tools/, checkpatch knows that kernel helpers such as strscpy() are out of reach.
	path=tools/$1
	! is_kernel_code "$1" || path=$1
	if ! report=$(cd "$BUILD/lint/view" && perl "$CHECKPATCH" --strict --no-tree --terse \
		--root ../root --ignore "$(exempt "$1")" --no-summary --show-types \
		--file "$path" 2>&1); then
		printf '%s\n' "$report" | sed 's|^tools/||'
		return 1
	fi
}

check_shell()
{
	shellcheck --format=gcc "$1"
}

is_kernel_code()
{
	case $1 in
	drivers/* | include/*) ;;
	*) [ -e "${1%/*}/Kbuild" ] ;;
	esac
}

is_checked()
{
	case $1 in
	*.[ch] | *.sh) [ -f "$1" ] ;;
	*) [ -f "$1" ] && head -c 16 "$1" | grep -q '^#!/bin/sh' ;;
	esac
}

# sparse gives up quietly on headers that it cannot parse, so see it find a fault.
prove_sparse()
{
	mkdir -p "$BUILD/lint/canary"
	cd "$BUILD/lint/canary"
	echo 'obj-m := canary.o' >Kbuild
	cat >canary.c <<-END
		#include <linux/usb.h>
		#include <drm/drm_drv.h>
		u16 canary(__le16 wire);
		u16 canary(__le16 wire) { return wire; }
	END
	kernel=$("$TOP/scripts/kernel.sh" 6.12)
	make -s -C "$kernel/build" M="$PWD" C=2 canary.o 2>&1 |
		grep -q 'canary.c.*incorrect type' || die "sparse misses a planted fault"
}

cd "$TOP"
if [ "${1-}" = --one ]; then
	check_file "$2"
	exit
fi

need_packages git perl shellcheck sparse
CHECKPATCH=$(scripts/kernel.sh source)/scripts/checkpatch.pl
SHELL_LIBRARIES=$(echo scripts/lib.sh selftests/guest/lib/*.sh)
export CHECKPATCH SHELL_LIBRARIES
mkdir -p "$PASSED" "$BUILD/lint/view"
# checkpatch excuses the CamelCase that it finds in these headers.
mkdir -p "$BUILD/lint/root/include"
for header in cdc.h ch9.h; do
	cp -p "${CHECKPATCH%/scripts/*}/include/uapi/linux/usb/$header" "$BUILD/lint/root/include"
done
ln -sfn "$TOP" "$BUILD/lint/view/tools"
ln -sf -t "$BUILD/lint/view" "$TOP/drivers" "$TOP/include" "$TOP/selftests"

# shellcheck disable=SC2046
[ $# -gt 0 ] || set -- $(git ls-files --cached --others --exclude-standard)
files=
modules=false bindings=false
for file in $(realpath -m --relative-to=. "$@"); do
	case $file in
	*.yaml | dts/*) bindings=true ;;
	esac
	is_checked "$file" || continue
	files="$files $file"
	! is_kernel_code "$file" || modules=true
done
[ -n "$files" ] || $bindings || die "no C, shell or device tree file among: $*"

status=0
say "checkpatch and shellcheck"
echo "$files" | xargs -r -n 1 -P "$(nproc)" scripts/lint.sh --one || status=1
if $bindings; then
	say "dt-schema"
	scripts/lint-bindings.sh || status=1
fi
if $modules; then
	say "sparse and W=1"
	(prove_sparse)
	scripts/modules.sh 6.12 -k W=1 C=2 CF=-Wsparse-error || status=1
	say "circles of calls and includes"
	scripts/lint-circles.sh "$BUILD/6.12/modules" || status=1
fi
[ $status = 0 ] || die "found the faults above"
