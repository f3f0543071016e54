#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# programs.sh build|install: lcdctl, LCDd's driver and the overlays, for "make install"
#
# They are built outside the source's folder, which belongs to the user and not to root.

set -eu
umask 022
# shellcheck source=packaging/survey.sh
. "${0%/*}/survey.sh"
# shellcheck source=packaging/progress.sh
. "${0%/*}/progress.sh"

CACHE=/var/cache/st7066u

# Prints a digest of all that the build depends on. make cannot tell by itself, because the files of
# an unpacked archive are often older than what the last version left in the cache.
inputs()
{
	{
		pkg-config --modversion libgpiod
		find Makefile VERSION dts packaging tools/common tools/lcdctl tools/lcdproc drivers -type f \
			-regextype egrep -regex '.*(Makefile|VERSION|\.(c|h|dtsi?|mk|sh|txt))' \
			! -path '*-objects/*' ! -name '*.mod.c' ! -name '*-table.h' |
			LC_ALL=C sort | xargs -d '\n' cat
	} | sha256sum | cut -c 1-16
}

out=$CACHE/$(inputs)/

case $1 in
build)
	[ -d "$out" ] || rm -rf "${CACHE:?}"/*
	if make -q out="$out" overlays lcdctl lcdproc >/dev/null 2>&1; then
		echo "lcdctl and the overlays are built already"
	else
		echo "Building lcdctl and the overlays"
		require make -j "$(nproc)" out="$out" overlays lcdctl lcdproc
	fi ;;
install)
	echo "Installing lcdctl, the overlays and the manual"
	require make out="$out" install-programs ;;
esac
