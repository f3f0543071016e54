#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Builds that need more than this machine's own libraries: lcdctl with the libgpiod of each Debian,
# and the module as a packager cross-builds it.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/guest/rig/guest.sh
. "$TOP/tools/testing/guest/rig/guest.sh"

NATIVE=$(dpkg --print-architecture)
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT

# fetch_libgpiod DIRECTORY SUITE PACKAGE
fetch_libgpiod()
{
	local sources

	sources=$(debian_sources "$2")
	APT_SOURCES=$sources unpack_debs "$1" "$NATIVE" libgpiod-dev "$3"
}

# builds DIRECTORY API: cgcc runs sparse, and then the compiler. The library may want a newer libc.
# Only one object depends on the library, so the second build keeps the others.
builds()
{
	local libs

	libs="-L$1/usr/lib/$(gcc -print-multiarch) -lgpiod -Wl,--allow-shlib-undefined"
	rm -f "$WORK/lcdctl-objects/system/gpio.o"
	quietly make -C "$TOP/tools/lcdctl" O="$WORK" CC=cgcc CHECK='sparse -Wsparse-error' \
		CFLAGS='-O2 -Wall -Wextra -Werror' PKG_CONFIG=false GPIOD_API="$2" \
		GPIOD_CFLAGS="-I$1/usr/include" GPIOD_LIBS="$libs"
}

# As Yocto calls it, with the kernel's source and its build in two folders, and no run bits
cross_builds()
{
	local make=(make -C "$WORK/tree" KERNEL_SRC="$KSRC" O="$KDIR" ARCH=arm64
		    CROSS_COMPILE=aarch64-linux-gnu- DEPMOD=true KBUILD_MODPOST_WARN=1)
	local modules

	mkdir "$WORK/tree"
	cp -r --no-preserve=mode "$TOP"/{Makefile,Kbuild,VERSION,drivers,dts,packaging} "$WORK/tree"
	quietly "${make[@]}"
	quietly "${make[@]}" INSTALL_MOD_PATH="$WORK/stage" modules_install
	modules=$WORK/stage/lib/modules/$(<"$KDIR/include/config/kernel.release")
	readelf -h "$(find "$modules" -name st7066u.ko)" | grep -q AArch64
}

# The compiler's wrapper fails if another holds the lock.
one_compiler_at_a_time()
{
	install /dev/stdin "$WORK/cc" <<-EOT
	#!/bin/sh
	case "\$*" in
	*/build.c)	exec flock --nonblock --verbose "$WORK/lock" aarch64-linux-gnu-gcc "\$@" ;;
	*)		exec aarch64-linux-gnu-gcc "\$@" ;;
	esac
	EOT
	copy_sources "$WORK/four-cores"
	quietly cross_make -j 4 -C "$KDIR" M="$WORK/four-cores/$DRIVER" CC="$WORK/cc" st7066u.o
	[ -e "$WORK/lock" ]
}

need gcc libc6-dev make sparse device-tree-compiler
prepared_kernel plain

for release in bookworm:libgpiod2:1 trixie:libgpiod3:2; do
	IFS=: read -r suite package api <<<"$release"
	dir=$CACHE/libgpiod-$suite-$NATIVE
	cached "$dir" fetch_libgpiod "$dir" "$suite" "$package"
	check "builds cleanly with libgpiod $api.x" builds "$dir" "$api"
done
check "KERNEL_SRC, ARCH, CROSS_COMPILE and INSTALL_MOD_PATH" cross_builds
check "four cores run one compiler at a time" one_compiler_at_a_time
[ "$FAILED" = 0 ]
