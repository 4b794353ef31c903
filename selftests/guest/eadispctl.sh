#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# eadispctl, except for its attach command.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# says MESSAGE ARGUMENT...: eadispctl succeeds, and says MESSAGE.
says()
{
	message=$1
	shift
	eadispctl "$@" >said || fail "$(cat said)"
	grep -qF -- "$message" said || fail "$*: said '$(cat said)', not '$message'"
}

# trial FUNCTION RESULT: a line of the last report, as a regular expression.
trial()
{
	grep -Eq "^  $1 +$2" said || fail "no '$1 $2' in: $(cat said)"
}

# listed FILTER: a part of the JSON list.
listed()
{
	eadispctl list --json | jq -r "$1"
}

command_tty()
{
	echo "/dev/ttyEAC${NAME#eadisp}"
}

# A module that shows a picture, with its counters at zero
drawn_module()
{
	plug_shared
	echo framebuffer >"$SYS/screen_owner"
	draws 5
	sim clear
}

screen_is_back()
{
	expect owner "$(cat "$SYS/screen_owner")" framebuffer
	shows "drawn$SLOT.ppm"
}

helps()
{
	for command in $(eadispctl --help | awk '/^  [a-z]/ { print $1 }'); do
		says "Usage: eadispctl $command " "$command" --help
		manual=$(sed 's/\\-/-/g' "$GUEST_TESTS/../../userspace/eadispctl/eadispctl.1")
		for word in ".SS $command" $(grep -o -- ', --[a-z0-9-]*' said | tr -d ', '); do
			echo "$manual" | grep -qF -- "$word" || fail "the man page lacks $word"
		done
	done
	says "--json" HELP List
	refuses "no command 'lst'" eadispctl lst
	refuses "no option --jsn" eadispctl list --jsn
	refuses "--baud needs a value" eadispctl configure --baud
	refuses "'1' is one argument too many" eadispctl release 0 1
}

no_module()
{
	unplug_all
	unload_driver
	refuses "the driver is not loaded" eadispctl report
	load_driver
	refuses "there is no module; check the cable" eadispctl report
	expect list "$(eadispctl list -j)" "[]"
}

lists()
{
	plug_shared
	says "$NAME: $MODEL on " list
	expect state "$(listed '.[] | [.name, .model, .link_state] | join(" ")')" "$NAME $MODEL up"
	expect nodes "$(listed '.[0].nodes | [.drm, .framebuffer, .gpio, .command_tty] | join(" ")')" \
		"$CARD $FB /dev/$CHIP $(command_tty)"
	expect touch "$(listed '.[0].nodes.touch // ""')" "$EVENT"
	for node in $(listed '.[0].nodes[]'); do
		test -e "$node"
		says " $node" list "$node"
	done

	# Every character device of the module is there, but for the old mouse interface.
	find "$BUS_DEVICE/" -name dev ! -path "*/mouse*" | while read -r file; do
		grep -q "/$(basename "${file%/dev}")\$" said || fail "the list lacks $file"
	done
}

json_is_escaped()
{
	plug_shared
	printf 'a "b" \\ \t\001\344\n' >version
	mount --bind version "$SYS/firmware_version"
	eadispctl list --JSON >list.json || :
	umount "$SYS/firmware_version"
	expect version "$(jq -c '.[0].firmware_version | explode' list.json)" \
		"[97,32,34,98,34,32,92,32,9,1,228]"
}

# is_screenshot FILE [SCALE]
is_screenshot()
{
	sim dump "$PWD/panel.png" "${2:-1}"
	cmp "$1" panel.png
}

two_modules()
{
	plug
	draws 1
	MODEL=plugs102-6
	describe_model
	plug
	draws 2
	expect models "$(listed 'map(.model) | .[1]')" plugs102-6
	refuses "name one of eadisp0, eadisp1" eadispctl screenshot shot.png
	refuses "'2' is neither a module nor one of its nodes" eadispctl screenshot shot.png 2
	refuses "neither a module" eadispctl list /dev/null
	ln -sf "$FB" panel
	for name in 1 EADISP1 "$FB" "${FB#/dev/}" "$CHIP" "$SYS/" ./panel; do
		says "eadisp1: plugs102-6" list "$name"
	done
	eadispctl screenshot "$FB" shot.png
	is_screenshot shot.png
}

screenshot()
{
	drawn_module
	eadispctl screenshot shot.png
	is_screenshot shot.png
	eadispctl screenshot --scale 3 - >shot.png
	is_screenshot shot.png 3
	refuses "must end in .png" eadispctl screenshot "$FB"
	refuses "cannot write missing/a.png" eadispctl screenshot missing/a.png
	ln -sf /dev/full full.png
	refuses "No space left" eadispctl screenshot full.png
	screen_is_back
}

screenshot_of_commands()
{
	drawn_module
	printf '#TA#DL#RS3,4,40,20,' >"$(command_tty)"
	sim wait lit=$((38 * 17))
	eadispctl screenshot shot.png
	is_screenshot shot.png
}

no_screenshot()
{
	plug_shared
	refuses "cannot send its picture" eadispctl screenshot shot.png
}

configures()
{
	drawn_module
	says "9600 baud, RS-485 address 35, until the module restarts" \
		configure --Baud 9600 --address 0X23
	says "delay 2700 us" configure --delay 2691
	says "SPI mode 1, LSB first" configure --spi-mode=1 --spi-order LSB
	says "I2C address 0x60" configure --i2c-address 0xC0
	sim check baud=9600 address=35 enable-delay=270 spi-mode=1 spi-lsb-first=1 \
		i2c-address=0x60 flash-writes=0 pin-changes=0
	screen_is_back
}

saves()
{
	plug
	says "written to flash" configure -b 57600 -a 010 -m 0 -i 0x1b --save
	expect "lines that say so" "$(grep -c flash said)" 3
	sim restart + check baud=57600 address=10 spi-mode=0 spi-lsb-first=0 i2c-address=0x1b \
		flash-writes=3
}

bad_settings()
{
	drawn_module
	refuses "must be 2400, 4800" eadispctl configure -m 1 -b 14400 -a 1
	refuses "from 0 to 255, not '256'" eadispctl configure -b 9600 -a 256
	refuses "from 0 to 3, not '1x'" eadispctl configure -m 1x
	refuses "--baud and --address together" eadispctl configure -b 9600 --save
	refuses "from 0x08 to 0x77" eadispctl configure -i 0xdf
	refuses "cannot save the delay" eadispctl configure -d 10 --save
	refuses "name a setting" eadispctl configure
	exec 3>"$(command_tty)"
	refuses "another program has $(command_tty) open" eadispctl configure -m 1
	sim check ran-+R=0 ran-+S=0 ran-+I=0 flash-writes=0
}

bus_in_use()
{
	drawn_module
	case $BUS in
	spi*) set -- --spi-mode 0 ;;
	i2c*) set -- --i2c-address 0x20 ;;
	*) set -- --baud 9600 --address 1 ;;
	esac
	refuses "would cut it off" eadispctl configure "$@" --save
	refuses "takes only USB devices" eadispctl release
	sim check flash-writes=0
	draws 6
}

not_configurable()
{
	plug_shared
	refuses "pins or solder bridges" eadispctl configure --spi-mode 0
}

calibrates()
{
	drawn_module
	sim set ain1=0 ain2=2950
	refuses "AIN1 of $NAME reads 0 mV" eadispctl calibrate ain1 3V
	refuses "not at 5100 mV" eadispctl calibrate --force AIN2 5.1V
	refuses "'3A' is no voltage" eadispctl calibrate AIN2 3A
	refuses "AIN1, AIN2 or touch, not '0'" eadispctl calibrate 0 3V
	sim check flash-writes=0
	for voltage in 3.01V 3,01 "3010 mv" 3010; do
		says "AIN2 calibrated at 3010 mV, written to flash" calibrate in_voltage1 "$voltage"
	done
	says "AIN1" calibrate 1 3 --force "$NAME"
	sim check logged "V@ 2,3010" 4 logged "V@ 1,3000" 1 flash-writes=5 pin-changes=0
	screen_is_back
}

calibrates_touch()
{
	drawn_module
	echo | says "writes the result to flash" calibrate Touch
	sim check ran-A@=1
	screen_is_back
}

wait_for_enter()
{
	exec eadispctl calibrate touch <>"$STATE/never"
}

interrupted()
{
	drawn_module
	spawn wait_for_enter
	sim wait ran-A@=1
	stop $!
	screen_is_back
}

no_touch_adjustment()
{
	plug_shared
	refuses "has no touch adjustment" eadispctl calibrate touch
}

releases()
{
	plug
	modprobe cdc_acm
	defer rmmod cdc_acm
	gpioset "$CHIP" 5=1
	sim clear
	says "$NAME is now /dev/ttyACM0" release
	usb_is_bound_to cdc_acm
	not find_nodes
	sim check io6=1 pin-changes=0
}

reports()
{
	drawn_module
	says "Result: 0 failed" report
	grep -qF "$(uname -r)" said
	trial drm "ok +mode ${WIDTH}x$HEIGHT"
	case $MODEL in
	ge*) trial framebuffer sent ;;
	*) trial framebuffer ok && trial command_tty ok ;;
	esac
	sim check pin-changes=0 flash-writes=0 beeps=0
	screen_is_back
}

reports_pins()
{
	plug ain1=1234 ain2=56 in2=0
	gpioset "$CHIP" 5=1 6=0
	spawn gpioset --mode=signal "$CHIP" 7=1
	sim wait outputs=0xe0 + clear
	says "Result: 0 failed" report --beep
	trial gpio 'ok +IO1=1 IO2=0 IO3=1 IO4=1 IO5=1 IO6=1\(out\) IO7=0\(out\) IO8=held\(out\)$'
	trial iio "ok +AIN1=1234 mV AIN2=56 mV"
	trial pwm skipped
	sim wait beeps=1 buzzer=0 + check pin-changes=0 outputs=0xe0 flash-writes=0
}

reports_touch()
{
	drawn_module
	spawn eadispctl report --wait 60 >said 2>prompt
	wait_for grep -q Press prompt
	sim wait touch-on=1 'touch-areas>0' + touch down 30 20
	wait $!
	sim touch up 30 20
	trial touch "ok +a touch at 30,20"
}

report_spares_others()
{
	drawn_module
	pictures noise 7 1 >own.ppm
	spawn draw -k flip "$CARD" own.ppm
	shows own.ppm
	says "Result: 0 failed" report
	trial framebuffer "skipped +a program is drawing"
	shows own.ppm
	stop $!

	echo mine >"/dev/ttyEA${NAME#eadisp}"
	sim wait terminal mine
	hash=$(sim get hash)
	says "Result: 0 failed" report
	trial text_tty "skipped +it would erase"
	sim check hash="$hash"
}

# The module breaks after the driver has proved its drawing steps.
reports_wrong_pixels()
{
	plug
	draws 8
	for defect in $(eadisp-sim --model "$MODEL" --list defects); do
		sim set "$defect"
	done
	not eadispctl report >said
	trial framebuffer "FAILED"
}

dead_module()
{
	plug
	echo keep >shot.png
	sim set mute
	wait_for grep -q down "$SYS/link_state"
	refuses "does not answer; check its cable" eadispctl screenshot shot.png
	expect "the old file" "$(cat shot.png)" keep
	refuses "does not answer; check its cable" eadispctl calibrate AIN1 3V
	not eadispctl report >said
	trial link FAILED
}

check "--help and the man page cover every option, and a typing error is named" helps
check "without a module it says what to do" no_module
check "list shows every node, and takes each as the module's name" lists
check "JSON holds any version string" json_is_escaped
check "report passes, moves no pin, writes no flash and gives the screen back" reports

case $MODEL in
ge*) check "screenshot says that the model cannot send its picture" no_screenshot ;;
*) check "screenshot saves exactly what the panel shows" screenshot ;;
esac

case $MODEL in
plug* | ediptft43*)
	check "calibrate checks the voltage, and says that it wrote the flash" calibrates
	check "report tells where a finger touched" reports_touch
	;;
esac

case $MODEL in
ediptft*)
	check "calibrate touch starts the adjustment" calibrates_touch
	check "a signal gives the screen back" interrupted
	;;
*) check "calibrate touch says that the model has no adjustment" no_touch_adjustment ;;
esac

case $MODEL/$BUS in
plug*/usb)
	check "screenshot comes from the module, not from the framebuffer" screenshot_of_commands
	check "report leaves the pictures of DRM clients and ttys alone" report_spares_others
	check "a bad setting is refused before anything is sent" bad_settings
	check "configure sets each bus, and writes no flash unasked" configures
	check "configure --save outlasts a restart, and says so" saves
	check "report reads pins and voltages, and leaves outputs and held lines alone" reports_pins
	check "report fails on a module that draws wrong pixels" reports_wrong_pixels
	check "a module that does not answer is named as the cause" dead_module
	check "of two modules, either is named by number, name or node" two_modules
	check "release hands the module to cdc_acm, and moves no pin" releases
	;;
plug*) check "configure and release refuse to cut off the bus in use" bus_in_use ;;
*) check "configure says how this model is set up" not_configurable ;;
esac
finish
