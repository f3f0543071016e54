#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The module's source in /usr/src, and DKMS.
#
#	copy VERSION FILE...	only copy the source
#	install VERSION FILE...	copy it, then as "add"
#	add VERSION		build it, and replace other versions with it
#	remove [VERSION]	every version; under DESTDIR, that one's source

set -eu
PATH=$PATH:/usr/sbin:/sbin
# DKMS runs the kernel's makefiles, which must not inherit our make's variables.
unset MAKEFLAGS MAKELEVEL MFLAGS
# shellcheck source=packaging/survey.sh
. "${0%/*}/survey.sh"

SOURCE=$DESTDIR/usr/src/st7066u

# is_our_copy VERSION: a checkout or a link can have the same name, and a user can have added to it
is_our_copy()
{
	[ ! -L "$SOURCE-$1" ] && [ -e "$SOURCE-$1/dkms.conf" ] && ! (
		cd "$SOURCE-$1" && find . ! -type d | grep -qvE \
			'^\./(Kbuild|VERSION|dkms.conf|drivers/auxdisplay/st7066u/(Kbuild|.*\.[ch]|.*tables/.*))$'
	)
}

remove_source()
{
	if [ -z "$DESTDIR" ] && dpkg-query -S "$SOURCE-$1" >/dev/null 2>&1; then
		return
	elif is_our_copy "$1"; then
		rm -r "$SOURCE-$1"
	elif [ -e "$SOURCE-$1" ]; then
		echo "st7066u: leaving $SOURCE-$1, which has files that are not the installer's"
	fi
}

# copy_source VERSION FILE...
copy_source()
{
	version=$1
	shift
	! is_our_copy "$version" || rm -r "$SOURCE-$version"
	[ ! -e "$SOURCE-$version" ] ||
		problem "$SOURCE-$version has files that are not the installer's" \
			"Move it elsewhere." >&2
	for file; do
		if [ -x "$file" ]; then mode=755; else mode=644; fi
		install -D -m $mode "$file" "$SOURCE-$version/$file"
	done
	sed "s/#MODULE_VERSION#/$version/" dkms.conf |
		install -m 644 /dev/stdin "$SOURCE-$version/dkms.conf"
}

# Those that DKMS knows
versions()
{
	for entry in /var/lib/dkms/st7066u/[0-9]*; do
		[ ! -d "$entry" ] || echo "${entry##*/}"
	done
}

# unused_version VERSION: DKMS holds one build of a version, so a second one is VERSION+1 and so on
unused_version()
{
	last=$({ versions; printf '%s\n' "$SOURCE"-*; } | sed -n "s/^\(.*-\)\{0,1\}$1+//p" |
	       sort -n | tail -n 1)
	if [ -n "$last" ] || [ -e "$SOURCE-$1" ] || versions | grep -qxF "$1"; then
		echo "$1+$((${last:-0} + 1))"
	else
		echo "$1"
	fi
}

# forget VERSION: DKMS refuses to, once the source is gone
forget()
{
	if [ -e "$SOURCE-$1/dkms.conf" ]; then
		! versions | grep -qxF "$1" || dkms remove -m st7066u -v "$1" --all
	else
		rm -rf "/var/lib/dkms/st7066u/$1"
	fi
	remove_source "$1"
}

# is_needed RELEASE: the next boot needs its module, or it runs now and has one
is_needed()
{
	[ "$1" = "$(boot_kernel)" ] || { [ "$1" = "$(uname -r)" ] && has_module "$1"; }
}

# build VERSION: for every kernel, and sets built. Nothing that works is touched.
build()
{
	built=
	[ -z "$(boot_kernel)" ] || has_headers "$(boot_kernel)" ||
		problem "the kernel that will boot, $(boot_kernel), has no headers" \
			"Run: sudo apt install linux-headers-$(boot_kernel)" \
			"If apt has no such package: sudo apt update && sudo apt full-upgrade" || return
	versions | grep -qxF "$1" || dkms add -m st7066u -v "$1" || return
	for kernel in $(installed_kernels); do
		if ! has_headers "$kernel" || is_foreign "$kernel"; then
			continue
		elif dkms build --force -m st7066u -v "$1" -k "$kernel"; then
			built="$built $kernel"
		elif is_needed "$kernel"; then
			cp "/var/lib/dkms/st7066u/$1/build/make.log" /var/log/st7066u-build.log 2>/dev/null
			problem "the module did not build for $kernel" \
				"It needs Linux 6.1 or later, with GPIOLIB. See /var/log/st7066u-build.log." ||
				return
		else
			echo "st7066u: passing over $kernel, which will not boot: the module did not build"
		fi
	done
	[ -n "$built" ] || problem "there is no kernel that the module can be built for" \
		"Install Linux 6.1 or later, and its headers."
}

# An older version stays for as long as some kernel has no other.
retire()
{
	for kernel in $built; do
		[ ! -d "/var/lib/dkms/st7066u/$1/$kernel" ] || [ ! -e "$SOURCE-$1/dkms.conf" ] ||
			dkms remove -m st7066u -v "$1" -k "$kernel"
	done
	for kernel in $(installed_kernels); do
		[ ! -d "/var/lib/dkms/st7066u/$1/$kernel" ] || [ ! -e "$SOURCE-$1/dkms.conf" ] || return 0
	done
	forget "$1"
}

# The copies that the package makes of its old source, before an upgrade
kept_versions()
{
	for source in "$SOURCE"-*+0; do
		[ ! -d "$source" ] || echo "${source#"$SOURCE"-}"
	done
}

# dpkg has removed the old release's module by the time that the new one fails to build.
fall_back()
{
	for old in $(kept_versions | sort -rV); do
		for kernel in $(installed_kernels); do
			has_module "$kernel" || ! has_headers "$kernel" ||
				dkms install -m st7066u -v "$old" -k "$kernel" || true
		done
	done
}

add()
{
	if ! build "$1" >&2; then
		forget "$1"
		fall_back
		exit 1
	fi
	for kernel in $built; do
		dkms install --force -m st7066u -v "$1" -k "$kernel"
	done
	fall_back
	for old in $(versions) $(kept_versions); do
		[ "$old" = "$1" ] || retire "$old"
	done
	check_module >&2
	has_module "$(uname -r)" ||
		echo "st7066u: the module is built for$built, but not for the running $(uname -r)"
}

remove()
{
	[ -n "$DESTDIR" ] || for old in $(versions) $(kept_versions); do
		forget "$old"
	done
	[ $# = 0 ] || remove_source "$1"
}

command=${1:-}
[ $# = 0 ] || shift
case $command in
copy)
	copy_source "$@" ;;
install)
	new=$(unused_version "$1")
	shift
	copy_source "$new" "$@"
	add "$new" ;;
add)
	add "$1" ;;
remove)
	remove "$@" ;;
*)
	echo "usage: $0 copy|install|add|remove VERSION [FILE...]" >&2
	exit 2 ;;
esac
