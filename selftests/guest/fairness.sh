#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Anyone may read the analog inputs, and cannot take the link from others that way.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

READERS=8

# It ends at the first read that fails or is wrong.
reader()
{
	exec nice -n 19 su -s /bin/sh nobody -c \
		"while read -r mv <$IIO/in_voltage0_raw && [ \$mv = 1234 ]; do : >$PWD/read/$1; done"
}

all_have_read()
{
	set -- read/*
	[ $# = "$READERS" ]
}

# The link is to be what is scarce, not the guest's CPU.
crowd()
{
	plug_shared
	find_iio_device
	gpioset "$CHIP" "$OUTPUT_LINE=0"
	sim set ain1=1234 pace=115200
	rm -rf read
	mkdir -m 777 read
	for number in $(seq "$READERS"); do
		spawn reader "$number"
	done
	wait_for all_have_read
	recount
}

# few_reads_between COMMAND: on average, between one of these and the next.
few_reads_between()
{
	sim log | awk -v name="$1" '
		$1 == name { if (count++) between += reads; reads = 0 }
		$1 == "VD" { reads++ }
		END { print count - 1, between + 0 }' >counts
	read -r gaps reads <counts
	note "$reads analog reads in the $gaps gaps between $1 commands"
	expect "gaps between $1 commands" "$gaps" -ge 4
	expect "analog reads in $gaps gaps" "$reads" -le $((2 * gaps))
	rm read/*
	wait_for all_have_read
}

picture()
{
	pictures noise 3 1 >frame.ppm
	crowd
	draw write "$FB" frame.ppm
	shows frame.ppm
	few_reads_between UL
}

pins()
{
	crowd
	# shellcheck disable=SC2046
	lines "/dev/$CHIP" "$OUTPUT_LINE" 1 output $(seq 10 | sed 's/.*/set=1 set=0/')
	sim check pin-changes=20
	few_reads_between YW
}

check "$READERS unprivileged loops on an analog input do not starve the picture" picture
check "$READERS unprivileged loops on an analog input do not starve the pins" pins
finish
