# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# What the tests and the demo expect of each model, from its datasheet.

# describe_model: for MODEL, set
#   FAMILY         plug, ediptft, edip, kit or ge
#   WIDTH, HEIGHT  in pixels
#   COLOURS        mono or colour
#   PINS           the GPIO lines' names, in order
#   OUTPUT_PIN     the name of one that can drive high, if any
#   OUTPUT_LINE    its offset
#   OUTPUT_LEVEL   the simulator's name for its level
#   USUAL_BUS      the bus for the demo
#   MAX_BRIGHTNESS in its own steps
#   DIMS           not empty if it can dim itself when idle
#   DAC_MV         the full scale of its analog output, if it has one
#   FEATURES       see "has"
describe_model()
{
	FAMILY=${MODEL%%[0-9]*} COLOURS=mono USUAL_BUS=ldisc
	PINS='' OUTPUT_PIN='' OUTPUT_LINE='' OUTPUT_LEVEL='' MAX_BRIGHTNESS='' DIMS='' DAC_MV=''
	case $MODEL in
	plug*)
		FAMILY=plug USUAL_BUS=usb PINS='IO1 IO2 IO3 IO4 IO5 IO6 IO7 IO8' OUTPUT_PIN=IO6
		OUTPUT_LINE=5 OUTPUT_LEVEL=io6 MAX_BRIGHTNESS=150 DIMS=yes DAC_MV=3100
		FEATURES='packets answers switch inputs scrolling'
		;;
	ediptft*)
		PINS='IN1 IN2 IN3 IN4 IN5 IN6 IN7 IN8 OUT1 OUT2 OUT3 OUT4 OUT5 OUT6 OUT7 OUT8'
		COLOURS=colour OUTPUT_PIN=OUT6 OUTPUT_LINE=13 OUTPUT_LEVEL=io6 MAX_BRIGHTNESS=100
		FEATURES='packets answers inputs scrolling'
		;;
	edip128*)
		PINS='IN1 IN2 IN3 IN4 IN5 IN6 IN7 IN8 OUT1 OUT2 OUT3 OUT4 OUT5 OUT6 OUT7 OUT8'
		OUTPUT_PIN=OUT1 OUTPUT_LINE=8 OUTPUT_LEVEL=io8 MAX_BRIGHTNESS=100
		FEATURES='packets answers switch inputs scrolling'
		;;
	edip240*)
		PINS='OUT1 OUT2 OUT3 OUT4 OUT5' MAX_BRIGHTNESS=100
		[ "${BUS-}" = spi ] || PINS="$PINS OUT6 OUT7"
		FEATURES='packets answers switch scrolling'
		;;
	kit*)
		PINS='IO1 IO2 IO3 IO4 IO5 IO6 IO7 IO8' OUTPUT_PIN=IO8 MAX_BRIGHTNESS=1
		OUTPUT_LINE=7 OUTPUT_LEVEL=io8
		FEATURES='answers switch inputs'
		;;
	ge120-5nv24) PINS='OUT0 OUT1 OUT2 OUT3 OUT4 OUT5 OUT6 OUT7' FEATURES='' ;;
	*) FEATURES='' ;;
	esac
	case $MODEL in
	edip128w-6 | edip240j-7 | kit129j-6 | ge*) FEATURES="$FEATURES dark-ink" ;;
	esac
	case $MODEL in
	plugl128-6 | edip128*-6 | kit129*-6 | ge128-6n3v24) WIDTH=128 HEIGHT=64 ;;
	plugs102-6) WIDTH=102 HEIGHT=64 ;;
	ediptft32-a) WIDTH=320 HEIGHT=240 ;;
	ediptft43-a) WIDTH=480 HEIGHT=272 ;;
	ediptft57-a) WIDTH=640 HEIGHT=480 ;;
	ediptft70-a) WIDTH=800 HEIGHT=480 ;;
	edip240*-7) WIDTH=240 HEIGHT=128 ;;
	ge120-5nv24) WIDTH=120 HEIGHT=32 ;;
	ge128-7kv24) WIDTH=128 HEIGHT=128 ;;
	ge240-6k2v24) WIDTH=240 HEIGHT=64 ;;
	*) fail "the tests know no model '$MODEL'" ;;
	esac
}

# has FEATURE: a case that needs one is left out for a model without it.
#   packets         the small protocol, and commands in ASCII form
#   answers         it can be asked, so its absence and its restarts show
#   switch          a command turns the display off, apart from its light
#   inputs          its first eight lines can be read
#   scrolling       the terminal scrolls, and does not go back to its first row
#   dark-ink        an empty panel is bright
has()
{
	case " $FEATURES " in
	*" $1 "*) ;;
	*) return 1 ;;
	esac
}

# is_a FAMILY...
is_a()
{
	for _family; do
		[ "$_family" != "$FAMILY" ] || return 0
	done
	return 1
}

# panel_switch: print the simulator's value that blanking sets to 0.
panel_switch()
{
	has switch && echo display || echo light
}

# blank_pixels COUNT: print how many of so many pixels are lit on an empty panel.
blank_pixels()
{
	has dark-ink && echo "$1" || echo 0
}
