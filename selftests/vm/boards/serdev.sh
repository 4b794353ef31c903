# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh

# shellcheck source=selftests/vm/boards/pi
. "$TOP/selftests/vm/boards/pi"

[ "$KERNEL" = 7 ] || die "serdev needs a device tree: take KERNEL=7"
pi_with eadisp-uart
overlay "$TOP/selftests/vm/boards/second-uart.dtso"
overlay "$TOP/dts/eadisp-rs485.dtso" -Duart0=uart1
