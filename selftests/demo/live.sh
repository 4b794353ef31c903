#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest: the panel on the user's terminal, with a shell on its console.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
set -e

BUS=$USUAL_BUS
plug
printf '\033cLinux %s\n' "$(uname -r | cut -d . -f 1,2)" >/dev/tty1
cd /root
export FB CARD EVENT CHIP
# shellcheck disable=SC2086
TERM=linux PS1='# ' view "$CONTROL" /dev/tty1 "${EVENT:-/dev/null}" $PINS
