# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh

# shellcheck source=selftests/vm/boards/pi
. "$TOP/selftests/vm/boards/pi"

if [ "$KERNEL" = 7 ]; then
	pi_with eadisp-spi sbuf
	overlay "$TOP/selftests/vm/boards/consumers.dtso"
	case $MODEL in
	ediptft*)
		overlay "$TOP/selftests/vm/boards/expanders.dtso" \
			"-DCOMPATIBLE=\"displayvisions,$MODEL\""
		;;
	esac
fi
