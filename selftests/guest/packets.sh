#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The command tty as a bare module: the small protocol and its requests.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

ACK='\x06' NAK='\x15'

data()
{
	open_commands
	talk 'data=#TA#DL#RS0,0,' 'data=9,9,#GP' 'data=20,20,'
	sim wait lit=101
}

# This one is spelled out, as the datasheet has the checksums.
empty_poll()
{
	open_commands
	talk 'send=\x12\x01S\x66' "want=$ACK\\x11\\x00\\x11"
}

bad_checksum()
{
	open_commands
	talk 'send=\x11\x03#DS\x00' "want=$NAK" 'send=junk' 'data=#DL'
	expect commands "$(commands_ran)" DL
}

fetch_and_repeat()
{
	open_commands
	talk 'data=\eSB\x03abc' fetch=abc 'data=#SB1,100,' fetch=d request=R dc1=d request=S dc1=
}

buffers()
{
	open_commands
	talk request=I 'dc2=\x00\xff' 'data=\eSB\x03abc'
	sim wait backlog=0 replies=0
	talk request=I 'dc2=\x03\xff'
}

settings()
{
	open_commands
	before=$(sim get reply-size packet-timeout)
	talk request=P 'dc2=\x80\x40\xc8' 'request=D\x02\x64' request=P 'dc2=\x80\x02\x64' \
		'data=\eSB\x03abc'
	sim wait backlog=0 replies=0
	talk request=S dc1=ab request=S dc1=c
	expect "the real link's settings" "$(sim get reply-size packet-timeout)" "$before"
}

timeout_drops()
{
	open_commands
	talk 'request=D\x40\x01' 'send=\x11\x03#D'
	usleep 100000
	talk 'data=#DL'
	expect commands "$(commands_ran)" DL
}

addresses()
{
	open_commands
	talk 'request=AS\x07' 'send=\x12\x03AD\x07\xa1' 'request=AS\x07' request=S dc1=
	sim check selected=1
}

delay()
{
	open_commands
	talk 'request=T\x05\x00'
	if [ "$(sim get interface)" = 1 ]; then
		sim check enable-delay=0
		is_logged 'request T refused: it would change the bus in use'
	else
		sim check enable-delay=5
	fi
}

exclusive()
{
	open_commands
	talk 'request=G\x01' "dc2=\\x0$(sim get interface)" 'request=G\x00' 'dc2=\x00'
}

breaks()
{
	open_commands
	talk 'data=\eSB\x03abc#YW0,' 'request=C\x0c' request=S dc1= 'data=#X250,#DS'
	sim wait ran-X=1 + check ran-DS=0
	talk 'request=C\x01'
	sim timeout 20 + wait ran-DS=1 + check ran-YW=0
}

soft_reset()
{
	open_commands
	gpioset "$CHIP" 5=1
	talk 'request=D\x02\x64' 'data=#DS#DO2,#SB1,97,'
	recount
	talk 'request=B\x00' request=P 'dc2=\x80\x40\xc8' request=S dc1= 'data=#TA'
	sim wait lit=0 orientation=0 + check resets=0 pin-changes=0
	is_logged 'reset request: only the screen is reset'
}

unknown_request()
{
	open_commands
	talk 'send=\x12\x01Q\x64' "want=$NAK" 'send=\x12\x02SS\xba' "want=$NAK" request=S dc1=
	is_logged 'ttyEAC[0-9]+: request Q refused: unknown'
}

events()
{
	open_commands
	talk 'data=#AH0,0,50,50,'
	sim wait 'touch-areas>0' + tap 17 18
	talk 'fetch=\eH\x03\x01\x11\x12\eH\x03\x00\x11\x12'
}

each_open_decides()
{
	open_commands
	talk 'data=#DL' 'send=\x11\x03#D'
	exec 3>&-
	is_logged 'half a packet dropped'
	exec 3<>"$TTYC"
	talk 'send=#SB1,17,' 'want=\x11'
}

# A slow link may keep the first packet queued while its sender waits for the ACK.
older_reply()
{
	open_commands
	talk 'send=#DL'
	exec 3>&-
	printf '\033SB\003old' >"$TTYC"
	exec 3<>"$TTYC"
	sim wait backlog=0 replies=0 ran-DL=1 + set pace=9600
	spawn gpioget "$CHIP" 0 3>&-
	talk fetch=old
	sim set pace=0
}

among_frames()
{
	plug_shared
	find_ttys
	stream
	exec 3<>"$TTYC"
	talk 'data=#TA#DL#GP1,1,#SB2,111,107,' fetch=ok
	sim check lit=1
}

check "data packets are acknowledged, and a command may span them" data
check "DC2 S finds an empty send buffer" empty_poll
check "a bad checksum gets a NAK and runs nothing" bad_checksum
check "DC2 S fetches replies, and DC2 R repeats the last packet" fetch_and_repeat
check "DC2 I counts the waiting replies" buffers
check "DC2 D and DC2 P set and tell the program's settings, not the link's" settings
check "half a packet is forgotten after the timeout" timeout_drops
check "DC2 A acknowledges a select, and never cuts the driver off" addresses
check "DC2 T sets the enable delay, unless the serial line is in use" delay
check "DC2 G names the interface" exclusive
check "DC2 C clears the buffers and ends a pause" breaks
check "DC2 B resets the screen and the protocol, and moves no pin" soft_reset
check "an unknown request gets a NAK and a log line" unknown_request
check "touches arrive in packets" events
check "each open chooses anew between packets and bare commands" each_open_decides
check "a reply from before the open comes in a packet, never bare" older_reply
check "packets work while frames stream" among_frames
finish
