#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The driver's line coverage in the end-to-end tests of the last run.sh.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../../lib/base.sh"

cd "$BUILD/debug/drivers/auxdisplay/st7066u"
for log in "$BUILD"/logs/*.log; do
	{ grep -a '^gcda ' "$log" || true; } | while read -r _ name data; do
		base64 -d <<<"$data" | gunzip >"$name"
		aarch64-linux-gnu-gcov --stdout "$name" 2>/dev/null
	done
done | awk -F: -v list="$BUILD/logs/unreached.txt" '
	$3 == "Source" { file = $4; ours = sub(/.*\/auxdisplay\/st7066u\//, "", file) }
	ours && $1 !~ /-/ && $2 + 0 { line = file ":" $2 + 0; hits[line] += $1; text[line] = $3 }
	END {
		printf "" >list
		for (line in hits) {
			lines++
			if (hits[line])
				reached++
			else
				print line ":" text[line] >list
		}
		printf "# the guests reached %d of the driver'\''s %d lines; the others are in %s\n",
		       reached, lines, list
	}'
