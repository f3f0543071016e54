#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# "make test-kernels": the driver against Debian's oldest, current and newest kernels.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/guest/rig/kernel.sh
. "$TOP/tools/testing/guest/rig/kernel.sh"
# shellcheck source=tools/testing/pi/pins.sh
. "$TOP/tools/testing/pi/pins.sh"

HOST=$(dpkg --print-architecture)
DRIVER=drivers/auxdisplay/st7066u

# A kernel's headers want the compiler of their own release, and their tools its C library.
fetch_toolchain()
{
	local dir=$1 packages

	mapfile -t packages < <(foreign_apt "$HOST" apt-get install -s --no-install-recommends \
		bash binutils coreutils dash diffutils findutils grep make mawk sed libelf-dev \
		gcc-{aarch64-linux-gnu,arm-linux-gnueabihf,x86-64-linux-gnu} |
		awk '$1 == "Inst" { print $2 }')
	[ ${#packages[@]} -gt 0 ] || die "cannot resolve the compilers' dependencies"
	mkdir -p "$dir"/usr/{bin,lib,lib64,sbin}
	ln -s usr/{bin,lib,lib64,sbin} "$dir"
	unpack_debs "$dir" "$HOST" "${packages[@]}" 2> >(cut -c1-100 >&2)
	ln -s mawk "$dir/usr/bin/awk"
}

# make_in TOOLCHAIN DIRECTORY TRIPLET: builds the folder's modules, and allows no warning.
# Not all headers come with kernel-doc, which lint.sh runs.
make_in()
{
	local sandbox=(bwrap --ro-bind "$1/usr" /usr --dev /dev --proc /proc --tmpfs /tmp
		       --ro-bind "$PI_KERNEL" "$PI_KERNEL" --bind "$2" "$2" --chdir /)
	local headers=$PI_KERNEL/usr/src/linux-headers-$PI_RELEASE build link

	for link in bin lib lib64 sbin; do
		sandbox+=(--symlink "usr/$link" "/$link")
	done
	build=("${sandbox[@]}" make -s -j"$(nproc)" W=1 CROSS_COMPILE="$3-" -C "$headers"
	       CONFIG_DEBUG_INFO_BTF_MODULES= PAHOLE_VERSION=0 CONFIG_PAHOLE_VERSION=0 cmd_checkdoc=)
	silently "${build[@]}" M="$2"
}

# build_in TOOLCHAIN DIRECTORY TRIPLET: builds the driver from clean, so that no warning is missed.
build_in()
{
	rm -rf "$2"
	copy_sources "$2"
	make_in "$@"
	grep -aq 'alias=of:.*Csitronix,st7066u' "$2/$DRIVER/st7066u.ko"
}

# stock RELEASE ARCH METAPACKAGE TRIPLET [boot]
stock()
{
	local toolchain=$CACHE/toolchain-$1-$HOST dir APT_SOURCES

	APT_SOURCES=$(debian_sources "$1")
	cached "$toolchain" fetch_toolchain "$toolchain"
	[[ $3 != */* ]] || APT_SOURCES=$(debian_sources "$1" "${3#*/}")
	stock_headers "$2" "$3"
	dir=$BUILD/kernels/$PI_RELEASE
	say "building for $PI_RELEASE"
	check "$PI_RELEASE builds with W=1" build_in "$toolchain" "$dir" "$4"
	if [ "${5:-}" = boot ]; then
		stock_image "$2"
		check "$PI_RELEASE boots, and echo reaches the pins" \
			echo_on_pi "$dir/pi" "$dir/$DRIVER/st7066u.ko"
	fi
}

# This follows "stock" for 6.1, whose driver core differs most from that of the other tests.
# Debian does not build the light's driver, so that is 6.12's, with the probe's old arguments.
rebinding()
{
	local dir=$BUILD/kernels/rebinding light=$BUILD/kernels/light adapter

	kernel_source
	rm -rf "$light"
	mkdir -p "$light"
	sed -e 's/_probe(struct i2c_client \*client/&, const struct i2c_device_id *id/' \
		-e '/i2c_client_get_device_id/d' \
		"$KSRC/drivers/leds/leds-pca963x.c" >"$light/leds-pca963x.c"
	echo 'obj-m += leds-pca963x.o' >"$light/Kbuild"
	make_in "$CACHE/toolchain-bookworm-$HOST" "$light" aarch64-linux-gnu

	mapfile -t adapter < <(find "$PI_IMAGE/usr" -name i2c-gpio.ko -o -name i2c-algo-bit.ko)
	pi_root "$dir" "$TOP/tools/testing/pi/rebinding-init" "${adapter[@]}" \
		"$light/leds-pca963x.ko" "$BUILD/kernels/$PI_RELEASE/$DRIVER/st7066u.ko"
	pi_initramfs "$dir"
	pi_dtb "$dir.dtb" "$TOP/tools/testing/pi/rebinding.dts"
	judged_boot "$dir" "$dir.dtb" "$dir.cpio" slub_debug=FZP
}

# Only prepared, not built, so that there are no symbols to link the module against.
prepare_bare()
{
	printf 'CONFIG_%s=y\n' 64BIT MODULES GPIOLIB >"$1/fragment"
	quietly make -C "$KSRC" O="$1" "${BARE[@]}" KCONFIG_ALLCONFIG="$1/fragment" allnoconfig
	quietly make -C "$1" -j"$(nproc)" "${BARE[@]}" modules_prepare
}

# arm64 cannot do without OF; x86 can.
bare()
{
	local kernel dir=$BUILD/kernels/bare BARE=(ARCH=x86_64 CROSS_COMPILE=x86_64-linux-gnu-)

	need gcc libc6-dev flex bison bc libelf-dev
	[ "$HOST" = amd64 ] || need gcc-x86-64-linux-gnu
	kernel_source
	kernel=${KSRC%/src}/bare
	cached "$kernel" prepare_bare "$kernel"
	grep -qx CONFIG_GPIOLIB=y "$kernel/.config"
	if grep -E '^CONFIG_(OF|I2C|NEW_LEDS|BACKLIGHT_CLASS_DEVICE|DEBUG_FS|PM|KUNIT)=' "$kernel/.config"; then
		return 1
	fi
	rm -rf "$dir"
	copy_sources "$dir"
	silently make -s -C "$kernel" -j"$(nproc)" "${BARE[@]}" W=1 M="$dir/$DRIVER" st7066u.o
	refused '' grep -E ' (devm_)?(of|i2c|led|backlight|debugfs)_' \
		<(x86_64-linux-gnu-nm -u "$dir/$DRIVER/st7066u.o")
}

# Has the manual's own commands copy the driver into a kernel tree, which is made of hard links.
copy_into_tree()
{
	rm -rf "$TREE"
	cp -al "$KSRC" "$TREE" 2>/dev/null || { rm -rf "$TREE" && cp -a "$KSRC" "$TREE"; }
	sed -n '/^## In a kernel tree/,/^## /p' "$TOP/Documentation/testing.md" |
		grep -E '^(cp|sed|driver=)' >"$BUILD/kernels/copy.sh"
	(cd "$TOP" && linux=$TREE bash -e "$BUILD/kernels/copy.sh")
}

# User-mode Linux, with the subsystems that the driver can use, so that all of it is linked
built_in()
{
	local option options=()

	for option in MODULES OF I2C NEW_LEDS LEDS_CLASS LEDS_TRIGGERS DEBUG_FS WERROR; do
		options+=(--kconfig_add "CONFIG_$option=y")
	done
	options+=(--make_options "$THEIR_WARNINGS")
	rm -rf "${OBJECTS:?}/$DRIVER"
	(cd "$TREE" && /usr/bin/python3 -B tools/testing/kunit/kunit.py run --build_dir "$OBJECTS" \
		--kunitconfig "$DRIVER/kunit" "${options[@]}" 'st7066u*') 2>&1 |
		tee "$BUILD/kernels/kunit.log" | tail -n 4
	grep -Eq 'Ran ([0-9]+) tests: passed: \1$' "$BUILD/kernels/kunit.log"
	grep -q ' st7066u_mcp23008_create$' "$OBJECTS/System.map"
}

as_modules()
{
	"$TREE/scripts/config" --file "$OBJECTS/.config" -m ST7066U -m ST7066U_KUNIT_TEST
	quietly make -C "$TREE" O="$OBJECTS" ARCH=um -j"$(nproc)" "$THEIR_WARNINGS" \
		olddefconfig vmlinux modules
	[ -s "$OBJECTS/$DRIVER/st7066u.ko" ]
	[ -s "$OBJECTS/$DRIVER/kunit/st7066u-kunit.ko" ]
}

# The kernel's own objects stay in the cache, so that only the first run compiles them.
in_tree()
{
	local TREE=${KSRC%/src}/with-driver OBJECTS=${KSRC%/src}/user-mode
	# Warnings are errors here, but the kernel's lib/iomap.c has some of its own in user mode.
	local THEIR_WARNINGS=CFLAGS_iomap.o=-Wno-error

	mkdir -p "$BUILD/kernels"
	check "the manual's commands copy the driver into a 6.12 tree" copy_into_tree
	say "building user-mode Linux; the first time, this takes some minutes"
	check "built into that kernel, it passes kunit.py" built_in
	check "it builds there as a module too" as_modules
}

need bubblewrap qemu-system-arm cpio device-tree-compiler xz-utils
stock trixie	arm64 linux-headers-arm64/trixie-backports	aarch64-linux-gnu boot
stock bookworm	arm64 linux-headers-arm64			aarch64-linux-gnu boot
check "$PI_RELEASE survives buses that come and go" rebinding
stock trixie	arm64 linux-headers-arm64			aarch64-linux-gnu
stock trixie	armhf linux-headers-armmp			arm-linux-gnueabihf
stock trixie	amd64 linux-headers-amd64			x86_64-linux-gnu
check "6.12 without OF, I2C, LEDs, backlight, debugfs and PM compiles with W=1" bare
need gcc libc6-dev flex bison bc python3
kernel_source
locked "${KSRC%/src}/user-mode" in_tree
summary
