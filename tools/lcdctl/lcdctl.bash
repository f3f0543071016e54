# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# bash completion for lcdctl(1)

# _lcdctl_words DEVICE COMMAND ARGUMENT...: what can come next
_lcdctl_words()
{
	local device=$1

	shift
	case $#:${1-}:${2-} in
	0:*)
		echo print clear show status get set glyph rom doctor wiretest ;;
	*:get:* | 1:set:*)
		"${COMP_WORDS[0]}" --device "$device" status 2>/dev/null | sed '1d; s/ .*//' ;;
	2:set:display | 2:set:backlight | 2:set:cursor | 2:set:blink | 2:set:shift_on_write)
		echo on off ;;
	2:set:shift)		echo left right ;;
	2:set:direction)	echo ltr rtl ;;
	2:set:overflow)		echo clip wrap scroll ;;
	2:set:font)		echo 5x8 5x11 ;;
	2:set:charset)		echo raw a00 a02 0b 0e cyrillic ;;
	1:glyph:*)		echo {0..7} ;;
	*:wiretest:*)
		echo pin_{d{0..7},en,en2,rs,rw,bl}= display_{width,height}= bl_active_low split_line \
		     addr= ;;
	esac
}

_lcdctl_options()
{
	case $1 in
	print)		echo --device --row --align --encoding --one-line --big --follow ;;
	clear)		echo --device --row ;;
	status)		echo --device --json ;;
	glyph)		echo --device --encoding ;;
	rom)		echo --device --all ;;
	wiretest)	echo --chip --hold --overlay --bus ;;
	*)		echo --device ;;
	esac
	echo --help --version
}

_lcdctl()
{
	local current=${COMP_WORDS[COMP_CWORD]} device=/dev/lcd option='' words=() word offer

	# Bash cuts --row=1 into three words.
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $option:$word in
		*:=)			;;
		-d:* | --device:*)	device=$word option='' ;;
		-*)			option='' ;;
		:-[draecOB] | :--device | :--row | :--align | :--encoding | :--chip | :--overlay | :--bus)
					option=$word ;;
		:-*)			;;
		*)			words+=("$word") ;;
		esac
	done
	[ "$current" != = ] || current=

	case $option:$current in
	-d:* | --device:*)	offer=$(compgen -G '/dev/lcd*') ;;
	-c:* | --chip:*)	offer=$(compgen -G '/dev/gpiochip*') ;;
	-O:* | --overlay:*)	offer=$(echo st7066u{,-i2c,-mcp23008,-pi-plate,-aip31068}) ;;
	-B:* | --bus:*)		offer=$(compgen -G '/dev/i2c-*' | sed 's/.*-//') ;;
	-r:* | --row:*)		offer='0 1 2 3' ;;
	-a:* | --align:*)	offer='left center right' ;;
	-e:* | --encoding:*)	offer='cp1250 cp1251 cp1252 cp437 cp850 koi8-r latin1 shift_jis' ;;
	:-*)			offer=$(_lcdctl_options "${words[0]-}") ;;
	*)			offer=$(_lcdctl_words "$device" "${words[@]}") ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$current")
	if [[ ${COMPREPLY[0]-} == *= ]]; then
		compopt -o nospace 2>/dev/null
	fi
}

complete -F _lcdctl lcdctl
