#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A device that answers nonsense. A case's time limit bounds the driver's.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

SLACK_KIB=128

lines_logged()
{
	dmesg | grep -F " ${BUS_DEVICE##*/}: " |
		grep -cv -e '\[drm\]' -e ' eadisp[0-9]*: ' -e cdc_acm || :
}

# refused LIES MESSAGE
# shellcheck disable=SC2086
refused()
{
	load_driver
	if [ "$BUS" = ldisc ]; then
		# The device goes with the tool, too soon to be waited for.
		BUS=port connect $1 lenient-framing
		refuses dmesg eadispctl attach --model "$MODEL" --baud "$(sim get baud)" "$PORT"
		BUS_DEVICE=/sys/devices/platform/eadisp-serial.0.auto
	else
		connect $1 lenient-framing
	fi
	wait_for is_logged "$2"
	wait_for_probe
	not find_nodes
	expect "log lines" "$(lines_logged)" 1
	sim check pin-changes=0
}

endless_replies()
{
	plug lie-endless-replies
	draws
}

wrong_lengths()
{
	plug lie-reply-length
	draws
	is_logged 'differs from its datasheet'
	sim check pin-changes=0
}

wrong_hardcopy()
{
	plug lie-hardcopy-size
	pictures edits 1 5 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
	not cat "$SYS/screenshot"
	draws 2
	expect "log lines" "$(lines_logged)" -le 2
}

wild_version()
{
	load_driver
	connect lie-version
	sim wait 'ran-SV>0'
	wait_for_probe
	if find_nodes; then
		expect "other than ASCII" "$(tr -d ' -~' <"$SYS/firmware_version")" ""
	else
		is_logged 'make no sense'
	fi
}

wild_touch()
{
	plug lie-touch
	listen
	finger down 3 4 $((WIDTH - 1)) $((HEIGHT - 1))
	finger up 3 4 $((WIDTH - 1)) $((HEIGHT - 1))
}

# turns_liar LIE: with a listener, a reader that does not read, frames and a pin.
turns_liar()
{
	plug lenient-framing
	find_ttys
	listen
	exec 3<>"$TTYC"
	gpioset "$CHIP" "$(gpiofind "$OUTPUT_PIN" | cut -d ' ' -f 2)=1"
	draws 1
	before=$(kernel_memory)
	sim set "$1" + clear
	pictures noise 2 1 >frame.ppm
	draw write "$FB" frame.ppm
	# It may fail or not, but it must end.
	gpioget "$CHIP" 0 || :
	sim wait 'exchanges>20'
	expect "growth in KiB" $(($(kernel_memory) - before)) -lt "$SLACK_KIB"
	expect "log lines" "$(lines_logged)" -le 3

	sim set "$1=0"
	shows frame.ppm
	wait_for holds "$SYS/link_state" up
	finger down 5 6
	sim check pin-changes=0
}

# A control interface with one interrupt endpoint, and nothing else
no_endpoints()
{
	plug
	unplug
	gadget=$GADGETS/slot0
	modprobe usb_f_fs
	mkdir "$gadget/functions/ffs.bare" bare
	rm "$gadget/configs/c.1/acm.0"
	defer "ln -s $gadget/functions/acm.0 $gadget/configs/c.1/; rmdir $PWD/bare"
	ln -s "$gadget/functions/ffs.bare" "$gadget/configs/c.1/"
	defer "rm $gadget/configs/c.1/ffs.bare; rmdir $gadget/functions/ffs.bare"
	mount -t functionfs bare bare
	defer "umount $PWD/bare"
	exec 3<>bare/ep0
	echo 03000000 20000000 01000000 02000000 090400000102020100 07058103080020 | xxd -r -p >&3
	echo 02000000 10000000 00000000 00000000 | xxd -r -p >&3
	echo dummy_udc.0 >"$gadget/UDC"
	wait_for is_logged 'no pair of bulk endpoints'
	wait_for_probe
	not find_nodes
	usb_detach
}

check "a module that claims 65535 pixels a side is refused" refused lie-huge-size 'which no model'
check "a module that claims no pixels is refused" refused lie-zero-size 'which no model'
check "a module that refuses every packet is refused" refused lie-nak 'does not answer'
check "a module that echoes and answers nothing is refused" \
	refused 'echo-silent version-silent info-silent' 'make no sense'
check "wrong lengths in its replies cost only those replies" wrong_lengths
check "wrong lengths in its packets are refused" refused lie-packet-length 'does not answer'
check "replies that never end do not stop the probe" endless_replies
check "a version of random bytes does not reach sysfs" wild_version
check "hardcopies of an absurd size cost only the shortcuts and the screenshot" wrong_hardcopy
check "touches off the panel are clamped to it" wild_touch
for lie in $(eadisp-sim --model "$MODEL" --list lies | grep -v -e -size -e version -e touch); do
	check "$lie in service takes bounded memory and log, and the module comes back" \
		turns_liar "$lie"
done
[ "$BUS" != usb ] || check "a device without bulk endpoints is refused" no_endpoints
finish
