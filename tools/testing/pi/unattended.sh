#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The manual's recipes for running unattended, and our udev rule, under Debian's own systemd, cron
# and udev on the emulated Pi. The tests are in unattended/tests.sh.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/pi/pins.sh
. "$TOP/tools/testing/pi/pins.sh"
# shellcheck source=tools/testing/lib/recipes.sh
. "$TOP/tools/testing/lib/recipes.sh"

GUEST=$TOP/tools/testing/pi/unattended
WORK=$BUILD/unattended
ROOT=$WORK/root

fetch_system()
{
	unpack_system "$1" systemd udev cron bash coreutils dash findutils grep hostname kmod sed \
		libgpiod-dev
	rm -rf "$1/usr/lib/udev/hwdb.d" "$1/etc/init.d"
}

# Installs the programs and the udev rule as "make install" does.
install_programs()
{
	install -D -t "$WORK/gpiod" "$ROOT/usr/include/gpiod.h"
	quietly make -C "$TOP" install-programs out="$WORK/" DESTDIR="$ROOT" CC=$PI_TRIPLET-gcc \
		CFLAGS=-O0 GPIOD_API="$(gpiod_api "$ROOT")" GPIOD_CFLAGS="-I$WORK/gpiod" \
		GPIOD_LIBS="$ROOT/usr/lib/$PI_TRIPLET/libgpiod.a"
	$PI_TRIPLET-gcc -o "$ROOT/usr/bin/lcdview" "$TOP"/tools/demo/view/*.c
}

build_root()
{
	local system module

	system=$CACHE/systemd-$(declare -f fetch_system unpack_system | cat /etc/debian_version - | digest)
	cached "$system" fetch_system "$system"
	rm -rf "$ROOT"
	mkdir -p "$WORK"
	cp -a "$system" "$ROOT"
	install_programs
	save_recipes "$ROOT"

	cp "$(find "$PI_IMAGE" -path '*/bin/busybox')" "$ROOT/usr/bin"
	for module in dummy i2c-dev; do
		xzcat -f "$(find "$PI_IMAGE/usr" -name "$module.ko*")" >"$ROOT/$module.ko"
	done
	cp "$PI_MODULE" "$PI_SIMULATOR" "$GUEST"/{init,tests.sh} "$TOP/tools/testing/lib/check.sh" "$ROOT"
	cp "$GUEST/tests.service" "$ROOT/etc/systemd/system"
	pi_initramfs "$ROOT"
}

need libc6-dev-arm64-cross ncurses-bin
pi_kernel
pi_build
pi_simulator
build_root
pi_dtb "$WORK/dtb" "$GUEST/panels.dts" "$TOP/dts/st7066u-i2c-overlay.dts"
# The firmware passes a seed. Without one, the kernel spins for entropy that virtual time lacks.
fdtput -tu "$WORK/dtb" /chosen rng-seed {1..16}

# Time is virtual, so the minutes that the tests wait for pass quickly.
say "booting"
judged_boot "$WORK/boot" "$WORK/dtb" "$ROOT.cpio" 'loglevel=5 systemd.show_status=no' \
	-icount shift=0,sleep=off
sed -n '/^tests begin/,$p' "$WORK/boot.console"
grep -aq '^[1-9][0-9]* passed, 0 failed' "$WORK/boot.console"
