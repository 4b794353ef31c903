#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage, in the Debian guest: new-user.sh packages|git
#
# Installs the driver, uses it and removes it. Nothing here loads it: udev has to.
# shellcheck disable=SC2016

# shellcheck source=selftests/install/guest.sh
. "$(dirname "$0")/guest.sh"

WAY=$1
NODES=/dev/eadisp/platform-dummy_hcd.0-usb-0:1:1.0

# Here and below, the user's commands are the manual's, word for word.
install_packages()
{
	as_user 'cd /mnt
		echo y | sudo apt install linux-headers-$(uname -r) ./build/deb/eadisp-*.deb'
}

install_git()
{
	as_user 'git config --global safe.directory "*"
		git clone file:///mnt/eadisp.git
		cd eadisp
		sudo apt install make dkms libc6-dev linux-headers-$(uname -r)
		sudo make install
		git status --ignored --porcelain | diff - /dev/null'
}

remove_packages()
{
	as_user 'echo y | sudo apt purge eadisp-tools'
}

remove_git()
{
	as_user 'cd eadisp; sudo make uninstall'
	[ ! -e /sys/module/eadisp ]
}

# property NODE NAME
property()
{
	udevadm info --query=property --value --property="$2" "$1"
}

installs()
{
	connect
	wait_for usb_is_bound_to cdc_acm
	clock
	start=$NOW
	"install_$WAY"
	clock
	note "installing took $(((NOW - start) / 100)) s"
	dkms status | grep "^eadisp/.*$(uname -r).*: installed"
	arrives
	draws
}

first_plug()
{
	unload_driver
	connect
	arrives
	as_user 'eadispctl list' | grep -i plugl128-6
	draws
}

names()
{
	connect
	arrives
	find_ttys
	find_input Buzzer
	_node "$BUS_DEVICE"/iio:*
	for pair in fb="$FB" card="$CARD" touch="$EVENT" buzzer="$INPUT" gpio="/dev/$CHIP" \
		iio="/dev/$_found" text="$TTY" commands="$TTYC"; do
		expect "${pair%=*}" "$(readlink -f "$NODES/${pair%=*}")" "${pair#*=}"
	done

	# Another module takes the numbers, but not the names.
	connect
	arrives
	second=$FB
	use 0
	unplug
	udevadm settle
	[ ! -e "$NODES" ]
	expect "the other's" "$(readlink -f /dev/eadisp/platform-dummy_hcd.1-*/fb)" "$second"
}

groups()
{
	connect
	arrives
	pictures noise 5 1 >/tmp/picture.ppm
	draw print "$FB" /tmp/picture.ppm >/tmp/picture
	as_user "cat /tmp/picture >$NODES/fb"
	shows /tmp/picture.ppm
	as_user "echo Hello >$NODES/text"
	sim wait terminal Hello

	refuses "Permission denied" as_user "gpioset $NODES/gpio 5=1"
	refuses "Permission denied" as_user "echo '#YW6,1' >$NODES/commands"
	sim check pin-changes=0
	defer gpasswd -d user gpio
	as_user 'sudo usermod -aG video,input,gpio $USER'
	as_user "gpioset $NODES/gpio 5=1"
	sim check io6=1 'driven-high>0'
	as_user "echo '#YW6,0' >$NODES/commands"
	sim wait io6=0
}

no_modem()
{
	connect
	arrives
	expect text "$(property "$NODES/text" ID_MM_DEVICE_IGNORE)" 1
	expect commands "$(property "$NODES/commands" ID_MM_DEVICE_IGNORE)" 1
	modem=$(as_user 'sudo eadispctl release' | grep -o '/dev/ttyACM[0-9]*')
	udevadm settle
	expect "$modem" "$(property "$modem" ID_MM_DEVICE_IGNORE)" 1
}

authorised_again()
{
	/sbin/modprobe cdc_acm
	connect
	arrives
	echo 0 >"$BUS_DEVICE/../authorized"
	wait_for not find_nodes
	echo 1 >"${BUS_DEVICE%/*}/authorized"
	arrives
	draws
}

seats()
{
	connect
	arrives
	loginctl seat-status -l seat0 >seat
	grep Touchscreen seat
	unplug

	[ "$WAY" = git ] && prefix=/usr/local || prefix=/usr
	as_user "sudo ln -s $prefix/share/eadisp/72-eadisp-seat.rules /etc/udev/rules.d/
		sudo udevadm control --reload"
	connect
	arrives
	for node in fb card touch; do
		expect "$node" "$(property "$NODES/$node" ID_SEAT)" seat-eadisp
	done
	loginctl seat-status -l seat0 >seat
	not grep -e Touchscreen -e drm -e graphics seat
	expect seats "$(loginctl --no-legend list-seats | xargs)" seat0
}

serial_service()
{
	mkdir /etc/eadisp
	make_line
	CONTROL=/run/line
	eadisp-sim --control "$CONTROL" --background --tty "$LINE_END"
	defer "eadisp-sim ctl $CONTROL quit; rm -r /etc/eadisp"

	echo 'OPTIONS="--model plugl128-6 --baud 115200"' >/etc/eadisp/ttyACM0.conf
	as_user 'sudo systemctl enable eadisp-attach@ttyACM0'
	defer "echo >$GADGETS/line/UDC"
	echo dummy_udc.1 >"$GADGETS/line/UDC"
	wait_for test -e /dev/eadisp/ttyACM0/commands
	FB=/dev/eadisp/ttyACM0/fb
	draws

	as_user 'sudo systemctl disable --now eadisp-attach@ttyACM0'
	wait_for not test -e /dev/eadisp/ttyACM0
	as_user 'sudo systemctl enable --now eadisp-attach@ttyACM0'
	wait_for test -e /dev/eadisp/ttyACM0/commands
	draws 2
}

removes()
{
	"remove_$WAY"
	expect "DKMS" "$(dkms status)" ""
	expect "what is left" "$(/usr/bin/find / -xdev -path /home -prune -o -iname '*eadisp*' -print)" ""
	not grep eadisp "/lib/modules/$(uname -r)/modules.alias"
}

set_up
check "it installs from $WAY, and takes a PLUG that was there before" installs
# Without a driver, each of the others would only wait out its time.
[ -n "$(/sbin/modinfo -n eadisp)" ] || finish
check "a PLUG works as soon as it is plugged in" first_plug
check "each node has a name by its port" names
check "the picture and text are video's, pins and commands gpio's" groups
check "ModemManager is told to keep off" no_modem
check "a PLUG that is authorised again comes back" authorised_again
check "one rule takes the module off the desktop's seat" seats
check "systemd attaches a module on a serial port" serial_service
check "removing it leaves no file" removes
finish
