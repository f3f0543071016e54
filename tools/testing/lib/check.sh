# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Tests that are shell functions.

PASSED=0
FAILED=0

# check NAME COMMAND...: one test. A failure anywhere in the command ends and fails it.
check()
{
	local status

	set +e
	(set -e; "${@:2}")
	status=$?
	set -e
	if [ $status = 0 ]; then
		echo "ok $1"
		PASSED=$((PASSED + 1))
	else
		echo "not ok $1"
		FAILED=$((FAILED + 1))
	fi
}

# refused PATTERN COMMAND...: the command fails, and says why
refused()
{
	local output

	if output=$("${@:2}" 2>&1); then
		echo "not refused: ${*:2}" >&2
		return 1
	fi
	grep -q -- "$1" <<<"$output" || { echo "$output" >&2 && false; }
}

summary()
{
	echo "$PASSED passed, $FAILED failed"
	[ $FAILED = 0 ]
}

# silently COMMAND...: it succeeds without a word
silently()
{
	local output status=0

	output=$("$@" 2>&1) || status=$?
	[ -z "$output" ] || { echo "$output" >&2 && status=1; }
	return "$status"
}
