#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# What lcdctl setup does to a config.txt, in the forms in which people have one.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/host/lcdctl/rig.sh
. "$TOP/tools/testing/host/lcdctl/rig.sh"


work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
config=$work/boot/config.txt
LINE=dtoverlay=st7066u-i2c,rom=a02

# given TEXT: an empty folder, but for a config.txt with this in it. Escapes are printf's.
given()
{
	rm -rf "${work:?}/boot"
	mkdir "$work/boot"
	printf '%b' "$1" >"$config"
}

# put [PARAMETERS]: writes the line for a backpack at 0x27, on a Pi 4
put()
{
	"$work/lcdctl" "$config" 'pi4 pi400' st7066u-i2c "${1:-rom=a02}"
}

# holds FILE TEXT
holds()
{
	diff <(printf '%b' "$2" | cat -A) <(cat -A "$1")
}

only_config_is_there()
{
	[ "$(ls -A "$work/boot")" = config.txt ]
}

# becomes BEFORE AFTER [PARAMETERS]: the old file is kept, and a second run changes nothing
becomes()
{
	given "$1"
	put "${3:-}"
	holds "$config" "$2"
	holds "$config.bak" "$1"
	rm "$config.bak"
	put "${3:-}"
	holds "$config" "$2"
	only_config_is_there
}

# is_refused TEXT MESSAGE
is_refused()
{
	given "$1"
	refused "$2" put
	holds "$config" "$1"
	only_config_is_there
}

changes_the_included_file()
{
	given 'include lcd.txt\ninclude missing.txt\ninclude config.txt\n'
	printf 'a=1\r\ndtoverlay=st7066u-i2c\r\n' >"$work/boot/lcd.txt"
	put
	holds "$work/boot/lcd.txt" "a=1\r\n$LINE\r\n"
	[ "$(cd "$work/boot" && echo *)" = 'config.txt lcd.txt lcd.txt.bak' ]
}

ends_a_section_of_an_included_file()
{
	given 'include more.txt\n'
	printf '[pi5]\n' >"$work/boot/more.txt"
	put
	holds "$config" "include more.txt\n[all]\n$LINE\n"
}

keeps_each_old_file()
{
	given 'a=1\n'
	put
	put rom=0b
	holds "$config.bak" 'a=1\n'
	holds "$config.bak2" "a=1\n$LINE\n"
}

keeps_link_and_mode()
{
	given 'a=1\n'
	mv "$config" "$work/boot/real.txt"
	chmod 750 "$work/boot/real.txt"
	ln -s real.txt "$config"
	put
	[ -L "$config" ]
	holds "$config" "a=1\n$LINE\n"
	[ "$(stat -Lc %a "$config")" = 750 ]
}

# The copy of the old file just fits under the limit, and the new file does not.
survives_a_full_disk()
{
	local text

	text=$(printf '#%01020d' 0)
	given "$text\n"
	trap '' XFSZ
	ulimit -f 1
	refused 'it is as it was' put
	holds "$config" "$text\n"
	only_config_is_there
}

# The signal is already waiting when the writing starts. A background job inherits it ignored.
survives_a_signal()
{
	given 'a=1\n'
	# shellcheck disable=SC2016 # for the inner shell
	refused 'no file was changed' env --default-signal=INT --block-signal=INT \
		bash -c 'kill -INT $$; exec "$@"' bash "$work/lcdctl" "$config" pi4 st7066u-i2c
	holds "$config" 'a=1\n'
	only_config_is_there
}

# Whatever the lines and their order, only this panel's may change, and the new one is obeyed.
keeps_all_other_lines()
{
	local pieces=('' '# dtoverlay=st7066u-i2c' '[all]' '[pi4]' '[pi5]' '[gpio4=1]' ' a = 1 '
		      'dtparam=audio=on' 'dtoverlay=w1-gpio' 'dtoverlay=st7066u' 'dtoverlay='
		      'dtoverlay=st7066u-i2c,addr=0x3f,node=b' 'dtoverlay=st7066u-i2c,rom=0b' '# \xe9')
	local ends=('\n' '\r\n') end text lines round

	RANDOM=1
	for ((round = 0; round < 40; round++)); do
		end=${ends[RANDOM % 2]} text=''
		for ((lines = RANDOM % 10; lines >= 0; lines--)); do
			text+=${pieces[RANDOM % ${#pieces[@]}]}$end
		done
		given "$text"
		put
		diff -a <(grep -avE 'rom=0b|^\[all]' "$config.bak") \
			<(grep -avE 'rom=(0b|a02)|^\[all]' "$config")
		[ "$(grep -ac "^$LINE" "$config")" = 1 ]
		# A line that is not obeyed would be added a second time.
		put
		[ ! -e "$config.bak2" ]
	done
}

# The installer has a reader of its own, in the shell. It must find the line wherever setup puts it.
the_installer_finds_the_line()
{
	local text

	for text in '' 'a=1\r\n[pi5]' '\xef\xbb\xbfdtoverlay=st7066u-i2c' 'include lcd.txt\r\n' \
		    ' include\tlcd.txt\n'; do
		given "$text"
		printf '\tdtoverlay=st7066u-i2c:addr=39\r\n' >"$work/boot/lcd.txt"
		put
		same "$(DESTDIR=$work sh -c '. "$0"; settings dtoverlay' "$TOP/packaging/survey.sh")" "${LINE#*=}"
	done
}

link_with_lcdctl "$work/lcdctl" "$TOP/tools/testing/host/lcdctl/config-txt.c"
long=pin_en=4,pin_rs=6,pin_rw=5,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_bl=7

check "an empty file" becomes '' "$LINE\n"
check "a last line without its end" becomes 'a=1' "a=1\n$LINE\n"
check "CRLF" becomes 'a=1\r\nb=2' "a=1\r\nb=2\r\n$LINE\r\n"
check "mixed line ends" becomes 'a=1\nb=2\r\n' "a=1\nb=2\r\n$LINE\n"
check "a byte-order mark" becomes '\xef\xbb\xbfdtoverlay=st7066u-i2c\n' "\xef\xbb\xbf$LINE\n"
check "a comment in Latin-1" becomes '# caf\xe9\n' "# caf\xe9\n$LINE\n"
check "a section at the end" becomes '[pi4]\na=1\n' "[pi4]\na=1\n[all]\n$LINE\n"
check "this model's section" becomes '[PI4]\ndtoverlay=st7066u-i2c\n' "[PI4]\n$LINE\n"
check "another model's section" becomes '[pi5]\ndtoverlay=st7066u-i2c\n' \
	"[pi5]\ndtoverlay=st7066u-i2c\n[all]\n$LINE\n"
check "a line that is commented out" becomes '#dtoverlay=st7066u-i2c\n' \
	"#dtoverlay=st7066u-i2c\n$LINE\n"
check "an indented line with a comment" becomes '\tdtoverlay=st7066u-i2c # hall\n' "# hall\n$LINE\n"
check "a colon, and an address in decimal" becomes 'dtoverlay=st7066u-i2c:addr=39\n' "$LINE\n"
check "the line twice" becomes 'dtoverlay=st7066u-i2c\na=1\ndtoverlay=st7066u-i2c\n' "$LINE\na=1\n"
check "Raspberry Pi's own overlay" becomes 'dtoverlay=hd44780-i2c-lcd\n' "$LINE\n"
check "another panel" becomes 'dtoverlay=st7066u-i2c\ndtparam=addr=0x3f\n' \
	"dtoverlay=st7066u-i2c\ndtparam=addr=0x3f\n$LINE\n"
check "dtparam lines below it" becomes \
	'dtoverlay=st7066u-i2c\ndtparam=rom=0b\ndtparam=audio=on,label=a\ndtparam=spi=on \n' \
	"$LINE\ndtparam=audio=on\ndtparam=spi=on \n"
check "a line too long for the firmware" becomes 'a=1\r\n' \
	"a=1\r\ndtoverlay=st7066u-i2c,$long\r\ndtparam=bl_active_low=1\r\n" "$long,bl_active_low=1"
check "a bus that a later line makes" becomes \
	'dtoverlay=st7066u-i2c,i2c-path=/i2c@3\ndtoverlay=i2c-gpio,bus=3\n' \
	'dtoverlay=i2c-gpio,bus=3\ndtoverlay=st7066u-i2c,i2c-path=/i2c@3\n' i2c-path=/i2c@3
check "UTF-16 is refused" is_refused '\xff\xfea\0\n\0' UTF-16
check "CR alone is refused" is_refused 'a=1\rb=2\r' 'CR alone'
check "the line is in an included file" changes_the_included_file
check "an included file ends in a section" ends_a_section_of_an_included_file
check "each old file is kept" keeps_each_old_file
check "a link and a mode are kept" keeps_link_and_mode
check "a full disk changes nothing" survives_a_full_disk
check "a signal changes nothing" survives_a_signal
check "all other lines are kept, in seeded files" keeps_all_other_lines

check "the installer finds the line that setup has written" the_installer_finds_the_line
[ "$FAILED" = 0 ]
