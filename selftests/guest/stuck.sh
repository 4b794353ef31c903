#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A bus that takes no more bytes holds up nobody who wants to be rid of it.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# promptly COMMAND...: it does not sit out the 30 s for which a tty waits at its close.
promptly()
{
	clock
	began=$NOW
	"$@"
	clock
	note "$1: $(((NOW - began) * 10)) ms"
	expect "hundredths of a second for $*" $((NOW - began)) -lt 1000
}

jam_uart()
{
	relay_set jam 1
	sim set lenient-framing
	pictures noise 1 1 >frame.ppm
	draw write "$FB" frame.ppm
	settle
}

# jammed COMMAND...
jammed()
{
	PORT_KIND=uart
	plug
	jam_uart
	promptly "$@"
}

unbind()
{
	echo "${BUS_DEVICE##*/}" >"$BUS_DEVICE/driver/unbind"
}

# The driver has its last words for the module queued on a port that sends no more.
port_removed()
{
	plug
	draws
	promptly relay_stop
}

case $BUS in
ldisc)
	check "detach is prompt while CTS holds queued bytes back" jammed detach_port
	check "so is the end of an attach that crashes" jammed detach_port ABRT
	;;
serdev)
	check "unbind is prompt while CTS holds queued bytes back" jammed unbind
	check "the removal of a UART is prompt" port_removed
	;;
esac
finish
