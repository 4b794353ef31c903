#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Each wired bus in brief, without a device tree. The cases pick their own bus.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# works BUS
works()
{
	BUS=$1
	plug
	draws
	listen
	finger down 20 30
	gpioset "$CHIP" 5=1
	sim check driven-high=0x20
	disconnect
	not test -e "$SYS"
	sim check io6=1
}

works_on_uart()
{
	PORT_KIND=uart
	works ldisc
}

check "a module made by name on SPI draws, and reports touches and sets pins" works spi
check "so does one made through new_device on I2C" works i2c
check "so does one attached to a UART" works_on_uart
finish
