#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# How the tests read a guest's console.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/lib/console.sh
. "$TOP/tools/testing/lib/console.sh"

KERNEL='[    2.037244] hrtimer: interrupt took 16765425 ns'

# reads CONSOLE LINE...: the console's escapes are printf's
reads()
{
	diff <(printf '%s\n' "${@:2}") <(printf %b "$1" | whole_lines)
}

joins_a_line_that_the_kernel_cut()
{
	reads "ok a\r\n$KERNEL\r\nok b\r\n" 'ok a' "$KERNEL" 'ok b'
	reads "backlight on$KERNEL\r\n\r\n" "$KERNEL" 'backlight on'
	reads "backlight on\r$KERNEL\r\n\n" "$KERNEL" 'backlight on'
	reads "not $KERNEL\r\n$KERNEL\r\nok a\r\n" "$KERNEL" "$KERNEL" 'not ok a'
	reads "not ok$KERNEL\r\n" "$KERNEL" 'not ok'
}

# Like an emulated Pi, the stand-in stays after its last line. It must end by the signal.
ends_a_board_whose_last_line_was_cut()
{
	local console board lines status=0

	exec {console}< <(printf '%s\r\n' "2 pass$KERNEL" ed "guest fin$KERNEL" ished && exec sleep 20)
	board=$!
	lines=$(until_finished "$board" <&"$console")
	wait "$board" || status=$?
	[ "$(kill -l "$status")" = TERM ]
	diff <(printf '%s\n' "$KERNEL" '2 passed' "$KERNEL" 'guest finished') - <<<"$lines"
}

check "a line that the kernel cut is joined again" joins_a_line_that_the_kernel_cut
check "a board is ended even if the kernel cut its last line" ends_a_board_whose_last_line_was_cut
[ "$FAILED" = 0 ]
