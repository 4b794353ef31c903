#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest: the panel on the user's terminal, with a shell on its console.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
set -e

# Something for the dashboard to measure: a triangle wave on AIN1
sweep()
{
	while :; do
		for mv in $(seq 200 200 3000) $(seq 2800 -200 400); do
			echo "set ain1=$mv"
			usleep 200000
		done
	done | eadisp-sim ctl "$CONTROL" - >/dev/null
}

BUS=$USUAL_BUS
plug
cd /root
# The shell's own banner would fill the panel.
cat >.shrc <<END
printf '\033cLinux $(uname -r | cut -d . -f 1,2)\n'
END
if [ -n "$EVENT" ] && [ -n "$OUTPUT_PIN" ]; then
	cat >>.shrc <<-END
		echo Try: dashboard
		dashboard() (
			trap "printf '\033c'" EXIT INT
			printf '\033[?25l'
			/bin/dashboard $FB $EVENT $NAME $OUTPUT_PIN
		)
	END
	sweep &
fi
export ENV=/root/.shrc
export FB CARD EVENT CHIP
# The viewer shows one port. Of an eDIPTFT's two, it shows the outputs.
PINS=${PINS#*IN8}
# shellcheck disable=SC2086
TERM=linux PS1='# ' view "$CONTROL" /dev/tty1 "${EVENT:-/dev/null}" $PINS
