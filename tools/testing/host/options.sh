#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# lcdctl's command line: what any release took keeps its meaning, and each command explains itself.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/host/lcdctl/rig.sh
. "$TOP/tools/testing/host/lcdctl/rig.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Each release's commands with the letters of their options, and its long options with their letters.
# A new release adds to these lists. Nothing is ever taken out.
declare -A COMMANDS OPTIONS
COMMANDS[1.0.0]='print:drae clear:dr show:d status:dj get:d set:d glyph:de rom:dA doctor:d wiretest:cH'
COMMANDS[1.1.0]='print:obf wiretest:OB'
COMMANDS[1.2.0]='setup:ynOB'
COMMANDS[1.3.0]='print:Fw'
COMMANDS[1.5.0]='print:C'
OPTIONS[1.0.0]='device:d row:r align:a encoding:e json:j all:A chip:c hold:H help:h version:v'
OPTIONS[1.1.0]="${OPTIONS[1.0.0]} one-line:o big:b follow:f overlay:O bus:B"
OPTIONS[1.2.0]="${OPTIONS[1.1.0]} yes:y dry-run:n"
OPTIONS[1.3.0]="${OPTIONS[1.2.0]} fit:F wrap:w"
OPTIONS[1.5.0]="${OPTIONS[1.3.0]} column:C"

declare -A VALUES=([d]=lcd [r]=1 [C]=1 [a]=right [e]=cp1252 [c]=gpiochip0 [O]=st7066u [B]=1)

# means OPTION NAME LETTER: a command that lacks an option refuses it by its full name
means()
{
	local command=show

	case $3 in
	h | v)	same "$(lcdctl "$1")" "$(lcdctl "--$2")" && return ;;
	d)	command=wiretest ;;
	esac
	fails "$command has no option '--$2'" lcdctl $command "$1" ${VALUES[$3]:+"${VALUES[$3]}"}
}

# keeps_options RELEASE: each letter, and each abbreviation that fitted only one of its options
keeps_options()
{
	local option name length short

	for option in ${OPTIONS[$1]}; do
		name=${option%:*}
		means "-${option#*:}" "$name" "${option#*:}"
		for ((length = 1; length <= ${#name}; length++)); do
			short=${name:0:length}
			[[ " ${OPTIONS[$1]}" != *" $short"*" $short"* ]] || continue
			[ ! -e "$work/tried$short" ] || continue
			means "--$short" "$name" "${option#*:}"
			touch "$work/tried$short"
		done
	done
}

# keeps_commands RELEASE: only once a command has taken its own options does it refuse a strange one
keeps_commands()
{
	local command letters letter words

	for command in ${COMMANDS[$1]}; do
		letters=${command#*:} words=()
		for letter in $(fold -w 1 <<<"$letters"); do
			words+=("-$letter" ${VALUES[$letter]:+"${VALUES[$letter]}"})
		done
		if [ "${command%:*}" = setup ]; then
			fails "no parameter 'x'" lcdctl setup "${words[@]}" x
		else
			fails "no option '--dry-run'" lcdctl "${command%:*}" "${words[@]}" --dry-run
		fi
	done
}

old_lines_still_work()
{
	panel 16 2
	lcdctl --d lcd print --r=1 --ali right -5
	rows_are 'old|              -5'
	seq 3 | lcdctl print --f
	rows_are '2|3'
	lcdctl --d=/dev/lcd status --j | grep -qF '"row1": "3"'
}

# The completion, which is written apart from the help, knows each command's options too.
helps_with_each_command()
{
	local command help

	same "$(lcdctl help)" "$(lcdctl --help)"
	for command in $(lcdctl help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
		help=$(lcdctl help "$command")
		same "$(lcdctl "$command" --help)" "$help"
		same "$(lcdctl -h "$command")" "$help"
		grep -A1 ^Example <<<"$help" | grep -q "lcdctl $command"
		# shellcheck disable=SC2016 # for the inner shell
		same "$(sed -n 's/^  -., \(--[a-z-]*\).*/\1/p' <<<"$help" | sort)" \
			"$(bash -c '. "$0"; _lcdctl_options "$1"' "$TOP/tools/lcdctl/lcdctl.bash" "$command" |
				tr ' ' '\n' | grep -vxe --help -e --version | sort)"
	done
}

# The others need a real panel.
examples_work()
{
	local command

	for command in print clear show status get set glyph; do
		panel 16 2
		lcdctl help $command | sed -n '/^Example/{n;p}' | sh -e >/dev/null
	done
}

fake_lcdctl "$work"
panel 16 2

for release in $(printf '%s\n' "${!OPTIONS[@]}" | sort -V); do
	check "the options of $release keep their meaning" keeps_options "$release"
	check "the commands of $release keep their options" keeps_commands "$release"
done
check "abbreviated lines of earlier releases work" old_lines_still_work
check "each command has a help with its own options" helps_with_each_command
check "the examples of the help work" examples_work
[ "$FAILED" = 0 ]
