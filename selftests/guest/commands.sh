#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The command tty without framing.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# ran COMMAND...: since the last recount, exactly these have reached the module.
ran()
{
	expect commands "$(commands_ran)" "$(printf '%s\n' "$@")"
}

# refused BYTES WORDS: the log says so, and the next command still runs.
refused()
{
	talk "send=$1" 'send=\r#GP1,1,'
	sim wait ran-GP=1
	expect "log lines with '$2'" "$(logged "ttyEAC[0-9]+: command $2")" 1
	expect commands "$(commands_ran | grep -v '^text "\\x0d"$')" "GP 1,1"
	recount
}

line()
{
	plug_shared
	find_ttys
	printf '#TA#DL' >"$TTYC"
	printf '#GD0,0,%d,%d,' $((WIDTH - 1)) $((HEIGHT - 1)) >"$TTYC"
	sim wait "lit=$WIDTH" pixel 0 0 0xffff pixel $((WIDTH - 1)) $((HEIGHT - 1)) 0xffff
}

as_typed()
{
	open_commands
	talk 'send=#gp 1, 2\r\n#ZL3,4,Grüß\r\n#Gp5;6 '
	ran 'GP 1,2' 'ZL 3,4,"Gr\xc3\xbc\xc3\x9f"' 'GP 5,6'
}

raw()
{
	plug_shared
	find_ttys
	stty -F "$TTYC" 115200 sane
	stty -F "$TTYC" -a | tr ' ' '\n' >flags
	expect "flags that are off" "$(grep -Exc -- '-(echo|icanon|isig|opost|icrnl|ixon)' flags)" 6
}

one_user()
{
	open_commands
	refuses busy put '#DS' "$TTYC"
	talk 'send=#SB1,97,' want=a
	exec 3>&-
	printf '#DL' >"$TTYC"
	sim wait ran-DL=1 ran-DS=0
}

replies()
{
	open_commands
	sim set inputs=0xff ain1=283
	talk 'send=#YA0,#YR3,#VA1,#VD1,' 'want=\eY\x02\x03\x01\eD\x03\x01\e\x01' \
		'send=\eSB\x06\x9b\x81\r\n\x11\x13' 'want=\x9b\x81\r\n\x11\x13' \
		'send=#AT0,0,30,30,7,8,CKey\r'
	if is_a plug; then
		talk 'send=#TA#DL#GP1,0,#UH0,0,7,1,' 'want=\eUL\x00\x00\x08\x02\x40\x00'
	fi
	sim wait 'touch-areas>0' + tap 5 5
	talk 'want=\eA\x01\x07\eA\x01\x08'
}

later_reader()
{
	open_commands
	exec 3>&-
	printf '#SB2,111,107,' >"$TTYC"
	expect reply "$(dd bs=1 count=2 status=none <"$TTYC")" ok
}

# The user's questions are of the driver's own kinds, and wait unread meanwhile.
whoever_asked()
{
	open_commands
	sim set inputs=0xff ain1=1 ain2=2
	talk 'send=#YA0,#VA1,#YR0,#VD1,\eSB\x05\eY\x02\x00\x00'
	sim wait ran-VD=1 + set inputs=0xfe
	expect pins "$(gpioget "$CHIP" 0 1)" "0 1"
	expect AIN2 "$(cat "$BUS_DEVICE"/iio:device*/in_voltage1_raw)" 2
	talk 'send=#SB1,46,' 'want=\eY\x02\x00\xff\eD\x03\x01\x01\x00\eY\x02\x00\x00.'
	# The driver's command that ends its scan would come in a later case.
	unplug
}

whole_commands()
{
	open_commands
	is_a plug && high='' || high='\x00'
	talk "send=\\eRS\\x01$high\\x02$high"
	echo 77 >"/sys/class/backlight/$NAME/brightness"
	talk "send=\\x03$high\\x04$high#ZL1,2,ab"
	echo 78 >"/sys/class/backlight/$NAME/brightness"
	talk 'send=c\r'
	ran 'YH 77' 'RS 1,2,3,4' 'YH 78' 'ZL 1,2,"abc"'
}

# The pixels hold escape bytes, and the command takes several packets.
large_image()
{
	open_commands
	pictures noise 5 1 >image.ppm
	draw write "$FB" image.ppm
	echo framebuffer >"$SYS/screen_owner"
	shows image.ppm
	size=$((7 + HEIGHT * ((WIDTH + 7) / 8)))
	talk "send=#TA#UH0,0,$((WIDTH - 1)),$((HEIGHT - 1)),#DL"
	dd bs=1 count="$size" status=none <&3 >hardcopy
	sim wait lit=0
	cat hardcopy >&3
	gpioget "$CHIP" 0
	shows image.ppm
}

colour_image()
{
	open_commands
	talk 'send=#TA#DF2,#RF3,3,20,9,10,#FZ27,17,#ZL0,0,Hi\r#UH0,0,29,19,'
	sim wait ran-UH=1
	picture=$(sim get hash)
	dd bs=1 count=$((30 + 30 * 20 * 2)) status=none <&3 >hardcopy
	talk 'send=#DF2,'
	sim wait ran-DF=2
	cat hardcopy >&3
	sim wait "hash=$picture"
}

# The driver takes 128 bytes at a time, and each such piece ends inside a command.
flushed()
{
	open_commands
	sim set drain=1
	printf '%0125d\033GP' 1 2 3 4 5 6 7 8 >pieces
	cat pieces >&3
	sim wait 'naks>0'
	talk flush=
	printf '\033DL' >&3
	sim set drain=0 + wait ran-DL=1
	is_logged 'half a command dropped: #GP'
}

half_command()
{
	open_commands
	talk 'send=#DL\eYW\x00'
	exec 3>&-
	printf '#GP1,1,' >"$TTYC"
	ran DL 'GP 1,1'
	expect "log lines" "$(logged 'ttyEAC[0-9]+: half a command dropped: #YW$')" 1
}

byte_order_mark()
{
	open_commands
	exec 3>&-
	printf '\357\273\277#YH41,\r\n' >"$TTYC"
	talk -b 'send=\xef\xbb\xbf#DL' 3<>"$TTYC"
	printf '\357\273#GP1,1,\357\273\277' >"$TTYC"
	ran 'YH 41' 'text "\x0d\x0a"' DL 'text "\xef\xbb"' 'GP 1,1' 'text "\xef\xbb\xbf"'
}

close_ends_it()
{
	open_commands
	exec 3>&-
	for last in '#YH43' '#ZL1,2,ab' '#YW6,1' '#MN1' '#GD1,2,3'; do
		printf %s "$last" >"$TTYC"
	done
	talk -b 'send=#YH4' flush= 3<>"$TTYC"
	not sh -c "exec 3<>$TTYC; talk -b 'send=#YH5'; kill -TERM \$\$"
	printf '#DL' >"$TTYC"
	ran 'YH 43' 'ZL 1,2,"ab"' DL
	expect "log lines" "$(logged 'half a command dropped')" 5
}

bad_commands()
{
	open_commands
	refused '#QQ1,2,3,' '#QQ refused: unknown'
	refused '\eK\x01' '#K.* refused: unknown'
	refused '#GD1,2,x,4,' '#GD refused: a number is missing'
	refused '#RS1,2\r' '#RS refused: a number is missing'
	refused '#YW256,0,' '#YW refused: a number is too large'
	refused "#ZL0,0,$(printf '%0256d' 0)" '#ZL refused: too long'
	is_a plug || return 0
	refused "\\eUL\\x00\\x00\\xff\\xff$(seq 2040 | sed 's/.*/\\eYM\\xff/' | tr -d '\n')" \
		'#UL refused: too long'
}

bus_settings()
{
	open_commands
	interface=$(sim get interface)
	number=0
	for command in '+R9600,7,0,' '+S0,0,0,' '+I32,0,'; do
		number=$((number + 1))
		name=${command%%[0-9]*}
		if [ "$number" = "$interface" ]; then
			refused "#$command" "#\\$name refused: it would change the bus in use"
		else
			talk "send=#$command"
			sim wait "ran-$name=1"
			recount
		fi
	done
}

state_stays_true()
{
	open_commands
	talk 'send=#YM96,#YW0,32,#YW7,2,#VO128,77,0,0,#VA0,#YH33,'
	sim wait brightness=33
	expect "IO6 and IO7" "$(lines "/dev/$CHIP" 5 2 as-is get)" 3
	expect "outputs" "$(gpioinfo "$CHIP" | grep -c output)" 2
	gpioset "$CHIP" 7=0
	sim set ain1=900 + check outputs=0xe0 driven-high=0x60
	holds "$BUS_DEVICE"/iio:device*/out_voltage0_raw 77
	holds "$BUS_DEVICE"/iio:device*/in_voltage0_raw 900
	wait_for holds "/sys/class/backlight/$NAME/brightness" 33

	talk 'send=#YO0,500,1,3,'
	set -- "$BUS_DEVICE"/pwm/pwmchip*
	echo 0 >"$1/export"
	defer "[ ! -e $1 ] || echo 0 >$1/unexport"
	expect PWM "$(cat "$1/pwm0/period" "$1/pwm0/duty_cycle" "$1/pwm0/enable" | xargs)" \
		"2000000 500000 1"
	echo 0 >"$1/pwm0/enable"
}

held_lines()
{
	open_commands
	set -- "$BUS_DEVICE"/pwm/pwmchip* "$BUS_DEVICE"/iio:device*
	echo 0 >"$1/export"
	defer "[ ! -e $1 ] || echo 0 >$1/unexport"
	spawn gpioset -m signal "$CHIP" 1=0 3>&-
	sim wait 'driven-low&2=2'
	echo 1 >"$2/scan_elements/in_voltage0_en"
	echo 1 >"$2/buffer/enable"
	recount

	talk 'send=#YW2,1,#YW0,255,#YM0,#YO0,100,1,1,#VA0,#YW8,0,'
	sim wait ran-YW=1 + check ran-YM=0 ran-YO=0 analog-scan=1 'driven-low&2=2'
	echo 0 >"$2/buffer/enable"
	expect refusals "$(dmesg | sed -n 's/.*command #\(..\) refused: someone else holds.*/\1/p' |
		xargs)" "YW YW YM YO VA"
}

among_frames()
{
	find_ttys
	modes='#UV3,#GV3,#UB1,#QI0,0,9,9,#DC#DZ2,1,#DY0,'
	is_a plug || modes='#UT1,#UX1,#UW1,#FU0,0,#FP1,200,9,9,#FD3,4,#GM3,'
	printf '#DO2,#UZ2,2,#GZ3,3,%s#YL0,text' "$modes" >"$TTYC"
	sim wait 'ran-YL>0'
	wait_for holds "$SYS/screen_owner" framebuffer
	sim wait light=1
}

ediptft_protocol()
{
	open_commands
	talk request=P 'dc2=\xff\x80\xc8' 'request=AD\x07' 'request=AS\x07'
}

ediptft_state()
{
	open_commands
	talk 'send=#YW0,32,#YW7,2,#VA0,#YH33,'
	sim wait brightness=33 + set ain1=900
	expect "OUT6 and OUT7" "$(lines "/dev/$CHIP" 13 2 as-is get)" 3
	holds "$BUS_DEVICE"/iio:device*/in_voltage0_raw 900
	wait_for holds "/sys/class/backlight/$NAME/brightness" 33
}

# A KIT's and a GE's commands have only the binary form.
if is_a kit; then
	escape='\e' fill='\eRS' last_pin_low='\eYW\x08\x00' name=YW
else
	escape='' fill=S last_pin_low='Y\x07\x00' name=Y
fi

binary_commands()
{
	open_commands
	talk "send=${escape}DL${escape}G\\x00\\x00" 'send=\x09\x00' "send=$fill\\x00\\x02\\x04\\x03"
	has dark-ink && lit=$((WIDTH * HEIGHT - 20)) || lit=20
	sim wait lit="$lit"
	ran DL 'G 0,0,9,0' "${fill#\\e} 0,2,4,3"
}

binary_half_command()
{
	open_commands
	talk "send=${last_pin_low%????}"
	exec 3>&-
	printf %bDL "$escape" >"$TTYC"
	sim wait ran-DL=1 + check "ran-$name=0"
	is_logged 'half a command dropped'
}

binary_held_line()
{
	open_commands
	spawn gpioset -m signal "$CHIP" 7=1 3>&-
	wait_for sh -c "gpioinfo $CHIP | grep -q gpioset"
	talk "send=$last_pin_low${escape}DL"
	sim wait ran-DL=1 + check io8=1
	is_logged 'refused: someone else holds'
}

bare_replies()
{
	open_commands
	sim set inputs=0xfb
	talk 'send=\eYR\x03\eS\x02ok\eDL\eP\x01\x00\eUH\x00\x00\x01\x07' 'want=\x00ok\x02\x08\x00\x01'
	sim set key=5 + set key=0
	talk 'want=\x05'
}

binary_among_frames()
{
	find_ttys
	printf '%bV\3%bDS' "$escape" "$escape" >"$TTYC"
	sim wait 'ran-DS>0'
	wait_for holds "$SYS/screen_owner" framebuffer
}

if ! has packets; then
	check "binary commands draw, however the writes split them" binary_commands
	check "it starts raw and without echo, whatever the last user set" raw
	check "half a command is dropped at close, and logged" binary_half_command
	check "a command for a line that someone holds is refused" binary_held_line
	is_a ge || check "answers, echoed bytes and key presses can be read back" bare_replies
	check "streaming frames come back exactly after a user's commands" \
		while_streaming binary_among_frames
	finish
fi
check "printf draws a line" line
check "ASCII commands may have small letters, blanks and CRLF" as_typed
check "it starts raw and without echo, whatever the last user set" raw
check "a second user gets EBUSY, and disturbs nothing" one_user
check "answers, echoed bytes and key presses can be read back" replies
check "a reply waits for the next program that reads" later_reader
check "replies go to whoever asked" whoever_asked
check "the driver's commands never land inside a user's" whole_commands
check "half a command is dropped at close, and logged" half_command
check "a byte order mark is dropped at the start of a file" byte_order_mark
check "close ends the last number, unless it was cut off or could move a pin" close_ends_it
check "an unknown, malformed or oversized command is refused by name" bad_commands
if is_a plug; then
	check "tcflush() drops the half command that it has cut" flushed
	check "a hardcopy of the whole panel can be loaded again" large_image
	check "only the settings of the bus in use are refused" bus_settings
	check "pin, PWM, analog and brightness commands keep the other interfaces true" \
		state_stays_true
	check "commands for a line that someone holds are refused" held_lines
else
	check "a program that speaks the small protocol finds an eDIPTFT's" ediptft_protocol
	check "a hardcopy in colour can be loaded again" colour_image
	check "pin, analog and brightness commands keep the other interfaces true" ediptft_state
fi
check "streaming frames come back exactly, whatever modes a user has set" \
	while_streaming among_frames
finish
