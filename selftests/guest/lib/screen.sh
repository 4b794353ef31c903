# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Pictures and the console.

# reset_console: an empty console with no cursor, which draws nothing by itself.
reset_console()
{
	printf '\033c\033[?25l' >/dev/tty1
}

# pictures KIND SEED COUNT: print a sequence for this panel, see helpers/frames.c.
pictures()
{
	frames "$1" "$WIDTH" "$HEIGHT" "$COLOURS" "$2" "$3"
}

# shows FILE: wait until the panel shows the last picture of FILE.
shows()
{
	sim cd "$PWD" + wait frame "$1" -1
}

# draws [SEED]: a random picture written to the framebuffer reaches the panel.
draws()
{
	pictures noise "${1:-1}" 1 >"drawn$SLOT.ppm"
	draw write "$FB" "drawn$SLOT.ppm"
	shows "drawn$SLOT.ppm"
}

# shows_framebuffer: wait until the panel shows what the framebuffer holds now.
shows_framebuffer()
{
	grab "$FB" "$COLOURS" >grabbed.ppm
	shows grabbed.ppm
}

# screenshot_is_true: what the driver reads back is what the panel shows.
screenshot_is_true()
{
	cat "$SYS/screenshot" >screenshot.pnm
	shows screenshot.pnm
}

# settle: wait until the driver has stopped drawing.
settle()
{
	sim wait quiet 300
}
