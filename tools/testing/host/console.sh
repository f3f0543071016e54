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

check "a line that the kernel cut is joined again" joins_a_line_that_the_kernel_cut
[ "$FAILED" = 0 ]
