# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh

# shellcheck source=selftests/vm/boards/pi
. "$TOP/selftests/vm/boards/pi"

[ "$KERNEL" != 7 ] || pi_with eadisp-i2c
