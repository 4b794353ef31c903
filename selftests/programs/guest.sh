#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: guest.sh TEST...
#
# In the guest: runs those tests of this folder, each with a folder of its own in OUT.

status=0
for test; do
	mkdir -p "$OUT/$test"
	OUT=$OUT/$test "${0%/*}/$test.sh" || status=1
done
exit $status
