#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# preview.sh [TEXT]: print the driver's pictures for the text, or all that it has.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../testing/lib/base.sh"
# shellcheck source=tools/testing/host/text/build.sh
. "$TOP/tools/testing/host/text/build.sh"

out=$BUILD/preview

need gcc libc6-dev
with_text "$out" gcc -D_XOPEN_SOURCE=700 -o "$out/preview" "$TOP/tools/demo/preview.c"
exec "$out/preview" "$@"
