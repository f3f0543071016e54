#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The lint that needs no kernel. guest/lint.sh has the rest.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

# The folders that each of lcdctl's may call. Documentation/architecture.md draws them.
declare -A MAY_CALL=(
	[common]=''
	[lcdproc]='common'
	[lcdctl/base]='common'
	[lcdctl/panel]='base'
	[lcdctl/overlay]='base'
	[lcdctl/system]='overlay'
	[lcdctl/direct]='system'
	[lcdctl/doctor]='panel direct'
	[lcdctl/setup]='panel direct'
)

shell_scripts()
{
	sources -print0 | xargs -0 grep -lIZE '^(#!/bin/(ba|busybox )?sh|# shellcheck shell=)' |
		xargs -0 shellcheck -x
}

# A folder's header brings those of the folders below it, so only its own arrows need be listed.
keeps_to_its_arrows()
{
	local allowed=("\"${1##*/}.h\"" '/text/clusters.h"') other

	[ -v "MAY_CALL[$1]" ]
	for other in ${MAY_CALL[$1]}; do
		allowed+=("/$other/$other.h\"")
	done
	! grep -E '^#\s*include\s*("|<\.)' "tools/$1"/*.[ch] | grep -vFf <(printf '%s\n' "${allowed[@]}") >&2
}

# only_in FOLDER PATTERN: no other folder of lcdctl's has the pattern
only_in()
{
	grep -Eq "$2" "tools/lcdctl/$1"/*.c
	! grep -E "$2" tools/lcdctl/*.c tools/lcdctl/*/*.[ch] | grep -v "^tools/lcdctl/$1/" >&2
}

arrows_hold()
{
	local folder

	for folder in tools/{common,lcdproc} $(dirname tools/lcdctl/*/*.c | uniq); do
		keeps_to_its_arrows "${folder#tools/}"
	done
	only_in system '<gpiod\.h>'
	only_in system '\b(popen|system|posix_spawnp?|exec[lv]p?)\('
	! grep '"/sys' tools/lcdctl/overlay/* >&2
}

need flake8 shellcheck
cd "$TOP"

check shellcheck shell_scripts
check flake8 "$(PATH=/usr/bin:$PATH command -v flake8)" --max-line-length=100 tools
check "lcdctl's folders call only those below them" arrows_hold
[ "$FAILED" = 0 ]
