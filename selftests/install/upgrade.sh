#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the Debian guest: from the packages in /mnt/old to those in /mnt/new. Slot 0 is a
# module on a serial line, with a PORT.conf, and slot 1 a PLUG on USB. Each holds IO7
# high and IO8 low from the first case to the last.
# shellcheck disable=SC2016

# shellcheck source=selftests/install/guest.sh
. "$(dirname "$0")/guest.sh"
# shellcheck source=selftests/guest/lib/dashboard.sh
. "$GUEST_TESTS/lib/dashboard.sh"

SERVICE=eadisp-attach@ttyACM0
OPTIONS='--model plugl128-6 --baud 115200 --rotation 180 --brightness 42'

line_attach()
{
	make_line
	start_sim --tty "$LINE_END"
	echo dummy_udc.0 >"$GADGETS/line/UDC"
	wait_for test -e /dev/ttyACM0
}

line_detach()
{
	echo >"$GADGETS/line/UDC"
}

# Each attach makes a new device.
use_line()
{
	use 0
	udevadm settle
	wait_for test -e /dev/eadisp/ttyACM0/commands
	BUS_DEVICE=$(realpath /sys/bus/platform/devices/eadisp-serial.*)
	_save_slot
	arrives
}

# install_from old|new: DKMS does all but compile, which would take an emulated CPU half
# an hour. It gets what the build machine has made of the very same files.
install_from()
{
	built=/mnt/$1/built
	echo "MAKE[0]='diff -r -x make.log . $built/source && cp $built/*.ko drivers/eadisp'" \
		>/etc/dkms/eadisp.conf
	as_user "echo y | sudo apt install /mnt/$1/eadisp-*.deb"
	version=$(/usr/bin/dpkg-deb -f "/mnt/$1"/eadisp-dkms_*.deb Version)
	expect DKMS "$(dkms status)" "eadisp/$version, $(uname -r), x86_64: installed"
	expect sources "$(echo /usr/src/eadisp-*)" "/usr/src/eadisp-$version"
}

# runs old|new: the loaded driver has the build id of that one.
runs()
{
	id=$(od -An -v -t x1 /sys/module/eadisp/notes/.note.gnu.build-id | tr -d ' \n' | tail -c 40)
	readelf -n "/mnt/$1/built/eadisp.ko" | grep "Build ID: $id"
}

# line_works SEED: as its options say
line_works()
{
	use_line
	pictures noise "$1" 1 >picture.ppm
	turn 180 <picture.ppm >turned.ppm
	draw write "$FB" picture.ppm
	shows turned.ppm
	sim wait brightness=42 + check driven-high=0x40 driven-low=0x80 pin-changes=0
}

# both_work SEED
both_work()
{
	line_works "$1"
	use 1
	arrives
	draws "$1"
	sim check driven-high=0x40 driven-low=0x80 pin-changes=0
}

hold_outputs()
{
	gpioset "$CHIP" 6=1 7=0
	sim clear
}

in_use()
{
	install_from old
	mkdir /etc/eadisp
	echo "OPTIONS=\"$OPTIONS\"" >/etc/eadisp/ttyACM0.conf
	BUS=line
	connect
	as_user "sudo systemctl enable --now $SERVICE"
	use_line
	hold_outputs
	BUS=usb
	connect
	arrives
	hold_outputs
	: >"$STATE/slot0/shared"
	runs old
	both_work 1
}

upgrades()
{
	tool=$(systemctl show -P MainPID "$SERVICE")
	install_from new
	expect "attach's process" "$(systemctl show -P MainPID "$SERVICE")" "$tool"
	systemctl is-enabled "$SERVICE"
	expect "stale unit" "$(systemctl show -P NeedDaemonReload "$SERVICE")" no
	runs old
	both_work 2
}

new_tool_old_driver()
{
	systemctl restart "$SERVICE"
	both_work 3
	expect modules "$(as_user 'eadispctl list' | grep -c '^eadisp[01]')" 2
}

# The commands are the manual's.
reloads()
{
	echo 'options eadisp gpio_outputs=0xc0 gpio_levels=0x40' >/etc/modprobe.d/pins.conf
	as_user "sudo systemctl stop $SERVICE
		sudo rmmod eadisp-serial eadisp-usb eadisp
		sudo modprobe eadisp-usb
		sudo systemctl start $SERVICE"
	runs new
	both_work 4
}

old_tool()
{
	systemctl stop "$SERVICE"
	udevadm settle
	# shellcheck disable=SC2086
	spawn /mnt/old/eadispctl attach $OPTIONS /dev/ttyACM0
	both_work 5
	expect modules "$(/mnt/old/eadispctl list | grep -c '^eadisp[01]')" 2
	/mnt/old/eadispctl screenshot old.png "$NAME"
	eadispctl screenshot new.png "$NAME"
	cmp old.png new.png
	/mnt/old/eadispctl report --wait 0 "$NAME"
	sim check pin-changes=0
}

old_dashboard()
{
	use 1
	spawn /mnt/old/dashboard "$FB" "$EVENT" "$NAME" IO6
	dashboard_works
	sim check driven-high=0x40 driven-low=0xa0
}

# A byte order mark, a no-break space, a comment and CRLF
edited_conf()
{
	printf '\357\273\277OPTIONS="--brightness 42\302\240--rotation 180" # note\r\n' \
		>/etc/eadisp/ttyACM0.conf
	systemctl restart "$SERVICE"
	line_works 6

	rm /etc/eadisp/ttyACM0.conf
	systemctl restart "$SERVICE"
	use_line
	draws 7
}

# Each case starts from what the one before has left.
step()
{
	check "$@"
	[ -e "$STATE/slot0/shared" ] || finish
}

set_up
step "0.1's packages drive a PLUG, and a serial module by its PORT.conf" in_use
step "apt upgrades them while the old driver goes on, and no pin moves" upgrades
step "the new eadispctl works with the old driver" new_tool_old_driver
step "with the new driver both panels come back, and no pin moves" reloads
step "0.1's eadispctl attaches, lists, reads back and reports" old_tool
step "0.1's dashboard switches its pin, and no other" old_dashboard
step "a PORT.conf is read as an editor saves it, and may be missing" edited_conf
finish
