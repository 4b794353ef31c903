#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Debian's own framebuffer and touch programs, in an amd64 guest. modetest is in
# kms.sh, and those that need udev are in selftests/programs.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

empty_console()
{
	plug_shared
	reset_console
	defer reset_console
	sim wait lit=0
}

run_fbi()
{
	exec fbi -d "$FB" --noverbose "$@" <>/dev/tty1
}

fbi_shows()
{
	empty_console
	# It would read every font of the machine.
	echo '<fontconfig><dir>fonts</dir><cachedir>/tmp</cachedir></fontconfig>' >fonts.conf
	mkdir -p fonts
	ln -sf /usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf fonts
	export FONTCONFIG_FILE="$PWD/fonts.conf"

	pictures noise 61 1 >picture.ppm
	spawn run_fbi picture.ppm
	shows picture.ppm
	stop $!
	sim wait lit=0
}

fbcat_reads()
{
	plug_shared
	draws 62
	fbcat "$FB" >read.ppm
	sim cd "$PWD" + check picture read.ppm
}

# With its path, as busybox has one too
fbset_tells()
{
	plug_shared
	/bin/fbset -fb "$FB" -i >said
	grep -q "geometry $WIDTH $HEIGHT $WIDTH $HEIGHT 32" said
	grep -q 'Name *: eadisp' said
	refuses "Invalid argument" /bin/fbset -fb "$FB" -g 640 480 640 480 32
	/bin/fbset -fb "$FB" -depth 16
	/bin/fbset -fb "$FB" | grep -q 'geometry .* 32$'
	draws 63
}

run_getty()
{
	exec setsid /usr/sbin/agetty --noissue --nohostname tty1 linux
}

getty_prompts()
{
	empty_console
	spawn run_getty
	wait_for grep -q login: /dev/vcs1
	printf '\033[?25l' >/dev/tty1
	sim wait 'lit>50'
	shows_framebuffer
}

console_leaves()
{
	empty_console
	switch=$(dirname "$(grep -l 'frame buffer' /sys/class/vtconsole/*/name)")/bind
	defer "echo 1 >$switch"
	echo 0 >"$switch"
	draws 64
	printf Hello >/dev/tty1
	settle
	shows "drawn$SLOT.ppm"
	echo 1 >"$switch"
	sim wait area 0 0 40 8 '>0' area 0 16 "$WIDTH" 16 =0
}

tslib()
{
	TSLIB_TSDEVICE=$EVENT TSLIB_FBDEVICE=$FB TSLIB_CALIBFILE=$PWD/pointercal \
		TSLIB_CONSOLEDEVICE=none exec stdbuf -oL "$@" >said
}

tslib_prints()
{
	plug_shared
	sim wait touch-areas=0
	spawn tslib ts_print
	sim wait 'touch-areas>0' + touch down 100 20
	wait_for grep -Eq ': +100 +20 +255$' said
	sim touch up 100 20
	wait_for grep -Eq ' 0$' said
}

con2fbmap_moves()
{
	unplug_all
	plug
	plug
	reset_console
	defer reset_console
	printf Hello >/dev/tty1
	sim check lit=0
	con2fbmap 1 "${FB#/dev/fb}"
	expect "the map" "$(con2fbmap 1)" "console 1 is mapped to framebuffer ${FB#/dev/fb}"
	sim wait area 0 0 40 8 '>0'
	shows_framebuffer
	# The map would outlast the module, and the test.
	con2fbmap 1 0
}

check "fbi shows a picture pixel for pixel, and gives the console back" fbi_shows
check "fbcat reads what the panel shows" fbcat_reads
check "fbset tells the mode, and cannot enlarge it or change its depth" fbset_tells
check "agetty prompts on the panel" getty_prompts
check "the console leaves the panel and comes back" console_leaves
check "tslib reports a press and its release" tslib_prints
check "con2fbmap moves the console to a second panel" con2fbmap_moves
finish
