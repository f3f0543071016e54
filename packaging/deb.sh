#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# "make deb". It builds in a copy, with a changelog made from VERSION.

set -eu
unset MAKEFLAGS MAKELEVEL MFLAGS DESTDIR DKMSDIR

version=$(cat VERSION)
out=$(realpath -m "${ST7066U_BUILD:-build}/deb")
date=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/st7066u"
cp -r --parents --no-preserve=mode -t "$work/st7066u" Makefile Kbuild VERSION dkms.conf debian \
	packaging drivers dts README.md CONTRIBUTING.md Documentation \
	tools/common tools/lcdctl tools/lcdproc tools/terminfo
cd "$work/st7066u"
chmod +x debian/rules

cat >debian/changelog <<EOT
st7066u ($version) unstable; urgency=medium

  * Version $version.

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(date -uRd "@$date")
EOT

if ! dpkg-checkbuilddeps 2>/dev/null; then
	sudo=sudo
	[ "$(id -u)" != 0 ] || sudo=
	$sudo apt-get update || true
	$sudo apt-get -o DPkg::Lock::Timeout=600 build-dep -y --no-remove --no-install-recommends ./
fi
dpkg-buildpackage --build=binary --no-sign
rm -rf "$out"
mkdir -p "$out"
cp "$work"/*_"$version"_* "$out"

echo
echo "To install them:  sudo apt install '$out'/st7066u-dkms_*.deb '$out'/lcdctl_*.deb"
echo "And for LCDproc:  sudo apt install '$out'/lcdproc-st7066u_*.deb"
