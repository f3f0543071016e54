#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl print, show and glyph, judged by what they write to the attributes and the terminal.
# guest/lcdctl/ follows them to the glass.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/host/lcdctl/rig.sh
. "$TOP/tools/testing/host/lcdctl/rig.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# prints INPUT ROWS OPTION...: the input's escapes are printf's
prints()
{
	panel
	printf %b "$1" | lcdctl print "${@:3}"
	rows_are "$2"
}

# refuses INPUT MESSAGE OPTION...
refuses()
{
	panel
	printf %b "$1" >"$work/input"
	fails "$2" lcdctl print "${@:3}" <"$work/input"
	rows_are 'old|old'
}

places_text()
{
	prints 'one\ntwo\n' 'one|two'
	prints new 'old|new' --row 1
	prints '21°C' '            21°C|' --align right
	prints 'a\nb' 'a b|old' --row 0 --one-line
	prints 'The quick brown fox' 'The quick brown|fox' --wrap
	prints 'a\nb\nc\n' 'b|c' --follow
}

keeps_text_harmless()
{
	prints 'a\e[2Jb\tc\0' 'a?[2Jb c?|'
	prints '\e[1;31mred\e[m \e]0;title\ax' 'red x|' --fit
}

takes_encodings()
{
	prints '\xef\xbb\xbfGrün\r\nok\r\n' 'Grün|ok'
	prints '\xff\xfeG\0\xfc\0' 'Gü|'
	prints 'Gr\xfcn' 'Grün|' -e cp1252
	prints 'Vi\xea\xf2t a' 'Việt a|' -e cp1258
	refuses 'a\n21\xb0C' 'line 2: byte 0xb0 is not UTF-8'
}

# glibc refuses this pair of CP949 only after it has taken both bytes.
survives_a_converter_that_overshoots()
{
	local option

	for option in --fit --follow; do
		prints 'x\xa2\xe8' 'x?|' -e cp949 $option
		prints 'x\xa2\xe8y\xff\xffz\xb0' 'x?y??z?|' -e cp949 $option
	done
	refuses 'x\xa2\xe8y' 'line 1: byte 0xe8 is not cp949' -e cp949
}

# defines SOURCE
defines()
{
	panel
	lcdctl glyph 1 - <<<"$1"
	same "$(<"$PANEL/glyph1")" 000a1f1f0e040000
}

takes_glyphs()
{
	defines '00 0a 1f 1f 0e 04 00 00'
	defines 'byte heart[8] = { B00000, B01010, 0b11111, 0x1F, /* ... */ 0x0E, 4, 0 };'
	defines 'bytearray([0, 10, 31, 31, 14, 4, 0, 0])  # a heart'
	defines "b'\\x00\\n\\x1f\\x1f\\x0e\\x04\\x00\\x00'"
	defines "$(printf -- '- %s\n' 0 10 31 31 14 4 0 0)"
	defines "$(printf '%s\n' ..... .#.#. '#####' '#####' .###. ..#.. .....)"
	fails "line 2: '.#.#' is not 5 dots wide" lcdctl glyph 1 $'.....\n.#.#'
	echo '10 01 0e' >"$PANEL/glyph2"
	same "$(lcdctl glyph 2)" $'#....\n....#\n.###.'
}

shows_the_screen()
{
	panel 4 2
	printf 'Köln\n\1\xdf  \n' >"$FAKE_ROOT/dev/lcd"
	same "$(lcdctl show)" $'┌────┐\n│Köln│\n│▒▒  │ glyph1 0xdf\n└────┘'
}

# wc measures each line as the C library says that a terminal draws it.
draws_a_straight_frame()
{
	local row line

	panel 4 2
	for row in '🔋 5%' '⚡⌛a♥' '한글ab' $'カ\u3099ハ\u309a' 'ｱア〿！'; do
		printf '%s\n1234\n' "$row" >"$FAKE_ROOT/dev/lcd"
		lcdctl show >"$work/drawn"
		while read -r line; do
			same "$(wc -L <<<"$line")" "$(wc -L <"$work/drawn")"
		done <"$work/drawn"
	done
}

shows_big_readings()
{
	prints +5 '+▐⚌ |  ▂▎' --big
	prints 21℃ ' ⚌▎  ▎°▐⎺ |▐▂   ▎ ▐▂ ' --big
	prints −1℉ '▂  ▎°▐⚌ |   ▎ ▐  ' --big
	prints '3:45 PM' ' ⚌▎.▐▂▎▐⚌    | ▂▎.  ▎ ▂▎ PM' --big
	prints '1 Feb' '  ▎    |  ▎ Feb' --big
}

never_shows_a_part_of_a_big_number()
{
	refuses 123456 'too wide for 16 columns' --big
	prints 123456 '123456|' --big --fit
	prints '1\n2' '1|2' --big --fit
}

refusals_name_the_cure()
{
	refuses "$(seq -s ' ' 20)" 'line 1 does not fit: there is room for 16x2 characters; --fit' --wrap
	refuses 'a\nb' 'line 2 does not fit: there is room for 16x1 characters; --fit' --row 1
	refuses "$(printf %0257d 0)" 'longer than 256 characters; --fit'
	refuses 'Bj\xc3' 'give --fit if the text may be cut'
	refuses x "last row is 1; if the panel is larger, 'sudo lcdctl setup' changes the size" --row 2
	# glyph has no --fit.
	[[ $(lcdctl glyph 1 $'\xc3' 2>&1) = *'--encoding cp1252' ]]
}

# fills INPUT MOVES OPTION...: the node gets these moves and texts, and no row is replaced
fills()
{
	panel
	printf %b "$1" | lcdctl print "${@:3}"
	same "$(cat -v "$FAKE_ROOT/dev/lcd")" "^[7^[[4l$2^[8"
	rows_are 'old|old'
}

places_a_field()
{
	fills 21C '^[[2;13H21C' --row 1 --column 12
	fills 'N \n' '^[[1;1HN ' --column 0
	fills 'a\nb\n' '^[[1;2Ha^[[2;2Hb' --column 1
	fills 'abc\nd\ne' '^[[1;15Hab^[[2;15Hd' --column 14 --fit
	fills '\f' '^[[1;2H?' --column 1
}

refuses_a_field_that_cannot_be()
{
	refuses 12345 'line 1 does not fit: there is room for 4x2 characters; --fit' --column 12
	refuses 'a\nb' 'line 2 does not fit: there is room for 4x1' --column 12 --row 1
	refuses x 'last column is 15' --column 16
	refuses x 'does not go with' --column 1 --big
	[ ! -s "$FAKE_ROOT/dev/lcd" ]
}

fake_lcdctl "$work"

check "print places text" places_text
check "print keeps text harmless" keeps_text_harmless
check "print takes encodings" takes_encodings
check "print survives a converter that overshoots" survives_a_converter_that_overshoots
check "glyph takes each form" takes_glyphs
check "show draws the screen" shows_the_screen
check "show draws a straight frame" draws_a_straight_frame
check "print --big shows readings with signs and letters" shows_big_readings
check "print --big never shows a part of a number" never_shows_a_part_of_a_big_number
check "a refusal names its cure" refusals_name_the_cure
check "print --column places a field" places_a_field
check "print --column refuses a field that cannot be" refuses_a_field_that_cannot_be
[ "$FAILED" = 0 ]
