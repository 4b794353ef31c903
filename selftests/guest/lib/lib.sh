# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The library that every test sources. The environment says what is under test:
# BUS, MODEL, and SWITCHES for the simulator. Files worth keeping go to OUT. With
# LONG not empty, the tests of endurance run at full length.

: "${BUS:=usb}" "${MODEL:=plugl128-6}" "${SWITCHES:=}" "${OUT:=/tmp}"
: "${GUEST_TESTS:=$(cd "$(dirname "$0")" && pwd)}"

# What a case may tell the files of bus/
export ATTACH_MODEL ATTACH_OPTIONS PORT_KIND RELAY SPI_OPTION

# Cases run in subshells, so whatever must outlive one is kept in files here.
STATE=/run/eadisp-test
mkdir -p "$STATE/scratch"
[ -p "$STATE/never" ] || mkfifo "$STATE/never"

# shellcheck source=selftests/guest/lib/ktap.sh
. "$GUEST_TESTS/lib/ktap.sh"
# shellcheck source=selftests/guest/lib/kernel.sh
. "$GUEST_TESTS/lib/kernel.sh"
# shellcheck source=selftests/guest/lib/models.sh
. "$GUEST_TESTS/lib/models.sh"
# shellcheck source=selftests/guest/lib/module.sh
. "$GUEST_TESTS/lib/module.sh"
# shellcheck source=selftests/guest/lib/screen.sh
. "$GUEST_TESTS/lib/screen.sh"
# shellcheck source=selftests/guest/lib/touch.sh
. "$GUEST_TESTS/lib/touch.sh"
# shellcheck source=selftests/guest/lib/functions.sh
. "$GUEST_TESTS/lib/functions.sh"
# shellcheck source=selftests/guest/lib/busy.sh
. "$GUEST_TESTS/lib/busy.sh"
for _file in "$GUEST_TESTS"/bus/*.sh; do
	# shellcheck source=/dev/null
	. "$_file"
done

describe_model
reset_console
