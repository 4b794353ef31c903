#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: check-kernel.sh KDIR
#
# Fails if the driver cannot be built for that kernel, and names the options for
# want of which a part of it is left out.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
KDIR=$1
CONFIG=$KDIR/include/config/auto.conf

die()
{
	echo "eadisp: $*" >&2
	exit 1
}

# lacks OPTION...: print those that are off, and fail if none is.
lacks()
{
	for option; do
		grep -q "^CONFIG_$option=" "$CONFIG" || echo "CONFIG_$option"
	done | paste -s -d ' ' | grep .
}

# "PART OPTION..." for each part that Kbuild makes depend on the kernel
needs()
{
	# shellcheck disable=SC2016
	sed -n 's/^export CONFIG_\([A-Z0-9_]*\) := $(call eadisp-if,\([^,]*\),.*/\1 \2/p' "$TOP/Kbuild"
}

if [ ! -e "$KDIR/Makefile" ]; then
	case $KDIR in
	/lib/modules/*/build) release=${KDIR#/lib/modules/} ;;
	*) die "no kernel headers in $KDIR" ;;
	esac
	die "no kernel headers in $KDIR: install linux-headers-${release%/build}, or set KDIR="
fi
[ -e "$CONFIG" ] || die "the kernel in $KDIR is not ready: run \"make modules_prepare\" there"

IFS=.-+ read -r major minor _ <"$KDIR/include/config/kernel.release"
[ $((major * 1000 + minor)) -ge 6001 ] || die "Linux $major.$minor is too old: 6.1 is needed"
! lacks MODULES >/dev/null || die "the kernel lacks CONFIG_MODULES: build the driver into it"

{
	needs
	echo '/dev/fbN DRM_FBDEV_EMULATION'
	echo '/dev/input/eventN INPUT_EVDEV'
	echo '/dev/gpiochipN GPIO_CDEV'
} | while read -r part options; do
	# shellcheck disable=SC2086
	! off=$(lacks $options) || echo "eadisp: the kernel lacks $off, so there is no $part" >&2
done
