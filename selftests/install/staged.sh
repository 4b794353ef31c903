#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# "make install" into a DESTDIR, and "make deb".
set -eu
TOP=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/install/host.sh
. "$TOP/selftests/install/host.sh"

ROOT=$PWD/root

staged()
{
	make -C "$TOP" DESTDIR="$ROOT" "$@"
}

uninstalls()
{
	staged uninstall "$@"
	[ -z "$(find "$ROOT" ! -type d)" ]
}

usual()
{
	rm -rf "$ROOT"
	staged install
	cd "$ROOT"
	usr/local/bin/eadispctl --help
	ls usr/local/share/man/man1/eadispctl.1 lib/udev/rules.d/70-eadisp.rules \
		usr/local/lib/systemd/system/eadisp-attach@.service \
		usr/local/share/eadisp/overlays/eadisp-spi.dtbo usr/src/eadisp-*/dkms.conf
	[ -x lib/udev/eadisp-id ]
	uninstalls
}

raspberry_pi()
{
	rm -rf "$ROOT"
	mkdir -p "$ROOT/boot/firmware/overlays"
	refused "install device-tree-compiler" DTC=absent
	staged install PREFIX=/usr
	ls "$ROOT/usr/bin/eadispctl" "$ROOT/boot/firmware/overlays/eadisp-uart.dtbo"
	uninstalls PREFIX=/usr
}

cross()
{
	rm -rf "$ROOT"
	staged install KDIR="$ARM64/build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu-
	for file in "$ROOT/usr/local/bin/eadispctl" "$ROOT"/lib/modules/*/updates/eadisp/*/*/*.ko; do
		readelf -h "$file" | grep AArch64
	done
	[ "$(find "$ROOT" -name 'eadisp*.ko' | wc -l)" = 5 ]
	[ ! -e "$ROOT/usr/src" ]
	uninstalls
}

# refused MESSAGE VARIABLE...: and nothing is installed.
refused()
{
	message=$1
	shift
	not staged install "$@" 2>said
	grep -F "$message" said
	[ -z "$(find "$ROOT" ! -type d)" ]
}

# kernel_without OPTION...: all that is looked at before a build, in ./kernel
kernel_without()
{
	mkdir -p kernel/include/config
	touch kernel/Makefile
	cp "$AMD64/build/include/config/auto.conf" "$AMD64/build/include/config/kernel.release" \
		kernel/include/config
	for option; do
		sed -i "/^CONFIG_$option=/d" kernel/include/config/auto.conf
	done
	cp kernel/include/config/auto.conf kernel/.config
}

unfit_kernels()
{
	rm -rf "$ROOT"
	mkdir "$ROOT"
	refused "install linux-headers-6.1.0-absent," KDIR=/lib/modules/6.1.0-absent/build
	kernel_without MODULES
	refused "lacks CONFIG_MODULES" KDIR="$PWD/kernel"
	echo 5.15.0 >kernel/include/config/kernel.release
	refused "5.15 is too old" KDIR="$PWD/kernel"
	rm kernel/include/config/auto.conf
	refused modules_prepare KDIR="$PWD/kernel"
}

missing_options()
{
	kernel_without SPI_MASTER DRM_GEM_SHMEM_HELPER
	"$TOP/scripts/check-kernel.sh" kernel 2>said
	grep 'lacks CONFIG_SPI_MASTER, so there is no EADISP_SPI$' said
	grep 'lacks CONFIG_DRM_GEM_SHMEM_HELPER, so there is no EADISP_DRM$' said
	not grep USB said
	# shellcheck disable=SC2016
	modules=$(kernel_source_dir=kernel bash -c '. "$0"; echo "${BUILT_MODULE_NAME[@]}"' \
		"$TOP/dkms.conf")
	[ "$modules" = "eadisp eadisp-usb eadisp-i2c eadisp-serial" ]
}

packages()
{
	make -C "$TOP" deb
	lintian --fail-on error "$BUILD"/deb/*.changes
}

need_packages debhelper device-tree-compiler dh-dkms lintian
AMD64=$("$TOP/scripts/kernel.sh" 6.12)
ARM64=$("$TOP/scripts/kernel.sh" 7)

check "make install stages each part, and make uninstall leaves no file" usual
check "on a Raspberry Pi the overlays go to the firmware" raspberry_pi
check "KDIR, ARCH and CROSS_COMPILE install for another machine" cross
check "an unfit kernel is refused with the reason" unfit_kernels
check "a missing kernel option is named, and DKMS does without its bus" missing_options
check "lintian finds no error in the packages" packages
