#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The driver in the source of Linux 7.x, for ARMv7. Only its own folder is compiled.
set -eu
TOP=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=selftests/install/host.sh
. "$TOP/selftests/install/host.sh"

SUBSYSTEMS='MMU ARCH_MULTIPLATFORM ARCH_MULTI_V7 AEABI MODULES TTY SERIAL_DEV_BUS USB_SUPPORT USB
	USB_ACM SPI I2C DRM DRM_FBDEV_EMULATION INPUT GPIOLIB PWM IIO BACKLIGHT_CLASS_DEVICE
	LCD_CLASS_DEVICE'
BUSES='EADISP_USB EADISP_SPI EADISP_I2C EADISP_SERIAL'
FUNCTIONS=$(list_functions)

kmake()
{
	make -s -j"$(nproc)" -C linux O="$PWD/objects" ARCH="$KARCH" CROSS_COMPILE="$CROSS" \
		KCFLAGS=-Werror "$@"
}

# build y|m FUNCTION...: with all buses and just these functions, no symbol of ours is missing.
# shellcheck disable=SC2086
build()
{
	kind=$1
	shift
	{
		printf 'CONFIG_%s=y\n' $SUBSYSTEMS "$@"
		printf "CONFIG_%s=$kind\n" EADISP $BUSES
	} >wanted.config
	kmake KCONFIG_ALLCONFIG="$PWD/wanted.config" allnoconfig
	# That one is offered only while some DRM driver is on.
	grep -v FBDEV_EMULATION wanted.config | not grep -vxFf objects/.config
	kmake drivers/eadisp/

	if [ "$kind" = y ]; then
		set -- --whole-archive objects/drivers/eadisp/built-in.a
	else
		set -- objects/drivers/eadisp/eadisp.o objects/drivers/eadisp/eadisp-*[a-z].o
	fi
	"${CROSS}ld" -r --allow-multiple-definition -o all.o "$@"
	"${CROSS}nm" all.o >symbols
	not grep ' U .*eadisp' symbols
	for symbol in devm_eadisp_probe eadisp_usb_driver eadisp_spi_driver eadisp_i2c_driver \
		eadisp_serial_driver; do
		grep " $symbol\$" symbols
	done
	not grep eadisp_takeover symbols
}

adds()
{
	"$TOP/scripts/add-to-kernel.sh" linux
	set -- linux/drivers/Kconfig linux/drivers/Makefile linux/drivers/eadisp/Makefile \
		linux/drivers/usb/class/cdc-acm.c
	cat "$@" >once
	"$TOP/scripts/add-to-kernel.sh" linux
	cat "$@" | cmp - once
}

# shellcheck disable=SC2086
all_on()
{
	build "$1" $FUNCTIONS
	grep ' T eadisp_drm_probe$' symbols
}

acm_ignores()
{
	kmake drivers/usb/class/cdc-acm.o
	od -An -v -tx1 objects/drivers/usb/class/cdc-acm.o | tr -d '\n' | grep -q 'a9 2d e4 0c'
}

# half CONDITION: the functions whose number NR meets awk's CONDITION, and no others.
half()
{
	on=$(echo "$FUNCTIONS" | awk "$1")
	# The edge interrupts go with the pins.
	echo "$on" | grep -qx EADISP_GPIO || on=$(echo "$on" | grep -vx EADISP_GPIO_IRQ)
	# shellcheck disable=SC2086
	build y $on
	[ "$(grep -c "$(echo "$FUNCTIONS" | sed 's/.*/^CONFIG_&=y/')" objects/.config)" = \
		"$(echo "$on" | wc -l)" ]
}

all_off()
{
	build y
	not grep eadisp_drm_probe symbols
}

choose_toolchain arm
need_packages bc bison flex libssl-dev
# The script replaces the links that it edits, so the cache stays as it is.
cp -as "$("$TOP/scripts/kernel.sh" source)" linux

check "the driver is added to a kernel, and a second time changes nothing" adds
check "it builds as modules" all_on m
check "cdc_acm then knows the PLUG's id" acm_ignores
check "it builds into the kernel" all_on y
check "and without every other function" half 'NR % 2'
check "and without the others" half '!(NR % 2)'
check "and without any function" all_off
rm -r linux
