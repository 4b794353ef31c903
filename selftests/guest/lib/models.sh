# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# What the tests and the demo expect of each model, from its datasheet.

# describe_model: for MODEL, set
#   WIDTH, HEIGHT  in pixels
#   COLOURS        mono or colour
#   PINS           the GPIO lines' names, in the order of the simulator's pins
#   OUTPUT_PIN     the name of one that can drive high, if any
#   USUAL_BUS      the bus for the demo
#   MAX_BRIGHTNESS in its own steps
#   DIMS           not empty if it can dim itself when idle
#   DAC_MV         the full scale of its analog output, if it has one
describe_model()
{
	case $MODEL in
	plug*) COLOURS=mono PINS='IO1 IO2 IO3 IO4 IO5 IO6 IO7 IO8' OUTPUT_PIN=IO6 USUAL_BUS=usb ;;
	esac
	case $MODEL in
	plug*) MAX_BRIGHTNESS=150 DIMS=yes DAC_MV=3100 ;;
	*) MAX_BRIGHTNESS=100 DIMS='' DAC_MV='' ;;
	esac
	case $MODEL in
	plugl128-6) WIDTH=128 HEIGHT=64 ;;
	plugs102-6) WIDTH=102 HEIGHT=64 ;;
	*) fail "the tests know no model '$MODEL'" ;;
	esac
}
