#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# preview.sh [TEXT]: print the driver's pictures for the text, or all that it has.

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../testing/lib.sh"

driver=$TOP/drivers/auxdisplay/st7066u/text
out=$BUILD/preview

need gcc libc6-dev
mkdir -p "$out/linux"
for header in bits bsearch kernel string types; do
	cp "$TOP/tools/demo/preview/kernel.h" "$out/linux/$header.h"
done
for table in pictures unicode; do
	"$driver/tables/generate.sh" "$table" >"$out/$table-table.h"
done
# Through standard input, so that the tables of an earlier build in $driver are not found first
cat "$driver/pictures.c" "$driver/unicode.c" "$TOP/tools/demo/preview/preview.c" |
	gcc -Wall -Werror -D_XOPEN_SOURCE=700 -I"$out" -I"$driver" -o "$out/preview" -x c -
exec "$out/preview" "$@"
