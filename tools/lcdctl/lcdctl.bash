# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# bash completion for lcdctl(1)

# _lcdctl_attributes DEVICE: prints the names of the panel's attributes.
_lcdctl_attributes()
{
	# The first line of the status is the device, which is no attribute.
	"${COMP_WORDS[0]}" --device "$1" status 2>/dev/null | sed '1d; s/ .*//'
}

# _lcdctl_attribute_values NAME: prints the words that an attribute takes.
_lcdctl_attribute_values()
{
	case $1 in
	display | backlight | cursor | blink | shift_on_write)
			echo on off ;;
	shift)		echo left right ;;
	direction)	echo ltr rtl ;;
	overflow)	echo clip wrap scroll ;;
	font)		echo 5x8 5x11 ;;
	charset)	echo raw a00 a02 0b 0e cyrillic ;;
	esac
}

# _lcdctl_arguments DEVICE COMMAND [ARGUMENT...]: prints what the next argument can be.
_lcdctl_arguments()
{
	local device=$1 command=$2

	shift 2
	case $command in
	get)
		_lcdctl_attributes "$device" ;;
	set)
		if [ $# = 0 ]; then
			_lcdctl_attributes "$device"
		elif [ $# = 1 ]; then
			_lcdctl_attribute_values "$1"
		fi ;;
	glyph)
		if [ $# = 0 ]; then
			echo {0..7}
		fi ;;
	setup)
		echo addr= display_{width,height}= split_line rom= label= node= \
		     pin_{d{0..7},en,en2,rs,rw,bl,pwm}= bl_active_low read_back light= light_addr= \
		     refresh_ms= backlight_timeout_ms= clock_frequency= internal_buffer_width= ;;
	wiretest)
		echo pin_{d{0..7},en,en2,rs,rw,bl}= display_{width,height}= bl_active_low split_line \
		     addr= ;;
	esac
}

# _lcdctl_option_values OPTION: prints the values that an option takes.
_lcdctl_option_values()
{
	case $1 in
	-d | --device)		compgen -G '/dev/lcd*' ;;
	-c | --chip)		compgen -G '/dev/gpiochip*' ;;
	-O | --overlay)		echo st7066u{,-i2c,-mcp23008,-pi-plate,-aip31068} ;;
	-B | --bus)		compgen -G '/dev/i2c-*' | sed 's/.*-//' ;;
	-r | --row)		echo 0 1 2 3 ;;
	-a | --align)		echo left center right ;;
	-e | --encoding)	echo cp1250 cp1251 cp1252 cp437 cp850 koi8-r latin1 shift_jis ;;
	esac
}

_lcdctl_takes_value()
{
	case $1 in
	-[drCaecOB] | --device | --row | --column | --align | --encoding | --chip | --overlay | --bus)
		return 0 ;;
	esac
	return 1
}

# _lcdctl_options COMMAND: prints the options that a command takes.
_lcdctl_options()
{
	case $1 in
	setup)		echo --yes --dry-run --overlay --bus ;;
	print)		echo --device --row --column --align --encoding --one-line --big --follow \
			     --fit --wrap ;;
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
	local current=${COMP_WORDS[COMP_CWORD]} device=/dev/lcd word offer
	local option=''		# an option whose value has not come yet
	local words=()		# the command and its arguments so far

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [ "$word" = = ]; then
			# Bash cuts --row=1 into three words.
			continue
		elif [ -n "$option" ]; then
			if [ "$option" = -d ] || [ "$option" = --device ]; then
				device=$word
			fi
			option=''
		elif _lcdctl_takes_value "$word"; then
			option=$word
		elif [[ $word != -* ]]; then
			words+=("$word")
		fi
	done
	if [ "$current" = = ]; then
		current=''
	fi

	if [ -n "$option" ]; then
		offer=$(_lcdctl_option_values "$option")
	elif [[ $current = -* ]]; then
		offer=$(_lcdctl_options "${words[0]-}")
	elif [ ${#words[@]} = 0 ]; then
		offer='setup print clear show status get set glyph rom doctor wiretest'
	else
		offer=$(_lcdctl_arguments "$device" "${words[@]}")
	fi
	mapfile -t COMPREPLY < <(compgen -W "$offer" -- "$current")
	# The value of a parameter follows its = with no space.
	if [[ ${COMPREPLY[0]-} == *= ]]; then
		compopt -o nospace 2>/dev/null
	fi
}

complete -F _lcdctl lcdctl
