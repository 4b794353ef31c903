# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh

# QEMU's FT232, with nothing on its line
qemu_options -device piix3-usb-uhci -chardev null,id=line \
	-device usb-serial,chardev=line,always-plugged=on
