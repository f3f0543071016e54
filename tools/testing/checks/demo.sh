#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make demo" without a terminal, and the README's picture.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tools/testing/rig/check.sh
. "$TOP/tools/testing/rig/check.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PANEL

# The demo's own lines begin with #, which would pass for comments of the run.
indent()
{
	sed 's/^/    /'
}

# runs SIZE [MAKE-ARGUMENT...]
runs()
{
	make -s -C "$TOP" demo "${@:2}" | tee "$work/log" | indent &&
		grep -q "^ simulated $1, .* violations: 0\$" "$work/log" &&
		grep -qF '|Hello ' "$work/log"
}

picture_is_current()
{
	"$TOP/tools/demo/run.sh" --picture "$work/panel.svg" | indent &&
		cmp "$work/panel.svg" "$TOP/Documentation/panel.svg"
}

refuses_other_panels()
{
	local error

	! error=$(make -s -C "$TOP" demo PANEL=3x3 2>&1) &&
		[[ $error = *"PANEL is '3x3'; choose 16x2, 20x4 or 8x2"* ]]
}

check "16x2, the default" runs 16x2
check "8x2" runs 8x2 PANEL=8x2
check "20x4 is what Documentation/panel.svg shows" picture_is_current
check "another size is refused" refuses_other_panels

[ "$FAILED" = 0 ]
