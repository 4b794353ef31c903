#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Builds the Debian packages in build/deb, from a copy of the checkout.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
. "$TOP/scripts/lib.sh"

command -v dpkg-buildpackage >/dev/null || die "this needs dpkg-dev"
rm -rf "$BUILD/deb"
mkdir -p "$BUILD/deb/eadisp"
cd "$TOP"
cp -R COPYING Documentation Kbuild Makefile debian dkms.conf drivers dts include scripts \
	userspace "$BUILD/deb/eadisp"
cd "$BUILD/deb/eadisp"
dpkg-buildpackage --build=binary --no-sign
cd ..
rm -r eadisp
ls "$PWD"/*.deb
