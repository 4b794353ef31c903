#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Every command of the PLUG keeps its meaning through the command tty. The measure is a
# second simulator, which gets the same bytes with no driver in between.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

COMMANDS=$GUEST_TESTS/data/plug-commands

# steps BEFORE AFTER: print each line of the commands between these two.
steps()
{
	sed "/^%/d; s/.*/$1&$2/" "$COMMANDS"
}

make_reference()
{
	eadisp-sim --model "$MODEL" --pty reference.tty --control reference --background >/dev/null
	{ steps 'run "' '"' && echo 'check violations=0'; } | eadisp-sim ctl reference - >answers
	eadisp-sim ctl reference log + quit >reference.log
	expect "answers of the reference" "$(sort -u answers)" ok
	expect "commands in the reference" "$(wc -l <reference.log)" -gt 200
}

# same_meaning send|data [OPTION OF talk]...
same_meaning()
{
	[ -s reference.log ] || make_reference
	open_commands
	step=$1
	shift
	# A guest that stalls within a packet must not run into the protocol's timeout.
	[ "$step" = send ] || talk 'request=D\x40\x00'
	steps "$step=" '' | talk "$@"
	sim wait backlog=0 ran-AL=2
	commands_ran | diff -U 1 reference.log -
	expect "log lines" "$(logged ttyEAC)" 0
}

check "every command and example passes unframed" same_meaning send
check "every command and example passes unframed, split at every byte" same_meaning send -b
check "every command and example passes in packets" same_meaning data
check "every command and example passes with each byte in a packet of its own" \
	same_meaning data -p 1
check "every command and example passes in packets that are split at every byte" \
	same_meaning data -b
finish
