# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# SPI. A device tree wires SBUF and RES too. Without one, the board offers a clock that
# the driver has to lower, and SPI_OPTION is the relay's "sbuf" or "lsb".

spi_driver()
{
	echo eadisp-spi
}

spi_attach()
{
	relay_start --relay "$@"
	if relay_is_in_tree; then
		echo spi
	else
		echo "spi $MODEL 10000000 ${SPI_OPTION-}"
	fi >"$_relay/bus"
	BUS_DEVICE=$(echo "$_relay"/spi_master/spi*/spi*)
}

spi_detach()
{
	relay_stop
}
