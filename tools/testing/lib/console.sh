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

# until_finished QEMU-PID: prints the lines of a board that cannot power off, and then ends its QEMU.
# A guest that says nothing for ten minutes is ended too.
until_finished()
{
	local line

	whole_lines | {
		while IFS= read -r -t 600 line; do
			printf '%s\n' "$line"
			[[ $line != *'guest finished'* && $line != *'end Kernel panic'* ]] || break
		done
		kill "$1" || true
		# QEMU's other files, such as a trace, are whole only once it has gone.
		cat >/dev/null
	}
}
