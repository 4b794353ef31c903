#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# eadispctl attach, and the line discipline under it.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

BUS=port

# port MODEL [SIMULATOR ARGUMENT]...
port()
{
	MODEL=$1
	shift
	describe_model
	load_driver
	connect "$@"
}

exit_status()
{
	wait_for test -s "$STATE/slot$SLOT/status"
	cat "$STATE/slot$SLOT/status"
}

# finds MODEL BAUD [SIMULATOR ARGUMENT]...
finds()
{
	model=$1 baud=$2
	shift 2
	port "$model" baud="$baud" "$@"
	attach_port
	attached "$MODEL on $PORT, $baud baud"
	sim check pin-changes=0 flash-writes=0
}

# Only the tool talks to it: the driver refuses the option before its first byte.
# names MODEL WANTED BAUD [SIMULATOR ARGUMENT]...
names()
{
	model=$1 wanted=$2 baud=$3
	shift 3
	port "$model" baud="$baud" "$@"
	refuses 'the driver refuses' eadispctl attach --skip-steps none-such "$PORT"
	not eadispctl report >said
	grep -F "the probe of a $wanted on serial" said
	sim check pin-changes=0 resets=0 text-bytes=0
}

loads_driver()
{
	port plugl128-6
	unload_driver
	attach_port --MODEL 'EA PLUGL128-6'
	attached 115200
	draws
}

# ends_on SIGNAL
ends_on()
{
	port plugl128-6
	before=$(stty -F "$PORT" -g)
	attach_port
	attached 115200
	sim check terminal-on=0
	detach_port "$1"
	expect status "$(exit_status)" 0
	not test -e "$SYS"
	sim check terminal-on=1
	expect "the port's settings" "$(stty -F "$PORT" -g)" "$before"
}

killed()
{
	PORT_KIND=$1
	finds plugl128-6 115200
	detach_port KILL
	[ "$1" = pty ] || not test -e "$SYS"
	attach_port
	attached 115200
	draws
}

killed_kit()
{
	port kit129-6 address=1
	for signal in KILL TERM; do
		attach_port --model kit129-6 --address 1
		attached 9600
		detach_port "$signal"
		wait_for not test -e "$SYS"
	done
}

# failed_probe MODEL OPTION...
failed_probe()
{
	port "$1"
	shift
	attach_port "$@"
	expect status "$(exit_status)" 1
	sim check display=1 pin-changes=0
}

hands_back()
{
	failed_probe ediptft43-a --extension-outputs 8 --keypad 8x8
	sim check packet-timeout=200
}

kit_outputs()
{
	failed_probe kit129-6 --model kit129-6 --gpio-outputs 0x01
	is_logged 'the outputs must be IO8'
}

hang_up()
{
	finds plugl128-6 115200
	exec 3<>"/dev/ttyEA${NAME#eadisp}"
	sim hangup
	expect status "$(exit_status)" 1
	has_said 'hung up'
	wait_for not test -e "$SYS"
}

adapter_pulled()
{
	PORT_KIND=uart
	finds plugl128-6 115200 pace=1
	pictures noise 1 1 >frame.ppm
	draw write "$FB" frame.ppm
	sim set lenient-framing
	relay_stop
	expect status "$(exit_status)" 1
	not test -e "$SYS"
}

# The uevent of a device whose parent has gone has only the end of its path.
leaves_before_port()
{
	PORT_KIND=uart
	port plugl128-6
	# shellcheck disable=SC2016
	spawn uevent sh -c '[ "$SUBSYSTEM" != eadisp ] || echo "$ACTION $DEVPATH"' >events
	attach_port
	attached 115200
	path=$(realpath "$SYS")
	expect "the port's name for udev" \
		"$(DEVPATH=${path#/sys} "$TOP/userspace/udev/eadisp-id" eadisp-serial "${BUS_DEVICE##*/}")" \
		"EADISP_PORT=ttyRL$SLOT"
	relay_stop
	wait_for grep -q '^remove' events
	expect "the last uevent" "$(tail -n 1 events)" "remove ${path#/sys}"
}

# The relay warns of any look at a UART that has been shut down.
killed_in_mid_frame()
{
	port kit129-6 baud=1200
	attach_port --model kit129-6 --baud 1200
	attached 1200
	pictures noise 1 1 >frame.ppm
	draw write "$FB" frame.ppm
	sim clear + wait 'bytes-in>40'
	detach_port KILL
	not test -e "$SYS"
}

# Between them, these GEs hear every question at each wrong speed and at the right one.
search_moves_no_pin()
{
	port ge120-5nv24 baud=9600 --model ge120-5nv24 baud=1200 --model ge120-5nv24 baud=2400 \
		--model ge120-5nv24 baud=19200
	refuses 'a GE never answers, so it needs --model' eadispctl attach "$PORT"
	for module in 0 1 2 3; do
		sim module "$module" + check 'bytes-in>0' pin-changes=0 ran-Y=0 + clear
	done
}

silent_with_all_given()
{
	port plugl128-6 baud=9600
	refuses 'nothing answers' eadispctl attach --model plugl128-6 --baud 115200 "$PORT"
}

ends_during_probe()
{
	port plugl128-6 mute
	attach_port --model plugl128-6 --baud 115200
	sim wait 'bytes-in>0'
	detach_port
	expect status "$(exit_status)" 0
	not is_logged 'does not answer'
}

port_in_use()
{
	finds plugl128-6 115200
	refuses 'in use' eadispctl attach "$PORT"
	not stty -F "$PORT" 9600
	draws
}

as_user()
{
	su -s /bin/sh nobody -c "$*"
}

# Whoever can open a port can set its discipline, and then its speed.
exclusive()
{
	PORT_KIND=uart
	port plugl128-6
	chmod 666 "$PORT"
	attach_port
	attached 115200
	refuses 'busy' as_user "true <$PORT"
	draws
	exec 3<"$PORT"
	detach_port
	as_user "true <$PORT"
}

options_reach_driver()
{
	port plugl128-6 address=5 --inherit '#YM240,#YW0,160,'
	attach_port --address 5,rotation=90 --invert --brightness 20 --gpio-outputs 0xf0 \
		--gpio-levels 0xa0
	attached 'address 5,'
	expect size "$(cat "/sys/class/graphics/${FB##*/}/virtual_size")" "$HEIGHT,$WIDTH"
	sim wait brightness=20 lit=$((WIDTH * HEIGHT))
	gpioset "$CHIP" 0=0
	sim check outputs=0xf1 'pins&0xf0=0xa0'
}

exact_only_reaches_driver()
{
	port ediptft43-a
	attach_port --model ediptft43-a --exact-only
	attached ediptft43-a
	holds "$SYS/exact_only" 1
}

overrides_as_typed()
{
	port plugs102-6 address=5 lie-huge-size
	attach_port --Force-Model 'EA PLUGS102-6' --model plugl128-6 --skip-steps 'Copy, ' \
		--touch "$(printf 'OFF\r')" --address 5,skip-steps=invert,packet-size=40
	attached 'plugs102-6 on'
	expect "touch device" "$EVENT" ""
	sim clear
	pictures edits 1 9 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
	sim check ran-CK=0 ran-RI=0 'longest-packet<=40'
}

# bad MESSAGE OPTION...
bad()
{
	message=$1
	shift
	refuses "$message" eadispctl attach "$@" "$PORT"
}

bad_input()
{
	port plugl128-6
	bad 'address 7 cannot share a line: that module is selected whenever' --address 1 --address 7
	bad 'given twice' --address 1,0x1
	bad 'choose from plugl128-6' --model plugl128
	bad 'no module runs at 9601' --baud 9601
	bad 'cannot run at 230400' --model plugl128-6 --baud 230400
	bad 'has no address' --model ge120-5nv24 --address 1
	bad 'cannot share a line with' --baud 9600 --address 1,model=kit129-6,2,model=plugl128-6
	bad '0, 90, 180 or 270' --rotation 45
	bad 'no option for a single address' --address 1,baud=9600
	bad 'on or off' --touch maybe
	bad 'from 32 to 255' --packet-size 31
	bad 'from 1 to 5000' --address 1,reply-deadline-ms=0
	bad 'from 0 to 655350' --reply-delay-us 655351
	bad 'from 1 to 255' --threshold 0
	bad 'choose from plugl128-6' --force-model plug
	bad 'more steps than there are' --skip-steps "$(seq -s , 100)"
	bad 'the code in --key' --key 1:2
	refuses 'not a serial port' eadispctl attach /dev/null
	refuses 'not a serial port' eadispctl attach /dev/tty1
	refuses 'No such file' eadispctl attach /dev/ttyNONE
	sim check bytes-in=0
}

bad_requests()
{
	port plugl128-6 address=1
	ldisc-requests "$PORT"
	is_logged 'address 7 cannot share a line'
	sim check bytes-in=0
}

check "attach finds a PLUGS at 19200 baud" finds plugs102-6 19200
check "attach finds an eDIPTFT at 230400 baud" finds ediptft43-a 230400
check "attach finds an eDIP240 with unread replies" finds edip240-7 57600 --inherit '\eSV\eSI'
check "attach finds an eDIP240 at 1200 baud" finds edip240-7 1200
check "attach finds a KIT at 38400 baud" finds kit129-6 38400
check "attach finds a PLUG that holds half a pin command, and moves no pin" \
	finds plugl128-6 115200 --inherit '\eYW'
check "attach finds a PLUG that loops in its power-on macro" finds plugl128-6 9600 boot-loop
check "attach names a PLUG without a command, so half of one stays half" \
	names plugl128-6 plugl128-6 115200 --inherit '\eYW\x00'
check "attach names an eDIP that answers late" names edip128-6 edip128-6 19200 slow-answers
check "and one that answers later still" names edip240-7 edip240-7 9600 slow-ms=400 slow-answers
check "attach names a module that gives bare ACKs" \
	names ediptft43-a ediptft43-a 115200 bare-ack-poll settings-bare-ack
check "and one that refuses each request that it can" \
	names plugs102-6 plugl128-6 57600 buffers-nak settings-nak nak-poll
check "attach names a module without a version by its size, in a long reply" \
	names edip128-6 edip128-6 115200 version-silent info-long settings-long buffers-long
check "attach loads the driver, and takes a model's name as it is printed" loads_driver
check "SIGTERM hands the module and the port back as they were" ends_on TERM
check "after SIGKILL the port can be attached again" killed uart
check "so can one that something else holds open" killed pty
check "so can a KIT with an address" killed_kit
check "a probe that fails leaves the module with its usual settings" hands_back
check "a KIT's outputs with a gap are refused at the start" kit_outputs
check "a hang-up ends attach and removes the module" hang_up
check "so does an adapter that is pulled in mid-frame" adapter_pulled
check "the module's devices go before the pulled port's" leaves_before_port
check "a port that SIGKILL has closed in mid-frame is left alone" killed_in_mid_frame
check "with no answer attach says what to check, and its search moves no pin" search_moves_no_pin
check "it says so too when the given speed is wrong" silent_with_all_given
check "a signal ends attach in the middle of a probe" ends_during_probe
check "an attached port refuses a second attach and a new speed" port_in_use
check "no other user can open an attached port, until it is detached" exclusive
check "options reach the driver, also for a single address" options_reach_driver
check "--exact-only reaches a colour panel" exact_only_reaches_driver
check "overrides are taken as people type them, and add up for an address" overrides_as_typed
check "bad options and ports are refused before a byte is sent" bad_input
check "the line discipline refuses bad requests, and users without the right" bad_requests
finish
