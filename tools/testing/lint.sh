#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make lint": both halves of the lint.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/lib/base.sh"

status=0
"$TOP/tools/testing/host/lint.sh" || status=1
"$TOP/tools/testing/guest/lint.sh" || status=1
exit $status
