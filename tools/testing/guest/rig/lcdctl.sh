# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A second lcdctl for the guest, with Debian 13's libgpiod 2 linked in.

# shellcheck source=tools/testing/lib/suite.sh
. "$TOP/tools/testing/lib/suite.sh"

fetch_gpiod2()
{
	local sources

	sources=$(debian_sources trixie)
	APT_SOURCES=$sources unpack_debs "$1" arm64 libgpiod-dev
}

guest_lcdctl_gpiod2()
{
	local dir=$CACHE/libgpiod-trixie-static

	cached "$dir" fetch_gpiod2 "$dir"
	# All objects but the one for libgpiod are those of the first lcdctl.
	rm -rf "$BUILD/guest/gpiod2"
	mkdir "$BUILD/guest/gpiod2"
	cp -a "$BUILD/guest/lcdctl-objects" "$BUILD/guest/gpiod2"
	rm "$BUILD/guest/gpiod2/lcdctl-objects/system/gpio.o"
	make -s -C "$TOP/tools/lcdctl" O="$BUILD/guest/gpiod2" CC=aarch64-linux-gnu-gcc GPIOD_API=2 \
		GPIOD_CFLAGS="-I$dir/usr/include" GPIOD_LIBS="$dir/usr/$GUEST_LIB/libgpiod.a"
	cp "$BUILD/guest/gpiod2/lcdctl" "$ROOT/bin/lcdctl-gpiod2"
}
