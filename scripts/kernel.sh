#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: kernel.sh 6.1|6.12|7|arm|source|SERIES|FOLDER
#
# Puts a kernel into the cache, unless it is there, and prints its folder:
#   build/        what "make -C" needs to build modules
#   image         what QEMU boots                    (not for arm)
#   lib/modules/  the kernel's own modules           (not for arm)
# "source" is the unbuilt tree of the newest Linux 7.x, from which 7 and arm come.
# Any other SERIES, such as 7.2, and a FOLDER with a kernel's source are prepared as arm is.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
. "$TOP/scripts/lib.sh"

SOURCE=$CACHE/linux-7-source
FRAGMENT=$TOP/selftests/vm/debug-kernel.config

depends_on()
{
	apt-cache depends "$1" | awk -v want="^$2" '/Depends:/ && $2 ~ want { print $2; exit }'
}

# header_field FILE OFFSET BYTES: a number from a bzImage's header.
header_field()
{
	od -An -j "$2" -N "$3" -t "u$3" "$1"
}

# extract_vmlinux BZIMAGE UNPACKER: an emulated CPU would spend seconds on this.
extract_vmlinux()
{
	start=$((($(header_field "$1" 0x1f1 1) + 1) * 512 + $(header_field "$1" 0x248 4)))
	# The payload's last word is the unpacked size.
	tail -c +$((start + 1)) "$1" | head -c $(($(header_field "$1" 0x24c 4) - 4)) | "$2" -dc
}

# unpack_debian SERIES UNPACKER: Debian's newest amd64 kernel of that series. The signed
# image and the metapackages come later than the rest, and may name headers that are gone.
unpack_debian()
{
	apt_open bookworm amd64
	headers=$(apt-cache pkgnames "linux-headers-$1." | grep '[0-9]-amd64$' | sort -V | tail -n 1)
	[ -n "$headers" ] || die "Debian 12 has no headers of Linux $1"
	release=${headers#linux-headers-}
	image=linux-image-$release-unsigned
	common=$(depends_on "$headers" 'linux-headers-.*-common')
	mkdir -p usr/lib
	ln -s usr/lib lib
	apt_unpack . "$image" "$headers" "$common" "$(depends_on "$headers" linux-kbuild-)"
	apt_close

	# The headers expect to lie in /usr/src.
	sed -i "s| /usr/src/| $PWD/usr/src/|g" "usr/src/$headers/Makefile"
	ln -s "usr/src/$headers" build
	extract_vmlinux "boot/vmlinuz-$release" "$2" >image
	depmod -b . "$release"
}

# unpack_source PATTERN SUITE...: the newest Linux whose series matches, from the first
# suite that has one.
unpack_source()
{
	pattern=$1 others=
	shift
	for suite; do
		apt_open "$suite" amd64
		series=$(apt-cache pkgnames linux-source- | cut -d - -f 3 | sort -V)
		found=$(echo "$series" | grep -x "$pattern" | tail -n 1)
		[ -z "$found" ] || break
		others="$others $series"
		apt_close
	done
	# shellcheck disable=SC2086
	[ -n "$found" ] || die "no Linux $pattern in Debian's $*, only" \
		"$(printf '%s\n' $others | sort -uV | xargs): name a folder with its source"
	mkdir apt/package
	apt_unpack apt/package "linux-source-$found"
	tar -x -I 'xz -T0' --strip-components=1 -f "apt/package/usr/src/linux-source-$found.tar.xz"
	apt_close
}

fetch_7()
{
	cached "$SOURCE" unpack_source '7\..*' trixie-backports
}

options()
{
	grep '^CONFIG_' "$FRAGMENT"
}

kmake()
{
	make -C "$SOURCE" O="$PWD/build" ARCH="$KARCH" CROSS_COMPILE="$CROSS" \
		-j"$(nproc)" "$@"
}

configure()
{
	cat >wanted.config
	kmake -s KCONFIG_ALLCONFIG="$PWD/wanted.config" allnoconfig
}

show_progress()
{
	files=0
	while read -r step _; do
		[ "$step" = CC ] || continue
		files=$((files + 1))
		[ $((files % 100)) != 0 ] || say "  $files files"
	done
}

build_arm64()
{
	options | configure
	if grep -vxFf build/.config wanted.config; then
		die "this kernel does not take the options above"
	fi
	say "Building the arm64 test kernel, once: about 1,200 files and 25 CPU-minutes"
	# These save gcc an eighth of its time, and leave the code as it is.
	kmake KCFLAGS='-w -pipe -ftrack-macro-expansion=0 --param=ggc-min-heapsize=1048576' \
		Image modules | show_progress
	cp build/arch/arm64/boot/Image image
	kmake -s INSTALL_MOD_PATH="$PWD" modules_install
	find build -name '*.o' ! -path 'build/scripts/*' -delete
}

# Only the headers: nothing runs on this one.
prepare_arm()
{
	{
		printf 'CONFIG_%s=y\n' MMU ARCH_MULTIPLATFORM ARCH_MULTI_V7 ARCH_VIRT AEABI
		options | grep -v -e KASAN -e UBSAN
	} | configure
	kmake -s modules_prepare
}

# from_source NAME KERNEL COMMAND
from_source()
{
	choose_toolchain "$2"
	need_packages bc bison flex libssl-dev
	dir=$CACHE/$1-$KARCH-$(options | digest)
	cached "$dir" "$3"
}

# other_source NAME: it may lack an option, and then a part of the driver goes untried.
other_source()
{
	from_source "$1" arm prepare_arm
	"$TOP/scripts/check-kernel.sh" "$dir/build"
}

need_packages kmod libelf1 xz-utils zstd
case ${1-} in
6.1)
	dir=$CACHE/linux-6.1-amd64
	cached "$dir" unpack_debian 6.1 xz
	;;
6.12)
	dir=$CACHE/linux-6.12-amd64
	cached "$dir" unpack_debian 6.12 zstd
	;;
7)
	fetch_7
	from_source linux-7 7 build_arm64
	;;
arm)
	fetch_7
	from_source linux-7 arm prepare_arm
	;;
source)
	dir=$SOURCE
	fetch_7
	;;
*/*)
	[ -e "$1/Kconfig" ] || die "$1 is not a kernel's source"
	SOURCE=$(realpath "$1")
	other_source "linux-$({ echo "$SOURCE" && cat "$SOURCE/Makefile"; } | digest)"
	;;
[1-9]*.*)
	SOURCE=$CACHE/linux-$1-source
	cached "$SOURCE" unpack_source "$1" trixie-backports trixie bookworm-backports bookworm
	other_source "linux-$1"
	;;
*)
	die "no kernel '${1-}': choose 6.1, 6.12, 7, arm, another series or a folder"
	;;
esac
echo "$dir"
