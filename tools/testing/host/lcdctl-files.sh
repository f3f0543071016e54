#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Building and installing lcdctl, its man page and its completion.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

need gcc libc6-dev make sparse groff-base libgpiod-dev pkg-config

source=$TOP/tools/lcdctl
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
PATH=$work/root/usr/bin:$PATH

# A download may land in a folder with an odd name, and lose its run bits.
download="$work/my lcd(1)"

copy_to_download()
{
	mkdir "$download"
	(cd "$TOP" && cp -r --parents --no-preserve=mode VERSION packaging/survey.sh \
		drivers/auxdisplay/st7066u/text tools/common tools/lcdctl "$download")
	make_target clean
	touch "$work/copied"
}

make_target()
{
	quietly make -C "$download/tools/lcdctl" DESTDIR="$work/root" PREFIX=/usr CFLAGS=-O0 "$1"
}

installs()
{
	make_target install && (cd "$work/root" && find . -type f -printf '%m %p\n') | sort | diff - <(
		echo 644 ./usr/share/bash-completion/completions/lcdctl
		echo 644 ./usr/share/man/man1/lcdctl.1
		echo 755 ./usr/bin/lcdctl
	)
}

uninstalls()
{
	make_target uninstall && make_target clean && ! find "$work/root" -type f | grep . &&
		! find "$download/tools" -type f -newer "$work/copied" | grep .
}

# Debian 11 has glibc 2.31. The headers of later ones merely give these calls new names or versions.
suits_an_old_libc()
{
	objdump -T "$work/lcdproc/st7066u.so" "$work/root/usr/bin/lcdctl" >"$work/symbols"
	grep -q 'GLIBC_.* iconv$' "$work/symbols"
	! grep -E 'GLIBC_2\.(3[2-9]|[4-9][0-9])' "$work/symbols" |
		grep -vE ' (f?stat(64)?|__libc_start_main|__isoc23_.*)$' >&2
}

names_missing_library()
{
	local error

	! error=$(make -C "$source" O="$work/none" PKG_CONFIG=false 2>&1) &&
		[[ $error = *"apt install libgpiod-dev"* ]]
}

has_the_version()
{
	[ "$(lcdctl --version)" = "lcdctl $(cat "$TOP/VERSION")" ]
}

commands()
{
	lcdctl --help | sed -n '/^Commands/,/^$/s/^  \([a-z]*\) .*/\1/p'
}

options()
{
	lcdctl --help | grep -o -e '--[a-z][a-z-]*' | sort -u
}

manual_is_complete()
{
	! groff -man -ww -z "$source/lcdctl.1" 2>&1 | grep . &&
		diff <(commands) <(sed -n 's/^\.SS \([a-z]*\).*/\1/p' "$source/lcdctl.1") &&
		diff <(options) <(sed 's/\\-/-/g' "$source/lcdctl.1" | grep -o -e '--[a-z][a-z-]*' | sort -u)
}

# offers WORD...: the completions of the last word
offers()
{
	# shellcheck disable=SC2016 # for the inner shell
	bash -c '. "$0"; COMP_WORDS=(lcdctl "$@") COMP_CWORD=$#; _lcdctl
		 printf "%s\n" "${COMPREPLY[@]}"' "$source/lcdctl.bash" "$@"
}

completion_is_complete()
{
	local command

	diff <(commands) <(offers '') &&
		diff <(options) <(for command in $(commands); do offers "$command" --; done | sort -u)
}

completes_values()
{
	[ "$(offers --device lcd1 set charset a | xargs)" = 'a00 a02' ] &&
		[ "$(offers print --row = 1 --align = c)" = center ] &&
		[ "$(offers setup --yes ro)" = rom= ] &&
		[ "$(offers wiretest --hold pin_r | xargs)" = 'pin_rs= pin_rw=' ]
}

check "the LCDproc driver builds cleanly" quietly make -C "$TOP/tools/lcdproc" O="$work/lcdproc" CC=cgcc \
	CHECK='sparse -Wsparse-error' CFLAGS='-O2 -Wall -Wextra -Werror'
check "says what to install without libgpiod" names_missing_library
copy_to_download
check "installs, from a folder with an odd name" installs
check "both programs call only what glibc 2.31 has" suits_an_old_libc
check "has the project's version" has_the_version
check "the man page has every command and option" manual_is_complete
check "the completion has every command and option" completion_is_complete
check "the completion knows values" completes_values
check "uninstalls" uninstalls

[ "$FAILED" = 0 ]
