#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The example of userspace/examples, as built with either version of libgpiod.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"
# shellcheck source=selftests/guest/lib/gpiod.sh
. "$GUEST_TESTS/lib/gpiod.sh"
# shellcheck source=selftests/guest/lib/dashboard.sh
. "$GUEST_TESTS/lib/dashboard.sh"

DASHBOARD=/bin/$(by_version dashboard dashboard-gpiod2)

# The first module's lines have the same names.
second_module()
{
	plug
	plug
	spawn exec_gpiod "$DASHBOARD" "$FB" "$EVENT" "$NAME" IO6
	dashboard_works
	use 0
	sim check pin-changes=0
}

no_such_pin()
{
	plug
	refuses "pin IO9 of $NAME: No such file" gpiod "$DASHBOARD" "$FB" "$EVENT" "$NAME" IO9
	sim check pin-changes=0
}

check "the dashboard charts a voltage, and its button switches its own module's pin" second_module
check "the dashboard refuses a pin that the module lacks" no_such_pin
finish
