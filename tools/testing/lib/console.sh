# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A guest's console, which its kernel and its programs share.

# The kernel prints when it likes, even in the middle of a program's line. This filter gives the
# message a line of its own, and joins the pieces of the program's line. Nothing is dropped.
whole_lines()
{
	local message='\[ *[0-9]+\.[0-9]{6}\] .*' line begun=

	while IFS= read -r line; do
		if [[ $line =~ $message ]]; then
			begun+=${line%"${BASH_REMATCH[0]}"}
			line=${BASH_REMATCH[0]}
		else
			line=$begun$line
			begun=
		fi
		printf '%s\n' "${line%$'\r'}"
	done
	[ -z "$begun" ] || printf '%s\n' "$begun"
}
