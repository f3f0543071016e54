#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# system.sh prepare|add VERSION|remove
#
# What a package manager would do for "make install": prerequisites and DKMS.

set -eu
PATH=$PATH:/usr/sbin:/sbin
# DKMS runs the kernel's makefiles, which must not inherit our make's variables.
unset MAKEFLAGS MAKELEVEL MFLAGS

die()
{
	echo "st7066u: $*" >&2
	exit 1
}

has()
{
	command -v "$1" >/dev/null
}

# installed PATTERN: prints the Debian packages that match
installed()
{
	dpkg-query -Wf '${db:Status-Abbrev} ${Package}\n' "$1" 2>/dev/null | sed -n 's/^.i  *//p'
}

# The installed kernels that can be built for. A Pi has several, one for each family of boards.
kernels()
{
	for build in /lib/modules/*/build; do
		[ ! -d "$build" ] || [ ! -d "${build%/*}/kernel" ] || basename "${build%/*}"
	done
}

missing_tools()
{
	has cc || echo build-essential
	has dkms || echo dkms
	has dtc || echo device-tree-compiler
	has pkg-config || echo pkg-config
	pkg-config --exists libgpiod 2>/dev/null || echo libgpiod-dev
}

# The metapackages bring each later kernel's headers, without which DKMS cannot follow an upgrade.
missing_headers()
{
	[ -d "/lib/modules/$(uname -r)/build" ] || echo "linux-headers-$(uname -r)"
	for image in $(installed 'linux-image-[a-z]*') $(installed raspberrypi-kernel); do
		headers=$(echo "$image" | sed 's/-image-/-headers-/; s/-kernel$/&-headers/')
		[ -n "$(installed "$headers")" ] || echo "$headers"
	done
}

prepare()
{
	# shellcheck disable=SC2046 # lists of words
	if has apt-get && [ -n "$(missing_tools; missing_headers)" ]; then
		apt-get update || true
		set -- $(missing_tools)
		for headers in $(missing_headers); do
			! apt-cache show "$headers" 2>/dev/null | grep -q . || set -- "$@" "$headers"
		done
		[ $# = 0 ] || apt-get install -y --no-install-recommends "$@" || true
	fi
	[ -z "$(missing_tools)" ] ||
		die "install these, or your system's equivalents: $(missing_tools | xargs)"
	[ -n "$(kernels)" ] || die "install the kernel's headers: $(missing_headers | xargs)"
}

versions()
{
	! has dkms || dkms status -m st7066u | sed -n 's|^st7066u[/, ]*\([^,:]*\).*|\1|p' | sort -u
}

forget()
{
	dkms remove -m st7066u -v "$1" --all
	rm -rf "/usr/src/st7066u-$1"
}

# Other versions go only once this one is in, so that a failed build leaves them working.
add()
{
	! versions | grep -qxF "$1" || dkms remove -m st7066u -v "$1" --all
	dkms add -m st7066u -v "$1"
	built=
	for kernel in $(kernels); do
		status=0
		dkms install --force -m st7066u -v "$1" -k "$kernel" || status=$?
		case $status in
		0)	built="$built $kernel " ;;
		77)	;; # dkms.conf excludes this kernel
		*)	die "the module did not build for $kernel" ;;
		esac
	done
	[ -n "$built" ] || die "the module needs Linux 6.1 or later, with GPIOLIB"
	for version in $(versions); do
		[ "$version" = "$1" ] || forget "$version"
	done
	case $built in
	*" $(uname -r) "*) ;;
	*) echo "st7066u: the module is built for$built, but not for the running $(uname -r)" ;;
	esac
}

remove()
{
	for version in $(versions); do
		forget "$version"
	done
}

[ "$(id -u)" = 0 ] || die "this needs root: use sudo, or set DESTDIR"
[ -z "$(installed st7066u-dkms)" ] ||
	die "the package st7066u-dkms owns these files: sudo apt purge st7066u-dkms lcdctl"

case ${1:-} in
prepare)	prepare ;;
add)		add "$2" ;;
remove)		remove ;;
*)		die "usage: $0 prepare|add VERSION|remove" ;;
esac
