#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make demo" without a terminal, and the README's picture.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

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

# The copy that the demo makes of this folder is deleted afterwards.
runs_from_any_folder()
{
	local folder="$work/my lcd (1) [é]" status=0

	mkdir "$folder"
	tar -C "$TOP" --exclude=./build --exclude=./.git -c . | tar -C "$folder" -x
	find "$folder" -type f -exec chmod -x {} +
	ST7066U_BUILD=$BUILD TOP=$folder runs 8x2 PANEL=8x2 || status=$?
	rm -rf "$CACHE/tree-$(realpath "$folder" | digest)"{,.lock}
	return $status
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
check "8x2, from a folder with spaces and no run bits" runs_from_any_folder
check "20x4 is what Documentation/panel.svg shows" picture_is_current
check "another size is refused" refuses_other_panels

[ "$FAILED" = 0 ]
