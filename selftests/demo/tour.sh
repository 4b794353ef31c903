#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In the guest: one step through each interface, each seen to arrive, then a PNG.

# shellcheck source=selftests/guest/lib/lib.sh
. "$GUEST_TESTS/lib/lib.sh"
# shellcheck source=selftests/guest/lib/dashboard.sh
. "$GUEST_TESTS/lib/dashboard.sh"
set -e
cd /tmp

console()
{
	printf '\r%s\n' "$*" >/dev/tty1
	shows_framebuffer
}

save()
{
	sim dump "$OUT/$1.png" $((WIDTH > 256 ? 1 : 4))
}

show_dashboard()
{
	echo "Example: dashboard $FB $EVENT $NAME $OUTPUT_PIN"
	dashboard "$FB" "$EVENT" "$NAME" "$OUTPUT_PIN" &
	sim wait driven-high=0
	for mv in $(seq 250 100 3050) $(seq 2950 -200 950) $(seq 1050 100 2750); do
		charts "$mv"
	done
	sim tap $((WIDTH * 5 / 6)) $((HEIGHT / 5)) + wait 'driven-high>0'
	echo "         charts AIN1, and a tap on its button logs '$(sim pinlog | tail -n 1)'"
	charts 2850
	save dashboard
	kill $!
}

BUS=$USUAL_BUS
plug
echo "$NAME: $(cat "$SYS/model") on $BUS, as" "$FB" "$CARD" "$EVENT" "$CHIP"

echo "Console: echo >/dev/tty1"
console "Linux $(uname -r | cut -d . -f 1,2)"

echo "Picture: dd of=$FB"
waves "$WIDTH" "$HEIGHT" "$COLOURS" >waves.ppm
draw print "$FB" waves.ppm >waves.raw
dd if=waves.raw of="$FB" bs=$(($(wc -c <waves.raw) / 4)) skip=1 seek=1 2>/dev/null
shows_framebuffer

if [ -n "$EVENT" ]; then
	listen
	finger down $((WIDTH * 3 / 4)) $((HEIGHT / 2))
	echo "Touch:   evtest $EVENT saw $(touches)"
	console "touch $(touches | cut -d : -f 2)"
	finger up $((WIDTH * 3 / 4)) $((HEIGHT / 2))
fi

if [ -n "$OUTPUT_PIN" ]; then
	# shellcheck disable=SC2046
	gpioset $(gpiofind "$OUTPUT_PIN")=1
	sim check 'driven-high>0'
	echo "Pin:     gpioset $OUTPUT_PIN=1, and the module logs '$(sim pinlog | tail -n 1)'"
	console "$OUTPUT_PIN=1"
fi

save demo
[ -z "$EVENT" ] || [ -z "$OUTPUT_PIN" ] || show_dashboard
unplug
