#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest: the panel on the user's terminal, with a shell on its console.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
set -e

BUS=$USUAL_BUS
plug
cd /root
# The shell's own banner would fill the panel.
cat >.shrc <<END
printf '\033cLinux $(uname -r | cut -d . -f 1,2)\n'
END
export ENV=/root/.shrc
export FB CARD EVENT CHIP
# The viewer shows one port. Of an eDIPTFT's two, it shows the outputs.
PINS=${PINS#*IN8}
# shellcheck disable=SC2086
TERM=linux PS1='# ' view "$CONTROL" /dev/tty1 "${EVENT:-/dev/null}" $PINS
