#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The pins, through libgpiod's tools. A PLUG's go either way, and IO1 to IO4 are
# open-drain. A KIT's outputs are its top pins. On the others no line turns.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"
# shellcheck source=selftests/guest/lib/gpiod.sh
. "$GUEST_TESTS/lib/gpiod.sh"

# all_inputs: the shared module, with its pins as after power-on.
all_inputs()
{
	plug_shared
	get_lines "$CHIP" 0 1 2 3 4 5 6 7 >/dev/null
	sim set inputs=0xff + clear
	is_a ediptft || sim check outputs=0
}

# ctl COMMAND: a step for the lines helper.
ctl()
{
	echo "!eadisp-sim ctl $CONTROL $*"
}

named_lines()
{
	plug_shared
	expect chip "$(gpiod gpiodetect | grep "^$CHIP ")" "$CHIP [$NAME] ($(echo "$PINS" | wc -w) lines)"
	expect names "$(line_names "$CHIP")" "$PINS"
}

read_each()
{
	all_inputs
	for n in 1 2 3 4 5 6 7 8; do
		sim set inputs=$((1 << (n - 1)))
		line=${PINS%%1 *}$n
		expect "$line" "$(get "$line")" 1
		sim set inputs=$((0xff ^ 1 << (n - 1)))
		expect "$line" "$(get "$line")" 0
	done
	sim check pin-changes=0
}

read_many()
{
	all_inputs
	sim set inputs=0x4d
	expect levels "$(get_lines "$CHIP" 0 1 2 3 4 5 6 7)" "1 0 1 1 0 0 1 0"
	expect levels "$(get_lines "$CHIP" 6 1 3)" "1 0 1"
}

# moves_alone NUMBER LEVEL
moves_alone()
{
	sim clear
	put "IO$1" "$2"
	sim check "io$1=$2" "io$1-changes>0" "pin-changes=$(sim get "io$1-changes")"
}

# The outputs pile up, so that each new one has neighbours to disturb.
write_each()
{
	all_inputs
	for n in 1 2 3 4 5 6 7 8; do
		moves_alone "$n" 0
		moves_alone "$n" 1
		[ $((n % 2)) = 0 ] || put "IO$n" 0
	done
	sim check outputs=0xff pins=0xaa
}

write_many()
{
	all_inputs
	set_lines "$CHIP" 0=1 1=0 2=0 3=1 4=0 5=1 6=1 7=0
	sim check outputs=0xff pins=0x69
	lines "/dev/$CHIP" 2 4 output "$(ctl clear)" set=0xa "$(ctl check pins=0x69 pin-changes=2)" \
		set=0x5 "$(ctl check pins=0x55 pin-changes=6)"
}

directions()
{
	all_inputs
	put IO6 1
	put IO7 0
	expect outputs "$(line_names "$CHIP" output)" "IO6 IO7"
	sim set in6=0 + clear
	expect IO6 "$(get IO6)" 0
	sim check outputs=0x40 io7=0 pin-changes=1
	expect outputs "$(line_names "$CHIP" output)" IO7
}

# On a module that ignores writes to an input, nothing can keep the old level from showing.
no_glitch()
{
	plug input-latches
	for level in 1 0 1; do
		sim clear
		put IO8 "$level"
		sim check io8="$level"
		expect "changes of IO8" "$(sim pinlog | cut -d ' ' -f 1,2)" "IO8 z>$level"
		get IO8 >/dev/null
	done
}

open_drain()
{
	all_inputs
	levels=$(lines "/dev/$CHIP" 0 4 open-drain "$(ctl check driven-low=0x0f)" get \
		set=0xf "$(ctl check driven-low=0 driven-high=0)" get "$(ctl set in2=0)" get)
	expect levels "$(echo "$levels" | xargs)" "0 15 13"
}

emulated_open_drain()
{
	all_inputs
	lines "/dev/$CHIP" 5 1 open-drain "$(ctl check driven-low=0x20)" \
		set=1 "$(ctl check driven-low=0 driven-high=0)"
}

nothing_moves_unasked()
{
	load_driver
	connect --inherit '#YM255,#YW0,165,'
	wait_bound
	expect levels "$(lines "/dev/$CHIP" 0 8 as-is get)" 165
	expect IO7 "$(get IO7)" 0
	draws
	unload_driver
	sim check outputs=0xff pins=165 ran-YM=0 ran-YW=0
}

outputs_outlive_the_driver()
{
	plug
	put IO2 0
	put IO6 1
	sim clear
	unload_driver
	load_driver
	wait_bound
	sim check driven-low=0x02 driven-high=0x20 pin-changes=0
}

start_from_parameters()
{
	load_driver gpio_outputs=0x62 gpio_levels=0x20
	plug --inherit '#YM98,#YW0,32,'
	sim check driven-low=0x42 driven-high=0x20
	moves_alone 8 1
	sim check driven-low=0x42 driven-high=0xa0
}

# On a module with fixed outputs: the name and the line of the simulator's first pin.
is_a ge && first_name=0 first_line=0 || first_name=1 first_line=8

write_each_fixed()
{
	plug_shared
	before=$(sim get pins)
	for n in 0 1 2 3 4 5 6 7; do
		sim clear
		put "OUT$((first_name + n))" $((~before >> n & 1))
		sim wait pins=$((before ^ ((2 << n) - 1))) + check pin-changes=1
	done
}

write_many_fixed()
{
	plug_shared
	levels=$(lines "/dev/$CHIP" "$first_line" 8 output set=0x59 get "$(ctl wait pins=0x59 + clear)" \
		set=0x1b "$(ctl wait pins=0x1b + check pin-changes=2)")
	expect levels "$levels" $((0x59))
	is_a ediptft || sim check driven-high=0
}

no_line_turns()
{
	plug_shared
	sim clear
	refuses "Invalid argument" get_lines "$CHIP" "$first_line"
	is_a ge || refuses "Invalid argument" set_lines "$CHIP" 0=1
	sim check pin-changes=0
}

top_down()
{
	all_inputs
	for n in 8 7 6 5 4 3 2 1; do
		moves_alone "$n" $((n % 2))
	done
	sim check outputs=0xff pins=0x55
	for n in 1 2 3 4 5 6 7 8; do
		get "IO$n" >/dev/null
		sim check outputs=$((0xff << n & 0xff))
	done
}

no_gap()
{
	all_inputs
	refuses "Invalid argument" put IO7 1
	sim check pin-changes=0
	put IO8 1
	put IO7 0
	sim clear
	refuses "Invalid argument" put IO5 0
	refuses "Invalid argument" get IO8
	sim check outputs=0xc0 pin-changes=0
	is_logged 'the outputs must be IO8 and its neighbours'
	get IO7 >/dev/null
}

# earlier_outputs BYTES: with which an earlier host has set the levels 165.
earlier_outputs()
{
	load_driver
	connect --inherit "$1"
	changes=$(sim get pin-changes)
	wait_bound
	draws
	unload_driver
	sim check pins=165 "pin-changes=$changes"
}

errors_reach_the_caller()
{
	plug
	if kernel_is_at_least 6 17; then
		refuses "lines: set:" lines "/dev/$CHIP" "$(gpiofind "$OUTPUT_PIN" | cut -d ' ' -f 2)" 1 \
			output "$(ctl set cable=0)" set=1
	fi
	sim set cable=0
	refuses "$(by_version "error reading GPIO values" "unable to read GPIO line values")" \
		get "${PINS%% *}"
	refuses "$(by_version "error setting the GPIO line values" "unable to request lines")" \
		put "${PINS##* }" 1
}

check "the chip has its lines, named as in the datasheet" named_lines
if has inputs; then
	check "gpioget reads each line by name" read_each
	check "gpioget reads several lines at once" read_many
fi
if is_a plug; then
	check "gpioset moves each line by name, and no other" write_each
	check "several lines can be set at once" write_many
	check "a line changes direction without moving another" directions
	check "a new output goes straight to its level, if the module latches for inputs" no_glitch
	check "IO1 to IO4 are open-drain, and read the wire when released" open_drain
	check "a push-pull line used as open-drain is never driven high" emulated_open_drain
	check "probe, reading, drawing and rmmod leave an earlier host's outputs alone" \
		nothing_moves_unasked
	check "outputs keep their levels through release, rmmod and a new probe" \
		outputs_outlive_the_driver
	check "gpio_outputs and gpio_levels keep known outputs when another is added" \
		start_from_parameters
elif is_a kit; then
	check "lines become outputs from IO8 downward, each without moving another" top_down
	check "a request that would turn another pin too is refused" no_gap
else
	check "gpioset moves each output by name, and no other" write_each_fixed
	check "several outputs can be set at once, and read back" write_many_fixed
	check "no line changes its direction" no_line_turns
fi
case $FAMILY in
ediptft) set -- '#YW0,165,' ;;
kit) set -- '\eYM\x08\eYW\x00\xa5' ;;
ge) set -- 'Y\x08\xa5' ;;
esac
is_a plug || check "probe, drawing and rmmod leave an earlier host's outputs alone" earlier_outputs "$1"
if has answers; then
	check "gpioget and gpioset fail when the module does not answer" errors_reach_the_caller
fi
finish
