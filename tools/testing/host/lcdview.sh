#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The viewer of the simulated panel, on states made up for it.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

need gcc libc6-dev
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
gcc -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all \
	-o lcdview "$TOP"/tools/demo/view/*.c
gcc -Wall -Wextra -Werror -o state "$TOP/tools/demo/view/test/state.c"

# draws COLUMNS ROWS DOT_ROWS: as standard input has it
draws()
{
	./state "$@" >panel && ./lcdview panel >drawn && diff - drawn
}

fits()
{
	./state "$@" >panel && ./lcdview panel >drawn &&
		[ "$(wc -L <drawn)" -le 80 ] && grep -qF '|L₃  g₀' drawn && grep -qF '⡇' drawn
}

pictures()
{
	./state 2 1 8 >panel && ./lcdview --svg panel >drawn &&
		grep -q 'M0 4h1M10 4h1$' drawn && grep -qx 'M0 6h5' drawn && grep -q simulated drawn
}

# refuses ERROR ARGUMENT...
refuses()
{
	! ./lcdview "${@:2}" >drawn 2>error && [ ! -s drawn ] && grep -qF -- "$1" error
}

check "ROM, glyph, cursor and blink" draws 5 1 8 <<'END'
┌────────────────────────────────┐
│ █     ▀▄          █████        │ |L₃  g|
│ █       ▀▄        █████ ▄▀▀▀█  │
│ █         ▀       █████ █   █  │
│ ▀▀▀▀▀       ▄▄▄▄▄ █████  ▀▀▀█  │
└────────────────────────────────┘
 simulated 5x1, backlight off, violations: 3
END
check "the 5x11 font" draws 5 1 11 <<'END'
┌────────────────────────────────┐
│ █     ▀▄          █████        │ |L₃  g|
│ █       ▀▄        █████ ▄▀▀▀█  │
│ █         ▀       █████ █   █  │
│ ▀▀▀▀▀             █████  ▀▀▀█  │
│                   █████  ▄▄▄▀  │
│             ▀▀▀▀▀ ▀▀▀▀▀        │
└────────────────────────────────┘
 simulated 5x1, backlight off, violations: 3
END
check "20x4 fits 80 columns" fits 20 4 8
check "40x4 fits 80 columns" fits 40 4 8
check "a picture" pictures

./state 81 1 8 >too-wide
./state 8 2 8 >short
truncate -s 100 short
check "refuses an impossible panel" refuses "too-wide: not the state" too-wide
check "refuses a short file" refuses "short: not the state" short
check "names a missing file" refuses "absent: No such file" absent
check "watches only at a terminal" refuses "needs a terminal" --watch panel

[ "$FAILED" = 0 ]
