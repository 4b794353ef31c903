# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# I2C at 100 kHz, without SBUF: from the device tree, or else through new_device.

i2c_driver()
{
	echo eadisp-i2c
}

i2c_attach()
{
	relay_start --relay interface=3 "$@"
	echo i2c >"$_relay/bus"
	set -- "$_relay"/eadisp-i2c-controller.*/i2c-*
	relay_is_in_tree || echo "$MODEL 0x6f" >"$1/new_device"
	BUS_DEVICE=$1/${1##*-}-006f
}

i2c_detach()
{
	relay_stop
}
