#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The owner's ways out, each as a parameter and as an option of attach, which is a property.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# plug_by parameter|option NAME=VALUE [SIMULATOR ARGUMENT]...
plug_by()
{
	if [ "$1" = parameter ]; then
		load_driver "$(echo "${2%%=*}" | tr - _)=${2#*=}"
	else
		BUS=ldisc ATTACH_OPTIONS="--${2%%=*} ${2#*=}"
	fi
	shift 2
	plug "$@"
}

forced_model()
{
	MODEL=plugs102-6
	describe_model
	plug_by "$1" "force-model=$MODEL" lie-huge-size lie-version
	holds "$SYS/model" "$MODEL"
	draws
}

touch_off()
{
	plug_by "$1" touch=off
	expect "touch device" "$EVENT" ""
}

touch_on()
{
	plug_by "$1" touch=on no-touch
	sim set no-touch=0
	listen
	finger down 20 30
}

packet_size()
{
	plug_by "$1" packet-size=32
	draws
	sim check 'longest-packet<=32'
}

# Answers have been quick so far, so a deadline that was learnt would be short.
deadline()
{
	plug_by "$1" reply-deadline-ms=2000
	settle
	sim set slow-ms=1200 slow-answers
	gpioset "$CHIP" 5=1
	sim set slow-answers=0 + check io6=1 impatient=0
}

skipped_steps()
{
	plug_by "$1" skip-steps=copy,invert
	pictures edits 1 9 >frames.ppm
	draw -w "$CONTROL" write "$FB" frames.ppm
	sim check ran-CK=0 ran-RI=0
}

reply_delay()
{
	BUS=ldisc
	plug_by "$1" reply-delay-us=500
	sim check enable-delay=50
	restart_module
	sim check enable-delay=50 flash-writes=0
}

property_wins()
{
	load_driver packet_size=32
	plug_by option packet-size=64
	draws
	sim check 'longest-packet>32' 'longest-packet<=64'
}

for way in parameter option; do
	check "by $way, a model is forced on a module that claims nonsense" forced_model $way
	check "by $way, touch is switched off" touch_off $way
	check "by $way, touch is switched on where the module denies it" touch_on $way
	check "by $way, packets are kept short" packet_size $way
	check "by $way, the driver waits longer for an answer" deadline $way
	check "by $way, drawing steps are switched off" skipped_steps $way
	check "by $way, the reply delay is set, and again after a restart" reply_delay $way
done
check "a property beats a parameter" property_wins
finish
