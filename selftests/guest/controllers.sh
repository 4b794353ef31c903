#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What the buses demand of a host, and hosts that can do little.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# plug_as BUS MODEL [SIMULATOR ARGUMENT]...
plug_as()
{
	BUS=$1 MODEL=$2
	shift 2
	describe_model
	plug "$@"
}

draws_and_hears()
{
	pictures dots 1 2 >dots.ppm
	draw -w "$CONTROL" write "$FB" dots.ppm
	listen
	finger down 20 30
}

# The simulator finds a violation in every pause that the controller was not asked for.
spi_pauses()
{
	relay_set asked_pauses_only 1
	relay_set lsb_first 0
	plug_as spi "$1" pause-each-read
	draws_and_hears
}

lsb_plug()
{
	SPI_OPTION=lsb
	relay_set lsb_first 0
	plug_as spi plugl128-6 spi-lsb-first
	draws_and_hears
}

# short_transfers BUS BYTES
short_transfers()
{
	relay_set max_transfer "$2"
	plug_as "$1" plugl128-6 pause-each-read
	draws
	listen
	finger down 20 30
}

# i2c_at MODEL HZ
i2c_at()
{
	relay_set i2c_hz "$2"
	plug_as i2c "$1"
	draws_and_hears
}

# i2c_too_fast MODEL HZ
i2c_too_fast()
{
	BUS=i2c MODEL=$1
	relay_set i2c_hz "$2"
	load_driver
	connect
	wait_for is_logged "runs at $2 Hz.*lower the adapter's clock-frequency"
	sim check transfers=0
	not find_nodes
}

i2c_wrong_address()
{
	BUS=i2c
	load_driver
	connect i2c-address=0x20
	wait_for is_logged 'does not answer'
	not find_nodes
}

# A buffer that drains far slower than the line fills it
slow_reader()
{
	plug_as ldisc "$1" pace=1 drain=400
	sim clear
	pictures dots 2 1 >dots.ppm
	draw -w "$CONTROL" write "$FB" dots.ppm
	head -c 6000 /dev/urandom >"$FB"
	shows_framebuffer
	sim check overruns=0 'bytes-in>100'
}

check "a PLUG on SPI gets its pauses and its clock, whatever the board offers" spi_pauses plugl128-6
check "an eDIP works on an SPI controller that cannot send the lowest bit first" \
	spi_pauses ediptft43-a
check "so does a PLUG that has been set to that order" lsb_plug
check "an SPI controller that moves 7 bytes at a time is enough" short_transfers spi 7
check "an I2C adapter that moves 7 bytes at a time is enough" short_transfers i2c 7
check "a PLUG works on I2C at 400 kHz" i2c_at plugl128-6 400000
check "an eDIP works on I2C at 100 kHz" i2c_at ediptft43-a 100000
check "a PLUG on a faster I2C bus is refused before a byte is sent" i2c_too_fast plugl128-6 1000000
check "so is an eDIP at 400 kHz" i2c_too_fast ediptft43-a 400000
check "a wrong I2C address is reported" i2c_wrong_address
check "a FIFO that ignores CTS does not overrun a KIT" slow_reader kit129-6
check "nor a GE" slow_reader ge120-5nv24
finish
