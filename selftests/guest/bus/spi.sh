# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# SPI. A device tree wires SBUF and RES too. Without one, SPI_SBUF=sbuf wires SBUF,
# and the board offers a clock that the driver has to lower.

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
		echo "spi $MODEL 10000000 ${SPI_SBUF-}"
	fi >"$_relay/bus"
	BUS_DEVICE=$(echo "$_relay"/spi_master/spi*/spi*.0)
}

spi_detach()
{
	relay_stop
}
