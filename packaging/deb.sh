#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# deb.sh MODULE-SOURCE...: "make deb". It builds in a copy, with a changelog made from VERSION.

set -eu
unset MAKEFLAGS MAKELEVEL MFLAGS

version=$(cat VERSION)
out=${ST7066U_BUILD:-$PWD/build}/deb
date=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}

rm -rf "$out"
mkdir -p "$out/st7066u-$version"
cp -r --parents -t "$out/st7066u-$version" "$@" Makefile dkms.conf debian packaging dts/*.dts* \
	Documentation tools/lcdctl tools/lcdproc tools/terminfo
cd "$out/st7066u-$version"

cat >debian/changelog <<EOT
st7066u ($version) unstable; urgency=medium

  * Version $version.

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(date -uRd "@$date")
EOT

if ! dpkg-checkbuilddeps 2>/dev/null; then
	sudo=sudo
	[ "$(id -u)" != 0 ] || sudo=
	$sudo apt-get update || true
	$sudo apt-get build-dep -y --no-remove --no-install-recommends ./
fi
dpkg-buildpackage --build=binary --no-sign

echo
echo "To install them:  sudo apt install $(echo "$out"/st7066u-dkms_*.deb "$out"/lcdctl_*.deb)"
echo "And for LCDproc:  sudo apt install $(echo "$out"/lcdproc-st7066u_*.deb)"
