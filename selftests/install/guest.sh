# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# For the cases that run in the Debian guest.

WAIT_SECONDS=120 CASE_SECONDS=6000
# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"

# as_user CODE: in a login shell of Debian's own programs
as_user()
{
	/sbin/runuser -l user -c "set -e; $1"
}

# The getty is in the way of whoever compares pixels.
set_up()
{
	systemctl stop getty@tty1
	reset_console
	/sbin/modprobe -a udc-core usbcore usb_f_acm
	[ -d /sys/module/dummy_hcd ] || /sbin/insmod /mnt/bin/dummy_hcd.ko num=2 is_high_speed=0
}

arrives()
{
	wait_bound
	udevadm settle
}

# A second gadget's two ends make a serial line that systemd sees come and go. The
# machine's end is a ttyACM, and LINE_END is set to the module's.
make_line()
{
	mkdir -p "$GADGETS/line/configs/c.1" "$GADGETS/line/functions/acm.0"
	echo 0x1d6b >"$GADGETS/line/idVendor"
	echo 0x0104 >"$GADGETS/line/idProduct"
	ln -s "$GADGETS/line/functions/acm.0" "$GADGETS/line/configs/c.1/"
	LINE_END=/dev/ttyGS$(cat "$GADGETS/line/functions/acm.0/port_num")
}
