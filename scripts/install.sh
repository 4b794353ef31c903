#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: install.sh install|uninstall
#
# Documentation/installing.rst lists the variables that it takes from the environment.
# With DESTDIR it only writes there, and tells neither DKMS nor udev.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
PATH=$PATH:/usr/sbin:/sbin
umask 022
# What make was told is in the environment too.
unset MAKEFLAGS MFLAGS MAKELEVEL

: "${DESTDIR=}" "${PREFIX:=/usr/local}"
: "${UDEVDIR:=/lib/udev}" "${UNITDIR:=$PREFIX/lib/systemd/system}"
[ -z "${KDIR-}${CROSS_COMPILE-}" ] || : "${MODULES:=built}"
: "${MODULES:=dkms}" "${KDIR:=/lib/modules/$(uname -r)/build}"
[ -z "${CROSS_COMPILE-}" ] || [ -n "${CC-}" ] || CC=${CROSS_COMPILE}gcc
[ ! -d "$DESTDIR/boot/firmware/overlays" ] || : "${OVERLAYDIR:=/boot/firmware/overlays}"
case $DESTDIR in
'' | /*) ;;
*) DESTDIR=$PWD/$DESTDIR ;;
esac
case $KDIR in
/*) ;;
*) KDIR=$PWD/$KDIR ;;
esac

VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf")
SHARE=$PREFIX/share/eadisp

say()
{
	echo "eadisp: $*" >&2
}

die()
{
	say "$@"
	exit 1
}

is_live()
{
	[ -z "$DESTDIR" ]
}

have()
{
	command -v "$1" >/dev/null
}

# each_file COMMAND: call COMMAND MODE SOURCE FOLDER for every file but the modules.
each_file()
{
	"$1" 755 "$work/eadispctl" "$PREFIX/bin"
	"$1" 644 userspace/eadispctl/eadispctl.1 "$PREFIX/share/man/man1"
	"$1" 755 userspace/udev/eadisp-id "$UDEVDIR"
	"$1" 644 userspace/udev/70-eadisp.rules "$UDEVDIR/rules.d"
	"$1" 644 userspace/udev/72-eadisp-seat.rules "$SHARE"
	"$1" 644 userspace/systemd/eadisp-attach@.service "$UNITDIR"
	for source in $overlays; do
		source=${source#dts/}
		"$1" 644 "$work/${source%.dtso}.dtbo" "${OVERLAYDIR:-$SHARE/overlays}"
	done
}

# No install(1): the firmware's folder is on FAT, which may refuse a mode.
put_file()
{
	target=$DESTDIR$3/${2##*/}
	mkdir -p "$DESTDIR$3"
	rm -f "$target"
	cat "$2" >"$target"
	[ "$1" = 644 ] || chmod "$1" "$target"
}

remove_file()
{
	rm -f "$DESTDIR$3/${2##*/}"
}

# copy_sources FOLDER: what kbuild needs, and nothing that it has made here.
copy_sources()
{
	mkdir -p "$1"
	find Kbuild drivers include -type f ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name '*.mk' -o -name Kbuild -o -name Makefile \) |
		tar -c -T - --mode=644 | tar -x --no-same-owner -C "$1"
}

# The running kernel, and those that wait for a restart. DKMS sees to later ones.
dkms_kernels()
{
	printf '%s\n' /lib/modules/*/build | cut -d / -f 4 | sort -V |
		awk -v running="$(uname -r)" '$0 == running { seen = 1 } seen'
}

check_machine()
{
	[ "$(id -u)" = 0 ] || die "this needs root, or DESTDIR="
	# shellcheck disable=SC2016
	! dpkg-query -W -f '${db:Status-Status}\n' 'eadisp-*' 2>/dev/null | grep -qx installed ||
		die "the Debian packages are installed: \"apt remove eadisp-tools\" removes both"
}

check_needs()
{
	case $MODULES in
	dkms)
		if is_live; then
			scripts/check-kernel.sh "$KDIR"
			have dkms || die "install dkms, or set MODULES=built for this kernel alone"
		fi
		;;
	built) scripts/check-kernel.sh "$KDIR" ;;
	none) ;;
	*) die "MODULES is dkms, built or none, not '$MODULES'" ;;
	esac
	compiler=${CC:-cc}
	have "${compiler%% *}" || die "no C compiler '$compiler'"
	if ! have "${DTC:-dtc}"; then
		[ -z "${OVERLAYDIR-}" ] || die "the overlays need dtc: install device-tree-compiler"
		say "leaving out the Raspberry Pi overlays, which need device-tree-compiler"
		overlays=
	fi
}

# Not in the checkout, where root's files would be in its owner's way.
build()
{
	# A newer compiler's warning is no reason to refuse a user.
	make -s -j"$(nproc)" -C userspace/eadispctl O="$work" CC="$compiler" \
		CFLAGS="${CFLAGS:--O2} -Wno-error"
	[ -z "$overlays" ] || make -s -C dts O="$work" CC="$compiler"
	if [ "$MODULES" = built ]; then
		copy_sources "$work/modules"
		make -j"$(nproc)" -C "$KDIR" M="$work/modules" modules
	fi
}

remove_dkms()
{
	for source in "$DESTDIR"/usr/src/eadisp-*; do
		# A checkout that somebody keeps there has more in it.
		{ [ -e "$source/dkms.conf" ] && [ ! -e "$source/COPYING" ]; } || continue
		if is_live && [ -d "/var/lib/dkms/eadisp/${source##*/eadisp-}" ]; then
			dkms remove "eadisp/${source##*/eadisp-}" --all
		fi
		rm -r "$source"
	done
}

install_dkms()
{
	remove_dkms
	sources=$DESTDIR/usr/src/eadisp-$VERSION
	[ ! -e "$sources" ] || die "$sources is in the way"
	copy_sources "$sources"
	install -m 644 dkms.conf "$sources"
	is_live || return 0
	for kernel in $(dkms_kernels); do
		dkms install "eadisp/$VERSION" -k "$kernel"
	done
}

# index_modules FOLDER: run depmod, unless the rest of that kernel is yet to come.
index_modules()
{
	[ ! -e "$1/modules.order" ] || depmod -b "${DESTDIR:-/}" "${1##*/}"
}

install_built()
{
	make -C "$KDIR" M="$work/modules" INSTALL_MOD_PATH="$DESTDIR" \
		INSTALL_MOD_DIR=updates/eadisp DEPMOD=true modules_install
	for folder in "$DESTDIR"/lib/modules/*/updates/eadisp; do
		index_modules "${folder%/updates/eadisp}"
	done
}

remove_built()
{
	for folder in "$DESTDIR"/lib/modules/*/updates/eadisp; do
		[ -d "$folder" ] || continue
		rm -r "$folder"
		index_modules "${folder%/updates/eadisp}"
	done
}

reload_services()
{
	[ ! -d /run/systemd/system ] || systemctl daemon-reload
	[ ! -S /run/udev/control ] || udevadm control --reload
}

install_all()
{
	check_needs
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	trap 'exit 130' HUP INT TERM
	build
	! is_live || groupadd --system --force gpio
	each_file put_file
	[ "$MODULES" = none ] || "install_$MODULES"
	is_live || return 0

	reload_services
	if [ -d /sys/module/eadisp ]; then
		say "installed, but the driver from before runs until it is unloaded"
	elif [ -S /run/udev/control ]; then
		# For a PLUG that is there already
		udevadm trigger --action=add --subsystem-match=usb --property-match='PRODUCT=2da9/ce4/*'
	fi
}

stop_driver()
{
	[ ! -d /run/systemd/system ] || systemctl stop 'eadisp-attach@*'
	for module in /sys/module/eadisp/holders/* /sys/module/eadisp; do
		[ ! -e "$module/refcnt" ] || rmmod "${module##*/}" ||
			say "${module##*/} is in use, and stays loaded until the next restart"
	done
}

uninstall_all()
{
	work=
	! is_live || stop_driver
	remove_dkms
	remove_built
	each_file remove_file
	rm -rf "$DESTDIR$PREFIX/share/eadisp"
	rm -f "$DESTDIR"/etc/systemd/system/*.wants/eadisp-attach@*.service
	[ ! -L "$DESTDIR/etc/udev/rules.d/72-eadisp-seat.rules" ] ||
		rm "$DESTDIR/etc/udev/rules.d/72-eadisp-seat.rules"
	! is_live || reload_services
}

cd "$TOP"
overlays=$(echo dts/*.dtso)
case ${1-} in
install | uninstall) ;;
*) die "usage: install.sh install|uninstall" ;;
esac
! is_live || check_machine
"$1_all"
