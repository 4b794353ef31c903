#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The proof of the optional drawing steps, against modules where one misbehaves.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

DROPPED='drawing steps dropped: .'

is_a plug && edits=17 || edits=5

# exact_with [DEFECT]: these frames tempt the painter to use every step.
exact_with()
{
	plug "$@"
	{ pictures edits 1 "$edits" && pictures dots 2 3 && pictures solid 0xffffff 1 &&
		pictures solid 0 1; } >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
}

healthy()
{
	exact_with
	expect "log lines" "$(logged "$DROPPED")" 0
	sim check 'ran-RI>1'
	is_a kit || sim check "ran-$(is_a plug && echo CK || echo RC)>1"
}

# A defect in a command that the painter never uses need not be found.
defective()
{
	exact_with "$1"
	case $1 in
	*-copy | bad-area-invert) expect "log lines" "$(logged "$DROPPED")" 1 ;;
	*-hardcopy) sim check 'ran-UL>1' ;;
	*) expect "log lines" "$(logged "$DROPPED")" -le 1 ;;
	esac
}

check "a healthy module keeps every drawing step" healthy
for defect in $(eadisp-sim --model "$MODEL" --list defects); do
	check "the picture is exact with $defect, and at most one line is logged" defective "$defect"
done
finish
