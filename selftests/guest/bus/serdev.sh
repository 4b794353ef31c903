# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034,SC2154
#
# The relay's UART in a device tree. One module only, of the guest's own MODEL.

serdev_driver()
{
	echo eadisp-serial
}

serdev_attach()
{
	relay_start --uart "$@"
	relay_is_in_tree || fail "the device tree has no $MODEL on a UART"
	echo uart >"$_relay/bus"
	BUS_DEVICE=$(echo "$_relay"/eadisp-uart-controller.*/*/*/serial*/serial*-0)
}

serdev_detach()
{
	relay_stop
}
