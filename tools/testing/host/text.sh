#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The driver's text stages on this machine, against Unicode's data, real programs and pyte.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/host/text/build.sh
. "$TOP/tools/testing/host/text/build.sh"

need bsdutils unicode-data python3-pyte procps ncurses-bin ncurses-term
export TERMINFO=$BUILD/terminfo
tic -o "$TERMINFO" "$TOP/tools/terminfo/st7066u.ti"

status=0
text_python languages.py || status=1
text_python terminals.py || status=1
exit $status
