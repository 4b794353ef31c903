#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The text tty, judged by the cells of the module's terminal.

# shellcheck source=selftests/guest/lib/lib.sh
. "$(dirname "$0")/lib/lib.sh"

# An empty terminal, with descriptor 3 open on it
blank()
{
	plug_shared
	find_ttys
	exec 3>"$TTY"
	printf '\fx' >&3
	sim wait terminal-on=1 row=1 column=2 terminal x
	printf '\f' >&3
	sim wait column=1 + check violations=0 + clear
}

# prints FORMAT ROWS: from the top left, printf's output leaves these rows and no more.
prints()
{
	# shellcheck disable=SC2059
	printf "\\f$1|" >&3
	sim wait terminal "$2|" + terminal >rows
	expect "rows in use" "$(grep -c . rows)" "$(printf '%b|\n' "$2" | grep -c .)"
}

# ends_with FILE: the terminal holds as much of the file's end as fits.
ends_with()
{
	[ "$(sim terminal)" = "$(fold -w "$columns" "$1" | tail -n $((rows - 1)) | sed 's/ *$//')" ]
}

measure()
{
	sim get rows columns >size
	read -r rows columns <size
}

# Two rows of text and the cursor's are all that is lit.
rest_is_dark()
{
	top=$((3 * HEIGHT / $(sim get rows)))
	sim wait area 0 "$top" "$WIDTH" $((HEIGHT - top)) =0
}

window_size()
{
	plug_shared
	find_ttys
	expect "stty size" "$(stty -F "$TTY" size)" "$(sim get rows columns)"
	holds "$SYS/screen_owner" framebuffer
}

echo_appears()
{
	plug_shared
	find_ttys
	draws
	echo Hello >"$TTY"
	echo world >"$TTY"
	sim wait terminal-on=1 terminal 'Hello\nworld'
	rest_is_dark
}

program_output()
{
	blank
	measure
	echo "a line for dmesg, far longer than a row of most panels" >/dev/kmsg
	dmesg | tee output >&3
	wait_for ends_with output
	sh -c 'for n in 1 2 3 4 5 6 7 8 9; do ls -d /sys/class/eadisp/*; echo $n; done' |
		tee -a output >&3
	wait_for ends_with output
}

starts_again_on_top()
{
	blank
	measure
	seq $((rows + 2)) | sed 's/^/row /' >&3
	sim wait terminal "row $((rows + 2))"
	expect "first rows" "$(sim terminal | head -n 2 | xargs)" "row $((rows + 1)) row $((rows + 2))"
}

full_rows()
{
	blank
	measure
	for length in $((columns - 1)) "$columns" $((columns + 1)) $((2 * columns)) 1; do
		printf "%0${length}d\\n" "$length"
	done | tee output >&3
	wait_for ends_with output
}

byte_a_character()
{
	blank
	seq -s ' ' 1000 1399 >output
	cat output >&3
	sim wait terminal 1399
	sim get text-bytes packets commands >counts
	read -r bytes packets commands <counts
	expect "bytes of text" "$bytes" -le 2010
	expect "bytes with their framing" $((bytes + 3 * packets + 6 * commands)) -le 2200
}

utf8()
{
	blank
	is_a kit && upper='ss??' || upper='\xe1\xf8\xe6'
	prints 'äÖß°µé' "\\x84\\x99$upper\\x82"
	prints 'ačb日c😀d' 'acb?c?d'
	prints 'a\377b\303c\300\243d' 'a?b?c??d'
}

split_utf8()
{
	blank
	exec 3>&-
	for byte in 303 274 342 211 244 360 237 230 200 041; do
		printf '%b' "\\0$byte" >"$TTY"
	done
	is_a kit && sign='?' || sign='\xf3'
	sim wait terminal "\\x81$sign?!"
}

controls()
{
	blank
	prints 'one\ntwo\r\nthree' 'one\ntwo\nthree'
	prints 'abcdef\rXY' 'XY'
	sim check terminal 'XY|def'
	prints 'a\tb' 'a       b'
	prints 'abc\b\bX' 'aX'
	prints '\bab\b \b' 'a'
	prints 'a\a\000\021\022\177b' 'ab'
}

# clears COMMAND...
clears()
{
	printf '\fold\ntext' >&3
	sim wait terminal text
	"$@" >&3
	printf new >&3
	sim wait terminal new
	expect "after $*" "$(sim terminal)" new
}

clear_works()
{
	blank
	clears clear
	for term in linux vt100 xterm; do
		clears /usr/bin/clear -T "$term"
	done
}

escapes()
{
	blank
	prints '\033[1;31mred\033[0m.' 'red.'
	prints 'a\033[?25l\033[K\033[3;4Hb' ab
	prints 'a\033]0;title\ab\033]2;x\033\\c' abc
	prints 'a\033(Bb\0337c' abc
	prints 'a\033]never ended\nb' 'a\nb'
}

only_text_ran()
{
	sim check pin-changes=0
	expect "commands" "$(sim log | grep -Ev '^(text|TP|O|S|KD|KS) ' || :)" ""
}

commands_are_text()
{
	blank
	prints '#YW0,255,' '#YW0,255,'
	prints 'root:~# ls' 'root:~# ls'
	prints '###DS' '###DS'
	prints '\033YM\377' 'M?'
	only_text_ran
}

noise_is_text()
{
	blank
	{
		pictures noise 3 1 | gzip | head -c 1500
		printf '\n'
		seq -s '#YM255,' 100
		printf '\n\fend'
	} >&3
	sim wait row=1 terminal end
	only_text_ran
}

among_frames()
{
	plug_shared
	find_ttys
	stream
	exec 3>"$TTY"
	prints 'one\ntwo' 'one\ntwo'
	rest_is_dark
}

check "stty reports the terminal's size, and leaves the picture alone" window_size
check "echo replaces the picture by its text" echo_appears
if has scrolling; then
	check "dmesg and a shell's output wrap and scroll" program_output
else
	check "after the last row, text starts again on top" starts_again_on_top
fi
check "a line that fills its row is followed by no empty one" full_rows
check "text costs about one byte a character" byte_a_character
check "UTF-8 becomes the module's characters, with ? for the rest" utf8
check "UTF-8 may be split across writes" split_utf8
check "CR, LF, tab and backspace work, and other controls print nothing" controls
check "clear works for the common terminal types" clear_works
check "other escape sequences are swallowed" escapes
check "commands and a root prompt are printed, not run" commands_are_text
check "random bytes run no command" noise_is_text
check "text works while frames stream" among_frames
finish
