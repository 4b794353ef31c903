# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# SPI with SBUF and RES, by the overlay of the release whose source is in RELEASE.

# shellcheck source=selftests/vm/boards/pi
. "$TOP/selftests/vm/boards/pi"

overlay "$TOP/selftests/relay/relay.dtso"
with_wires "${RELEASE:?}/dts/eadisp-spi.dtso" | overlay -
