# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# What the tests expect of each model, from its datasheet.

# describe_model: set WIDTH, HEIGHT and COLOURS (mono or colour) for MODEL.
describe_model()
{
	case $MODEL in
	plugl128-6) WIDTH=128 HEIGHT=64 COLOURS=mono ;;
	plugs102-6) WIDTH=102 HEIGHT=64 COLOURS=mono ;;
	*) fail "the tests know no model '$MODEL'" ;;
	esac
}
