#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The generator of the text tables, and their preview.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

tables=$TOP/drivers/auxdisplay/st7066u/text/tables
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

generate()
{
	printf '%b' "$2" >"$work/$1"
	(cd "$work" && LC_ALL=C awk -f "$tables/generate.awk" "$1")
}

fails_with()
{
	local error

	! error=$(generate "$1" "$2" 2>&1 >/dev/null) && diff <(echo "$1:$3") - <<<"$error" >&2
}

# refused NAME FILE CONTENT ERROR
refused()
{
	check "refuses $1" fails_with "${@:2}"
}

sorts()
{
	generate twins.txt 'b é U+20AC // a comment\r\n\r\na Ж ß\r\n' |
		grep -o '0x.*[0-9a-f]' | diff - >&2 <(printf '0x%04x, 0x%04x\n' \
			0xdf 0x61 0xe9 0x62 0x416 0x61 0x20ac 0x62)
}

keeps_high_characters()
{
	generate twins.txt '🙂 😀 U+1D400\n' | grep -o '0x.*[0-9a-f]' |
		diff - >&2 <(printf '0x%x, 0x%x\n' 0x1d400 0x1f642 0x1f600 0x1f642)
}

# The driver's binary search misses an entry that is out of order.
finds_every_picture()
{
	local text

	text=$(grep -v '^[/#.]' "$tables/pictures.txt" | tr -d ' \n' | sed 's/\\/&&/g; s/U+/\\u/g')
	LC_ALL=C.UTF-8 printf -v text %b "$text"
	diff >&2 <(dots <"$tables/pictures.txt") <("$TOP/tools/demo/preview.sh" "$text" | dots)
}

# Read strips of pictures, and print each picture as one line of dots.
dots()
{
	awk '/^[#.]/ {
		for (i = 1; i <= NF; i++)
			picture[i] = picture[i] $i
		rows++
		if (rows % 8 == 0)
			for (i = 1; i <= NF; i++) {
				print picture[i]
				picture[i] = ""
			}
	}'
}

previews_as_documented()
{
	diff -bB >&2 <("$TOP/tools/demo/preview.sh" 'Éę€') \
		<(grep -A9 '^\$ tools/demo/preview.sh' "$TOP/Documentation/tables.md" | tail -n +2)
}

names_missing_picture()
{
	local error

	! error=$("$TOP/tools/demo/preview.sh" 漢 2>&1) && [[ $error = *U+6F22* ]]
}

check "entries are sorted" sorts
check "characters beyond U+FFFF keep their numbers" keeps_high_characters
check "the driver finds every picture" finds_every_picture
check "the preview is as the manual shows it" previews_as_documented
check "the preview names a character without a picture" names_missing_picture

refused "a narrow picture" pictures.txt 'a\n####\n' "2: '####' is not five dots, each # or ."
refused "a missing picture" pictures.txt 'a b\n#####\n' '2: expected a row of 2 pictures, found 1'
refused "missing rows" pictures.txt 'a\n#####\n' '2: the last pictures lack 7 of their 8 rows'
refused "two characters for one" pictures.txt 'ab\n' "1: 'ab' is not one character"
refused "Latin-1" pictures.txt '\351\n' '1: the text is not UTF-8'
refused "a short code point" pictures.txt 'U+41\n' "1: 'U+41' is not a code point"
refused "an empty table" marks.txt '// nothing\n' '1: the table is empty'
refused "a short ROM line" rom-x.txt '20: a b\n' '1: expected 8 cells, found 2'
refused "a glyph's code" rom-x.txt '08: a\n' "1: '08:' is not a code from 10: to FF:"
refused "a repeated character" rom-x.txt '20: a b c d e f g a\n' '1: U+0061 is listed twice'
refused "a loop of fallbacks" plainer.txt 'a b\nb c\nc a\n' '3: U+0061 leads back to itself'
refused "a code point beyond Unicode" plainer.txt 'a U+110000\n' \
	"1: 'U+110000' is not a code point"
refused "half a pair" accents.txt 'U+0301 é\n' "1: 'é' is not a letter and its accented form"
refused "two letters from one pair" accents.txt 'U+0301 eé eè\n' \
	'1: U+0065 with U+0301 is listed twice'
refused "overlapping ranges" zero-width.txt 'a c\nb d\n' '2: the range is out of order'
refused "an unknown table" other.txt 'a b\n' '0: no table has this name'

[ "$FAILED" = 0 ]
